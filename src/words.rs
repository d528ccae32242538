//! Questions about one bare word of a text: whether it is a word, a keyword, or nearly another.

use crate::engine::Rule;

pub(crate) const LINE_BREAKS: [char; 2] = ['\n', '\r'];

/// The same as the grammar's `word_start`.
pub(crate) fn is_word_start(c: char) -> bool {
    pest::unicode::XID_START(c) || pest::unicode::CONNECTOR_PUNCTUATION(c)
}

/// The same as the grammar's `word_char`.
pub(crate) fn is_word_char(c: char) -> bool {
    pest::unicode::XID_CONTINUE(c)
}

/// Whether `text` is one of the space-separated `words`, in any case.
pub(crate) fn is_among(text: &str, words: &str) -> bool {
    words.split(' ').any(|word| word.eq_ignore_ascii_case(text))
}

/// Whether the word is a keyword of any language here, or one of SQL's.
pub(crate) fn is_keyword(word: &str) -> bool {
    const SQL: &str = "CROSS FETCH FULL ILIKE INNER MINUS OUTER OVER RETURNING SORT TOP TRUNCATE";
    let is_ours = || Rule::KEYWORDS.binary_search(&word.to_ascii_lowercase().as_str()).is_ok();
    word.len() < 32 && (is_ours() || is_among(word, SQL))
}

/// The candidate that is fewest edits away, ignoring case, if it is near enough to be likely.
#[cfg_attr(not(feature = "bind"), allow(dead_code))]
pub(crate) fn nearest<'c>(
    word: &str,
    candidates: impl IntoIterator<Item = &'c str>,
) -> Option<&'c str> {
    within_reach(word, candidates).into_iter().min().map(|(_, candidate)| candidate)
}

/// The candidates that are near enough to be likely, the nearest first. People seldom get the
/// first letter wrong, so that settles a tie: `DSC` is DESC sooner than ASC.
pub(crate) fn near_misses<'c>(
    word: &str,
    candidates: impl IntoIterator<Item = &'c str>,
) -> Vec<&'c str> {
    let initial = |text: &str| text.chars().next().map(|c| c.to_ascii_lowercase());
    let mut scored = within_reach(word, candidates);
    scored.sort_by_key(|&(edits, other)| (edits, initial(other) != initial(word), other));
    scored.into_iter().map(|(_, candidate)| candidate).collect()
}

/// Each candidate that is few enough edits from the word, with their number.
fn within_reach<'c>(
    word: &str,
    candidates: impl IntoIterator<Item = &'c str>,
) -> Vec<(usize, &'c str)> {
    // No name is this long, and the distance costs the product of the lengths.
    if word.len() > 64 {
        return Vec::new();
    }

    let lower = word.to_lowercase();
    let length = lower.chars().count();
    let allowed = (length / 3).max(1);

    let may_be_near =
        |other: &&str| *other != word && other.len().abs_diff(word.len()) <= 2 * allowed;
    let with_edits = |other: &'c str| (strsim::osa_distance(&lower, &other.to_lowercase()), other);
    let is_likely = |&(edits, _): &(usize, &str)| edits <= allowed && edits < length;
    candidates.into_iter().filter(may_be_near).map(with_edits).filter(is_likely).collect()
}
