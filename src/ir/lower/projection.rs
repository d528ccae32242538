//! WITH, RETURN and SELECT, in this order: values, HAVING, DISTINCT, ORDER BY, SKIP and LIMIT, WHERE.

use super::build::passed_on;
use super::{Lowered, Lowering, unsupported};
use crate::ast::{self, NullOrder, SetQuantifier, SortDirection};
use crate::bind::{BoundProjection, Column, address};
use crate::feature::Feature;
use crate::ir::{Assignment, Expr, Op, SortKey};

/// What may follow the items.
#[derive(Clone, Copy, Default)]
pub(super) struct Tail<'q> {
    pub group_by: Option<&'q ast::GroupBy>,
    pub having: Option<&'q ast::Expr>,
    pub order_by: &'q [ast::SortItem],
    pub skip: Option<&'q ast::Expr>,
    pub limit: Option<&'q ast::Expr>,
    pub filter: Option<&'q ast::Expr>,
}

impl<'q> Tail<'q> {
    pub fn new(group_by: Option<&'q ast::GroupBy>, paging: Option<&'q ast::Paging>) -> Self {
        Self {
            group_by,
            order_by: paging.map_or(&[], |paging| &paging.order_by),
            skip: paging.and_then(|paging| paging.skip.as_ref()),
            limit: paging.and_then(|paging| paging.limit.as_ref()),
            ..Self::default()
        }
    }

    pub fn of(projection: &'q ast::Projection) -> Self {
        Self::new(projection.group_by.as_deref(), projection.paging.as_deref())
    }
}

/// The columns' values, by when they can be computed.
#[derive(Default)]
pub(super) struct Values {
    /// From the input.
    pub keys: Vec<Assignment>,
    /// From the keys of a GROUP BY.
    pub from_keys: Vec<Assignment>,
    /// From those and the aggregates.
    pub from_aggregates: Vec<Assignment>,
}

impl<'b> Lowering<'b> {
    pub(super) fn projection(
        &mut self,
        projection: &ast::Projection,
        tail: Tail<'_>,
    ) -> Lowered<&'b [Column]> {
        let Some(bound) = self.bound.notes.projections.get(&address(projection)) else {
            return unsupported(projection.span, "this projection");
        };
        let mut values = self.values(projection, bound)?;
        if let Some(group_by) = tail.group_by.filter(|group_by| !group_by.all) {
            self.regroup(&mut values, group_by, projection, bound)?;
        }

        // These may add aggregates of their own, so they are lowered before those are written.
        let having = self.optional(tail.having)?;
        let mut sort = self.sort(tail.order_by)?;
        let limit = self.limit(tail)?;
        let guards = self.arithmetic_guards(tail.filter)?;
        let filter = self.optional(tail.filter)?;

        let is_distinct = projection.quantifier == Some(SetQuantifier::Distinct);
        let is_grouped = !self.aggregates.is_empty() || tail.group_by.is_some();
        let sorts_input = sort.is_some() && !is_grouped && self.has(Feature::SortBeforeColumns);
        let has_tail = having.is_some() || sort.is_some() || limit.is_some() || filter.is_some();

        // What is left to cut the rows down to the columns, once the tail has seen the rest.
        let needs_project = if is_grouped {
            !self.group_rows(values, bound.columns.len())
        } else if bound.keeps_all || sorts_input || (has_tail && !is_distinct) {
            self.extend(values.keys);
            !bound.keeps_all
        } else {
            self.push(Op::Project { items: values.keys });
            false
        };
        let mut project =
            needs_project.then(|| Op::Project { items: columns_passed_on(&bound.columns) });

