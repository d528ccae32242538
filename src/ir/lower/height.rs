//! Keeps a plan about as tall as its tree, which the parser has limited. Cloning, comparing and
//! dropping a plan recurse, and what the IR must spell out takes several levels for one.

use super::{Lowered, Lowering, unsupported};
use crate::Span;
use crate::ast::{BinaryOperator, Expr, PredicateKind, Query, SetOperator};
use crate::bind::address;
use crate::feature::Feature;

const MAX_SPELLED_OUT_DEPTH: usize = 64;

impl Lowering<'_> {
    /// Lowers one level of the tree, which stands for so many `levels` that are spelled out.
    pub(super) fn one_level<T>(
        &mut self,
        levels: usize,
        span: Span,
        lower: impl FnOnce(&mut Self) -> Lowered<T>,
    ) -> Lowered<T> {
        self.spelled_out_depth += levels;
        if self.spelled_out_depth > MAX_SPELLED_OUT_DEPTH {
            return unsupported(span, "this, nested so deeply");
        }
        let result = crate::stack::with_room(|| lower(self));
        self.spelled_out_depth -= levels;
        result
    }

    /// Each checked division in a run goes around those before it.
    pub(super) fn levels_spelled_out(&self, expr: &Expr) -> usize {
        let steps = if let Expr::Binary(run) = expr { &run.rest[..] } else { &[] };
        let divisions =
            steps.iter().filter(|step| self.checks_divisor(step.operator, &step.operand));
        divisions.count() + usize::from(self.spells_out_expr(expr))
    }

    fn spells_out_expr(&self, expr: &Expr) -> bool {
        let is_two_valued = self.has(Feature::TwoValuedLogic);
        match expr {
            Expr::AllReduce(_) | Expr::Interpolation(_) => true,
            Expr::Let(local) => local.items.len() > 1,
            Expr::Test(test) => matches!(
                test.predicate.kind,
                PredicateKind::Normalized(_) | PredicateKind::Between(_)
            ),
            Expr::Call(call) => {
                let (notes, call) = (&self.bound.notes, address(&**call));
                let differs = notes.functions.get(&call).is_some_and(|known| {
                    self.differs_for_numbers(&known.name) || self.differs_for_text(&known.name)
                });
                is_two_valued || differs || notes.along_paths.contains_key(&call)
            }
            Expr::Comparison(_) => is_two_valued,
            Expr::Binary(run) if self.list_that_may_hold_null(run).is_some() => true,
            Expr::Binary(run) => {
                is_two_valued && run.rest.iter().any(|step| step.operator == BinaryOperator::In)
            }
            _ => false,
        }
    }
}

pub(super) fn spells_out_query(query: &Query) -> bool {
    match query {
        Query::Composite(composite) => {
            composite.rest.iter().any(|operation| operation.operator == SetOperator::Otherwise)
        }
        other => matches!(other, Query::Defined(_)),
    }
}
