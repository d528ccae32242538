//! GQL's simplified paths.

use super::pieces::{joined, keyword, piece, when};
use super::{Print, Printer};
use crate::ast::{Direction, SimplifiedExpr, SimplifiedPath};
use crate::stack;

impl Print for SimplifiedPath {
    fn print(&self, p: &mut Printer) {
        let (left, right) = keyword(self.direction).split_once("[]").unwrap_or_default();
        put!(p, left, "/ ", self.contents, " /", right);
    }
}

/// Higher binds tighter.
fn rank(expr: &SimplifiedExpr) -> u8 {
    match expr {
        SimplifiedExpr::Union(_) | SimplifiedExpr::Multiset(_) => 0,
        SimplifiedExpr::Sequence(_) => 1,
        SimplifiedExpr::And(_) => 2,
        SimplifiedExpr::Quantified(_) | SimplifiedExpr::Optional(_) => 3,
        SimplifiedExpr::Directed(_) => 4,
        SimplifiedExpr::Not(_) => 5,
        SimplifiedExpr::Label(_) => 6,
    }
}

fn under(parent: &SimplifiedExpr, operand: &SimplifiedExpr) -> impl Print {
    let needs_group = rank(operand) <= rank(parent);
    piece(move |p| {
        stack::with_room(|| put!(p, when(needs_group, "("), operand, when(needs_group, ")")))
    })
}

impl Print for SimplifiedExpr {
    fn print(&self, p: &mut Printer) {
        let (parts, separator) = match self {
            Self::Label(label) => return label.print(p),
            Self::Not(not) => return put!(p, "!", under(self, &not.operand)),
            Self::Optional(optional) => return put!(p, under(self, &optional.operand), "?"),
            Self::Quantified(repeated) => {
                return put!(p, under(self, &repeated.operand), repeated.quantifier);
            }
            Self::Directed(directed) => {
                let (before, after) = match directed.direction {
                    Direction::Right => ("", ">"),
                    Direction::Left => ("<", ""),
                    Direction::Any => ("-", ""),
                    Direction::LeftOrRight => ("<", ">"),
                    Direction::Undirected => ("~", ""),
                    Direction::LeftOrUndirected => ("<~", ""),
                    Direction::UndirectedOrRight => ("~", ">"),
                };
                return put!(p, before, under(self, &directed.operand), after);
            }
            Self::And(parts) => (parts, " & "),
            Self::Sequence(parts) => (parts, " "),
            Self::Union(parts) => (parts, " | "),
            Self::Multiset(parts) => (parts, " |+| "),
        };
        put!(p, joined(parts.operands.iter().map(|part| under(self, part)), separator));
    }
}
