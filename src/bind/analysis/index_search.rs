//! `SEARCH n IN (VECTOR INDEX ...)`.

use std::collections::HashSet;

use super::search_expr::{find, operands};
use super::{Analysis, Fault};
use crate::Span;
use crate::ast::{
    BinaryOperator, ComparisonOperator, Expr, IndexKind, Match, ObjectName, PathElement,
    PredicateKind, Search, UnaryOperator,
};
use crate::bind::ValueType;

/// Which ends of a property's range a test fixes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum End {
    Lower,
    Upper,
}

const BOTH_ENDS: &[End] = &[End::Lower, End::Upper];

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn index_search(&mut self, clause: &Match, search: &'ast Search) {
        if search.index_kind == IndexKind::Fulltext {
            self.unsupported_by_neo4j(search.span, "a full-text SEARCH");
        }

        let is_defined = self.resolve(&search.variable).is_some();
        let wanted = match search.index_kind {
            IndexKind::Vector => ValueType::VECTOR | ValueType::NUMBER.list(),
            _ => ValueType::STRING,
        };
        self.typed(&search.query, wanted);
        self.exprs(&search.analyzer);
        search.filter.iter().for_each(|filter| self.condition(filter));
        search.skip.iter().chain([&search.limit]).for_each(|count| self.row_count(count));

        if is_defined {
            self.check_searched_pattern(clause, search);
        }
        if let ObjectName::Parameter(name) = &search.index {
            self.invalid_search(name.span, "the index must be named, not given as a parameter");
        }

        self.refuse_searched_variable(&search.query, search);
        if let Some(filter) =
            search.filter.as_ref().filter(|_| search.index_kind == IndexKind::Vector)
        {
            self.check_search_filter(filter, search);
        }

        search.score.iter().for_each(|score| _ = self.declare(score, ValueType::FLOAT));
    }

    fn invalid_search(&mut self, span: Span, message: &str) -> &mut Self {
        self.report(Fault::InvalidSearch, span, message)
    }

    fn check_searched_pattern(&mut self, clause: &Match, search: &Search) {
        let elements = match &clause.paths[..] {
            [only] if only.elements.len() <= 3 => &only.elements[..],
            _ => &[],
        };

        // For each element: whether it is the one that is searched, and else whether it is bare.
        let roles: Vec<(bool, bool)> = elements
            .iter()
            .map(|element| {
                let (variable, is_plain) = match element {
                    PathElement::Node(node) => (
                        &node.variable,
                        node.labels.is_none() && node.properties.is_none() && node.filter.is_none(),
                    ),
                    PathElement::Edge(edge) if edge.hops.is_none() => (
                        &edge.variable,
                        edge.labels.is_none() && edge.properties.is_none() && edge.filter.is_none(),
                    ),
                    _ => return (false, false),
                };
                let is_searched =
                    variable.as_ref().is_some_and(|name| name.text == search.variable.text);
                (is_searched, is_plain && variable.is_none())
            })
            .collect();

        let has_searched = roles.iter().any(|&(is_searched, _)| is_searched);
        if !has_searched || !roles.iter().all(|&(is_searched, is_bare)| is_searched || is_bare) {
            let message =
                "a MATCH with SEARCH can describe only the node or relationship that is searched";
            self.invalid_search(search.variable.span, message)
                .help("match the rest in a later MATCH");
        }
    }

    fn refuse_searched_variable(&mut self, value: &Expr, search: &Search) {
        let is_searched =
            |part: &Expr| matches!(part, Expr::Variable(name) if name.text == search.variable.text);
        if let Some(part) = find(value, is_searched) {
            self.invalid_search(part.span(), "a search cannot depend on what it finds");
        }
    }

    fn check_search_filter(&mut self, filter: &Expr, search: &Search) {
        let mut fixed = HashSet::new();

        for condition in operands(filter, BinaryOperator::And) {
            let tests = property_tests(condition, search);
            let mut is_served = !tests.is_empty();

            for (key, ends, value) in tests {
                is_served &= ends.iter().all(|&end| fixed.insert((key, end)));
                value.iter().for_each(|value| self.refuse_searched_variable(value, search));
            }
            if !is_served {
                self.invalid_search(condition.span(), "a vector index cannot filter by this").help(
                    "give each property one value or one range, or move it to the MATCH's WHERE",
                );
            }
        }
    }
}

/// Each key that the condition tests, the ends that it fixes, and the value that it compares with.
/// Empty if it is no such test.
fn property_tests<'e>(
    condition: &'e Expr,
    search: &Search,
) -> Vec<(&'e str, &'static [End], Option<&'e Expr>)> {
    let key_of = |operand: &'e Expr| match operand {
        Expr::Property(property) if matches!(&property.base, Expr::Variable(name) if name.text == search.variable.text) => {
            Some(property.key.as_str())
        }
        _ => None,
    };

    let (subject, value) = match condition {
        Expr::Comparison(chain) => {
            let lefts =
                std::iter::once(&chain.first).chain(chain.rest.iter().map(|step| &step.operand));
            let tests = lefts.zip(&chain.rest).map(|(left, step)| match key_of(left) {
                Some(key) => Some((key, ends(step.operator, false)?, Some(&step.operand))),
                None => Some((key_of(&step.operand)?, ends(step.operator, true)?, Some(left))),
            });
            return tests.collect::<Option<_>>().unwrap_or_default();
        }
        Expr::Binary(run)
            if let [step] = &run.rest[..]
                && step.operator == BinaryOperator::In =>
        {
            (&run.first, Some(&step.operand))
        }
        Expr::Test(test) if test.predicate.kind == PredicateKind::Null => (&test.operand, None),
        Expr::Unary(not) if not.operator == UnaryOperator::Not => (&not.operand, None),
        _ => (condition, None),
    };
    key_of(subject).map(|key| (key, BOTH_ENDS, value)).into_iter().collect()
}

fn ends(operator: ComparisonOperator, is_property_on_right: bool) -> Option<&'static [End]> {
    let is_less = match operator {
        ComparisonOperator::Equal => return Some(BOTH_ENDS),
        ComparisonOperator::NotEqual => return None,
        ComparisonOperator::Less | ComparisonOperator::LessOrEqual => true,
        ComparisonOperator::Greater | ComparisonOperator::GreaterOrEqual => false,
    };
    Some(if is_less == is_property_on_right { &[End::Lower] } else { &[End::Upper] })
}
