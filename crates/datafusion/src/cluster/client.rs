//! Sends the largest parts of a plan that the cluster can run. The rest runs here, on their rows.

use std::fmt;
use std::sync::{Arc, LazyLock};

use async_trait::async_trait;
use ballista_core::execution_plans::execute_physical_plan;
use ballista_core::extension::SessionConfigExt;
use datafusion::arrow::datatypes::SchemaRef;
use datafusion::arrow::record_batch::{RecordBatch, RecordBatchOptions};
use datafusion::catalog::{Session, TableProvider};
use datafusion::common::tree_node::{Transformed, TreeNode, TreeNodeRecursion};
use datafusion::common::{DataFusionError, Result as EngineResult};
use datafusion::datasource::source_as_provider;
use datafusion::execution::{
    SendableRecordBatchStream, SessionState, SessionStateBuilder, TaskContext,
};
use datafusion::logical_expr::{Expr, JoinType, LogicalPlan, LogicalPlanBuilder, TableType, lit};
use datafusion::physical_plan::stream::RecordBatchStreamAdapter;
use datafusion::physical_plan::{
    DisplayAs, DisplayFormatType, ExecutionPlan, PhysicalExpr, PlanProperties,
};
use datafusion::prelude::SessionConfig;
use datafusion_proto::protobuf::PhysicalPlanNode;
use futures::{StreamExt, TryStreamExt};
use regex::Regex;

use super::codec::{Codec, takes_function, takes_operator};
use super::watchdog::is_loss;
use super::{failure, host_and_port};
use crate::files::FileScan;
use crate::graph::{BatchTable, table_scan};
use crate::operator::{GraphPlanner, operator_of, unordered};
use crate::rule::Rules;
use crate::session::{bytes_of, tamed};
use crate::{Error, ErrorClass, Graph, Result};

/// The rows of a stage go with the plan, which is one message.
const MAX_SENT_BYTES: usize = 2 << 20;
const LEAST_PARTITIONS: usize = 4;

#[derive(Debug)]
pub(crate) struct Client {
    url: String,
    state: SessionState,
}

/// Where a plan can run.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Home {
    Anywhere,
    /// It reads files.
    Cluster,
    Here,
}

impl Client {
    pub fn new(url: &str, graph: &Graph, local: &SessionState) -> Result<Self> {
        if !graph.is_in_place() {
            return Err(Error::unsupported(
                "a graph on a cluster unless it is one of files in place",
            ));
        }
        let (host, port) = host_and_port(url)?;

        let partitions = local.config().target_partitions().max(LEAST_PARTITIONS);
        let config = SessionConfig::new_with_ballista().with_target_partitions(partitions);
        let state = SessionStateBuilder::new()
            .with_config(config)
            .with_query_planner(Arc::new(GraphPlanner(Rules::default())))
            .with_physical_optimizer_rules(tamed(local.physical_optimizers()));
        Ok(Self { url: format!("http://{host}:{port}"), state: state.build() })
    }

    /// Puts a scan in place of each part that the cluster runs.
    pub fn shared_out(self: &Arc<Self>, plan: LogicalPlan) -> EngineResult<LogicalPlan> {
        let rewritten = plan.transform_down(|node| match home_of(&node)? {
            Home::Cluster => {
                Ok(Transformed::new(self.remote(node)?, true, TreeNodeRecursion::Jump))
            }
            _ => Ok(Transformed::no(node)),
        });
        Ok(rewritten?.data)
    }

    fn remote(self: &Arc<Self>, plan: LogicalPlan) -> EngineResult<LogicalPlan> {
        let schema = plan.schema().clone();
        let mut scan = table_scan("cluster", Arc::new(Remote { client: self.clone(), plan }))?;
        if let LogicalPlan::TableScan(scan) = &mut scan {
            scan.projected_schema = schema;
        }
        Ok(scan)
    }

    /// Waits until every task has succeeded, or one has failed.
    async fn submit(
        &self,
        plan: Arc<dyn ExecutionPlan>,
    ) -> EngineResult<SendableRecordBatchStream> {
        let config = self.state.config();
        execute_physical_plan::<PhysicalPlanNode>(
            self.url.clone(),
            &config.ballista_config(),
            plan,
            &Codec::default(),
            uuid::Uuid::new_v4().to_string(),
            config.clone(),
        )
        .await
    }
}

fn home_of(plan: &LogicalPlan) -> EngineResult<Home> {
    let mut home = Home::Anywhere;
    plan.apply(|node| {
        home = home.max(own_home(node)?);
        Ok(if home == Home::Here { TreeNodeRecursion::Stop } else { TreeNodeRecursion::Continue })
    })?;
    Ok(home)
}

