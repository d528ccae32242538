//! What a call may take besides values.

use super::name::variable;
use super::pieces::{after, joined, piece, then_keyword};
use super::{Print, Printer};
use crate::ast::{AggregateModifiers, Extreme, Lambda, Name};

print_as! {
    AggregateModifiers => |rest| [then_keyword(rest.nulls), after(" HAVING ", &rest.having), after(" ", &rest.paging)];
    Extreme => |extreme| [if extreme.greatest { "MAX " } else { "MIN " }, extreme.value];
}

impl Print for Lambda {
    fn print(&self, p: &mut Printer) {
        match &self.parameters[..] {
            [only] => put!(p, variable(only)),
            several => put!(p, "(", variables(several), ")"),
        }
        put!(p, " -> ", self.body);
    }
}

pub(super) fn variables(names: &[Name]) -> impl Print {
    piece(move |p| put!(p, joined(names.iter().map(variable), ", ")))
}
