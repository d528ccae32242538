//! Refuses a keyword that we took for a name, where an engine could take it for a clause.
//!
//! Any keyword can be a name in Cypher. In `WITH distinct CREATE (n)` we see a call of a function
//! `CREATE`, but if `distinct` is a variable, the same words are a write.

use std::convert::Infallible;
use std::ops::ControlFlow;

use super::Reason;
use crate::ast::{Expr, Name, Statement};
use crate::visit::{self, Visit, skip_commands};
use crate::words::is_among;
use crate::{Diagnostic, Span};

type Flow = ControlFlow<Infallible>;

/// The words that start a clause which is more than a plain read.
pub(super) const CLAUSE_WORDS: &str =
    "CALL CREATE DELETE DETACH FOREACH INSERT LOAD MERGE NODETACH REMOVE SET SHOW TERMINATE USE";

/// The keywords that we may read as the start of an expression, and an engine as the whole of one.
const PREFIX_WORDS: &str = "ALL CASE DISTINCT GRAPH NOT WHEN WHERE";

pub(super) fn check(statement: &Statement, text: &str, refusals: &mut Vec<Diagnostic>) {
    if !statement.dialect.is_cypher() {
        return;
    }

    let mut search =
        Search { text, calls: Vec::new(), variables: Vec::new(), has_prefix_name: false };
    let ControlFlow::Continue(()) = search.visit_statement(statement);

    // A variable such as `call` is common, and safe unless another name could shift the reading.
    let may_shift = search.has_prefix_name;
    let doubtful =
        search.calls.into_iter().chain(search.variables.into_iter().filter(|_| may_shift));

    refusals.extend(doubtful.map(|span| {
        let word = &text[span.range()];
        let message = format!("a database could read `{word}` as the start of a clause");
        Reason::AmbiguousText.at(span, message, "choose another name, or put it in backticks")
    }));
}

struct Search<'s> {
    text: &'s str,
    /// The functions and the variables that are spelt like clauses.
    calls: Vec<Span>,
    variables: Vec<Span>,
    /// Whether some name is spelt like one of the [`PREFIX_WORDS`].
    has_prefix_name: bool,
}

impl Search<'_> {
    /// A quoted name is no keyword, and its text here has the quotes.
    fn clause_word(&self, name: &Name) -> Option<Span> {
        is_among(&self.text[name.span.range()], CLAUSE_WORDS).then_some(name.span)
    }
}

impl<'ast> Visit<'ast> for Search<'_> {
    type Break = Infallible;

    skip_commands!();

    fn visit_name(&mut self, name: &'ast Name) -> Flow {
        self.has_prefix_name |= is_among(name.as_str(), PREFIX_WORDS);
        ControlFlow::Continue(())
    }

    fn visit_expr(&mut self, expr: &'ast Expr) -> Flow {
        match expr {
            Expr::Call(call) if call.name.namespace.is_empty() => {
                self.calls.extend(self.clause_word(&call.name.name));
            }
            Expr::Variable(name) => self.variables.extend(self.clause_word(name)),
            Expr::MapProjection(map) => self.variables.extend(self.clause_word(&map.variable)),
            _ => {}
        }
        visit::walk_expr(self, expr)
    }
}
