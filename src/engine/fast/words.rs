//! Reads a word, and tells which keyword it is.

use std::hint::select_unpredictable;

use super::{At, Machine};
use crate::engine::Rule;

/// The keywords of one language in a perfect hash table, which `codegen/fast/vocabulary.rs` fills.
pub(in crate::engine) struct Words<const KINDS: usize> {
    pub multiplier: u64,
    pub displacements: [u16; 256],
    /// For each kind, the bytes of its keyword with bit 5 set.
    pub keys: [u128; KINDS],
    pub rules: [Rule; KINDS],
    /// The keywords that are too long for a key, and their kinds.
    pub long: &'static [(&'static str, usize)],
    /// Whether a character outside ASCII can be part of a word.
    pub is_wide_member: fn(char) -> bool,
}

impl<const KINDS: usize> Words<KINDS> {
    /// The kind and the length of the word that the bytes start with, if it ends among them.
    #[inline(always)]
    pub(super) fn read_short(&self, bytes: u64) -> Option<(usize, usize)> {
        let (key, length) = word_part(bytes)?;
        let kind = self.slot(key, 0);
        // The key ends in a zero, so a longer keyword's first half cannot equal it.
        let is_keyword = self.keys[kind] as u64 == key;
        Some((select_unpredictable(is_keyword, kind, usize::from(bytes as u8)), length))
    }

    /// The same for a word that `read_short` gave up on, if it ends among eight more bytes.
    #[inline(always)]
    pub(super) fn read_long(&self, low: u64, high: u64) -> Option<(usize, usize)> {
        // With no byte outside ASCII, it gave up because all eight belong to the word.
        let (high, length) = word_part(high).filter(|_| low & each(0x80) == 0)?;
        let (initial, low) = (usize::from(low as u8), low | each(0x20));

        let kind = self.slot(low, high);
        let is_keyword = self.keys[kind] == u128::from(high) << 64 | u128::from(low);
        Some((select_unpredictable(is_keyword, kind, initial), 8 + length))
    }

    /// The same for any word. The length is 0 if the word is not ASCII, or too long to record.
    #[inline]
    pub(super) fn read(&self, m: &Machine, start: usize) -> (usize, usize) {
        let [low, high] = [start, start + 8].map(|at| u64::from_le_bytes(m.window(at)));
        let initial = usize::from(low as u8);
        let (low, high, length) = match (stops(low), word_part(low), word_part(high)) {
            (_, Some((low, length)), _) => (low, 0, length),
            (0, _, Some((high, length))) => (low | each(0x20), high, 8 + length),
            _ => return self.read_unusual(m.rest(start), initial),
        };
        let kind = self.slot(low, high);
        let is_keyword = self.keys[kind] == u128::from(high) << 64 | u128::from(low);
        (select_unpredictable(is_keyword, kind, initial), length)
    }

    /// The only kind whose keyword can have this key.
    #[inline(always)]
    fn slot(&self, low: u64, high: u64) -> usize {
        let hash = (low ^ high.rotate_left(3)).wrapping_mul(self.multiplier);
        ((hash >> 40) as usize + usize::from(self.displacements[(hash >> 56) as usize])) % KINDS
    }

    /// A long word, or one that a character outside ASCII follows.
    #[inline(never)]
    fn read_unusual(&self, text: &str, initial: usize) -> (usize, usize) {
        let is_member = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        let length = text.bytes().take(At::LONGEST_WORD + 1).take_while(is_member).count();
        let (word, after) = text.split_at(length);
        if length > At::LONGEST_WORD
            || after.starts_with(|c: char| !c.is_ascii() && (self.is_wide_member)(c))
        {
            return (initial, 0);
        }
        if length >= size_of::<u128>() {
            let long = self.long.iter().find(|(text, _)| text.eq_ignore_ascii_case(word));
            return (long.map_or(initial, |&(_, kind)| kind), length);
        }
        let key = word.bytes().rev().fold(0, |key, byte| key << 8 | u128::from(byte | 0x20));
        let kind = self.slot(key as u64, (key >> 64) as u64);
        (if self.keys[kind] == key { kind } else { initial }, length)
    }
}

/// The word characters that eight bytes start with, and their number, if ASCII follows them.
/// Among such characters bit 5 tells only the case, so it is set.
#[inline(always)]
fn word_part(bytes: u64) -> Option<(u64, usize)> {
    let stops = stops(bytes);
    let first = stops & stops.wrapping_neg();
    let key = (bytes | each(0x20)) & (first >> 7).wrapping_sub(1);
    (first & !bytes != 0).then_some((key, stops.trailing_zeros() as usize / 8))
}

/// The top bit of each byte that is no ASCII letter, digit or `_`. It is right up to the first
/// byte outside ASCII, whose carry may spoil the rest.
#[inline(always)]
fn stops(bytes: u64) -> u64 {
    let within = |bytes: u64, first: u8, last: u8| {
        bytes.wrapping_add(each(0x80 - first)) ^ bytes.wrapping_add(each(0x7F - last))
    };
    let letters = within(bytes | each(0x20), b'a', b'z');
    (!(letters | within(bytes, b'0', b'9') | within(bytes, b'_', b'_')) | bytes) & each(0x80)
}

#[inline(always)]
const fn each(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}
