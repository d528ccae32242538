//! Which pieces of a path pattern go together, whatever their variables are.

use std::ops::ControlFlow;

use super::literal::integer;
use super::{Analysis, Fault};
use crate::Span;
use crate::ast::{
    EdgePattern, Expr, Match, MatchMode, PathElement, PathGroup, PathMode, PathPattern, PathSearch,
    QuantifiedElement, Quantifier, ShortestPath,
};
use crate::stack::with_room;
use crate::visit::{self, Visit, skip_commands};

/// What encloses a piece of a path.
#[derive(Clone, Copy, PartialEq)]
enum Around {
    Nothing,
    /// A search that keeps only some paths, such as ANY.
    Selection,
    Group,
    Repetition,
}

/// The first piece of each kind in a clause's patterns.
#[derive(Default)]
struct Pieces {
    quantified: Option<Span>,
    variable_length: Option<Span>,
    unbounded: Option<Span>,
    shortest: Option<Span>,
}

impl Analysis<'_, '_> {
    pub(super) fn check_match_shape(&mut self, clause: &Match) {
        if !self.dialect.is_cypher() {
            return;
        }

        let mut pieces = Pieces::default();
        for path in &clause.paths {
            self.check_prefix(path);
            let around = if is_selective(path) { Around::Selection } else { Around::Nothing };
            self.check_sequence(&path.elements, around, &mut pieces);

            if self.is_neo4j() && path.elements.iter().all(may_be_empty) {
                self.invalid_pattern(path.span, "this pattern could match a path with no node")
                    .help("put a node beside it, or repeat it at least once");
            }
        }

        if self.is_neo4j() {
            self.check_kinds_of_repetition(clause, &pieces);
            self.check_modes(clause, &pieces);
        }
    }

    /// For a path that is created, or that stands in an expression.
    pub(super) fn check_path_shape(&mut self, elements: &[PathElement]) {
        if self.dialect.is_cypher() {
            self.check_sequence(elements, Around::Nothing, &mut Pieces::default());
        }
    }

    fn invalid_pattern(&mut self, span: Span, message: impl Into<String>) -> &mut Self {
        self.report(Fault::InvalidPattern, span, message)
    }

    fn check_prefix(&mut self, path: &PathPattern) {
        let count = path.prefix.as_ref().and_then(|prefix| prefix.count.as_ref());
        if let Some(count) = count.filter(|count| integer(count) == Some(0)) {
            self.invalid_pattern(count.span(), "a search must keep at least one path");
        }
    }

    fn check_sequence(&mut self, elements: &[PathElement], around: Around, pieces: &mut Pieces) {
        let is_fixed =
            |element: &PathElement| matches!(element, PathElement::Node(_) | PathElement::Group(_));
        if let Some(two) = elements.windows(2).find(|two| two.iter().all(is_fixed))
            && self.is_neo4j()
        {
            let message =
                "only a repeated pattern can stand next to another without a relationship";
            self.report(Fault::InvalidJuxtaposition, two[0].span().to(two[1].span()), message)
                .help("join them with a relationship, or separate them with a comma");
        }

        for element in elements {
            with_room(|| match element {
                PathElement::Edge(edge) => self.check_hops(edge, around, pieces),
                PathElement::Group(group) => self.check_group(group, around, pieces),
                PathElement::Quantified(repeated) => {
                    self.check_repetition(repeated, around, pieces)
                }
                PathElement::Shortest(shortest) => {
                    pieces.shortest.get_or_insert(shortest.span);
                    if matches!(around, Around::Group | Around::Repetition) && self.is_neo4j() {
                        self.invalid_pattern(
                            shortest.span,
                            "shortestPath cannot stand in parentheses",
                        );
                    }
                    self.check_shortest_path(shortest);
                }
                _ => {}
            });
        }
    }

