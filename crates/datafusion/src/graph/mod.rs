//! Graphs: what a plan can scan, and what an expression can look up.

mod batch_table;
pub(crate) mod memory;
mod tables;

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::sync::Arc;

use async_trait::async_trait;
pub(crate) use batch_table::{BatchTable, Batches};
use datafusion::catalog::TableProvider;
use datafusion::common::TableReference;
use datafusion::datasource::provider_as_source;
use datafusion::logical_expr::{Expr, LogicalPlan, LogicalPlanBuilder};
use datafusion::prelude::SessionContext;
use memory::MemoryGraph;
use tables::TableGraph;
pub use tables::{NodeTable, RelationshipTable};

use crate::Result;
use crate::eval::{Elements, Field};
use crate::program::NameTest;
use crate::session::Session;
use crate::value::{Kind, Text, Value};

/// The nodes and relationships that queries run on. A clone is the same graph.
#[derive(Clone, Debug)]
pub struct Graph(pub(crate) Storage);

#[derive(Clone, Debug)]
pub(crate) enum Storage {
    Memory(Arc<MemoryGraph>),
    Tables(Arc<TableGraph>),
}

impl Graph {
    /// An empty graph that takes writes, from any number of threads.
    pub fn in_memory() -> Self {
        Self(Storage::Memory(Arc::default()))
    }

    /// A graph that reads the tables in place, and takes no writes. They are read once here, to
    /// check their keys and count their rows, and must not change afterwards.
    ///
    /// # Errors
    /// If a column is missing, a key is null or comes twice, or a relationship ends at no node.
    pub async fn from_tables(
        session: &SessionContext,
        nodes: impl IntoIterator<Item = NodeTable>,
        relationships: impl IntoIterator<Item = RelationshipTable>,
    ) -> Result<Self> {
        let (nodes, relationships) = (Vec::from_iter(nodes), Vec::from_iter(relationships));
        let tables = TableGraph::open(session, nodes, relationships).await?;
        Ok(Self(Storage::Tables(Arc::new(tables))))
    }

    /// The graph as it is now, for one statement.
    pub(crate) fn source(&self) -> Arc<dyn Source> {
        match &self.0 {
            Storage::Memory(graph) => graph.snapshot(),
            Storage::Tables(graph) => graph.source(),
        }
    }
}

/// A graph that does not change.
#[async_trait]
pub(crate) trait Source: Elements {
    /// Together they hold each node that passes the test once, and no other.
    fn nodes(&self, labels: &NameTest) -> Vec<Arc<dyn Part>>;

    fn relationships(&self, types: &NameTest, is_directed: bool) -> Vec<Arc<dyn Part>>;

    /// How many nodes it has, and how many relationships.
    fn size(&self) -> [u64; 2];

    /// If not, lookups need [`Self::prepare`], and a result is put together from columns.
    fn looks_up_cheaply(&self) -> bool;

    /// Whether its columns have declared types, and not just those of the values that it holds.
    fn is_typed(&self) -> bool;

    /// Makes it possible to look up these fields of any element that has been scanned for.
    async fn prepare(&self, _fields: &BTreeSet<Field>, _session: &Session) -> Result<()> {
        Ok(())
    }
}

/// Nodes or relationships that one scan gives.
pub(crate) trait Part: Debug + Send + Sync {
    /// About how many.
    fn rows(&self) -> u64;

    /// Whether no two of them have the same value for a property.
    fn is_key(&self, _property: &Text) -> bool {
        false
    }

    fn scan(&self, fields: &[Field]) -> Result<Scan>;
}

pub(crate) struct Scan {
    pub plan: LogicalPlan,
    pub id: Expr,
    /// One for each that was asked for.
    pub fields: Vec<Provided>,
}

#[derive(Clone)]
pub(crate) enum Provided {
    Column(Expr, Kind),
    Constant(Value),
}

pub(crate) fn table_scan(name: &str, table: Arc<dyn TableProvider>) -> Result<LogicalPlan> {
    Ok(LogicalPlanBuilder::scan(TableReference::bare(name), provider_as_source(table), None)?
        .build()?)
}
