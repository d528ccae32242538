//! An operator in a physical plan. It runs on a thread of its own, and stops when nobody listens.

use std::fmt;
use std::sync::Arc;

use datafusion::arrow::array::{ArrayRef, RecordBatchOptions};
use datafusion::arrow::datatypes::SchemaRef;
use datafusion::arrow::record_batch::RecordBatch;
use datafusion::common::runtime::SpawnedTask;
use datafusion::common::tree_node::TreeNodeRecursion;
use datafusion::error::{DataFusionError, Result as EngineResult};
use datafusion::execution::memory_pool::{MemoryConsumer, MemoryReservation};
use datafusion::execution::{SendableRecordBatchStream, TaskContext};
use datafusion::physical_expr::{EquivalenceProperties, PhysicalExpr};
use datafusion::physical_plan::execution_plan::{Boundedness, EmissionType};
use datafusion::physical_plan::metrics::{BaselineMetrics, ExecutionPlanMetricsSet, MetricsSet};
use datafusion::physical_plan::stream::RecordBatchReceiverStream;
use datafusion::physical_plan::{
    DisplayAs, DisplayFormatType, Distribution, ExecutionPlan, ExecutionPlanProperties,
    InputDistributionRequirements, Partitioning, PlanProperties, execute_stream,
};
use futures::StreamExt;
use tokio::sync::{OnceCell, mpsc};

use super::{Operator, Task};
use crate::session::Collected;
use crate::{Error, Result};

#[derive(Clone)]
pub(crate) struct OperatorExec {
    pub operator: Arc<dyn Operator>,
    inputs: Vec<Arc<dyn ExecutionPlan>>,
    properties: Arc<PlanProperties>,
    /// Shared by the partitions. An error is kept too, since an input cannot be read twice.
    task: Arc<OnceCell<Result<Arc<dyn Task>>>>,
    metrics: ExecutionPlanMetricsSet,
}

impl OperatorExec {
    pub fn new(
        operator: Arc<dyn Operator>,
        inputs: Vec<Arc<dyn ExecutionPlan>>,
        schema: SchemaRef,
    ) -> Self {
        let partitions = if operator.is_partitioned() {
            inputs[0].output_partitioning().partition_count()
        } else {
            1
        };
        let properties = Arc::new(unordered(schema, partitions));
        Self {
            operator,
            inputs,
            properties,
            task: Arc::default(),
            metrics: ExecutionPlanMetricsSet::new(),
        }
    }

    async fn prepare(&self, context: &Arc<TaskContext>) -> Result<Arc<dyn Task>> {
        let mut tables = Vec::new();
        for input in &self.inputs[1..] {
            tables.push(Collected::from_plan(input.clone(), context.clone()).await?);
        }

        let operator = self.operator.clone();
        blocking(move || operator.prepare(tables)).await
    }

    async fn run(self, partition: usize, context: Arc<TaskContext>, output: Sender) -> Result<()> {
        let task = self.task.get_or_init(|| self.prepare(&context)).await.clone()?;
        let mut rows = match self.operator.is_partitioned() {
            true => self.inputs[0].execute(partition, context.clone())?,
            false => execute_stream(self.inputs[0].clone(), context.clone())?,
        };

        let (sender, input) = mpsc::channel(1);
        let _feeding = SpawnedTask::spawn(async move {
            while let Some(batch) = rows.next().await
                && sender.send(Some(batch)).await.is_ok()
            {}
            // Without this mark, an input that broke off would look whole.
            let _ = sender.send(None).await;
        });

        let mut channel = Channel {
            input,
            output,
            schema: self.schema(),
            batch_size: context.session_config().batch_size(),
            memory: MemoryConsumer::new(self.operator.name()).register(context.memory_pool()),
            metrics: BaselineMetrics::new(&self.metrics, partition),
        };
        blocking(move || {
            let time = channel.metrics.elapsed_compute().clone();
            let _timer = time.timer();
            task.run(&mut channel)
        })
        .await
    }
}

/// For a node whose rows have no order, and are spread over its partitions in no known way.
pub(crate) fn unordered(schema: SchemaRef, partitions: usize) -> PlanProperties {
    PlanProperties::new(
        EquivalenceProperties::new(schema),
        Partitioning::UnknownPartitioning(partitions),
        EmissionType::Incremental,
        Boundedness::Bounded,
    )
}