fn own_home(node: &LogicalPlan) -> EngineResult<Home> {
    let is_local =
        |part: &Expr| Ok(matches!(part, Expr::ScalarFunction(call) if !takes_function(&call.func)));
    if node.expressions().iter().any(|expr| expr.exists(is_local).unwrap_or(true)) {
        return Ok(Home::Here);
    }

    Ok(match node {
        LogicalPlan::TableScan(scan) => {
            let table = source_as_provider(&scan.source)?;
            match table.downcast_ref::<BatchTable>() {
                Some(stage) if size_of_stage(stage)? <= MAX_SENT_BYTES => Home::Anywhere,
                _ if table.is::<FileScan>() => Home::Cluster,
                _ => Home::Here,
            }
        }
        // Its tasks would each give the rows that have found no match in their own share.
        LogicalPlan::Join(join) if join.on.is_empty() && join.join_type != JoinType::Inner => {
            Home::Here
        }
        _ if operator_of(node).is_some_and(|operator| !takes_operator(operator)) => Home::Here,
        _ => Home::Anywhere,
    })
}

fn size_of_stage(stage: &BatchTable) -> Result<usize> {
    stage.rows.batches(&Vec::from_iter(0..stage.schema.fields().len()))?.iter().map(bytes_of).sum()
}

/// A plan that the cluster runs, as a table.
#[derive(Debug)]
struct Remote {
    client: Arc<Client>,
    plan: LogicalPlan,
}

#[async_trait]
impl TableProvider for Remote {
    fn schema(&self) -> SchemaRef {
        self.plan.schema().inner().clone()
    }

    fn table_type(&self) -> TableType {
        TableType::Temporary
    }

    async fn scan(
        &self,
        _: &dyn Session,
        _: Option<&Vec<usize>>,
        _: &[Expr],
        _: Option<usize>,
    ) -> EngineResult<Arc<dyn ExecutionPlan>> {
        // A batch without columns loses its length on the way.
        let plan = match self.schema().fields().is_empty() {
            true => LogicalPlanBuilder::from(self.plan.clone()).project([lit(true)])?.build()?,
            false => self.plan.clone(),
        };

        let state = &self.client.state;
        let plan = state.query_planner().create_physical_plan(&plan, state).await?;
        Ok(Arc::new(ClusterExec {
            client: self.client.clone(),
            plan,
            properties: Arc::new(unordered(self.schema(), 1)),
        }))
    }
}

/// Its plan is no input, since the rules for this process must not change it.
#[derive(Debug)]
pub(crate) struct ClusterExec {
    client: Arc<Client>,
    pub plan: Arc<dyn ExecutionPlan>,
    properties: Arc<PlanProperties>,
}

impl DisplayAs for ClusterExec {
    fn fmt_as(&self, _: DisplayFormatType, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "ClusterExec: {}", self.client.url)
    }
}

impl ExecutionPlan for ClusterExec {
    fn name(&self) -> &str {
        "ClusterExec"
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

    /// A plan that loses an executor has given no rows yet, so it is sent once more.
    fn execute(&self, _: usize, _: Arc<TaskContext>) -> EngineResult<SendableRecordBatchStream> {
        let (client, plan, schema) = (self.client.clone(), self.plan.clone(), self.schema());
        let url = client.url.clone();
        let submitting = async move {
            match client.submit(plan.clone()).await {
                Err(error) if is_loss(&error.to_string()) => client.submit(plan).await,
                outcome => outcome,
            }
        };

        let batches = futures::stream::once(submitting).try_flatten().map(move |batch| {
            let batch = batch.map_err(|error| reported(&error, &url))?;
            let options = RecordBatchOptions::new().with_row_count(Some(batch.num_rows()));
            Ok(RecordBatch::try_new_with_options(
                schema.clone(),
                batch.columns()[..schema.fields().len()].to_vec(),
                &options,
            )?)
        });
        Ok(Box::pin(RecordBatchStreamAdapter::new(self.schema(), batches)))
    }
}

/// An executor's error comes as text. That of a query's own fault gets its class and its words back.
fn reported(error: &DataFusionError, url: &str) -> DataFusionError {
    static OWN: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#"class: (\w+),.*?message: \\*"(.*?)\\*", "#).expect("the pattern is valid")
    });
    use ErrorClass::{ArgumentError, ArithmeticError, DataError, LimitExceeded, TypeError};

    let text = error.strip_backtrace();
    let own = OWN.captures(&text).and_then(|parts| {
        let class = [ArgumentError, ArithmeticError, DataError, LimitExceeded, TypeError]
            .into_iter()
            .find(|it| it.to_string() == parts[1])?;
        Some(Error::new(class, "Cluster", &parts[2]))
    });
    own.unwrap_or_else(|| {
        let error = failure(format!("the cluster at {url} has not finished the query: {text}"));
        error.with_help("see that its scheduler and at least one executor are running")
    })
    .into()
}
