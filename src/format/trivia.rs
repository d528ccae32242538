//! The comments and line breaks between two tokens.

use std::ops::Range;

use crate::words::LINE_BREAKS;
use crate::{Dialect, stretches};

/// A margin counts up to here. Without a bound, one long margin could be copied to many lines.
const WIDEST_MARGIN: usize = 256;

pub(super) struct Comment<'t> {
    pub text: &'t str,
    /// The text up to the comment.
    before: &'t str,
    /// The line breaks between it and what comes before.
    pub breaks_before: usize,
}

#[derive(Default)]
pub(super) struct Trivia<'t> {
    pub comments: Vec<Comment<'t>>,
    /// The line breaks after the last comment, or in all of a gap that has none.
    pub breaks: usize,
}

impl<'t> Comment<'t> {
    pub fn start(&self) -> usize {
        self.before.len()
    }

    pub fn runs_to_line_end(&self) -> bool {
        !self.text.starts_with("/*")
    }

    /// A CR inside a line comment is no line break.
    pub fn has_several_lines(&self) -> bool {
        !self.runs_to_line_end() && self.text.contains(LINE_BREAKS)
    }

    /// Its lines without their line ends. A blank one is empty.
    pub fn lines(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        let lines = self.text.split("\r\n").flat_map(|part| part.split(LINE_BREAKS));
        lines.map(|line| if margin(line).len() == line.len() { "" } else { line })
    }

    /// How many bytes of each later line are the margin of the line that the comment starts on.
    /// Nothing if some line lacks that margin, which shows that it is not meant to move.
    pub fn margin(&self) -> Option<usize> {
        let outer = last_margin(self.before).len();
        let has_margin = |line: &str| line.is_empty() || margin(line).len() >= outer;
        self.lines().skip(1).all(has_margin).then_some(outer)
    }
}

impl<'t> Trivia<'t> {
    /// Replaces what it holds by what stands in this part of the text.
    #[inline]
    pub fn read(&mut self, text: &'t str, gap: Range<usize>, dialect: Dialect) {
        self.comments.clear();
        self.breaks = 0;
        if !matches!(text.as_bytes()[gap.clone()], [] | [b' ']) {
            self.read_unusual(text, gap, dialect);
        }
    }

    fn read_unusual(&mut self, text: &'t str, gap: Range<usize>, dialect: Dialect) {
        let (bytes, mut at) = (text.as_bytes(), gap.start);

        while at < gap.end {
            // The grammar has seen to it that whatever starts no comment is blank.
            match bytes[at] {
                b'\r' if bytes.get(at + 1) == Some(&b'\n') => {}
                b'\r' | b'\n' => self.breaks += 1,
                b'/' | b'-' | b'#' => {
                    let (before, rest) = text[..gap.end].split_at(at);
                    let Some((_, length)) = stretches::comment(rest, dialect) else { return };

                    let breaks_before = std::mem::take(&mut self.breaks);
                    let text = rest[..length].trim_end();
                    self.comments.push(Comment { text, before, breaks_before });
                    at += length - 1;
                }
                _ => {}
            }
            at += 1;
        }
    }

    /// Whether some comment starts a line.
    pub fn has_own_lines(&self) -> bool {
        self.comments.iter().any(|comment| comment.breaks_before > 0)
    }

    /// Whether the tokens on its two sides cannot share a line.
    pub fn forces_break(&self) -> bool {
        self.has_own_lines() || self.comments.last().is_some_and(Comment::runs_to_line_end)
    }

    /// Whether the tokens on its two sides were typed on different lines.
    pub fn has_break(&self) -> bool {
        self.breaks > 0 || self.has_own_lines()
    }
}

pub(super) fn has_comment(gap: &str) -> bool {
    gap.bytes().any(|byte| matches!(byte, b'/' | b'-' | b'#'))
}

/// The spaces and tabs that a line starts with.
fn margin(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// The margin of the last line of a text.
pub(super) fn last_margin(text: &str) -> &str {
    let whole = margin(text.rsplit(LINE_BREAKS).next().unwrap_or(text));
    &whole[..whole.len().min(WIDEST_MARGIN)]
}

/// The first line break in a gap.
pub(super) fn line_end(gap: &str) -> Option<&'static str> {
    let rest = &gap[gap.find(LINE_BREAKS)?..];
    ["\r\n", "\r", "\n"].into_iter().find(|line_end| rest.starts_with(line_end))
}
