//! The text that is read, and the pairs that are made.

use super::at::{At, Open};
use crate::engine::{Failure, Parsed, Rule, Tree};
use crate::stack;

/// One level of nesting enters at most this many recursive rules.
const CALLS_PER_LEVEL: usize = 8;
/// Calls that are allowed whatever the limit, and that any thread has room for.
const SHALLOW_CALLS: usize = 16;

/// How many bytes are read at once.
const WINDOW: usize = 16;
/// A text up to this long is copied, so that reading past its end is no special case.
const SHORT_TEXT: usize = 112;

pub(in crate::engine) struct Machine<'t> {
    text: &'t str,
    /// The text, and perhaps zeros after it.
    padded: &'t [u8],
    pub(super) tree: &'t mut Tree,
    /// How many pairs there are, inside a token that has parts. Elsewhere `At` counts them.
    pairs: usize,
    calls: usize,
    max_calls: usize,
    too_deep_at: Option<usize>,
}

/// Fills `parsed`, and says whether `rule` takes the text.
#[inline(always)]
pub(in crate::engine) fn run(
    text: &str,
    max_depth: usize,
    parsed: &mut Parsed,
    rule: impl FnOnce(&mut Machine) -> Option<At>,
) -> Result<bool, Failure> {
    let (mut copy, tree) = ([0; SHORT_TEXT + WINDOW], &mut parsed.tree);
    let mut padded = text.as_bytes();
    if text.len() <= SHORT_TEXT {
        copy[..text.len()].copy_from_slice(padded);
        padded = &copy;
    }
    let max_calls = max_depth.saturating_mul(CALLS_PER_LEVEL).saturating_add(SHALLOW_CALLS);
    let mut machine =
        Machine { text, padded, tree, pairs: 0, calls: 0, max_calls, too_deep_at: None };
    match (rule(&mut machine), machine.too_deep_at) {
        (_, Some(at)) => Err(Failure::TooDeep { at }),
        (Some(at), None) => {
            parsed.finish(at.pairs(), at.end());
            Ok(true)
        }
        (None, None) => Ok(false),
    }
}

impl<'t> Machine<'t> {
    #[inline]
    pub fn len(&self) -> usize {
        self.text.len()
    }

    pub(super) fn rest(&self, at: usize) -> &'t str {
        self.text.get(at..).unwrap_or_default()
    }

    /// Zero past the end.
    #[inline]
    pub fn byte(&self, at: usize) -> u8 {
        if at < self.padded.len() { self.padded[at] } else { 0 }
    }

    /// The next `N` bytes, unless they reach past the padding.
    #[inline]
    pub(super) fn chunk<const N: usize>(&self, at: usize) -> Option<&'t [u8; N]> {
        // No offset has more bits, and this way the sum cannot overflow.
        let at = at as u32 as usize;
        self.padded.get(at..at.checked_add(N)?)?.first_chunk()
    }

    /// The next `N` bytes, and zeros past the end.
    #[inline]
    pub fn window<const N: usize>(&self, at: usize) -> [u8; N] {
        self.chunk(at).copied().unwrap_or_else(|| last_window(self.padded, at))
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

    /// Passes every character of a class.
    #[inline]
    pub fn run_of(&self, mut at: usize, table: &[u8; 256], wide: fn(char) -> bool) -> usize {
        while let Some(next) = self.one_of(at, table, wide) {
            at = next;
        }
        at
    }

    /// Passes everything up to one of these ASCII characters.
    #[inline]
    pub fn run_until<const STOPS: usize>(&self, mut at: usize, stops: [u8; STOPS]) -> usize {
        let is_stop = |byte: u8| stops.iter().fold(false, |found, &stop| found | (byte == stop));
        while let Some(window) = self.chunk(at) {
            let length = bytes_where(window, is_stop).trailing_zeros() as usize / 8;
            at += length;
            if length < WINDOW {
                return at.min(self.len());
            }
        }
        let rest = self.text.as_bytes().get(at..).unwrap_or_default();
        rest.iter().position(|&byte| is_stop(byte)).map_or(self.len(), |length| at + length)
    }

    #[cold]
    fn wide_char(&self, at: usize, wide: fn(char) -> bool) -> Option<usize> {
        let next = self.text.get(at..)?.chars().next()?;
        wide(next).then(|| at + next.len_utf8())
    }

    /// Completes a pair that ends before `at`, and returns `at`.
    #[inline(never)]
    pub fn close(&mut self, pair: Open, rule: Rule, at: At) -> At {
        let span = pair.start()..at.end().max(pair.start());
        match self.tree.try_set(pair.index(), rule, span, at.pairs() - pair.index()) {
            true => at,
            false => self.make_room_and_close(pair, rule, at),
        }
    }

    #[cold]
    #[inline(never)]
    fn make_room_and_close(&mut self, pair: Open, rule: Rule, at: At) -> At {
        self.tree.make_room(pair.index());
        self.close(pair, rule, at)
    }

    #[inline]
    pub fn enter_token(&mut self, at: At) -> usize {
        self.pairs = at.pairs();
        at.next()
    }

    #[inline]
    pub fn mark(&self) -> usize {
        self.pairs
    }

    #[inline]
    pub fn rewind(&mut self, mark: usize) {
        self.pairs = mark;
    }

    #[inline]
    pub fn open(&mut self, start: usize) -> Open {
        self.pairs += 1;
        Open::new(self.pairs - 1, start)
    }

    #[inline]
    pub fn close_at(&mut self, pair: Open, rule: Rule, end: usize) {
        self.tree.set(pair.index(), rule, pair.start()..end, self.pairs - pair.index());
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
        (self.text, self.padded) = ("", &[]);
        None
    }
}

#[inline(never)]
fn last_window<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    let (mut window, rest) = ([0; N], bytes.get(at..).unwrap_or_default());
    window[..rest.len()].copy_from_slice(rest);
    window
}

/// All ones in each byte that passes the test, the first byte lowest. Written like this, it
/// compiles to vector instructions.
#[inline(always)]
fn bytes_where(window: &[u8; WINDOW], test: impl Fn(u8) -> bool) -> u128 {
    let (mut bytes, mut at) = ([0; WINDOW], 0);
    while at < WINDOW {
        bytes[at] = if test(window[at]) { 0xFF } else { 0 };
        at += 1;
    }
    u128::from_le_bytes(bytes)
}
