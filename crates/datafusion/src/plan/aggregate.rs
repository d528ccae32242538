//! Aggregates. DataFusion's own do the work, and a term finishes each result.
//!
//! Where DataFusion has none with Cypher's meaning, it collects the values for the evaluator.

use datafusion::arrow::datatypes::DataType;
use datafusion::functions_aggregate::expr_fn::{array_agg, avg, count, first_value, max, min, sum};
use datafusion::logical_expr::{
    self, Expr, ExprFunctionExt, JoinType, LogicalPlan, LogicalPlanBuilder, SortExpr, cast, lit,
    try_cast,
};

use super::frame::{Binding, Frame, Order, Row, Slot};
use super::{Live, Outer, Planner};
use crate::Result;
use crate::eval::function::internal::{DISTINCT, EXACT_COUNT, INTEGER_SUM, OR_EMPTY};
use crate::eval::{Operation, Term, Var};
use crate::program::{Aggregate, Assignment, Summary};
use crate::value::Kind;

/// No sum of 64-bit integers overflows it.
pub(super) const WIDE_INTEGER: DataType = DataType::Decimal128(38, 0);

/// An aggregation while it is put together.
pub(super) struct Grouping {
    pub input: Frame,
    /// Holds the order of the input, if it has one.
    place: Option<Var>,
    keys: Vec<Expr>,
    aggregates: Vec<Expr>,
    bindings: Vec<(Var, Binding)>,
    /// Columns that are computed from those of the aggregation.
    computed: Vec<(Slot, Expr)>,
}

impl Grouping {
    fn order(&self) -> Result<Vec<SortExpr>> {
        self.place.iter().map(|&place| Ok(self.input.column(place)?.sort(true, false))).collect()
    }
}

impl Planner {
    pub(super) fn aggregate(
        &mut self,
        frame: Frame,
        keys: &[Assignment],
        aggregates: &[Aggregate],
        live: Live<'_>,
        outer: Option<&Outer>,
    ) -> Result<Frame> {
        let aggregates =
            Vec::from_iter(aggregates.iter().filter(|aggregate| live.contains(aggregate.variable)));
        let (mut items, mut arguments) = (keys.to_vec(), Vec::new());
        for aggregate in &aggregates {
            let own =
                Vec::from_iter(aggregate.call.operands.iter().map(|_| self.fresh("argument")));
            items.extend(own.iter().copied().zip(aggregate.call.operands.iter().cloned()));
            arguments.push(own);
        }

        let mut frame = self.assign(frame, items)?;
        let is_number = |own: &[Var]| {
            own.iter().all(|&it| Row(&[&frame]).value(it).is_some_and(|slot| slot.kind.is_number()))
        };
        if aggregates
            .iter()
            .zip(&arguments)
            .any(|(aggregate, own)| aggregate.adds_up() && !is_number(own))
        {
            frame = self.spelled_out(frame)?;
        }

        let mut grouping =
            self.grouping(frame, keys.iter().map(|key| key.0).chain(outer.map(|outer| outer.row)))?;
        let mut results = Vec::new();
        for (aggregate, arguments) in aggregates.into_iter().zip(arguments) {
            results.push((
                aggregate.variable,
                self.result(&mut grouping, aggregate, &arguments)?.at(aggregate.call.span),
            ));
        }

        let frame = self.grouped(grouping, !keys.is_empty())?;
        let frame = match outer {
            // A row whose pipeline has found nothing still gets its one result.
            Some(outer) if keys.is_empty() => {
                let rows = self.read(&outer.rows.unweighted(), &|variable| {
                    variable == outer.row || live.contains(variable)
                })?;
                self.join(rows.unordered(), frame, JoinType::Left, Vec::new())?
            }
            _ => self.with_outer(frame, live, outer)?,
        };
        self.assign(frame, results)
    }

    /// Gives each outer row a summary of the inner rows that it joins with.
    pub(super) fn summarise(
        &mut self,
        outer: Frame,
        inner: Frame,
        variable: Var,
        summary: Summary,
    ) -> Result<Frame> {
        if let (Some(degree), Summary::Count, Some(_)) =
            (inner.weight, summary, self.fan_out(&outer, &inner))
        {
            let is_single = outer.is_single;
            let frame = self.join(outer, inner.unweighted(), JoinType::Left, Vec::new())?;
            return self.assign(
                Frame { is_single, ..frame },
                vec![(variable, Term::call(&EXACT_COUNT, [degree.into()]))],
            );
        }

        let keys =
            Vec::from_iter(inner.bindings.keys().copied().filter(|&variable| outer.has(variable)));
        let mut grouping = self.grouping(inner, keys)?;

        let result = match summary {
            Summary::Count => self.row_count(&mut grouping)?,
            Summary::Collect(value) => self.collected(&mut grouping, value, true)?,
            Summary::First(value) => {
                let Slot { kind, .. } = grouping.input.binding(value)?.value;
                let first = first_value(grouping.input.column(value)?, grouping.order()?);
                self.aggregated(&mut grouping, first, kind)
            }
        };

        let summaries = self.grouped(grouping, false)?;
        let (is_single, rows, order) = (outer.is_single, outer.rows, outer.order.clone());
        let frame = self.join(outer, summaries, JoinType::Left, Vec::new())?;
        self.assign(Frame { is_single, rows, order, ..frame }, vec![(variable, result)])
    }