    fn check_hops(&mut self, edge: &EdgePattern, around: Around, pieces: &mut Pieces) {
        let Some(hops) = &edge.hops else { return };
        if hops.max.is_none() {
            pieces.unbounded.get_or_insert(edge.span);
        }

        if around == Around::Repetition && self.is_neo4j() {
            self.invalid_pattern(hops.span, "a repeated pattern cannot hold a variable length")
                .help("keep one of the two");
        } else {
            pieces.variable_length.get_or_insert(edge.span);
            self.check_chain(edge);
        }
    }

    /// What a relationship of variable length cannot have.
    fn check_chain(&mut self, edge: &EdgePattern) {
        const USE_A_QUANTIFIER: &str =
            "put a quantifier after the relationship, as in `-[...]->{1,3}`";
        if !self.is_neo4j() {
            return;
        }

        if let Some(filter) = &edge.filter {
            self.invalid_pattern(filter.span(), "a relationship of variable length takes no WHERE")
                .help(USE_A_QUANTIFIER);
        }
        if let Some(types) =
            edge.labels.as_ref().filter(|types| !super::label::is_plain_choice(types))
        {
            let message = "a relationship of variable length takes only types and `|`";
            self.invalid_pattern(types.span(), message).help(USE_A_QUANTIFIER);
        }
    }

    fn check_group(&mut self, group: &PathGroup, around: Around, pieces: &mut Pieces) {
        if self.is_neo4j() {
            if let Some(prefix) = &group.path.prefix {
                self.invalid_pattern(prefix.span, "a search or a mode applies to a whole path")
                    .help("put it before the parentheses");
            }
            if let Some(name) = group.path.variable.as_ref().filter(|_| around != Around::Selection)
            {
                self.invalid_pattern(name.span, "a part of a path cannot be named")
                    .help("name the whole path, before the parentheses");
            }
        }

        let inside = if around == Around::Repetition { around } else { Around::Group };
        self.check_sequence(&group.path.elements, inside, pieces);
    }

    fn check_repetition(
        &mut self,
        repeated: &QuantifiedElement,
        around: Around,
        pieces: &mut Pieces,
    ) {
        let Quantifier { min, max, span } = repeated.quantifier;
        pieces.quantified.get_or_insert(repeated.span);

        match max {
            None => _ = pieces.unbounded.get_or_insert(repeated.span),
            Some(max) if max < min => {
                self.invalid_pattern(span, "the lower bound is above the upper bound");
            }
            Some(0) if self.is_neo4j() => {
                _ = self.invalid_pattern(span, "the upper bound cannot be 0")
            }
            Some(_) => {}
        }

        if self.is_neo4j() && around == Around::Repetition {
            self.invalid_pattern(repeated.span, "a repeated pattern cannot hold another");
        } else if self.is_neo4j() && !has_edge(&repeated.element) {
            self.invalid_pattern(repeated.span, "a repeated pattern needs a relationship");
        }
        self.check_sequence(std::slice::from_ref(&repeated.element), Around::Repetition, pieces);
    }

    pub(super) fn check_shortest_path(&mut self, shortest: &ShortestPath) {
        if !self.is_neo4j() {
            return;
        }

        const USE_A_SEARCH: &str = "write `SHORTEST 1` before a pattern with a quantifier";
        let [PathElement::Node(_), PathElement::Edge(edge), PathElement::Node(_)] =
            &shortest.elements[..]
        else {
            self.invalid_pattern(
                shortest.span,
                "shortestPath takes one relationship between two nodes",
            )
            .help(USE_A_SEARCH);
            return;
        };

        self.check_chain(edge);
        if let Some(hops) = edge.hops.as_ref().filter(|hops| hops.min > Some(1)) {
            self.invalid_pattern(hops.span, "a shortestPath starts at 0 or 1 hops")
                .help(USE_A_SEARCH);
        }
        if let Some(properties) = &edge.properties {
            self.invalid_pattern(
                properties.span(),
                "the relationship of a shortestPath takes no properties",
            )
            .help("test them in WHERE, with `all(r IN relationships(path) WHERE ...)`");
        }
    }

