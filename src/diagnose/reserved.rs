//! A reserved word where a name could stand, or one that was taken for the start of a call.

use super::hints::{AFTER_AN_OPERAND, BEFORE_AN_OPERAND};
use super::site::Site;
use crate::{Dialect, ErrorKind, ParseError};

pub(super) fn error(site: &Site) -> Option<ParseError> {
    let distance = misused_word(site)?;
    let text = site.near(distance);
    let message = format!(
        "{} is a reserved word in {}, so it cannot be a name",
        text.to_uppercase(),
        site.dialect.title()
    );
    let error = ParseError::new(ErrorKind::ReservedWord, site.span(distance), message);

    let is_mended_by = |name: &str| site.is_mended_by(distance..distance + 1, name);
    Some(match site.dialect {
        Dialect::Minigdb | Dialect::Neumann => error.with_help("choose another name"),
        _ if is_mended_by(&format!("`{text}`")) || site.is(distance - 1, ". :") => {
            error.with_help(format!("write it in backticks, as `{text}`"))
        }
        Dialect::Gql if is_mended_by("other") => {
            error.with_help("choose another name: a variable cannot be quoted")
        }
        _ => error,
    })
}

fn misused_word(site: &Site) -> Option<isize> {
    let is_reserved = |distance| site.dialect.reserves(site.near(distance));
    let is_misplaced = |distance| site.is(distance, AFTER_AN_OPERAND);
    let wants_name = site.wants("a name") || site.wants("an expression") || site.wants("a pattern");

    let is_named_here = site.is(-1, ". : ( [ { AS");
    let is_used_as_name = site.is(1, ". : = ) ] ,") || site.is_end(1);
    if is_reserved(0) && wants_name && (is_named_here || is_used_as_name || !is_misplaced(0)) {
        return Some(0);
    }

    let was_taken_for_a_call = is_reserved(-1)
        && !is_misplaced(-1)
        && site.is(-2, BEFORE_AN_OPERAND)
        && !wants_name
        && ["`(`", "`{`", "`[`"].iter().any(|bracket| site.wants(bracket));
    was_taken_for_a_call.then_some(-1)
}