pub(crate) async fn blocking<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    SpawnedTask::spawn_blocking(work).await.map_err(Error::internal)?
}

type Sender = mpsc::Sender<EngineResult<RecordBatch>>;

/// A task's input and output.
pub(crate) struct Channel {
    input: mpsc::Receiver<Option<EngineResult<RecordBatch>>>,
    output: Sender,
    pub schema: SchemaRef,
    pub batch_size: usize,
    pub memory: MemoryReservation,
    metrics: BaselineMetrics,
}

impl Channel {
    pub fn receive(&mut self) -> Result<Option<RecordBatch>> {
        Ok(self.input.blocking_recv().ok_or_else(Error::stopped)?.transpose()?)
    }

    /// All the input that is left, whose memory is then counted.
    pub fn receive_all(&mut self) -> Result<Vec<RecordBatch>> {
        let mut batches = Vec::new();
        while let Some(batch) = self.receive()? {
            self.memory.try_grow(crate::session::bytes_of(&batch)?)?;
            batches.push(batch);
        }
        Ok(batches)
    }

    pub fn send(&self, columns: Vec<ArrayRef>, rows: usize) -> Result<()> {
        let options = RecordBatchOptions::new().with_row_count(Some(rows));
        let batch = RecordBatch::try_new_with_options(self.schema.clone(), columns, &options)?;
        self.metrics.record_output(rows);
        self.output.blocking_send(Ok(batch)).map_err(|_| Error::stopped())
    }

    /// A loop that may go on long without sending asks this.
    pub fn go_on(&self) -> Result<()> {
        if self.output.is_closed() { Err(Error::stopped()) } else { Ok(()) }
    }
}

impl ExecutionPlan for OperatorExec {
    fn name(&self) -> &str {
        self.operator.name()
    }

    fn properties(&self) -> &Arc<PlanProperties> {
        &self.properties
    }

    fn children(&self) -> Vec<&Arc<dyn ExecutionPlan>> {
        self.inputs.iter().collect()
    }

    fn benefits_from_input_partitioning(&self) -> Vec<bool> {
        (0..self.inputs.len()).map(|input| input == 0 && self.operator.is_partitioned()).collect()
    }

    /// A cluster gives each task only a share of any input that is not asked for whole.
    fn input_distribution_requirements(&self) -> InputDistributionRequirements {
        let of_input = |is_shared_out| match is_shared_out {
            true => Distribution::UnspecifiedDistribution,
            false => Distribution::SinglePartition,
        };
        InputDistributionRequirements::new(
            self.benefits_from_input_partitioning().into_iter().map(of_input).collect(),
        )
    }

    fn apply_expressions(
        &self,
        _: &mut dyn FnMut(&Arc<dyn PhysicalExpr>) -> EngineResult<TreeNodeRecursion>,
    ) -> EngineResult<TreeNodeRecursion> {
        Ok(TreeNodeRecursion::Continue)
    }

    fn with_new_children(
        self: Arc<Self>,
        inputs: Vec<Arc<dyn ExecutionPlan>>,
    ) -> EngineResult<Arc<dyn ExecutionPlan>> {
        Ok(Arc::new(Self::new(self.operator.clone(), inputs, self.schema())))
    }

    fn execute(
        &self,
        partition: usize,
        context: Arc<TaskContext>,
    ) -> EngineResult<SendableRecordBatchStream> {
        let mut stream = RecordBatchReceiverStream::builder(self.schema(), 1);
        let running = self.clone().run(partition, context, stream.tx());
        stream.spawn(async move { running.await.map_err(DataFusionError::from) });
        Ok(stream.build())
    }

    fn metrics(&self) -> Option<MetricsSet> {
        Some(self.metrics.clone_inner())
    }
}

impl DisplayAs for OperatorExec {
    fn fmt_as(&self, _: DisplayFormatType, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}Exec: {}", self.operator.name(), self.operator)
    }
}

impl fmt::Debug for OperatorExec {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fmt_as(DisplayFormatType::Default, formatter)
    }
}