    fn check_kinds_of_repetition(&mut self, clause: &Match, pieces: &Pieces) {
        if pieces.quantified.is_none() {
            return;
        }

        let in_conditions =
            || VariableLengthInExpressions { depth: 0 }.visit_match(clause).break_value();
        if let Some(span) = pieces.variable_length.or(pieces.shortest).or_else(in_conditions) {
            self.invalid_pattern(span, "one clause cannot mix variable lengths with quantifiers")
                .help("write `-[*1..3]->` as `-[]->{1,3}`, or use two clauses");
        }
    }

    fn check_modes(&mut self, clause: &Match, pieces: &Pieces) {
        let mode_of = |path: &PathPattern| path.prefix.as_ref().and_then(|prefix| prefix.mode);
        let has_path_mode = clause.paths.iter().any(|path| mode_of(path).is_some());
        let selective = clause.paths.iter().find(|path| is_selective(path));
        let is_repeatable = clause.mode == Some(MatchMode::RepeatableElements);

        if let Some(span) = pieces.shortest
            && (clause.mode.is_some() || has_path_mode || selective.is_some())
        {
            self.invalid_pattern(span, "shortestPath cannot be combined with a search or a mode")
                .help("write `SHORTEST 1` before the pattern instead");
        } else if let Some(span) = pieces.variable_length.filter(|_| has_path_mode) {
            self.invalid_pattern(span, "a path mode cannot be combined with a variable length")
                .help("write `-[*1..3]->` as `-[]->{1,3}`");
        }

        if let Some(path) = selective.filter(|_| clause.paths.len() > 1 && !is_repeatable) {
            self.invalid_pattern(path.span, "a path with a search must be alone in its MATCH")
                .help("put the other patterns in a MATCH of their own");
        }

        let modes: Vec<PathMode> =
            clause.paths.iter().map(|path| mode_of(path).unwrap_or(PathMode::Walk)).collect();
        if modes.windows(2).any(|two| two[0] != two[1]) {
            self.invalid_pattern(clause.span, "the paths of one MATCH must have the same mode");
        } else if is_repeatable && modes.iter().any(|&mode| mode != PathMode::Walk) {
            self.invalid_pattern(clause.span, "REPEATABLE ELEMENTS allows only the mode WALK");
        } else if let Some(span) = pieces.unbounded.filter(|_| is_repeatable) {
            self.invalid_pattern(span, "with REPEATABLE ELEMENTS this could match without end")
                .help("give it an upper bound");
        }
    }
}

fn is_selective(path: &PathPattern) -> bool {
    path.prefix
        .as_ref()
        .and_then(|prefix| prefix.search)
        .is_some_and(|search| search != PathSearch::All)
}

fn may_be_empty(element: &PathElement) -> bool {
    matches!(element, PathElement::Quantified(repeated) if repeated.quantifier.min == 0)
}

fn has_edge(element: &PathElement) -> bool {
    match element {
        PathElement::Node(_) => false,
        PathElement::Group(group) => with_room(|| group.path.elements.iter().any(has_edge)),
        _ => true,
    }
}

/// Stops at a variable length in a clause's conditions. A subquery is a clause of its own.
struct VariableLengthInExpressions {
    /// How many expressions are open.
    depth: usize,
}

impl<'ast> Visit<'ast> for VariableLengthInExpressions {
    type Break = Span;

    skip_commands!();

    fn visit_expr(&mut self, expr: &'ast Expr) -> ControlFlow<Span> {
        if matches!(expr, Expr::Subquery(_)) {
            return ControlFlow::Continue(());
        }

        self.depth += 1;
        visit::walk_expr(self, expr)?;
        self.depth -= 1;
        ControlFlow::Continue(())
    }

    fn visit_edge_pattern(&mut self, edge: &'ast EdgePattern) -> ControlFlow<Span> {
        match edge.hops {
            Some(_) if self.depth > 0 => ControlFlow::Break(edge.span),
            _ => visit::walk_edge_pattern(self, edge),
        }
    }
}
