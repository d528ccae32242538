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

/// For a visitor that has no business in commands. Each visitor gets its own copy of every `walk_*`
/// function that it can reach, and those of commands are most of them.
macro_rules! skip_commands {
    () => {
        fn visit_command(&mut self, _: &$crate::ast::Command) -> ControlFlow<Self::Break> {
            ControlFlow::Continue(())
        }

        fn visit_neumann_command(
            &mut self,
            _: &$crate::ast::NeumannCommand,
        ) -> ControlFlow<Self::Break> {
            ControlFlow::Continue(())
        }
    };
}
pub(crate) use skip_commands;
