//! Misspelt keywords. A respelling is offered only for a word that is no keyword itself, and only
//! if the statement then reads on.

use super::Hint;
use crate::diagnose::site::Site;
use crate::diagnose::{repeatable, trial};
use crate::words::{is_among, is_keyword, near_misses};

/// How many respellings are tried.
const TRIES: usize = 3;

/// Keywords that pass for a name when misspelt, so that the fault shows only after them.
const TAKEN_FOR_NAMES: [&str; 15] = [
    "DISTINCT",
    "NOT",
    "CASE",
    "WHEN",
    "EXISTS",
    "COUNT",
    "COLLECT",
    "NULL",
    "INDEX",
    "CONSTRAINT",
    "DATABASE",
    "USER",
    "ROLE",
    "shortestPath",
    "allShortestPaths",
];

pub(super) fn hint(site: &Site) -> Option<Hint> {
    fused(site).or_else(|| misspelt(site)).or_else(|| misspelt_earlier(site))
}

fn could_be_misspelt(site: &Site, distance: isize) -> bool {
    let word = site.near(distance);
    site.is_word(distance) && word.len() > 1 && !is_keyword(word) && !site.is(distance - 1, "$")
}

/// `ORDERBY`, `STARTS_WITH` and `LIMIT5`.
fn fused(site: &Site) -> Option<Hint> {
    let found = repeatable(site.found()).filter(|_| could_be_misspelt(site, 0))?;
    site.choices.keywords().iter().rev().filter(|keyword| keyword.len() > 3).find_map(|&keyword| {
        let (head, tail) = found.split_at_checked(keyword.len())?;
        let tail = tail.trim_start_matches('_');
        if !head.eq_ignore_ascii_case(keyword) || tail.is_empty() {
            return None;
        }

        // In `RETURN n.a limited` the word is a column's name.
        let is_joined = head == keyword || is_keyword(tail) || tail.parse::<u64>().is_ok();
        let respelt = match is_among(tail, "BY WITH MATCH DELETE DISTINCT ALL CSV") {
            true => format!("{keyword} {}", tail.to_uppercase()),
            false => format!("{keyword} {tail}"),
        };
        let is_plural = tail.eq_ignore_ascii_case("s");
        ((is_joined || !site.wants("AS")) && !is_plural && site.is_mended_by(0..1, &respelt))
            .then(|| did_you_mean(site, &respelt).expecting(keyword))
    })
}

fn misspelt(site: &Site) -> Option<Hint> {
    let found = site.found();
    // Nearly any two letters are one edit from a keyword, and `id` is seldom meant as IN.
    let is_telling = found.len() > 2 || found.chars().all(char::is_uppercase);
    if !could_be_misspelt(site, 0) || !is_telling {
        return None;
    }
    let keyword = near_misses(found, site.choices.keywords())
        .into_iter()
        .take(TRIES)
        .find(|keyword| !trial::is_affordable(site) || site.is_mended_by(0..1, keyword))?;
    let function = TAKEN_FOR_NAMES.into_iter().find(|name| name.eq_ignore_ascii_case(keyword));
    Some(did_you_mean(site, function.unwrap_or(keyword)).expecting(keyword))
}

fn did_you_mean(site: &Site, spelling: &str) -> Hint {
    Hint::new(format!("did you mean {spelling}?")).respelling(site.span(0), spelling)
}

fn misspelt_earlier(site: &Site) -> Option<Hint> {
    // `EXIST { (a)-->(b) }` passes for a map projection up to the lexeme after the brace.
    let distance = if site.is(-1, "{") {
        -2
    } else if site.is(-2, "{") {
        -3
    } else {
        -1
    };
    let word = site.near(distance);
    if !could_be_misspelt(site, distance) || word.len() < 3 || site.is(distance - 1, ". : AS") {
        return None;
    }
    let keyword = near_misses(word, TAKEN_FOR_NAMES)
        .into_iter()
        .take(TRIES)
        .find(|keyword| site.is_mended_by(distance..distance + 1, keyword))?;
    let hint = Hint::new(format!("did you mean {keyword} for `{}`?", repeatable(word)?));
    Some(hint.respelling(site.span(distance), keyword))
}
