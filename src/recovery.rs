//! Goes on after an error: at the next clause, then at the next statement.

use crate::ast::Statement;
use crate::engine::Rule;
use crate::explain::Lexemes;
use crate::words::is_among;
use crate::{ErrorKind, ParseError, Parser};

/// How many lexemes after an error no other is reported.
const QUIET_LEXEMES: usize = 3;

/// What [`Parser::parse_recovering`] found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Recovered {
    /// The statements that are sound, in order.
    pub statements: Vec<Statement>,
    /// The errors, in order.
    pub errors: Vec<ParseError>,
}

/// The statements and errors of a script, in order. See [`Parser::statements`].
#[derive(Debug)]
pub struct Statements<'t> {
    parser: Parser,
    text: &'t str,
    offset: usize,
    is_done: bool,
    /// Further errors of the last statement, the next one last.
    pending: Vec<ParseError>,
    /// The last statement ended inside brackets, so its `;` may have been a slip.
    left_open: bool,
}

impl<'t> Statements<'t> {
    pub(crate) fn new(parser: Parser, text: &'t str) -> Self {
        Self { parser, text, offset: 0, is_done: false, pending: Vec::new(), left_open: false }
    }

    /// How many bytes of the text have been read, for showing progress.
    pub fn offset(&self) -> usize {
        self.offset
    }

    fn advance_to(&mut self, end: usize) {
        self.is_done = end == self.offset || end == self.text.len();
        self.offset = if self.is_done { self.text.len() } else { end };
    }

    /// Moves past the faulty statement, and keeps the errors that are its own.
    fn recover(&mut self, first: ParseError) {
        let unlimited = self.parser.clone().max_statement_bytes(usize::MAX);
        let Ok(lexemes) = unlimited.lexemes(self.text, self.offset) else {
            self.pending.push(first);
            return self.advance_to(self.text.len());
        };
        let is_tail = self.left_open && lexemes.has_unmatched(Rule::lex_close);
        self.left_open = lexemes.has_unmatched(Rule::lex_open);
        if !is_tail {
            if !matches!(first.kind(), ErrorKind::TooDeep | ErrorKind::TooLarge) {
                self.pending = self.later_errors(&lexemes, &first);
                self.pending.reverse();
            }
            self.pending.push(first);
        }
        self.advance_to(lexemes.end());
    }

    /// Tries each later clause as the start of a statement. Each try sees only the next few
    /// clauses, which keeps the work linear, and so is believed only about the first two.
    fn later_errors(&self, lexemes: &Lexemes, first: &ParseError) -> Vec<ParseError> {
        let starts = lexemes.clause_starts();
        let boundary = |index: usize| starts.get(index).copied().unwrap_or(lexemes.end());
        let mut errors = Vec::new();
        let mut last = first.span().start as usize;
        for (index, &start) in starts.iter().enumerate() {
            if start < last || start <= lexemes.all[0].span.start as usize {
                continue;
            }
            let Err(error) = self.parser.statement_at(&self.text[..boundary(index + 3)], start)
            else {
                continue;
            };
            let at = error.span().start as usize;
            let is_cut_short = error.kind() == ErrorKind::UnexpectedEnd && index + 3 < starts.len();
            // An error hard on the heels of another is most likely the same one.
            let is_fresh = lexemes.index_at(at) >= lexemes.index_at(last) + QUIET_LEXEMES;
            if is_fresh
                && at <= boundary(index + 2)
                && !is_cut_short
                && stands_alone(&error, lexemes)
            {
                last = at;
                errors.push(error);
            }
        }
        errors
    }
}

/// Whether the error would be one whatever the skipped text was meant to say.
fn stands_alone(error: &ParseError, lexemes: &Lexemes) -> bool {
    let index = lexemes.index_at(error.span().start as usize);
    match error.kind() {
        ErrorKind::UnexpectedToken => {
            let is_stray =
                lexemes.all[index].rule == Rule::lex_close && !lexemes.all[index].is_matched;
            let continues_a_branch = is_among(lexemes.near(index, 0), "WHEN ELSE")
                && lexemes.near(0, 0).eq_ignore_ascii_case("WHEN");
            !is_stray && !continues_a_branch
        }
        // What precedes the query may have chosen another version.
        ErrorKind::NotInDialect => !is_among(lexemes.near(0, 0), "CYPHER EXPLAIN PROFILE"),
        // Whether clauses may stand together depends on those that were skipped.
        ErrorKind::InvalidSyntax => false,
        _ => true,
    }
}

impl Iterator for Statements<'_> {
    type Item = Result<Statement, ParseError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.pending.is_empty() && !self.is_done {
            match self.parser.statement_at(self.text, self.offset) {
                Ok((statement, end)) => {
                    self.left_open = false;
                    self.advance_to(end);
                    if statement.is_some() {
                        return statement.map(Ok);
                    }
                }
                Err(error) => self.recover(error),
            }
        }
        self.pending.pop().map(Err)
    }
}

impl std::iter::FusedIterator for Statements<'_> {}
