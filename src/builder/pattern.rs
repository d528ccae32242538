//! Patterns.

use super::*;
use crate::ast::*;
use crate::words::LINE_BREAKS;

impl Builder<'_> {
    #[inline]
    pub(super) fn path_patterns(&mut self, parts: &mut Parts) -> Result<Vec<PathPattern>> {
        self.many(parts, Rule::path_pattern, Self::path_pattern)
    }

    pub(super) fn path_pattern(&mut self, pair: Pair) -> Result<PathPattern> {
        let mut parts = pair.parts();
        Ok(PathPattern {
            variable: self.path_variable(&mut parts)?,
            prefix: match parts.peek() {
                Some(Rule::path_prefix | Rule::mode_prefix) => {
                    Some(self.path_prefix(parts.required()?)?)
                }
                _ => None,
            },
            elements: self.path_elements(parts)?,
            span: pair.span(),
        })
    }

    #[inline]
    pub(super) fn path_variable(&mut self, parts: &mut Parts) -> Result<Option<Name>> {
        self.inside(parts, Rule::path_variable, Self::name)
    }

    pub(super) fn path_prefix(&mut self, pair: Pair) -> Result<Box<PathPrefix>> {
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

    fn path_elements(&mut self, mut parts: Parts) -> Result<Vec<PathElement>> {
        let (first, separator) = self.path_term(&mut parts)?;
        let Some(separator) = separator else { return Ok(first) };
        let multiset = separator.rule() == Rule::path_multiset;
        let mut terms = vec![first];
        loop {
            let (term, next) = self.path_term(&mut parts)?;
            terms.push(term);
            if next.is_none() {
                break;
            }
        }
        let alternative = |elements: Vec<PathElement>| {
            let span =
                elements.iter().map(PathElement::span).reduce(Span::to).unwrap_or(separator.span());
            PathPattern { span, ..PathPattern::new(elements) }
        };
        let alternatives: Vec<PathPattern> = terms.into_iter().map(alternative).collect();
        let span = alternatives.iter().map(|path| path.span).reduce(Span::to).unwrap_or_default();
        self.raise(span)?;
        Ok(vec![PathAlternation { multiset, alternatives, span }.into()])
    }

    /// The elements up to the next `|` or `|+|`, and that separator.
    #[inline]
    fn path_term<'p>(
        &mut self,
        parts: &mut Parts<'p>,
    ) -> Result<(Vec<PathElement>, Option<Pair<'p>>)> {
        let is_separator =
            |part: &Pair| matches!(part.rule(), Rule::path_union | Rule::path_multiset);
        let mut elements =
            Vec::with_capacity(parts.clone().take_while(|part| !is_separator(part)).count());
        for part in parts {
            let span = part.span();
            let element = match part.rule() {
                // These two are large and common, so they are filled in where they will stay.
                Rule::node_pattern | Rule::insert_node => {
                    if let PathElement::Node(node) = elements.push_mut(NodePattern::new().into()) {
                        self.fill_node(node, part)?;
                    }
                    continue;
                }
                Rule::edge_pattern | Rule::insert_edge => {
                    let edge = EdgePattern::new(Direction::Any);
                    if let PathElement::Edge(edge) = elements.push_mut(edge.into()) {
                        self.fill_edge(edge, part)?;
                    }
                    continue;
                }
                Rule::path_group => self.nested(span, |builder| builder.path_group(part))?,
                Rule::shortest_path => {
                    self.nested(span, |builder| builder.shortest_path(part))?.into()
                }
                Rule::simplified_path => self.simplified_path(part)?.into(),
                _ if is_separator(&part) => return Ok((elements, Some(part))),
                rule => {
                    let element: PathElement = elements.pop().ok_or_else(|| unexpected(part))?;
                    let span = element.span().to(span);
                    match rule {
                        Rule::zero_or_one => OptionalElement { element, span }.into(),
                        _ => {
                            QuantifiedElement { element, quantifier: self.quantifier(part)?, span }
                                .into()
                        }
                    }
                }
            };
            elements.push(element);
        }
        Ok((elements, None))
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
    fn fill_node(&mut self, node: &mut NodePattern, pair: Pair) -> Result<()> {
        node.span = pair.span();
        for part in pair.parts() {
            match part.rule() {
                Rule::element_variable => node.variable = Some(self.name(part)?),
                Rule::labels | Rule::label_set => node.labels = Some(self.labels(part)?),
                Rule::where_clause => node.filter = Some(self.element_filter(part)?),
                _ => node.properties = Some(self.properties(part)?),
            }
        }
        Ok(())
    }

    #[inline]
    fn fill_edge(&mut self, edge: &mut EdgePattern, pair: Pair) -> Result<()> {
        if self.lacks(Feature::TypographicArrow) && !self.text(pair).is_ascii() {
            self.refuse_typographic_arrow(pair)?;
        }
        edge.span = pair.span();
        let mut open = pair;
        for part in pair.parts() {
            match part.rule() {
                Rule::points_left => edge.direction = Direction::Left,
                Rule::points_right if edge.direction == Direction::Left => {
                    edge.direction = Direction::LeftOrRight;
                }
                Rule::points_right => edge.direction = Direction::Right,
                Rule::edge_open => open = part,
                Rule::edge_close => edge.direction = self.direction(open, part)?,
                Rule::short_edge => edge.direction = self.direction(part, part)?,
                Rule::element_variable => edge.variable = Some(self.name(part)?),
                Rule::labels | Rule::label_set => edge.labels = Some(self.labels(part)?),
                Rule::where_clause => edge.filter = Some(self.element_filter(part)?),
                Rule::map | Rule::parameter | Rule::braced_parameter => {
                    edge.properties = Some(self.properties(part)?);
                }
                _ => edge.hops = Some(self.hops(part)?),
            }
        }
        Ok(())
    }

    /// What the two ends of a GQL arrow spell. A short arrow is both its ends.
    pub(super) fn direction(&self, open: Pair, close: Pair) -> Result<Direction> {
        let (start, end) = (self.text(open), self.text(close));
        let has_wave = |end: &str| end.bytes().any(|byte| byte == b'~');
        let is_wavy = has_wave(start);
        match (start.starts_with('<'), is_wavy, end.ends_with('>')) {
            _ if is_wavy != has_wave(end) => None,
            (false, false, true) => Some(Direction::Right),
            (true, false, false) => Some(Direction::Left),
            (false, false, false) => Some(Direction::Any),
            (true, false, true) => Some(Direction::LeftOrRight),
            (false, true, false) => Some(Direction::Undirected),
            (true, true, false) => Some(Direction::LeftOrUndirected),
            (false, true, true) => Some(Direction::UndirectedOrRight),
            (true, true, true) => None,
        }
        .ok_or_else(|| {
            invalid(
                close.span(),
                format!("an edge that starts with `{start}` cannot end with `{end}`"),
            )
        })
    }

    /// minigdb may have a quantifier here, whose bare `*` starts at zero.
    fn hops(&mut self, pair: Pair) -> Result<Box<HopRange>> {
        if pair.rule() == Rule::hop_range {
            return self.hop_range(pair);
        }
        let Quantifier { min, max, span } = self.quantifier(pair)?;
        Ok(Box::new(HopRange { min: Some(min), max, span }))
    }

    #[cold]
    fn refuse_typographic_arrow(&self, pair: Pair) -> Result<()> {
        let text = self.text(pair);
        let is_typographic = |c: char| !c.is_ascii() && !c.is_whitespace() && c != '\u{FEFF}';
        let (mut rest, mut has_any) = (text, false);
        // The arrow is what is left without comments and the part in brackets.
        let inner_end = pair
            .children()
            .filter(|part| part.rule() != Rule::points_right)
            .last()
            .map_or(0, |part| (part.span().end - pair.span().start) as usize);
        while let Some(next) = rest.chars().next() {
            let length = match rest.as_bytes() {
                [b'/', b'*', ..] => rest[2..].find("*/").map_or(rest.len(), |end| end + 4),
                [b'/', b'/', ..] => rest.find(LINE_BREAKS).unwrap_or(rest.len()),
                [b'[', ..] => inner_end.saturating_sub(text.len() - rest.len()).max(1),
                _ => next.len_utf8(),
            };
            (has_any, rest) = (has_any || is_typographic(next), &rest[length..]);
        }
        match has_any {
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
    fn properties(&mut self, pair: Pair) -> Result<Properties> {
        match pair.rule() {
            Rule::map => self.nested(pair.span(), |builder| builder.map(pair)).map(Properties::Map),
            Rule::parameter | Rule::braced_parameter => {
                self.parameter(pair).map(Properties::Parameter)
            }
            _ => Err(unexpected(pair)),
        }
    }

    fn element_filter(&mut self, pair: Pair) -> Result<Box<Expr>> {
        self.layer(pair.span(), |builder| builder.inner_expression(pair).map(Box::new))
    }

    /// `INSERT` takes only what it can make: single edges between nodes, with plain labels.
    pub(super) fn insert_paths(&mut self, parts: &mut Parts) -> Result<Vec<PathPattern>> {
        if parts.peek() == Some(Rule::insert_path) {
            return self.insert_paths_of_gql(parts);
        }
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

    /// GQL's grammar has its own patterns for `INSERT`, which leaves only the arrows to check.
    fn insert_paths_of_gql(&mut self, parts: &mut Parts) -> Result<Vec<PathPattern>> {
        let paths = self.many(parts, Rule::insert_path, Self::path_pattern)?;
        for element in paths.iter().flat_map(|path| &path.elements) {
            if let PathElement::Edge(edge) = element
                && !matches!(
                    edge.direction,
                    Direction::Left | Direction::Right | Direction::Undirected
                )
            {
                return Err(invalid(edge.span, "a new edge points one way or is undirected")
                    .with_help("write `-[]->`, `<-[]-` or `~[]~`"));
            }
        }
        Ok(paths)
    }
}
