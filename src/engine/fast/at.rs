//! A position between tokens.

use std::num::NonZeroU64;

/// The kind of a position before a character outside ASCII. Smaller kinds are ASCII bytes, and
/// larger ones are keywords.
pub(super) const WIDE: usize = 128;

const ALWAYS_SET: NonZeroU64 = NonZeroU64::new(1 << 31).unwrap();

/// All that backtracking must restore. An `Option` of it fits in two registers.
#[derive(Clone, Copy)]
pub(in crate::engine) struct At {
    /// Where the last token ended, above where the next word ends. The kind takes long to find, so
    /// it is kept apart from these, and reading on need not wait for it.
    offsets: u64,
    /// From the top: how many pairs there are (32 bits), a one, seven spare bits, the length of
    /// the next word (8 bits), and the kind (16 bits).
    ahead: NonZeroU64,
}

/// A pair that is not yet complete: its index, above its start.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Open(u64);

impl At {
    pub(super) const LONGEST_WORD: usize = 255;

    #[inline]
    pub(super) fn new(end: usize, next: usize, pairs: usize, kind: usize, word: usize) -> Self {
        Self {
            offsets: (end as u64) << 32 | (next + word) as u64,
            ahead: ALWAYS_SET | ((pairs as u64) << 32 | (word as u64) << 16 | kind as u64),
        }
    }

    /// Where the next token starts.
    #[inline]
    pub fn next(self) -> usize {
        self.word_end() - self.word_length()
    }

    /// Where the last token ended.
    #[inline]
    pub fn end(self) -> usize {
        (self.offsets >> 32) as usize
    }

    #[inline]
    pub fn pairs(self) -> usize {
        (self.ahead.get() >> 32) as usize
    }

    /// The remainder changes nothing, but spares each table its bounds check.
    #[inline]
    pub fn kind<const KINDS: usize>(self) -> usize {
        self.ahead.get() as usize % KINDS
    }

    /// The same where the number of kinds is not known.
    #[inline]
    pub fn any_kind(self) -> usize {
        usize::from(self.ahead.get() as u16)
    }

    /// Whether a word of ASCII characters comes next, and its length is known.
    #[inline]
    pub fn is_at_word(self) -> bool {
        self.word_length() != 0
    }

    /// Where no word comes next, the same as `next`.
    #[inline]
    pub fn word_end(self) -> usize {
        self.offsets as u32 as usize
    }

    #[inline]
    fn word_length(self) -> usize {
        usize::from((self.ahead.get() >> 16) as u8)
    }

    /// Keeps the next index for a pair that starts here.
    #[inline]
    pub fn open(&mut self) -> Open {
        let open = Open::new(self.pairs(), self.next());
        self.ahead = ALWAYS_SET | self.ahead.get().wrapping_add(1 << 32);
        open
    }
}

impl Open {
    #[inline]
    pub(super) fn new(index: usize, start: usize) -> Self {
        Self((index as u64) << 32 | start as u64)
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline]
    pub(super) fn start(self) -> usize {
        self.0 as u32 as usize
    }
}
