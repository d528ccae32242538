//! Brackets that are missing, of the wrong kind, or one too many.

use super::Hint;
use crate::diagnose::quote;
use crate::diagnose::site::Site;

/// How many brackets may be missing at one place, as two are in `(n {k: 1 RETURN n`.
const MISSING_MOST: usize = 3;
/// How many characters after a `;` are searched for a closing bracket.
const LOOK_AHEAD: usize = 200;

/// The partner of an opening bracket, as a list of choices has it.
pub(in crate::diagnose) fn closer_of(opener: &str) -> &'static str {
    match opener {
        "(" => "`)`",
        "[" => "`]`",
        _ => "`}`",
    }
}

fn bare_closer_of(opener: &str) -> &'static str {
    closer_of(opener).trim_matches('`')
}

/// The distance of the bracket that the fault is in, if nothing closes it.
pub(in crate::diagnose) fn unclosed_bracket(site: &Site) -> Option<isize> {
    let innermost = site.opener()?;
    // In `f((a + b AS c)` the inner bracket has taken the partner of the outer.
    let is_alike = |&opener: &isize| site.near(opener) == site.near(innermost);
    let unmatched =
        site.openers().take_while(is_alike).find(|&opener| site.is_unmatched(opener))?;
    (unmatched == innermost || site.wants(closer_of(site.near(innermost)))).then_some(unmatched)
}

/// The fault is just where the closing brackets belong.
pub(super) fn missing_here(site: &Site) -> Option<Hint> {
    let opener = unclosed_bracket(site)?;
    if is_closed_after_semicolon(site) {
        return Some(Hint::new("`;` ends the statement: inside brackets, write `,`"));
    }

    let mut closers = String::new();
    site.openers().take(MISSING_MOST).find(|&opener| {
        closers += bare_closer_of(site.near(opener));
        site.is_mended_by(0..0, &closers)
    })?;

    let place = match site.found() {
        "" => String::new(),
        found => format!(" before {}", quote(found)),
    };
    // A subquery takes any number of clauses, so its end may have been meant anywhere.
    let help = match site.is_end(0) && site.wants("a clause") {
        true => format!("add the missing `{closers}` after the clauses that it should enclose"),
        false => format!("add the missing `{closers}`{place}"),
    };
    Some(Hint::new(help).expecting(closer_of(site.near(opener))))
}

/// `[1; 2]`, where the partner is beyond the statement's end.
fn is_closed_after_semicolon(site: &Site) -> bool {
    let after = &site.lexemes.text[site.span(0).end as usize..];
    let mut marks = after.chars().take(LOOK_AHEAD).filter(|c| "()[]{};".contains(*c));
    site.is(0, ";")
        && site.wants("`,`")
        && !site.wants("a clause")
        && marks.next().is_some_and(|mark| ")]}".contains(mark))
}

pub(super) fn wrong_closer(site: &Site) -> Option<Hint> {
    if !site.is(0, ") ] }") {
        return None;
    }
    let found = site.found();
    let opener = site.opener().map(|opener| site.near(opener));

    if let Some(opener) = opener.filter(|opener| bare_closer_of(opener) != found) {
        let closer = bare_closer_of(opener);
        let is_swapped = site.near(1) == closer;
        if is_swapped && site.is_mended_by(0..2, &format!("{closer}{found}")) {
            let help = format!("brackets close from the inside out: write `{closer}{found}`");
            return Some(Hint::new(help).expecting(closer_of(opener)));
        }
        if !is_swapped && site.is_mended_by(0..1, closer) {
            let help = format!("`{opener}` is closed by `{closer}`, not by `{found}`");
            return Some(Hint::new(help).expecting(closer_of(opener)));
        }
    }
    site.is_unmatched(0).then(|| closes_nothing(found))
}

/// A bracket has no partner, and nothing tells where that belongs.
pub(super) fn unmatched(site: &Site) -> Option<Hint> {
    if let Some(opener) = unclosed_bracket(site).filter(|_| !site.lexemes.has_open_quote()) {
        let (opener, closer) = (site.near(opener), closer_of(site.near(opener)));
        return Some(Hint::new(format!("add the missing {closer}, or remove the `{opener}`")));
    }

    let last = (site.lexemes.all.len() - site.index) as isize;
    let stray = (1..last).find(|&later| site.is(later, ") ] }") && site.is_unmatched(later))?;
    let opener = opener_of(site.near(stray));
    let start = (-2..=0).rev().find(|&start| site.is_mended_by(start..start, opener))?;
    let help = format!("add the missing `{opener}` before {}", quote(site.near(start)));
    Some(Hint::new(help).with_label(site.span(stray), "this closes nothing"))
}

fn closes_nothing(closer: &str) -> Hint {
    let opener = opener_of(closer);
    Hint::new(format!("this `{closer}` closes nothing: remove it, or add the missing `{opener}`"))
}

fn opener_of(closer: &str) -> &'static str {
    match closer {
        ")" => "(",
        "]" => "[",
        _ => "{",
    }
}
