//! An operator in a logical plan.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use async_trait::async_trait;
use datafusion::arrow::datatypes::{FieldRef, Schema};
use datafusion::catalog::Session;
use datafusion::common::{DFSchema, DFSchemaRef, Result};
use datafusion::execution::context::QueryPlanner;
use datafusion::logical_expr::physical_planning_context::PhysicalPlanningContext;
use datafusion::logical_expr::{
    Expr, Extension, LogicalPlan, UserDefinedLogicalNode, UserDefinedLogicalNodeCore,
};
use datafusion::physical_plan::ExecutionPlan;
use datafusion::physical_planner::{DefaultPhysicalPlanner, ExtensionPlanner, PhysicalPlanner};

use super::Operator;
use super::exec::OperatorExec;
use super::index_join::{IndexJoinNode, with_index_joins};
use crate::rule::{Rule, Rules};

/// The operator finds the columns of its inputs by their positions.
pub(crate) fn apply(
    operator: impl Operator + 'static,
    inputs: Vec<LogicalPlan>,
    columns: Vec<FieldRef>,
) -> Result<LogicalPlan> {
    let schema = Arc::new(DFSchema::try_from(Schema::new(columns))?);
    Ok(LogicalPlan::Extension(Extension {
        node: Arc::new(OperatorNode { operator: Arc::new(operator), inputs, schema }),
    }))
}

#[cfg(feature = "ballista")]
pub(crate) fn operator_of(plan: &LogicalPlan) -> Option<&dyn Operator> {
    let LogicalPlan::Extension(extension) = plan else { return None };
    extension.node.as_any().downcast_ref::<OperatorNode>().map(|node| &*node.operator)
}

#[derive(Clone, Debug)]
struct OperatorNode {
    operator: Arc<dyn Operator>,
    inputs: Vec<LogicalPlan>,
    schema: DFSchemaRef,
}

impl OperatorNode {
    fn identity(&self) -> (*const (), &[LogicalPlan]) {
        (Arc::as_ptr(&self.operator).cast(), &self.inputs)
    }
}

impl PartialEq for OperatorNode {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for OperatorNode {}

impl PartialOrd for OperatorNode {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.identity().partial_cmp(&other.identity())
    }
}

impl Hash for OperatorNode {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

impl UserDefinedLogicalNodeCore for OperatorNode {
    fn name(&self) -> &str {
        self.operator.name()
    }

    fn inputs(&self) -> Vec<&LogicalPlan> {
        self.inputs.iter().collect()
    }

    fn schema(&self) -> &DFSchemaRef {
        &self.schema
    }

    fn expressions(&self) -> Vec<Expr> {
        Vec::new()
    }

    fn fmt_for_explain(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {}", self.operator.name(), self.operator)
    }

    fn with_exprs_and_inputs(&self, _: Vec<Expr>, inputs: Vec<LogicalPlan>) -> Result<Self> {
        Ok(Self { operator: self.operator.clone(), inputs, schema: self.schema.clone() })
    }

    /// All of them. Saying so lets DataFusion go on to prune the plans below.
    fn necessary_children_exprs(&self, _: &[usize]) -> Option<Vec<Vec<usize>>> {
        Some(self.inputs.iter().map(|input| (0..input.schema().fields().len()).collect()).collect())
    }
}

#[derive(Debug)]
pub(crate) struct GraphPlanner(pub Rules);

#[async_trait]
impl QueryPlanner for GraphPlanner {
    async fn create_physical_plan(
        &self,
        plan: &LogicalPlan,
        session: &dyn Session,
    ) -> Result<Arc<dyn ExecutionPlan>> {
        let plan = match self.0.has(Rule::IndexJoins) {
            true => with_index_joins(plan.clone(), self.0.has(Rule::Intersection))?,
            false => plan.clone(),
        };
        DefaultPhysicalPlanner::with_extension_planners(vec![Arc::new(Self(self.0))])
            .create_physical_plan(&plan, session)
            .await
    }
}

#[async_trait]
impl ExtensionPlanner for GraphPlanner {
    async fn plan_extension(
        &self,
        _: &dyn PhysicalPlanner,
        node: &dyn UserDefinedLogicalNode,
        _: &[&LogicalPlan],
        inputs: &[Arc<dyn ExecutionPlan>],
        session: &dyn Session,
        _: &PhysicalPlanningContext,
    ) -> Result<Option<Arc<dyn ExecutionPlan>>> {
        if let Some(join) = node.as_any().downcast_ref::<IndexJoinNode>() {
            return join.planned(inputs[0].clone(), session).map(Some);
        }
        let Some(node) = node.as_any().downcast_ref::<OperatorNode>() else { return Ok(None) };
        Ok(Some(Arc::new(OperatorExec::new(
            node.operator.clone(),
            inputs.to_vec(),
            node.schema.inner().clone(),
        ))))
    }
}
