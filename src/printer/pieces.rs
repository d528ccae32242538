//! Pieces that put other pieces together: lists, and what is printed only if it is there.

use super::{Print, Printer};
use crate::Dialect;
use crate::ast::Words;

/// A piece made of code.
struct Code<F>(F);

impl<F: Fn(&mut Printer)> Print for Code<F> {
    fn print(&self, p: &mut Printer) {
        self.0(p);
    }
}

/// For a piece that depends on the dialect or on what has been printed.
pub(super) fn piece(print: impl Fn(&mut Printer)) -> impl Print {
    Code(print)
}

/// The text, or nothing.
pub(super) fn when(condition: bool, text: &'static str) -> &'static str {
    if condition { text } else { "" }
}

/// One spelling for GQL and another for the rest.
pub(super) fn in_gql(gql: impl Print, otherwise: impl Print) -> impl Print {
    piece(move |p| if p.dialect == Dialect::Gql { gql.print(p) } else { otherwise.print(p) })
}

/// How a variant such as `SortDirection::Descending` is written.
pub(super) fn keyword(variant: impl Words) -> &'static str {
    variant.spelling()
}

/// The value with text on each side, if it is there.
pub(super) fn around<T: Print>(
    before: &'static str,
    value: Option<T>,
    after: &'static str,
) -> impl Print {
    value.map(|value| piece(move |p| put!(p, before, value, after)))
}

/// The keyword after a space, if it is there.
pub(super) fn then_keyword<T: Words>(value: Option<T>) -> impl Print {
    around(" ", value.map(keyword), "")
}

/// The keyword and a space, if it is there.
pub(super) fn keyword_then<T: Words>(value: Option<T>) -> impl Print {
    around("", value.map(keyword), " ")
}

/// The value after a keyword, if it is there.
pub(super) fn after<T: Print>(keyword: &'static str, value: &Option<T>) -> impl Print {
    around(keyword, value.as_ref(), "")
}

pub(super) fn joined<T: Print>(
    items: impl IntoIterator<Item = T> + Clone,
    separator: &'static str,
) -> impl Print {
    piece(move |p| {
        for (index, item) in items.clone().into_iter().enumerate() {
            put!(p, when(index > 0, separator), item);
        }
    })
}

pub(super) fn commas<T: Print>(items: &[T]) -> impl Print {
    joined(items, ", ")
}

/// The items after a keyword, if there are any.
pub(super) fn listed<T: Print>(keyword: &'static str, items: &[T]) -> impl Print {
    piece(move |p| put!(p, when(!items.is_empty(), keyword), commas(items)))
}

/// Each item after a space.
pub(super) fn spaced<T: Print>(items: &[T]) -> impl Print {
    piece(move |p| items.iter().for_each(|item| put!(p, " ", item)))
}

/// The items between `opening`, which ends in `(`, and a `)`, if there are any.
pub(super) fn enclosed<T: Print>(opening: &'static str, items: &[T]) -> impl Print {
    piece(move |p| put!(p, listed(opening, items), when(!items.is_empty(), ")")))
}
