//! What goes wrong in parsing, and how it is shown.

mod render;

use crate::Span;

/// Why a text was refused, and where.
///
/// `Display` gives the message alone; [`format_with_source`](Self::format_with_source) adds the
/// line and a caret.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.message)]
pub struct ParseError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    span: Span,
    message: String,
    help: Option<String>,
}

/// The class of a [`ParseError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token that cannot stand where it does.
    UnexpectedToken,
    /// The text stops before the statement is complete.
    UnexpectedEnd,
    /// A string, quoted name or comment is never closed.
    Unterminated,
    /// A number with a stray letter or digit, such as `0o19`.
    InvalidNumber,
    /// A number that does not fit in 64 bits.
    NumberOutOfRange,
    /// A backslash escape that means nothing, such as `\u12`.
    InvalidEscape,
    /// Parts that are valid alone but not together, such as a clause after `RETURN`.
    InvalidSyntax,
    /// Syntax of another dialect or version.
    NotInDialect,
    /// Nesting beyond [`Parser::max_depth`](crate::Parser::max_depth).
    TooDeep,
    /// A statement beyond [`Parser::max_statement_bytes`](crate::Parser::max_statement_bytes),
    /// or a text of 4 GiB or more.
    TooLarge,
    /// The dialect's cargo feature is off.
    DialectDisabled,
    /// The grammar and the builder disagree. This is a bug in graphpeg.
    Internal,
}

impl ErrorKind {
    /// A name for this kind that never changes, such as `unexpected-token`.
    pub fn code(self) -> &'static str {
        match self {
            Self::UnexpectedToken => "unexpected-token",
            Self::UnexpectedEnd => "unexpected-end",
            Self::Unterminated => "unterminated",
            Self::InvalidNumber => "invalid-number",
            Self::NumberOutOfRange => "number-out-of-range",
            Self::InvalidEscape => "invalid-escape",
            Self::InvalidSyntax => "invalid-syntax",
            Self::NotInDialect => "not-in-dialect",
            Self::TooDeep => "too-deep",
            Self::TooLarge => "too-large",
            Self::DialectDisabled => "dialect-disabled",
            Self::Internal => "internal",
        }
    }
}

impl ParseError {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, span: Span, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, span, message: message.into(), help: None }))
    }

    #[cold]
    pub(crate) fn too_deep(span: Span, limit: usize) -> Self {
        Self::new(
            ErrorKind::TooDeep,
            span,
            format!("nested deeper than the limit of {limit} levels"),
        )
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The text to blame. At the end of the input it is empty.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// A likely way to mend the text.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The message, the line of `text` that it is about with a caret under the fault, and the
    /// help. `text` is what was parsed.
    pub fn format_with_source(&self, text: &str) -> String {
        render::render(self, text)
    }
}
