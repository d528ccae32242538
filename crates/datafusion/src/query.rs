//! One statement on its way from text to rows.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use datafusion::prelude::DataFrame;
use graphpeg::ast::Statement;
use graphpeg::ir::GraphPlan;
use graphpeg::{Diagnostic, Severity};

use crate::eval::Shared;
use crate::execution::{Execution, Mode, Placed};
use crate::explain::{self, Format, Stage};
use crate::graph::Storage;
use crate::graph::memory::Turn;
use crate::operator::Environment;
use crate::plan::Planner;
use crate::program::{Program, Settings, Step, compile};
use crate::results::Results;
use crate::stack::{polled_with_room, with_room};
use crate::watch::Watch;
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

/// What a statement is started for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Rows(Mode),
    Frame,
    Export,
}

/// A statement whose stages have run.
struct Started<'q> {
    execution: Execution<'q>,
    result: Placed<'q>,
    columns: Vec<String>,
    turn: Option<Turn<'q>>,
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
            let (shared, span) =
                (self.shared()?, statement.as_ref().map(|statement| statement.span));
            let mut watch = Watch::new(shared.clone(), self.engine.timeout)?;
            let (plan, warnings) = self.lowered(statement.as_deref())?;

            let results = match mode_of(&plan) {
                Mode::Explain => Results::of_text(
                    "plan",
                    &watch.over(self.explain_plans(&plan, None, Format::Text, shared)).await?,
                ),
                mode => watch.over(self.results(&plan, mode, shared)).await,
            };
            Ok(results?.with_context(warnings, span, watch))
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
            let shared = self.shared()?;
            let mut watch = Watch::new(shared.clone(), self.engine.timeout)?;
            let Started { result, .. } = watch.over(self.start(&plan, Goal::Frame, shared)).await?;

            watch.let_go();
            Ok(result.session.data_frame(result.plan))
        };
        polled_with_room(planning).await.map_err(|error| blamed(error, statement.as_deref()))
    }

    /// A purely relational read as a Substrait plan, with the tables that it scans.
    ///
    /// # Errors
    /// If the statement is refused, or needs an operator or a function that Substrait lacks. The
    /// message names it.
    #[cfg(feature = "substrait")]
    pub async fn substrait(self) -> Result<crate::Substrait> {
        let statement = self.statement()?;
        let exporting = async {
            let (plan, _) = self.lowered(statement.as_deref())?;
            let Started { execution, result, .. } =
                self.start(&plan, Goal::Export, self.shared()?).await?;
            crate::Substrait::new(&execution.plans, result.session.optimized(result.plan)?)
        };
        polled_with_room(exporting).await.map_err(|error| blamed(error, statement.as_deref()))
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
                    let (plan, shared) = (self.lowered(statement.as_deref())?.0, self.shared()?);
                    let mut watch = Watch::new(shared.clone(), self.engine.timeout)?;
                    watch.over(self.explain_plans(&plan, Some(stage), format, shared)).await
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
                if self.engine.knows_all_names && statement.summary().is_read_only() {
                    front::refuse_unknown_names(&bound)?;
                }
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

    fn shared(&self) -> Result<Arc<Shared>> {
        /// Several operators on several threads each hold a batch.
        const BATCHES: usize = 8;

        let mut shared = Shared::new(self.engine.confidence.clone());
        let room = self.engine.sessions.made(&self.engine.graph)?.bytes;
        shared.batch_bytes =
            shared.batch_bytes.min(room.map_or(usize::MAX, |bytes| bytes / BATCHES));
        Ok(Arc::new(shared))
    }

    async fn start(
        &self,
        plan: &GraphPlan,
        goal: Goal,
        shared: Arc<Shared>,
    ) -> Result<Started<'q>> {
        let engine = self.engine;
        let settings = Settings {
            registry: &engine.registry,
            parameters: &self.parameters,
            infers: engine.infers,
            csv_folder: engine.csv_folder.as_ref(),
            shared: &shared,
        };
        let program: Program = with_room(|| compile(plan, settings))?;

        let (turn, store) = match (&engine.graph.storage, goal) {
            _ if !program.steps.iter().any(Step::writes) => (None, None),
            (_, Goal::Frame | Goal::Export) => {
                return Err(Error::unsupported("a write as a DataFrame or as Substrait"));
            }
            (Storage::Memory(graph), _) => Some(graph.take_turn().await).unzip(),
            (Storage::Tables(_), _) => {
                let error = Error::new(
                    ErrorClass::Unsupported,
                    "ReadOnlyGraph",
                    "a graph of files or tables is only read, and takes no writes",
                );
                return Err(error.at_compile_time());
            }
        };

        let environment = Environment { source: engine.graph.source(), shared };
        let mut execution = Execution {
            sessions: engine.sessions.made(&engine.graph)?,
            planner: Planner::new(
                &program,
                environment,
                engine.sessions.settings.rules,
                goal == Goal::Export,
            ),
            mode: match goal {
                Goal::Rows(mode) => mode,
                Goal::Frame => Mode::Run,
                Goal::Export => Mode::Explain,
            },
            transaction: store
                .map(|store| Arc::new(Mutex::new(Transaction::new(store, plan.dialect)))),
            plans: Vec::new(),
        };
        let result = execution.run(&program).await?;
        let columns = program.columns.iter().map(|column| column.0.clone()).collect();
        Ok(Started { execution, result, columns, turn })
    }

    async fn results(&self, plan: &GraphPlan, mode: Mode, shared: Arc<Shared>) -> Result<Results> {
        let Started { mut execution, result, columns, turn } =
            self.start(plan, Goal::Rows(mode), shared).await?;
        let session = result.session;
        if turn.is_none() && !columns.is_empty() {
            let stream = session.stream(execution.planned("result".to_owned(), result).await?)?;
            return Ok(Results::new(columns, stream, execution.plans));
        }

        // The rows come before the commit, since they may fail too.
        let (schema, mut batches) = (result.plan.schema().inner().clone(), Vec::new());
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
        shared: Arc<Shared>,
    ) -> Result<String> {
        let Started { mut execution, result, .. } =
            self.start(plan, Goal::Rows(Mode::Explain), shared).await?;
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
