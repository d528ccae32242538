//! The sentences and headings that a language model puts around its answer.

use super::Hint;
use crate::diagnose::site::{CLAUSES, Site};
use crate::error::Extent;

/// Words that sentences are full of, and that few variables are called.
const ENGLISH: &str = "the this these those that here will would you your query sorry cannot \
    please which following me my are it";
/// What an answer, or a remark after it, opens with.
const OPENINGS: &str =
    "here sure certainly sorry okay I note explanation answer question query output result";
/// How many words of a line are looked at, on each side of the fault.
const REACH: isize = 8;

pub(super) fn hint(site: &Site) -> Option<Hint> {
    if site.opener().is_some() {
        return None;
    }
    let is_wordy = |distance: isize| site.is_word(distance) || site.is(distance, "* ,");
    let start =
        (-REACH..=0).rev().take_while(|&distance| distance == 0 || is_wordy(distance)).find(
            |&distance| site.starts_line(distance) || (distance == 0 && site.found() == "This"),
        )?;
    let start = (start..start + 2).find(|&at| !site.is(at, "*")).unwrap_or(start + 2);
    let end = (start..REACH)
        .find(|&at| !is_wordy(at) || (at > 0 && site.starts_line(at)))
        .unwrap_or(REACH);

    // A query's keywords are in one case, and a sentence starts with a single capital.
    let first_word = site.near(start);
    let is_keyword = site.starts_part(start) || site.is(start, "AND OR WHEN THEN ELSE CASE USE");
    let is_capitalised = first_word.starts_with(char::is_uppercase)
        && first_word.chars().skip(1).all(char::is_lowercase);
    if end == start || (is_keyword && !is_capitalised) {
        return None;
    }

    let is_plain = |at: isize| site.near(at).chars().all(char::is_lowercase);
    let is_sentence = (end - start >= 3 && (start..end).any(|at| site.is(at, ENGLISH)))
        || (end - start >= 5
            && is_capitalised
            && !is_keyword
            && (start + 1..start + 4).all(is_plain))
        || (first_word == "I" && start == site.first() && site.is_word(start + 1));
    let is_heading = site.is(end, ":")
        && !is_keyword
        && (is_capitalised || start == site.first())
        && !(site.is_word(end + 1) && site.touches(end + 1) && !site.starts_part(end + 1));
    let is_opening = site.is(start, OPENINGS)
        && site.rest(start + 1).starts_with(['!', ',', '\'', '’', ':'])
        && is_capitalised;
    let help = match site.rest(0).contains("```") {
        true => "this reads as prose: keep only the query between the Markdown fences",
        false => "this reads as prose: keep only the query, or make it a comment with `//`",
    };
    (is_sentence || is_heading || is_opening).then(|| Hint::new(help).with_extent(Extent::Text))
}

/// A prompt such as `neo4j>`, the number of an item, or a fence's language without the fence.
pub(super) fn before_the_query(site: &Site) -> Option<Hint> {
    if site.index > 0 {
        return None;
    }
    let clause = (1..REACH).find(|&at| site.is(at, CLAUSES))?;
    let is_apart = site.starts_line(clause) || !site.is_word(clause - 1);
    let keyword = site.near(clause).to_uppercase();
    (is_apart && !site.is(clause, "RETURN SET WITH") && site.is_mended_by(0..clause, ""))
        .then(|| Hint::new(format!("the query starts at {keyword}: remove what stands before it")))
}
