//! One statement on its way from text to rows.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use datafusion::logical_expr::LogicalPlan;
use datafusion::prelude::DataFrame;
use graphpeg::ast::Statement;
use graphpeg::ir::GraphPlan;
use graphpeg::{Diagnostic, Severity};

use crate::eval::Shared;
use crate::execution::{Execution, Mode};
use crate::explain::{self, Format, Stage};
use crate::graph::Storage;
use crate::graph::memory::Turn;
use crate::operator::Environment;
use crate::plan::Planner;
use crate::program::{Program, Settings, Step, compile};
use crate::results::{Abandon, Results};
use crate::stack::{polled_with_room, with_room};
use crate::write::Transaction;
use crate::{Engine, Error, ErrorClass, Result, Value, front};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Input<'q> {
    Text(&'q str),
    Statement(&'q Statement, &'q str),
    Plan(&'q GraphPlan),
}

/// A statement and its parameters. Nothing happens until it is run.
#[derive(Clone, Debug)]
#[must_use]
pub struct Query<'q> {
    engine: &'q Engine,
    input: Input<'q>,
    parameters: HashMap<String, Value>,
}

/// A statement whose stages have run.
struct Started<'q> {
    execution: Execution<'q>,
    result: LogicalPlan,
    columns: Vec<String>,
    turn: Option<Turn<'q>>,
    abandon: Abandon,
}

impl<'q> Query<'q> {
    pub(crate) fn new(engine: &'q Engine, input: Input<'q>) -> Self {
        Self { engine, input, parameters: HashMap::new() }
    }

    /// Gives `$name` a value. It stays a value, whatever it holds.
    pub fn parameter(mut self, name: impl Into<String>, value: impl Into<Value>) -> Self {
        self.parameters.insert(name.into(), value.into());
        self
    }

    /// Runs it. A read streams its rows, and stops when they are dropped. A write has been committed
    /// when this returns.
    ///
    /// # Errors
    /// If the statement is refused or fails. A read may also fail later, in its stream.
    pub async fn run(self) -> Result<Results> {
        let statement = self.statement()?;
        let running = async {
            let (plan, warnings) = self.lowered(statement.as_deref())?;
            let results = match mode_of(&plan) {
                Mode::Explain => {
                    Results::of_text("plan", &self.explain_plans(&plan, None, Format::Text).await?)
                }
                mode => self.results(&plan, mode).await,
            };
            Ok(results?.with_context(warnings, statement.as_ref().map(|statement| statement.span)))
        };
        polled_with_room(running).await.map_err(|error| blamed(error, statement.as_deref()))
    }

    /// A read as a `DataFrame`, to go on with in DataFusion. It sees the graph as it is now.
    ///
    /// # Errors
    /// If the statement is refused, writes, or has EXPLAIN or PROFILE before it.
    pub async fn data_frame(self) -> Result<DataFrame> {
        let statement = self.statement()?;
        let planning = async {
            let (plan, _) = self.lowered(statement.as_deref())?;
            if mode_of(&plan) != Mode::Run {
                return Err(Error::unsupported("EXPLAIN or PROFILE as a DataFrame"));
            }
            let Started { execution, result, abandon, .. } =
                self.start(&plan, Mode::Run, Some("a DataFrame")).await?;
            abandon.never();
            Ok(execution.session.data_frame(result))
        };
        polled_with_room(planning).await.map_err(|error| blamed(error, statement.as_deref()))
    }

    /// Shows one stage of its way, and does not run it. The layout is for people, and may change.
    ///
    /// # Errors
    /// If the statement does not get as far as that stage.
    pub async fn explain(self, stage: Stage, format: Format) -> Result<String> {
        let statement = self.statement()?;
        let explaining = async {
            let tree = || {
                statement
                    .as_deref()
                    .ok_or_else(|| Error::unsupported("this stage of a plan, which has no text"))
            };
            match stage {
                Stage::Ast => Ok(explain::ast(tree()?, format)),
                Stage::Bound => Ok(explain::bound(&self.engine.binder.bind(tree()?), format)),
                Stage::Ir => Ok(explain::ir(&self.lowered(statement.as_deref())?.0, format)),
                _ => {
                    self.explain_plans(&self.lowered(statement.as_deref())?.0, Some(stage), format)
                        .await
                }
            }
        };
        polled_with_room(explaining).await.map_err(|error| blamed(error, statement.as_deref()))
    }

