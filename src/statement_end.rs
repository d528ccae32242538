//! Finds where a statement ends without holding its pairs, so that a huge one costs no memory.

use crate::engine::Rule;
use crate::{ErrorKind, ParseError, Parser, Span};

/// How much text is cut into lexemes at a time, unless one lexeme is longer.
const CHUNK: usize = 64 * 1024;

impl Parser {
    /// The text up to the end of the statement at `start`, unless that is too long.
    #[inline(never)]
    pub(crate) fn within_size_limit<'t>(
        &self,
        text: &'t str,
        start: usize,
    ) -> Result<&'t str, ParseError> {
        let limit = self.max_statement_bytes;
        let window = &text[..text.floor_char_boundary(start.saturating_add(limit))];

        let (first, end) = self.extent(window, start)?;
        match end {
            Some(end) => Ok(&text[..end]),
            None => {
                let message = format!("this statement is longer than the limit of {limit} bytes");
                Err(ParseError::new(ErrorKind::TooLarge, first, message))
            }
        }
    }

    /// The statement's first lexeme, and the offset past its `;` if the text has one.
    pub(crate) fn extent(
        &self,
        text: &str,
        start: usize,
    ) -> Result<(Span, Option<usize>), ParseError> {
        let (mut from, mut length, mut first) = (start, CHUNK, None);

        loop {
            let chunk = &text[..text.floor_char_boundary(from.saturating_add(length))];
            let pairs = self.lexeme_pairs(chunk, from)?.tree;
            let lexemes = || pairs.flat().filter(|&(rule, _)| rule != Rule::lex_shell_line);

            first = first.or(lexemes().next().map(|(_, span)| span));
            let ending = lexemes()
                .last()
                .filter(|(rule, _)| matches!(rule, Rule::lex_end | Rule::lex_line_end));
            if ending.is_some() || chunk.len() == text.len() {
                let first = first.unwrap_or(Span::of(start..start));
                return Ok((first, ending.map(|(_, span)| span.end as usize)));
            }

            // A search for `;` is far quicker than lexing, and often finds none.
            if let Some(first) = first.filter(|_| from == start)
                && !text[first.start as usize..].starts_with(':')
                && !text[start..].contains(';')
            {
                return Ok((first, None));
            }

            // The chunk may have ended inside the last lexeme, so that is read again. A reading
            // must not start at a `:`, which would be taken for a shell command.
            let starts = lexemes().map(|(_, span)| span.start as usize);
            match starts.filter(|&at| at > from && !text[at..].starts_with(':')).last() {
                Some(restart) => (from, length) = (restart, CHUNK),
                None => length = length.saturating_mul(2),
            }
        }
    }
}
