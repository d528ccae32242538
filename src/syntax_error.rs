//! Turns an engine's failure into an error that a person can act on.

use crate::engine::{END_OF_INPUT, Failure, Rule, Tree};
use crate::{ErrorKind, ParseError, Span};

/// The words, quotes and brackets of one statement.
pub(crate) struct Lexemes<'t> {
    text: &'t str,
    all: Vec<(Rule, Span)>,
}

impl<'t> Lexemes<'t> {
    pub(crate) fn new(text: &'t str, tree: &Tree) -> Self {
        Self { text, all: tree.flat().filter(|(rule, _)| *rule != Rule::lex_shell_line).collect() }
    }

    pub(crate) fn first(&self) -> Option<Span> {
        self.all.first().map(|&(_, span)| span)
    }

    /// Just past the statement's `;`, or the end of the text.
    pub(crate) fn end(&self) -> usize {
        match self.all.last() {
            Some((Rule::lex_end | Rule::lex_line_end, span)) => span.end as usize,
            _ => self.text.len(),
        }
    }

    pub(crate) fn first_deeper_than(&self, limit: usize) -> Option<Span> {
        let mut depth = 0usize;
        self.all.iter().find_map(|&(rule, span)| {
            match rule {
                Rule::lex_open => depth += 1,
                Rule::lex_close => depth = depth.saturating_sub(1),
                _ => {}
            }
            (depth > limit).then_some(span)
        })
    }

    pub(crate) fn missing_statement(&self) -> ParseError {
        self.unexpected(0, &["a statement"])
    }

    /// The error for text that follows the one statement that was asked for.
    pub(crate) fn leftover(&self) -> Option<ParseError> {
        let error = self.unexpected(self.first()?.start as usize, &[END_OF_INPUT]);
        Some(error.with_help("`parse` takes one statement; `parse_all` takes a script"))
    }

    pub(crate) fn explain(&self, failure: Failure, max_depth: usize) -> ParseError {
        match (failure, self.first_deeper_than(max_depth)) {
            (Failure::Syntax { at, expected }, deep)
                if deep.is_none_or(|deep| deep.start as usize > at) =>
            {
                self.unexpected(at, &expected)
            }
            (_, Some(span)) => ParseError::too_deep(span, max_depth),
            (Failure::TooDeep { at } | Failure::Syntax { at, .. }, None) => {
                let span = self.at(at).map_or(Span::of(at..at), |(_, span)| span);
                ParseError::too_deep(span, max_depth)
            }
        }
    }

    fn at(&self, offset: usize) -> Option<(Rule, Span)> {
        self.all.iter().copied().find(|(_, span)| span.end as usize > offset)
    }

    fn unexpected(&self, at: usize, expected: &[&str]) -> ParseError {
        let mut choices: Vec<&str> = Vec::new();
        for word in expected {
            if !choices.contains(word) {
                choices.push(word);
            }
        }
        let expected = match choices.as_slice() {
            [] => String::new(),
            [only] => format!(", expected {only}"),
            [most @ .., last] => format!(", expected {} or {last}", most.join(", ")),
        };
        match self.at(at) {
            Some((Rule::lex_unclosed, span)) => {
                let opener = Span::new(span.start, span.start + 1);
                ParseError::new(ErrorKind::Unterminated, opener, "this is never closed")
            }
            Some((_, span)) => {
                let message = format!("unexpected `{}`{expected}", &self.text[span.range()]);
                ParseError::new(ErrorKind::UnexpectedToken, span, message)
            }
            None => {
                let end = self.all.last().map_or(at as u32, |(_, span)| span.end);
                let message = format!("unexpected end of input{expected}");
                ParseError::new(ErrorKind::UnexpectedEnd, Span::new(end, end), message)
            }
        }
    }
}
