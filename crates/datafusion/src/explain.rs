//! Shows the stages of a query.

use std::fmt::Write;

use datafusion::logical_expr::LogicalPlan;
use datafusion::physical_plan::{ExecutionPlan, displayable};
use graphpeg::ast::{self, Statement};
use graphpeg::bind::Bound;
use graphpeg::ir::GraphPlan;
use serde_json::{Value as Json, json};

use crate::execution::Planned;

/// A form that a query takes on its way to rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// The tree.
    Ast,
    /// The variables, names and columns that the binder has found.
    Bound,
    /// The Graph IR.
    Ir,
    /// DataFusion's logical plans, optimized.
    Logical,
    /// DataFusion's physical plans.
    Physical,
}

/// How a stage is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Indented text.
    Text,
    /// One line of JSON.
    Json,
}

pub(crate) fn ast(statement: &Statement, format: Format) -> String {
    match format {
        Format::Text => statement.to_tree_string(),
        Format::Json => ast::to_json(std::slice::from_ref(statement)),
    }
}

pub(crate) fn bound(bound: &Bound<'_>, format: Format) -> String {
    if format == Format::Text { bound.to_tree_string() } else { bound.to_json() }
}

pub(crate) fn ir(plan: &GraphPlan, format: Format) -> String {
    if format == Format::Text { plan.to_tree_string() } else { plan.to_json() }
}

/// A node of either kind of plan.
struct Node {
    line: String,
    /// If it has run: its rows, and its milliseconds.
    measured: Option<(usize, f64)>,
    inputs: Vec<Node>,
}

impl Node {
    fn logical(plan: &LogicalPlan) -> Self {
        Self {
            line: plan.display().to_string(),
            measured: None,
            inputs: plan.inputs().into_iter().map(Self::logical).collect(),
        }
    }

    fn physical(plan: &dyn ExecutionPlan, has_run: bool) -> Self {
        let inputs = plan.children().into_iter();
        #[cfg(feature = "ballista")]
        let inputs = inputs
            .chain(plan.downcast_ref::<crate::cluster::ClusterExec>().map(|remote| &remote.plan));

        let metrics = plan.metrics().filter(|_| has_run);
        Self {
            line: displayable(plan).one_line().to_string().trim_end().to_owned(),
            measured: metrics.and_then(|it| {
                Some((it.output_rows()?, it.elapsed_compute().unwrap_or(0) as f64 / 1e6))
            }),
            inputs: inputs.map(|input| Self::physical(&**input, has_run)).collect(),
        }
    }

    fn write(&self, depth: usize, text: &mut String) {
        let measured = self
            .measured
            .map(|(rows, ms)| format!(" [rows: {rows}, ms: {ms:.3}]"))
            .unwrap_or_default();
        let _ =
            writeln!(text, "{}{}{measured}", "  ".repeat(depth), self.line.replace('\n', r"\n"));
        self.inputs.iter().for_each(|input| input.write(depth + 1, text));
    }

    fn json(&self) -> Json {
        let mut object = json!({"operator": self.line, "inputs": Vec::from_iter(self.inputs.iter().map(Self::json))});
        if let Some((rows, ms)) = self.measured {
            (object["rows"], object["ms"]) = (rows.into(), ms.into());
        }
        object
    }
}

/// Without a stage, the logical plans and then the physical ones.
pub(crate) fn plans(plans: &[Planned], stage: Option<Stage>, format: Format) -> String {
    let logical = || shown(plans, format, |plan| Node::logical(&plan.logical));
    let physical = || shown(plans, format, |plan| Node::physical(&*plan.physical, false));
    match stage {
        Some(Stage::Logical) => logical(),
        Some(_) => physical(),
        None => format!("Logical plan\n{}\nPhysical plan\n{}", logical(), physical()),
    }
}

pub(crate) fn profile(plans: &[Planned], format: Format) -> String {
    shown(plans, format, |plan| Node::physical(&*plan.physical, true))
}

/// A plan that is alone needs no name.
fn shown(plans: &[Planned], format: Format, root: impl Fn(&Planned) -> Node) -> String {
    if format == Format::Json {
        let plans = plans.iter().map(|plan| json!({"name": plan.name, "plan": root(plan).json()}));
        return json!({"plans": Vec::from_iter(plans)}).to_string();
    }

    let mut text = String::new();
    for plan in plans {
        if plans.len() > 1 {
            let _ = writeln!(text, "{}:", plan.name);
        }
        root(plan).write(usize::from(plans.len() > 1), &mut text);
    }
    text
}
