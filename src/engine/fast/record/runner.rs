//! Runs the steps of a [`Program`].

use super::notes::{Notes, Wanted};
use super::program::{Link, Program, RoleId, RuleStep, Shape, Starts, Step, Times};
use crate::engine::Rule;
use crate::engine::fast::{At, Machine};
use crate::stack::with_room;

/// How many rules may nest between two looks at the stack.
const RULES_PER_CHECK: usize = 16;

pub(super) struct Runner<'r, 't, N> {
    program: &'r Program,
    machine: &'r mut Machine<'t>,
    pub notes: N,
    wanted: Wanted,
    depth: usize,
}

impl<'r, 't, N: Notes> Runner<'r, 't, N> {
    pub fn new(program: &'r Program, machine: &'r mut Machine<'t>, notes: N) -> Self {
        Self { program, machine, notes, wanted: Wanted::Match, depth: 0 }
    }

    pub fn run(&mut self, link: Link, at: At, wanted: Wanted) -> Option<At> {
        self.wanted = wanted;
        self.sequence(&[Link { times: Times::Once, ..link }], at)
    }

    /// Whether the step is worth a try. If not, that is a miss.
    #[inline(always)]
    fn admits(&mut self, starts: Starts, link: Link, at: At) -> bool {
        let is_hopeless = N::SKIPS_HOPELESS_STEPS && !starts.allow(link);
        if is_hopeless {
            self.miss(at);
        }
        !is_hopeless
    }

    #[inline(always)]
    fn miss(&mut self, at: At) {
        if self.wanted == Wanted::Match {
            self.notes.miss(at.next());
        }
    }

    /// It only dispatches, so that a step costs one call.
    #[inline(always)]
    fn step(&mut self, link: Link, at: At) -> Option<At> {
        match &self.program.steps[usize::from(link.step)] {
            Step::Keyword(roles) => self.keyword(link, roles, at),
            &Step::Token { role, makes_pair: true, read } => {
                self.as_rule(role, at, |this| read(this.machine, at))
            }
            &Step::Token { role, makes_pair: false, read } => self.as_rule(role, at, |this| {
                this.as_pair(Rule::punctuation, at, |this, inside| read(this.machine, inside))
            }),
            Step::Text(read) => read(self.machine, at.next()).map(|end| self.stay(end, at)),
            Step::Rule(rule) => self.rule(rule, at),
            Step::Sequence(parts) => self.sequence(parts, at),
            Step::Choice(alternatives) => self.choice(alternatives, at),
            Step::Lookahead { parts, wanted } => self.lookahead(parts, *wanted, at),
            &Step::End(role) => {
                self.as_rule(role, at, |this| (at.next() == this.machine.len()).then_some(at))
            }
        }
    }

    #[inline(always)]
    fn keyword(&mut self, link: Link, roles: &[RoleId], at: At) -> Option<At> {
        if N::SKIPS_HOPELESS_STEPS || self.program.starts(at).allow(link) {
            return self
                .as_rule(roles[0], at, |this| Some((this.program.keyword)(this.machine, at)));
        }

        for &role in roles {
            self.as_rule(role, at, |_| None);
        }
        None
    }

    /// Runs `body`, and blames the rule if that goes against what is wanted.
    #[inline(always)]
    fn as_rule(
        &mut self,
        role: RoleId,
        at: At,
        body: impl FnOnce(&mut Self) -> Option<At>,
    ) -> Option<At> {
        let mark = self.notes.mark(at.next());
        let reached = body(self);

        if reached.is_some() != (self.wanted == Wanted::Match) {
            self.notes.blame(role, at.next(), mark, self.wanted);
        }
        reached
    }

    #[inline(always)]
    fn as_pair(
        &mut self,
        rule: Rule,
        mut at: At,
        body: impl FnOnce(&mut Self, At) -> Option<At>,
    ) -> Option<At> {
        let pair = at.open();
        let reached = body(self, at)?;
        Some(self.machine.close(pair, rule, reached))
    }

    #[inline(never)]
    fn rule(&mut self, rule: &RuleStep, at: At) -> Option<At> {
        self.depth += 1;
        let reached = self.as_rule(rule.role, at, |this| match rule.shape {
            Shape::Phrase(pair) if !this.depth.is_multiple_of(RULES_PER_CHECK) => {
                this.as_pair(pair, at, |this, inside| this.parts(rule.parts, inside))
            }
            _ => with_room(|| this.rare_rule(rule, at)),
        });
        self.depth -= 1;
        reached
    }

    /// A rule of any shape, once the stack has been looked at.
    #[inline(never)]
    fn rare_rule(&mut self, &RuleStep { shape, parts, .. }: &RuleStep, at: At) -> Option<At> {
        match shape {
            Shape::Phrase(rule) => {
                self.as_pair(rule, at, |this, inside| this.sequence(parts, inside))
            }
            Shape::Token(rule) => self.as_pair(rule, at, |this, inside| {
                let end = this.sequence(parts, inside)?.end();
                Some((this.program.look)(this.machine, end, inside.pairs()))
            }),
            Shape::InToken => self.sequence(parts, at).map(|after| self.stay(after.end(), at)),
        }
    }

    /// The position at `end` inside a token, with the pairs that there were at `start`.
    fn stay(&self, end: usize, start: At) -> At {
        (self.program.look_at)(self.machine, end, start.pairs(), end)
    }

    #[inline(always)]
    fn parts(&mut self, parts: &[Link], start: At) -> Option<At> {
        let (mut at, mut starts) = (start, self.program.starts(start));

        for &link in parts {
            loop {
                let reached =
                    if self.admits(starts, link, at) { self.step(link, at) } else { None };
                if at.next() > start.next() {
                    self.notes.tried(link, at, self.wanted);
                }

                match reached {
                    Some(next) => (at, starts) = (next, self.program.starts(next)),
                    None if link.times == Times::Once => return None,
                    None => break,
                }
                if link.times != Times::Repeated {
                    break;
                }
            }
        }
        Some(at)
    }

    #[inline(never)]
    fn sequence(&mut self, parts: &[Link], start: At) -> Option<At> {
        self.parts(parts, start)
    }

    #[inline(never)]
    fn choice(&mut self, alternatives: &[Link], at: At) -> Option<At> {
        let starts = self.program.starts(at);
        alternatives.iter().find_map(|&link| match link.times {
            Times::Once => self.admits(starts, link, at).then(|| self.step(link, at))?,
            _ => self.sequence(&[link], at),
        })
    }

    #[inline(never)]
    fn lookahead(&mut self, parts: &[Link], wants_match: bool, at: At) -> Option<At> {
        let around = self.wanted;
        if !wants_match {
            self.wanted = if around == Wanted::Match { Wanted::Miss } else { Wanted::Match };
        }

        let matches = self.sequence(parts, at).is_some();
        self.wanted = around;
        (matches == wants_match).then_some(at)
    }
}
