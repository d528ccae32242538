//! A join with a resident table, which looks each row up in the table's index and so scans nothing.
//!
//! The logical plan has DataFusion's own join. This is one way to run it.

mod choose;
mod matches;
mod probe;
mod sieve;

use std::fmt;
use std::sync::Arc;

pub(super) use choose::{IndexJoinNode, with_index_joins};
use datafusion::arrow::datatypes::SchemaRef;
use datafusion::common::tree_node::TreeNodeRecursion;
use datafusion::error::{DataFusionError, Result as EngineResult};
use datafusion::execution::{SendableRecordBatchStream, TaskContext};
use datafusion::logical_expr::JoinType;
use datafusion::physical_expr::PhysicalExpr;
use datafusion::physical_plan::coop::cooperative;
use datafusion::physical_plan::metrics::{BaselineMetrics, ExecutionPlanMetricsSet, MetricsSet};
use datafusion::physical_plan::stream::RecordBatchStreamAdapter;
use datafusion::physical_plan::{
    DisplayAs, DisplayFormatType, ExecutionPlan, ExecutionPlanProperties, PlanProperties,
};
use futures::TryStreamExt;
use futures::stream::try_unfold;
use probe::Probe;
use sieve::{Adjacent, Sieve};

use super::exec::unordered;
use crate::graph::resident::{Indexed, Shape};

/// Where a column of the output, or one that the condition reads, comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Source {
    Input(usize),
    Table(usize),
}

#[derive(Clone, Debug)]
struct IndexJoin {
    /// Inner, left, left semi or left anti.
    join_type: JoinType,
    table: Indexed,
    /// For each of the table's first two columns, the input's column that it must equal.
    keys: [Option<usize>; 2],
    condition: Option<Condition>,
    output: Vec<Source>,
    schema: SchemaRef,
    sieve: Sieve,
    title: String,
}

#[derive(Clone, Debug)]
struct Condition {
    test: Arc<dyn PhysicalExpr>,
    columns: Vec<Source>,
    schema: SchemaRef,
}

#[derive(Debug)]
struct IndexJoinExec {
    join: Arc<IndexJoin>,
    input: Arc<dyn ExecutionPlan>,
    properties: Arc<PlanProperties>,
    metrics: ExecutionPlanMetricsSet,
}

impl IndexJoin {
    /// If it follows relationships from one of their ends: the table's column with the other.
    fn found_column(&self) -> Option<usize> {
        match (self.table.shape, self.keys) {
            (Shape::Relationships, [Some(_), None]) => Some(1),
            (Shape::Relationships, [None, Some(_)]) => Some(0),
            _ => None,
        }
    }

    /// The join below it with a sieve, if that one finds one end of its relationships and has the other.
    fn sieving(&self, below: &Self) -> Option<Self> {
        let ([Some(one), Some(other)], JoinType::Inner, None) =
            (self.keys, below.join_type, &below.sieve.adjacent)
        else {
            return None;
        };
        let found = Source::Table(below.found_column()?);
        let (side, known) = match [below.output[one], below.output[other]] {
            [known, end] if end == found => (0, known),
            [end, known] if end == found => (1, known),
            _ => return None,
        };
        let column = match known {
            Source::Input(column) => column,
            Source::Table(end) => below.keys.get(end).copied()??,
        };

        // With a condition, a relationship that is there may still not count.
        let is_negated = self.join_type == JoinType::LeftAnti;
        if self.join_type == JoinType::Left || (is_negated && self.condition.is_some()) {
            return None;
        }
        let adjacent = Some(Adjacent { column, lanes: self.table.lanes_by(side), is_negated });
        let title = format!(
            "{}, {} {}",
            below.title,
            if is_negated { "without" } else { "intersected with" },
            self.title
        );
        Some(Self { sieve: Sieve { adjacent, ..below.sieve.clone() }, title, ..below.clone() })
    }
}

