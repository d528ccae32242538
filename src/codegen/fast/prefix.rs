//! The bytes that a term can start with. Sets may be too large, never too small.

use std::collections::BTreeMap;

use super::class::Wide;
use super::term::{Mode, Target, Term, Terms};

#[derive(Clone, Copy, PartialEq)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    const NONE: Self = Self([0; 2]);
    pub const ALL: Self = Self([u128::MAX; 2]);

    fn of(byte: u8, any_case: bool) -> Self {
        let mut set = Self::NONE;
        let cases = [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()];
        for byte in if any_case { cases } else { [byte; 2] } {
            set.0[usize::from(byte / 128)] |= 1 << (byte % 128);
        }
        set
    }

    fn or(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte / 128)] >> (byte % 128) & 1 == 1
    }

    pub fn only(self) -> Option<u8> {
        let count = self.0[0].count_ones() + self.0[1].count_ones();
        (0..=u8::MAX).find(|&byte| count == 1 && self.contains(byte))
    }
}

/// How many bytes a dispatch may look at.
pub const DEPTH: usize = 4;

#[derive(Clone, Copy)]
pub struct Prefix {
    pub can_be_empty: bool,
    /// A set is everything if a match can end before it.
    bytes: [ByteSet; DEPTH],
}

impl Prefix {
    const EMPTY: Self = Self { can_be_empty: true, bytes: [ByteSet::NONE; DEPTH] };

    fn starting_with(mut sets: impl Iterator<Item = ByteSet>) -> Self {
        Self {
            can_be_empty: false,
            bytes: std::array::from_fn(|_| sets.next().unwrap_or(ByteSet::ALL)),
        }
    }

    /// What the next bytes must be for the term to match.
    pub fn guard(self) -> [ByteSet; DEPTH] {
        if self.can_be_empty { [ByteSet::ALL; DEPTH] } else { self.bytes }
    }

    fn with_bytes_of(self, other: Self, can_be_empty: bool) -> Self {
        Self { can_be_empty, bytes: std::array::from_fn(|at| self.bytes[at].or(other.bytes[at])) }
    }
}

pub struct Prefixes<'g> {
    terms: &'g Terms<'g>,
    known: BTreeMap<Target, Prefix>,
}

impl<'g> Prefixes<'g> {
    pub fn new(terms: &'g Terms<'g>) -> Self {
        Self { terms, known: BTreeMap::new() }
    }

    /// Ends because it follows only leftmost calls, and pest refuses left recursion.
    pub fn of(&mut self, term: &Term) -> Result<Prefix, String> {
        Ok(match term {
            Term::Literal { text, .. } if text.is_empty() => Prefix::EMPTY,
            Term::Literal { text, any_case } => {
                Prefix::starting_with(text.bytes().map(|byte| ByteSet::of(byte, *any_case)))
            }
            Term::Class(class) => {
                let wide = if class.wide == Wide::None { 0 } else { u128::MAX };
                Prefix::starting_with(std::iter::once(ByteSet([class.ascii, wide])))
            }
            Term::Call(target) => self.of_call(target)?,
            Term::Sequence(terms) => {
                let mut prefix = Prefix::EMPTY;
                for term in terms {
                    let next = self.of(term)?;
                    prefix = prefix.with_bytes_of(next, next.can_be_empty);
                    if !next.can_be_empty {
                        break;
                    }
                }
                prefix
            }
            Term::Choice(terms) => {
                let mut prefix = Prefix { can_be_empty: false, ..Prefix::EMPTY };
                for term in terms {
                    let next = self.of(term)?;
                    prefix = prefix.with_bytes_of(next, prefix.can_be_empty || next.can_be_empty);
                }
                prefix
            }
            Term::Optional(inner) | Term::Repeat(inner) => {
                Prefix { can_be_empty: true, ..self.of(inner)? }
            }
            Term::Lookahead { .. } | Term::End => Prefix::EMPTY,
        })
    }

    fn of_call(&mut self, target: &Target) -> Result<Prefix, String> {
        if let Some(&prefix) = self.known.get(target) {
            return Ok(prefix);
        }
        let body = self.terms.body(target)?;
        let prefix = self.of(&body.term)?;
        if prefix.can_be_empty && (body.mode == Mode::Skipping) != (target.mode == Mode::Skipping) {
            return Err(format!("the token `{}` can match nothing", target.rule));
        }
        self.known.insert(target.clone(), prefix);
        Ok(prefix)
    }
}
