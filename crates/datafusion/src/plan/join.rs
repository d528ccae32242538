//! Joins two frames on the variables that they share.

use std::sync::Arc;

use datafusion::common::NullEquality;
use datafusion::logical_expr::{Expr, Join, JoinConstraint, JoinType, LogicalPlan, lit};

use super::Planner;
use super::expression::slot_of;
use super::frame::{Frame, Order, Row};
use crate::Result;
use crate::eval::{Term, Var};
use crate::operator::Output;
use crate::value::Kind;

/// The two sides of an equality, if the first needs only `left` and the second only `right`.
pub(super) fn as_key<'t>(
    condition: &'t Term,
    left: &Frame,
    right: &Frame,
) -> Option<(&'t Term, &'t Term)> {
    let is_of = |term: &Term, frame: &Frame, other: &Frame| {
        let variables = term.variables();
        variables.iter().all(|&it| frame.has(it)) && !variables.iter().all(|&it| other.has(it))
    };

    let (one, other) = condition.as_equality()?;
    [(one, other), (other, one)]
        .into_iter()
        .find(|(one, other)| is_of(one, left, right) && is_of(other, right, left))
}

impl Planner {
    /// Each condition is an equality between the sides, or is safe. An inner hash join builds on `left`.
    pub(super) fn join(
        &mut self,
        left: Frame,
        right: Frame,
        join_type: JoinType,
        conditions: Vec<Term>,
    ) -> Result<Frame> {
        let (mut left, mut right) = (self.shallow(left)?, self.shallow(right)?);
        let shared =
            Vec::from_iter(left.bindings.keys().copied().filter(|&variable| right.has(variable)));
        let mut on = shared
            .iter()
            .map(|&it| Ok((left.column(it)?, right.column(it)?)))
            .collect::<Result<Vec<_>>>()?;

        let (mut others, mut keys) = (Vec::new(), Vec::new());
        for condition in &conditions {
            let Some((one, other)) = as_key(condition, &left, &right) else {
                others.push(condition.clone());
                continue;
            };
            let kind = one.foresee(&Row(&[&left])).kind;
            let is_plain = kind.is_own_key() && kind == other.foresee(&Row(&[&right])).kind;
            let one = self.join_key(&mut left, one, is_plain, &mut keys)?;
            on.push((one, self.join_key(&mut right, other, is_plain, &mut keys)?));
        }

        let filter = self.predicate(Row(&[&left, &right]), others)?;
        let filter = filter.or((on.is_empty() && join_type != JoinType::Inner).then(|| lit(true)));
        self.count_columns(left.plan.schema().fields().len() + right.plan.schema().fields().len())?;

        let (fan_out, weight) = (self.fan_out(&left, &right), right.weight);
        let mut frame = merged(&left, &right, join_type, fan_out);
        frame.bindings.retain(|variable, _| !keys.contains(variable));

        // The side that is built is all in memory, so it should be the smaller.
        let mut turned_type = join_type;
        if join_type != JoinType::Inner
            && fan_out.is_none()
            && !on.is_empty()
            && left.rows > 2.0 * right.rows
        {
            std::mem::swap(&mut left, &mut right);
            on.iter_mut().for_each(|(one, other)| std::mem::swap(one, other));
            turned_type = join_type.swap();
        }

        let [left, right] = [left.plan, right.plan].map(Arc::new);
        let join = Join::try_new(
            left,
            right,
            on,
            filter,
            turned_type,
            JoinConstraint::On,
            NullEquality::NullEqualsNothing,
            false,
        )?;
        let frame = Frame { plan: LogicalPlan::Join(join), ..frame };
        match weight.filter(|&weight| frame.has(weight)) {
            Some(weight) => self.with_weight(frame, weight, join_type == JoinType::Left),
            None => Ok(frame),
        }
    }

    /// `added` gets the variable of any column that this needs.
    fn join_key(
        &mut self,
        frame: &mut Frame,
        term: &Term,
        is_plain: bool,
        added: &mut Vec<Var>,
    ) -> Result<Expr> {
        let row = Row(&[frame]);
        let key = match slot_of(row, term) {
            Some(slot) if is_plain => return Ok(slot.expr()),
            _ if is_plain => self.expression(row, term)?.0,
            _ => self.evaluated(row, term, Output::EqualityKey),
        };

        let variable;
        (*frame, variable) =
            self.with_column(std::mem::replace(frame, Frame::unit()), "key", key, Kind::Stored)?;
        added.push(variable);
        frame.column(variable)
    }
}

/// All of a join's frame but its plan and the weight of its right side. An index join has a `fan_out`.
fn merged(left: &Frame, right: &Frame, join_type: JoinType, fan_out: Option<f64>) -> Frame {
    let depth = left.depth.max(right.depth) + 1;
    let mut frame = Frame {
        bindings: left.bindings.clone(),
        order: left.order.clone(),
        rows: left.rows,
        work: left.work + fan_out.map_or(right.work, |found| left.rows * found),
        weight: left.weight,
        depth,
        ..Frame::unit()
    };
    frame.is_single = left.is_single;
    if matches!(join_type, JoinType::LeftSemi | JoinType::LeftAnti) {
        return frame;
    }

    for (&variable, binding) in &right.bindings {
        let own = frame.bindings.entry(variable).or_insert_with(|| binding.clone());
        if join_type == JoinType::Inner {
            binding.fields.iter().for_each(|(field, slot)| {
                _ = own.fields.entry(field.clone()).or_insert(slot.clone())
            });
        }
    }
    Frame {
        order: Order { keys: [&left.order.keys[..], &right.order.keys].concat(), is_total: false },
        rows: left.rows.max(fan_out.map_or(right.rows, |found| left.rows * found)),
        is_single: left.is_single && right.is_single,
        ..frame
    }
}
