//! The length of an edge, and what the vendors let it say of each step.

use super::fault::unexpected;
use super::{Builder, Result};
use crate::Span;
use crate::ast::{
    HopRange, Lambda, Parameter, PathPrefix, PathSearch, Projection, StepFilter, Traversal,
};
use crate::engine::{Pair, Parts, Rule};

impl Builder<'_> {
    /// `*2` is exactly two, and `*2..` at least two.
    pub(super) fn hop_range(&mut self, pair: Pair) -> Result<Box<HopRange>> {
        let mut range = Box::new(HopRange { span: pair.span(), ..HopRange::new() });
        let mut parts = pair.parts();

        if let Some(search) = parts.next_if(Rule::k_shortest) {
            parts = search.parts();
            self.hop_bounds(&mut range, &mut parts)?;
            let count = parts.next().map(|count| self.primary(count)).transpose()?;
            range.prefix = Some(PathPrefix {
                search: Some(PathSearch::Shortest),
                count,
                mode: None,
                span: search.span(),
            });
            return Ok(range);
        }

        if let Some(search) = parts.next_if(Rule::hop_search) {
            range.prefix = Some(self.hop_search(search));
            range.weight = self.optional_name(&mut search.parts())?;
        }
        if pair.has(Rule::hops_up_to) {
            self.hop_bounds(&mut range, &mut parts)?;
        } else {
            (range.min, range.min_parameter) = self.hop_bound(&mut parts)?;
            (range.max, range.max_parameter) = (range.min, range.min_parameter.clone());
        }
        Ok(range)
    }

    /// `2..4`, `2..` or `..4`, if that comes next.
    fn hop_bounds(&mut self, range: &mut HopRange, parts: &mut Parts) -> Result<()> {
        if parts.clone().nth(1).is_some_and(|second| second.rule() == Rule::hops_up_to) {
            (range.min, range.min_parameter) = self.hop_bound(parts)?;
        }
        if let Some(upper) = parts.next_if(Rule::hops_up_to) {
            (range.max, range.max_parameter) = self.hop_bound(&mut upper.parts())?;
        }
        Ok(())
    }

    fn hop_bound(&mut self, parts: &mut Parts) -> Result<(Option<u64>, Option<Parameter>)> {
        Ok((
            self.optional_unsigned(parts)?,
            self.optional(parts, Rule::parameter, Self::parameter)?,
        ))
    }

    /// Memgraph's `*WSHORTEST 4`, whose one number is the upper bound.
    pub(super) fn weighted_range(&mut self, pair: Pair) -> Result<Box<HopRange>> {
        let mut parts = pair.parts();
        let prefix = Some(self.hop_search(parts.required()?));
        let (max, max_parameter) = self.hop_bound(&mut parts)?;
        Ok(Box::new(HopRange { prefix, max, max_parameter, span: pair.span(), ..HopRange::new() }))
    }

    fn hop_search(&self, pair: Pair) -> PathPrefix {
        let is_all = pair.has(Rule::kw_all);
        let search = pair.children().find_map(|word| match word.rule() {
            Rule::kw_dfs => Some(PathSearch::All),
            Rule::kw_shortest if is_all => Some(PathSearch::AllShortest),
            Rule::kw_shortest | Rule::kw_bfs => Some(PathSearch::AnyShortest),
            Rule::kw_wshortest if !is_all => Some(PathSearch::AnyCheapest),
            // Memgraph's ALLSHORTEST has weights.
            Rule::kw_wshortest | Rule::kw_allshortest => Some(PathSearch::AllCheapest),
            _ => None,
        });

        // Kuzu's weight is a part of the range, and not of its prefix.
        let words = pair.children().filter(|word| word.rule().is_keyword()).map(Pair::span);
        let span = words.reduce(Span::to).unwrap_or(pair.span());
        PathPrefix { search, count: None, mode: self.optional_keyword(pair), span }
    }

    pub(super) fn traversal(&mut self, pair: Pair) -> Result<Box<Traversal>> {
        self.nested(pair.span(), |builder| {
            let mut traversal = Traversal { span: pair.span(), ..Traversal::new() };
            let mut parts = pair.parts();

            match pair.rule() {
                Rule::edge_cost => traversal.cost = Some(builder.next_expression(&mut parts)?),
                Rule::weighted_steps => {
                    traversal.weight = Some(builder.lambda(parts.required()?)?);
                    traversal.total_weight = builder.optional_name(&mut parts)?;
                    traversal.filter =
                        builder.optional(&mut parts, Rule::step_lambda, Self::step_lambda)?;
                }
                Rule::filtered_steps => {
                    traversal.filter = Some(match parts.next_if(Rule::step_lambda) {
                        Some(lambda) => builder.step_lambda(lambda)?,
                        None => builder.step_filter(pair)?,
                    });
                }
                _ => return Err(unexpected(pair)),
            }
            Ok(Box::new(traversal))
        })
    }

    fn step_lambda(&mut self, pair: Pair) -> Result<StepFilter> {
        let Lambda { parameters, body, span } = self.lambda(pair)?;
        Ok(StepFilter { condition: Some(body), span, ..StepFilter::new(parameters) })
    }

    fn step_filter(&mut self, pair: Pair) -> Result<StepFilter> {
        let mut parts = pair.parts();
        Ok(StepFilter {
            variables: self.names(&mut parts)?,
            condition: self.optional_expression(&mut parts, Rule::step_condition)?,
            edge_properties: self.step_projection(&mut parts)?,
            node_properties: self.step_projection(&mut parts)?,
            span: pair.span(),
        })
    }

    fn step_projection(&mut self, parts: &mut Parts) -> Result<Option<Projection>> {
        self.optional(parts, Rule::step_projection, Self::projection)
    }
}
