//! Hands logical plans to DataFusion.

mod choice;
mod memory;
mod pool;
mod rules;

use std::sync::Arc;

pub(crate) use choice::{Made, Sessions, Settings};
use datafusion::arrow::record_batch::RecordBatch;
use datafusion::config::ConfigOptions;
use datafusion::execution::memory_pool::{MemoryConsumer, MemoryReservation};
use datafusion::execution::{
    SendableRecordBatchStream, SessionState, SessionStateBuilder, TaskContext,
};
use datafusion::logical_expr::LogicalPlan;
use datafusion::optimizer::optimize_projections::OptimizeProjections;
use datafusion::optimizer::push_down_filter::PushDownFilter;
use datafusion::optimizer::push_down_limit::PushDownLimit;
use datafusion::optimizer::single_distinct_to_groupby::SingleDistinctToGroupBy;
use datafusion::optimizer::{Optimizer, OptimizerContext};
use datafusion::physical_plan::{ExecutionPlan, execute_stream};
use datafusion::prelude::DataFrame;
use futures::TryStreamExt;
pub(crate) use memory::{available_memory, limited, own_state};
pub(crate) use rules::tamed;

use crate::Result;
#[cfg(feature = "ballista")]
use crate::cluster::Client;
use crate::operator::GraphPlanner;
use crate::rule::Rules;

/// The caller's session, with a planner that knows this crate's operators.
#[derive(Clone, Debug)]
pub(crate) struct Session {
    state: SessionState,
    task: Arc<TaskContext>,
    optimizer: Optimizer,
    options: Arc<OptimizerContext>,
    #[cfg(feature = "ballista")]
    cluster: Option<Arc<Client>>,
}

/// Rows whose memory is counted for as long as they are held.
#[derive(Debug)]
pub(crate) struct Collected {
    pub batches: Vec<RecordBatch>,
    pub reservation: MemoryReservation,
}

impl Session {
    /// Spreading a small query over threads costs more than it saves. A join by sorting is slower
    /// than one by hashing, but can spill.
    pub fn new(
        state: SessionState,
        rules: Rules,
        is_parallel: bool,
        joins_by_sorting: bool,
    ) -> Self {
        let physical_rules = tamed(state.physical_optimizers());
        let mut state = SessionStateBuilder::new_from_existing(state)
            .with_query_planner(Arc::new(GraphPlanner(rules)))
            .with_physical_optimizer_rules(physical_rules)
            .build();

        // The lowering has put the smaller side of each join first, where all threads can share it.
        let ConfigOptions { execution, optimizer, .. } = state.config_mut().options_mut();
        (optimizer.join_reordering, optimizer.repartition_joins) = (false, joins_by_sorting);
        optimizer.prefer_hash_join &= !joins_by_sorting;
        execution.target_partitions = match (is_parallel, joins_by_sorting) {
            (false, _) => 1,
            (_, true) => execution.target_partitions.max(2),
            _ => execution.target_partitions,
        };

        // The lowering has ordered the joins and removed the subqueries, so few rules are left.
        let optimizer = Optimizer::with_rules(vec![
            Arc::new(PushDownFilter::new()),
            Arc::new(PushDownLimit::new()),
            Arc::new(SingleDistinctToGroupBy::new()),
            Arc::new(OptimizeProjections::new()),
        ]);
        let options = OptimizerContext::new_with_config_options(state.config_options().clone())
            .with_max_passes(2);
        Self {
            task: state.task_ctx(),
            state,
            optimizer,
            options: Arc::new(options),
            #[cfg(feature = "ballista")]
            cluster: None,
        }
    }

    #[cfg(feature = "ballista")]
    pub fn with_cluster(self, cluster: Client) -> Self {
        Self { cluster: Some(Arc::new(cluster)), ..self }
    }

    pub fn optimized(&self, plan: LogicalPlan) -> Result<LogicalPlan> {
        let plan = self.state.analyzer().execute_and_check(
            plan,
            self.state.config_options(),
            |_, _| {},
        )?;
        Ok(self.optimizer.optimize(plan, &*self.options, |_, _| {})?)
    }

    /// From a plan that is optimized.
    pub async fn physical(&self, plan: &LogicalPlan) -> Result<Arc<dyn ExecutionPlan>> {
        #[cfg(feature = "ballista")]
        let plan = &self
            .cluster
            .iter()
            .try_fold(plan.clone(), |plan, cluster| cluster.shared_out(plan))?;
        Ok(self.state.query_planner().create_physical_plan(plan, &self.state).await?)
    }

    pub fn stream(&self, plan: Arc<dyn ExecutionPlan>) -> Result<SendableRecordBatchStream> {
        Ok(execute_stream(plan, self.task.clone())?)
    }

    pub async fn collect(&self, plan: LogicalPlan) -> Result<Collected> {
        self.collect_physical(self.physical(&self.optimized(plan)?).await?).await
    }

    pub async fn collect_physical(&self, plan: Arc<dyn ExecutionPlan>) -> Result<Collected> {
        Collected::from_plan(plan, self.task.clone()).await
    }

    pub fn data_frame(&self, plan: LogicalPlan) -> DataFrame {
        DataFrame::new(self.state.clone(), plan)
    }
}

impl Collected {
    pub async fn from_plan(plan: Arc<dyn ExecutionPlan>, task: Arc<TaskContext>) -> Result<Self> {
        let reservation = MemoryConsumer::new("graphpeg rows").register(task.memory_pool());
        let (mut stream, mut batches) = (execute_stream(plan, task)?, Vec::new());

        while let Some(batch) = stream.try_next().await? {
            reservation.try_grow(bytes_of(&batch)?)?;
            batches.extend((batch.num_rows() > 0).then_some(batch));
        }
        Ok(Self { batches, reservation })
    }
}

/// A batch may be a slice of much larger arrays, which are not counted again for each.
pub(crate) fn bytes_of(batch: &RecordBatch) -> Result<usize> {
    batch.columns().iter().map(|column| Ok(column.to_data().get_slice_memory_size()?)).sum()
}
