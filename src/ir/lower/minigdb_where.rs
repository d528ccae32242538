//! minigdb's WHERE drops a row for which any of its arithmetic fails, as that on null does.

use std::convert::Infallible;
use std::ops::ControlFlow;

use super::build::{and, call, is_a, is_null, not};
use super::{Lowered, Lowering};
use crate::ast::{self, BinaryOperator, TypeName, UnaryOperator};
use crate::bind::{Bound, address};
use crate::feature::Feature;
use crate::ir::{Expr, Step};
use crate::visit::{self, Visit, skip_commands};

impl Lowering<'_> {
    /// The tests that a row must pass before its condition is computed. AND and OR compute both
    /// sides in minigdb, so it makes no difference where in the condition the arithmetic is.
    pub(super) fn arithmetic_guards(
        &mut self,
        condition: Option<&ast::Expr>,
    ) -> Lowered<Vec<Expr>> {
        let Some(condition) = condition.filter(|_| self.has(Feature::ErrorIsFalse)) else {
            return Ok(Vec::new());
        };
        let mut search = Arithmetic { bound: self.bound, is_operand: false, found: Vec::new() };
        let ControlFlow::Continue(()) = search.visit_expr(condition);

        let guard = |written| {
            let value = self.expr(written)?;
            Ok(call("false_on_error", [self.shared(value, |_, value| is_number(value))]))
        };
        search.found.into_iter().map(guard).collect()
    }
}

fn is_number(value: Expr) -> Expr {
    let first = Box::new(is_a(value.clone(), TypeName::Integer));
    let or_float =
        Step { operator: BinaryOperator::Or, operand: is_a(value.clone(), TypeName::Float) };
    and(not(is_null(value)), Expr::Binary { first, rest: vec![or_float] })
}

/// Finds each whole piece of arithmetic that is sure to be computed.
struct Arithmetic<'b, 'ast> {
    bound: &'b Bound<'b>,
    /// Whether the parent is arithmetic, which gives no number unless its operands do.
    is_operand: bool,
    found: Vec<&'ast ast::Expr>,
}

impl<'ast> Visit<'ast> for Arithmetic<'_, 'ast> {
    type Break = Infallible;

    skip_commands!();

    fn visit_expr(&mut self, expr: &'ast ast::Expr) -> ControlFlow<Infallible> {
        let is_own = is_arithmetic(expr);
        let was_operand = std::mem::replace(&mut self.is_operand, is_own);
        self.found.extend((is_own && !was_operand).then_some(expr));

        let ControlFlow::Continue(()) = match expr {
            // It stands for a column, and its own variables may be gone.
            _ if self.bound.notes.projected.contains_key(&address(expr)) => {
                ControlFlow::Continue(())
            }
            ast::Expr::Call(call) if call.name.dotted().eq_ignore_ascii_case("coalesce") => {
                call.arguments.iter().take(1).try_for_each(|first| self.visit_expr(first))
            }
            _ => visit::walk_expr(self, expr),
        };
        self.is_operand = was_operand;
        ControlFlow::Continue(())
    }
}

fn is_arithmetic(expr: &ast::Expr) -> bool {
    use BinaryOperator::{Add, Divide, Modulo, Multiply, Subtract};
    match expr {
        ast::Expr::Unary(unary) => unary.operator == UnaryOperator::Minus,
        ast::Expr::Binary(run) => run
            .rest
            .iter()
            .all(|step| matches!(step.operator, Add | Subtract | Multiply | Divide | Modulo)),
        _ => false,
    }
}