    /// The fields of a key go along as more keys, which split no group.
    pub(super) fn grouping(
        &mut self,
        input: Frame,
        keys: impl IntoIterator<Item = Var>,
    ) -> Result<Grouping> {
        let (input, place) = if input.is_ordered() {
            self.numbered(input).map(|(it, place)| (it, Some(place)))?
        } else {
            (input, None)
        };
        let mut grouping = Grouping {
            input,
            place,
            keys: Vec::new(),
            aggregates: Vec::new(),
            bindings: Vec::new(),
            computed: Vec::new(),
        };

        let mut seen = std::collections::HashSet::new();
        for key in keys {
            let binding = grouping.input.binding(key)?.clone();
            let order_key = self.order_key(Row(&[&grouping.input]), &key.into())?;
            let is_own_key = order_key == binding.value.expr();

            let plain = binding.slots().skip(usize::from(!is_own_key));
            grouping
                .keys
                .extend(plain.filter(|slot| seen.insert(slot.name.clone())).map(Slot::expr));
            if is_own_key {
                grouping.bindings.push((key, binding));
                continue;
            }

            let value = self.slot(&binding.value.name, binding.value.kind);
            grouping.keys.push(self.slot("@key", Kind::Stored).holding(order_key));
            grouping
                .aggregates
                .push(value.holding(first_value(binding.value.expr(), grouping.order()?)));
            grouping.bindings.push((key, Binding { value, ..binding }));
        }
        Ok(grouping)
    }

    /// With `keeps_order`, the groups are in the order of their first rows.
    pub(super) fn grouped(&mut self, mut grouping: Grouping, keeps_order: bool) -> Result<Frame> {
        let mut order = Order::default();
        if let Some(place) = grouping.place.filter(|_| keeps_order) {
            let first = min(grouping.input.column(place)?);
            order = self
                .aggregated(&mut grouping, first, Kind::Integer)
                .as_variable()
                .map(Order::by)
                .unwrap_or_default();
        }

        let Grouping { input, keys, aggregates, bindings, computed, .. } = grouping;
        if keys.is_empty() && aggregates.is_empty() {
            return Ok(Frame::unit());
        }
        self.count_columns(keys.len() + aggregates.len())?;

        let (is_single, rows) = (
            keys.is_empty() || input.is_single,
            if keys.is_empty() { 1.0 } else { input.rows / 2.0 },
        );
        let has_no_keys = keys.is_empty();
        let mut frame = input.under(|input| {
            logical_expr::Aggregate::try_new(input, keys, aggregates).map(LogicalPlan::Aggregate)
        })?;
        // DataFusion would push a constant filter below it, and so keep its one row. A limit stops that.
        if has_no_keys {
            frame = frame.under(|input| {
                LogicalPlanBuilder::new_from_arc(input).limit(0, Some(1))?.build()
            })?;
        }
        let frame = Frame {
            bindings: bindings.into_iter().collect(),
            order,
            rows,
            is_single,
            weight: None,
            ..frame
        };
        if computed.is_empty() { Ok(frame) } else { self.project(frame, computed) }
    }

    /// Adds one of DataFusion's aggregates, and gives its result.
    pub(super) fn aggregated(&mut self, grouping: &mut Grouping, call: Expr, kind: Kind) -> Term {
        let (variable, slot) = (self.fresh("aggregate"), self.slot("@aggregate", kind));
        grouping.aggregates.push(slot.holding(call));
        grouping.bindings.push((variable, slot.into()));
        variable.into()
    }

    fn row_count(&mut self, grouping: &mut Grouping) -> Result<Term> {
        let weighted = self.weighted_result(grouping, "count", None)?;
        Ok(weighted.unwrap_or_else(|| {
            self.aggregated(grouping, count(lit(1i64)), Kind::Integer).or_else(0)
        }))
    }

