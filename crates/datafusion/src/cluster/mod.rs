//! Reads of files on an [Apache DataFusion Ballista](https://datafusion.apache.org/ballista) cluster.
//!
//! A [`Scheduler`] and its [`Executor`]s are Ballista's own, with this crate's operators and
//! functions. [`Engine::cluster`](crate::Engine::cluster) sends them queries. All must be the same
//! build. They ask nobody who they are, and an executor reads any file that a plan names, so they
//! listen on loopback unless told otherwise.

mod client;
mod codec;
mod watchdog;

use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::sync::Arc;

use ballista_core::config::TaskSchedulingPolicy;
use ballista_executor::executor_process::{ExecutorProcessConfig, start_executor_process};
use ballista_scheduler::cluster::BallistaCluster;
use ballista_scheduler::config::SchedulerConfig;
use ballista_scheduler::scheduler_process::{create_scheduler, start_grpc_service_with_listener};
pub(crate) use client::{Client, ClusterExec};
use codec::Codec;
use datafusion_proto::protobuf::{LogicalPlanNode, PhysicalPlanNode};

use crate::{Error, ErrorClass, Result};

const SCHEDULER_PORT: u16 = 50050;
/// Executors ask for tasks. A scheduler that pushes them starts to recover as soon as one fails to arrive.
const POLICY: TaskSchedulingPolicy = TaskSchedulingPolicy::PullStaged;

/// Plans the stages of queries, and hands them to executors.
#[derive(Clone, Debug)]
#[must_use]
pub struct Scheduler {
    address: SocketAddr,
}

impl Scheduler {
    /// One for `127.0.0.1:50050`.
    pub fn new() -> Self {
        Self { address: (Ipv4Addr::LOCALHOST, SCHEDULER_PORT).into() }
    }

    /// Port 0 picks a free one.
    pub fn listen(self, address: SocketAddr) -> Self {
        Self { address }
    }

    /// Serves until it is dropped. `ready` is told where.
    ///
    /// # Errors
    /// If it cannot listen.
    pub async fn run(self, ready: impl FnOnce(SocketAddr) + Send) -> Result<()> {
        let listener = tokio::net::TcpListener::bind(self.address)
            .await
            .map_err(cannot_listen(self.address))?;
        let address = listener.local_addr().map_err(failure)?;
        let config = SchedulerConfig {
            bind_host: address.ip().to_string(),
            external_host: host_of(address),
            bind_port: address.port(),
            scheduling_policy: POLICY,
            override_physical_codec: Some(Arc::new(Codec::default())),
            ..watchdog::without_recovery()
        };

        let cluster = BallistaCluster::new_from_config(&config).await.map_err(failure)?;
        let scheduler =
            create_scheduler::<LogicalPlanNode, PhysicalPlanNode>(cluster, Arc::new(config))
                .await
                .map_err(failure)?;
        ready(address);
        tokio::select! {
            served = start_grpc_service_with_listener(listener, scheduler.clone()) => served.map_err(failure),
            watched = watchdog::watch(&scheduler) => watched,
        }
    }
}

impl Default for Scheduler {
    fn default() -> Self {
        Self::new()
    }
}

/// Runs the tasks that a scheduler gives it. Run it in a process of its own, since it ends on Ctrl-C.
#[derive(Clone, Debug)]
#[must_use]
pub struct Executor {
    scheduler: String,
    address: SocketAddr,
    memory_limit: Option<usize>,
}

impl Executor {
    /// One for the scheduler at a URL such as `http://127.0.0.1:50050`, on a free port of loopback.
    pub fn new(scheduler: impl Into<String>) -> Self {
        Self {
            scheduler: scheduler.into(),
            address: (Ipv4Addr::LOCALHOST, 0).into(),
            memory_limit: None,
        }
    }

    /// The address at which the others reach it. Port 0 picks a free one.
    pub fn listen(self, address: SocketAddr) -> Self {
        Self { address, ..self }
    }

    /// The bytes that its tasks may take.
    pub fn memory_limit(self, bytes: usize) -> Self {
        Self { memory_limit: Some(bytes), ..self }
    }

    /// Serves with as many tasks as the runtime has threads.
    ///
    /// # Errors
    /// If it cannot listen, or cannot reach the scheduler.
    pub async fn run(self) -> Result<()> {
        let (scheduler_host, scheduler_port) = host_and_port(&self.scheduler)?;
        let port = self.port().map_err(cannot_listen(self.address))?;
        let work = tempfile::tempdir().map_err(failure)?;

        let config = ExecutorProcessConfig {
            bind_host: host_of(self.address),
            external_host: Some(host_of(self.address))
                .filter(|_| !self.address.ip().is_unspecified()),
            port,
            grpc_port: port,
            scheduler_host,
            scheduler_port,
            work_dir: Some(work.path().to_string_lossy().into_owned()),
            vcores: tokio::runtime::Handle::current().metrics().num_workers(),
            task_scheduling_policy: POLICY,
            memory_pool_size: self.memory_limit.map(|bytes| bytes as u64),
            override_physical_codec: Some(Arc::new(Codec::default())),
            ..ExecutorProcessConfig::default()
        };
        start_executor_process(Arc::new(config)).await.map_err(failure)
    }

    /// Ballista announces its port before it listens, so it cannot be given port 0.
    fn port(&self) -> std::io::Result<u16> {
        Ok(TcpListener::bind(self.address)?.local_addr()?.port())
    }
}

/// As a URL has it.
fn host_of(address: SocketAddr) -> String {
    if address.is_ipv6() { format!("[{}]", address.ip()) } else { address.ip().to_string() }
}

/// From `http://host:port`, `df://host:port` or `host:port`.
fn host_and_port(url: &str) -> Result<(String, u16)> {
    let address = url
        .strip_prefix("http://")
        .or(url.strip_prefix("df://"))
        .unwrap_or(url)
        .trim_end_matches('/');
    let parts =
        address.rsplit_once(':').filter(|(host, _)| !host.is_empty() && !host.contains('/'));
    let parsed = parts.and_then(|(host, port)| Some((host.to_owned(), port.parse().ok()?)));
    parsed
        .ok_or_else(|| failure(format!("{url:?} is no URL like http://127.0.0.1:{SCHEDULER_PORT}")))
}

fn cannot_listen(address: SocketAddr) -> impl Fn(std::io::Error) -> Error {
    move |error| failure(format!("cannot listen on {address}: {error}"))
}

fn failure(problem: impl ToString) -> Error {
    Error::new(ErrorClass::EngineError, "Cluster", problem.to_string())
}
