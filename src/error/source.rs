//! Finds lines and columns.

use std::ops::Range;
use std::sync::OnceLock;

/// Bytes between two remembered positions. A look-up counts on from the nearer one before it.
const STRIDE: usize = 1024;

/// A text and its name, for showing any number of diagnostics about it.
///
/// ```
/// let text = "MATCH (n)\nRETRUN n";
/// let error = graphpeg::parse(text, graphpeg::Dialect::Cypher).unwrap_err();
/// let source = graphpeg::Source::new("people.cypher", text);
/// assert_eq!(source.position(error.span().start).line, 2);
/// assert!(source.render(error.diagnostic()).contains("people.cypher:2:1"));
/// ```
#[derive(Debug)]
pub struct Source<'t> {
    pub(super) name: &'t str,
    pub(super) text: &'t str,
    pub(super) has_color: bool,
    checkpoints: OnceLock<Vec<Position>>,
}

/// A place as an editor counts it. A line ends at LF, CRLF or CR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1, in Unicode scalar values.
    pub column: usize,
}

impl<'t> Source<'t> {
    /// `name` is what messages call the text, such as its path.
    pub fn new(name: &'t str, text: &'t str) -> Self {
        Self { name, text, has_color: false, checkpoints: OnceLock::new() }
    }

    /// Whether [`render`](Self::render) uses ANSI colours. By default it does not.
    #[must_use]
    pub fn color(mut self, has_color: bool) -> Self {
        self.has_color = has_color;
        self
    }

    /// Where this byte offset is. One past the end of the text counts as its end.
    pub fn position(&self, offset: u32) -> Position {
        let offset = self.text.floor_char_boundary(offset as usize);
        let checkpoints = self.checkpoints.get_or_init(|| {
            let mut position = Position { line: 1, column: 1 };
            let starts = (0..=self.text.len()).step_by(STRIDE);
            let at = |start: usize| {
                position = self.advance(position, start.saturating_sub(STRIDE)..start);
                position
            };
            starts.map(at).collect()
        });
        self.advance(checkpoints[offset / STRIDE], offset - offset % STRIDE..offset)
    }

    fn advance(&self, mut position: Position, range: Range<usize>) -> Position {
        let bytes = self.text.as_bytes();
        for at in range {
            match bytes[at] {
                b'\r' if bytes.get(at + 1) == Some(&b'\n') => {}
                b'\n' | b'\r' => position = Position { line: position.line + 1, column: 1 },
                _ => position.column += usize::from(self.text.is_char_boundary(at)),
            }
        }
        position
    }
}
