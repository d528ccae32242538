//! Chooses which of a draft's possible line breaks to take.

use std::ops::Range;

use super::draft::{Draft, Gap, Note, fits};
use super::trivia;

const INDENT: &str = "  ";

#[derive(Clone, Copy)]
struct Group {
    is_broken: bool,
    /// By how many levels its lines are indented less than their notes say.
    outdent: u32,
}

struct Renderer<'r> {
    draft: &'r Draft,
    width: usize,
    newline: &'r str,
    out: &'r mut String,
    /// How much of the draft's text has been written.
    written: usize,
    /// A column of the draft, and the column of the current line that it came to stand in.
    anchor: (usize, usize),
}

/// Appends the statement to `out`.
pub(super) fn render(draft: &Draft, width: usize, newline: &str, out: &mut String) {
    let mut renderer = Renderer { draft, width, newline, out, written: 0, anchor: (0, 0) };
    let mut group = Group { is_broken: true, outdent: 0 };
    let mut parents = Vec::with_capacity(16);

    for (index, note) in draft.notes.iter().enumerate() {
        match *note {
            Note::Open { column, reach } => {
                parents.push(group);
                group.is_broken = !fits(column, reach, renderer.room_at(column));
            }
            Note::Close { outdents } => {
                let outdent = u32::from(outdents && group.is_broken);
                group = parents.pop().unwrap_or(group);
                group.outdent += outdent;
            }
            Note::Break { gap, indent, offset, column } => {
                let is_taken = match gap {
                    Gap::Fill => group.is_broken && !renderer.item_fits(index, column),
                    _ => group.is_broken || gap.must_break(),
                };
                if is_taken {
                    renderer.break_line(gap, indent.saturating_sub(group.outdent), offset, column);
                }
            }
            Note::TokenLines { column, width } => renderer.anchor = (column, width),
            Note::CommentLines { ref text, moves } => renderer.comment_lines(text.clone(), moves),
        }
    }
    renderer.write_up_to(draft.text.len());
}

impl Renderer<'_> {
    /// The columns that are left, unless the line is too long already.
    fn room_at(&self, column: usize) -> Option<usize> {
        let (in_draft, in_line) = self.anchor;
        self.width.checked_sub(in_line + (column - in_draft))
    }

    /// Whether the text from this break to the next fits on the line.
    fn item_fits(&self, index: usize, column: usize) -> bool {
        let next_break = self.draft.notes[index + 1..].iter().find_map(|note| match note {
            Note::Break { column, .. } => Some(*column),
            _ => None,
        });
        fits(column, next_break.unwrap_or(self.draft.columns), self.room_at(column))
    }

    fn write_up_to(&mut self, offset: usize) {
        self.out.push_str(&self.draft.text[self.written..offset]);
        self.written = offset;
    }

    fn break_line(&mut self, gap: Gap, indent: u32, offset: usize, column: usize) {
        self.write_up_to(offset);
        self.written += gap.width();

        self.out.push_str(self.newline);
        if gap == Gap::BlankLine {
            self.out.push_str(self.newline);
        }

        (0..indent).for_each(|_| self.out.push_str(INDENT));
        self.anchor = (column + gap.width(), INDENT.len() * indent as usize);
    }

    fn comment_lines(&mut self, comment: Range<usize>, moves: bool) {
        self.write_up_to(comment.start);
        self.written = comment.end;
        let margin = if moves { trivia::last_margin(self.out) } else { "" }.to_owned();

        let mut lines = self.draft.text[comment].split('\n');
        self.out.extend(lines.next());
        for line in lines {
            self.out.push_str(self.newline);
            if !line.is_empty() {
                self.out.extend([&margin, line]);
            }
        }
    }
}
