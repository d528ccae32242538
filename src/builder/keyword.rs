//! Reads keywords as the enums of the tree that list their spellings, such as `SortDirection`.

use std::cmp::Ordering;
use std::marker::PhantomData;

use super::fault::unexpected;
use super::{Builder, Result};
use crate::ast::Words;
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    /// What all the keywords of this pair spell together, as `ON CREATE` does.
    #[inline]
    pub(super) fn phrase<T: Words>(&self, pair: Pair) -> Result<T> {
        self.phrase_without(pair, &[])
    }

    /// The same, leaving out the keywords in `filler`.
    pub(super) fn phrase_without<T: Words>(&self, pair: Pair, filler: &[Rule]) -> Result<T> {
        if let Some(variant) = pair.only_child().and_then(|only| ByKeyword::get(only.rule())) {
            return Ok(variant);
        }

        let counts = |child: &Pair| child.rule().is_keyword() && !filler.contains(&child.rule());
        let keywords = pair.children().filter(counts).map(|keyword| self.text(keyword));
        T::from_words(keywords).ok_or_else(|| unexpected(pair))
    }

    /// The first keyword of this pair that spells a `T` by itself, as `DESC` does.
    pub(super) fn optional_keyword<T: Words>(&self, pair: Pair) -> Option<T> {
        pair.children().find_map(|child| ByKeyword::get(child.rule()))
    }

    /// The same, where the grammar promises one.
    pub(super) fn required_keyword<T: Words>(&self, pair: Pair) -> Result<T> {
        self.optional_keyword(pair).ok_or_else(|| unexpected(pair))
    }

    /// What the text of this pair spells, where the grammar read it as a name or as one token.
    pub(super) fn text_as_keyword<T: Words>(&self, pair: Pair) -> Option<T> {
        T::from_words(std::iter::once(self.text(pair)))
    }
}

/// Finds the variant that one keyword spells with a look-up, in a table that the compiler fills.
struct ByKeyword<T>(PhantomData<T>);

impl<T: Words> ByKeyword<T> {
    /// For each keyword, the index of the first spelling that it is, or one past them all.
    const TABLE: &[u8; Rule::KEYWORDS.len()] = &{
        assert!(T::SPELLINGS.len() <= u8::MAX as usize);
        let (mut table, mut index) = ([u8::MAX; _], T::SPELLINGS.len());
        while index > 0 {
            index -= 1;
            if let Some(keyword) = keyword_index(T::SPELLINGS[index].0.as_bytes()) {
                table[keyword] = index as u8;
            }
        }
        table
    };

    #[inline]
    fn get(rule: Rule) -> Option<T> {
        let index = usize::from(*Self::TABLE.get(rule as usize)?);
        T::SPELLINGS.get(index).map(|&(_, variant)| variant)
    }
}

/// A binary search, written out because it runs in the compiler.
const fn keyword_index(spelling: &[u8]) -> Option<usize> {
    let (mut low, mut high) = (0, Rule::KEYWORDS.len());
    while low < high {
        let middle = (low + high) / 2;
        match compare(spelling, Rule::KEYWORDS[middle].as_bytes()) {
            Ordering::Equal => return Some(middle),
            Ordering::Greater => low = middle + 1,
            Ordering::Less => high = middle,
        }
    }
    None
}

/// `spelling` may be in any case; `keyword` is in lower case.
const fn compare(mut spelling: &[u8], mut keyword: &[u8]) -> Ordering {
    loop {
        (spelling, keyword) = match (spelling, keyword) {
            ([], []) => return Ordering::Equal,
            ([], _) => return Ordering::Less,
            (_, []) => return Ordering::Greater,
            ([a, ..], [b, ..]) if a.to_ascii_lowercase() < *b => return Ordering::Less,
            ([a, ..], [b, ..]) if a.to_ascii_lowercase() > *b => return Ordering::Greater,
            ([_, spelling @ ..], [_, keyword @ ..]) => (spelling, keyword),
        };
    }
}
