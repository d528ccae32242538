//! DataFusion's physical rules, without what they would do wrong to a graph query.

use std::sync::Arc;

use datafusion::common::Result;
use datafusion::common::tree_node::{Transformed, TreeNode, TreeNodeRecursion};
use datafusion::config::ConfigOptions;
use datafusion::physical_expr_common::physical_expr::is_volatile;
use datafusion::physical_optimizer::PhysicalOptimizerRule;
use datafusion::physical_optimizer::aggregate_statistics::AggregateStatistics;
use datafusion::physical_optimizer::filter_pushdown::FilterPushdown;
use datafusion::physical_optimizer::projection_pushdown::ProjectionPushdown;
use datafusion::physical_plan::ExecutionPlan;
use datafusion::physical_plan::projection::ProjectionExec;

type Rule = Arc<dyn PhysicalOptimizerRule + Send + Sync>;

pub(crate) fn tamed(rules: &[Rule]) -> Vec<Rule> {
    let (filters, projections) = (FilterPushdown::new(), ProjectionPushdown::new());
    let tame = |rule: &Rule| match rule.name() {
        // It answers from statistics, which take a column of nulls for one with a value.
        name if name == AggregateStatistics::new().name() => None,
        name if name == filters.name() || name == projections.name() => {
            Some(Arc::new(BelowVolatile(rule.clone())) as Rule)
        }
        _ => Some(rule.clone()),
    };
    rules.iter().filter_map(tame).collect()
}

/// Keeps a rule away from volatile columns. The pushdowns would compute one before the filter that
/// guards it, or twice.
#[derive(Debug)]
struct BelowVolatile(Rule);

impl PhysicalOptimizerRule for BelowVolatile {
    fn optimize(
        &self,
        plan: Arc<dyn ExecutionPlan>,
        config: &ConfigOptions,
    ) -> Result<Arc<dyn ExecutionPlan>> {
        let rewritten =
            plan.transform_down(|node| match node.exists(|it| Ok(computes_volatile(it)))? {
                true => Ok(Transformed::no(node)),
                false => Ok(Transformed::new(
                    self.0.optimize(node, config)?,
                    true,
                    TreeNodeRecursion::Jump,
                )),
            });
        Ok(rewritten?.data)
    }

    fn name(&self) -> &str {
        self.0.name()
    }

    fn schema_check(&self) -> bool {
        self.0.schema_check()
    }
}

fn computes_volatile(node: &Arc<dyn ExecutionPlan>) -> bool {
    let projection = node.downcast_ref::<ProjectionExec>();
    projection
        .is_some_and(|projection| projection.expr().iter().any(|column| is_volatile(&column.expr)))
}
