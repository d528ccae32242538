//! Builds the tree from pairs: one function for each rule, whichever language it is from.
//!
//! A function reads its pair's parts in the order of its rule, and takes what is there:
//!
//! ```text
//! unwind_clause = { kw_unwind ~ expression ~ kw_as ~ name }
//!
//! let mut parts = pair.parts();                   // steps over keywords and punctuation
//! let list = self.next_expression(&mut parts)?;
//! let variable = self.next_name(&mut parts)?;
//! ```
//!
//! Reading moves the cursor, so the fields of a struct literal stand in the order of the text.
//! `parts` has the ways to read, `keyword` turns keywords into enums, `depth` limits nesting,
//! `feature` refuses what a version lacks, and `fault` makes errors. The other files are areas of
//! the language. A debug build fails if a part is left unread.

mod admin;
mod argument;
mod bytes;
mod call;
mod case;
mod catalog;
mod clause;
mod command;
mod composition;
mod definition;
mod depth;
mod element;
mod expr;
mod falkordb;
mod fault;
mod feature;
mod file;
mod function;
mod graph_type;
mod hint;
mod iteration;
mod keyword;
mod keyword_call;
mod kuzu;
mod label;
mod literal;
mod memgraph;
mod name;
mod neumann;
mod number;
mod operator;
mod parts;
mod pattern;
mod preamble;
mod privilege;
mod projection;
mod query;
mod schema;
mod security;
mod session;
mod shell;
mod show;
mod simplified;
mod spanner;
mod string;
mod suffix;
mod traversal;
mod types;
mod update;
mod vendor;

use fault::all_read;

use crate::ast::{Expr, Statement};
use crate::engine::{Pair, Tree};
use crate::{Dialect, ParseError, Span};

type Result<T> = std::result::Result<T, ParseError>;

pub(crate) struct Builder<'t> {
    text: &'t str,
    dialect: Dialect,
    max_depth: usize,
    /// The levels that are open: brackets, `CASE` and subqueries.
    depth: usize,
    /// The layers that are open: those levels, and prefix operators.
    layers: usize,
    /// The tallest tree built so far inside the innermost layer.
    height: usize,
}

impl<'t> Builder<'t> {
    pub(crate) fn new(text: &'t str, dialect: Dialect, max_depth: usize) -> Self {
        Self { text, dialect, max_depth, depth: 0, layers: 0, height: 0 }
    }

    /// `extent` is the text that the engine went through, comments included.
    #[inline(always)]
    pub(crate) fn whole_statement(
        &mut self,
        root: Pair,
        tree: &Tree,
        extent: Span,
    ) -> Result<Statement> {
        self.refuse_escapes_in_comments(tree, extent)?;
        match cfg!(debug_assertions) {
            true => self.statement(root, tree).and_then(|built| all_read(tree).map(|()| built)),
            // Returned as it is, a statement is not copied.
            false => self.statement(root, tree),
        }
    }

    pub(crate) fn whole_expression(mut self, tree: &Tree) -> Result<Expr> {
        self.require_features_of(tree)?;
        let expr = self.expression(tree.roots().required()?)?;
        self.refuse_escapes_in_comments(tree, Span::of(0..self.text.len()))?;
        all_read(tree)?;
        Ok(expr)
    }

    #[inline]
    fn text(&self, pair: Pair) -> &'t str {
        &self.text[pair.span().range()]
    }

    #[inline]
    fn first_byte(&self, pair: Pair) -> u8 {
        self.text.as_bytes()[pair.span().start as usize]
    }
}
