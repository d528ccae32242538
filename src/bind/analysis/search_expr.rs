//! Looks for a part of an expression.

use std::ops::ControlFlow;

use crate::ast::{BinaryOperator, Expr};
use crate::visit::{self, Visit, skip_commands};

/// The first part that passes the test, or the expression itself. A subquery's parts are its own.
pub(crate) fn find<'ast>(
    expr: &'ast Expr,
    mut test: impl FnMut(&'ast Expr) -> bool,
) -> Option<&'ast Expr> {
    // Not generic, since each visitor has its own copy of every `walk_*` function.
    struct Search<'ast, 't>(&'t mut dyn FnMut(&'ast Expr) -> bool);

    impl<'ast> Visit<'ast> for Search<'ast, '_> {
        type Break = &'ast Expr;

        skip_commands!();

        fn visit_expr(&mut self, expr: &'ast Expr) -> ControlFlow<&'ast Expr> {
            match expr {
                _ if self.0(expr) => ControlFlow::Break(expr),
                Expr::Subquery(_) => ControlFlow::Continue(()),
                _ => visit::walk_expr(self, expr),
            }
        }
    }

    Search(&mut test).visit_expr(expr).break_value()
}

pub(super) fn contains<'ast>(expr: &'ast Expr, test: impl FnMut(&'ast Expr) -> bool) -> bool {
    find(expr, test).is_some()
}

pub(super) fn reads_the_graph(expr: &Expr) -> bool {
    matches!(
        expr,
        Expr::Subquery(_)
            | Expr::Pattern(_)
            | Expr::PatternComprehension(_)
            | Expr::ShortestPath(_)
    )
}

/// The operands of a condition that are joined by the operator, at any depth.
pub(in crate::bind) fn operands(condition: &Expr, operator: BinaryOperator) -> Vec<&Expr> {
    let (mut found, mut pending) = (Vec::new(), vec![condition]);
    while let Some(next) = pending.pop() {
        match next {
            Expr::Binary(run) if run.rest.iter().all(|step| step.operator == operator) => {
                pending.extend(run.rest.iter().rev().map(|step| &step.operand));
                pending.push(&run.first);
            }
            _ => found.push(next),
        }
    }
    found
}
