//! WITH and RETURN: their items, and what ORDER BY and WHERE can see.

use std::collections::HashSet;
use std::rc::Rc;

use super::frame::{Frame, FrameKind, Grouping};
use super::group_by::Grouped;
use super::query::Place;
use super::repeated_columns::ComputedColumns;
use super::{Aggregates, Analysis};
use crate::ast::{Expr, GroupBy, Paging, Projection, ProjectionItem, SetQuantifier, SortItem};
use crate::bind::{BoundProjection, Column, address};
use crate::feature::Feature;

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

    fn order_by(self) -> &'ast [SortItem] {
        self.paging.map_or(&[], |paging| &paging.order_by)
    }

    fn keys_and_condition(self) -> impl Iterator<Item = &'ast Expr> {
        self.order_by().iter().map(|item| &item.key).chain(self.filter)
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
        let items: Vec<&ProjectionItem> = projection
            .items
            .iter()
            .filter(|item| !matches!(item.value, Expr::Wildcard(_)))
            .collect();
        let has_star = projection.star || items.len() < projection.items.len();

        let aggregates: Vec<bool> =
            items.iter().map(|item| self.has_aggregate(&item.value)).collect();
        let is_distinct = projection.quantifier == Some(SetQuantifier::Distinct);
        let merges_rows = aggregates.contains(&true) || is_distinct || tail.group_by.is_some();
        let keeps_all = has_star && !merges_rows && place.is_none();

        let mut columns =
            if has_star && !keeps_all { self.star_columns(projection, place) } else { Vec::new() };
        let explicit_keys = tail.group_by.filter(|group_by| !group_by.all);
        let mut grouping = merges_rows.then(|| Grouping {
            variables: columns.iter().map(|column| (column.variable, column.variable)).collect(),
            is_explicit: explicit_keys.is_some(),
            is_beside_aggregate: true,
            has_keys: aggregates.contains(&false),
            ..Grouping::default()
        });

        let written = self.items(&items, &aggregates, grouping.as_mut(), place);
        self.check_distinct_names(&written);
        let names: HashSet<&str> = written.iter().map(|column| column.name.as_str()).collect();
        columns.retain(|column| !names.contains(column.name.as_str()));
        columns.extend(written.iter().cloned());

        let computed = match tail.keys_and_condition().next() {
            Some(_) => self.computed_columns(&items, &written),
            None => ComputedColumns::default(),
        };
        grouping.iter_mut().for_each(|grouping| computed.forget_hidden(grouping));
        self.tail(tail, &columns, &computed, grouping, aggregates.contains(&true));

        if let Some(group_by) = explicit_keys.filter(|_| self.is_neo4j()) {
            let tail = tail.keys_and_condition().collect();
            self.check_group_by(group_by, &Grouped { items: &items, columns: &columns, tail });
        }

        let output = Frame {
            is_open: has_star && self.frame.is_open,
            ..Frame::of(FrameKind::Row, &columns)
        };
        match keeps_all {
            true => self.frame.names.extend(output.names),
            false => self.frame = output,
        }

        let note = BoundProjection { columns: columns.clone(), keeps_all, aggregates };
        self.bound.notes.projections.insert(address(projection), note);
        columns
    }

    /// The keys come first, since the items with aggregates may use them.
    fn items(
        &mut self,
        items: &[&'ast ProjectionItem],
        aggregates: &[bool],
        mut grouping: Option<&mut Grouping>,
        place: Option<Place>,
    ) -> Vec<Column> {
        let mut columns: Vec<Option<Column>> = vec![None; items.len()];

        for has_aggregate in [false, true] {
            let kind = match &grouping {
                Some(grouping) if has_aggregate => {
                    FrameKind::Grouped(Rc::new(Grouping::clone(grouping)))
                }
                _ => FrameKind::Local,
            };

            for (index, item) in
                items.iter().enumerate().filter(|&(index, _)| aggregates[index] == has_aggregate)
            {
                let value_type = self.with_aggregates(Aggregates::Allowed, |this| {
                    this.scoped(kind.clone(), |this| this.expr(&item.value))
                });
                let column = self.column(item, value_type, place);
                self.column_values.insert(column.variable, &item.value);

                if let Some(grouping) = &mut grouping {
                    grouping.add(&item.value, self.variable_in(&item.value), column.variable);
                    grouping.aggregated.extend(has_aggregate.then_some(column.variable));
                }
                columns[index] = Some(column);
            }
        }
        columns.into_iter().flatten().collect()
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
        let mut frame = Frame::of(FrameKind::Local, columns);
        for key in tail.group_by.iter().flat_map(|group_by| &group_by.keys) {
            frame = self.within(frame, |this| this.expr(key)).1;
        }

        let mut order_by = tail.order_by();
        if !has_aggregates && self.has(Feature::SortBeforeColumns) {
            self.sort_input(std::mem::take(&mut order_by), columns, computed);
        }

        let is_grouped = has_aggregates || tail.group_by.is_some();
        let aggregates = self.aggregates_in_tail(is_grouped, grouping.is_some());
        let kinds = [false, true].map(|is_beside_aggregate| match &grouping {
            Some(grouping) => FrameKind::Grouped(Rc::new(Grouping {
                is_beside_aggregate,
                is_in_tail: true,
                ..grouping.clone()
            })),
            None => FrameKind::Local,
        });

        let keys = order_by.iter().map(|item| (&item.key, false));
        for (expr, is_condition) in keys.chain(tail.filter.map(|filter| (filter, true))) {
            let has_aggregate = self.has_aggregate(expr);
            if has_aggregate && !is_grouped && aggregates == Aggregates::Allowed {
                self.doubt(expr.span(), "an aggregate after DISTINCT");
            }

            frame.kind = kinds[usize::from(has_aggregate)].clone();
            let bind = |this: &mut Self| this.key_or_condition(expr, is_condition, computed);
            frame = self.with_aggregates(aggregates, |this| this.within(frame, bind)).1;
        }

        frame.kind = FrameKind::Local;
        self.within(frame, |this| tail.paging.map(|paging| this.row_counts(paging)));
    }

    fn aggregates_in_tail(&self, is_grouped: bool, merges_rows: bool) -> Aggregates {
        match is_grouped {
            true if self.has(Feature::OnlyProjectedAggregates) => Aggregates::Unprojected,
            true => Aggregates::Allowed,
            false if merges_rows && self.has(Feature::AggregateAfterDistinct) => {
                Aggregates::Allowed
            }
            false => Aggregates::Refused,
        }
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
