//! What `WITH`, `RETURN` and `SELECT` are made of.

use super::expr::set_quantifier;
use super::fault::{opening, unexpected};
use super::{Builder, Result};
use crate::Span;
use crate::ast::{
    GroupBy, Paging, Projection, ProjectionItem, Return, Select, SelectSource, SortItem, Wildcard,
    With,
};
use crate::engine::{Pair, Parts, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    pub(super) fn return_clause(&mut self, pair: Pair) -> Result<Return> {
        let mut parts = pair.parts();
        Ok(Return { projection: self.projection(parts.required()?)?, span: pair.span() })
    }

    pub(super) fn with_clause(&mut self, pair: Pair) -> Result<With> {
        let mut parts = pair.parts();
        Ok(With {
            projection: self.projection(parts.required()?)?,
            filter: self.filter(&mut parts)?.map(Box::new),
            span: pair.span(),
        })
    }

    pub(super) fn paging_clause(&mut self, pair: Pair) -> Result<Box<Paging>> {
        self.paging(&mut pair.parts())?.ok_or_else(|| unexpected(pair))
    }

    pub(super) fn projection(&mut self, pair: Pair) -> Result<Projection> {
        let (mut parts, span) = (pair.parts(), pair.span());
        if parts.peek() == Some(Rule::all) {
            self.require(Feature::SetQuantifierAll, opening(span, self.text))?;
        }
        let quantifier = set_quantifier(&mut parts);

        let star = parts.flag(Rule::star);
        let mut items = self.many(&mut parts, Rule::projection_item, Self::projection_item)?;
        // Samyama lets `*` stand among the other columns.
        while let Some(span) = parts.next_if(Rule::late_star).map(Pair::span) {
            items.push(ProjectionItem { value: Wildcard { span }.into(), alias: None, span });
            items.extend(self.many(&mut parts, Rule::projection_item, Self::projection_item)?);
        }

        let group_by = self.optional(&mut parts, Rule::group_by, Self::group_by)?;
        let paging = self.paging(&mut parts)?;
        Ok(Projection { quantifier, star, items, group_by, paging, span })
    }

    pub(super) fn group_by(&mut self, pair: Pair) -> Result<Box<GroupBy>> {
        let mut parts = pair.parts();
        parts.skip_if(Rule::no_grouping);
        Ok(Box::new(GroupBy {
            hint: self.optional(&mut parts, Rule::hint_options, Self::hint_options)?,
            all: parts.flag(Rule::group_by_all),
            keys: self.expressions(parts)?,
            span: pair.span(),
        }))
    }

    pub(super) fn projection_item(&mut self, pair: Pair) -> Result<ProjectionItem> {
        let mut parts = pair.parts();
        let value = self.next_expression(&mut parts)?;
        Ok(ProjectionItem { value, alias: self.optional_name(&mut parts)?, span: pair.span() })
    }

    /// Takes `ORDER BY`, `SKIP` and `LIMIT`, as far as they come next.
    pub(super) fn paging(&mut self, parts: &mut Parts) -> Result<Option<Box<Paging>>> {
        let is_paging =
            |part: &Pair| matches!(part.rule(), Rule::order_by | Rule::skip | Rule::limit);
        let Some(span) = parts.clone().take_while(is_paging).map(Pair::span).reduce(Span::to)
        else {
            return Ok(None);
        };

        let order_by = match parts.next_if(Rule::order_by) {
            Some(keys) => self.each(keys.parts(), Self::sort_item)?,
            None => Vec::new(),
        };
        let mut skip = self.optional_expression(parts, Rule::skip)?;
        let limit = self.optional_expression(parts, Rule::limit)?;
        // minigdb takes these two in either order.
        if skip.is_none() {
            skip = self.optional_expression(parts, Rule::skip)?;
        }

        Ok(Some(Box::new(Paging { order_by, skip, limit, span })))
    }

    fn sort_item(&mut self, pair: Pair) -> Result<SortItem> {
        let mut parts = pair.parts();
        Ok(SortItem {
            key: self.next_expression(&mut parts)?,
            collation: self.inside(&mut parts, Rule::collation, Self::primary)?.map(Box::new),
            direction: self.optional_keyword(pair),
            nulls: self.optional_keyword(pair),
            span: pair.span(),
        })
    }

    pub(super) fn select(&mut self, pair: Pair) -> Result<Select> {
        let mut parts = pair.parts();
        let columns = self.projection(parts.required()?)?;

        let mut from = Vec::new();
        while matches!(parts.peek(), Some(Rule::graph_expression | Rule::query_block)) {
            from.push(self.select_source(&mut parts)?);
        }

        Ok(Select {
            columns,
            from,
            filter: self.filter(&mut parts)?,
            group_by: self.optional(&mut parts, Rule::group_by, Self::group_by)?,
            having: self.optional_expression(&mut parts, Rule::having)?,
            paging: self.paging(&mut parts)?,
            span: pair.span(),
        })
    }

    /// `g MATCH (n)`, or a query in braces with or without a graph.
    fn select_source(&mut self, parts: &mut Parts) -> Result<SelectSource> {
        let graph = parts.next_if(Rule::graph_expression);
        let clause = parts.required()?;

        Ok(SelectSource {
            span: graph.unwrap_or(clause).span().to(clause.span()),
            graph: graph.map(|graph| self.graph_ref(graph)).transpose()?,
            clause: self.clause(clause)?,
            alias: None,
        })
    }
}
