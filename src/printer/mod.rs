//! Prints a tree as text on one line, with the parentheses, quotes and escapes that it needs.

/// Prints each piece in turn.
macro_rules! put {
    ($printer:expr, $($piece:expr),+ $(,)?) => {{ $(Print::print(&$piece, $printer);)+ }};
}

/// Implements `Print` for each node from the pieces that it is made of.
macro_rules! print_as {
    ($($ty:ty => |$node:ident| [$($piece:expr),+ $(,)?];)*) => {$(
        impl Print for $ty {
            fn print(&self, p: &mut Printer) {
                let $node = self;
                put!(p, $($piece),+);
            }
        }
    )*};
}

/// Implements `Print` for each enum whose variants print themselves.
macro_rules! print_variants {
    ($($ty:ident: $($variant:ident),+;)*) => {$(
        impl Print for $ty {
            fn print(&self, p: &mut Printer) {
                match self {
                    $(Self::$variant(inner) => inner.print(p),)+
                }
            }
        }
    )*};
}

mod admin;
mod call;
mod catalog;
mod clause;
mod command;
mod definition;
mod expr;
mod function;
mod graph_type;
mod hint;
mod label;
mod literal;
mod name;
mod neumann;
mod operator;
mod pattern;
mod privilege;
mod projection;
mod query;
mod schema;
mod security;
mod session;
mod shell;
mod show;
mod simplified;
mod types;

use std::fmt;

use crate::Dialect;
use crate::ast::*;
use crate::feature::Feature;
use crate::words::{is_among, is_word_char, is_word_start};

struct Printer {
    out: String,
    dialect: Dialect,
    /// Whether a bare `|` here could be taken for that of an enclosing comprehension.
    near_bar: bool,
}

trait Print {
    fn print(&self, p: &mut Printer);
}

macro_rules! display_in_cypher {
    ($($ty:ty),*) => {$(
        impl $ty {
            /// The text in this dialect's spelling and quoting. It is not translated: what the
            /// dialect lacks is printed all the same.
            pub fn to_string_in(&self, dialect: Dialect) -> String {
                to_text(self, dialect)
            }
        }

        /// Prints Cypher. A whole [`Statement`] prints in its own dialect.
        impl fmt::Display for $ty {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(&to_text(self, Dialect::Cypher))
            }
        }
    )*};
}

display_in_cypher!(Query, Clause, Expr, PathPattern, LabelExpr, Type);

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&to_text(self, self.dialect))
    }
}

fn to_text(node: &impl Print, dialect: Dialect) -> String {
    let mut printer = Printer { out: String::new(), dialect, near_bar: false };
    node.print(&mut printer);
    printer.out
}

impl Print for str {
    fn print(&self, p: &mut Printer) {
        p.out.push_str(self);
    }
}

impl Print for u64 {
    fn print(&self, p: &mut Printer) {
        p.out.push_str(&self.to_string());
    }
}

impl<T: Print + ?Sized> Print for &T {
    fn print(&self, p: &mut Printer) {
        T::print(self, p);
    }
}

impl<T: Print> Print for Box<T> {
    fn print(&self, p: &mut Printer) {
        T::print(self, p);
    }
}

impl<T: Print> Print for Option<T> {
    fn print(&self, p: &mut Printer) {
        if let Some(inner) = self {
            inner.print(p);
        }
    }
}

/// A piece made of code.
struct Code<F>(F);

impl<F: Fn(&mut Printer)> Print for Code<F> {
    fn print(&self, p: &mut Printer) {
        self.0(p);
    }
}

fn piece(print: impl Fn(&mut Printer)) -> impl Print {
    Code(print)
}

fn when(condition: bool, text: &'static str) -> &'static str {
    if condition { text } else { "" }
}

/// One spelling for GQL and another for the rest.
fn in_gql(gql: impl Print, otherwise: impl Print) -> impl Print {
    piece(move |p| if p.dialect == Dialect::Gql { gql.print(p) } else { otherwise.print(p) })
}

fn word(word: impl Words) -> &'static str {
    word.spelling()
}

/// The value with text on each side, if it is there.
fn around<T: Print>(before: &'static str, value: Option<T>, after: &'static str) -> impl Print {
    value.map(|value| piece(move |p| put!(p, before, value, after)))
}

/// The word after a space, if it is there.
fn then_word<T: Words>(value: Option<T>) -> impl Print {
    around(" ", value.map(word), "")
}

/// The word and a space, if it is there.
fn word_then<T: Words>(value: Option<T>) -> impl Print {
    around("", value.map(word), " ")
}

/// The value after a keyword, if it is there.
fn after<T: Print>(keyword: &'static str, value: &Option<T>) -> impl Print {
    around(keyword, value.as_ref(), "")
}

fn joined<T: Print>(
    items: impl IntoIterator<Item = T> + Clone,
    separator: &'static str,
) -> impl Print {
    piece(move |p| {
        for (index, item) in items.clone().into_iter().enumerate() {
            put!(p, when(index > 0, separator), item);
        }
    })
}

fn commas<T: Print>(items: &[T]) -> impl Print {
    joined(items, ", ")
}

/// The items after a keyword, if there are any.
fn listed<T: Print>(keyword: &'static str, items: &[T]) -> impl Print {
    piece(move |p| put!(p, when(!items.is_empty(), keyword), commas(items)))
}

/// Each item after a space.
fn spaced<T: Print>(items: &[T]) -> impl Print {
    piece(move |p| items.iter().for_each(|item| put!(p, " ", item)))
}
