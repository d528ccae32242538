//! The typed tree. Every language parses into these nodes.
//!
//! - A node is a struct with public fields and a [`Span`], or an enum whose variants wrap such
//!   structs. Both can grow, so match with a `_` arm and build with `new`.
//! - Names and literals are decoded. Parentheses are not nodes: printing puts back those that
//!   are needed.
//! - A run of operators of one rank, a path and a chain of `UNION`s are lists, not deep trees.
//!
//! ```
//! use graphpeg::ast::{Clause, Query, StatementKind};
//!
//! let text = "MATCH (n) WHERE n.age > 30 RETURN n";
//! let statement = graphpeg::parse(text, graphpeg::Dialect::Cypher)?;
//! if let StatementKind::Query(Query::Linear(query)) = &statement.kind
//!     && let Clause::Match(clause) = &query.clauses[0]
//!     && let Some(filter) = &clause.filter
//! {
//!     assert_eq!(&text[filter.span().range()], "n.age > 30");
//! }
//! # Ok::<(), graphpeg::ParseError>(())
//! ```

#[macro_use]
mod macros;

mod admin;
mod call;
mod catalog;
mod clause;
mod expr;
mod function;
mod graph_type;
mod hint;
mod name;
pub mod neumann;
pub(crate) mod outline;
mod pattern;
mod privilege;
mod query;
mod same_tree;
mod schema;
mod security;
mod session;
mod shell;
mod show;
mod simplified;
#[cfg(feature = "serde")]
mod stored;
mod text;
mod types;

pub use admin::*;
pub use call::*;
pub use catalog::*;
pub use clause::*;
pub use expr::*;
pub use function::*;
pub use graph_type::*;
pub use hint::*;
pub use name::*;
pub use pattern::*;
pub use privilege::*;
pub use query::*;
pub use schema::*;
pub use security::*;
pub use session::*;
pub use shell::*;
pub use show::*;
pub use simplified::*;
#[cfg(feature = "serde")]
pub use stored::{from_json, to_json};
pub use text::Text;
pub use types::*;

pub(crate) use macros::Words;
pub(crate) use neumann::*;
use outline::{Outline, Outlined};
use same_tree::SameTree;

use crate::{Dialect, Span};

/// A list that the grammar never leaves empty. Keep it so when you edit a tree.
pub type OneOrMore<T> = Vec<T>;

include!(concat!(env!("OUT_DIR"), "/nodes.rs"));
