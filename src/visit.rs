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
//! A later release may add methods, each with a default.

use std::ops::ControlFlow;

use crate::ast::*;

include!(concat!(env!("OUT_DIR"), "/visit.rs"));
