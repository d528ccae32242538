//! Writes the tokens in order, each with the comments and the gap before it.

use super::render::{Gap, Op};
use super::spacing::{self, Token};
use super::trivia::{self, Comment};
use crate::Dialect;
use crate::engine::{Pair, Rule, Tree};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    Tidy,
    /// A space between two tokens just where the text had one.
    AsSpaced,
}

pub(super) struct Layout<'t> {
    text: &'t str,
    dialect: Dialect,
    style: Style,
    tokens: Vec<Token<'t>>,
    /// The next token to write.
    next: usize,
    /// Where the last token ended.
    written: usize,
    pub ops: Vec<Op<'t>>,
    /// What the structure asks for before the next token. `None` once it has been written.
    pub gap: Option<Gap>,
    /// The comments on lines of their own before the next token, and the line breaks after them.
    waiting: (Vec<Comment<'t>>, usize),
    must_break: bool,
}

impl<'t> Layout<'t> {
    /// `start` is where the comments before the statement begin.
    pub fn new(text: &'t str, start: usize, dialect: Dialect, style: Style) -> Self {
        let waiting = (Vec::new(), 0);
        Self {
            text,
            dialect,
            style,
            tokens: Vec::new(),
            next: 0,
            written: start,
            ops: Vec::new(),
            gap: None,
            waiting,
            must_break: false,
        }
    }

    pub fn of(mut self, tree: &Tree, needs_semicolon: bool) -> Vec<Op<'t>> {
        self.tokens = spacing::tokens(self.text, tree);
        let lacking = self.tokens.last().filter(|last| needs_semicolon && last.text != ";");
        let added = lacking.map(|last| Token::semicolon(last.span.end));
        self.tokens.extend(added);
        self.read_gap();
        self.ask(Gap::Newline);
        if self.tokens.is_empty() {
            self.write_waiting_comments();
        }
        tree.roots().for_each(|root| self.pair(root));
        if added.is_some() {
            self.token();
        }
        self.ops
    }

    /// The text of a punctuation mark, or nothing for any other pair.
    pub(super) fn mark(&self, pair: Pair) -> &'t str {
        if pair.rule() == Rule::punctuation { &self.text[pair.span().range()] } else { "" }
    }

    pub(super) fn group(&mut self, fill: impl FnOnce(&mut Self)) {
        self.write_gap();
        self.ops.push(Op::Open);
        fill(self);
        self.ops.push(Op::Close);
    }

    pub(super) fn indented(&mut self, indents: bool, fill: impl FnOnce(&mut Self)) {
        self.ops.extend(indents.then_some(Op::Indent));
        fill(self);
        self.ops.extend(indents.then_some(Op::Dedent));
    }

    pub(super) fn ask(&mut self, gap: Gap) {
        self.gap = self.gap.map(|asked| asked.max(gap));
    }

    pub(super) fn token(&mut self) {
        self.write_gap();
        let Some(&token) = self.tokens.get(self.next) else { return };
        self.next += 1;
        self.ops.push(Op::Token(token.cased(self.tokens.get(self.next))));
        self.written = token.span.end as usize;
        // What follows the last token is the next statement's.
        if self.next < self.tokens.len() {
            self.read_gap();
        }
    }

    /// Writes the comments that share a line with the last token, and keeps the others waiting.
    fn read_gap(&mut self) {
        let end =
            self.tokens.get(self.next).map_or(self.text.len(), |next| next.span.start as usize);
        let (mut comments, breaks) = trivia::read(&self.text[self.written..end], self.dialect);
        let trailing = comments
            .iter()
            .take_while(|comment| comment.breaks_before == 0 && self.written > 0)
            .count();
        self.gap = Some(if trailing > 0 { Gap::Space } else { Gap::None });
        for comment in comments.drain(..trailing) {
            self.must_break = comment.runs_to_line_end();
            self.ops.extend([Op::Comment(" "), Op::Comment(comment.text)]);
        }
        self.waiting = (comments, breaks);
    }

    fn write_waiting_comments(&mut self) -> bool {
        let comments = std::mem::take(&mut self.waiting.0);
        for (index, comment) in comments.iter().enumerate() {
            let is_first_in_text = index == 0 && self.written == 0;
            self.ops.push(Op::Gap(match comment.breaks_before {
                _ if is_first_in_text => Gap::None,
                0 => Gap::Space,
                1 => Gap::Newline,
                _ => Gap::BlankLine,
            }));
            self.ops.push(Op::Comment(comment.text));
        }
        !comments.is_empty()
    }

    fn write_gap(&mut self) {
        let Some(asked) = self.gap.take() else { return };
        let (must_break, has_own_lines) =
            (std::mem::take(&mut self.must_break), self.write_waiting_comments());
        let neighbours = self
            .next
            .checked_sub(1)
            .and_then(|last| self.tokens.get(last).zip(self.tokens.get(self.next)));
        let is_spaced = neighbours.is_some_and(|(last, next)| match self.style {
            Style::Tidy => {
                spacing::wants_space(last, next)
                    || self.text[last.span.end as usize..next.span.start as usize].contains("*/")
            }
            Style::AsSpaced => last.span.end < next.span.start,
        });
        let breaks = self.waiting.1;
        let gap = match asked {
            _ if has_own_lines => [Gap::Space, Gap::Newline, Gap::BlankLine][breaks.min(2)],
            _ if self.written == 0 => Gap::None,
            _ if self.style == Style::AsSpaced && !is_spaced && neighbours.is_some() => Gap::None,
            Gap::Newline if breaks > 1 => Gap::BlankLine,
            _ if must_break => Gap::Newline,
            Gap::None | Gap::Space => [Gap::None, Gap::Space][usize::from(is_spaced)],
            Gap::Soft if is_spaced => Gap::Line,
            asked => asked,
        };
        self.ops.push(Op::Gap(gap));
    }
}
