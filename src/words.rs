//! Small tools for words.

/// Whether `text` is one of the space-separated `words`, in any case.
pub(crate) fn is_among(text: &str, words: &str) -> bool {
    words.split(' ').any(|word| word.eq_ignore_ascii_case(text))
}

/// The candidate that is fewest edits away, ignoring case, if it is near enough to be likely.
pub(crate) fn nearest<'c>(
    word: &str,
    candidates: impl IntoIterator<Item = &'c str>,
) -> Option<&'c str> {
    // No name is this long, and the distance costs the product of the lengths.
    if word.len() > 64 {
        return None;
    }
    let lower = word.to_lowercase();
    let allowed = (lower.chars().count() / 3).max(1);
    let scored = candidates
        .into_iter()
        .filter(|candidate| {
            *candidate != word && candidate.len().abs_diff(word.len()) <= 2 * allowed
        })
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate));
    let is_likely =
        |&(distance, _): &(usize, &str)| distance <= allowed && distance < lower.chars().count();
    scored.filter(is_likely).min().map(|(_, candidate)| candidate)
}
