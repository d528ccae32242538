//! Lays out a script. It works on the pairs, not the tree, so that every token and comment stays.

mod layout;
mod render;
mod spacing;
mod trivia;
mod writer;

use crate::ast::{Statement, StatementKind};
use crate::engine::Tree;
use crate::feature::Feature;
use crate::{Dialect, ErrorKind, ParseError, Parser, Span};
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
        Self::with_parser(Parser::new(dialect))
    }

    /// A formatter with the dialect and the limits of this parser.
    pub const fn with_parser(parser: Parser) -> Self {
        Self { parser, width: 80, keeps_line_ends: false }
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
        let newline = match self.keeps_line_ends.then(|| line_end(text, &pieces)) {
            // It would not end a comment.
            Some("\r")
                if self.parser.dialect.has(Feature::CommentPastCr)
                    && (text.contains("--") || text.contains("//")) =>
            {
                "\n"
            }
            kept => kept.unwrap_or("\n"),
        };
        let is_script = pieces.iter().filter(|piece| piece.statement.is_some()).count() > 1;
        let mut out = String::with_capacity(text.len());
        for piece in &pieces {
            let is_shell_line = piece
                .statement
                .as_ref()
                .is_some_and(|statement| matches!(statement.kind, StatementKind::Shell(_)));
            let lay_out = |style: Style| {
                let layout = Layout::new(text, piece.start, self.parser.dialect, style);
                render::render(
                    &layout.of(&piece.tokens, is_script && !is_shell_line),
                    self.width,
                    newline,
                )
            };
            // A few texts change their meaning with their spaces, such as `ALL [0]` and `all[0]`.
            let mut layouts = [Style::Tidy, Style::AsSpaced].into_iter().map(lay_out);
            out += &layouts.find(|text| self.means_the_same(text, piece)).ok_or_else(|| {
                let message = "bug in graphpeg: formatting would change this statement";
                ParseError::new(ErrorKind::Internal, Span::of(piece.start..piece.start), message)
            })?;
        }
        Ok(if out.is_empty() { out } else { out + newline })
    }

    fn pieces(&self, text: &str) -> Result<Vec<Piece>, ParseError> {
        let (mut pieces, mut start) = (Vec::new(), 0);
        loop {
            let (statement, end) = self.parser.statement_at(text, start)?;
            pieces.push(Piece {
                statement,
                tokens: self.parser.token_pairs(text, start)?.tree,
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
        // Blanks and indentation do not count against the limit that the text has passed.
        let parser = self.parser.clone().max_statement_bytes(usize::MAX);
        match (parser.parse_all(laid_out).as_deref(), &piece.statement) {
            (Ok([again]), Some(statement)) => again.same_tree(statement),
            (Ok([]), None) => true,
            _ => false,
        }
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
