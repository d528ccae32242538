//! Label expressions.

use super::operator::parenthesized;
use super::pieces::{joined, piece, when};
use super::{Print, Printer};
use crate::ast::{LabelAnd, LabelExpr};
use crate::{Dialect, stack};

impl Print for LabelExpr {
    fn print(&self, p: &mut Printer) {
        if p.own().labels(self, p) {
            return;
        }

        match self {
            Self::Name(name) => put!(p, name),
            Self::Any(_) => put!(p, "%"),
            Self::Dynamic(label) => {
                put!(p, "$", when(label.any, "any"), parenthesized(&label.value))
            }
            Self::Not(not) => put!(p, "!", under(self, &not.operand)),
            Self::And(all) => put!(p, operands(self, &all.operands, conjunction(all, p.dialect))),
            Self::Or(any) => put!(p, operands(self, &any.operands, "|")),
        }
    }
}

/// GQL has only `&`, and minigdb only `:`.
fn conjunction(all: &LabelAnd, dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Gql | Dialect::Spanner => "&",
        Dialect::Minigdb => ":",
        _ if all.colons => ":",
        _ => "&",
    }
}

fn operands(parent: &LabelExpr, operands: &[LabelExpr], operator: &'static str) -> impl Print {
    joined(operands.iter().map(move |operand| under(parent, operand)), operator)
}

/// In parentheses, unless it binds tighter than its parent.
fn under(parent: &LabelExpr, operand: &LabelExpr) -> impl Print {
    let needs_group = match operand {
        LabelExpr::Or(_) => true,
        LabelExpr::And(_) => !matches!(parent, LabelExpr::Or(_)),
        _ => false,
    };
    piece(move |p| {
        stack::with_room(|| put!(p, when(needs_group, "("), operand, when(needs_group, ")")))
    })
}
