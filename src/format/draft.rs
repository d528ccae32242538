//! A statement written on one line, with notes of where it may break.
//!
//! The notes are a flat list rather than a tree of documents, so a long run needs no special care.
//! A token needs no note, and nor does a group that has no break inside it.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::words::LINE_BREAKS;

/// Room for a typical statement.
const USUAL_BYTES: usize = 512;
const USUAL_NOTES: usize = 40;
/// In bytes.
const LONG_STATEMENT: usize = 64 * 1024;

/// What stands between two tokens, from weakest to strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Space,
    /// Nothing, or a line break if its group does not fit.
    Soft,
    /// A space, or a line break if the next item does not fit.
    Fill,
    /// A space, or a line break if its group does not fit.
    Line,
    Newline,
    BlankLine,
}

/// A `column` counts from the start of the draft. Comments take none, so they never decide what fits.
pub(super) enum Note {
    /// Starts a group: either all of its own optional breaks are taken, or none. It fits if the
    /// text up to the column `reach`, which is the first break after it, does.
    Open {
        column: usize,
        reach: usize,
    },
    /// With `outdents`, if the group was broken, the rest of its parent is indented one level less.
    Close {
        outdents: bool,
    },
    Break {
        gap: Gap,
        indent: u32,
        offset: usize,
        column: usize,
    },
    /// A token with line breaks of its own ends here, and its last line is so wide.
    TokenLines {
        column: usize,
        width: usize,
    },
    /// A comment of several lines, which if it `moves` take the margin of the line that it starts on.
    CommentLines {
        text: Range<usize>,
        moves: bool,
    },
}

/// The reach of a group that holds a forced break, and so fits nowhere.
const BEYOND_ANY_LINE: usize = usize::MAX;

pub(super) struct Draft {
    pub text: String,
    pub notes: Vec<Note>,
    pub columns: usize,
    forced_breaks: usize,
    /// The `Open`s of the groups that have closed since the last break.
    closed: Vec<usize>,
}

/// A group that has not been closed.
pub(super) struct OpenGroup {
    note: usize,
    forced_breaks: usize,
}

impl Gap {
    pub fn may_break(self) -> bool {
        self >= Self::Soft
    }

    pub fn must_break(self) -> bool {
        self >= Self::Newline
    }

    /// The columns, and bytes, that it takes in the draft.
    pub fn width(self) -> usize {
        usize::from(matches!(self, Self::Space | Self::Fill | Self::Line))
    }
}

impl Draft {
    pub fn new() -> Self {
        Self {
            text: String::with_capacity(USUAL_BYTES),
            notes: Vec::with_capacity(USUAL_NOTES),
            columns: 0,
            forced_breaks: 0,
            closed: Vec::new(),
        }
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.notes.clear();
        self.closed.clear();
        self.columns = 0;
    }

    /// Gives back the room that a long statement took.
    pub fn shrink(&mut self) {
        if self.text.len() > LONG_STATEMENT {
            *self = Self::new();
        }
    }

    /// Ends the statement.
    pub fn finish(&mut self) {
        self.end_reaches();
    }

    /// Most tokens are one character, for which a push costs less than the copy of a slice.
    #[inline]
    pub fn character(&mut self, graphic: u8) {
        self.text.push(char::from(graphic));
        self.columns += 1;
    }

    #[inline]
    pub fn token(&mut self, token: &str) {
        self.text.push_str(token);
        match token.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            true => self.columns += token.len(),
            false => self.measure(token),
        }
    }

    #[inline(never)]
    fn measure(&mut self, token: &str) {
        self.columns += token.width();
        if let Some((_, last_line)) = token.rsplit_once(LINE_BREAKS) {
            self.notes.push(Note::TokenLines { column: self.columns, width: last_line.width() });
        }
    }

    /// A keyword is ASCII, so each byte is a column.
    pub fn keyword(&mut self, keyword: &str) {
        let start = self.text.len();
        self.text.push_str(keyword);
        self.columns += keyword.len();
        self.text[start..].make_ascii_uppercase();
    }

    /// A comment on one line, or a space beside one.
    pub fn comment(&mut self, comment: &str) {
        self.text.push_str(comment);
    }

    pub fn comment_lines<'l>(&mut self, lines: impl Iterator<Item = &'l str>, moves: bool) {
        let start = self.text.len();
        for line in lines {
            self.text.push_str(line);
            self.text.push('\n');
        }

        self.text.pop();
        self.notes.push(Note::CommentLines { text: start..self.text.len(), moves });
    }

    #[inline(always)]
    pub fn gap(&mut self, gap: Gap, indent: u32) {
        if gap.may_break() {
            self.end_reaches();
            self.forced_breaks += usize::from(gap.must_break());
            let (offset, column) = (self.text.len(), self.columns);
            self.notes.push(Note::Break { gap, indent, offset, column });
        }

        if gap.width() > 0 {
            self.text.push(' ');
            self.columns += 1;
        }
    }

    #[inline]
    pub fn open(&mut self) -> OpenGroup {
        let group = OpenGroup { note: self.notes.len(), forced_breaks: self.forced_breaks };
        self.notes.push(Note::Open { column: self.columns, reach: BEYOND_ANY_LINE });
        group
    }

    #[inline]
    pub fn close(&mut self, group: OpenGroup, outdents: bool) {
        if self.notes.len() == group.note + 1 {
            return self.notes.truncate(group.note);
        }

        self.notes.push(Note::Close { outdents });
        if self.forced_breaks == group.forced_breaks {
            self.closed.push(group.note);
        }
    }

    fn end_reaches(&mut self) {
        while let Some(open) = self.closed.pop() {
            if let Note::Open { reach, .. } = &mut self.notes[open] {
                *reach = self.columns;
            }
        }
    }
}

/// Whether a group fits in so many columns.
pub(super) fn fits(column: usize, reach: usize, room: Option<usize>) -> bool {
    reach != BEYOND_ANY_LINE && room.is_some_and(|room| reach - column <= room)
}
