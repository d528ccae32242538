//! Writes diagnostics, and remembers the worst for the exit status.

use std::fmt;
use std::io::{self, Write};

use anstream::{AutoStream, ColorChoice};
use graphpeg::ast::Statement;
use graphpeg::{Diagnostic, ParseError, Parser, Severity, Source};
use indicatif::{ProgressBar, ProgressStyle};

use crate::args::ReportFormat;
use crate::input::Input;

/// A shorter text is read before anyone would see a bar.
const PROGRESS_FROM_BYTES: usize = 8 * 1024 * 1024;

/// How a command ended. The worst outcome among its inputs is the exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Fine = 0,
    InputHasErrors = 1,
    CouldNotRun = 2,
}

#[derive(Default)]
pub struct Reporter {
    pub format: ReportFormat,
    worst: Option<Outcome>,
}

/// Reports on one input.
pub struct Report<'r> {
    reporter: &'r mut Reporter,
    input: &'r Input,
    source: Source<'r>,
    progress: ProgressBar,
    pub has_errors: bool,
}

#[derive(serde::Serialize)]
struct JsonLine<'d> {
    file: &'d str,
    severity: &'d str,
    code: &'d str,
    message: &'d str,
    start: u32,
    end: u32,
    line: usize,
    column: usize,
    help: Option<&'d str>,
}

impl Reporter {
    pub fn outcome(&self) -> Outcome {
        self.worst.unwrap_or(Outcome::Fine)
    }

    pub fn record(&mut self, outcome: Outcome) {
        self.worst = self.worst.max(Some(outcome));
    }

    /// The tool could not do part of its job.
    pub fn failure(&mut self, message: fmt::Arguments<'_>) {
        self.record(Outcome::CouldNotRun);
        // There is nowhere left to report that standard error is closed.
        let _ = writeln!(io::stderr(), "graphpeg: {message}");
    }

    pub fn on<'r>(&'r mut self, input: &'r Input) -> io::Result<Report<'r>> {
        // This is where NO_COLOR and its kin are honoured.
        let has_color = AutoStream::choice(&io::stderr()) != ColorChoice::Never;
        let source = Source::new(&input.name, &input.text).color(has_color);
        let mut report = Report {
            reporter: self,
            input,
            source,
            progress: progress_bar(input),
            has_errors: false,
        };

        input.encoding_faults().try_for_each(|fault| report.write(&fault))?;
        Ok(report)
    }
}

/// It draws itself only on a terminal.
fn progress_bar(input: &Input) -> ProgressBar {
    match ProgressStyle::with_template("{msg} {wide_bar} {bytes}/{total_bytes}") {
        Ok(style) if input.text.len() >= PROGRESS_FROM_BYTES => {
            ProgressBar::new(input.text.len() as u64)
                .with_style(style)
                .with_message(input.name.clone())
        }
        _ => ProgressBar::hidden(),
    }
}

impl Report<'_> {
    /// Reports every syntax error, and hands each sound statement to `visit`.
    pub fn each_statement(
        &mut self,
        mut visit: impl FnMut(&mut Self, Statement) -> io::Result<()>,
    ) -> io::Result<()> {
        self.each_outcome(|report, outcome| match outcome {
            Ok(statement) => visit(report, statement),
            Err(error) => report.diagnostic(error.diagnostic()),
        })
    }

    /// Hands each statement and each syntax error to `visit`, and shows the progress.
    pub fn each_outcome(
        &mut self,
        mut visit: impl FnMut(&mut Self, Result<Statement, ParseError>) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut statements = Parser::new(self.input.dialect).statements(&self.input.text);
        while let Some(outcome) = statements.next() {
            visit(self, outcome)?;
            self.progress.set_position(statements.offset() as u64);
        }
        self.progress.finish_and_clear();
        Ok(())
    }

    pub fn diagnostics(&mut self, diagnostics: &[Diagnostic]) -> io::Result<()> {
        diagnostics.iter().try_for_each(|diagnostic| self.diagnostic(diagnostic))
    }

    pub fn diagnostic(&mut self, diagnostic: &Diagnostic) -> io::Result<()> {
        // A stray byte in code is a syntax error too, but it has been reported.
        let is_stray = self.input.strays.contains(&(diagnostic.span.start as usize));
        if is_stray { Ok(()) } else { self.write(diagnostic) }
    }

    fn write(&mut self, diagnostic: &Diagnostic) -> io::Result<()> {
        let is_error = diagnostic.severity == Severity::Error;
        if is_error {
            self.has_errors = true;
            self.reporter.record(Outcome::InputHasErrors);
        }
        if self.reporter.format == ReportFormat::Text {
            let rendered = self.source.render(diagnostic) + "\n\n";
            return self.progress.suspend(|| anstream::stderr().write_all(rendered.as_bytes()));
        }
        let position = self.source.position(diagnostic.span.start);
        let line = serde_json::to_string(&JsonLine {
            file: &self.input.name,
            severity: if is_error { "error" } else { "warning" },
            code: diagnostic.code,
            message: &diagnostic.message,
            start: diagnostic.span.start,
            end: diagnostic.span.end,
            line: position.line,
            column: position.column,
            help: diagnostic.help.as_deref(),
        })?;
        self.progress.suspend(|| writeln!(io::stdout(), "{line}"))
    }
}
