//! How a term can start. Sets of kinds may be too large, never too small.

use std::collections::BTreeMap;

use super::class::{Class, Wide};
use super::kinds::Kinds;
use super::term::{Mode, Target, Term, Terms};

#[derive(Clone, Copy)]
pub struct Opening {
    can_be_empty: bool,
    first: Kinds,
    /// Whether a match can be a single word.
    can_be_one_word: bool,
    /// What comes next in a longer match that starts with a word.
    second: Kinds,
}

impl Opening {
    const NEVER: Self = Self {
        can_be_empty: false,
        first: Kinds::NONE,
        can_be_one_word: false,
        second: Kinds::NONE,
    };
    const EMPTY: Self = Self { can_be_empty: true, ..Self::NEVER };

    /// What must come next for the term to match.
    pub fn first(&self) -> Kinds {
        if self.can_be_empty { Kinds::ALL } else { self.first }
    }

    /// If a word comes next, what must follow that word.
    pub fn second(&self) -> Kinds {
        if self.can_be_empty || self.can_be_one_word { Kinds::ALL } else { self.second }
    }

    fn or(self, other: Self) -> Self {
        Self {
            can_be_empty: self.can_be_empty || other.can_be_empty,
            first: self.first.or(other.first),
            can_be_one_word: self.can_be_one_word || other.can_be_one_word,
            second: self.second.or(other.second),
        }
    }
}

/// Describes a token that never ends inside a word that it starts with.
#[derive(Clone, Copy)]
pub struct WholeWord {
    /// Where it is certain to match.
    pub sure: Kinds,
    /// The bytes after the word with which it may go on.
    pub goes_on_with: Kinds,
}

impl WholeWord {
    const NEVER: Self = Self { sure: Kinds::NONE, goes_on_with: Kinds::NONE };
}

pub struct Openings<'g> {
    terms: &'g Terms<'g>,
    known: BTreeMap<(Target, bool), Opening>,
    /// Off while the token after the first word is looked at, since there a rule can be met again.
    wants_second: bool,
    pub words: Kinds,
}

impl<'g> Openings<'g> {
    pub fn new(terms: &'g Terms<'g>) -> Self {
        let words = terms.vocabulary.words_that_start_with(&Class::ANY);
        Self { terms, known: BTreeMap::new(), wants_second: true, words }
    }

    /// Ends because pest refuses left recursion.
    pub fn of(&mut self, term: &Term) -> Result<Opening, String> {
        let starting = |class: &Class| Opening {
            first: self.terms.vocabulary.may_start_with(class),
            second: Kinds::ALL,
            ..Opening::NEVER
        };
        Ok(match term {
            Term::Literal { text, any_case } => match text.chars().next() {
                Some(initial) => starting(&Class::single(initial, *any_case)),
                None => Opening::EMPTY,
            },
            Term::Class(class) => starting(class),
            Term::Keywords(kinds) => {
                Opening { first: **kinds, can_be_one_word: true, ..Opening::NEVER }
            }
            Term::Call(target) => self.of_call(target)?,
            Term::Sequence(terms) => self.of_sequence(terms)?,
            Term::Choice(terms) => terms
                .iter()
                .try_fold(Opening::NEVER, |all, term| self.of(term).map(|next| all.or(next)))?,
            Term::Optional(inner) => self.of(inner)?.or(Opening::EMPTY),
            Term::Repeat(inner) => {
                let once = self.of(inner)?;
                let again = if once.can_be_one_word { once.first } else { Kinds::NONE };
                Opening { can_be_empty: true, second: once.second.or(again), ..once }
            }
            Term::Lookahead { .. } | Term::End => Opening::EMPTY,
        })
    }

