//! Rows that stand for several. Where only their number matters, rows are counted before a join and
//! not after it.
//!
//! A weight is a float, which cannot wrap round. It is whole and at least 1, so a sum of them that
//! is less than 2^53 is exact.

use datafusion::arrow::datatypes::DataType;
use datafusion::functions_aggregate::expr_fn::sum;
use datafusion::logical_expr::{Expr, ExprFunctionExt, cast, lit, when};
use graphpeg::ast::BinaryOperator;

use super::aggregate::{Grouping, WIDE_INTEGER};
use super::frame::{Frame, Slot};
use super::{Lifetimes, Planner, Repeats};
use crate::Result;
use crate::eval::function::internal::EXACT_COUNT;
use crate::eval::function::list::RANGE;
use crate::eval::{Operation, Term, Var};
use crate::value::Kind;

/// What is still asked of the rows of a frame.
pub(super) struct Asked {
    pub keys: Vec<Var>,
    /// Those that are never null, and only counted. Any value will do for them.
    pub counted: Vec<Var>,
    pub repeats: Repeats,
}

impl Frame {
    /// For a second reading of rows whose first has their weights.
    pub(super) fn unweighted(self) -> Self {
        Self { weight: None, ..self }
    }

    fn weight_column(&self) -> Result<Expr> {
        self.weight.map_or(Ok(lit(1.0)), |weight| self.column(weight))
    }

    pub(super) fn standing_for(mut self, asked: &Asked) -> Result<Self> {
        if let Some(weight) = self.weight {
            let weight = self.binding(weight)?.clone();
            self.bindings.extend(asked.counted.iter().map(|&variable| (variable, weight.clone())));
        }
        Ok(if asked.repeats == Repeats::Ignored { self.unweighted() } else { self })
    }
}

impl Planner {
    /// One row for each value of the keys, of which there should be `rows`.
    pub(super) fn merged_rows(&mut self, frame: Frame, asked: &Asked, rows: f64) -> Result<Frame> {
        // Without a key there would be a row even for no input.
        let (frame, keys) = match asked.keys[..] {
            [] => self
                .stored(frame, "key", Term::constant(true))
                .map(|(frame, key)| (frame, vec![key]))?,
            _ => (frame, asked.keys.clone()),
        };

        let total = sum(frame.weight_column()?);
        let mut grouping = self.grouping(frame, keys)?;
        let weight = match asked.repeats {
            Repeats::Ignored => None,
            _ => self.aggregated(&mut grouping, total, Kind::Float).as_variable(),
        };
        Frame { rows, weight, ..self.grouped(grouping, false)? }.standing_for(asked)
    }

    /// After a join. `added` is the weight of the other side, which is null where an optional one had no match.
    pub(super) fn with_weight(
        &mut self,
        frame: Frame,
        added: Var,
        is_optional: bool,
    ) -> Result<Frame> {
        if frame.weight.is_none() && !is_optional {
            return Ok(Frame { weight: Some(added), ..frame });
        }

        let mut product = frame.column(added)?;
        if is_optional {
            product = when(product.clone().is_not_null(), product).otherwise(lit(1.0))?;
        }
        if frame.weight.is_some() {
            product = product * frame.weight_column()?;
        }
        let (frame, weight) = self.with_column(frame, "weight", product, Kind::Float)?;
        Ok(Frame { weight: Some(weight), ..frame })
    }

    /// Each row as often as its weight says.
    pub(super) fn spelled_out(&mut self, frame: Frame) -> Result<Frame> {
        let Some(weight) = frame.weight else { return Ok(frame) };
        let copies =
            Term::call(&RANGE, [Term::constant(1), Term::call(&EXACT_COUNT, [weight.into()])]);
        let (all, copy) = (
            Lifetimes::new(&[], frame.bindings.keys().copied(), Repeats::Kept),
            self.fresh("copy"),
        );

        let was_ordered = frame.is_ordered();
        let frame = self.unwind(frame.unweighted(), &copies, copy, all.after(0))?;
        Ok(if was_ordered { frame } else { frame.unordered() })
    }

    /// The sum of the weights of the rows that have a value.
    fn total_weight(&mut self, grouping: &mut Grouping, value: Option<&Slot>) -> Result<Term> {
        let mut total = sum(grouping.input.weight_column()?);
        if let Some(value) = value {
            total = total.filter(value.expr().is_not_null()).build()?;
        }
        Ok(self.aggregated(grouping, total, Kind::Float))
    }

    /// `count`, `sum` or `avg`, without DISTINCT. For any other the weights do not matter.
    pub(super) fn weighted_result(
        &mut self,
        grouping: &mut Grouping,
        function: &str,
        value: Option<&Slot>,
    ) -> Result<Option<Term>> {
        if grouping.input.weight.is_none() || !["count", "sum", "avg"].contains(&function) {
            return Ok(None);
        }
        let (weight, total) =
            (grouping.input.weight_column()?, self.total_weight(grouping, value)?);
        let count = Term::call(&EXACT_COUNT, [total.clone()]);
        let Some(value) = value.filter(|_| function != "count") else { return Ok(Some(count)) };

        let product = cast(value.expr(), DataType::Float64) * weight.clone();
        Ok(Some(match (function, value.kind) {
            ("avg", _) => {
                let sum = self.aggregated(grouping, sum(product), Kind::Float);
                Term::new(Operation::Binary(vec![BinaryOperator::Divide]), [sum, total])
            }
            (_, Kind::Float) => self.float_sum(grouping, product),
            _ => self.integer_sum(
                grouping,
                cast(value.expr(), WIDE_INTEGER) * cast(weight, WIDE_INTEGER),
                count,
            ),
        }))
    }
}
