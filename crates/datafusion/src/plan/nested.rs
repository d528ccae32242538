//! A pipeline that is run for each row, as a join.
//!
//! It is planned by itself if it uses nothing of the row, or is a pattern that only shares nodes with
//! it. Otherwise the rows are numbered, go through it all together, and meet their results again by
//! their numbers.

use std::collections::BTreeSet;

use datafusion::logical_expr::JoinType;

use super::frame::{Frame, Order};
use super::{Live, Planner, Repeats, Staged};
use crate::Result;
use crate::eval::{Term, Var};
use crate::program::{Purpose, Step, Summary, variables_in};
use crate::rule::Rule;

/// The rows that a pipeline is run for.
pub(crate) struct Outer {
    /// Holds the number of each.
    pub row: Var,
    pub rows: Staged,
}

/// The rows and what the pipeline gives, ready to be joined on their shared variables.
struct Sides {
    outer: Frame,
    inner: Frame,
    conditions: Vec<Term>,
}

impl Planner {
    pub(super) fn nested(
        &mut self,
        frame: Frame,
        steps: &[Step],
        purpose: &Purpose,
        live: Live<'_>,
    ) -> Result<Frame> {
        let kept = match purpose {
            Purpose::Rows { columns, .. } => {
                columns.iter().copied().filter(|&column| live.contains(column)).collect()
            }
            Purpose::Exists { .. } | Purpose::Summary(_, Summary::Count) => Vec::new(),
            Purpose::Summary(_, Summary::Collect(value) | Summary::First(value)) => vec![*value],
            // It does not write, so it has none.
            Purpose::Effects => return Ok(frame),
        };
        let Sides { outer, inner, conditions } =
            self.sides(frame, (steps, purpose), &kept, live)?;

        match *purpose {
            Purpose::Exists { is_negated } => {
                let join_type = if is_negated { JoinType::LeftAnti } else { JoinType::LeftSemi };
                self.join(outer, inner.unordered(), join_type, conditions)
            }
            Purpose::Summary(variable, summary) => self.summarise(outer, inner, variable, summary),
            _ => {
                let is_optional = matches!(purpose, Purpose::Rows { is_optional: true, .. });
                self.paired(
                    outer,
                    inner,
                    if is_optional { JoinType::Left } else { JoinType::Inner },
                    conditions,
                )
            }
        }
    }

    /// Each row's results stay together, in their own order.
    pub(crate) fn paired(
        &mut self,
        outer: Frame,
        inner: Frame,
        join_type: JoinType,
        conditions: Vec<Term>,
    ) -> Result<Frame> {
        if outer.is_unit() && join_type == JoinType::Inner {
            return self.filter(inner, conditions);
        }
        match inner.is_ordered() {
            true => self
                .without_ties(outer)
                .and_then(|outer| self.join(outer, inner, join_type, conditions)),
            false => self.join(outer, inner.unordered(), join_type, conditions),
        }
    }

    fn sides(
        &mut self,
        mut frame: Frame,
        (steps, purpose): (&[Step], &Purpose),
        kept: &[Var],
        live: Live<'_>,
    ) -> Result<Sides> {
        let ending = repeats_for(purpose, live);
        let mut used = variables_in(steps);
        used.extend(kept);
        used.retain(|&variable| frame.has(variable));

        if used.is_empty() && (frame.is_unit() || !steps.iter().any(Step::is_volatile)) {
            let mut inner = self.pipeline(Frame::unit(), steps, (kept, ending), None)?;
            inner.retain(|variable| kept.contains(&variable));
            return Ok(Sides { outer: frame, inner, conditions: Vec::new() });
        }
        if self.rules.has(Rule::Decorrelation)
            && let Some((inner, conditions)) =
                self.pattern_by_itself(&frame, (steps, purpose), kept, live)?
        {
            return Ok(Sides { outer: frame, inner, conditions });
        }

        frame.retain(|variable| live.contains(variable) || used.contains(&variable));
        let outer = self.outer(frame)?;
        let start = self.inside(&outer, &used)?;
        let mut inner = self.pipeline(start, steps, (kept, ending), Some(&outer))?;

        // A column may be a variable of the row itself, which the join would take for a key.
        let is_result = |variable| kept.contains(&variable) || variable == outer.row;
        inner.retain(is_result);
        let rows = self.read(&outer.rows, &|variable| {
            variable == outer.row || (live.contains(variable) && !inner.has(variable))
        })?;
        Ok(Sides { outer: rows, inner, conditions: Vec::new() })
    }

    pub(crate) fn outer(&mut self, frame: Frame) -> Result<Outer> {
        let (frame, number) = self.numbered(frame)?;
        // Under a name of its own, since the number may be that of a pipeline further out.
        let (frame, row) = self.stored(frame, "row", number.into())?;
        let frame = if frame.is_ordered() {
            Frame { order: Order::by(row), ..frame }
        } else {
            frame.unordered()
        };
        self.sorted(frame).and_then(|frame| self.stage(frame)).map(|rows| Outer { row, rows })
    }

    /// What a pipeline starts from. Within it, each row is by itself and so has no order.
    pub(crate) fn inside(&mut self, outer: &Outer, used: &BTreeSet<Var>) -> Result<Frame> {
        Ok(self
            .read(&outer.rows.unweighted(), &|variable| {
                variable == outer.row || used.contains(&variable)
            })?
            .unordered())
    }

    /// Brings back the variables of the outer row, after a step that has dropped them.
    pub(super) fn with_outer(
        &mut self,
        frame: Frame,
        live: Live<'_>,
        outer: Option<&Outer>,
    ) -> Result<Frame> {
        let Some(outer) = outer else { return Ok(frame) };
        let lost = self.read(&outer.rows.unweighted(), &|variable| {
            variable == outer.row || (live.contains(variable) && !frame.has(variable))
        })?;
        if lost.bindings.len() == 1 {
            Ok(frame)
        } else {
            self.join(frame, lost.unordered(), JoinType::Inner, Vec::new())
        }
    }
}

/// What matters of the rows that a pipeline gives.
pub(super) fn repeats_for(purpose: &Purpose, live: Live<'_>) -> Repeats {
    match purpose {
        Purpose::Exists { .. } => Repeats::Ignored,
        Purpose::Summary(_, Summary::Count) => Repeats::Counted,
        Purpose::Rows { .. } => live.repeats(),
        _ => Repeats::Kept,
    }
}
