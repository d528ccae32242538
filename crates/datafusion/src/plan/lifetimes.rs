//! What the rest of a pipeline needs of the rows after each step.

use std::collections::{BTreeSet, HashMap};

use crate::eval::{Operation, Var};
use crate::program::{Aggregate, Step, variables_in};

/// What matters of rows that are alike in all that is still used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Repeats {
    /// That there is one, as for DISTINCT.
    Ignored,
    /// How many there are, so one row with a *weight* can stand for them.
    Counted,
    Kept,
}

pub(crate) struct Lifetimes {
    /// The last step that uses each variable for more than to count it.
    used: HashMap<Var, usize>,
    /// The last that asks only whether it is null, for `count`.
    counted: HashMap<Var, usize>,
    /// For the rows before each step, and those after the last.
    repeats: Vec<Repeats>,
    aggregates: BTreeSet<usize>,
    /// The steps that a LIMIT can stop early.
    cut_short: BTreeSet<usize>,
}

/// The same after one step.
#[derive(Clone, Copy)]
pub(crate) struct Live<'l> {
    lifetimes: &'l Lifetimes,
    position: usize,
}

impl Lifetimes {
    /// `kept` are used after the pipeline, and `ending` is what matters of its rows there.
    pub fn new(steps: &[Step], kept: impl IntoIterator<Item = Var>, ending: Repeats) -> Self {
        let (mut used, mut counted, mut aggregates) =
            (HashMap::new(), HashMap::new(), BTreeSet::new());
        for (position, step) in steps.iter().enumerate() {
            let at = |variable| (variable, position);
            let Step::Aggregate { keys, aggregates: calls } = step else {
                used.extend(variables_in(std::slice::from_ref(step)).into_iter().map(at));
                continue;
            };

            aggregates.insert(position);
            used.extend(
                keys.iter()
                    .flat_map(|(key, term)| term.variables().into_iter().chain([*key]))
                    .map(at),
            );
            for aggregate in calls {
                match aggregate.counted_variable() {
                    Some(variable) => _ = counted.insert(variable, position),
                    None => used.extend(aggregate.call.variables().into_iter().map(at)),
                }
            }
        }
        used.extend(kept.into_iter().map(|variable| (variable, usize::MAX)));

        let mut repeats = vec![ending; steps.len() + 1];
        for (position, step) in steps.iter().enumerate().rev() {
            repeats[position] = repeats_before(step, repeats[position + 1]);
        }
        Self { used, counted, repeats, aggregates, cut_short: cut_short(steps) }
    }

    /// Also keeps these, which are only counted afterwards.
    pub(super) fn counting(mut self, variables: impl Iterator<Item = Var>) -> Self {
        self.counted.extend(variables.map(|variable| (variable, usize::MAX)));
        self
    }

    pub fn after(&self, position: usize) -> Live<'_> {
        Live { lifetimes: self, position }
    }
}

fn cut_short(steps: &[Step]) -> BTreeSet<usize> {
    let (mut positions, mut is_limited) = (BTreeSet::new(), false);
    for (position, step) in steps.iter().enumerate().rev() {
        positions.extend(is_limited.then_some(position));
        is_limited = match step {
            Step::Limit { count, .. } => is_limited || count.is_some(),
            Step::Match(_) | Step::Filter(_) | Step::Extend(_) | Step::Unwind { .. } => is_limited,
            _ => false,
        };
    }
    positions
}

fn repeats_before(step: &Step, after: Repeats) -> Repeats {
    let repeats = match step {
        Step::Aggregate { aggregates, .. } => {
            aggregates.iter().map(Aggregate::repeats).max().unwrap_or(Repeats::Ignored)
        }
        Step::Match(_)
        | Step::Search(_)
        | Step::Filter(_)
        | Step::Extend(_)
        | Step::Unwind { .. }
        | Step::Nested { .. } => after,
        _ => Repeats::Kept,
    };
    if repeats == Repeats::Kept || step.writes() || step.is_volatile() {
        Repeats::Kept
    } else {
        repeats
    }
}

impl Aggregate {
    fn builtin_name(&self) -> Option<&'static str> {
        if let Operation::Builtin(builtin) = self.call.operation {
            Some(builtin.name())
        } else {
            None
        }
    }

    fn repeats(&self) -> Repeats {
        match self.builtin_name() {
            _ if self.is_distinct => Repeats::Ignored,
            Some("min" | "max") => Repeats::Ignored,
            Some("count" | "sum" | "avg") => Repeats::Counted,
            _ => Repeats::Kept,
        }
    }

    fn counted_variable(&self) -> Option<Var> {
        let is_count = self.builtin_name() == Some("count") && !self.is_distinct;
        self.call.operands.first().filter(|_| is_count)?.as_variable()
    }

    /// Whether it takes weights only if its argument is a column of numbers.
    pub(super) fn adds_up(&self) -> bool {
        matches!(self.builtin_name(), Some("sum" | "avg")) && !self.is_distinct
    }
}

impl Live<'_> {
    pub fn contains(self, variable: Var) -> bool {
        self.needs_value(variable) || self.is_later(&self.lifetimes.counted, variable)
    }

    pub(super) fn needs_value(self, variable: Var) -> bool {
        self.is_later(&self.lifetimes.used, variable)
    }

    fn is_later(self, uses: &HashMap<Var, usize>, variable: Var) -> bool {
        uses.get(&variable).is_some_and(|&last| last > self.position)
    }

    pub(super) fn repeats(self) -> Repeats {
        let all = &self.lifetimes.repeats;
        all[(self.position + 1).min(all.len() - 1)]
    }

    pub(super) fn is_cut_short(self) -> bool {
        self.lifetimes.cut_short.contains(&self.position)
    }

    pub(super) fn is_grouped_next(self) -> bool {
        self.lifetimes.aggregates.contains(&(self.position + 1))
    }
}
