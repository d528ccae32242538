//! The edits that go with the binder's faults. A statement without its text gets none.

use crate::ast::{Direction, EdgePattern, Expr, Statement};
use crate::words::is_word_char;
use crate::{Dialect, Edit, Fix, Span};

/// A label, a type or a key as a query must write it.
pub(crate) fn spelled_key(name: &str, dialect: Dialect) -> String {
    let lookup = Expr::variable("n").property(name).to_string_in(dialect);
    lookup.split_once('.').map_or(name, |(_, key)| key).to_owned()
}

/// The same for a variable.
pub(crate) fn spelled_variable(name: &str, dialect: Dialect) -> String {
    Expr::variable(name).to_string_in(dialect)
}

/// Nothing for a name that stands in a string, as in `n['name']`.
pub(super) fn respelling(statement: &Statement, name: Span, spelling: &str) -> Option<Fix> {
    let is_name = statement.typed_text.at(name)?.starts_with(|c| c == '`' || is_word_char(c));
    is_name.then(|| Fix::respelling(name, spelling))
}

/// Moves the arrowhead to the other end.
pub(super) fn turning(statement: &Statement, edge: &EdgePattern) -> Option<Fix> {
    let (typed, Span { start, end }) = (statement.typed_text.at(edge.span)?, edge.span);
    let width = |head: char| head.len_utf8() as u32;

    let edits = match edge.direction {
        Direction::Right => {
            let head = Span::new(end - width(typed.chars().next_back()?), end);
            [Edit::insert(start, "<"), Edit::delete(head)]
        }
        Direction::Left => {
            let head = Span::new(start, start + width(typed.chars().next()?));
            [Edit::delete(head), Edit::insert(end, ">")]
        }
        _ => return None,
    };
    Some(Fix::certain("turn the relationship round", edits))
}
