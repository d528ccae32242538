//! Keeps a plan about as tall as its tree, which the parser has limited. Cloning, comparing and
//! dropping a plan recurse, and what the IR must spell out takes several levels for one.

use super::{Lowered, Lowering, unsupported};
use crate::Span;
use crate::ast::{BinaryOperator, Expr, PredicateKind, Query, SetOperator};
use crate::bind::address;
use crate::feature::Feature;

const MAX_SPELLED_OUT_DEPTH: usize = 64;

impl Lowering<'_> {
    /// Lowers one level of the tree.
    pub(super) fn one_level<T>(
        &mut self,
        is_spelled_out: bool,
        span: Span,
        lower: impl FnOnce(&mut Self) -> Lowered<T>,
    ) -> Lowered<T> {
        self.spelled_out_depth += usize::from(is_spelled_out);
        if self.spelled_out_depth > MAX_SPELLED_OUT_DEPTH {
            return unsupported(span, "this, nested so deeply");
        }
        let result = crate::stack::with_room(|| lower(self));
        self.spelled_out_depth -= usize::from(is_spelled_out);
        result
    }

    pub(super) fn spells_out_expr(&self, expr: &Expr) -> bool {
        let is_two_valued = self.has(Feature::TwoValuedLogic);
        match expr {
            Expr::AllReduce(_) | Expr::Interpolation(_) => true,
            Expr::Let(local) => local.items.len() > 1,
            Expr::Test(test) => matches!(test.predicate.kind, PredicateKind::Normalized(_)),
            Expr::Call(call) => {
                is_two_valued || self.bound.notes.along_paths.contains_key(&address(&**call))
            }
            Expr::Comparison(_) => is_two_valued,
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
