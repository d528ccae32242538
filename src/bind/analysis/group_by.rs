//! With GROUP BY, a column must be a key, an aggregate or something made of those.

use std::collections::{HashMap, HashSet};
use std::ops::ControlFlow;

use super::grouping::{fingerprint, is_simple_key};
use super::search_expr::find;
use super::{Analysis, Fault};
use crate::Span;
use crate::ast::{Expr, GroupBy, Name, ProjectionItem};
use crate::bind::{Column, VarId, address};
use crate::visit::{self, Visit, skip_commands};

/// A projection that is bound, and whose input is still in scope.
pub(super) struct Grouped<'g, 'ast> {
    pub items: &'g [&'ast ProjectionItem],
    /// Those of `*`, then one for each item.
    pub columns: &'g [Column],
    /// The sort keys and the condition.
    pub tail: Vec<&'ast Expr>,
}

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn check_group_by(&mut self, group_by: &'ast GroupBy, grouped: &Grouped<'_, 'ast>) {
        let (starred, named) =
            grouped.columns.split_at(grouped.columns.len() - grouped.items.len());
        let values: HashMap<VarId, &Expr> = std::iter::zip(named, grouped.items)
            .map(|(column, item)| (column.variable, &item.value))
            .collect();
        let keys: HashSet<String> =
            group_by.keys.iter().map(|key| fingerprint(self.key_value(key, &values))).collect();

        let mut search = NotGrouped { analysis: self, keys: &keys, columns: HashSet::new() };
        let mut ungrouped: Vec<(&str, Span)> = starred
            .iter()
            .filter(|column| !keys.contains(&fingerprint(&Expr::variable(column.name.as_str()))))
            .map(|column| (column.name.as_str(), column.span))
            .collect();
        ungrouped.extend(grouped.items.iter().filter_map(|item| search.in_whole(&item.value)));

        search.columns = grouped.columns.iter().map(|column| column.name.as_str()).collect();
        let repeats_column: HashSet<String> =
            grouped.items.iter().map(|item| fingerprint(&item.value)).collect();
        let tail = grouped.tail.iter().filter(|expr| !repeats_column.contains(&fingerprint(expr)));
        ungrouped.extend(tail.filter_map(|expr| search.in_whole(expr)));

        for (name, span) in ungrouped {
            self.report(
                Fault::AmbiguousAggregationExpression,
                span,
                format!("`{name}` is not a key of GROUP BY"),
            )
            .help("add it to GROUP BY, or put it in an aggregate");
        }
    }

    /// A key that names a column stands for that column's expression.
    fn key_value(&mut self, key: &'ast Expr, values: &HashMap<VarId, &'ast Expr>) -> &'ast Expr {
        let value_of = |this: &Self, part: &Expr| {
            let value = *values.get(&this.variable_in(part)?)?;
            (!value.same_tree(part)).then_some(value)
        };

        match value_of(self, key) {
            Some(value) if self.has_aggregate(value) => {
                self.report(
                    Fault::InvalidAggregation,
                    key.span(),
                    "an aggregate cannot be a key of GROUP BY",
                );
            }
            Some(value) => return value,
            None => {
                if let Some(column) = find(key, |part| value_of(self, part).is_some()) {
                    self.report(
                        Fault::InvalidAggregation,
                        column.span(),
                        "a column can only be a whole key",
                    )
                    .help("repeat its expression");
                }
            }
        }
        key
    }
}

/// Stops at a variable of the input that stands outside every key and every aggregate.
struct NotGrouped<'s, 'ast, 'b> {
    analysis: &'s Analysis<'ast, 'b>,
    keys: &'s HashSet<String>,
    /// The names that mean columns here.
    columns: HashSet<&'s str>,
}

impl<'ast> NotGrouped<'_, 'ast, '_> {
    fn in_whole(&mut self, expr: &'ast Expr) -> Option<(&'ast str, Span)> {
        let found = (!self.keys.contains(&fingerprint(expr)))
            .then(|| self.visit_expr(expr).break_value())??;
        Some((found.as_str(), found.span))
    }
}

impl<'ast> Visit<'ast> for NotGrouped<'_, 'ast, '_> {
    type Break = &'ast Name;

    skip_commands!();

    fn visit_expr(&mut self, expr: &'ast Expr) -> ControlFlow<&'ast Name> {
        let is_key = is_simple_key(expr) && self.keys.contains(&fingerprint(expr));
        if is_key || self.analysis.is_aggregate_call(expr) {
            return ControlFlow::Continue(());
        }
        visit::walk_expr(self, expr)
    }

    fn visit_name(&mut self, name: &'ast Name) -> ControlFlow<&'ast Name> {
        let analysis = self.analysis;
        let input = analysis.frame.names.get(name.as_str());
        let is_of_input = input.is_some_and(|input| {
            analysis.bound.notes.variables.get(&address(name)) == Some(input)
                && !analysis.is_from_outer_query(name.as_str(), *input)
        });

        let is_key = || self.keys.contains(&fingerprint(&Expr::variable(name.as_str())));
        match is_of_input && !self.columns.contains(name.as_str()) && !is_key() {
            true => ControlFlow::Break(name),
            false => ControlFlow::Continue(()),
        }
    }
}
