//! Patterns in expressions.

use super::label::is_plain_choice;
use super::{Analysis, Fault};
use crate::ast::{Expr, LabelExpr, PathElement, PathPattern, PatternComprehension, ShortestPath};
use crate::bind::{ValueType, address};
use crate::feature::Feature;

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn pattern_comprehension(&mut self, each: &'ast PatternComprehension) -> ValueType {
        self.check_path_shape(&each.path.elements);

        self.in_expression(|this| {
            this.inner_pattern(each.path.variable.as_ref(), &each.path.elements, false);
            each.filter.iter().for_each(|filter| this.condition(filter));
            this.expr(&each.mapping).list()
        })
    }

    pub(super) fn pattern_condition(&mut self, path: &'ast PathPattern) {
        self.check_path_shape(&path.elements);
        self.refuse_inner_conditions(&path.elements);

        let may_only_use = !self.has(Feature::NewVariableInCondition);
        self.in_expression(|this| this.inner_pattern(None, &path.elements, may_only_use));
    }

    /// A pattern that stands for the list of its paths.
    pub(super) fn pattern_paths(&mut self, expr: &Expr, path: &'ast PathPattern) -> ValueType {
        self.bound.notes.path_lists.insert(address(expr));
        self.pattern_condition(path);
        ValueType::ANY
    }

    /// Older Neo4j takes it for the list of its paths.
    pub(super) fn misplaced_pattern(&mut self, expr: &Expr, path: &'ast PathPattern) -> ValueType {
        if self.has(Feature::KnownRules) {
            let (fault, count) = match self.is_neo4j() {
                true => (Fault::InvalidPatternExpression, "`COUNT { pattern }`"),
                false => (Fault::UnexpectedSyntax, "`size([pattern | 1])`"),
            };
            self.report(fault, path.span, "a pattern can only be a condition").help(format!(
                "count its matches with {count}, or list them with `[p = pattern | p]`"
            ));
        }

        self.in_expression(|this| this.inner_pattern(None, &path.elements, false));
        self.bound.notes.path_lists.insert(address(expr));
        ValueType::ANY
    }

    pub(super) fn shortest_path_expr(&mut self, shortest: &'ast ShortestPath) -> ValueType {
        self.check_shortest_path(shortest);
        self.refuse_inner_conditions(&shortest.elements);

        if self.is_neo4j() {
            shortest.elements.iter().for_each(|element| self.check_shortest_path_element(element));
        }

        let may_only_use = self.is_neo4j();
        self.in_expression(|this| this.inner_pattern(None, &shortest.elements, may_only_use));
        if shortest.all { ValueType::PATH.list() } else { ValueType::PATH }
    }

    fn check_shortest_path_element(&mut self, element: &PathElement) {
        let has_operators = |labels: &LabelExpr| match labels {
            LabelExpr::And(all) => !all.colons,
            _ => matches!(labels, LabelExpr::Or(_)) || !is_plain_choice(labels),
        };

        let message = match element {
            PathElement::Node(node) if node.variable.is_none() => {
                "both ends must be variables that are defined"
            }
            PathElement::Node(node) if node.labels.as_ref().is_some_and(has_operators) => {
                "a node takes only plain labels"
            }
            PathElement::Edge(edge)
                if edge.variable.as_ref().is_some_and(|it| self.visible(it.as_str()).is_some()) =>
            {
                "the relationship cannot be a variable"
            }
            _ => return,
        };
        self.report(
            Fault::InvalidPattern,
            element.span(),
            format!("in a shortestPath outside MATCH, {message}"),
        )
        .help("find the path with `MATCH p = shortestPath(...)`");
    }

    fn refuse_inner_conditions(&mut self, elements: &[PathElement]) {
        let inner = elements.iter().find_map(|element| match element {
            PathElement::Node(node) => node.filter.as_ref(),
            PathElement::Edge(edge) => edge.filter.as_ref(),
            _ => None,
        });

        if let Some(condition) = inner.filter(|_| self.is_neo4j()) {
            self.report(
                Fault::InvalidPattern,
                condition.span(),
                "a pattern in an expression takes no WHERE",
            )
            .help("put the pattern in `EXISTS { ... }`");
        }
    }
}
