//! What a run writes down of its attempts.

use super::program::{Link, RoleId};
use crate::engine::fast::At;

/// How the lookaheads around a step count its outcome.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Match,
    /// Under an odd number of `!`, where it is a match that counts as a miss.
    Miss,
}

pub(super) trait Notes {
    /// Whether a step may be passed over because of the kind of the next token.
    const SKIPS_HOPELESS_STEPS: bool;
    /// What is remembered while a rule runs.
    type Mark;

    /// Some token or other went against what was wanted here.
    fn miss(&mut self, at: usize);

    /// A part of a rule was tried here, after the start of that rule.
    fn tried(&mut self, link: Link, at: At, wanted: Wanted);

    fn mark(&self, at: usize) -> Self::Mark;

    /// The rule that started at `mark` went against what was wanted.
    fn blame(&mut self, role: RoleId, at: usize, mark: Self::Mark, wanted: Wanted);
}

/// For a text that is expected to be sound.
pub(super) struct NoNotes;

impl Notes for NoNotes {
    const SKIPS_HOPELESS_STEPS: bool = true;
    type Mark = ();

    fn miss(&mut self, _: usize) {}

    fn tried(&mut self, _: Link, _: At, _: Wanted) {}

    fn mark(&self, _: usize) {}

    fn blame(&mut self, _: RoleId, _: usize, (): (), _: Wanted) {}
}

/// Finds the furthest miss, and the outermost steps that started there.
#[derive(Default)]
pub(super) struct Furthest {
    pub at: usize,
    pub tries: Vec<(Link, At, Wanted)>,
}

impl Notes for Furthest {
    const SKIPS_HOPELESS_STEPS: bool = true;
    type Mark = ();

    #[inline(always)]
    fn miss(&mut self, at: usize) {
        if at > self.at {
            self.at = at;
            self.tries.clear();
        }
    }

    #[inline(always)]
    fn tried(&mut self, link: Link, at: At, wanted: Wanted) {
        if at.next() == self.at {
            self.tries.push((link, at, wanted));
        }
    }

    fn mark(&self, _: usize) {}

    #[inline(always)]
    fn blame(&mut self, _: RoleId, at: usize, (): (), _: Wanted) {
        self.miss(at);
    }
}

/// Blames rules as pest does, so that both engines give the same errors: a rule takes the blame
/// from the rules that it starts with, unless there is only one.
#[derive(Default)]
pub(super) struct Blame {
    pub at: usize,
    pub rules: Vec<(RoleId, Wanted)>,
}

impl Notes for Blame {
    const SKIPS_HOPELESS_STEPS: bool = false;
    /// How many rules were blamed at its start.
    type Mark = usize;

    fn miss(&mut self, _: usize) {}

    fn tried(&mut self, _: Link, _: At, _: Wanted) {}

    fn mark(&self, at: usize) -> usize {
        if at == self.at { self.rules.len() } else { 0 }
    }

    fn blame(&mut self, role: RoleId, at: usize, earlier: usize, wanted: Wanted) {
        if at < self.at || self.mark(at) == earlier + 1 {
            return;
        }

        self.rules.truncate(earlier);
        self.rules.push((role, wanted));
        self.at = at;
    }
}
