//! The kind of a position says what comes next: a keyword, or else the next byte.

/// Kinds below this are ASCII bytes. The numbers agree with `engine::fast::At`.
pub const WIDE: usize = 128;
pub const FIRST_KEYWORD: usize = 129;
pub const MOST_KINDS: usize = 2048;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Kinds([u128; MOST_KINDS / 128]);

impl Kinds {
    pub const NONE: Self = Self([0; _]);
    pub const ALL: Self = Self([u128::MAX; _]);

    pub fn of(kind: usize) -> Self {
        Self::NONE.with(kind)
    }

    /// Bit `n` stands for the ASCII character `n`.
    pub fn of_bytes(ascii: u128, wide: bool) -> Self {
        let mut kinds = Self::NONE;
        (kinds.0[0], kinds.0[1]) = (ascii, u128::from(wide));
        kinds
    }

    /// As a set of bytes, where each from `WIDE` on starts a character outside ASCII. Keywords are
    /// left out.
    pub fn bytes(self) -> Self {
        let mut bytes = Self::NONE;
        (bytes.0[0], bytes.0[1]) = (self.0[0], if self.contains(WIDE) { u128::MAX } else { 0 });
        bytes
    }

    pub fn with(mut self, kind: usize) -> Self {
        self.0[kind / 128] |= 1 << (kind % 128);
        self
    }

    pub fn or(self, other: Self) -> Self {
        self.combine(other, |left, right| left | right)
    }

    pub fn and(self, other: Self) -> Self {
        self.combine(other, |left, right| left & right)
    }

    pub fn without(self, other: Self) -> Self {
        self.combine(other, |left, right| left & !right)
    }

    fn combine(mut self, other: Self, bits: fn(u128, u128) -> u128) -> Self {
        for at in 0..self.0.len() {
            self.0[at] = bits(self.0[at], other.0[at]);
        }
        self
    }

    pub fn contains(&self, kind: usize) -> bool {
        self.0[kind / 128] >> (kind % 128) & 1 == 1
    }

    /// The members, in ascending order.
    pub fn iter(self) -> impl Iterator<Item = usize> {
        let (mut blocks, mut at) = (self.0, 0);
        std::iter::from_fn(move || {
            while *blocks.get(at)? == 0 {
                at += 1;
            }
            let bit = blocks[at].trailing_zeros() as usize;
            blocks[at] &= blocks[at] - 1;
            Some(at * 128 + bit)
        })
    }

    pub fn only(self) -> Option<usize> {
        let mut members = self.iter();
        members.next().filter(|_| members.next().is_none())
    }
}
