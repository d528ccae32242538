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

#[derive(Clone, Copy)]
pub struct Prefix {
    pub can_be_empty: bool,
    first: ByteSet,
    /// Everything, if a match can end after one byte.
    second: ByteSet,
}

impl Prefix {
    const EMPTY: Self = Self { can_be_empty: true, first: ByteSet::NONE, second: ByteSet::NONE };

    /// What the next two bytes must be for the term to match.
    pub fn guard(self) -> [ByteSet; 2] {
        if self.can_be_empty { [ByteSet::ALL; 2] } else { [self.first, self.second] }
    }

    fn with_bytes_of(self, other: Self, can_be_empty: bool) -> Self {
        Self {
            can_be_empty,
            first: self.first.or(other.first),
            second: self.second.or(other.second),
        }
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
            Term::Literal { text, any_case } => {
                let mut sets = text.bytes().map(|byte| ByteSet::of(byte, *any_case));
                sets.next().map_or(Prefix::EMPTY, |first| Prefix {
                    can_be_empty: false,
                    first,
                    second: sets.next().unwrap_or(ByteSet::ALL),
                })
            }
            Term::Class(class) => {
                let wide = if class.wide == Wide::None { 0 } else { u128::MAX };
                let first = ByteSet([class.ascii, wide]);
                Prefix { can_be_empty: false, first, second: ByteSet::ALL }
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
