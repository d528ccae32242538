//! What `WITH`, `RETURN` and `SELECT` are made of.

use super::expr::set_quantifier;
use super::*;
use crate::ast::*;

impl Builder<'_> {
    pub(super) fn projection(&mut self, pair: Pair) -> Result<Projection> {
        let mut parts = pair.parts();
        if parts.peek() == Some(Rule::all) {
            self.require(Feature::SetQuantifierAll, opening(pair.span(), self.text))?;
        }
        let (quantifier, star) = (set_quantifier(&mut parts), parts.flag(Rule::star));
        let mut items = self.many(&mut parts, Rule::projection_item, Self::projection_item)?;
        while let Some(span) = parts.next_if(Rule::late_star).map(Pair::span) {
            items.push(ProjectionItem { value: Wildcard { span }.into(), alias: None, span });
            items.extend(self.many(&mut parts, Rule::projection_item, Self::projection_item)?);
        }
        let group_by = self.optional(&mut parts, Rule::group_by, Self::group_by)?;
        Ok(Projection {
            quantifier,
            star,
            items,
            group_by,
            paging: self.paging(&mut parts)?,
            span: pair.span(),
        })
    }

    fn group_by(&mut self, pair: Pair) -> Result<Box<GroupBy>> {
        let mut parts = pair.parts();
        parts.flag(Rule::no_grouping);
        Ok(Box::new(GroupBy {
            all: parts.flag(Rule::group_by_all),
            keys: self.expressions(parts)?,
            span: pair.span(),
        }))
    }

    #[inline]
    pub(super) fn projection_item(&mut self, pair: Pair) -> Result<ProjectionItem> {
        let mut parts = pair.parts();
        let value = self.next_expression(&mut parts)?;
        Ok(ProjectionItem { value, alias: self.optional_name(&mut parts)?, span: pair.span() })
    }

    /// Takes `ORDER BY`, `SKIP` and `LIMIT`, as far as they come next.
    #[inline]
    pub(super) fn paging(&mut self, parts: &mut Parts) -> Result<Option<Box<Paging>>> {
        let is_paging =
            |part: &Pair| matches!(part.rule(), Rule::order_by | Rule::skip | Rule::limit);
        let Some(span) = parts.clone().take_while(is_paging).map(Pair::span).reduce(Span::to)
        else {
            return Ok(None);
        };
        let order_by = self.optional(parts, Rule::order_by, |builder, pair| {
            builder.each(pair.parts(), Self::sort_item)
        })?;
        let mut skip = self.optional_expression(parts, Rule::skip)?;
        let limit = self.optional_expression(parts, Rule::limit)?;
        // minigdb takes these two in either order.
        if skip.is_none() {
            skip = self.optional_expression(parts, Rule::skip)?;
        }
        Ok(Some(Box::new(Paging { order_by: order_by.unwrap_or_default(), skip, limit, span })))
    }

    fn sort_item(&mut self, pair: Pair) -> Result<SortItem> {
        Ok(SortItem {
            key: self.inner_expression(pair)?,
            direction: self.word(pair),
            nulls: self.word(pair),
            span: pair.span(),
        })
    }

    pub(super) fn select(&mut self, pair: Pair) -> Result<Select> {
        let mut parts = pair.parts();
        let columns = self.projection(parts.required()?)?;
        let mut from = Vec::new();
        while matches!(parts.peek(), Some(Rule::graph_expression | Rule::query_block)) {
            let (graph, clause) = (parts.next_if(Rule::graph_expression), parts.required()?);
            let span = graph.unwrap_or(clause).span().to(clause.span());
            from.push(SelectSource {
                graph: graph.map(|graph| self.graph_ref(graph)).transpose()?,
                clause: self.clause(clause)?,
                span,
            });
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
}
