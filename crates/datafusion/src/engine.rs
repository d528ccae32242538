//! What queries are run with: a graph, a session, and the language's settings.

use std::sync::{Arc, OnceLock};

use datafusion::execution::{SessionState, SessionStateBuilder};
use datafusion::prelude::SessionContext;
use graphpeg::Dialect;
use graphpeg::ast::Statement;
use graphpeg::bind::{Binder, Ontology, Signature, ValueType};
use graphpeg::ir::GraphPlan;

use crate::program::catalog_signatures;
use crate::query::Input;
use crate::registry::Registry;
use crate::session::Session;
use crate::value::Text;
use crate::{Function, Graph, Procedure, Query};

/// A graph with fewer nodes and relationships is queried on one thread.
const LEAST_PARALLEL_SIZE: u64 = 20_000;

/// Runs queries on one graph. It can be shared between threads, and needs a Tokio runtime.
#[derive(Clone, Debug)]
pub struct Engine {
    pub(crate) graph: Graph,
    pub(crate) dialect: Dialect,
    pub(crate) binder: Binder,
    pub(crate) registry: Registry,
    pub(crate) infers: bool,
    pub(crate) confidence: Option<Text>,
    sessions: Arc<Sessions>,
}

/// For one thread and for all, each made when it is first needed.
#[derive(Debug)]
struct Sessions {
    state: SessionState,
    made: [OnceLock<Session>; 2],
}

impl Engine {
    /// An engine for the dialect `cypher`, with a session of its own.
    pub fn new(graph: Graph) -> Self {
        Self {
            graph,
            dialect: Dialect::Cypher,
            binder: catalog_signatures().fold(Binder::new(), Binder::procedure),
            registry: Registry::default(),
            infers: false,
            confidence: None,
            sessions: Sessions::new(SessionStateBuilder::new().build()),
        }
    }

    /// Runs in your session, with its configuration, memory pool and object stores as they are now.
    #[must_use]
    pub fn session(self, session: &SessionContext) -> Self {
        Self { sessions: Sessions::new(session.state()), ..self }
    }

    /// The language of the texts that it is given.
    #[must_use]
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// Warns of what the ontology does not have, and lets a label match its sublabels.
    #[must_use]
    pub fn ontology(self, ontology: impl Into<Arc<Ontology>>) -> Self {
        Self { binder: self.binder.ontology(ontology), ..self }
    }

    /// Whether a query that the ontology does not allow is warned of, or refused.
    #[must_use]
    pub fn mode(self, mode: graphpeg::bind::Mode) -> Self {
        Self { binder: self.binder.mode(mode), ..self }
    }

    /// Whether a relationship type also matches what the ontology's `transitive`, `symmetric` and
    /// `inverse` imply.
    #[must_use]
    pub fn infer(self, infers: bool) -> Self {
        Self { infers, ..self }
    }

    /// Names the property that says how sure an element is, from 0 to 1. Each row then has a
    /// confidence, which `confidence()` gives.
    #[must_use]
    pub fn confidence(self, property: &str) -> Self {
        let binder = self.binder.function(Signature::new("confidence").returns(ValueType::FLOAT));
        Self { confidence: Some(property.into()), binder, ..self }
    }

    /// Registers a function, in place of any other of its name. The name's case does not matter.
    #[must_use]
    pub fn function(mut self, function: Function) -> Self {
        self.binder = self.binder.function(function.signature.clone());
        self.registry.functions.insert(function.callable.name.to_lowercase(), function);
        self
    }

    /// Registers a procedure, in place of any other of its name.
    #[must_use]
    pub fn procedure(mut self, procedure: Procedure) -> Self {
        self.binder = self.binder.procedure(procedure.signature());
        self.registry.procedures.insert(procedure.name.clone(), procedure);
        self
    }

    /// A query from the text of one statement.
    pub fn query<'q>(&'q self, text: &'q str) -> Query<'q> {
        Query::new(self, Input::Text(text))
    }

    /// A query from a statement that was parsed from `text`, such as one of a script.
    pub fn statement<'q>(&'q self, statement: &'q Statement, text: &'q str) -> Query<'q> {
        Query::new(self, Input::Statement(statement, text))
    }

    /// A query from a plan, which may have been stored.
    pub fn plan<'q>(&'q self, plan: &'q GraphPlan) -> Query<'q> {
        Query::new(self, Input::Plan(plan))
    }

    pub(crate) fn session_for(&self, [nodes, relationships]: [u64; 2]) -> &Session {
        let is_parallel = nodes + relationships >= LEAST_PARALLEL_SIZE;
        self.sessions.made[usize::from(is_parallel)]
            .get_or_init(|| Session::new(self.sessions.state.clone(), is_parallel))
    }
}

impl Sessions {
    fn new(state: SessionState) -> Arc<Self> {
        Arc::new(Self { state, made: Default::default() })
    }
}
