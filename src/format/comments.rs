//! Places the comments between two tokens.
//!
//! A comment never passes a token. One that follows code on its line still does, and one that
//! starts a line still does, at the indent of the code that it stands among.

use super::draft::{Draft, Gap};
use super::spacing;
use super::token::Mark;
use super::trivia::{Comment, Trivia};
use super::writer::{Style, Writer};

impl Writer<'_> {
    /// Returns the gap that is still to be written after them.
    #[inline(never)]
    pub(super) fn write_comments(&mut self) -> Gap {
        let ends_block = self.next_token().is_some_and(|next| next.ends_block());
        let is_closing = ends_block || self.next_token().is_some_and(|next| next.is_separator());
        let starts_item = self.asked.may_break()
            && self.last_token().is_some_and(|last| last.mark.opens() || last.mark == Mark::Comma);

        if starts_item && !is_closing && !self.trivia.has_break() {
            return self.write_before_item();
        }

        let has_own_lines = self.trivia.has_own_lines() || self.is_at_start_of_text();
        let ends_line = self.trivia.comments.last().is_some_and(Comment::runs_to_line_end)
            || (self.trivia.breaks > 0 && (has_own_lines || starts_item))
            || (has_own_lines && ends_block && self.asked.may_break());

        self.is_pushed_down = has_own_lines || ends_line;
        self.hangs |= self.is_pushed_down && !self.asked.may_break() && !is_closing;
        self.write_in_place(self.indent + u32::from(self.hangs || ends_block));

        match self.next_token() {
            None => Gap::None,
            Some(_) if ends_line && (has_own_lines || self.asked.must_break()) => self.line_break(),
            Some(_) if ends_line => Gap::Newline,
            Some(_) if has_own_lines => {
                self.draft.comment(" ");
                Gap::None
            }
            Some(_) => self.settle_gap(!is_closing),
        }
    }

    /// In `a, /* why */ b` the comment is about `b`, and goes to the next line with it.
    fn write_before_item(&mut self) -> Gap {
        self.draft.gap(self.settle_gap(false), self.indent);
        for comment in &self.trivia.comments {
            write(comment, self.draft);
            self.draft.comment(" ");
        }
        Gap::None
    }

    /// `indent` is for those that start a line.
    fn write_in_place(&mut self, indent: u32) {
        let needs_no_gap = self.is_at_start_of_text() || self.first_comment_touches();

        for (index, comment) in self.trivia.comments.iter().enumerate() {
            match comment.breaks_before {
                _ if index == 0 && needs_no_gap => {}
                0 => self.draft.comment(" "),
                1 => self.draft.gap(Gap::Newline, indent),
                _ => self.draft.gap(Gap::BlankLine, indent),
            }
            write(comment, self.draft);
        }
    }

    /// Whether nothing stands between the last token and the first comment, as in `f(/* none */)`.
    fn first_comment_touches(&self) -> bool {
        let (Some(last), Some(comment)) = (self.last_token(), self.trivia.comments.first()) else {
            return false;
        };

        match self.style {
            Style::AsSpaced => comment.start() == last.span.end as usize,
            Style::Tidy if comment.breaks_before > 0 || comment.runs_to_line_end() => false,
            Style::Tidy => spacing::is_tight_bracket(last),
        }
    }

    /// Whether the next token ends its line in the text, and a comment holds it there. That is so
    /// for the operator in `a AND // why`.
    pub(super) fn is_held_at_line_end(&self) -> bool {
        let mut after = Trivia::default();
        after.read(self.piece.text, self.gap_before(self.next + 1), self.piece.dialect);
        after.forces_break() && !self.trivia.has_break()
    }
}

fn write(comment: &Comment, draft: &mut Draft) {
    if !comment.has_several_lines() {
        return draft.comment(comment.text);
    }

    let margin = comment.margin();
    let lines = comment.lines().enumerate().map(|(index, line)| match margin {
        Some(margin) if index > 0 => line.get(margin..).unwrap_or_default(),
        _ => line,
    });
    draft.comment_lines(lines, margin.is_some());
}
