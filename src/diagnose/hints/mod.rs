//! Guesses at what was meant. Each file knows one kind of fault, and the first to answer wins.

mod brackets;
mod clauses;
mod expressions;
mod gql_habits;
mod habits;
mod leftovers;
mod names;
mod patterns;
mod prose;
mod slips;
mod spelling;
mod subqueries;

pub(super) use brackets::{closer_of, unclosed_bracket};
pub(super) use slips::{AFTER_AN_OPERAND, BEFORE_AN_OPERAND};

use super::site::Site;
use crate::error::Extent;
use crate::{Fix, ParseError, Span};

pub(super) struct Hint {
    help: String,
    /// What the list of choices should start with.
    pub likeliest: Option<&'static str>,
    label: Option<(Span, &'static str)>,
    extent: Extent,
    fix: Option<Fix>,
}

impl Hint {
    fn new(help: impl Into<String>) -> Self {
        Self { help: help.into(), likeliest: None, label: None, extent: Extent::Clause, fix: None }
    }

    fn expecting(self, likeliest: &'static str) -> Self {
        Self { likeliest: Some(likeliest), ..self }
    }

    fn with_label(self, span: Span, message: &'static str) -> Self {
        Self { label: Some((span, message)), ..self }
    }

    fn respelling(self, word: Span, spelling: &str) -> Self {
        Self { fix: Some(Fix::respelling(word, spelling)), ..self }
    }

    fn with_extent(self, extent: Extent) -> Self {
        Self { extent, ..self }
    }

    /// Whether the rest of the statement can still be read as a query.
    pub(super) fn is_local(&self) -> bool {
        self.extent == Extent::Clause
    }

    pub(super) fn attach_to(self, mut error: ParseError) -> ParseError {
        if let Some((span, message)) = self.label {
            error = error.with_label(span, message);
        }
        error.with_help(self.help).with_extent(self.extent).with_fix(self.fix)
    }
}

/// For text that is no query at all, but came along with one.
pub(super) fn leftover(site: &Site) -> Option<Hint> {
    leftovers::hint(site).or_else(|| prose::hint(site))
}

/// For what is right in another place: a prompt, a template, or another language.
pub(super) fn from_elsewhere(site: &Site) -> Option<Hint> {
    let finders = [
        leftover,
        brackets::missing_here,
        subqueries::hint,
        habits::hint,
        expressions::hint,
        gql_habits::hint,
    ];
    finders.iter().find_map(|find| find(site))
}

/// For a mistake within the language.
pub(super) fn slip(site: &Site) -> Option<Hint> {
    let finders = [
        slips::stray_quote,
        slips::lookalike,
        slips::doubled,
        clauses::hint,
        brackets::wrong_closer,
        spelling::hint,
        patterns::hint,
        slips::missing_operand,
        names::hint,
        slips::missing_separator,
        brackets::unmatched,
        prose::before_the_query,
    ];
    finders.iter().find_map(|find| find(site))
}
