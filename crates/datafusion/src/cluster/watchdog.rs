//! Ends the queries that cannot finish because executors are gone.
//!
//! Ballista 55 would run only the lost tasks again. It can then count rows twice, or wait for ever.
//! So it is kept from noticing a loss, the query is cancelled here, and the client sends it again.

use std::collections::{HashMap, HashSet};
use std::time::{Duration, SystemTime};

use ballista_core::serde::protobuf::task_status::Status;
use ballista_scheduler::config::SchedulerConfig;
use ballista_scheduler::scheduler_server::SchedulerServer;
use ballista_scheduler::state::execution_graph::ExecutionGraph;
use datafusion_proto::protobuf::{LogicalPlanNode, PhysicalPlanNode};

use super::failure;
use crate::Result;

/// An executor that is silent for so long is lost. With none at all, a query waits as long for one.
const PATIENCE: Duration = Duration::from_secs(15);
const ROUND: Duration = Duration::from_secs(1);
const NEVER_SECONDS: u64 = 365 * 24 * 60 * 60;

type Server = SchedulerServer<LogicalPlanNode, PhysicalPlanNode>;

/// Settings under which no task runs twice.
pub(super) fn without_recovery() -> SchedulerConfig {
    SchedulerConfig {
        task_max_failures: 1,
        stage_max_failures: 1,
        executor_timeout_seconds: NEVER_SECONDS,
        executor_termination_grace_period: NEVER_SECONDS,
        no_executors_grace_period_seconds: NEVER_SECONDS,
        ..SchedulerConfig::default()
    }
}

/// Whether an error of the scheduler's tells of a lost executor or connection.
pub(super) fn is_loss(message: &str) -> bool {
    message.contains("failed: Cancelled") || message.contains("failed 1 times")
}

/// Returns only if the scheduler has stopped.
pub(super) async fn watch(scheduler: &Server) -> Result<()> {
    let mut waiting = HashMap::new();
    loop {
        tokio::time::sleep(ROUND).await;
        let alive = live_executors(scheduler).await?;
        let jobs = scheduler.state.task_manager.get_running_job_cache();
        waiting.retain(|id, _| alive.is_empty() && jobs.contains_key(id));

        for (id, job) in jobs.iter() {
            let waited: &mut Duration = waiting.entry(id.clone()).or_default();
            *waited += ROUND;

            let has_lost_work = has_work_elsewhere(&**job.execution_graph.read().await, &alive);
            if has_lost_work || *waited > PATIENCE {
                scheduler.cancel_job(id.clone()).await.map_err(failure)?;
            }
        }
    }
}

async fn live_executors(scheduler: &Server) -> Result<HashSet<String>> {
    let executors = scheduler.state.executor_manager.get_executors_state().await;
    let now = SystemTime::UNIX_EPOCH.elapsed().map_err(failure)?;

    let executors = executors.map_err(failure)?.into_iter();
    let heard = executors.filter(|(_, heard, _)| heard.is_some_and(|at| at + PATIENCE > now));
    Ok(heard.map(|(executor, ..)| executor.id).collect())
}

/// Whether a task runs, or has left its rows, on an executor that is not among these.
fn has_work_elsewhere(job: &dyn ExecutionGraph, alive: &HashSet<String>) -> bool {
    let mut tasks = job.stages().values().filter_map(|stage| stage.task_infos()).flatten();
    tasks.any(|task| match &task.task_status {
        Status::Running(task) => !alive.contains(&task.executor_id),
        Status::Successful(task) => !alive.contains(&task.executor_id),
        Status::Failed(_) => false,
    })
}
