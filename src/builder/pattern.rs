//! Patterns.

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
        self.inside(parts, Rule::path_variable, Self::name)
    }

    fn path_prefix(&mut self, pair: Pair) -> Result<Box<PathPrefix>> {
        const FILLER: &[Rule] = &[Rule::kw_path, Rule::kw_paths];
        let searches = pair.children().next().is_some_and(|first| first.rule() != Rule::path_mode);
        let mut prefix = PathPrefix { search: None, count: None, mode: None, span: pair.span() };
        prefix.search = searches.then(|| self.words(pair, FILLER)).transpose()?;
        for part in pair.parts() {
            match part.rule() {
                Rule::path_mode => prefix.mode = Some(self.words(part, &[])?),
                rule => {
                    if rule == Rule::parameter {
                        self.require(Feature::PathCountParameter, part.span())?;
                    }
                    prefix.count = Some(self.primary(part)?);
                }
            }
        }
        Ok(Box::new(prefix))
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
        if !self.has(Feature::TypographicArrow) && !self.text(pair).is_ascii() {
            self.refuse_typographic_arrow(pair)?;
        }
        let points_left = parts.flag(Rule::points_left);
        Ok(EdgePattern {
            variable: self.optional(&mut parts, Rule::element_variable, Self::name)?,
            labels: self.optional(&mut parts, Rule::labels, Self::labels)?,
            hops: self.optional(&mut parts, Rule::hop_range, Self::hop_range)?,
            properties: self.properties(&mut parts)?,
            filter: self.element_filter(&mut parts)?,
            direction: match (points_left, parts.flag(Rule::points_right)) {
                (false, true) => Direction::Right,
                (true, false) => Direction::Left,
                (false, false) => Direction::Any,
                (true, true) => Direction::LeftOrRight,
            },
            span: pair.span(),
        })
    }

    #[cold]
    fn refuse_typographic_arrow(&self, pair: Pair) -> Result<()> {
        let text = self.text(pair);
        let mut arrow =
            text.split('[').take(1).chain(text.rsplit(']').take(1)).flat_map(str::chars);
        match arrow.any(|c| !c.is_ascii() && !c.is_whitespace()) {
            true => Err(self.refusal(Feature::TypographicArrow, pair.span())),
            false => Ok(()),
        }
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
        match parts.peek() {
            Some(Rule::parameter | Rule::braced_parameter) => {
                Ok(Some(Properties::Parameter(self.parameter(parts.required()?)?)))
            }
            _ => Ok(None),
        }
    }

    #[inline]
    fn element_filter(&mut self, parts: &mut Parts) -> Result<Option<Box<Expr>>> {
        self.optional(parts, Rule::where_clause, |builder, pair| {
            builder.layer(pair.span(), |builder| builder.inner_expression(pair).map(Box::new))
        })
    }

    /// `INSERT` takes only what it can make: single edges between nodes, with plain labels.
    pub(super) fn insert_paths(&mut self, parts: &mut Parts) -> Result<Vec<PathPattern>> {
        let paths = self.path_patterns(parts)?;
        let refuse =
            |span: Span, what: &str| Err(invalid(span, format!("INSERT does not take {what}")));
        for path in &paths {
            if let Some(prefix) = &path.prefix {
                return refuse(prefix.span, "a path search or mode");
            }
            for (index, element) in path.elements.iter().enumerate() {
                let (labels, properties, filter) = match element {
                    PathElement::Node(node) if index % 2 == 0 => {
                        (&node.labels, &node.properties, &node.filter)
                    }
                    PathElement::Edge(edge) if index % 2 == 1 && edge.hops.is_none() => {
                        if !matches!(edge.labels, Some(LabelExpr::Name(_))) {
                            return refuse(edge.span, "a relationship without exactly one type");
                        }
                        (&edge.labels, &edge.properties, &edge.filter)
                    }
                    other => {
                        return refuse(
                            other.span(),
                            "anything but nodes with single edges between them",
                        );
                    }
                };
                let is_name = |label: &LabelExpr| matches!(label, LabelExpr::Name(_));
                match (labels, properties, filter) {
                    (_, _, Some(filter)) => return refuse(filter.span(), "a condition"),
                    (_, Some(Properties::Parameter(parameter)), _) => {
                        return refuse(parameter.span, "a parameter for all properties");
                    }
                    (Some(LabelExpr::And(and)), ..) if and.operands.iter().all(is_name) => {}
                    (Some(labels), ..) if !is_name(labels) => {
                        return refuse(labels.span(), "a label expression");
                    }
                    _ => {}
                }
            }
        }
        Ok(paths)
    }
}
