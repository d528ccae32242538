//! What the code compiled from the grammar runs on.

use super::{Failure, Parsed, Rule, Tree};
use crate::stack;

/// One level of nesting enters at most this many recursive rules.
const CALLS_PER_LEVEL: usize = 8;
/// Calls that are allowed whatever the limit, and that any thread has room for.
const SHALLOW_CALLS: usize = 16;

/// A position between tokens: where the next one starts and where the last one ended.
#[derive(Clone, Copy)]
pub(super) struct At(u64);

impl At {
    #[inline]
    pub fn new(next: usize, end: usize) -> Self {
        Self((end as u64) << 32 | next as u64)
    }

    #[inline]
    pub fn next(self) -> usize {
        self.0 as u32 as usize
    }

    #[inline]
    pub fn end(self) -> usize {
        (self.0 >> 32) as usize
    }
}

pub(super) struct Machine<'t> {
    text: &'t str,
    tree: Tree,
    calls: usize,
    max_calls: usize,
    too_deep_at: Option<usize>,
    /// Its class and start, and its end.
    last_run: (u64, usize),
}

impl<'t> Machine<'t> {
    pub fn new(text: &'t str, max_depth: usize) -> Self {
        Self {
            text,
            tree: Tree::recycled(),
            calls: 0,
            max_calls: max_depth.saturating_mul(CALLS_PER_LEVEL).saturating_add(SHALLOW_CALLS),
            too_deep_at: None,
            last_run: (0, 0),
        }
    }

    pub fn finish(self, reached: Option<At>) -> Result<Option<Parsed>, Failure> {
        match self.too_deep_at {
            Some(at) => Err(Failure::TooDeep { at }),
            None => Ok(reached.map(|at| Parsed { tree: self.tree, end: at.end() })),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.text.len()
    }

    /// Zero past the end.
    #[inline]
    pub fn byte(&self, at: usize) -> u8 {
        let bytes = self.text.as_bytes();
        if at < bytes.len() { bytes[at] } else { 0 }
    }

    /// The next eight bytes, zeros past the end.
    #[inline]
    pub fn word(&self, at: usize) -> u64 {
        let bytes = self.text.as_bytes();
        match bytes.get(at..).and_then(<[u8]>::first_chunk) {
            Some(&chunk) => u64::from_le_bytes(chunk),
            None => last_word(bytes, at),
        }
    }

    /// Passes one character of a class. The table holds 1 for a member in ASCII, and 2 for the
    /// first byte of a character that `wide` must judge.
    #[inline]
    pub fn one_of(&self, at: usize, table: &[u8; 256], wide: fn(char) -> bool) -> Option<usize> {
        match table[usize::from(*self.text.as_bytes().get(at)?)] {
            0 => None,
            1 => Some(at + 1),
            _ => self.wide_char(at, wide),
        }
    }

    /// Passes every character of the class numbered `class`. Alternatives that start with a name
    /// read the same one in turn, so the last run is remembered.
    #[inline]
    pub fn run_of(
        &mut self,
        start: usize,
        class: u32,
        table: &[u8; 256],
        wide: fn(char) -> bool,
    ) -> usize {
        let key = u64::from(class) << 32 | start as u64;
        if self.last_run.0 == key {
            return self.last_run.1;
        }
        let mut at = start;
        while let Some(next) = self.one_of(at, table, wide) {
            at = next;
        }
        self.last_run = (key, at);
        at
    }

    #[cold]
    fn wide_char(&self, at: usize, wide: fn(char) -> bool) -> Option<usize> {
        let next = self.text.get(at..)?.chars().next()?;
        wide(next).then(|| at + next.len_utf8())
    }

    #[inline]
    pub fn mark(&self) -> usize {
        self.tree.len()
    }

    #[inline]
    pub fn rewind(&mut self, mark: usize) {
        self.tree.truncate(mark);
    }

    #[inline]
    pub fn leaf(&mut self, rule: Rule, start: usize, end: usize) {
        self.tree.push(rule, start, end);
    }

    #[inline]
    pub fn open(&mut self, rule: Rule, start: usize) -> usize {
        let index = self.tree.len();
        self.tree.push(rule, start, start);
        index
    }

    #[inline]
    pub fn close(&mut self, index: usize, end: usize) {
        self.tree.close(index, end);
    }

    /// Runs a rule that can call itself.
    #[inline]
    pub fn recurse<T>(
        &mut self,
        at: usize,
        rule: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        self.calls += 1;
        let reached =
            if self.calls <= SHALLOW_CALLS { rule(self) } else { self.recurse_deep(at, rule) };
        self.calls -= 1;
        reached
    }

    #[cold]
    #[inline(never)]
    fn recurse_deep<T>(
        &mut self,
        at: usize,
        rule: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        if self.calls <= self.max_calls {
            return stack::with_room(|| rule(self));
        }
        self.too_deep_at.get_or_insert(at);
        // With no text left, every rule that is still open fails at once.
        self.text = "";
        None
    }
}

#[inline(never)]
fn last_word(bytes: &[u8], at: usize) -> u64 {
    let rest = bytes.get(at..).unwrap_or_default();
    match bytes.last_chunk() {
        Some(&chunk) if !rest.is_empty() => u64::from_le_bytes(chunk) >> (64 - 8 * rest.len()),
        _ => rest.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// Entry `byte` of a table of little-endian masks, each `WIDTH` bytes wide.
#[inline]
pub(super) fn mask<const WIDTH: usize>(table: &[u8], byte: u8) -> u64 {
    let mut mask = [0; 8];
    mask[..WIDTH].copy_from_slice(&table[usize::from(byte) * WIDTH..][..WIDTH]);
    u64::from_le_bytes(mask)
}
