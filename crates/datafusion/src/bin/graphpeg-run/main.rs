//! `graphpeg-run`: runs a script of graph queries.

mod args;
mod input;
mod output;

use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Instant;

use anstream::eprintln;
use clap::Parser as _;
use graphpeg::ast::{ExecutionMode, Statement};
use graphpeg::{Diagnostic, Parser, Source};
use graphpeg_datafusion::{Engine, Error, ErrorClass, Format, Graph, Phase, Query, Stage};

use args::{Args, Layout};
use input::Script;
use output::{Printer, printable_lines};

/// Why the run has ended early.
enum Stop {
    Statement(Error),
    Tool(String),
    /// Whoever read the output has gone.
    Unread,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Statement(error)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::Unread,
            _ => Self::Tool(format!("cannot write the result: {error}")),
        }
    }
}

fn main() -> ExitCode {
    let args = Args::parse();
    let script = match input::script(&args) {
        Ok(script) => script,
        Err(problem) => return failure(&problem),
    };
    let runtime = match tokio::runtime::Runtime::new() {
        Ok(runtime) => runtime,
        Err(error) => return failure(&format!("cannot start its threads: {error}")),
    };

    let outcome = runtime.block_on(Run { args: &args, script: &script }.all());
    runtime.shutdown_background();
    match outcome {
        Ok(()) | Err(Stop::Unread) => ExitCode::SUCCESS,
        Err(Stop::Tool(problem)) => failure(&problem),
        Err(Stop::Statement(error)) => fault(&error, &script),
    }
}

fn failure(problem: &str) -> ExitCode {
    eprintln!("error: {}", printable_lines(problem).trim_end());
    ExitCode::from(2)
}

fn fault(error: &Error, script: &Script) -> ExitCode {
    let phase = if error.phase() == Phase::Compile { "compile time" } else { "run time" };
    report(error.diagnostic(), script);
    eprintln!("{} at {phase}: the statement has changed nothing", error.class());
    ExitCode::from(if error.class() == ErrorClass::EngineError { 2 } else { 1 })
}

fn report(diagnostic: &Diagnostic, script: &Script) {
    eprintln!(
        "{}",
        Source::new(&script.name, &script.text).color(true).render(diagnostic).trim_end()
    );
}

struct Run<'r> {
    args: &'r Args,
    script: &'r Script,
}

impl Run<'_> {
    async fn all(&self) -> Result<(), Stop> {
        let engine = self.engine()?;
        let (text, dialect) = (&self.script.text, self.args.dialect);
        let mut statements = Parser::new(dialect).statements(text);

        loop {
            let start = Instant::now();
            let Some(parsed) = statements.next() else { return Ok(()) };
            let statement = parsed.map_err(|error| Error::from_syntax(error, text, dialect))?;
            match self.args.explain {
                Some(stage) => self.explain(&engine, &statement, stage.into()).await?,
                None => self.run(&engine, &statement, start).await?,
            }
        }
    }

    fn engine(&self) -> Result<Engine, Stop> {
        let args = self.args;
        let mut engine = Engine::new(Graph::in_memory()).dialect(args.dialect).infer(args.infer);
        if let Some(path) = &args.ontology {
            engine = engine.ontology(input::ontology(path).map_err(Stop::Tool)?);
        }

        let engine = args.mode.into_iter().fold(engine, Engine::mode);
        Ok(args.confidence.as_deref().into_iter().fold(engine, Engine::confidence))
    }

    fn query<'q>(&'q self, engine: &'q Engine, statement: &'q Statement) -> Query<'q> {
        let query = engine.statement(statement, &self.script.text);
        self.args
            .parameters
            .iter()
            .fold(query, |query, (name, value)| query.parameter(name, value.clone()))
    }

    fn format(&self) -> Format {
        if self.args.format == Layout::Json { Format::Json } else { Format::Text }
    }

    async fn run(
        &self,
        engine: &Engine,
        statement: &Statement,
        start: Instant,
    ) -> Result<(), Stop> {
        let mut results = self.query(engine, statement).run().await?;
        results.warnings().iter().for_each(|warning| report(warning, self.script));

        // A plan has many lines, which a table would run together.
        let mode = statement.preamble.as_ref().and_then(|preamble| preamble.mode);
        if mode == Some(ExecutionMode::Explain) && self.args.format == Layout::Table {
            let plans = results.rows().await?.concat();
            return Ok(plans.iter().try_for_each(|plan| {
                write!(io::stdout(), "{}", printable_lines(&plan.to_plain_text()))
            })?);
        }

        let mut printer = Printer::new(self.args, results.columns())?;
        while let Some(rows) = results.next_rows().await? {
            printer.add(&rows)?;
        }
        Ok(printer.finish(start.elapsed().as_secs_f64() * 1e3, results.profile(self.format()))?)
    }

    async fn explain(
        &self,
        engine: &Engine,
        statement: &Statement,
        stage: Stage,
    ) -> Result<(), Stop> {
        let shown = self.query(engine, statement).explain(stage, self.format()).await?;
        match self.format() {
            Format::Json => writeln!(io::stdout(), "{}", shown.trim_end())?,
            _ => write!(io::stdout(), "{}", printable_lines(&shown))?,
        }

        // The plans of later statements depend on what this one writes.
        let has_more =
            self.script.text[statement.span.end as usize..].contains(char::is_alphabetic);
        if matches!(stage, Stage::Logical | Stage::Physical)
            && has_more
            && !statement.summary().is_read_only()
        {
            self.query(engine, statement).run().await?;
        }
        Ok(())
    }
}
