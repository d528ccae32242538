//! Prints a tree as text on one line, with the parentheses, quotes and escapes that it needs.
//!
//! A *piece* is anything that implements `Print`: a string, a node, an `Option` of one, or what the
//! functions in `pieces` return. Most nodes are one row of pieces:
//!
//! ```text
//! With => |clause| ["WITH ", clause.projection, after(" WHERE ", &clause.filter)];
//! ```
//!
//! A piece that may be absent brings its own spaces, so that nothing is left over without it.

/// Prints each piece in turn.
macro_rules! put {
    ($printer:expr, $($piece:expr),+ $(,)?) => {{ $($crate::printer::Print::print(&$piece, $printer);)+ }};
}

/// Implements `Print` for each node from the pieces that it is made of.
macro_rules! print_as {
    ($($ty:ty => |$node:ident| [$($piece:expr),+ $(,)?];)*) => {$(
        impl $crate::printer::Print for $ty {
            fn print(&self, p: &mut $crate::printer::Printer) {
                let $node = self;
                put!(p, $($piece),+);
            }
        }
    )*};
}

/// Implements `Print` for each enum whose variants print themselves.
macro_rules! print_variants {
    ($($ty:ident: $($variant:ident),+;)*) => {$(
        impl $crate::printer::Print for $ty {
            fn print(&self, p: &mut $crate::printer::Printer) {
                match self {
                    $(Self::$variant(inner) => inner.print(p),)+
                }
            }
        }
    )*};
}

mod admin;
mod argument;
mod built_in;
mod call;
mod catalog;
mod clause;
mod command;
mod definition;
mod expr;
mod falkordb;
mod file;
mod function;
mod graph_type;
mod hint;
mod kuzu;
mod label;
mod literal;
mod memgraph;
mod modifiers;
mod name;
mod neumann;
mod operator;
mod pattern;
mod pieces;
mod privilege;
mod projection;
mod query;
mod schema;
mod security;
mod session;
mod setting;
mod shell;
mod show;
mod simplified;
mod spanner;
mod spelling;
mod types;

use std::fmt;

use crate::Dialect;
use crate::ast::{Clause, Expr, LabelExpr, PathPattern, Query, Statement, Type};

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
