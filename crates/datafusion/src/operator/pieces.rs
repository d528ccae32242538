//! A scan that makes each batch only when it is asked for.

use std::fmt;
use std::sync::Arc;

use datafusion::arrow::datatypes::SchemaRef;
use datafusion::arrow::record_batch::RecordBatch;
use datafusion::common::tree_node::TreeNodeRecursion;
use datafusion::error::Result as EngineResult;
use datafusion::execution::{SendableRecordBatchStream, TaskContext};
use datafusion::physical_expr::PhysicalExpr;
use datafusion::physical_plan::coop::cooperative;
use datafusion::physical_plan::execution_plan::SchedulingType;
use datafusion::physical_plan::metrics::{BaselineMetrics, ExecutionPlanMetricsSet, MetricsSet};
use datafusion::physical_plan::stream::RecordBatchStreamAdapter;
use datafusion::physical_plan::{DisplayAs, DisplayFormatType, ExecutionPlan, PlanProperties};

use super::exec::unordered;
use crate::Result;

type Make = dyn Fn(usize) -> Result<RecordBatch> + Send + Sync;

pub(crate) struct PiecesExec {
    name: &'static str,
    count: usize,
    make: Arc<Make>,
    properties: Arc<PlanProperties>,
    metrics: ExecutionPlanMetricsSet,
}

impl PiecesExec {
    /// `make` gives a batch by its number, which is less than `count`.
    pub fn new(
        name: &'static str,
        schema: SchemaRef,
        count: usize,
        threads: usize,
        make: impl Fn(usize) -> Result<RecordBatch> + Send + Sync + 'static,
    ) -> Self {
        let properties = unordered(schema, threads.min(count).max(1));
        let properties = Arc::new(properties.with_scheduling_type(SchedulingType::Cooperative));
        Self {
            name,
            count,
            make: Arc::new(make),
            properties,
            metrics: ExecutionPlanMetricsSet::new(),
        }
    }
}

impl ExecutionPlan for PiecesExec {
    fn name(&self) -> &str {
        self.name
    }

    fn properties(&self) -> &Arc<PlanProperties> {
        &self.properties
    }

    fn children(&self) -> Vec<&Arc<dyn ExecutionPlan>> {
        Vec::new()
    }

    fn apply_expressions(
        &self,
        _: &mut dyn FnMut(&Arc<dyn PhysicalExpr>) -> EngineResult<TreeNodeRecursion>,
    ) -> EngineResult<TreeNodeRecursion> {
        Ok(TreeNodeRecursion::Continue)
    }

    fn with_new_children(
        self: Arc<Self>,
        _: Vec<Arc<dyn ExecutionPlan>>,
    ) -> EngineResult<Arc<dyn ExecutionPlan>> {
        Ok(self)
    }

    fn execute(
        &self,
        partition: usize,
        _: Arc<TaskContext>,
    ) -> EngineResult<SendableRecordBatchStream> {
        let (make, metrics) = (self.make.clone(), BaselineMetrics::new(&self.metrics, partition));
        let own = (partition..self.count).step_by(self.properties.partitioning.partition_count());

        let batches = own.map(move |piece| {
            let _timer = metrics.elapsed_compute().timer();
            Ok(make(piece).inspect(|batch| metrics.record_output(batch.num_rows()))?)
        });
        Ok(Box::pin(cooperative(RecordBatchStreamAdapter::new(
            self.schema(),
            futures::stream::iter(batches),
        ))))
    }

    fn metrics(&self) -> Option<MetricsSet> {
        Some(self.metrics.clone_inner())
    }
}

impl DisplayAs for PiecesExec {
    fn fmt_as(&self, _: DisplayFormatType, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let schema = self.schema();
        let names = Vec::from_iter(schema.fields().iter().map(|field| field.name().as_str()));
        write!(formatter, "{}: [{}], batches={}", self.name, names.join(", "), self.count)
    }
}

impl fmt::Debug for PiecesExec {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fmt_as(DisplayFormatType::Default, formatter)
    }
}
