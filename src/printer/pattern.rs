//! Patterns.

use super::name::variable;
use super::*;
use crate::stack;

print_as! {
    PathPattern => |path| [
        around("", path.variable.as_ref().map(variable), " = "),
        around("", path.prefix.as_ref(), " "),
        elements(&path.elements),
    ];
    NodePattern => |node| [
        "(", filler(&node.variable, &node.labels, &None, &node.properties, &node.filter), ")",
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
    PathElement: Node, Edge, Group, Quantified, Shortest, Optional, Alternation, Simplified;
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
            None if self.mode.is_some() => return put!(p, self.mode.map(word)),
            search => (search.unwrap_or(PathSearch::All), ""),
        };
        put!(p, word(search), after(" ", &self.count), then_word(self.mode), groups);
    }
}

impl Print for EdgePattern {
    fn print(&self, p: &mut Printer) {
        let (left, right) = word(self.direction).split_once("[]").unwrap_or_default();
        put!(p, left, "[");
        let start = p.out.len();
        if p.dialect == Dialect::Minigdb {
            put!(p, filler(&self.variable, &self.labels, &None, &self.properties, &self.filter));
            // A bare `*` would start at zero there.
            put!(
                p,
                self.hops.as_ref().map(|hops| HopRange { min: hops.min.or(Some(1)), ..**hops })
            );
        } else {
            put!(
                p,
                filler(&self.variable, &self.labels, &self.hops, &self.properties, &self.filter)
            );
        }
        if p.out.len() > start || !p.dialect.is_cypher() {
            put!(p, "]");
        } else {
            p.out.pop();
        }
        put!(p, right);
    }
}

/// What stands inside the brackets of a node or an edge.
fn filler(
    name: &Option<Name>,
    labels: &Option<LabelExpr>,
    hops: &Option<Box<HopRange>>,
    properties: &Option<Properties>,
    filter: &Option<Box<Expr>>,
) -> impl Print {
    piece(move |p| {
        let start = p.out.len();
        put!(p, name.as_ref().map(variable), after(":", labels), hops);
        if let Some(properties) = properties {
            put!(p, when(p.out.len() > start, " "), properties);
        }
        match filter {
            // `(WHERE {a: 1})` would be a node called `where`.
            Some(filter)
                if p.dialect.is_cypher()
                    && p.out.len() == start
                    && matches!(**filter, Expr::Map(_)) =>
            {
                put!(p, "WHERE (", filter, ")")
            }
            Some(filter) => put!(p, when(p.out.len() > start, " "), "WHERE ", filter),
            None => {}
        }
    })
}

impl Print for HopRange {
    fn print(&self, p: &mut Printer) {
        put!(p, "*", self.min);
        if self.min != self.max {
            put!(p, "..", self.max);
        }
    }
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
