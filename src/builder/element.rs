//! The nodes and edges of a pattern.
//!
//! They are large and common, so they are filled in where they will stay, and never copied.

use super::fault::{invalid, unexpected};
use super::{Builder, Result};
use crate::Dialect;
use crate::ast::{
    Direction, EdgePattern, Expr, HopRange, NodePattern, PathElement, Properties, Quantifier,
};
use crate::engine::{Pair, Rule};
use crate::feature::Feature;
use crate::words::LINE_BREAKS;

impl Builder<'_> {
    pub(super) fn push_node(&mut self, elements: &mut Vec<PathElement>, pair: Pair) -> Result<()> {
        let PathElement::Node(node) = elements.push_mut(NodePattern::new().into()) else {
            return Err(unexpected(pair));
        };

        node.span = pair.span();
        for part in pair.parts() {
            match part.rule() {
                Rule::element_variable => node.variable = Some(self.name(part)?),
                Rule::labels | Rule::label_set => node.labels = Some(self.labels(part)?),
                Rule::where_clause => node.filter = Some(self.element_filter(part)?),
                Rule::hint_options => node.hint = Some(self.hint_options(part)?),
                _ => node.properties = Some(self.properties(part)?),
            }
        }
        Ok(())
    }

    pub(super) fn push_edge(&mut self, elements: &mut Vec<PathElement>, pair: Pair) -> Result<()> {
        if self.lacks(Feature::TypographicArrow) && !self.text(pair).is_ascii() {
            self.refuse_typographic_arrow(pair)?;
        }

        let blank = EdgePattern::new(Direction::Any);
        let PathElement::Edge(edge) = elements.push_mut(blank.into()) else {
            return Err(unexpected(pair));
        };
        edge.span = pair.span();

        // Cypher has a part for each arrowhead; GQL has one for each end of the arrow.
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
                Rule::hint_options => edge.hint = Some(self.hint_options(part)?),
                Rule::filtered_steps | Rule::weighted_steps | Rule::edge_cost => {
                    edge.traversal = Some(self.traversal(part)?)
                }
                _ => edge.hops = Some(self.hops(part)?),
            }
        }
        Ok(())
    }

    /// minigdb may have a quantifier here, whose bare `*` starts at zero.
    fn hops(&mut self, pair: Pair) -> Result<Box<HopRange>> {
        match pair.rule() {
            Rule::hop_range => return self.hop_range(pair),
            Rule::weighted_range => return self.weighted_range(pair),
            _ => {}
        }
        let Quantifier { min, max, span } = self.quantifier(pair)?;
        Ok(Box::new(HopRange { min: Some(min), max, span, ..HopRange::new() }))
    }

    fn properties(&mut self, pair: Pair) -> Result<Properties> {
        match pair.rule() {
            Rule::map
                if self.dialect == Dialect::Kuzu
                    && let Some(key) = string_key_in(pair) =>
            {
                Err(invalid(key.span(), "the key of a property cannot be a string")
                    .with_help("write it bare, or in backticks"))
            }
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

    /// What the two ends of a GQL arrow spell. A short arrow is both its ends.
    pub(super) fn direction(&self, open: Pair, close: Pair) -> Result<Direction> {
        let (start, end) = (self.text(open), self.text(close));
        arrow_direction(start, end).ok_or_else(|| {
            let message = format!("an edge that starts with `{start}` cannot end with `{end}`");
            invalid(close.span(), message)
        })
    }

    /// The edge has a character outside ASCII, which may be in its arrow, a comment or its brackets.
    #[cold]
    fn refuse_typographic_arrow(&self, pair: Pair) -> Result<()> {
        let text = self.text(pair);
        let is_typographic = |c: char| !c.is_ascii() && !c.is_whitespace() && c != '\u{FEFF}';
        let last_inner = pair.children().filter(|part| part.rule() != Rule::points_right).last();
        let inner_end = last_inner.map_or(0, |part| (part.span().end - pair.span().start) as usize);

        let mut rest = text;
        while let Some(next) = rest.chars().next() {
            if is_typographic(next) {
                return Err(self.refusal(Feature::TypographicArrow, pair.span()));
            }

            let length = match rest.as_bytes() {
                [b'/', b'*', ..] => rest[2..].find("*/").map_or(rest.len(), |end| end + 4),
                [b'/', b'/', ..] => rest.find(LINE_BREAKS).unwrap_or(rest.len()),
                [b'[', ..] => inner_end.saturating_sub(text.len() - rest.len()).max(1),
                _ => next.len_utf8(),
            };
            rest = &rest[length..];
        }
        Ok(())
    }
}

fn arrow_direction(start: &str, end: &str) -> Option<Direction> {
    let has_wave = |half: &str| half.bytes().any(|byte| byte == b'~');
    let is_wavy = has_wave(start);
    if is_wavy != has_wave(end) {
        return None;
    }

    match (start.starts_with('<'), is_wavy, end.ends_with('>')) {
        (false, false, true) => Some(Direction::Right),
        (true, false, false) => Some(Direction::Left),
        (false, false, false) => Some(Direction::Any),
        (true, false, true) => Some(Direction::LeftOrRight),
        (false, true, false) => Some(Direction::Undirected),
        (true, true, false) => Some(Direction::LeftOrUndirected),
        (false, true, true) => Some(Direction::UndirectedOrRight),
        (true, true, true) => None,
    }
}

fn string_key_in(map: Pair) -> Option<Pair> {
    map.children().flat_map(Pair::children).find(|key| key.rule() == Rule::string_key)
}
