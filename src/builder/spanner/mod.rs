//! Spanner's statements.

mod expr;
mod schema;
mod string;

use super::fault::{invalid, opening};
use super::{Builder, Result};
use crate::ast::spanner::HintOptions;
use crate::ast::{
    Block, Clause, CommandKind, DefinedQuery, LinearQuery, Query, Return, Select, SelectSource,
};
use crate::engine::{Pair, Parts, Rule};
use crate::{ParseError, Span};

impl Builder<'_> {
    pub(super) fn spanner_command(&mut self, pair: Pair) -> Result<CommandKind> {
        match pair.rule() {
            Rule::create_property_graph => {
                Ok(CommandKind::CreatePropertyGraph(Box::new(self.create_property_graph(pair)?)))
            }
            _ => self.command(pair),
        }
    }

    pub(super) fn hint_options(&mut self, pair: Pair) -> Result<Box<HintOptions>> {
        let settings = self.nested(pair.span(), |builder| builder.settings(&mut pair.parts()))?;
        Ok(Box::new(HintOptions { settings, span: pair.span() }))
    }

    /// The query that `body` takes from `parts`, on the graph that is named at `header`.
    pub(super) fn query_of_graph(
        &mut self,
        name: Pair,
        header: Span,
        parts: &mut Parts,
        body: fn(&mut Self, &mut Parts) -> Result<Query>,
    ) -> Result<Query> {
        let graph = Some(self.qualified_name(name)?);
        let body = body(self, parts)?;
        Ok(DefinedQuery { graph, span: header.to(body.span()), ..DefinedQuery::new(body) }.into())
    }

    /// It has the tree of GQL's SELECT from a query in braces.
    pub(super) fn table_select(&mut self, pair: Pair) -> Result<Select> {
        let mut parts = pair.parts();
        Ok(Select {
            columns: self.projection(parts.required()?)?,
            from: vec![self.graph_table(parts.required()?)?],
            filter: self.filter(&mut parts)?,
            group_by: self.optional(&mut parts, Rule::group_by, Self::group_by)?,
            having: self.optional_expression(&mut parts, Rule::having)?,
            paging: self.paging(&mut parts)?,
            span: pair.span(),
        })
    }

    fn graph_table(&mut self, pair: Pair) -> Result<SelectSource> {
        let mut parts = pair.parts();
        let name = parts.required()?;
        let query = self.nested(pair.span(), |builder| {
            builder.query_of_graph(name, name.span(), &mut parts, Self::table_query)
        })?;
        self.check_composition(&query)?;

        let clause = Block { span: query.span(), query: Box::new(query) }.into();
        Ok(SelectSource {
            graph: None,
            clause,
            alias: self.optional_name(&mut parts)?,
            span: pair.span(),
        })
    }

    /// `COLUMNS (...)` after one MATCH has the tree of a RETURN.
    fn table_query(&mut self, parts: &mut Parts) -> Result<Query> {
        let query = self.unchecked_query(parts)?;
        let Some(columns) = parts.next_if(Rule::table_columns) else { return Ok(query) };

        let Query::Linear(LinearQuery { mut clauses, span }) = query else {
            return Err(self.misplaced_columns(columns));
        };
        if !matches!(clauses[..], [Clause::Match(_)]) {
            return Err(self.misplaced_columns(columns));
        }
        clauses.push(
            Return {
                projection: self.projection(columns.parts().required()?)?,
                span: columns.span(),
            }
            .into(),
        );
        Ok(LinearQuery { clauses, span: span.to(columns.span()) }.into())
    }

    fn misplaced_columns(&self, columns: Pair) -> ParseError {
        invalid(opening(columns.span(), self.text), "COLUMNS can follow only one MATCH")
            .with_help("write RETURN")
    }
}