    /// The term for an aggregate's result. It holds for a group that was never made, too.
    fn result(
        &mut self,
        grouping: &mut Grouping,
        aggregate: &Aggregate,
        arguments: &[Var],
    ) -> Result<Term> {
        let Some((&first, others)) = arguments.split_first() else {
            return self.row_count(grouping);
        };
        if let Operation::Builtin(builtin) = aggregate.call.operation
            && let Some(result) =
                self.native_result(grouping, builtin.name(), first, aggregate.is_distinct)?
        {
            return Ok(result);
        }

        let values = self.collected(grouping, first, false)?;
        let mut operands =
            vec![if aggregate.is_distinct { Term::call(&DISTINCT, [values]) } else { values }];
        for &other in others {
            let slot = grouping.input.binding(other)?.value.clone();
            operands.push(self.aggregated(
                grouping,
                first_value(slot.expr(), Vec::new()),
                slot.kind,
            ));
        }
        Ok(Term::new(aggregate.call.operation.clone(), operands))
    }

    fn native_result(
        &mut self,
        grouping: &mut Grouping,
        function: &str,
        argument: Var,
        is_distinct: bool,
    ) -> Result<Option<Term>> {
        let slot = grouping.input.binding(argument)?.value.clone();
        let (value, kind) = (slot.expr(), slot.kind);
        if !is_distinct
            && let Some(result) = self.weighted_result(grouping, function, Some(&slot))?
        {
            return Ok(Some(result));
        }

        Ok(Some(match (function, kind, is_distinct) {
            ("count", _, false) => {
                self.aggregated(grouping, count(value), Kind::Integer).or_else(0)
            }
            ("count", _, true) => {
                let key = self.order_key(Row(&[&grouping.input]), &argument.into())?;
                self.aggregated(grouping, count(key).distinct().build()?, Kind::Integer).or_else(0)
            }
            ("min", Kind::Integer | Kind::String | Kind::Boolean, _) => {
                self.aggregated(grouping, min(value), kind)
            }
            ("max", Kind::Integer | Kind::String | Kind::Boolean, _) => {
                self.aggregated(grouping, max(value), kind)
            }
            ("min" | "max", Kind::Float, _) => {
                self.extreme_float(grouping, value, function == "max")?
            }
            ("avg", Kind::Integer | Kind::Float, false) => {
                self.aggregated(grouping, avg(cast(value, DataType::Float64)), Kind::Float)
            }
            ("sum", Kind::Float, false) => self.float_sum(grouping, value),
            ("sum", Kind::Integer, false) => {
                let count = self.aggregated(grouping, count(value.clone()), kind);
                self.integer_sum(grouping, cast(value, WIDE_INTEGER), count)
            }
            _ => return Ok(None),
        }))
    }

    pub(super) fn float_sum(&mut self, grouping: &mut Grouping, value: Expr) -> Term {
        let total = self.aggregated(grouping, sum(value), Kind::Float);
        if self.environment.source.is_typed() { total.or_else(0.0) } else { total.or_else(0) }
    }

    /// `value` is a wide integer, and `count` is how many there are.
    pub(super) fn integer_sum(
        &mut self,
        grouping: &mut Grouping,
        value: Expr,
        count: Term,
    ) -> Term {
        let (wide, narrow) = (self.slot("@sum", Kind::Stored), self.slot("@sum", Kind::Integer));
        let variable = self.fresh("sum");

        grouping.aggregates.push(wide.holding(sum(value)));
        let narrowed = if self.is_exported { cast } else { try_cast };
        grouping.computed.push((narrow.clone(), narrowed(wide.expr(), DataType::Int64)));
        grouping.bindings.push((variable, narrow.into()));
        if self.is_exported {
            Term::from(variable).or_else(0)
        } else {
            Term::call(&INTEGER_SUM, [variable.into(), count])
        }
    }

    /// NaN is the greatest number, which DataFusion's `min` and `max` do not hold to.
    fn extreme_float(
        &mut self,
        grouping: &mut Grouping,
        value: Expr,
        is_max: bool,
    ) -> Result<Term> {
        let is_number = value.clone().between(lit(f64::NEG_INFINITY), lit(f64::INFINITY));
        let extreme = if is_max { max(value.clone()) } else { min(value.clone()) };
        let number =
            self.aggregated(grouping, extreme.filter(is_number.clone()).build()?, Kind::Float);
        let nan =
            self.aggregated(grouping, max(lit(true)).filter(!is_number).build()?, Kind::Boolean);

        let nan = Term::constant(f64::NAN).unless_null(nan);
        Ok(Term::new(Operation::Coalesce, if is_max { [nan, number] } else { [number, nan] }))
    }

    fn collected(
        &mut self,
        grouping: &mut Grouping,
        value: Var,
        keeps_nulls: bool,
    ) -> Result<Term> {
        let slot = grouping.input.binding(value)?.value.clone();
        let item =
            self.expression_as(Row(&[&grouping.input]), &value.into(), slot.kind.list().item())?;

        let mut call = array_agg(item).order_by(grouping.order()?);
        if !keeps_nulls {
            call = call.filter(slot.expr().is_not_null());
        }
        Ok(Term::call(&OR_EMPTY, [self.aggregated(grouping, call.build()?, slot.kind.list())]))
    }
}
