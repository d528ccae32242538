//! The builder's errors: faults of the text, and places where it and the grammar disagree.

use super::Result;
use crate::engine::{Pair, Tree};
use crate::{ErrorKind, ParseError, Span};

/// A contributor changed the grammar but not the builder.
#[cold]
pub(super) fn unexpected(pair: Pair) -> ParseError {
    internal(pair.span(), format!("`{:?}` cannot be lowered here", pair.rule()))
}

/// A pair that was never read is text that the tree has lost.
pub(super) fn all_read(tree: &Tree) -> Result<()> {
    match tree.first_unread() {
        Some((rule, span)) => Err(internal(span, format!("`{rule:?}` was never lowered"))),
        None => Ok(()),
    }
}

#[cold]
pub(super) fn internal(span: Span, problem: String) -> ParseError {
    ParseError::new(ErrorKind::Internal, span, format!("bug in graphpeg: {problem}"))
}

/// The grammar takes the text, but its parts do not go together.
#[cold]
pub(super) fn invalid(span: Span, message: impl Into<String>) -> ParseError {
    ParseError::new(ErrorKind::InvalidSyntax, span, message)
}

/// The first word or character of a construct that may be very long.
pub(super) fn opening(span: Span, text: &str) -> Span {
    let text = &text[span.range()];
    let word = text.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(text.len());
    Span::new(span.start, span.start + text.ceil_char_boundary(word.max(1)) as u32)
}
