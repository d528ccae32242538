//! A nested pattern that only shares nodes with its row, planned by itself and joined on those.

use std::collections::BTreeSet;

use super::expression::is_safe;
use super::frame::{Frame, Row};
use super::nested::repeats_for;
use super::{Lifetimes, Live, Planner};
use crate::Result;
use crate::eval::{Term, Var};
use crate::program::{Assignment, Pattern, Purpose, Step};
use crate::value::Kind;

/// Numbering a row, keeping it and meeting it again costs about as much as handling so many.
const WORK_FOR_EACH_ROW: f64 = 8.0;

impl Planner {
    /// The matches of the pattern in the whole graph, and the conditions that tie them to a row.
    /// None if that would be wrong, or more work than to start from the rows.
    pub(super) fn pattern_by_itself(
        &mut self,
        frame: &Frame,
        (steps, purpose): (&[Step], &Purpose),
        kept: &[Var],
        live: Live<'_>,
    ) -> Result<Option<(Frame, Vec<Term>)>> {
        let as_condition = |step: &Step| {
            if let Step::Filter(condition) = step { Some(condition.clone()) } else { None }
        };
        let on_row = Vec::from_iter(steps.iter().map_while(as_condition));
        let [Step::Match(pattern), later @ ..] = &steps[on_row.len()..] else { return Ok(None) };
        let own: BTreeSet<Var> = pattern.variables().into_iter().collect();
        let ends = pattern.links.iter().flat_map(|link| [link.from, link.to]);
        let shared: BTreeSet<Var> = ends.filter(|end| !own.contains(end)).collect();
        let Some((extensions, mut used)) = needed_assignments(later, kept) else { return Ok(None) };

        let (inside, ties): (Vec<Term>, Vec<Term>) = pattern
            .conditions
            .iter()
            .cloned()
            .chain(on_row)
            .partition(|it| it.variables().is_subset(&own));
        let is_summary = matches!(purpose, Purpose::Summary(..));
        let are_nodes = shared
            .iter()
            .all(|&node| Row(&[frame]).value(node).is_some_and(|slot| slot.kind == Kind::Node));
        if pattern.has_chains()
            || !are_nodes
            || used.iter().any(|&it| frame.has(it))
            || (is_summary && !ties.is_empty())
        {
            return Ok(None);
        }

        let tied: BTreeSet<Var> = ties.iter().flat_map(Term::variables).collect();
        let is_only_counted = |variable: &Var| {
            matches!(purpose, Purpose::Rows { .. })
                && extensions.is_empty()
                && !live.needs_value(*variable)
        };
        let counted = Vec::from_iter(used.extract_if(.., is_only_counted));
        let used = used.into_iter().chain(shared.iter().copied()).chain(tied.iter().copied());
        let lifetimes =
            Lifetimes::new(&[], used, repeats_for(purpose, live)).counting(counted.into_iter());

        // An error must be about a match of some row.
        let (risks, scanned) = (self.risky_filters, self.scanned_rows);
        let alone = Pattern { conditions: inside, ..pattern.clone() };
        let mut inner = self.pattern(Frame::unit(), &alone, lifetimes.after(0))?;
        if self.risky_filters != risks
            || !ties.iter().all(|condition| is_safe(Row(&[frame, &inner]), condition))
        {
            return Ok(None);
        }
        for items in extensions {
            if items
                .iter()
                .any(|item| item.1.foresee(&Row(&[&inner])).may_fail || item.1.is_volatile())
            {
                return Ok(None);
            }
            inner = self.assign(inner, items)?;
        }

        // Tables without an index are scanned either way.
        let is_probed =
            self.fan_out(frame, &inner).is_some() && (!is_summary || inner.weight.is_some());
        let affordable = (frame.rows + self.scanned_rows - scanned) * WORK_FOR_EACH_ROW;
        inner.retain(|variable| {
            kept.contains(&variable) || shared.contains(&variable) || tied.contains(&variable)
        });
        Ok((is_probed || self.is_exported || inner.work <= affordable).then_some((inner, ties)))
    }
}

/// Those that the kept variables depend on, and all the variables that are used. None unless the
/// steps only assign.
fn needed_assignments(
    steps: &[Step],
    kept: &[Var],
) -> Option<(Vec<Vec<Assignment>>, BTreeSet<Var>)> {
    let (mut needed, mut used) = (Vec::new(), BTreeSet::from_iter(kept.iter().copied()));
    for step in steps.iter().rev() {
        let Step::Extend(items) = step else { return None };
        let items = Vec::from_iter(items.iter().filter(|item| used.contains(&item.0)).cloned());
        used.extend(items.iter().flat_map(|item| item.1.variables()));
        needed.extend((!items.is_empty()).then_some(items));
    }

    needed.reverse();
    Some((needed, used))
}
