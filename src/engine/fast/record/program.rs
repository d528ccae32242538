//! A grammar as a table of steps, which `codegen/fast/steps.rs` writes.

use crate::engine::Rule;
use crate::engine::fast::{At, Machine};

/// An index into a language's table of [`Role`](crate::engine::Role)s.
pub(in crate::engine) type RoleId = u16;

pub(in crate::engine) struct Program {
    /// For a statement, and for an expression.
    pub entries: [Link; 2],
    pub steps: &'static [Step],
    /// A row for each kind of position, with a bit for each [`Link::first`] that holds it.
    pub firsts: &'static [u8],
    pub row_length: usize,

    /// The language's [`Lexicon`](crate::engine::fast::Lexicon).
    pub look: fn(&mut Machine, usize, usize) -> At,
    pub look_at: fn(&Machine, usize, usize, usize) -> At,
    pub keyword: fn(&mut Machine, At) -> At,
}

/// A use of a step.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Link {
    pub step: u16,
    /// The number of the set of kinds that the step can start with.
    pub first: u16,
    pub times: Times,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::engine) enum Times {
    Once,
    Optional,
    Repeated,
}

pub(in crate::engine) enum Step {
    /// Any one of these. They are the set that its link starts with.
    Keyword(&'static [RoleId]),
    /// Any other token without parts, which its compiled function reads.
    Token {
        role: RoleId,
        makes_pair: bool,
        read: fn(&mut Machine, At) -> Option<At>,
    },
    /// Characters inside a token.
    Text(fn(&mut Machine, usize) -> Option<usize>),
    Rule(RuleStep),
    Sequence(&'static [Link]),
    Choice(&'static [Link]),
    Lookahead {
        parts: &'static [Link],
        wanted: bool,
    },
    End(RoleId),
}

pub(in crate::engine) struct RuleStep {
    pub role: RoleId,
    pub shape: Shape,
    pub parts: &'static [Link],
}

#[derive(Clone, Copy)]
pub(in crate::engine) enum Shape {
    /// An ordinary rule, whose pair has parts.
    Phrase(Rule),
    /// A `${ }` rule. It is recorded as one token.
    Token(Rule),
    /// A rule inside such a token. It makes no pair, and nothing is skipped after it.
    InToken,
}

/// The sets of kinds that one position is in.
#[derive(Clone, Copy)]
pub(super) struct Starts(&'static [u8]);

impl Program {
    #[inline(always)]
    pub(super) fn starts(&self, at: At) -> Starts {
        Starts(&self.firsts[at.any_kind() * self.row_length..])
    }
}

impl Starts {
    #[inline(always)]
    pub(super) fn allow(self, link: Link) -> bool {
        let set = usize::from(link.first);
        self.0[set / 8] >> (set % 8) & 1 == 1
    }
}
