//! Moves from one token to the next.

use super::at::WIDE;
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
        Self::look_inline(m, end, pairs)
    }

    /// Every call in it is a jump, so that it saves no registers.
    #[inline(always)]
    fn look_inline(m: &mut Machine, end: usize, pairs: usize) -> At {
        let Some(bytes) = m.chunk::<9>(end) else {
            return Self::look_past_trivia(m, end, pairs);
        };
        let [here, after] = [bytes.first_chunk(), bytes.last_chunk()]
            .map(|chunk| u64::from_le_bytes(chunk.copied().unwrap_or_default()));
        let has_space = Self::SKIPS_A_SPACE && here as u8 == b' ';
        let bytes = std::hint::select_unpredictable(has_space, after, here);
        let (next, byte) = (end + usize::from(has_space), usize::from(bytes as u8));
        match Self::AHEAD[byte] {
            WORD => Self::look_at_short_word(m, end, pairs, next, bytes),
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
        let byte = usize::from(m.byte(next));
        match Self::AHEAD[byte] {
            WORD if let Some(&bytes) = m.chunk(next) => {
                Self::look_at_short_word(m, end, pairs, next, u64::from_le_bytes(bytes))
            }
            WORD => Self::look_at_word(m, end, pairs, next),
            _ => At::new(end, next, pairs, byte.min(WIDE), 0),
        }
    }

    #[inline(never)]
    fn look_at_short_word(m: &Machine, end: usize, pairs: usize, next: usize, bytes: u64) -> At {
        match Self::WORDS.read_short(bytes) {
            Some((kind, word)) => At::new(end, next, pairs, kind, word),
            None => Self::look_at_long_word(m, end, pairs, next, bytes),
        }
    }

    #[inline(never)]
    fn look_at_long_word(m: &Machine, end: usize, pairs: usize, next: usize, bytes: u64) -> At {
        match m
            .chunk(next + 8)
            .and_then(|more| Self::WORDS.read_long(bytes, u64::from_le_bytes(*more)))
        {
            Some((kind, word)) => At::new(end, next, pairs, kind, word),
            None => Self::look_at_word(m, end, pairs, next),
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
        Self::token_inline(m, at, rule, end)
    }

    /// Passes the keyword that comes next.
    #[inline(never)]
    fn keyword(m: &mut Machine, at: At) -> At {
        Self::token_inline(m, at, Self::WORDS.rules[at.kind::<KINDS>()], at.word_end())
    }

    #[inline(always)]
    fn token_inline(m: &mut Machine, at: At, rule: Rule, end: usize) -> At {
        match m.tree.try_set(at.pairs(), rule, at.next()..end, 1) {
            true => Self::look_inline(m, end, at.pairs() + 1),
            false => Self::token_that_needs_room(m, at, rule, end),
        }
    }

    #[cold]
    #[inline(never)]
    fn token_that_needs_room(m: &mut Machine, at: At, rule: Rule, end: usize) -> At {
        m.tree.set(at.pairs(), rule, at.next()..end, 1);
        Self::look(m, end, at.pairs() + 1)
    }

    /// The byte after the next word, or after the space that follows it. If no word comes next,
    /// a byte outside ASCII, which rules nothing out.
    #[inline]
    fn byte_after_word(m: &Machine, at: At) -> usize {
        let space = usize::from(Self::SKIPS_A_SPACE && m.byte(at.word_end()) == b' ');
        if at.is_at_word() { m.byte(at.word_end() + space).into() } else { WIDE }
    }
}