impl IndexJoinExec {
    /// Where it closes a cycle, the join below does as much of its work as it can.
    fn intersecting(join: IndexJoin, input: Arc<dyn ExecutionPlan>) -> Self {
        let Some((mut sieving, below)) = input
            .downcast_ref::<Self>()
            .and_then(|it| Some((join.sieving(&it.join)?, it.input.clone())))
        else {
            return Self::new(Arc::new(join), input);
        };
        if join.join_type == JoinType::Inner || join.condition.is_some() {
            return Self::new(Arc::new(join), Arc::new(Self::new(Arc::new(sieving), below)));
        }

        let source = |source: &Source| {
            if let Source::Input(column) = source { sieving.output[*column] } else { *source }
        };
        (sieving.output, sieving.schema) = (join.output.iter().map(source).collect(), join.schema);
        Self::new(Arc::new(sieving), below)
    }

    fn new(join: Arc<IndexJoin>, input: Arc<dyn ExecutionPlan>) -> Self {
        let properties =
            Arc::new(unordered(join.schema.clone(), input.output_partitioning().partition_count()));
        Self { join, input, properties, metrics: ExecutionPlanMetricsSet::new() }
    }
}

impl ExecutionPlan for IndexJoinExec {
    fn name(&self) -> &str {
        "IndexJoinExec"
    }

    fn properties(&self) -> &Arc<PlanProperties> {
        &self.properties
    }

    fn children(&self) -> Vec<&Arc<dyn ExecutionPlan>> {
        vec![&self.input]
    }

    /// A lookup gives one batch, and there is nothing to share out until a join has made more of it.
    fn benefits_from_input_partitioning(&self) -> Vec<bool> {
        let mut below = &self.input;
        while let [only] = below.children()[..]
            && below.downcast_ref::<Self>().is_none()
        {
            below = only;
        }
        vec![!below.children().is_empty()]
    }

    fn apply_expressions(
        &self,
        visit: &mut dyn FnMut(&Arc<dyn PhysicalExpr>) -> EngineResult<TreeNodeRecursion>,
    ) -> EngineResult<TreeNodeRecursion> {
        self.join.condition.as_ref().map_or(Ok(TreeNodeRecursion::Continue), |it| visit(&it.test))
    }

    fn with_new_children(
        self: Arc<Self>,
        mut inputs: Vec<Arc<dyn ExecutionPlan>>,
    ) -> EngineResult<Arc<dyn ExecutionPlan>> {
        Ok(Arc::new(Self::new(self.join.clone(), inputs.swap_remove(0))))
    }

    fn execute(
        &self,
        partition: usize,
        context: Arc<TaskContext>,
    ) -> EngineResult<SendableRecordBatchStream> {
        let probe = Probe::new(self.join.clone(), context.session_config().batch_size());
        let state = (
            self.input.execute(partition, context)?,
            probe,
            BaselineMetrics::new(&self.metrics, partition),
        );

        let batches = try_unfold(state, |(mut input, mut probe, metrics)| async move {
            loop {
                let next = {
                    let _timer = metrics.elapsed_compute().timer();
                    probe.next_batch()?
                };
                match next {
                    Some(batch) if batch.num_rows() > 0 => {
                        metrics.record_output(batch.num_rows());
                        return Ok::<_, DataFusionError>(Some((batch, (input, probe, metrics))));
                    }
                    // A condition may drop batch after batch, and the query must still be able to stop.
                    Some(_) => tokio::task::coop::consume_budget().await,
                    None => match input.try_next().await? {
                        Some(batch) => probe.start(batch),
                        None => return Ok(None),
                    },
                }
            }
        });
        Ok(Box::pin(cooperative(RecordBatchStreamAdapter::new(self.schema(), Box::pin(batches)))))
    }

    fn metrics(&self) -> Option<MetricsSet> {
        Some(self.metrics.clone_inner())
    }
}

impl DisplayAs for IndexJoinExec {
    fn fmt_as(&self, _: DisplayFormatType, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "IndexJoinExec: {}", self.join.title)
    }
}
