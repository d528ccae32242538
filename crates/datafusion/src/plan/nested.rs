//! A pipeline that is run for each row, as a join.
//!
//! It is planned by itself if it uses nothing of the row, or is a pattern that only shares nodes with
//! it. Otherwise the rows are numbered, go through it all together, and meet their results again by
//! their numbers.

use std::collections::BTreeSet;

use datafusion::logical_expr::JoinType;

use super::expression::is_safe;
use super::frame::{Frame, Order, Row};
use super::{Live, Planner, Staged};
use crate::Result;
use crate::eval::{Term, Var};
use crate::program::{Pattern, Purpose, Step, Summary, variables_in};
use crate::value::Kind;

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
        let takes_conditions = !matches!(purpose, Purpose::Summary(..));
        let Sides { outer, inner, conditions } =
            self.sides(frame, steps, &kept, takes_conditions, live)?;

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
        steps: &[Step],
        kept: &[Var],
        takes_conditions: bool,
        live: Live<'_>,
    ) -> Result<Sides> {
        let mut used = variables_in(steps);
        used.extend(kept);
        used.retain(|&variable| frame.has(variable));

        if used.is_empty() && (frame.is_unit() || !steps.iter().any(Step::is_volatile)) {
            let mut inner = self.pipeline(Frame::unit(), steps, kept, None)?;
            inner.retain(|variable| kept.contains(&variable));
            return Ok(Sides { outer: frame, inner, conditions: Vec::new() });
        }
        if let Some((inner, conditions)) =
            self.pattern_by_itself(&frame, steps, kept, takes_conditions)?
        {
            return Ok(Sides { outer: frame, inner, conditions });
        }

        frame.retain(|variable| live.contains(variable) || used.contains(&variable));
        let outer = self.outer(frame)?;
        let start = self.inside(&outer, &used)?;
        let mut inner = self.pipeline(start, steps, kept, Some(&outer))?;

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
            .read(&outer.rows, &|variable| variable == outer.row || used.contains(&variable))?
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
        let lost = self.read(&outer.rows, &|variable| {
            variable == outer.row || (live.contains(variable) && !frame.has(variable))
        })?;
        if lost.bindings.len() == 1 {
            Ok(frame)
        } else {
            self.join(frame, lost.unordered(), JoinType::Inner, Vec::new())
        }
    }

    /// The matches of a pattern in the whole graph, and the conditions that tie them to a row. That
    /// is no more work than a scan for one hop, but may be far more for several.
    fn pattern_by_itself(
        &mut self,
        frame: &Frame,
        steps: &[Step],
        kept: &[Var],
        takes_conditions: bool,
    ) -> Result<Option<(Frame, Vec<Term>)>> {
        let [Step::Match(pattern), later @ ..] = steps else { return Ok(None) };
        let own: BTreeSet<Var> = pattern.variables().into_iter().collect();
        let shared: BTreeSet<Var> = pattern
            .links
            .iter()
            .flat_map(|link| [link.from, link.to])
            .filter(|end| !own.contains(end))
            .collect();

        let are_nodes = shared
            .iter()
            .all(|&node| Row(&[frame]).value(node).is_some_and(|slot| slot.kind == Kind::Node));
        let uses_row = variables_in(later).iter().chain(kept).any(|&variable| frame.has(variable));
        let only_extends =
            later.iter().all(|step| matches!(step, Step::Extend(_)) && !step.is_volatile());
        if pattern.has_chains()
            || pattern.links.len() > 1
            || !are_nodes
            || uses_row
            || !only_extends
        {
            return Ok(None);
        }

        let (inside, ties): (Vec<Term>, Vec<Term>) =
            pattern.conditions.iter().cloned().partition(|it| it.variables().is_subset(&own));
        if !takes_conditions && !ties.is_empty() {
            return Ok(None);
        }
        let alone = Pattern { conditions: Vec::new(), ..pattern.clone() };
        let mut inner = self.pattern(Frame::unit(), &alone, &|_| true)?;

        // An error must be about a match of some row.
        let is_sure = |step: &Step, inner: &Frame| matches!(step, Step::Extend(items) if items.iter().all(|it| !it.1.foresee(&Row(&[inner])).may_fail));
        if !inside.iter().chain(&ties).all(|condition| is_safe(Row(&[frame, &inner]), condition)) {
            return Ok(None);
        }
        inner = self.filter(inner, inside)?;
        for step in later {
            let (Step::Extend(items), true) = (step, is_sure(step, &inner)) else {
                return Ok(None);
            };
            inner = self.assign(inner, items.clone())?;
        }

        let tied: BTreeSet<Var> = ties.iter().flat_map(Term::variables).collect();
        inner.retain(|variable| {
            kept.contains(&variable) || shared.contains(&variable) || tied.contains(&variable)
        });
        Ok(Some((inner, ties)))
    }
}
