//! The order of rows: sorts, row numbers, limits and ranks.

use datafusion::arrow::datatypes::DataType;
use datafusion::functions_window::expr_fn::{dense_rank, row_number};
use datafusion::logical_expr::{
    Expr, ExprFunctionExt, LogicalPlan, LogicalPlanBuilder, Sort, SortExpr, Window, cast, ident,
    lit,
};

use super::expression::{keep_where, slot_of};
use super::frame::{Frame, Order, OrderKey, Row};
use super::{Outer, Planner};
use crate::Result;
use crate::eval::{Term, Var};
use crate::program::{Selector, SortKey};
use crate::value::Kind;

/// More keys than this are replaced by a row number.
const MAX_EARLIER_KEYS: usize = 6;

impl Planner {
    /// Rows that tie keep the order that they had.
    pub(super) fn sort(&mut self, frame: Frame, keys: &[SortKey]) -> Result<Frame> {
        let mut frame =
            if frame.order.keys.len() > MAX_EARLIER_KEYS { self.numbered(frame)?.0 } else { frame };

        // A float's key reads it several times, so it needs a column first.
        let is_float = |key: &&SortKey| key.value.foresee(&Row(&[&frame])).kind == Kind::Float;
        let floats =
            Vec::from_iter(keys.iter().map(|key| is_float(&key).then(|| self.fresh("key"))));
        let stored = keys
            .iter()
            .zip(&floats)
            .filter_map(|(key, float)| Some(((*float)?, key.value.clone())));
        frame = self.assign(frame, stored.collect())?;

        let (mut order, mut computed) = (Vec::new(), Vec::new());
        for (key, float) in keys.iter().zip(floats) {
            let (term, variable) =
                (float.map_or_else(|| key.value.clone(), Term::from), self.fresh("key"));
            let value = self.order_key(Row(&[&frame]), &term)?;
            let slot = match slot_of(Row(&[&frame]), &term).filter(|slot| slot.expr() == value) {
                Some(slot) => slot.clone(),
                None => {
                    let slot = self.slot("@key", Kind::Stored);
                    computed.push((slot.clone(), value));
                    slot
                }
            };
            frame.bindings.insert(variable, slot.into());
            order.push(OrderKey {
                variable,
                is_descending: key.is_descending,
                nulls_first: key.nulls_first,
            });
        }

        frame.order.keys.splice(..0, order);
        if computed.is_empty() { Ok(frame) } else { self.project(frame, computed) }
    }

    /// Puts the rows in their order.
    pub(super) fn sorted(&mut self, frame: Frame) -> Result<Frame> {
        if !frame.is_ordered() {
            return Ok(frame);
        }
        let expr = frame.sort_exprs()?;
        frame.under(|input| Ok(LogicalPlan::Sort(Sort { expr, input, fetch: None })))
    }

    /// Gives a variable with a different integer for each row, which rises in their order. If they
    /// had none, they still have none.
    pub(super) fn numbered(&mut self, frame: Frame) -> Result<(Frame, Var)> {
        if let [key @ OrderKey { is_descending: false, .. }] = frame.order.keys[..]
            && frame.order.is_total
            && frame.binding(key.variable)?.value.kind == Kind::Integer
        {
            return Ok((frame, key.variable));
        }

        let (was_ordered, order) = (frame.is_ordered(), frame.sort_exprs()?);
        let (frame, number) = match frame.is_single {
            true => self.with_column(frame, "row", lit(0i64), Kind::Integer)?,
            false => self.window(frame, row_number(), Vec::new(), order)?,
        };
        Ok((
            Frame {
                order: if was_ordered { Order::by(number) } else { Order::default() },
                ..frame
            },
            number,
        ))
    }

    /// Makes the order total, so that what is added to a row's order cannot mix it with another.
    pub(super) fn without_ties(&mut self, frame: Frame) -> Result<Frame> {
        match (frame.is_single, frame.order.is_total) {
            (true, _) => Ok(frame.unordered()),
            (_, true) if frame.order.keys.len() <= MAX_EARLIER_KEYS => Ok(frame),
            _ => self
                .numbered(frame)
                .map(|(frame, number)| Frame { order: Order::by(number), ..frame }),
        }
    }

    fn window(
        &mut self,
        frame: Frame,
        function: Expr,
        groups: Vec<Expr>,
        order: Vec<SortExpr>,
    ) -> Result<(Frame, Var)> {
        let name = self.slot("@rank", Kind::Integer).name;
        let mut call = function.partition_by(groups);
        if !order.is_empty() {
            call = call.order_by(order);
        }

        let call = call.build()?.alias(&*name);
        let frame =
            frame.under(|input| Window::try_new(vec![call], input).map(LogicalPlan::Window))?;
        self.with_column(frame, "row", cast(ident(&*name), DataType::Int64), Kind::Integer)
    }

    pub(super) fn limit(
        &mut self,
        frame: Frame,
        skip: usize,
        count: Option<usize>,
        outer: Option<&Outer>,
    ) -> Result<Frame> {
        // DataFusion sets aside room for the rows that a sort is to keep.
        const MAX_FETCH: usize = 1 << 24;
        if count == Some(0) {
            return Ok(frame.without_rows());
        }
        let last = count.map(|count| skip.saturating_add(count));

        if outer.is_none() && last.unwrap_or(skip) <= MAX_FETCH {
            let rows = count.map_or(frame.rows, |count| frame.rows.min(count as f64));
            let frame = self.sorted(frame)?.under(|input| {
                LogicalPlanBuilder::new_from_arc(input).limit(skip, count)?.build()
            })?;
            return Ok(Frame {
                rows,
                is_single: frame.is_single || count.is_some_and(|count| count <= 1),
                ..frame
            });
        }

        let groups = outer.iter().map(|outer| frame.column(outer.row)).collect::<Result<_>>()?;
        let order = frame.sort_exprs()?;
        let (frame, rank) = self.window(frame, row_number(), groups, order)?;
        ranked_within(frame, rank, skip, last.unwrap_or(usize::MAX))
    }

    pub(super) fn select(
        &mut self,
        mut frame: Frame,
        groups: &[Term],
        length: &Term,
        selector: Selector,
        outer: Option<&Outer>,
    ) -> Result<Frame> {
        let mut columns = Vec::new();
        for term in [length.clone()]
            .into_iter()
            .chain(groups.iter().cloned())
            .chain(outer.map(|outer| outer.row.into()))
        {
            let variable;
            (frame, variable) = self.stored(frame, "key", term)?;
            columns.push(frame.column(variable)?);
        }

        let order = vec![columns.remove(0).sort(true, false)];
        let (frame, rank) = self.window(
            frame,
            if selector.by_groups { dense_rank() } else { row_number() },
            columns,
            order,
        )?;
        ranked_within(frame, rank, 0, selector.count)
    }
}

fn ranked_within(frame: Frame, rank: Var, after: usize, last: usize) -> Result<Frame> {
    let [after, last] = [after, last].map(|bound| lit(i64::try_from(bound).unwrap_or(i64::MAX)));
    let rank = frame.column(rank)?;
    keep_where(frame, rank.clone().gt(after).and(rank.lt_eq(last)))
}
