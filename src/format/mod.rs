//! Lays out a script. It works on the pairs, not the tree, so that every token and comment stays.

mod layout;
mod render;
mod spacing;
mod trivia;
mod writer;

use crate::ast::{Statement, StatementKind};
use crate::engine::{Entry, Tree};
use crate::{Dialect, ParseError, Parser};
use writer::{Layout, Style};

/// Lays out a script by the Cypher style guide: a clause a line, upper-case keywords, indented
/// subqueries, and long lists, patterns and conditions broken to the width.
///
/// It changes only whitespace and the case of keywords, and gives the last of several statements
/// its `;`. Comments stay beside their code, and formatting twice changes nothing.
///
/// ```
/// let formatter = graphpeg::Formatter::new(graphpeg::Dialect::Cypher).width(60);
/// let text = "match(n:Person) /* adults */ where n.age>=18 return n";
/// assert_eq!(formatter.format(text)?, "MATCH (n:Person) /* adults */\nWHERE n.age >= 18\nRETURN n\n");
/// # Ok::<(), graphpeg::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Formatter {
    parser: Parser,
    dialect: Dialect,
    width: usize,
    keeps_line_ends: bool,
}

/// One statement with the comments before it, or what is left after the last.
struct Piece {
    statement: Option<Statement>,
    tokens: Tree,
    start: usize,
}

impl Formatter {
    /// A formatter to a width of 80, whose lines end with LF.
    pub const fn new(dialect: Dialect) -> Self {
        Self { parser: Parser::new(dialect), dialect, width: 80, keeps_line_ends: false }
    }

    /// The columns that a line should fit in. A long name, string or comment is never split.
    #[must_use]
    pub const fn width(mut self, columns: usize) -> Self {
        self.width = columns;
        self
    }

    /// Whether lines end as the first line of the text does, with CRLF or CR.
    #[must_use]
    pub const fn keep_line_ends(mut self, keeps: bool) -> Self {
        self.keeps_line_ends = keeps;
        self
    }

    /// Lays out the script.
    ///
    /// # Errors
    /// The first fault in the script.
    pub fn format(&self, text: &str) -> Result<String, ParseError> {
        let pieces = self.pieces(text)?;
        let newline = if self.keeps_line_ends { line_end(text, &pieces) } else { "\n" };
        let is_script = pieces.iter().filter(|piece| piece.statement.is_some()).count() > 1;
        let mut out = String::with_capacity(text.len());
        for piece in &pieces {
            let is_shell_line = piece
                .statement
                .as_ref()
                .is_some_and(|statement| matches!(statement.kind, StatementKind::Shell(_)));
            let lay_out = |style: Style| {
                let layout = Layout::new(text, piece.start, self.dialect, style);
                render::render(
                    &layout.of(&piece.tokens, is_script && !is_shell_line),
                    self.width,
                    newline,
                )
            };
            // A few texts change their meaning with their spaces, such as `ALL [0]` and `all[0]`.
            let tidy = Some(lay_out(Style::Tidy)).filter(|tidy| self.means_the_same(tidy, piece));
            out += &tidy.unwrap_or_else(|| lay_out(Style::AsSpaced));
        }
        Ok(if out.is_empty() { out } else { out + newline })
    }

    fn pieces(&self, text: &str) -> Result<Vec<Piece>, ParseError> {
        let (mut pieces, mut start) = (Vec::new(), 0);
        loop {
            let (statement, end) = self.parser.statement_at(text, start)?;
            pieces.push(Piece {
                statement,
                tokens: self.parser.pairs(text, start, Entry::Tokens)?.tree,
                start,
            });
            if end == start {
                return Ok(pieces);
            }
            start = end;
        }
    }

    #[cfg(feature = "__internals")]
    pub(crate) fn token_ends(&self, text: &str) -> Vec<usize> {
        let pieces = self.pieces(text).unwrap_or_default();
        pieces
            .iter()
            .flat_map(|piece| spacing::tokens(text, &piece.tokens))
            .map(|token| token.span.end as usize)
            .collect()
    }

    fn means_the_same(&self, laid_out: &str, piece: &Piece) -> bool {
        piece.statement.as_ref().is_none_or(|statement| {
            self.parser.parse(laid_out).is_ok_and(|again| again.same_tree(statement))
        })
    }
}

/// How the first line ends that does not end inside a token or a comment.
fn line_end(text: &str, pieces: &[Piece]) -> &'static str {
    let tokens = pieces
        .iter()
        .flat_map(|piece| spacing::tokens(text, &piece.tokens))
        .map(|token| token.span.range());
    let mut from = 0;
    for token in tokens.chain(std::iter::once(text.len()..text.len())) {
        if let Some(line_end) = trivia::line_end(&text[from..token.start]) {
            return line_end;
        }
        from = token.end;
    }
    "\n"
}