    fn statement(&self) -> Result<Option<Cow<'q, Statement>>> {
        Ok(match self.input {
            Input::Text(text) => {
                let dialect = self.engine.dialect;
                let parsed = graphpeg::parse(text, dialect);
                Some(Cow::Owned(parsed.map_err(|error| Error::from_syntax(error, text, dialect))?))
            }
            Input::Statement(statement, _) => Some(Cow::Borrowed(statement)),
            Input::Plan(_) => None,
        })
    }

    /// The plan, and the binder's warnings.
    fn lowered(
        &self,
        statement: Option<&Statement>,
    ) -> Result<(Cow<'q, GraphPlan>, Vec<Diagnostic>)> {
        match (self.input, statement) {
            (Input::Text(text) | Input::Statement(_, text), Some(statement)) => {
                let bound = self.engine.binder.bind(statement);
                let warnings =
                    bound.diagnostics().iter().filter(|found| found.severity == Severity::Warning);
                Ok((
                    Cow::Owned(front::lower(&bound, statement, text)?),
                    warnings.cloned().collect(),
                ))
            }
            (Input::Plan(plan), _) => match plan.validate() {
                Ok(()) => Ok((Cow::Borrowed(plan), Vec::new())),
                Err(error) => {
                    Err(Error::new(ErrorClass::SemanticError, "InvalidPlan", error.to_string())
                        .at_compile_time())
                }
            },
            _ => Err(Error::internal("a text was not parsed")),
        }
    }

    /// `read_only` names what it is wanted for, if that takes no writes.
    async fn start(
        &self,
        plan: &GraphPlan,
        mode: Mode,
        read_only: Option<&str>,
    ) -> Result<Started<'q>> {
        let engine = self.engine;
        let shared = Arc::new(Shared::new(engine.confidence.clone()));
        let abandon = Abandon::new(shared.clone());
        let settings = Settings {
            registry: &engine.registry,
            parameters: &self.parameters,
            infers: engine.infers,
            shared: &shared,
        };
        let program: Program = with_room(|| compile(plan, settings))?;

        let (turn, store) = match (&engine.graph.0, read_only) {
            _ if !program.steps.iter().any(Step::writes) => (None, None),
            (_, Some(purpose)) => {
                return Err(Error::unsupported(format_args!("a write as {purpose}")));
            }
            (Storage::Memory(graph), _) => Some(graph.take_turn().await).unzip(),
            (Storage::Tables(_), _) => {
                let error = Error::new(
                    ErrorClass::Unsupported,
                    "ReadOnlyGraph",
                    "this graph is only read, and takes no writes",
                );
                return Err(error.at_compile_time());
            }
        };

        let source = engine.graph.source();
        let mut execution = Execution {
            session: engine.session_for(source.size()),
            planner: Planner::new(&program, Environment { source, shared }),
            mode,
            transaction: store
                .map(|store| Arc::new(Mutex::new(Transaction::new(store, plan.dialect)))),
            plans: Vec::new(),
        };
        let result = execution.run(&program).await?;
        let columns = program.columns.iter().map(|column| column.0.clone()).collect();
        Ok(Started { execution, result, columns, turn, abandon })
    }

    async fn results(&self, plan: &GraphPlan, mode: Mode) -> Result<Results> {
        let Started { mut execution, result, columns, turn, abandon } =
            self.start(plan, mode, None).await?;
        let session = execution.session;
        if turn.is_none() && !columns.is_empty() {
            let stream = session.stream(execution.planned("result".to_owned(), result).await?)?;
            return Ok(Results::new(columns, stream, execution.plans, Some(abandon)));
        }

        // The rows come before the commit, since they may fail too.
        let (schema, mut batches) = (result.schema().inner().clone(), Vec::new());
        if !columns.is_empty() || turn.is_none() {
            batches = session
                .collect_physical(execution.planned("result".to_owned(), result).await?)
                .await?
                .batches;
            batches.retain(|_| !columns.is_empty());
        }
        if let Some((turn, transaction)) = turn.zip(execution.transaction) {
            turn.commit(transaction.lock().unwrap_or_else(PoisonError::into_inner).finish()?);
        }
        Results::of_batches(columns, schema, batches, execution.plans)
    }

    /// Without a stage, both the logical plans and the physical ones.
    async fn explain_plans(
        &self,
        plan: &GraphPlan,
        stage: Option<Stage>,
        format: Format,
    ) -> Result<String> {
        let Started { mut execution, result, .. } = self.start(plan, Mode::Explain, None).await?;
        execution.planned("result".to_owned(), result).await?;
        Ok(explain::plans(&execution.plans, stage, format))
    }
}

fn mode_of(plan: &GraphPlan) -> Mode {
    let has = |flag: &str| plan.feature_flags.iter().any(|own| own == flag);
    match (has("explain"), has("profile")) {
        (true, _) => Mode::Explain,
        (_, true) => Mode::Profile,
        _ => Mode::Run,
    }
}

fn blamed(error: Error, statement: Option<&Statement>) -> Error {
    statement.into_iter().fold(error, front::blamed)
}
