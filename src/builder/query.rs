//! Statements, and how queries combine.

use super::session::is_session_command;
use super::{Builder, Result};
use crate::Dialect;
use crate::ast::{
    ChainedQuery, Clause, Command, CompositeQuery, ConditionalQuery, DefinedQuery, Definition,
    LinearQuery, NextQuery, Query, QueryBranch, SetOperation, Statement, StatementKind, TypedText,
};
use crate::engine::{Pair, Parts, Rule, Tree};

impl Builder<'_> {
    pub(super) fn statement(&mut self, pair: Pair, tree: &Tree) -> Result<Statement> {
        if self.dialect != Dialect::Neumann {
            return self.graph_statement(pair, tree);
        }
        let kind = StatementKind::Neumann(self.neumann_command(pair.parts().required()?)?);
        let typed_text = TypedText::default();
        Ok(Statement {
            dialect: self.dialect,
            preamble: None,
            memory_limit: None,
            kind,
            span: pair.span(),
            typed_text,
        })
    }

    #[inline(never)]
    fn graph_statement(&mut self, pair: Pair, tree: &Tree) -> Result<Statement> {
        let mut parts = pair.parts();
        // This comes first, because `CYPHER 5` decides what the rest may hold.
        let preamble = self.optional(&mut parts, Rule::preamble, Self::preamble)?;
        self.require_features_of(tree)?;

        let kind = if pair.rule() == Rule::shell_statement {
            StatementKind::Shell(self.shell_command(parts.required()?)?)
        } else if let Some(own) = parts.next_if(Rule::vendor_statement) {
            self.vendor_statement(own.parts().required()?)?
        } else if let Some(command) = self.lone_command(parts.clone())? {
            StatementKind::Command(Box::new(command))
        } else if self.dialect == Dialect::Gql
            && parts.clone().map(Pair::rule).any(is_session_command)
        {
            StatementKind::Program(self.program(pair)?)
        } else {
            StatementKind::Query(self.query(&mut parts)?)
        };

        let memory_limit = self.optional(&mut parts, Rule::query_memory, Self::memory_limit)?;
        let typed_text = TypedText::new(self.text, pair.span());
        Ok(Statement {
            dialect: self.dialect,
            preamble,
            memory_limit,
            kind,
            span: pair.span(),
            typed_text,
        })
    }

    /// The statement's command, if it holds nothing else but `USE`.
    fn lone_command(&mut self, mut parts: Parts) -> Result<Option<Command>> {
        let Some(query) = parts.next_if(Rule::linear_query) else { return Ok(None) };
        let mut clauses = query.parts();
        let graph = if self.dialect.is_cypher() { clauses.next_if(Rule::use_clause) } else { None };
        let Some(command) = clauses.next_if(Rule::command) else { return Ok(None) };
        if clauses.peek().is_some() || parts.peek().is_some() {
            return Ok(None);
        }

        Ok(Some(Command {
            graph: graph.map(|graph| self.use_clause(graph)).transpose()?,
            kind: self.command(command.parts().required()?)?,
            span: query.span(),
        }))
    }

    pub(super) fn query_block(&mut self, pair: Pair) -> Result<Query> {
        self.nested(pair.span(), |builder| builder.query(&mut pair.parts()))
    }

    /// Takes the parts that make up a query.
    pub(super) fn query(&mut self, parts: &mut Parts) -> Result<Query> {
        let mut ahead = parts.clone();
        // Nearly every query is one run of clauses.
        let query = match (ahead.next_if(Rule::linear_query), ahead.peek()) {
            (Some(only), None) => {
                *parts = ahead;
                self.linear_query(only, self.depth == 0)?
            }
            _ => self.unchecked_query(parts)?,
        };

        self.check_composition(&query)?;
        Ok(query)
    }

    /// The same after `EXISTS`, where `MATCH` alone is enough.
    pub(super) fn existential_query(&mut self, parts: &mut Parts) -> Result<Query> {
        let query = self.unchecked_query(parts)?;
        let is_match =
            |clause: &Clause| matches!(clause, Clause::Match(_) | Clause::OptionalBlock(_));
        let body = if let Query::Defined(defined) = &query
            && defined.graph.is_some()
        {
            &defined.body
        } else {
            &query
        };
        if !matches!(body, Query::Linear(linear) if linear.clauses.iter().all(is_match)) {
            self.check_composition(&query)?;
        }
        Ok(query)
    }

    /// From the outside in, a query is definitions, parts joined by `NEXT`, and parts joined by
    /// `UNION`. Each of these makes a node only if the text has it.
    pub(super) fn unchecked_query(&mut self, parts: &mut Parts) -> Result<Query> {
        if let Some(header) = parts.next_if(Rule::graph_header) {
            return self.query_of_graph(
                header.parts().required()?,
                header.span(),
                parts,
                Self::unchecked_query,
            );
        }

        let at = parts.next_if(Rule::at_schema);
        let schema = at.map(|at| self.schema_ref(at.parts().required()?)).transpose()?;

        let mut definitions = Vec::new();
        while !matches!(parts.peek(), Some(Rule::linear_query | Rule::conditional_query) | None) {
            definitions.push(self.definition(parts.required()?)?);
        }

        let is_whole = self.depth == 0 && definitions.is_empty() && parts.remaining() == 1;
        let body = self.chained_query(parts, is_whole)?;

        let Some(start) = at.map(Pair::span).or(definitions.first().map(Definition::span)) else {
            return Ok(body);
        };
        Ok(DefinedQuery { span: start.to(body.span()), schema, graph: None, definitions, body }
            .into())
    }

    /// `is_whole` says that nothing else is in the statement.
    fn chained_query(&mut self, parts: &mut Parts, is_whole: bool) -> Result<Query> {
        let first = self.query_part(parts, is_whole)?;

        let mut rest = Vec::new();
        while let Some(next) = parts.next_if(Rule::next_operator) {
            let yields =
                self.optional(&mut next.parts(), Rule::yield_clause, Self::yield_clause)?;
            let query = self.query_part(parts, false)?;
            rest.push(NextQuery { yields, span: next.span().to(query.span()), query });
        }

        Ok(match rest.last() {
            Some(last) => ChainedQuery { span: first.span().to(last.span), first, rest }.into(),
            None => first,
        })
    }

    /// What stands on one side of `NEXT`.
    fn query_part(&mut self, parts: &mut Parts, is_whole: bool) -> Result<Query> {
        if let Some(conditional) = parts.next_if(Rule::conditional_query) {
            return self.conditional_query(conditional);
        }
        let first = self.linear_query(parts.required()?, is_whole)?;

        let mut rest = Vec::new();
        while let Some(pair) = parts.next_if(Rule::set_operator) {
            let columns =
                self.optional(&mut pair.parts(), Rule::column_matching, |builder, words| {
                    builder.phrase(words)
                })?;
            let operator = self.required_keyword(pair)?;
            let quantifier = self.optional_keyword(pair);
            let query = self.linear_query(parts.required()?, false)?;
            rest.push(SetOperation {
                columns,
                operator,
                quantifier,
                span: pair.span().to(query.span()),
                query,
            });
        }

        Ok(match rest.last() {
            Some(last) => CompositeQuery { span: first.span().to(last.span), first, rest }.into(),
            None => first,
        })
    }

    fn conditional_query(&mut self, pair: Pair) -> Result<Query> {
        let mut parts = pair.parts();
        let branches = self.many(&mut parts, Rule::query_branch, Self::query_branch)?;
        let otherwise = parts.next().map(|query| self.linear_query(query, false)).transpose()?;
        Ok(ConditionalQuery { branches, otherwise, span: pair.span() }.into())
    }

    fn query_branch(&mut self, pair: Pair) -> Result<QueryBranch> {
        let mut parts = pair.parts();
        Ok(QueryBranch {
            condition: self.next_expression(&mut parts)?,
            query: self.linear_query(parts.required()?, false)?,
            span: pair.span(),
        })
    }

    fn linear_query(&mut self, pair: Pair, is_whole: bool) -> Result<Query> {
        let clauses = self.each(pair.parts(), Self::clause)?;
        if self.dialect == Dialect::Kuzu {
            self.check_kuzu_order(&clauses, is_whole)?;
        } else if self.dialect.is_cypher() {
            self.check_cypher_order(&clauses)?;
            self.check_shows(&clauses, is_whole)?;
        }
        Ok(LinearQuery { clauses, span: pair.span() }.into())
    }
}
