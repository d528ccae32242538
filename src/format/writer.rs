//! Writes the tokens in order, each with the gap before it.

use std::ops::Range;

use super::draft::{Draft, Gap};
use super::spacing;
use super::syntax::Syntax;
use super::token::{Mark, Token};
use super::trivia::Trivia;
use crate::Dialect;
use crate::engine::Rule;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    Tidy,
    /// A space between two tokens just where the text had one.
    AsSpaced,
}

/// One statement with the comments before it, or the comments after the last.
#[derive(Clone, Copy)]
pub(super) struct Piece<'t> {
    /// The whole script.
    pub text: &'t str,
    pub dialect: Dialect,
    pub start: usize,
    pub syntax: &'t Syntax,
}

pub(super) struct Writer<'t> {
    pub piece: Piece<'t>,
    pub style: Style,
    pub draft: &'t mut Draft,
    /// The index of the next token to write.
    pub next: usize,
    /// How many rules are open.
    pub depth: usize,

    /// What the text has before the next token.
    pub trivia: Trivia<'t>,
    /// What the structure asks for there.
    pub asked: Gap,
    pub is_gap_written: bool,
    /// Whether only a comment can put the next token on a new line.
    stays_on_line: bool,
    /// Whether comments have put the next token on a new line.
    pub is_pushed_down: bool,
    is_one_line: bool,

    pub indent: u32,
    /// A comment has broken a line where the structure has no break. What follows is one level
    /// deeper, up to the end of its scope or the next break in it.
    pub hangs: bool,
}

impl<'t> Writer<'t> {
    pub fn new(piece: Piece<'t>, style: Style, draft: &'t mut Draft) -> Self {
        draft.clear();
        let mut writer = Self {
            piece,
            style,
            draft,
            next: 0,
            depth: 0,
            trivia: Trivia::default(),
            asked: Gap::Newline,
            is_gap_written: false,
            stays_on_line: false,
            is_pushed_down: false,
            // A client reads its command to the end of the line.
            is_one_line: piece.syntax.is_shell_command(),
            indent: 0,
            hangs: false,
        };
        writer.trivia.read(piece.text, writer.gap_before(0), piece.dialect);
        writer
    }

    pub fn statement(mut self) {
        let syntax = self.piece.syntax;
        syntax.roots().iter().for_each(|root| self.part(root));

        if syntax.tokens.is_empty() && !self.trivia.comments.is_empty() {
            self.write_gap();
        }
        // It stands for no part of the text, so it is left over.
        if self.next < syntax.tokens.len() {
            self.draft.character(b';');
        }
        self.draft.finish();
    }

    /// Where the blanks and comments before this token stand.
    pub fn gap_before(&self, token: usize) -> Range<usize> {
        let Piece { text, start, syntax, .. } = self.piece;
        let start =
            token.checked_sub(1).map_or(start, |last| syntax.tokens[last].span.end as usize);
        let end = syntax.tokens.get(token).map_or(text.len(), |next| next.span.start as usize);
        start..end.max(start)
    }

