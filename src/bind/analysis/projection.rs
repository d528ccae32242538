//! WITH and RETURN: columns, and what ORDER BY and WHERE can see.

use std::collections::HashSet;
use std::rc::Rc;

use super::grouping::Grouping;
use super::query::Place;
use super::repeated_columns::ComputedColumns;
use super::scope::{Frame, FrameKind};
use super::{Aggregates, Analysis, Fault};
use crate::ast::*;
use crate::bind::{BoundProjection, Column, ValueType, VarId, address};
use crate::feature::Feature;

/// Nobody reads the names in an expression's subquery, and each level would print them again.
const LONGEST_INNER_NAME: usize = 1000;

/// What may follow the items.
#[derive(Clone, Copy)]
pub(super) struct Tail<'ast> {
    pub group_by: Option<&'ast GroupBy>,
    pub paging: Option<&'ast Paging>,
    pub filter: Option<&'ast Expr>,
}

impl<'ast> Tail<'ast> {
    pub fn of(projection: &'ast Projection) -> Self {
        Self {
            group_by: projection.group_by.as_deref(),
            paging: projection.paging.as_deref(),
            filter: None,
        }
    }

    fn has_keys_or_condition(self) -> bool {
        self.filter.is_some() || self.paging.is_some_and(|paging| !paging.order_by.is_empty())
    }
}

