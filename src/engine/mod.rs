//! Text to pairs. Two engines run the same grammar and fill the same flat tree.
//!
//! With the feature `fast` the compiled engine does all the work, and without it the reference
//! engine, which is pest's own.

// With no language enabled there is nothing to run.
#![cfg_attr(
    not(any(feature = "cypher", feature = "gql", feature = "minigdb", feature = "neumann")),
    allow(unused)
)]

#[cfg(feature = "fast")]
mod compiled;
#[cfg(feature = "fast")]
mod fast;
mod language;
mod pairs;
#[cfg_attr(all(feature = "fast", not(feature = "__internals")), allow(dead_code))]
mod reference;

pub(crate) use language::{Labels, Language};
pub(crate) use pairs::{Pair, Parts, Tree};
#[cfg(any(not(feature = "fast"), feature = "__internals"))]
pub use reference::Derived;
pub(crate) use reference::Reference;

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
}

/// Which pairs a run makes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Detail {
    /// Those that the builder reads.
    Rules,
    /// Punctuation makes pairs too, and a token has no parts.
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

/// Reads one language. Each method reads `text` from `start` on.
#[derive(Clone, Copy)]
pub(crate) struct Engine {
    pub language: &'static Language,
    /// How many levels of nesting it has room for.
    pub max_depth: usize,
    /// The tests bring the reference engine to a build that has the compiled one.
    pub reference: Option<Reference>,
}

impl Engine {
    /// The quick first try: whether the compiled engine takes the text. It cannot say why not.
    /// `parsed` is filled in place, since moving it would show in the time of a short query.
    #[inline(always)]
    #[cfg_attr(not(feature = "fast"), allow(unused_variables))]
    pub(crate) fn try_quickly(
        self,
        text: &str,
        start: usize,
        entry: Entry,
        parsed: &mut Parsed,
    ) -> Result<bool, Failure> {
        #[cfg(feature = "fast")]
        if !(cfg!(feature = "__internals") && self.reference.is_some()) {
            return compiled::run(self, text, start, entry, parsed);
        }
        Ok(false)
    }

    /// The pairs, or why there are none. Only the quick try bounds the depth of a run, so it must
    /// have ended without [`Failure::TooDeep`].
    pub(crate) fn run(
        self,
        text: &str,
        start: usize,
        entry: Entry,
        detail: Detail,
    ) -> Result<Parsed, Failure> {
        match self.reference {
            Some(reference) => reference.run(self, text, start, entry, detail),
            #[cfg(feature = "fast")]
            None => compiled::record(self, text, start, entry, detail),
            #[cfg(not(feature = "fast"))]
            None => self.language.reference.run(self, text, start, entry, detail),
        }
    }

    /// Both steps: the pairs for the builder, or why there are none.
    pub(crate) fn parse(self, text: &str, start: usize, entry: Entry) -> Result<Parsed, Failure> {
        let mut parsed = Parsed::empty();
        match self.try_quickly(text, start, entry, &mut parsed)? {
            true => Ok(parsed),
            false => self.run(text, start, entry, Detail::Rules),
        }
    }

    /// How far the grammar gets, or nothing if it takes the text.
    pub(crate) fn stop(self, text: &str, entry: Entry) -> Option<usize> {
        match self.try_quickly(text, 0, entry, &mut Parsed::empty()) {
            Ok(true) => return None,
            Ok(false) => {}
            Err(_) => return Some(0),
        }

        #[cfg(feature = "fast")]
        if self.reference.is_none() {
            return compiled::stop(self, text, entry);
        }
        match self.run(text, 0, entry, Detail::Rules).err()? {
            Failure::Syntax { at, .. } => Some(at),
            Failure::TooDeep { .. } => Some(0),
        }
    }
}
