//! Patterns and label expressions.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    #[inline]
    pub(super) fn path_patterns(&mut self, parts: &mut Parts) -> Result<Vec<PathPattern>> {
        self.many(parts, Rule::path_pattern, Self::path_pattern)
    }

    pub(super) fn path_pattern(&mut self, pair: Pair) -> Result<PathPattern> {
        let mut parts = pair.parts();
        Ok(PathPattern {
            variable: self.path_variable(&mut parts)?,
            prefix: self.optional(&mut parts, Rule::path_prefix, Self::path_prefix)?,
            elements: self.path_elements(parts)?,
            span: pair.span(),
        })
    }

    #[inline]
    pub(super) fn path_variable(&mut self, parts: &mut Parts) -> Result<Option<Name>> {
        self.optional(parts, Rule::path_variable, |builder, pair| {
            builder.next_name(&mut pair.parts())
        })
    }

    fn path_prefix(&mut self, pair: Pair) -> Result<Box<PathPrefix>> {
        let search = Some(self.words(pair, &[Rule::kw_path, Rule::kw_paths])?);
        let count = pair.parts().next().map(|count| self.primary(count)).transpose()?;
        Ok(Box::new(PathPrefix { search, count, span: pair.span() }))
    }

    fn path_elements(&mut self, parts: Parts) -> Result<Vec<PathElement>> {
        let mut elements = Vec::with_capacity(parts.remaining());
        for part in parts {
            let span = part.span();
            let element = match part.rule() {
                Rule::node_pattern => PathElement::Node(self.node_pattern(part)?),
                Rule::edge_pattern => PathElement::Edge(self.edge_pattern(part)?),
                Rule::path_group => self.nested(span, |builder| builder.path_group(part))?,
                Rule::shortest_path => {
                    self.nested(span, |builder| builder.shortest_path(part))?.into()
                }
                _ => {
                    let element: PathElement = elements.pop().ok_or_else(|| unexpected(part))?;
                    let span = element.span().to(span);
                    QuantifiedElement { element, quantifier: self.quantifier(part)?, span }.into()
                }
            };
            elements.push(element);
        }
        Ok(elements)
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

    fn quantifier(&mut self, pair: Pair) -> Result<Quantifier> {
        let mut parts = pair.parts();
        let first = self.optional(&mut parts, Rule::unsigned_integer, Self::unsigned)?;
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
    fn upper_bound(&mut self, parts: &mut Parts) -> Result<Option<u64>> {
        let bound = parts.next().and_then(|part| part.parts().next());
        bound.map(|bound| self.unsigned(bound)).transpose()
    }

    #[inline]
    fn node_pattern(&mut self, pair: Pair) -> Result<NodePattern> {
        let mut parts = pair.parts();
        Ok(NodePattern {
            variable: self.optional(&mut parts, Rule::element_variable, Self::name)?,
            labels: self.optional(&mut parts, Rule::labels, Self::labels)?,
            properties: self.properties(&mut parts)?,
            filter: self.element_filter(&mut parts)?,
            span: pair.span(),
        })
    }

    #[inline]
    fn edge_pattern(&mut self, pair: Pair) -> Result<EdgePattern> {
        let mut parts = pair.parts();
        let points_left = parts.next_if(Rule::points_left).is_some();
        Ok(EdgePattern {
            variable: self.optional(&mut parts, Rule::element_variable, Self::name)?,
            labels: self.optional(&mut parts, Rule::labels, Self::labels)?,
            hops: self.optional(&mut parts, Rule::hop_range, Self::hop_range)?,
            properties: self.properties(&mut parts)?,
            filter: self.element_filter(&mut parts)?,
            direction: match (points_left, parts.next_if(Rule::points_right).is_some()) {
                (false, true) => Direction::Right,
                (true, false) => Direction::Left,
                (false, false) => Direction::Any,
                (true, true) => Direction::LeftOrRight,
            },
            span: pair.span(),
        })
    }

    fn hop_range(&mut self, pair: Pair) -> Result<Box<HopRange>> {
        let mut parts = pair.parts();
        let min = self.optional(&mut parts, Rule::unsigned_integer, Self::unsigned)?;
        let max = if parts.peek().is_some() { self.upper_bound(&mut parts)? } else { min };
        Ok(Box::new(HopRange { min, max, span: pair.span() }))
    }

    #[inline]
    fn properties(&mut self, parts: &mut Parts) -> Result<Option<Properties>> {
        if let Some(map) = parts.next_if(Rule::map) {
            return self
                .nested(map.span(), |builder| builder.map(map))
                .map(|map| Some(Properties::Map(map)));
        }
        Ok(self.optional(parts, Rule::parameter, Self::parameter)?.map(Properties::Parameter))
    }

    #[inline]
    fn element_filter(&mut self, parts: &mut Parts) -> Result<Option<Box<Expr>>> {
        self.optional(parts, Rule::where_clause, |builder, pair| {
            builder.layer(pair.span(), |builder| builder.inner_expression(pair).map(Box::new))
        })
    }

    /// Folds the label run in this pair: `|` binds loosest, then `&` and `:`, then `!`.
    pub(super) fn labels(&mut self, pair: Pair) -> Result<LabelExpr> {
        let mut parts = pair.parts();
        let (first, mut span) = self.label_conjunction(&mut parts)?;
        if parts.peek().is_none() {
            return Ok(first);
        }
        let mut operands = match first {
            LabelExpr::Or(redundant) => redundant.operands,
            first => vec![first],
        };
        while parts.next_if(Rule::label_or).is_some() {
            let (operand, last) = self.label_conjunction(&mut parts)?;
            operands.push(operand);
            span.end = last.end;
        }
        Ok(LabelExpr::Or(LabelOr { operands, span }))
    }

    /// The span includes any parentheses.
    #[inline]
    fn label_conjunction(&mut self, parts: &mut Parts) -> Result<(LabelExpr, Span)> {
        let (first, mut span) = self.label_term(parts)?;
        if parts.peek().is_none_or(|rule| rule == Rule::label_or) {
            return Ok((first, span));
        }
        let (mut operands, mut colons) = match first {
            LabelExpr::And(redundant) => (redundant.operands, redundant.colons),
            first => (vec![first], true),
        };
        while let Some(operator) =
            parts.next_if(Rule::label_colon).or_else(|| parts.next_if(Rule::label_and))
        {
            let (operand, last) = self.label_term(parts)?;
            colons &= operator.rule() == Rule::label_colon;
            operands.push(operand);
            span.end = last.end;
        }
        Ok((LabelExpr::And(LabelAnd { operands, colons, span }), span))
    }

    fn label_term(&mut self, parts: &mut Parts) -> Result<(LabelExpr, Span)> {
        let pair = parts.required()?;
        if pair.rule() != Rule::label_not {
            return Ok((self.label_primary(pair)?, pair.span()));
        }
        let (operand, last) = self.layer(pair.span(), |builder| builder.label_term(parts))?;
        let span = pair.span().to(last);
        Ok((LabelExpr::Not(Box::new(LabelNot { operand, span })), span))
    }

    #[inline]
    pub(super) fn label_primary(&mut self, pair: Pair) -> Result<LabelExpr> {
        let span = pair.span();
        match pair.rule() {
            Rule::name => self.name(pair).map(LabelExpr::Name),
            Rule::label_any => Ok(LabelExpr::Any(AnyLabel { span })),
            // A group may bring an `|` and an `&` with it, so it is two layers.
            Rule::label_group => {
                self.nested(span, |builder| builder.layer(span, |builder| builder.labels(pair)))
            }
            _ => Err(unexpected(pair)),
        }
    }
}
