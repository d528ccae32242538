//! The recording mode. It notes every token, punctuation too, and what was tried at the furthest
//! place that it reached. Errors, recovery, the formatter and highlighting all stand on it.

mod notes;
mod program;
mod runner;

pub(in crate::engine) use program::{Link, Program, RoleId, RuleStep, Shape, Step, Times};

use super::{At, Machine};
use crate::engine::Entry;
use notes::{Blame, Furthest, NoNotes, Wanted};
use runner::Runner;

/// Where a run could not go on.
pub(in crate::engine) struct Stop(Furthest);

impl Program {
    /// The pairs that it makes are tokens and the rules above them.
    pub(in crate::engine) fn tokens(
        &self,
        machine: &mut Machine,
        start: usize,
        entry: Entry,
    ) -> Option<At> {
        let at = (self.look)(machine, start, 0);
        Runner::new(self, machine, NoNotes).run(self.link(entry), at, Wanted::Match)
    }

    fn link(&self, entry: Entry) -> Link {
        self.entries[usize::from(entry == Entry::Expression)]
    }

    /// The same, and where it stops if the text is broken.
    pub(in crate::engine) fn record(
        &self,
        machine: &mut Machine,
        start: usize,
        entry: Entry,
    ) -> Result<At, Stop> {
        let (link, at) = (self.link(entry), (self.look)(machine, start, 0));

        let mut runner = Runner::new(self, machine, Furthest { at: start, tries: Vec::new() });
        runner.run(link, at, Wanted::Match).ok_or_else(|| {
            let mut furthest = runner.notes;
            if furthest.at <= at.next() {
                furthest.tries = vec![(link, at, Wanted::Match)];
            }
            Stop(furthest)
        })
    }

    /// The place to blame, and the rules that could have stood there. Only the steps that started
    /// at the stop are run again, this time with every alternative.
    pub(in crate::engine) fn blame(
        &self,
        machine: &mut Machine,
        stop: Stop,
    ) -> (usize, Vec<RoleId>) {
        let Stop(Furthest { at, tries }) = stop;
        let mut runner = Runner::new(self, machine, Blame { at, rules: Vec::new() });
        for (link, at, wanted) in tries {
            runner.run(link, at, wanted);
        }

        let Blame { at, rules } = runner.notes;
        let missing = rules.into_iter().filter(|&(_, wanted)| wanted == Wanted::Match);
        (at, missing.map(|(role, _)| role).collect())
    }
}

impl Stop {
    pub(in crate::engine) fn offset(&self) -> usize {
        self.0.at
    }
}
