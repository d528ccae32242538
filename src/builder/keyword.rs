//! Reads keywords as the enums that `words!` defines.

use std::marker::PhantomData;

use super::*;

impl Builder<'_> {
    /// What the keywords of this pair spell, leaving out those in `filler`.
    pub(super) fn words<T: Words>(&self, pair: Pair, filler: &[Rule]) -> Result<T> {
        if let Some(word) = pair.only_child().and_then(|only| ByKeyword::get(only.rule())) {
            return Ok(word);
        }
        let keywords = pair
            .children()
            .filter(|child| child.rule().is_keyword() && !filler.contains(&child.rule()));
        T::from_words(keywords.map(|keyword| self.text(keyword))).ok_or_else(|| unexpected(pair))
    }

    /// The first keyword of this pair that spells a `T` by itself.
    pub(super) fn word<T: Words>(&self, pair: Pair) -> Option<T> {
        pair.children().find_map(|child| ByKeyword::get(child.rule()))
    }
}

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
const fn keyword_index(word: &[u8]) -> Option<usize> {
    let (keywords, mut low, mut high) = (&Rule::KEYWORDS, 0, Rule::KEYWORDS.len());
    while low < high {
        let middle = (low + high) / 2;
        let (keyword, mut at) = (keywords[middle].as_bytes(), 0);
        while at < word.len() && at < keyword.len() && word[at].to_ascii_lowercase() == keyword[at]
        {
            at += 1;
        }
        match (at == word.len(), at == keyword.len()) {
            (true, true) => return Some(middle),
            (false, true) => low = middle + 1,
            (false, false) if word[at].to_ascii_lowercase() > keyword[at] => low = middle + 1,
            _ => high = middle,
        }
    }
    None
}
