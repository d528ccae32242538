//! Faults that show before the grammar has a say: open quotes, fences and typographic characters.

use super::hints;
use super::site::Site;
use crate::engine::Rule;
use crate::error::Extent;
use crate::{ErrorKind, ParseError, Span};

pub(super) const STRAY_QUOTE: &str =
    "the string before this may lack its closing quote, or hold one that needs a backslash";

/// Each character that a word processor puts in, its name, and what it replaced.
const TYPOGRAPHIC: [(&str, &str, &str); 7] = [
    ("‘’‚‛", "a curly single quote", "'"),
    ("“”„‟", "a curly double quote", "\""),
    ("´′", "an accent or a prime", "'"),
    ("–", "an en dash", "-"),
    ("—―", "an em dash", "-"),
    ("‐‑‒−", "a typographic hyphen or minus", "-"),
    ("…", "an ellipsis", ".."),
];

pub(super) fn error(site: &Site) -> Option<ParseError> {
    fence(site).or_else(|| unterminated(site)).or_else(|| typographic(site))
}

/// The lexer takes three backticks for the start of a quoted name, which may or may not end.
fn fence(site: &Site) -> Option<ParseError> {
    let fence = ["```", "~~~"].into_iter().find(|fence| site.rest(0).starts_with(fence))?;
    let kind = match site.rule(0) {
        Some(Rule::lex_unclosed) => ErrorKind::Unterminated,
        _ => ErrorKind::UnexpectedToken,
    };
    let start = site.span(0).start;
    let span = Span::new(start, start + fence.len() as u32);
    let error =
        ParseError::new(kind, span, format!("unexpected {fence}, which marks a code block"))
            .with_help("remove the Markdown fences, and keep only the query between them");
    Some(error.with_extent(Extent::Text))
}

fn unterminated(site: &Site) -> Option<ParseError> {
    if site.rule(0) != Some(Rule::lex_unclosed) {
        return None;
    }
    let (found, span) = (site.found(), site.span(0));
    let mark = found.find(['\'', '"', '`', '*']).unwrap_or(0);
    let (opening, content) = found.split_at(found.ceil_char_boundary(mark + 1));
    let (what, closer) = match &opening[mark..] {
        "*" => ("comment", "*/"),
        "`" => ("quoted name", "a backtick"),
        quote => ("string", quote),
    };
    let opener = Span::new(span.start, span.start + opening.len() as u32);
    let error =
        ParseError::new(ErrorKind::Unterminated, opener, format!("this {what} is never closed"));

    // In `'it's'` the second quote closed the string, and the third opens one.
    let touches_string = (-2..0)
        .any(|before| site.rule(before) == Some(Rule::lex_quoted) && site.touches(before + 1));
    let is_last =
        what != "comment" && content.trim_matches([' ', '\n', '\r', ';', '}', ',']).is_empty();
    let ends_early = (span.end as usize) < site.lexemes.text.len();
    Some(if let Some(hint) = hints::leftover(site) {
        hint.attach_to(error)
    } else if touches_string {
        error.with_help(STRAY_QUOTE)
    } else if is_last && !site.wants("an expression") && !site.wants("a name") {
        error.with_help("remove this quote, or add the one that it was meant to close")
    } else {
        let place = if ends_early { " on the same line" } else { "" };
        error.with_help(format!("close it with {closer}{place}"))
    })
}

fn typographic(site: &Site) -> Option<ParseError> {
    let found = site.found();
    let (_, name, plain) = TYPOGRAPHIC
        .iter()
        .find(|(characters, ..)| !found.is_empty() && characters.contains(found))?;
    let message = format!("`{found}` is {name}, as a word processor writes it");
    let error = ParseError::new(ErrorKind::TypographicCharacter, site.span(0), message);

    // The words between curly quotes were meant as text, whatever keywords they hold.
    let extent = if matches!(*plain, "'" | "\"") { Extent::Statement } else { Extent::Clause };
    Some(match hints::leftover(site) {
        Some(hint) => hint.attach_to(error),
        None => error.with_help(format!("write `{plain}`")).with_extent(extent),
    })
}
