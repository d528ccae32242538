//! What can still be used once rows are merged by DISTINCT or an aggregate.

use std::convert::Infallible;
use std::mem::discriminant;
use std::ops::ControlFlow;

use super::frame::{FrameKind, Grouping};
use super::scope::Found;
use super::{Analysis, Fault};
use crate::ast::{Binary, Expr, FunctionCall, Name, Text};
use crate::bind::VarId;
use crate::feature::Feature;
use crate::stack::with_room_for_a_tree;
use crate::visit::{self, VisitMut};

/// Each length of a run that is tried costs as much as the run.
const MAX_PROJECTED_STEPS: usize = 8;

impl Analysis<'_, '_> {
    /// A use of an input variable, outside any aggregate, after the rows were merged.
    pub(super) fn through_grouping(
        &mut self,
        name: &Name,
        id: VarId,
        grouping: &Grouping,
        is_across_subquery: bool,
    ) -> VarId {
        // Neo4j does not look into a subquery for a key that was renamed.
        let may_be_renamed = !(is_across_subquery && grouping.is_in_tail && self.is_neo4j());
        if let Some(&column) = grouping.variables.get(&id).filter(|_| may_be_renamed) {
            if column != id {
                self.note_indirect_use(name.span, id);
            }
            return column;
        }

        let is_implicit_key = !grouping.is_in_tail && self.has(Feature::ImplicitGrouping);
        if grouping.is_explicit
            || is_implicit_key
            || self.has(Feature::FirstRowOfGroup)
            || (grouping.is_in_tail && !self.dialect.is_cypher())
        {
            self.doubt(name.span, "a variable that is not a grouping key");
        } else if !grouping.is_in_tail || (grouping.is_beside_aggregate && grouping.has_keys) {
            self.report(
                Fault::AmbiguousAggregationExpression,
                name.span,
                format!("`{name}` stands beside an aggregate, but is not a grouping key"),
            )
            .help("make it a column of its own, here or in an earlier WITH");
        } else {
            self.report(
                Fault::UndefinedVariable,
                name.span,
                format!("`{name}` is not defined after DISTINCT or an aggregate"),
            )
            .help("make it a column, or use one of the columns");
        }
        id
    }

    /// How many steps at the start of a run a column already holds, as `a + b` in `a + b + 1`,
    /// and that column.
    pub(super) fn projected_steps(&self, run: &Binary) -> Option<(usize, VarId)> {
        let FrameKind::Grouped(grouping) = &self.frame.kind else { return None };
        let held = |steps: usize| {
            let start = with_room_for_a_tree(|| {
                fingerprint(&Binary::new(run.first.clone(), run.rest[..steps].to_vec()).into())
            });
            grouping.expressions.get(&start).map(|&column| (steps, column))
        };
        let may_be_held = grouping.is_in_tail && self.takes_any_key(grouping);
        (1..run.rest.len().min(MAX_PROJECTED_STEPS)).rev().filter(|_| may_be_held).find_map(held)
    }

    /// The column that already holds the value of an expression, where rows were merged.
    pub(super) fn projected(&self, expr: &Expr) -> Option<VarId> {
        let root = std::iter::successors(Some(expr), |expr| {
            if let Expr::Property(property) = expr { Some(&property.base) } else { None }
        })
        .last()?;

        let grouping = match (root, &self.frame.kind) {
            (Expr::Variable(name), _) => match self.find(name.as_str())? {
                Found { is_across_subquery: true, .. } if self.is_neo4j() => return None,
                Found { cover: Some(FrameKind::Grouped(grouping)), .. } => grouping,
                _ => return None,
            },
            (Expr::Subquery(_), _) if self.is_neo4j() => return None,
            (_, FrameKind::Grouped(grouping)) => grouping.clone(),
            _ => return None,
        };

        let is_simple = match self.is_neo4j() {
            true => is_simple_key(expr),
            false => matches!(root, Expr::Variable(_)),
        };
        let may_match = grouping.kinds.contains(&discriminant(expr))
            && (is_simple
                || self.takes_any_key(&grouping)
                || (grouping.is_in_tail && self.has_aggregate(expr)));
        may_match.then(|| grouping.expressions.get(&fingerprint(expr)).copied())?
    }

    /// Whether any column's expression is recognised here, or only a variable or its property.
    fn takes_any_key(&self, grouping: &Grouping) -> bool {
        !self.has(Feature::KnownRules)
            || (grouping.is_in_tail && (self.is_neo4j() || !grouping.is_beside_aggregate))
    }
}

/// A variable, or a property of one.
pub(crate) fn is_simple_key(expr: &Expr) -> bool {
    match expr {
        Expr::Property(property) => matches!(property.base, Expr::Variable(_)),
        _ => matches!(expr, Expr::Variable(_)),
    }
}

impl Grouping {
    pub fn add(&mut self, value: &Expr, variable: Option<VarId>, column: VarId) {
        if let Some(variable) = variable {
            self.variables.entry(variable).or_insert(column);
        } else {
            self.kinds.insert(discriminant(value));
            self.expressions.entry(fingerprint(value)).or_insert(column);
        }
    }
}

/// The same for two expressions that differ at most in the case of their functions' names.
pub(super) fn fingerprint(expr: &Expr) -> String {
    struct LowerCase;
    impl VisitMut for LowerCase {
        type Break = Infallible;

        fn visit_function_call_mut(&mut self, call: &mut FunctionCall) -> ControlFlow<Infallible> {
            call.name.name.text = Text::lower_case(&call.name.name.text);
            visit::walk_function_call_mut(self, call)
        }
    }

    with_room_for_a_tree(|| {
        let mut expr = expr.clone();
        let ControlFlow::Continue(()) = LowerCase.visit_expr_mut(&mut expr);
        expr.to_string()
    })
}
