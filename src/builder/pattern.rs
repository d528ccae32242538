//! Paths: their prefixes, groups, quantifiers and alternatives.

use super::fault::unexpected;
use super::{Builder, Result};
use crate::Span;
use crate::ast::{
    Expr, Name, OptionalElement, PathAlternation, PathElement, PathGroup, PathPattern, PathPrefix,
    QuantifiedElement, Quantifier, ShortestPath,
};
use crate::engine::{Pair, Parts, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    pub(super) fn path_patterns(&mut self, parts: &mut Parts) -> Result<Vec<PathPattern>> {
        self.many(parts, Rule::path_pattern, Self::path_pattern)
    }

    pub(super) fn path_pattern(&mut self, pair: Pair) -> Result<PathPattern> {
        let mut parts = pair.parts();
        Ok(PathPattern {
            hint: self.optional(&mut parts, Rule::hint_options, Self::hint_options)?,
            variable: self.path_variable(&mut parts)?,
            prefix: self.optional_prefix(&mut parts)?,
            elements: self.path_elements(parts)?,
            span: pair.span(),
        })
    }

    #[inline]
    pub(super) fn path_variable(&mut self, parts: &mut Parts) -> Result<Option<Name>> {
        self.inside(parts, Rule::path_variable, Self::name)
    }

    #[inline]
    fn optional_prefix(&mut self, parts: &mut Parts) -> Result<Option<Box<PathPrefix>>> {
        match parts.peek() {
            Some(Rule::path_prefix | Rule::mode_prefix) => {
                self.path_prefix(parts.required()?).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// `ANY SHORTEST`, `SHORTEST 2 TRAIL GROUPS`, or a mode alone.
    pub(super) fn path_prefix(&mut self, pair: Pair) -> Result<Box<PathPrefix>> {
        const FILLER: &[Rule] = &[Rule::kw_path, Rule::kw_paths];
        let searches = pair.children().next().is_some_and(|first| first.rule() != Rule::path_mode);
        let search = searches.then(|| self.phrase_without(pair, FILLER)).transpose()?;

        let mut prefix = PathPrefix { search, count: None, mode: None, span: pair.span() };
        for part in pair.parts() {
            match part.rule() {
                Rule::path_mode => prefix.mode = Some(self.phrase(part)?),
                _ => prefix.count = Some(self.path_count(part)?),
            }
        }
        Ok(Box::new(prefix))
    }

    fn path_count(&mut self, pair: Pair) -> Result<Expr> {
        if pair.rule() == Rule::parameter {
            self.require(Feature::PathCountParameter, pair.span())?;
        }
        self.primary(pair)
    }

    fn path_elements(&mut self, mut parts: Parts) -> Result<Vec<PathElement>> {
        match self.path_term(&mut parts)? {
            (only, None) => Ok(only),
            (first, Some(bar)) => Ok(vec![self.path_alternation(first, bar, parts)?.into()]),
        }
    }

    /// `first` and the `bar` after it have been taken, and `parts` holds the other alternatives.
    #[cold]
    fn path_alternation(
        &mut self,
        first: Vec<PathElement>,
        bar: Pair,
        mut parts: Parts,
    ) -> Result<PathAlternation> {
        let alternative = |elements: Vec<PathElement>| {
            let span = elements.iter().map(PathElement::span).reduce(Span::to);
            PathPattern { span: span.unwrap_or(bar.span()), ..PathPattern::new(elements) }
        };

        let mut alternatives = vec![alternative(first)];
        while parts.peek().is_some() {
            alternatives.push(alternative(self.path_term(&mut parts)?.0));
        }

        let span = alternatives.iter().map(|path| path.span).reduce(Span::to).unwrap_or_default();
        self.raise(span)?;
        Ok(PathAlternation { multiset: bar.rule() == Rule::path_multiset, alternatives, span })
    }

    /// The elements up to the next `|` or `|+|`, and that bar.
    fn path_term<'p>(
        &mut self,
        parts: &mut Parts<'p>,
    ) -> Result<(Vec<PathElement>, Option<Pair<'p>>)> {
        let is_bar = |part: &Pair| matches!(part.rule(), Rule::path_union | Rule::path_multiset);
        let count = parts.clone().take_while(|part| !is_bar(part)).count();
        let mut elements = Vec::with_capacity(count);

        for part in parts {
            match part.rule() {
                Rule::node_pattern | Rule::insert_node => self.push_node(&mut elements, part)?,
                Rule::edge_pattern | Rule::insert_edge => self.push_edge(&mut elements, part)?,
                _ if is_bar(&part) => return Ok((elements, Some(part))),
                _ => self.push_other(&mut elements, part)?,
            }
        }
        Ok((elements, None))
    }

    fn push_other(&mut self, elements: &mut Vec<PathElement>, pair: Pair) -> Result<()> {
        let span = pair.span();
        let element = match pair.rule() {
            Rule::path_group => self.nested(span, |builder| builder.path_group(pair))?,
            Rule::shortest_path => self.nested(span, |builder| builder.shortest_path(pair))?.into(),
            Rule::hint_options => PathElement::Hint(self.hint_options(pair)?),
            Rule::simplified_path => self.simplified_path(pair)?.into(),
            _ => self.repeated(elements.pop().ok_or_else(|| unexpected(pair))?, pair)?,
        };

        elements.push(element);
        Ok(())
    }

    /// Wraps an element in the `?` or the quantifier that follows it.
    fn repeated(&mut self, element: PathElement, mark: Pair) -> Result<PathElement> {
        let span = element.span().to(mark.span());
        Ok(match mark.rule() {
            Rule::zero_or_one => OptionalElement { element, span }.into(),
            _ => QuantifiedElement { element, quantifier: self.quantifier(mark)?, span }.into(),
        })
    }

    fn path_group(&mut self, pair: Pair) -> Result<PathElement> {
        let mut parts = pair.parts();
        let path = self.path_pattern(parts.required()?)?;
        Ok(PathGroup { path, filter: self.filter(&mut parts)?, span: pair.span() }.into())
    }

    pub(super) fn shortest_path(&mut self, pair: Pair) -> Result<ShortestPath> {
        let all = pair.has(Rule::kw_allshortestpaths);
        Ok(ShortestPath { all, elements: self.path_elements(pair.parts())?, span: pair.span() })
    }

    pub(super) fn quantifier(&mut self, pair: Pair) -> Result<Quantifier> {
        let mut parts = pair.parts();
        let first = self.optional_unsigned(&mut parts)?;
        let (min, max) = match pair.rule() {
            Rule::zero_or_more => (0, None),
            Rule::one_or_more => (1, None),
            Rule::exactly => (first.unwrap_or(0), first),
            Rule::between => (first.unwrap_or(0), self.upper_bound(&mut parts)?),
            _ => return Err(unexpected(pair)),
        };
        Ok(Quantifier { min, max, span: pair.span() })
    }

    /// The number inside the next part, if there are both.
    pub(super) fn upper_bound(&mut self, parts: &mut Parts) -> Result<Option<u64>> {
        let bound = parts.next().and_then(|part| part.parts().next());
        bound.map(|bound| self.unsigned(bound)).transpose()
    }
}
