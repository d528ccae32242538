//! What the code compiled from the grammar runs on. `codegen/fast` writes that code.

// Not every language has a token with parts.
#![cfg_attr(not(feature = "cypher"), allow(dead_code))]

mod at;
mod lexicon;
mod machine;
mod record;
mod words;

pub(super) use at::At;
pub(super) use lexicon::Lexicon;
pub(super) use machine::{Machine, run};
pub(super) use record::{Link, Program, RuleStep, Shape, Step, Times};
pub(super) use words::Words;

/// Whether `kind` is in the set that has this bit of the table.
#[inline(always)]
pub(super) fn has<const KINDS: usize>(table: &[u8; KINDS], kind: usize, bit: u8) -> bool {
    table[kind] & bit != 0
}

/// Entry `kind` of a table of little-endian masks, each `WIDTH` bytes wide.
#[inline]
pub(super) fn mask<const WIDTH: usize>(table: &[u8], kind: usize) -> u64 {
    let mut mask = [0; 8];
    mask[..WIDTH].copy_from_slice(&table[kind * WIDTH..][..WIDTH]);
    u64::from_le_bytes(mask)
}
