//! Moves from one token to the next.

use super::at::{UNKNOWN, WIDE};
use super::{At, Machine, Words};
use crate::engine::Rule;

/// In `Lexicon::AHEAD`, the start of a word.
const WORD: u8 = 1;
/// The start of whitespace, of a comment or of a character outside ASCII.
const OTHER: u8 = 2;

/// All rules share these functions, which keeps each small enough for the instruction cache.
pub(in crate::engine) trait Lexicon<const KINDS: usize> {
    const WORDS: &Words<KINDS>;
    /// What each byte may start.
    const AHEAD: &[u8; 256];
    const SKIPS_A_SPACE: bool;

    fn skip_trivia(m: &mut Machine, at: usize) -> usize;

    /// The position after a token that ends at `end`.
    #[inline(never)]
    fn look(m: &mut Machine, end: usize, pairs: usize) -> At {
        let Some(bytes) = m.chunk::<9>(end) else {
            return Self::look_past_trivia(m, end, pairs);
        };
        let space = usize::from(Self::SKIPS_A_SPACE && bytes[0] == b' ');
        let bytes = u64::from_le_bytes(bytes[space..].first_chunk().copied().unwrap_or_default());
        let (next, byte) = (end + space, usize::from(bytes as u8));
        match Self::AHEAD[byte] {
            WORD => match Self::WORDS.read_short(bytes) {
                Some((kind, word)) => At::new(end, next, pairs, kind, word),
                None => Self::look_at_word(m, end, pairs, next),
            },
            OTHER => Self::look_past_trivia(m, end, pairs),
            _ => At::new(end, next, pairs, byte, 0),
        }
    }

    #[inline(never)]
    fn look_past_trivia(m: &mut Machine, end: usize, pairs: usize) -> At {
        let next = Self::skip_trivia(m, end);
        Self::look_at(m, end, pairs, next)
    }

    /// The position at `next`, with nothing skipped.
    #[inline(never)]
    fn look_at(m: &Machine, end: usize, pairs: usize, next: usize) -> At {
        match Self::AHEAD[usize::from(m.byte(next))] {
            WORD => Self::look_at_word(m, end, pairs, next),
            _ => At::new(end, next, pairs, m.byte_kind(next), 0),
        }
    }

    #[inline(never)]
    fn look_at_word(m: &Machine, end: usize, pairs: usize, next: usize) -> At {
        let (kind, word) = Self::WORDS.read(m, next);
        At::new(end, next, pairs, kind, word)
    }

    /// Makes a pair of the text from `at` to `end`.
    #[inline(never)]
    fn token(m: &mut Machine, at: At, rule: Rule, end: usize) -> At {
        m.leaf(at, rule, end);
        Self::look(m, end, at.pairs() + 1)
    }

    /// Passes the keyword that comes next.
    #[inline(never)]
    fn keyword(m: &mut Machine, at: At) -> At {
        m.leaf(at, Self::WORDS.rules[at.kind::<KINDS>()], at.word_end());
        Self::look(m, at.word_end(), at.pairs() + 1)
    }

    /// What follows the next word. Outside ASCII, a character may be a blank to one rule and
    /// part of a name to another.
    #[inline]
    fn kind_after_word(m: &mut Machine, at: At) -> usize {
        match at.is_at_word() && m.byte_kind(at.word_end()) != WIDE {
            true => Self::look(m, at.word_end(), 0).kind::<KINDS>(),
            false => UNKNOWN,
        }
    }
}
