//! Turns an engine's failure into an error that a person can act on.

mod characters;
mod choices;
#[cfg(feature = "bind")]
mod functions;
mod hints;
mod lexemes;
mod reserved;
mod shape;
mod site;
mod trial;

#[cfg(feature = "bind")]
pub(crate) use functions::instead_of;
pub(crate) use lexemes::Lexemes;
pub(crate) use site::starts_part;

use std::cell::OnceCell;

use crate::engine::{Failure, Labels};
use crate::{Dialect, ErrorKind, ParseError};
use choices::Choices;
use hints::Hint;
use site::Site;

/// How much of a long token a message quotes, in characters.
const QUOTED_MOST: usize = 30;

pub(crate) struct Diagnoser<'l, 't> {
    pub lexemes: &'l Lexemes<'t>,
    pub dialect: Dialect,
    pub labels: Labels,
    pub max_depth: usize,
}

impl Diagnoser<'_, '_> {
    pub(crate) fn failure(&self, failure: Failure) -> ParseError {
        match (failure, self.lexemes.first_deeper_than(self.max_depth)) {
            (Failure::Syntax { at, expected }, deep)
                if deep.is_none_or(|deep| deep.start as usize > at) =>
            {
                self.syntax(at, expected)
            }
            (_, Some(span)) => ParseError::too_deep(span, self.max_depth),
            (Failure::TooDeep { at } | Failure::Syntax { at, .. }, None) => ParseError::too_deep(
                self.lexemes.all[self.lexemes.index_at(at)].span,
                self.max_depth,
            ),
        }
    }

    pub(crate) fn syntax(&self, at: usize, expected: Vec<&'static str>) -> ParseError {
        let dialect = self.dialect_of_statement();
        let site = Site {
            lexemes: self.lexemes,
            index: self.lexemes.index_at(at),
            dialect,
            choices: &Choices::new(expected, self.labels, dialect),
            max_depth: self.max_depth,
            enclosing: OnceCell::new(),
        };
        if let Some(error) = characters::error(&site) {
            return error;
        }

        // A habit such as `COUNT { ... }` in GQL explains a reserved word better than its being one.
        let hint = hints::from_elsewhere(&site);
        if hint.is_none()
            && let Some(error) = reserved::error(&site)
        {
            return error;
        }
        unexpected(&site, hint.or_else(|| hints::slip(&site)))
    }

    /// `CYPHER 5` before a query chooses the version that hints must be true in.
    fn dialect_of_statement(&self) -> Dialect {
        let has_version = self.dialect.is_version_of_cypher()
            && self.lexemes.near(0, 0).eq_ignore_ascii_case("CYPHER");
        match self.lexemes.near(0, 1) {
            "5" if has_version => Dialect::Cypher5,
            "25" if has_version => Dialect::Cypher25,
            _ => self.dialect,
        }
    }
}

/// The keywords among what a failed run of the grammar expected, as far as the dialect has them.
#[cfg(feature = "cli")]
pub(crate) fn keywords_among(
    expected: Vec<&'static str>,
    labels: Labels,
    dialect: Dialect,
) -> Vec<&'static str> {
    Choices::new(expected, labels, dialect).keywords()
}

fn unexpected(site: &Site, hint: Option<Hint>) -> ParseError {
    let unclosed = hints::unclosed_bracket(site);
    let closer = unclosed.map(|opener| hints::closer_of(site.near(opener)));
    let expected = site.choices.phrase(hint.as_ref().and_then(|hint| hint.likeliest).or(closer));
    let (kind, found) = match site.found() {
        "" => (ErrorKind::UnexpectedEnd, "end of input".to_owned()),
        found => (ErrorKind::UnexpectedToken, quote(found)),
    };
    let mut error = ParseError::new(kind, site.span(0), format!("unexpected {found}{expected}"));

    // A quote that is never closed swallows the brackets after it.
    let is_sure = !site.lexemes.has_open_quote() && hint.as_ref().is_none_or(Hint::is_local);
    if let Some(opener) = unclosed.filter(|_| is_sure) {
        let label = format!("this `{}` is never closed", site.near(opener));
        error = error.with_label(site.span(opener), label);
    }
    match hint {
        Some(hint) => hint.attach_to(error),
        None => error,
    }
}

/// A token as a message shows it: short, on one line, and visible.
fn quote(token: &str) -> String {
    if let Ok(only) = token.parse::<char>()
        && !only.is_alphanumeric()
        && !only.is_ascii_graphic()
    {
        return format!("character U+{:04X}", u32::from(only));
    }
    let shown: String = token.chars().take(QUOTED_MOST).take_while(|c| !c.is_control()).collect();
    let ellipsis = if shown.len() < token.len() { "..." } else { "" };
    if token.starts_with('`') {
        format!("{shown}{ellipsis}")
    } else {
        format!("`{shown}{ellipsis}`")
    }
}

/// The user's text, if it is short and plain enough for a hint to repeat it whole.
fn repeatable(text: &str) -> Option<&str> {
    let is_plain = |c: char| c.is_alphanumeric() || c.is_ascii_graphic() || c == ' ';
    (text.len() <= 2 * QUOTED_MOST && text.chars().all(is_plain)).then_some(text)
}