    fn of_sequence(&mut self, terms: &[Term]) -> Result<Opening, String> {
        let (mut all, mut allowed) = (Opening::EMPTY, Kinds::ALL);
        for term in terms {
            if !(all.can_be_empty || (all.can_be_one_word && self.wants_second)) {
                break;
            }
            match term {
                Term::Lookahead { .. } if !all.can_be_empty => {}
                Term::Lookahead { term, wanted: true } => {
                    allowed = allowed.and(self.of(term)?.first());
                }
                Term::Lookahead { term, .. } => {
                    if let Term::Keywords(kinds) = &**term {
                        allowed = allowed.without(**kinds);
                    }
                }
                _ => {
                    let wanted = self.wants_second;
                    self.wants_second &= all.can_be_empty;
                    let next = self.of(term)?;
                    self.wants_second = wanted;
                    if all.can_be_one_word {
                        all.second = all.second.or(next.first);
                        all.can_be_one_word = next.can_be_empty;
                    }
                    if std::mem::take(&mut all.can_be_empty) {
                        all = all.or(Opening { first: next.first.and(allowed), ..next });
                    }
                }
            }
        }
        Ok(all)
    }

    fn of_call(&mut self, target: &Target) -> Result<Opening, String> {
        let key = (target.clone(), self.wants_second);
        if let Some(&opening) = self.known.get(&key) {
            return Ok(opening);
        }
        let body = self.terms.body(target)?;
        let wanted = self.wants_second;
        self.wants_second &= body.mode == Mode::Skipping;
        let mut opening = self.of(&body.term)?;
        if (body.mode == Mode::Skipping) != (target.mode == Mode::Skipping) {
            if opening.can_be_empty {
                return Err(format!("the token `{}` can match nothing", target.rule));
            }
            opening.can_be_one_word = opening.first.and(self.words) != Kinds::NONE;
            opening.second = match self.whole_word(&body.term)? {
                // A space that belongs to the token would be taken for one after it.
                Some(word) if !word.goes_on_with.contains(b' '.into()) => word.goes_on_with,
                _ => Kinds::ALL,
            };
        }
        self.wants_second = wanted;
        self.known.insert(key, opening);
        Ok(opening)
    }

    /// `None` if the inside of a token may take part of a word, or more than one.
    pub fn whole_word(&mut self, term: &Term) -> Result<Option<WholeWord>, String> {
        if self.of(term)?.first().and(self.words) == Kinds::NONE {
            return Ok(Some(WholeWord::NEVER));
        }
        match term {
            Term::Keywords(kinds) => Ok(Some(WholeWord { sure: **kinds, ..WholeWord::NEVER })),
            Term::Call(target) if target.mode == Mode::Atomic => {
                self.whole_word(&self.terms.body(target)?.term)
            }
            Term::Choice(terms) => {
                let (mut all, mut earlier) = (WholeWord::NEVER, Kinds::NONE);
                for term in terms {
                    let Some(next) = self.whole_word(term)? else { return Ok(None) };
                    all.sure = all.sure.or(next.sure.without(earlier));
                    all.goes_on_with = all.goes_on_with.or(next.goes_on_with);
                    earlier = earlier.or(self.of(term)?.first());
                }
                Ok(Some(all))
            }
            Term::Sequence(terms) => self.whole_word_in(terms),
            _ => Ok(None),
        }
    }

    fn whole_word_in(&mut self, terms: &[Term]) -> Result<Option<WholeWord>, String> {
        let (doubt, rest) = match terms {
            [only] => return self.whole_word(only),
            [Term::Lookahead { term, wanted: false }, rest @ ..] => (self.of(term)?.first(), rest),
            [Term::Lookahead { .. }, rest @ ..] | [rest @ .., Term::Lookahead { .. }] => {
                (Kinds::ALL, rest)
            }
            [Term::Class(start), Term::Repeat(more)] => match &**more {
                Term::Class(more) => return Ok(self.name(start, more)),
                _ => return Ok(None),
            },
            _ => return Ok(None),
        };
        let word = self.whole_word_in(rest)?;
        Ok(word.map(|word| WholeWord { sure: word.sure.without(doubt), ..word }))
    }

    /// `start ~ more*`
    fn name(&self, start: &Class, more: &Class) -> Option<WholeWord> {
        let vocabulary = &self.terms.vocabulary;
        let word = &vocabulary.word_class;
        let has_own_wide = more.wide != Wide::None && more.wide != word.wide;
        let goes_on_with = Kinds::of_bytes(more.ascii & !word.ascii, has_own_wide);
        let sure = vocabulary.words_that_start_with(start);
        (word.ascii & !more.ascii == 0).then_some(WholeWord { sure, goes_on_with })
    }
}
