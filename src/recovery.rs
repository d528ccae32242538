//! Goes on after an error: at the next clause, then at the next statement.

use std::collections::HashSet;

use crate::ast::Statement;
use crate::diagnose::Lexemes;
use crate::engine::Rule;
use crate::error::Extent;
use crate::words::is_among;
use crate::{ErrorKind, ParseError, Parser, Span};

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
    /// The last `;` ended an HTML escape such as `&gt;`, and the statement goes on.
    was_cut: bool,
    /// An error has said that the text is still wrapped or escaped.
    is_wrapped: bool,
}

/// What the text up to the next `;` turned out to be.
pub(crate) struct Step {
    pub span: Span,
    pub statement: Option<Statement>,
    pub errors: Vec<ParseError>,
    pub is_broken: bool,
}

impl<'t> Statements<'t> {
    pub(crate) fn new(parser: Parser, text: &'t str) -> Self {
        Self {
            parser,
            text,
            offset: 0,
            is_done: false,
            pending: Vec::new(),
            left_open: false,
            was_cut: false,
            is_wrapped: false,
        }
    }

    /// How many bytes of the text have been read, for showing progress.
    pub fn offset(&self) -> usize {
        self.offset
    }

    pub(crate) fn step(&mut self) -> Option<Step> {
        if self.is_done {
            return None;
        }

        let start = self.offset;
        let (statement, errors, is_broken) = match self.parser.statement_at(self.text, start) {
            Ok((statement, end)) => {
                (self.left_open, self.was_cut) = (false, false);
                self.advance_to(end);
                (statement, Vec::new(), false)
            }
            Err(error) => (None, self.recover(error), true),
        };
        Some(Step { span: Span::of(start..self.offset), statement, errors, is_broken })
    }

    fn advance_to(&mut self, end: usize) {
        self.is_done = end == self.offset || end == self.text.len();
        self.offset = if self.is_done { self.text.len() } else { end };
    }

    /// Moves past the faulty statement, and gives the errors that are its own.
    fn recover(&mut self, first: ParseError) -> Vec<ParseError> {
        let Ok(lexemes) = self.parser.lexemes(self.text, self.offset) else {
            // A `;` at the very end changes nothing, and without one the search is quick.
            let script = self.text.trim_ascii_end();
            let script =
                script.strip_suffix(';').filter(|it| it.len() >= self.offset).unwrap_or(self.text);
            let end = self.parser.extent(script, self.offset).ok().and_then(|(_, end)| end);
            self.advance_to(end.unwrap_or(self.text.len()));
            return vec![first];
        };

        let is_tail = self.was_cut || (self.left_open && lexemes.has_unmatched(Rule::lex_close));
        self.left_open = lexemes.has_unmatched(Rule::lex_open);
        self.was_cut = ends_in_html_escape(&lexemes);
        self.advance_to(lexemes.end());
        if is_tail {
            return Vec::new();
        }

        let goes_on = first.extent() == Extent::Clause
            && !matches!(first.kind(), ErrorKind::TooDeep | ErrorKind::TooLarge);
        let later = if goes_on { self.later_errors(&lexemes, &first) } else { Vec::new() };

        let mut errors = Vec::new();
        for error in std::iter::once(first).chain(later) {
            let is_wrapping = error.extent() == Extent::Text;
            // A `;` in the prose around a query starts what looks like another statement.
            let is_no_query = error.span().start == lexemes.all[0].span.start;
            if !(self.is_wrapped && (is_wrapping || is_no_query)) {
                errors.push(error);
            }
            self.is_wrapped |= is_wrapping;
        }
        errors
    }

    /// Tries each later clause as the start of a statement. Each try sees only the next few
    /// clauses, which keeps the work linear, and so is believed only about the first two.
    fn later_errors(&self, lexemes: &Lexemes, first: &ParseError) -> Vec<ParseError> {
        let starts = lexemes.clause_starts();
        let boundary = |index: usize| starts.get(index).copied().unwrap_or(lexemes.end());
        let mut errors = Vec::new();
        // A variable with a reserved name is one fault, however often it is used.
        let mut reserved_names: HashSet<String> = reserved_name(first).into_iter().collect();
        let mut last = first.span().start as usize;
        for (index, &start) in starts.iter().enumerate() {
            if start < last
                || start <= lexemes.all[0].span.start as usize
                || follows_blamed_word(lexemes, start, last)
            {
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
                && reserved_name(&error).is_none_or(|name| reserved_names.insert(name))
            {
                last = at;
                let spoils_the_rest = error.extent() != Extent::Clause;
                errors.push(error);
                if spoils_the_rest {
                    break;
                }
            }
        }
        errors
    }
}

/// In `n RETURN LIMIT 1` or `BEGINS WITH 'a'`, the word to blame belongs with the keyword after it.
fn follows_blamed_word(lexemes: &Lexemes, clause: usize, blamed: usize) -> bool {
    let blamed = lexemes.index_at(blamed);
    matches!(lexemes.all[blamed].rule, Rule::lex_word | Rule::lex_number)
        && lexemes.index_at(clause) == blamed + 1
}

/// The message, if it is about a reserved word. It names the word.
fn reserved_name(error: &ParseError) -> Option<String> {
    (error.kind() == ErrorKind::ReservedWord).then(|| error.to_string())
}

fn ends_in_html_escape(lexemes: &Lexemes) -> bool {
    let before_end = |distance: isize| lexemes.near(lexemes.all.len() - 1, -distance);
    (before_end(2) == "&" && is_among(before_end(1), "gt lt amp quot apos nbsp"))
        || (before_end(3) == "&" && before_end(2) == "#")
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
        while self.pending.is_empty() {
            let step = self.step()?;
            if let Some(statement) = step.statement {
                return Some(Ok(statement));
            }
            self.pending.extend(step.errors.into_iter().rev());
        }
        self.pending.pop().map(Err)
    }
}

impl std::iter::FusedIterator for Statements<'_> {}
