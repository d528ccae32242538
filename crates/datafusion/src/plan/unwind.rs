//! UNWIND.

use std::sync::Arc;

use datafusion::arrow::datatypes::{DataType, Field, Schema};
use datafusion::common::{Column, UnnestOptions};
use datafusion::functions_table::generate_series::{GenSeriesArgs, GenerateSeriesTable};
use datafusion::logical_expr::{JoinType, LogicalPlanBuilder, ident};

use super::frame::{Frame, Order, OrderKey, Row};
use super::{Live, Planner};
use crate::Result;
use crate::eval::function::internal::ITEMS;
use crate::eval::function::list::{RANGE, range_bounds};
use crate::eval::{Operation, Term, Var};
use crate::graph::table_scan;
use crate::operator::positions;
use crate::value::{Kind, Value};

const TYPICAL_LENGTH: f64 = 10.0;

impl Planner {
    pub(super) fn unwind(
        &mut self,
        frame: Frame,
        list: &Term,
        item: Var,
        live: Live<'_>,
    ) -> Result<Frame> {
        if let Some(bounds) = constant_range(list) {
            let series = self.series(bounds, item)?;
            let is_total = frame.is_single;
            let mut frame = self.paired(frame, series, JoinType::Inner, Vec::new())?;
            frame.order.is_total = is_total;
            return Ok(frame);
        }

        let length = if let Some(Value::List(items)) = list.as_constant() {
            items.len() as f64
        } else {
            TYPICAL_LENGTH
        };
        let mut frame = self.without_ties(frame)?;
        let is_list = matches!(list.foresee(&Row(&[&frame])).kind, Kind::List(_));
        let list = if is_list { list.clone() } else { Term::call(&ITEMS, [list.clone()]) };
        let (value, kind) = self.expression(Row(&[&frame]), &list)?;

        // Each other column is repeated for each item, so the dead ones go first.
        let items = self.slot(&self.name_of(item), kind);
        frame.retain(|variable| live.contains(variable));
        frame.bindings.insert(item, items.clone().into());
        let frame = self.project(frame, vec![(items.clone(), value)])?;
        let (mut frame, position) =
            self.with_column(frame, "position", positions(items.expr()), Kind::Integer)?;

        let columns = [&items, &frame.binding(position)?.value]
            .map(|slot| Column::new_unqualified(&*slot.name));
        let options = UnnestOptions::new().with_preserve_nulls(false);
        frame = frame.under(|input| {
            LogicalPlanBuilder::new_from_arc(input)
                .unnest_columns_with_options(columns.into(), options)?
                .build()
        })?;

        frame.bindings.entry(item).and_modify(|binding| binding.value.kind = kind.item());
        frame.order.keys.push(OrderKey::ascending(position));
        Ok(Frame {
            rows: frame.rows * length,
            is_single: false,
            order: Order { is_total: true, ..frame.order },
            ..frame
        })
    }

    /// The numbers of a range, which are never all in memory.
    fn series(&mut self, [start, end, step]: [i64; 3], item: Var) -> Result<Frame> {
        let schema = Arc::new(Schema::new(vec![Field::new("value", DataType::Int64, false)]));
        let arguments =
            GenSeriesArgs::Int64Args { start, end, step, include_end: true, name: "range" };
        let scan = table_scan("range", Arc::new(GenerateSeriesTable::new(schema, arguments)))?;

        let (slot, key) = (self.slot(&self.name_of(item), Kind::Integer), self.fresh("key"));
        let mut frame =
            Frame::new(scan, ((end as f64 - start as f64) / step as f64 + 1.0).max(0.0));
        frame.bindings.extend([item, key].map(|variable| (variable, slot.clone().into())));
        frame.order = Order {
            keys: vec![OrderKey { variable: key, is_descending: step < 0, nulls_first: false }],
            is_total: true,
        };
        self.project(frame, vec![(slot, ident("value"))])
    }
}

/// Unless it would fail, or the step past its end would overflow.
fn constant_range(list: &Term) -> Option<[i64; 3]> {
    let Operation::Builtin(function) = list.operation else { return None };
    let arguments: Vec<Value> = list
        .operands
        .iter()
        .map(|operand| operand.as_constant().cloned())
        .collect::<Option<_>>()?;
    let bounds @ [start, end, step] =
        range_bounds(&arguments).ok().filter(|_| function.is(&RANGE))?;
    start.checked_add(step).and(end.checked_add(step)).map(|_| bounds)
}
