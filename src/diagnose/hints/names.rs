//! Names and texts that lack their quotes, or have the wrong ones.

use super::Hint;
use crate::Dialect;
use crate::diagnose::repeatable;
use crate::diagnose::site::Site;
use crate::engine::Rule;
use crate::words::{is_among, is_keyword};

/// How many lexemes after its first one a name of several words may take.
const LONGEST: isize = 6;

pub(super) fn hint(site: &Site) -> Option<Hint> {
    let has_backticks = site.dialect.is_cypher() || site.dialect == Dialect::Gql;
    missing_as(site).or_else(|| {
        has_backticks.then(|| wrong_quotes(site).or_else(|| several_words(site)).map(Hint::new))?
    })
}

/// `RETURN count(*) total`, as SQL allows.
fn missing_as(site: &Site) -> Option<Hint> {
    let ends_column = site.is(1, ", } FROM") || site.is_end(1) || site.starts_part(1);
    let is_quoted = site.rule(0) == Some(Rule::lex_quoted);
    if site.wants("AS") && is_quoted && ends_column && site.is_mended_by(0..1, " AS name") {
        let help = "put AS before a column's name, and backticks around one that has spaces";
        return Some(Hint::new(help).expecting("AS"));
    }
    if !site.wants("AS")
        || !site.is_word(0)
        || !ends_column
        || site.starts_part(0)
        || site.is(0, "CASE END NULL NOT DISTINCT")
    {
        return None;
    }
    let name = repeatable(site.found())?;
    // After a bare word it may as well be a second variable, or the argument of a function.
    let follows_word = site.is_word(-1) && !site.is(-2, ".") && !site.is(-1, "END NULL");
    let help = if follows_word && site.is(-1, "count sum avg min max collect size") {
        format!("a function's argument stands in parentheses: write `{}({name})`", site.near(-1))
    } else if follows_word && is_among(site.part(), "RETURN WITH YIELD SELECT") {
        format!("put `,` between two columns, or AS before a column's name: `AS {name}`")
    } else {
        format!("put AS before the name: write `AS {name}`")
    };
    site.is_mended_by(0..0, " AS ").then(|| Hint::new(help).expecting("AS"))
}

fn wrong_quotes(site: &Site) -> Option<String> {
    if !site.wants("a name") {
        return None;
    }
    let found = site.found();
    if site.is_string(0) && site.is_mended_by(0..1, "`name`") {
        let content = found.get(1..found.len() - 1).and_then(repeatable);
        let name = content.filter(|name| !name.is_empty() && !name.contains(['`', '\\', '\'']));
        let name = name.unwrap_or("a name");
        return Some(format!("quotes make a string; a name stands bare or in backticks: `{name}`"));
    }
    if site.fits("AS [[] <word> <word>|]") {
        return Some("a name stands bare or in backticks, not in square brackets".to_owned());
    }
    let starts_with_digit = found.starts_with(|c: char| c.is_ascii_digit())
        && (site.is(-1, "AS") || (site.is(-1, ":") && found.parse::<f64>().is_err()));
    let name =
        repeatable(found).filter(|_| starts_with_digit && site.is_mended_by(0..1, "`name`"))?;
    Some(format!("a name that starts with a digit stands in backticks: `{name}`"))
}

/// `:Gift Card`, `AS first-name` and `= Tom Hanks`.
fn several_words(site: &Site) -> Option<String> {
    let is_in_map = site.opener().is_some_and(|at| site.is(at, "{")) && !site.wants("a clause");
    let is_text =
        (site.is(-2, "= <> != CONTAINS") && !site.is(1, "=")) || (is_in_map && site.is(-2, ":"));
    let is_name = site.is(-2, ": | . AS")
        || (is_in_map && site.is(-2, "{ ,"))
        || site.fits("( <word> [<word>] :");
    if !site.is_word(-1) || !(is_text || is_name) {
        return None;
    }

    let mark = if is_text { '\'' } else { '`' };
    // After a property, only a comparison shows that the words were meant as one.
    let could_end = |last: isize| match site.is(-2, ".") {
        true => site.is(last + 1, "= <> != < <= > >= =~ IS IN CONTAINS STARTS ENDS AS"),
        false => !site.is(last + 1, ". ( AS"),
    };
    let last = (0..LONGEST)
        .take_while(|&at| is_piece(site, at) || is_joint(site, at))
        .filter(|&at| is_piece(site, at) && could_end(at))
        .find(|&last| site.is_mended_by(-1..last + 1, &format!("{mark}name{mark}")))?;

    let words = repeatable(site.text(-1..last + 1))?;
    Some(match is_text {
        true => format!("text stands in quotes: write `'{words}'`"),
        false if site.is(-2, "AS") && last == 0 => format!(
            "put `,` between two columns, or backticks around a name with a space: `{words}`"
        ),
        false => format!("a name with a space or a mark in it stands in backticks: `{words}`"),
    })
}

/// Whether the lexeme could go on with the name that starts just before the fault.
fn is_piece(site: &Site, distance: isize) -> bool {
    let is_in_capitals = |word: &str| !word.contains(char::is_lowercase);
    let word = site.near(distance);
    if site.starts_line(distance) || !word.starts_with(char::is_alphanumeric) {
        return false;
    }
    // `ACTED IN` is one name, but in `name INTO t` the capitals show a keyword.
    let stands_out = is_keyword(word) && is_in_capitals(word) && !is_in_capitals(site.near(-1));
    let has_moved_on = site.starts_part(distance) && site.opener().is_none();
    !stands_out && !has_moved_on && !site.is(distance, "WHERE AS")
}

fn is_joint(site: &Site, distance: isize) -> bool {
    let is_mark = site.is(distance, "- / &") || (distance == 0 && site.is(0, "."));
    is_mark && site.touches(distance) && site.touches(distance + 1)
}
