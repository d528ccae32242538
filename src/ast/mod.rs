//! The typed tree. Every language parses into these nodes.
//!
//! A [`Statement`] has a [`StatementKind`], most often a [`Query`]. That is a list of [`Clause`]s,
//! which hold [`PathPattern`]s and [`Expr`]s.
//!
//! - A node is a struct with public fields and a [`Span`], or an enum. Both can grow, so match with
//!   a `_` arm and build with `new`. An enum has `span()` if each of its variants has a span.
//! - Names and literals are decoded. Parentheses are not nodes: printing puts back those that
//!   are needed.
//! - A run of operators of one rank, a path and a chain of `UNION`s are lists, not deep trees.
//! - `==` compares spans too. [`Statement::same_tree`] and [`Expr::same_tree`] do not, and
//!   [`Spanless`] makes a key for a set or a map.
//! - [`Statement::nodes_at`] finds the nodes at an offset.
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
//!
//! `new` takes the parts that a node must have. Printing quotes and escapes, but does not check that
//! a tree you built is valid.
//!
//! ```
//! use graphpeg::Dialect;
//! use graphpeg::ast::{Expr, LinearQuery, Projection, ProjectionItem, Query, Return, Statement};
//!
//! let mut columns = Projection::new();
//! columns.items.push(ProjectionItem::new(Expr::variable("n").property("first name")));
//! let query = Query::from(LinearQuery::new([Return::new(columns).into()]));
//! assert_eq!(Statement::new(Dialect::Cypher, query).to_string(), "RETURN n.`first name`");
//! ```
//!
//! # Where to look
//!
//! | Text | Node |
//! |---|---|
//! | `RETURN *` | [`Projection::star`]; a later `*` is an [`Expr::Wildcard`] |
//! | `count(*)`, `trim(a FROM b)` | a variant of [`Expr`] each, not a [`FunctionCall`] |
//! | `SHOW INDEXES` | [`Clause::Show`] |
//! | `DROP INDEX i` | [`StatementKind::Command`]; among GQL's other clauses, [`Clause::Command`] |
//! | a query in a GQL transaction | under [`StatementKind::Program`] |
//! | `CYPHER 5 ...` | [`Statement::dialect`] is that version, whichever the parser had |

#[macro_use]
mod macros;

#[cfg(feature = "serde")]
mod absent;
mod admin;
mod argument;
mod call;
mod catalog;
mod clause;
mod command;
mod definition;
mod expr;
mod file;
mod function;
mod graph_type;
mod hint;
pub mod kuzu;
mod label;
mod literal;
pub mod memgraph;
mod name;
pub mod neumann;
mod node_ref;
mod operator;
pub(crate) mod outline;
mod pattern;
mod privilege;
mod projection;
mod query;
mod reflect;
mod same_tree;
mod schema;
mod security;
mod session;
mod setting;
mod shell;
mod show;
mod simplified;
mod spanless;
pub mod spanner;
#[cfg(feature = "serde")]
mod stored;
mod text;
mod traversal;
mod typed_text;
mod types;

pub use admin::*;
pub use argument::*;
pub use call::*;
pub use catalog::*;
pub use clause::*;
pub use command::*;
pub use definition::*;
pub use expr::*;
pub use file::*;
pub use function::*;
pub use graph_type::*;
pub use hint::*;
pub use label::*;
pub use literal::*;
pub use name::*;
pub use node_ref::NodeRef;
pub use operator::*;
pub use pattern::*;
pub use privilege::*;
pub use projection::*;
pub use query::*;
pub use schema::*;
pub use security::*;
pub use session::*;
pub use setting::*;
pub use shell::*;
pub use show::*;
pub use simplified::*;
pub use spanless::Spanless;
#[cfg(feature = "serde")]
pub use stored::{from_json, to_json};
pub use text::Text;
pub use traversal::*;
pub use types::*;

#[cfg(feature = "serde")]
use absent::is_absent;
pub(crate) use kuzu::*;
pub(crate) use macros::Words;
pub(crate) use memgraph::*;
pub(crate) use neumann::*;
use reflect::Field as ViewField;
pub(crate) use reflect::{Reflect, View};
use same_tree::SameTree;
pub(crate) use spanner::*;
pub(crate) use typed_text::TypedText;

use crate::{Dialect, Span};

/// A list that the grammar never leaves empty. Keep it so when you edit a tree.
pub type OneOrMore<T> = Vec<T>;

include!(concat!(env!("OUT_DIR"), "/nodes.rs"));
