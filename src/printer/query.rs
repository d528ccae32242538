//! Statements, and how queries combine.

use super::operator::parenthesized;
use super::pieces::{
    after, around, joined, keyword, keyword_then, listed, piece, spaced, then_keyword, when,
};
use super::setting::memory_limit;
use super::{Print, Printer};
use crate::ast::{
    ChainedQuery, CompositeQuery, ConditionalQuery, DefinedQuery, Expr, Hint, LinearQuery,
    NextQuery, Preamble, Query, QueryBranch, QueryOption, SetOperation, Statement, StatementKind,
};
use crate::words::is_word_char;

print_variants! {
    StatementKind: Query, Command, Shell, Program, Neumann;
    Query: Linear, Composite, Conditional, Chained, Defined;
}

print_as! {
    Statement => |statement| [statement.preamble, statement.kind, memory_limit(" QUERY", &statement.memory_limit)];
    QueryOption => |option| [option.name, "=", option_value(&option.value)];
    LinearQuery => |query| [joined(&query.clauses, " ")];
    CompositeQuery => |query| [arm(&query.first), spaced(&query.rest)];
    SetOperation => |step| [keyword_then(step.columns), keyword(step.operator), then_keyword(step.quantifier), " ", arm(&step.query)];
    ConditionalQuery => |query| [joined(&query.branches, " "), around(" ELSE ", query.otherwise.as_ref().map(arm), "")];
    QueryBranch => |branch| ["WHEN ", branch.condition, " THEN ", arm(&branch.query)];
    ChainedQuery => |query| [link(&query.first), spaced(&query.rest)];
    NextQuery => |step| ["NEXT ", around("", step.yields.as_ref(), " "), link(&step.query)];
    DefinedQuery => |query| [
        around("GRAPH ", query.graph.as_ref(), " "), around("AT ", query.schema.as_ref(), " "),
        joined(&query.definitions, " "), when(!query.definitions.is_empty(), " "), query.body,
    ];
}

/// An edited tree may nest queries in ways that need braces.
fn braced_unless(is_bare: bool, query: &Query) -> impl Print {
    piece(move |p| put!(p, when(!is_bare, "{ "), query, when(!is_bare, " }")))
}

/// A side of `UNION`, or what follows `THEN`.
fn arm(query: &Query) -> impl Print {
    braced_unless(matches!(query, Query::Linear(_)), query)
}

/// A side of `NEXT`.
fn link(query: &Query) -> impl Print {
    braced_unless(!matches!(query, Query::Chained(_) | Query::Defined(_)), query)
}

/// A word or a number. Anything else is quoted, so that it cannot become part of the query.
fn option_value(value: &str) -> impl Print {
    let is_plain = |c: char| is_word_char(c) || matches!(c, '.' | '+' | '-');
    piece(move |p| {
        if !value.is_empty() && value.chars().all(is_plain) {
            put!(p, value)
        } else {
            p.name(value, true)
        }
    })
}

impl Print for Preamble {
    fn print(&self, p: &mut Printer) {
        put!(p, when(self.auto_commit, ":auto "), keyword_then(self.mode));

        // A preamble that says nothing else can only have been a bare `CYPHER`.
        let is_empty = !self.auto_commit
            && self.mode.is_none()
            && self.periodic_commit.is_none()
            && self.hints.is_empty();
        if self.version.is_some()
            || !self.options.is_empty()
            || !self.parameters.is_empty()
            || is_empty
        {
            let version = around(" ", self.version.as_deref().map(option_value), "");
            put!(p, "CYPHER", version, spaced(&self.options));
            self.parameters
                .iter()
                .for_each(|entry| put!(p, " ", entry.key, "=", header_value(&entry.value)));
            put!(p, " ");
        }

        let (options, directives): (Vec<&Hint>, Vec<&Hint>) =
            self.hints.iter().partition(|hint| matches!(hint, Hint::Options(_)));
        options.iter().for_each(|hint| put!(p, hint, " "));
        put!(p, listed("USING ", &directives));
        match &self.periodic_commit {
            Some(commit) => {
                put!(p, if directives.is_empty() { "USING " } else { ", " });
                put!(p, "PERIODIC COMMIT", after(" ", &commit.rows), " ");
            }
            None => put!(p, when(!directives.is_empty(), " ")),
        }
    }
}

/// No operator can stand bare in FalkorDB's header.
fn header_value(value: &Expr) -> impl Print {
    let is_bare = matches!(value, Expr::Literal(_) | Expr::List(_) | Expr::Map(_) | Expr::Call(_));
    piece(move |p| if is_bare { put!(p, value) } else { put!(p, parenthesized(value)) })
}
