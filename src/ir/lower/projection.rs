//! WITH and RETURN, in Cypher's order: values, DISTINCT, ORDER BY, SKIP and LIMIT, then WHERE.

use super::{Lowered, Lowering, unsupported};
use crate::ast::{self, NullOrder, SetQuantifier, SortDirection};
use crate::bind::{BoundProjection, Column, address};
use crate::ir::{Assignment, Expr, Op, SortKey};

impl<'b> Lowering<'b> {
    pub(super) fn projection(
        &mut self,
        projection: &ast::Projection,
        filter: Option<&ast::Expr>,
    ) -> Lowered<&'b [Column]> {
        let Some(bound) = self.bound.notes.projections.get(&address(projection)) else {
            return unsupported(projection.span, "this projection");
        };
        let BoundProjection { columns, keeps_all, aggregates } = bound;
        let (starred, named) = columns.split_at(columns.len() - aggregates.len());
        let items =
            projection.items.iter().filter(|item| !matches!(item.value, ast::Expr::Wildcard(_)));
        let (mut keys, mut computed) = (passed_on(starred), Vec::new());
        for ((item, column), &has_aggregate) in items.zip(named).zip(aggregates) {
            let (variable, value) = (column.variable, self.expr(&item.value)?);
            match self.aggregates.last_mut() {
                Some(aggregate) if has_aggregate && value == Expr::Variable(aggregate.variable) => {
                    aggregate.variable = variable
                }
                _ if has_aggregate => computed.push(Assignment { variable, value }),
                _ => keys.push(Assignment { variable, value }),
            }
            self.define(variable);
        }
        projection
            .group_by
            .iter()
            .try_for_each(|group_by| check_grouping(group_by, projection, bound))?;
        // It may add aggregates of its own, so it is lowered before they are written.
        let mut tail = projection
            .paging
            .as_ref()
            .map(|paging| self.paging(paging))
            .transpose()?
            .unwrap_or_default();
        tail.extend(self.optional(filter)?.map(|condition| Op::Filter { condition }));

        let is_distinct = projection.quantifier == Some(SetQuantifier::Distinct);
        let mut has_only_columns = true;
        if !self.aggregates.is_empty() || projection.group_by.is_some() {
            let aggregates = std::mem::take(&mut self.aggregates);
            has_only_columns =
                computed.is_empty() && keys.len() + aggregates.len() == columns.len();
            self.push(Op::Aggregate { keys, aggregates });
            self.extend(computed);
        } else if *keeps_all || (!is_distinct && !tail.is_empty()) {
            has_only_columns = *keeps_all;
            self.extend(keys);
        } else {
            self.push(Op::Project { items: keys });
        }
        let project = (!has_only_columns).then(|| Op::Project { items: passed_on(columns) });
        let (early, late) = if is_distinct { (project, None) } else { (None, project) };
        early
            .into_iter()
            .chain(is_distinct.then_some(Op::Distinct {}))
            .chain(tail)
            .chain(late)
            .for_each(|op| self.push(op));
        Ok(columns)
    }

    fn extend(&mut self, mut items: Vec<Assignment>) {
        items.retain(|item| item.value != Expr::Variable(item.variable));
        if !items.is_empty() {
            self.push(Op::Extend { items });
        }
    }

    pub(super) fn paging(&mut self, paging: &ast::Paging) -> Lowered<Vec<Op>> {
        let key = |item: &ast::SortItem| {
            let descending = item.direction == Some(SortDirection::Descending);
            // Null is the greatest value.
            Ok(SortKey {
                value: self.expr(&item.key)?,
                descending,
                nulls_first: item.nulls.map_or(descending, |order| order == NullOrder::First),
            })
        };
        let keys: Vec<SortKey> = paging.order_by.iter().map(key).collect::<Lowered<_>>()?;
        let (skip, count) =
            (self.optional(paging.skip.as_ref())?, self.optional(paging.limit.as_ref())?);
        let sort = (!keys.is_empty()).then_some(Op::Sort { keys });
        Ok(sort
            .into_iter()
            .chain((skip.is_some() || count.is_some()).then_some(Op::Limit { skip, count }))
            .collect())
    }
}

fn passed_on(columns: &[Column]) -> Vec<Assignment> {
    columns
        .iter()
        .map(|column| Assignment {
            variable: column.variable,
            value: Expr::Variable(column.variable),
        })
        .collect()
}

/// GROUP BY must list, in order, the keys that the items imply.
fn check_grouping(
    group_by: &ast::GroupBy,
    projection: &ast::Projection,
    bound: &BoundProjection,
) -> Lowered {
    let implied: Vec<&ast::ProjectionItem> = projection
        .items
        .iter()
        .zip(&bound.aggregates)
        .filter(|(_, aggregates)| !**aggregates)
        .map(|(item, _)| item)
        .collect();
    let names = |key: &ast::Expr, item: &ast::ProjectionItem| match (key, &item.alias) {
        (ast::Expr::Variable(name), Some(alias)) if name.text == alias.text => true,
        _ => key.same_tree(&item.value),
    };
    let is_implied = bound.columns.len() == projection.items.len()
        && !projection.star
        && implied.len() == group_by.keys.len()
        && group_by.keys.iter().zip(implied).all(|(key, item)| names(key, item));
    if group_by.all || is_implied {
        Ok(())
    } else {
        unsupported(group_by.span, "GROUP BY of other keys than the columns without aggregates")
    }
}