impl<'ast> Analysis<'ast, '_> {
    /// `place` is that of the query that a RETURN ends, and `None` for WITH.
    pub(super) fn projection(
        &mut self,
        projection: &'ast Projection,
        tail: Tail<'ast>,
        place: Option<Place>,
    ) -> Vec<Column> {
        // A `*` after other columns means the same as one before them.
        let written: Vec<&ProjectionItem> = projection
            .items
            .iter()
            .filter(|item| !matches!(item.value, Expr::Wildcard(_)))
            .collect();
        let has_star = projection.star || written.len() < projection.items.len();
        let aggregates: Vec<bool> =
            written.iter().map(|item| self.has_aggregate(&item.value)).collect();
        let merges_rows = aggregates.contains(&true)
            || projection.quantifier == Some(SetQuantifier::Distinct)
            || tail.group_by.is_some();
        let keeps_all = has_star && !merges_rows && place.is_none();
        let mut columns =
            if has_star && !keeps_all { self.star_columns(projection, place) } else { Vec::new() };
        let mut grouping = Grouping {
            is_explicit: tail.group_by.is_some(),
            is_beside_aggregate: true,
            has_keys: aggregates.contains(&false),
            ..Grouping::default()
        };
        grouping.variables.extend(columns.iter().map(|column| (column.variable, column.variable)));

        // The keys come first, since the items with aggregates may use them.
        let mut items: Vec<Option<Column>> = vec![None; aggregates.len()];
        for has_aggregate in [false, true] {
            let kind = if has_aggregate {
                FrameKind::Grouped(Rc::new(grouping.clone()))
            } else {
                FrameKind::Local
            };
            for (index, item) in
                written.iter().enumerate().filter(|&(index, _)| aggregates[index] == has_aggregate)
            {
                let value_type = self.with_aggregates(Aggregates::Allowed, |this| {
                    this.scoped(kind.clone(), |this| this.expr(&item.value))
                });
                let column = self.column(item, value_type, place);
                if merges_rows {
                    grouping.add(&item.value, self.variable_in(&item.value), column.variable);
                }
                items[index] = Some(column);
            }
        }
        let items: Vec<Column> = items.into_iter().flatten().collect();
        let names = self.distinct_names(&items, &written);
        columns.retain(|column| !names.contains(column.name.as_str()));
        columns.extend(items.iter().cloned());

        let computed = if tail.has_keys_or_condition() {
            self.computed_columns(&written, &items)
        } else {
            ComputedColumns::default()
        };
        computed.forget_hidden(&mut grouping);
        let grouping = merges_rows.then_some(grouping);
        self.tail(tail, &columns, &computed, grouping, aggregates.contains(&true));

        let output = Frame {
            is_open: has_star && self.frame.is_open,
            ..Frame::of(FrameKind::Row, &columns)
        };
        if keeps_all {
            self.frame.names.extend(output.names);
        } else {
            self.frame = output;
        }
        self.bound.notes.projections.insert(
            address(projection),
            BoundProjection { columns: columns.clone(), keeps_all, aggregates },
        );
        columns
    }

    fn star_columns(&mut self, projection: &Projection, place: Option<Place>) -> Vec<Column> {
        let span = projection.span;
        if self.frame.is_open {
            self.doubt(span, "`*` over columns that only the server knows");
        } else if place.is_some()
            && projection.items.is_empty()
            && self.visible_frames().all(|frame| frame.names.is_empty())
            && self.dialect.is_cypher()
        {
            self.report(
                Fault::NoVariablesInScope,
                span,
                "there are no variables for `*` to return",
            )
            .help("name a part of the pattern");
        }
        if !self.may_repeat_scope(span) {
            self.frame = self.frame.emptied();
        }
        let mut columns: Vec<Column> = self
            .frame
            .names
            .iter()
            .map(|(name, &variable)| Column { name: name.to_string(), variable, span })
            .collect();
        columns.sort_unstable_by(|one, other| one.name.cmp(&other.name));
        columns
    }

    /// The variable that an expression is, once it is bound.
    pub(super) fn variable_in(&self, expr: &Expr) -> Option<VarId> {
        let Expr::Variable(name) = expr else { return None };
        self.bound.notes.variables.get(&address(name)).copied()
    }

    fn column(
        &mut self,
        item: &ProjectionItem,
        value_type: ValueType,
        place: Option<Place>,
    ) -> Column {
        let source = self.variable_in(&item.value);
        let name = item.alias.as_ref().or(match &item.value {
            Expr::Variable(name) => Some(name),
            Expr::MapProjection(map) => Some(&map.variable),
            _ => None,
        });
        let Some(name) = name else {
            if self.dialect.is_cypher() && !matches!(place, Some(Place::Top | Place::Expression)) {
                self.report(Fault::NoExpressionAlias, item.span, "this needs a name")
                    .help("add `AS name`");
            }
            let name = if place == Some(Place::Expression)
                && item.span.range().len() > LONGEST_INNER_NAME
            {
                format!("{:?}", item.span)
            } else {
                item.value.to_string_in(self.dialect)
            };
            return Column {
                variable: self.new_variable(&name, item.span, value_type),
                name,
                span: item.span,
            };
        };
        let passed_on = source.filter(|id| self.bound.variables[id.index()].name == name.as_str());
        let variable =
            passed_on.unwrap_or_else(|| self.new_variable(name.as_str(), name.span, value_type));
        if let Some(owners) = source.and_then(|source| self.owners.get(&source)) {
            self.owners.insert(variable, owners.clone());
        }
        if let Some(alias) = &item.alias {
            self.bound.notes.variables.insert(address(alias), variable);
        }
        let around =
            self.visible_frames().skip(1).find_map(|frame| frame.names.get(name.as_str()).copied());
        if let Some(hidden) =
            around.filter(|&id| id != variable && place.is_none() && self.has(Feature::Neo4jChecks))
        {
            self.report(
                Fault::VariableShadowing,
                name.span,
                format!("`{name}` would hide a variable of the outer query"),
            )
            .point_at_definition(hidden)
            .help("choose another name");
        }
        Column { name: name.to_string(), variable, span: name.span }
    }

    fn distinct_names<'c>(
        &mut self,
        columns: &'c [Column],
        items: &[&ProjectionItem],
    ) -> HashSet<&'c str> {
        let mut seen = HashSet::new();
        for (column, item) in columns.iter().zip(items) {
            // A server names a column by its text as typed, so `1+1` and `1 + 1` differ.
            let is_named = item.alias.is_some()
                || matches!(item.value, Expr::Variable(_) | Expr::MapProjection(_));
            let typed_length = if is_named || item.span.range().is_empty() {
                column.name.len()
            } else {
                item.span.range().len()
            };
            if seen.insert((column.name.as_str(), typed_length))
                || self.has(Feature::RepeatedColumnName)
            {
                continue;
            }
            self.report(
                Fault::ColumnNameConflict,
                column.span,
                format!("two columns are called `{:.80}`", column.name),
            )
            .help("rename one with AS");
        }
        seen.into_iter().map(|(name, _)| name).collect()
    }

    /// The columns hide the input, which is out of reach altogether once rows are merged.
    fn tail(
        &mut self,
        tail: Tail<'ast>,
        columns: &[Column],
        computed: &ComputedColumns,
        grouping: Option<Grouping>,
        has_aggregates: bool,
    ) {
        let aggregates = match has_aggregates || tail.group_by.is_some() {
            true if self.has(Feature::KnownRules) => Aggregates::Unprojected,
            true => Aggregates::Allowed,
            false => Aggregates::Refused,
        };
        let mut frame = Frame::of(FrameKind::Local, columns);
        for key in tail.group_by.iter().flat_map(|group_by| &group_by.keys) {
            frame = self.within(frame, |this| this.expr(key)).1;
        }
        let kinds = [false, true].map(|is_beside_aggregate| match &grouping {
            Some(grouping) => FrameKind::Grouped(Rc::new(Grouping {
                is_beside_aggregate,
                is_in_tail: true,
                ..grouping.clone()
            })),
            None => FrameKind::Local,
        });
        let mut order_by = tail.paging.map_or(&[][..], |paging| &paging.order_by);
        if !has_aggregates && self.has(Feature::SortBeforeColumns) {
            self.sort_input(std::mem::take(&mut order_by), columns, computed);
        }
        let keys = order_by.iter().map(|item| (&item.key, false));
        for (expr, is_condition) in keys.chain(tail.filter.map(|filter| (filter, true))) {
            frame.kind = kinds[usize::from(self.has_aggregate(expr))].clone();
            let bind = |this: &mut Self| this.key_or_condition(expr, is_condition, computed);
            frame = self.with_aggregates(aggregates, |this| this.within(frame, bind)).1;
        }
        frame.kind = FrameKind::Local;
        self.within(frame, |this| tail.paging.map(|paging| this.row_counts(paging)));
    }

    /// ORDER BY where a name means the input's variable, and only failing that a column.
    fn sort_input(
        &mut self,
        order_by: &'ast [SortItem],
        columns: &[Column],
        computed: &ComputedColumns,
    ) {
        let mut frame = Frame::of(FrameKind::Local, columns);
        frame.names.retain(|name, _| self.find(name.as_str()).is_none());
        self.within(frame, |this| {
            order_by.iter().for_each(|item| this.key_or_condition(&item.key, false, computed))
        });
    }
}
