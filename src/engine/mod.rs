//! Text to pairs. Two engines run the same grammar and fill the same flat tree.

// With no language enabled there is nothing to run.
#![cfg_attr(
    not(any(feature = "cypher", feature = "gql", feature = "minigdb", feature = "neumann")),
    allow(unused)
)]

mod erased;
#[cfg(feature = "fast")]
mod fast;
mod pairs;
mod reference;

pub(crate) use pairs::{Pair, Parts, Tree};

use crate::Dialect;

include!(concat!(env!("OUT_DIR"), "/rule.rs"));

impl Rule {
    pub(crate) fn is_keyword(self) -> bool {
        (self as usize) < const { Self::KEYWORDS.len() }
    }
}

/// Where in the grammar a run starts.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Entry {
    /// At most one statement, up to its `;`.
    Statement,
    /// One expression, up to the end of the text.
    Expression,
    /// The words, quotes and brackets of one statement, whether it is sound or not.
    Lexemes,
    /// A statement as the formatter needs it, from pest alone: punctuation makes pairs too, and a
    /// token has no parts.
    Tokens,
}

pub(crate) struct Parsed {
    pub tree: Tree,
    /// The end of the last token that was read.
    pub end: usize,
}

impl Parsed {
    #[inline]
    pub(crate) fn empty() -> Self {
        Self { tree: Tree::recycled(), end: 0 }
    }

    #[inline]
    fn finish(&mut self, pairs: usize, end: usize) {
        self.tree.set_len(pairs);
        self.end = end;
    }
}

pub(crate) enum Failure {
    /// The furthest that the grammar got, and what could have stood there.
    Syntax {
        at: usize,
        expected: Vec<&'static str>,
    },
    TooDeep {
        at: usize,
    },
}

pub(crate) const END_OF_INPUT: &str = "the end of the input";

/// Each label that errors use, such as "a clause", and the tokens that it can start with.
pub(crate) type Labels = &'static [(&'static str, &'static [&'static str])];

/// The engines of one language.
pub(crate) struct Language {
    pub labels: Labels,
    pest: fn(&str, usize, Entry) -> Result<Parsed, Failure>,
    #[cfg(feature = "fast")]
    fast: fn(&mut fast::Machine<'_>, usize, Entry) -> Option<fast::At>,
}

macro_rules! language {
    ($module:ident, $feature:literal) => {
        #[cfg(feature = $feature)]
        mod $module {
            use super::reference::{self, Role};
            use super::{END_OF_INPUT, Entry, Failure, Labels, Language, Parsed, Rule};

            include!(concat!(env!("OUT_DIR"), "/", $feature, ".rs"));

            pub(super) static LANGUAGE: Language = Language {
                labels: LABELS,
                pest: run_pest,
                #[cfg(feature = "fast")]
                fast: compiled::run,
            };
        }
    };
}

language!(cypher, "cypher");
language!(gql, "gql");
language!(minigdb, "minigdb");
language!(neumann, "neumann");

impl Language {
    /// `None` if the dialect's cargo feature is off.
    pub(crate) fn of(dialect: Dialect) -> Option<&'static Language> {
        match dialect {
            #[cfg(feature = "cypher")]
            _ if dialect.is_cypher() => Some(&cypher::LANGUAGE),
            #[cfg(feature = "gql")]
            Dialect::Gql => Some(&gql::LANGUAGE),
            #[cfg(feature = "minigdb")]
            Dialect::Minigdb => Some(&minigdb::LANGUAGE),
            #[cfg(feature = "neumann")]
            Dialect::Neumann => Some(&neumann::LANGUAGE),
            #[allow(unreachable_patterns)]
            _ => None,
        }
    }

    /// Runs pest on `text[start..]`, with room for `max_depth` levels of nesting.
    pub(crate) fn run_pest(
        &self,
        text: &str,
        start: usize,
        entry: Entry,
        max_depth: usize,
    ) -> Result<Parsed, Failure> {
        reference::with_enough_stack(max_depth, || (self.pest)(text, start, entry))
    }

    /// Runs the fast engine on `text[start..]`, and says whether it took the text. It cannot say why
    /// not. `parsed` is filled in place, since moving it would show in the time of a short query.
    #[inline(always)]
    #[cfg_attr(not(feature = "fast"), allow(unused_variables))]
    pub(crate) fn run_fast(
        &self,
        text: &str,
        start: usize,
        entry: Entry,
        max_depth: usize,
        parsed: &mut Parsed,
    ) -> Result<bool, Failure> {
        #[cfg(feature = "fast")]
        return fast::run(text, max_depth, parsed, |machine| (self.fast)(machine, start, entry));
        #[cfg(not(feature = "fast"))]
        Ok(false)
    }
}
