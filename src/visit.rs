//! Walks a tree, to read it or to edit it.
//!
//! Override the methods for the nodes that you care about. To go on into a node's parts, call the
//! `walk_*` function of the same name; to stop, return [`ControlFlow::Break`].
//!
//! ```
//! use std::ops::ControlFlow;
//!
//! use graphpeg::ast::Parameter;
//! use graphpeg::visit::Visit;
//!
//! struct FirstParameter;
//!
//! impl<'ast> Visit<'ast> for FirstParameter {
//!     type Break = &'ast str;
//!
//!     fn visit_parameter(&mut self, node: &'ast Parameter) -> ControlFlow<&'ast str> {
//!         ControlFlow::Break(&node.name)
//!     }
//! }
//!
//! let statement = graphpeg::parse("RETURN [1, $a, $b]", graphpeg::Dialect::Cypher)?;
//! assert_eq!(FirstParameter.visit_statement(&statement), ControlFlow::Break("a"));
//! # Ok::<(), graphpeg::ParseError>(())
//! ```
//!
//! [`VisitMut`] edits. A visit that never stops early has `Infallible` as its `Break`:
//!
//! ```
//! use std::convert::Infallible;
//! use std::ops::ControlFlow;
//!
//! use graphpeg::ast::Expr;
//! use graphpeg::visit::{self, VisitMut};
//!
//! struct HideLiterals;
//!
//! impl VisitMut for HideLiterals {
//!     type Break = Infallible;
//!
//!     fn visit_expr_mut(&mut self, expr: &mut Expr) -> ControlFlow<Infallible> {
//!         if let Expr::Literal(_) = expr {
//!             *expr = Expr::parameter("hidden");
//!         }
//!         visit::walk_expr_mut(self, expr)
//!     }
//! }
//!
//! let mut statement = graphpeg::parse("RETURN f('secret')", graphpeg::Dialect::Cypher)?;
//! let ControlFlow::Continue(()) = HideLiterals.visit_statement_mut(&mut statement);
//! assert_eq!(statement.to_string(), "RETURN f($hidden)");
//! # Ok::<(), graphpeg::ParseError>(())
//! ```
//!
//! Parts are visited in the order of their fields. `visit_name` sees variables, labels and keys alike.
//! A later release may add methods, each with a default.

use std::ops::ControlFlow;

use crate::ast::*;

include!(concat!(env!("OUT_DIR"), "/visit.rs"));