    pub fn last_token(&self) -> Option<&'t Token> {
        self.piece.syntax.tokens.get(self.next.wrapping_sub(1))
    }

    pub fn next_token(&self) -> Option<&'t Token> {
        self.piece.syntax.tokens.get(self.next)
    }

    pub fn is_at_start_of_text(&self) -> bool {
        self.next == 0 && self.piece.start == 0
    }

    /// Asks for at least this gap before the next token, unless that gap is written already.
    #[inline]
    pub fn ask(&mut self, gap: Gap) {
        if gap > self.asked && !self.is_gap_written && !self.stays_on_line {
            self.asked = gap;
            self.hangs &= !gap.may_break();
        }
    }

    /// Keeps a hanging indent that starts inside from going on after it.
    #[inline]
    pub fn scope(&mut self, fill: impl FnOnce(&mut Self)) {
        let outer = (self.indent, self.hangs);
        self.indent += u32::from(std::mem::take(&mut self.hangs));
        fill(self);
        (self.indent, self.hangs) = outer;
    }

    /// Either all the optional breaks that `fill` itself asks for are taken, or none.
    #[inline]
    pub fn group(&mut self, fill: impl FnOnce(&mut Self)) {
        self.write_gap();
        self.group_with_gap(fill);
    }

    /// A group that also owns the gap before its first token.
    #[inline]
    pub fn group_with_gap(&mut self, fill: impl FnOnce(&mut Self)) {
        let group = self.draft.open();
        self.scope(fill);
        self.draft.close(group, false);
    }

    #[inline]
    pub fn indented(&mut self, indents: bool, fill: impl FnOnce(&mut Self)) {
        let levels = u32::from(indents && !self.is_one_line);
        self.indent += levels;
        fill(self);
        self.indent -= levels;
    }

    pub fn token(&mut self) {
        self.write_gap();
        let Some(token) = self.next_token() else { return };
        self.next += 1;

        let (range, next) = (token.span.range(), self.next_token());
        if range.len() == 1 && token.first_byte.is_ascii_graphic() && !token.rule.is_keyword() {
            self.draft.character(token.first_byte);
        } else if spacing::is_upper_case(token, next) {
            self.draft.keyword(&self.piece.text[range]);
        } else {
            self.draft.token(&self.piece.text[range]);
        }

        // What follows the last token is the next statement's.
        if let Some(next) = next {
            let gap = token.span.end as usize..next.span.start.max(token.span.end) as usize;
            self.start_gap(token, gap);
        }
    }

    #[inline]
    fn start_gap(&mut self, last: &Token, gap: Range<usize>) {
        self.trivia.read(self.piece.text, gap, self.piece.dialect);
        (self.asked, self.is_gap_written) = (Gap::None, false);

        // A comma that starts a line must not be all of it.
        let follows_lone_comma =
            std::mem::take(&mut self.is_pushed_down) && last.mark == Mark::Comma;
        if follows_lone_comma && let Some(first) = self.trivia.comments.first_mut() {
            first.breaks_before = 0;
        }

        // Browser knows `:auto` only with a space after it.
        let follows_auto = last.rule == Rule::auto_commit && !self.trivia.forces_break();
        self.stays_on_line = self.is_one_line || follows_lone_comma || follows_auto;
    }

    #[inline]
    pub fn write_gap(&mut self) {
        if !self.is_gap_written {
            self.write_pending_gap();
        }
    }

    fn write_pending_gap(&mut self) {
        self.is_gap_written = true;
        if self.hangs
            && self.next_token().is_some_and(|next| next.ends_block() || next.is_separator())
        {
            self.hangs = false;
        }

        let gap = match self.trivia.comments.is_empty() {
            true => self.settle_gap(false),
            false => self.write_comments(),
        };
        self.draft.gap(gap, self.indent + u32::from(self.hangs));
    }

    /// The gap that was asked for, with the space that its two tokens want.
    #[inline(always)]
    pub fn settle_gap(&self, needs_space: bool) -> Gap {
        let Some((last, next)) = self.last_token().zip(self.next_token()) else {
            return if self.is_at_start_of_text() { Gap::None } else { self.line_break() };
        };

        let is_spaced = match self.style {
            Style::Tidy => {
                needs_space || self.asked > Gap::Soft || spacing::wants_space(last, next)
            }
            Style::AsSpaced => last.span.end < next.span.start,
        };
        match self.asked {
            Gap::Soft if !is_spaced && self.style == Style::Tidy => Gap::Soft,
            _ if !is_spaced => Gap::None,
            Gap::None | Gap::Space => Gap::Space,
            Gap::Soft => Gap::Line,
            Gap::Newline => self.line_break(),
            asked => asked,
        }
    }

    /// A forced break, which keeps one of the blank lines that the text has there.
    pub fn line_break(&self) -> Gap {
        if self.trivia.breaks > 1 { Gap::BlankLine } else { Gap::Newline }
    }
}
