//! Lays out a script. It works on the pairs, not the tree, so that every token and comment stays.
//!
//! Each statement in turn is read (`syntax`), written on one line with its possible breaks
//! (`layout`, `writer`, `draft`), cut into lines (`render`), and parsed again (`meaning`).

/// Whether a rule is one of those named.
macro_rules! among {
    ($rule:expr, $($name:ident)|+) => {
        matches!($rule, $(crate::engine::Rule::$name)|+)
    };
}

mod breaks;
mod comments;
mod draft;
mod layout;
mod meaning;
mod render;
mod run;
mod spacing;
mod syntax;
mod token;
mod trivia;
mod writer;

use crate::feature::Feature;
use crate::{Dialect, ErrorKind, ParseError, Parser, Span};
use draft::Draft;
use syntax::Syntax;
use token::{Mark, Token};
use writer::{Piece, Style, Writer};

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
        let newline = if self.keeps_line_ends { self.line_end(text)? } else { "\n" };
        let (mut syntax, mut draft, mut out) = (Syntax::new(), Draft::new(), String::new());
        let (mut start, mut statements) = (0, 0);

        loop {
            let end = self.read(text, start, &mut syntax)?;
            if start == 0 {
                out.reserve(text.len() + text.len() / 8 + newline.len());
            }

            statements += usize::from(syntax.has_statement());
            if statements > 1 {
                add_semicolon(&mut syntax);
            }

            let piece = Piece { text, dialect: self.parser.dialect, start, syntax: &syntax };
            self.lay_out(piece, end, newline, &mut draft, &mut out)?;

            if end == start || text.as_bytes()[end..].trim_ascii_start().is_empty() {
                return Ok(if out.is_empty() { out } else { out + newline });
            }
            start = end;
        }
    }

    /// Reads the statement that starts here, and says where the next one starts.
    fn read(&self, text: &str, start: usize, syntax: &mut Syntax) -> Result<usize, ParseError> {
        // The tree is built only for its faults, and is gone before the tokens take their room.
        let (_, end) = self.parser.statement_at(text, start)?;

        syntax.read(text, &self.parser.token_pairs(text, start)?.tree);
        Ok(end)
    }

    /// Appends the piece, which ends at `end`, to `out`.
    fn lay_out(
        &self,
        piece: Piece,
        end: usize,
        newline: &str,
        draft: &mut Draft,
        out: &mut String,
    ) -> Result<(), ParseError> {
        let Piece { text, start, syntax, .. } = piece;
        let written = out.len();

        // A few texts change their meaning with their spaces, such as `ALL [0]` and `all[0]`.
        for style in [Style::Tidy, Style::AsSpaced] {
            Writer::new(piece, style, draft).statement();
            render::render(draft, self.width, newline, out);
            draft.shrink();

            let laid_out = &out[written..];
            if *laid_out == text[start..end]
                || meaning::is_kept(&self.parser, text, syntax, laid_out)
            {
                return Ok(());
            }
            out.truncate(written);
        }

        let message = "bug in graphpeg: formatting would change this statement";
        Err(ParseError::new(ErrorKind::Internal, Span::of(start..start), message))
    }

    /// How the first line ends that does not end inside a token.
    fn line_end(&self, text: &str) -> Result<&'static str, ParseError> {
        if !text.contains('\r') {
            return Ok("\n");
        }

        let mut from = 0;
        let between_tokens = self.find_in_tokens(text, |token| {
            let gap = text.get(from..token.span.start as usize);
            from = token.span.end as usize;
            gap.and_then(trivia::line_end)
        })?;

        let has_line_comments = || text.contains("--") || text.contains("//");
        Ok(match between_tokens.or_else(|| trivia::line_end(&text[from..])) {
            // It would not end a comment.
            Some("\r")
                if self.parser.dialect.has(Feature::CommentPastCr) && has_line_comments() =>
            {
                "\n"
            }
            found => found.unwrap_or("\n"),
        })
    }

    /// Reads only as many statements as it takes to find something.
    fn find_in_tokens<T>(
        &self,
        text: &str,
        mut find: impl FnMut(&Token) -> Option<T>,
    ) -> Result<Option<T>, ParseError> {
        let (mut syntax, mut start) = (Syntax::new(), 0);
        loop {
            let end = self.read(text, start, &mut syntax)?;
            let found = syntax.tokens.iter().find_map(&mut find);
            if found.is_some() || end == start {
                return Ok(found);
            }
            start = end;
        }
    }

    #[cfg(feature = "__internals")]
    pub(crate) fn token_ends(&self, text: &str) -> Vec<usize> {
        let mut ends = Vec::new();
        let outcome = self.find_in_tokens(text, |token| {
            ends.push(token.span.end as usize);
            None::<()>
        });
        outcome.map_or(Vec::new(), |_| ends)
    }
}

/// Only the last statement of a script can lack its `;`, and a shell command needs none.
fn add_semicolon(syntax: &mut Syntax) {
    if let Some(last) = syntax.tokens.last()
        && last.mark != Mark::Semicolon
        && !syntax.is_shell_command()
    {
        syntax.tokens.push(Token::semicolon(last.span.end));
    }
}
