//! Cuts a script into statements, each with the comments that belong to it.

use crate::ast::Statement;
use crate::words::LINE_BREAKS;
use crate::{Dialect, ParseError, Parser, Span, Statements, stretches};

pub(super) struct Piece {
    /// From the end of the piece before it, to its `;` or a comment that ends that line.
    pub span: Span,
    /// There is none if the piece is broken or empty.
    pub statement: Option<Statement>,
    pub errors: Vec<ParseError>,
}

/// They cover the whole script.
#[derive(Debug)]
pub(super) struct Pieces<'t> {
    pub script: &'t str,
    pub offset: usize,
    dialect: Dialect,
    statements: Statements<'t>,
}

impl<'t> Pieces<'t> {
    pub fn new(parser: &Parser, script: &'t str) -> Self {
        Self { script, offset: 0, dialect: parser.dialect, statements: parser.statements(script) }
    }

    /// Past a comment that follows here and is the last thing on its line.
    fn past_trailing_comment(&self, end: usize) -> usize {
        const BLANKS: [char; 2] = [' ', '\t'];
        let rest = self.script[end..].trim_start_matches(BLANKS);
        let Some((_, length)) = stretches::comment(rest, self.dialect) else { return end };

        let after = rest.get(length..).unwrap_or("");
        let next = after.trim_start_matches(BLANKS).chars().next();
        let is_trailing = next.is_none_or(|next| LINE_BREAKS.contains(&next))
            && !self.script[..end].ends_with(LINE_BREAKS);
        if is_trailing { self.script.len() - after.len() } else { end }
    }
}

impl Iterator for Pieces<'_> {
    type Item = Piece;

    fn next(&mut self) -> Option<Piece> {
        let step = self.statements.step()?;
        let start = self.offset;
        self.offset = self.past_trailing_comment(self.statements.offset()).max(start);

        let span = Span::of(start..self.offset);
        Some(Piece { span, statement: step.statement, errors: step.errors })
    }
}