        self.require(having);
        self.push_all(sort.take_if(|_| sorts_input));
        if is_distinct {
            self.push_all(project.take().into_iter().chain([Op::Distinct {}]));
        }
        self.push_all(sort.into_iter().chain(limit));
        self.require(guards.into_iter().chain(filter));
        self.push_all(project);
        Ok(&bound.columns)
    }

    fn values(&mut self, projection: &ast::Projection, bound: &BoundProjection) -> Lowered<Values> {
        let (starred, named) = bound.columns.split_at(bound.columns.len() - bound.aggregates.len());

        let mut values = Values { keys: columns_passed_on(starred), ..Values::default() };
        for ((item, column), &has_aggregate) in
            written_items(projection).zip(named).zip(&bound.aggregates)
        {
            let (variable, value) = (column.variable, self.expr(item)?);
            match self.aggregates.last_mut() {
                Some(aggregate) if has_aggregate && value == Expr::Variable(aggregate.variable) => {
                    aggregate.variable = variable
                }
                _ if has_aggregate => values.from_aggregates.push(Assignment { variable, value }),
                _ => values.keys.push(Assignment { variable, value }),
            }
            self.define(variable);
        }
        Ok(values)
    }

    /// Gives whether the rows then hold the columns and nothing else.
    fn group_rows(&mut self, values: Values, columns: usize) -> bool {
        let Values { keys, from_keys, from_aggregates } = values;
        let aggregates = std::mem::take(&mut self.aggregates);
        let has_only_columns = from_keys.is_empty()
            && from_aggregates.is_empty()
            && keys.len() + aggregates.len() == columns;

        self.push(Op::Aggregate { keys, aggregates });
        self.extend(from_keys);
        self.extend(from_aggregates);
        has_only_columns
    }

    pub(super) fn extend(&mut self, mut items: Vec<Assignment>) {
        items.retain(|item| item.value != Expr::Variable(item.variable));
        if !items.is_empty() {
            self.push(Op::Extend { items });
        }
    }

    fn push_all(&mut self, ops: impl IntoIterator<Item = Op>) {
        ops.into_iter().for_each(|op| self.push(op));
    }

    /// ORDER BY, SKIP and LIMIT as a clause of their own.
    pub(super) fn paging(&mut self, paging: &ast::Paging) -> Lowered {
        let (sort, limit) =
            (self.sort(&paging.order_by)?, self.limit(Tail::new(None, Some(paging)))?);
        self.push_all(sort.into_iter().chain(limit));
        Ok(())
    }

    fn sort(&mut self, order_by: &[ast::SortItem]) -> Lowered<Option<Op>> {
        let are_nulls_least = self.has(Feature::NullsAreLeast);
        let key = |item: &ast::SortItem| {
            let descending = item.direction == Some(SortDirection::Descending);
            let are_first = descending != are_nulls_least;
            Ok(SortKey {
                value: self.expr(&item.key)?,
                descending,
                nulls_first: item.nulls.map_or(are_first, |order| order == NullOrder::First),
            })
        };

        let keys: Vec<SortKey> = order_by.iter().map(key).collect::<Lowered<_>>()?;
        Ok((!keys.is_empty()).then_some(Op::Sort { keys }))
    }

    fn limit(&mut self, tail: Tail<'_>) -> Lowered<Option<Op>> {
        let (skip, count) = (self.row_count(tail.skip)?, self.row_count(tail.limit)?);
        Ok((skip.is_some() || count.is_some()).then_some(Op::Limit { skip, count }))
    }

    fn row_count(&mut self, count: Option<&ast::Expr>) -> Lowered<Option<Expr>> {
        let is_loose = self.has(Feature::LooseRowCounts);
        Ok(self
            .optional(count)?
            .map(|count| if is_loose { self.at_least_zero(count) } else { count }))
    }
}

pub(super) fn columns_passed_on(columns: &[Column]) -> Vec<Assignment> {
    columns.iter().map(|column| passed_on(column.variable)).collect()
}

/// The items, but for a `*` among them.
pub(super) fn written_items(projection: &ast::Projection) -> impl Iterator<Item = &ast::Expr> {
    let items = projection.items.iter().map(|item| &item.value);
    items.filter(|item| !matches!(item, ast::Expr::Wildcard(_)))
}
