//! Questions about one bare word of a text: whether it is a word, a keyword, or nearly another.

use crate::dialect::COMMON_KEYWORDS;

pub(crate) const LINE_BREAKS: [char; 2] = ['\n', '\r'];

/// The bit in which the two cases of an ASCII letter differ.
const CASE_BIT: u8 = 0x20;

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
    let (text, words) = (text.as_bytes(), words.as_bytes());
    let (Some(initial), Some(last_start)) = (text.first(), words.len().checked_sub(text.len()))
    else {
        return false;
    };

    // Hints ask this hundreds of times for one error, so the list is searched and not split.
    let is_gap = |at: usize| words.get(at).is_none_or(|&byte| byte == b' ');
    for (start, byte) in words[..=last_start].iter().enumerate() {
        if byte | CASE_BIT == initial | CASE_BIT
            && is_gap(start.wrapping_sub(1))
            && is_gap(start + text.len())
            && words[start..start + text.len()].eq_ignore_ascii_case(text)
        {
            return !text.contains(&b' ');
        }
    }
    false
}

/// Whether the word is a keyword of any language here, or one of SQL's.
pub(crate) fn is_keyword(word: &str) -> bool {
    const SQL: &str = "CROSS FETCH FULL ILIKE INNER MINUS OUTER OVER RETURNING SORT TOP TRUNCATE";
    let is_ours = || COMMON_KEYWORDS.binary_search(&word.to_ascii_lowercase().as_str()).is_ok();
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

    let may_be_near = |other: &&str| {
        *other != word
            && other.len().abs_diff(word.len()) <= 2 * allowed
            && missing_letters(&lower, other) <= allowed
    };
    let with_edits = |other: &'c str| (strsim::osa_distance(&lower, &other.to_lowercase()), other);
    let is_likely = |&(edits, _): &(usize, &str)| edits <= allowed && edits < length;
    candidates.into_iter().filter(may_be_near).map(with_edits).filter(is_likely).collect()
}

/// How many ASCII letters one word has and the other lacks. Each takes an edit, and they are quick to count.
fn missing_letters(one: &str, other: &str) -> usize {
    let letters = |word: &str| {
        word.bytes()
            .filter(u8::is_ascii_alphabetic)
            .fold(0u32, |set, letter| set | 1 << (letter % 32))
    };
    let (one, other) = (letters(one), letters(other));
    (one & !other).count_ones().max((other & !one).count_ones()) as usize
}

#[test]
fn only_a_whole_word_is_among_others() {
    let found = ["a", "BC", "d", "b", "a bc", "", "[", "cd"].map(|text| is_among(text, "a bc { d"));
    assert_eq!(found, [true, true, true, false, false, false, false, false]);
}
