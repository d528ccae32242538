//! What DataFusion has no operator or function for.
//!
//! Each operator is an [`Operator`]. One logical node and one physical node serve them all.

mod adjacency;
mod evaluate;
mod exec;
mod index_join;
mod infer;
mod kernels;
mod node;
mod paths;
mod pieces;
mod positions;
mod reach;
mod rounds;
mod search;
mod tree;
mod walk;

use std::any::Any;
use std::fmt::{Debug, Display};
use std::sync::Arc;

use datafusion::arrow::record_batch::RecordBatch;
pub(crate) use evaluate::{Environment, Evaluate, Formula, Output};
pub(crate) use exec::{Channel, OperatorExec, blocking};
pub(crate) use infer::Infer;
pub(crate) use node::{GraphPlanner, apply};
pub(crate) use paths::Emitted;
pub(crate) use pieces::PiecesExec;
pub(crate) use positions::positions;
pub(crate) use rounds::LegShape;
pub(crate) use search::Search;
pub(crate) use walk::Walk;
#[cfg(feature = "ballista")]
pub(crate) use {exec::unordered, node::operator_of, positions::Positions};

use crate::Result;
use crate::session::Collected;

/// Its first input streams through it. Any others are tables that it reads whole before that.
pub(crate) trait Operator: Any + Debug + Display + Send + Sync {
    fn name(&self) -> &'static str;

    /// Whether each partition of the first input can be run by itself.
    fn is_partitioned(&self) -> bool;

    /// Called once, on a thread that may block.
    fn prepare(self: Arc<Self>, tables: Vec<Collected>) -> Result<Arc<dyn Task>>;
}

pub(crate) trait Task: Send + Sync {
    /// Called for each partition, on a thread that may block.
    fn run(&self, channel: &mut Channel) -> Result<()>;
}

/// For the columns that this crate has made itself.
fn ids(batch: &RecordBatch, column: usize) -> &datafusion::arrow::array::Int64Array {
    datafusion::arrow::array::AsArray::as_primitive(batch.column(column))
}
