//! Chooses which of the possible line breaks to take.
//!
//! The layout is a flat list rather than a tree of documents, so that neither a long run nor a
//! token that holds line breaks of its own needs any special care.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

const INDENT: &str = "  ";

/// What stands between two tokens, from weakest to strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Space,
    /// Nothing, or a line break if its group does not fit.
    Soft,
    /// A space, or a line break if its group does not fit.
    Line,
    Newline,
    BlankLine,
}

pub(super) enum Op<'t> {
    Token(Cow<'t, str>),
    /// It takes no part in deciding what fits.
    Comment(&'t str),
    Gap(Gap),
    /// Starts a group: either all of its own optional breaks are taken, or none.
    Open,
    Close,
    Indent,
    Dedent,
}

pub(super) fn render(ops: &[Op], width: usize, newline: &str) -> String {
    let needs = room_needed(ops);
    let mut out = String::new();
    let (mut column, mut indent) = (0, 0);
    let mut is_broken = vec![true];
    for (op, needed) in ops.iter().zip(needs) {
        match op {
            Op::Token(text) => {
                out.push_str(text);
                column = text
                    .rsplit_once(['\n', '\r'])
                    .map_or(column + text.width(), |(_, last)| last.width());
            }
            // A CR inside a line comment is no line break.
            Op::Comment(text) if !text.starts_with("/*") => out.push_str(text),
            Op::Comment(text) => {
                out.push_str(&text.replace("\r\n", "\n").replace('\r', "\n").replace('\n', newline))
            }
            Op::Gap(gap)
                if *gap >= Gap::Newline
                    || (*gap >= Gap::Soft && is_broken.last() == Some(&true)) =>
            {
                out.push_str(&newline.repeat(if *gap == Gap::BlankLine { 2 } else { 1 }));
                out.push_str(&INDENT.repeat(indent));
                column = INDENT.len() * indent;
            }
            Op::Gap(Gap::Space | Gap::Line) => {
                out.push(' ');
                column += 1;
            }
            Op::Gap(_) => {}
            Op::Open => is_broken.push(column.saturating_add(needed) > width),
            Op::Close => drop(is_broken.pop()),
            Op::Indent => indent += 1,
            Op::Dedent => indent -= 1,
        }
    }
    out
}

/// For each `Open`: the columns that its group takes on one line, with what follows up to the
/// next possible break. A group that holds a forced break fits nowhere.
fn room_needed(ops: &[Op]) -> Vec<usize> {
    let mut needs = vec![0; ops.len()];
    // Going backwards: the columns and forced breaks so far, and the columns at the last break.
    let (mut columns, mut forced, mut at_break) = (0, 0, 0);
    let mut closes = Vec::new();
    for (op, needed) in ops.iter().zip(&mut needs).rev() {
        match op {
            Op::Token(text) => columns += text.width(),
            Op::Gap(gap) => {
                columns += usize::from(matches!(gap, Gap::Space | Gap::Line));
                forced += usize::from(*gap >= Gap::Newline);
                at_break = if *gap >= Gap::Soft { columns } else { at_break };
            }
            Op::Close => closes.push((at_break, forced)),
            Op::Open => {
                let (end, forced_after) = closes.pop().unwrap_or_default();
                *needed = if forced > forced_after { usize::MAX } else { columns - end };
            }
            Op::Comment(_) | Op::Indent | Op::Dedent => {}
        }
    }
    needs
}
