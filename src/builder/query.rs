//! Statements, and how queries combine.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    #[inline]
    pub(super) fn statement(&mut self, pair: Pair, tree: &Tree) -> Result<Statement> {
        if self.dialect != Dialect::Neumann {
            return self.graph_statement(pair, tree);
        }
        let kind = StatementKind::Neumann(self.neumann_command(pair.parts().required()?)?);
        let typed_text = TypedText::default();
        Ok(Statement { dialect: self.dialect, preamble: None, kind, span: pair.span(), typed_text })
    }

    #[inline(never)]
    fn graph_statement(&mut self, pair: Pair, tree: &Tree) -> Result<Statement> {
        let mut parts = pair.parts();
        // This comes first, because `CYPHER 5` decides what the rest may hold.
        let preamble = self.optional(&mut parts, Rule::preamble, Self::preamble)?;
        self.require_features_of(tree)?;
        let kind = if pair.rule() == Rule::shell_statement {
            StatementKind::Shell(self.shell_command(parts.required()?)?)
        } else if let Some(command) = self.lone_command(parts.clone())? {
            StatementKind::Command(Box::new(command))
        } else if self.dialect == Dialect::Gql && parts.clone().any(session::is_step) {
            StatementKind::Program(self.program(pair)?)
        } else {
            StatementKind::Query(self.query(&mut parts)?)
        };

        let typed_text = TypedText::new(self.text, pair.span());
        Ok(Statement { dialect: self.dialect, preamble, kind, span: pair.span(), typed_text })
    }

    fn preamble(&mut self, pair: Pair) -> Result<Box<Preamble>> {
        self.require(Feature::Preamble, opening(pair.span(), self.text))?;
        if pair.has(Rule::kw_explain) && pair.has(Rule::kw_profile) {
            return Err(invalid(pair.span(), "EXPLAIN and PROFILE cannot be combined"));
        }
        let mut preamble = Preamble { mode: self.word(pair), span: pair.span(), ..Preamble::new() };
        for part in pair.parts() {
            let (mut parts, span) = (part.parts(), part.span());
            match part.rule() {
                Rule::auto_commit => preamble.auto_commit = true,
                Rule::periodic_commit => {
                    let rows = self.optional(&mut parts, Rule::unsigned_integer, Self::unsigned)?;
                    preamble.periodic_commit = Some(PeriodicCommit { rows, span });
                }
                Rule::cypher_option => {
                    let name = self.next_name(&mut parts)?;
                    preamble.options.push(QueryOption {
                        name,
                        value: self.text(parts.required()?).into(),
                        span,
                    });
                }
                Rule::cypher_version => {
                    let version = self.text(part);
                    if preamble
                        .version
                        .replace(version.into())
                        .is_some_and(|earlier| earlier != version)
                    {
                        return Err(invalid(span, "a statement has one version of Cypher"));
                    }
                    if !matches!(version, "5" | "25") {
                        self.require(Feature::OldVersion, span)?;
                    }
                }
                _ => return Err(unexpected(part)),
            }
        }
        // The script's own words, such as `:auto`, are no part of that version.
        match preamble.version.as_deref().filter(|_| !preamble.auto_commit) {
            Some("5") => self.dialect = Dialect::Cypher5,
            Some("25") => self.dialect = Dialect::Cypher25,
            _ => {}
        }
        Ok(Box::new(preamble))
    }

    /// The statement's command, if it holds nothing else but `USE`.
    #[inline]
    fn lone_command(&mut self, mut parts: Parts) -> Result<Option<Command>> {
        let Some(query) = parts.next_if(Rule::linear_query) else { return Ok(None) };
        let mut clauses = query.parts();
        let graph = if self.dialect.is_cypher() { clauses.next_if(Rule::use_clause) } else { None };
        match clauses.next_if(Rule::command) {
            Some(command) if clauses.peek().is_none() && parts.peek().is_none() => {
                Ok(Some(Command {
                    graph: graph.map(|graph| self.use_clause(graph)).transpose()?,
                    kind: self.command(command.parts().required()?)?,
                    span: query.span(),
                }))
            }
            _ => Ok(None),
        }
    }

    pub(super) fn query_block(&mut self, pair: Pair) -> Result<Query> {
        self.nested(pair.span(), |builder| builder.query(&mut pair.parts()))
    }

    /// Takes the parts that make up a query.
    #[inline]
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
        if !matches!(&query, Query::Linear(linear) if linear.clauses.iter().all(is_match)) {
            self.check_composition(&query)?;
        }
        Ok(query)
    }

    fn unchecked_query(&mut self, parts: &mut Parts) -> Result<Query> {
        let at = parts.next_if(Rule::at_schema);
        let schema = at.map(|at| self.schema_ref(at.parts().required()?)).transpose()?;
        let mut definitions = Vec::new();
        while !matches!(parts.peek(), Some(Rule::linear_query | Rule::conditional_query) | None) {
            definitions.push(self.definition(parts.required()?)?);
        }
        let is_whole = self.depth == 0 && definitions.is_empty() && parts.remaining() == 1;
        let first = self.query_part(parts, is_whole)?;
        let mut rest = Vec::new();
        while let Some(next) = parts.next_if(Rule::next_operator) {
            let yields =
                self.optional(&mut next.parts(), Rule::yield_clause, Self::yield_clause)?;
            let query = self.query_part(parts, false)?;
            rest.push(NextQuery { yields, span: next.span().to(query.span()), query });
        }
        let body = match rest.last() {
            Some(last) => ChainedQuery { span: first.span().to(last.span), first, rest }.into(),
            None => first,
        };
        Ok(match at.map(Pair::span).or(definitions.first().map(Definition::span)) {
            Some(start) => {
                DefinedQuery { span: start.to(body.span()), schema, definitions, body }.into()
            }
            None => body,
        })
    }

    /// `is_whole` says that nothing else is in the statement.
    #[inline]
    fn query_part(&mut self, parts: &mut Parts, is_whole: bool) -> Result<Query> {
        if let Some(conditional) = parts.next_if(Rule::conditional_query) {
            return self.conditional_query(conditional);
        }
        let first = self.linear_query(parts.required()?, is_whole)?;
        let mut rest = Vec::new();
        while let Some(pair) = parts.next_if(Rule::set_operator) {
            let operator = self.word(pair).ok_or_else(|| unexpected(pair))?;
            let query = self.linear_query(parts.required()?, false)?;
            rest.push(SetOperation {
                operator,
                quantifier: self.word(pair),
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
        let branches = self.many(&mut parts, Rule::query_branch, |builder, branch| {
            let mut parts = branch.parts();
            let condition = builder.next_expression(&mut parts)?;
            Ok(QueryBranch {
                condition,
                query: builder.linear_query(parts.required()?, false)?,
                span: branch.span(),
            })
        })?;
        let otherwise = parts.next().map(|query| self.linear_query(query, false)).transpose()?;
        Ok(ConditionalQuery { branches, otherwise, span: pair.span() }.into())
    }

    #[inline]
    fn linear_query(&mut self, pair: Pair, is_whole: bool) -> Result<Query> {
        let clauses = self.each(pair.parts(), Self::clause)?;
        if self.dialect.is_cypher() {
            self.check_cypher_order(&clauses)?;
            self.check_shows(&clauses, is_whole)?;
        }
        Ok(LinearQuery { clauses, span: pair.span() }.into())
    }
}
