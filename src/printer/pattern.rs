//! Patterns.

use super::memgraph::{hops, lambdas};
use super::name::variable;
use super::pieces::{after, around, joined, keyword, piece, then_keyword, when};
use super::{Print, Printer};
use crate::ast::{
    EdgePattern, Expr, HopRange, LabelExpr, Name, NodePattern, OptionalElement, PathAlternation,
    PathElement, PathGroup, PathPattern, PathPrefix, PathSearch, Properties, QuantifiedElement,
    Quantifier, ShortestPath,
};
use crate::{Dialect, stack};

print_as! {
    PathPattern => |path| [
        around("", path.hint.as_ref(), " "),
        around("", path.variable.as_ref().map(variable), " = "),
        around("", path.prefix.as_ref(), " "),
        elements(&path.elements),
    ];
    NodePattern => |node| [
        "(", around("", node.hint.as_ref(), " "), filler(&node.variable, &node.labels, "", &node.properties, &node.filter), ")",
    ];
    PathGroup => |group| ["(", group.path, after(" WHERE ", &group.filter), ")"];
    QuantifiedElement => |repeated| [repeated.element, repeated.quantifier];
    OptionalElement => |optional| [optional.element, "?"];
    PathAlternation => |choice| [joined(&choice.alternatives, if choice.multiset { " |+| " } else { " | " })];
    ShortestPath => |path| [
        if path.all { "allShortestPaths(" } else { "shortestPath(" }, elements(&path.elements), ")",
    ];
}

print_variants! {
    PathElement: Node, Edge, Group, Quantified, Shortest, Optional, Alternation, Simplified, Hint;
    Properties: Map, Parameter;
}

fn elements(elements: &[PathElement]) -> impl Print {
    piece(move |p| {
        for element in elements {
            // Two of GQL's arrows that touch would be a comment or another arrow.
            let starts_with_bracket =
                matches!(element, PathElement::Node(_) | PathElement::Group(_));
            put!(p, when(!starts_with_bracket && p.out.ends_with(['-', '~']), " "));
            match element {
                PathElement::Alternation(choice) if elements.len() > 1 => put!(p, "(", choice, ")"),
                _ => stack::with_room(|| element.print(p)),
            }
        }
    })
}

impl Print for PathPrefix {
    fn print(&self, p: &mut Printer) {
        let (search, groups) = match self.search {
            Some(PathSearch::ShortestGroups) => (PathSearch::Shortest, " GROUPS"),
            None if self.mode.is_some() => return put!(p, self.mode.map(keyword)),
            search => (search.unwrap_or(PathSearch::All), ""),
        };
        put!(p, keyword(search), after(" ", &self.count), then_keyword(self.mode), groups);
    }
}

impl Print for EdgePattern {
    fn print(&self, p: &mut Printer) {
        let Self { variable, labels, hops, properties, filter, traversal, .. } = self;
        let (left, right) = keyword(self.direction).split_once("[]").unwrap_or_default();
        put!(p, left, "[");

        let start = p.out.len();
        put!(p, around("", self.hint.as_ref(), " "));
        if p.dialect == Dialect::Minigdb {
            // There the range comes last, and a bare `*` would start at zero.
            let hops =
                hops.as_deref().map(|hops| HopRange { min: hops.min.or(Some(1)), ..hops.clone() });
            put!(p, filler(variable, labels, "", properties, filter), hops);
        } else if !p.own().edge(self, p) {
            put!(
                p,
                filler(variable, labels, hops, properties, filter),
                traversal.as_deref().map(lambdas)
            );
        }

        // Cypher writes `-->` for `-[]->`.
        if p.out.len() == start && p.dialect.is_cypher() {
            p.out.pop();
        } else {
            put!(p, "]");
        }
        put!(p, right);
    }
}

/// What stands inside the brackets of a node or an edge.
pub(super) fn filler(
    name: &Option<Name>,
    labels: &Option<LabelExpr>,
    hops: impl Print,
    properties: &Option<Properties>,
    filter: &Option<Box<Expr>>,
) -> impl Print {
    piece(move |p| {
        let start = p.out.len();
        put!(p, name.as_ref().map(variable), after(":", labels), hops);
        if let Some(properties) = properties {
            put!(p, when(p.out.len() > start, " "), properties);
        }

        let Some(filter) = filter else { return };
        let is_first = p.out.len() == start;
        // `(WHERE {a: 1})` would be a node called `where`.
        if is_first && p.dialect.is_cypher() && matches!(**filter, Expr::Map(_)) {
            put!(p, "WHERE (", filter, ")");
        } else {
            put!(p, when(!is_first, " "), "WHERE ", filter);
        }
    })
}

impl Print for HopRange {
    fn print(&self, p: &mut Printer) {
        put!(p, hops(self));
    }
}

/// `2`, `2..4`, `..4`, or nothing.
pub(super) fn bounds(range: &HopRange) -> impl Print {
    let [least, most] = [&range.min_parameter, &range.max_parameter]
        .map(|bound| bound.as_ref().map(|parameter| &parameter.name));
    piece(move |p| {
        put!(p, range.min, range.min_parameter);
        if range.min != range.max || least != most {
            put!(p, "..", upper_bound(range));
        }
    })
}

pub(super) fn upper_bound(range: &HopRange) -> impl Print {
    piece(move |p| put!(p, range.max, range.max_parameter))
}

impl Print for Quantifier {
    fn print(&self, p: &mut Printer) {
        match (self.min, self.max) {
            (0, None) => put!(p, "*"),
            (1, None) => put!(p, "+"),
            (min, Some(max)) if min == max => put!(p, "{", min, "}"),
            (min, max) => put!(p, "{", min, ",", max, "}"),
        }
    }
}
