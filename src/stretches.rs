//! Cuts a parsed statement into code, quoted text and comments.

use crate::engine::{Rule, Tree};
use crate::feature::Feature;
use crate::words::LINE_BREAKS;
use crate::{Dialect, Span};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum StretchKind {
    Code,
    /// A string or a quoted name, with its quotes.
    Quoted,
    /// The text between the quotes and braces of an interpolated string.
    Interpolated,
    /// Without its line break.
    LineComment,
    BlockComment,
}

#[derive(Clone, Copy)]
pub(crate) struct Stretch {
    pub kind: StretchKind,
    pub span: Span,
}

/// The stretches that cover `extent`, which is the text that `tree` was parsed from.
pub(crate) fn cut(text: &str, tree: &Tree, extent: Span, dialect: Dialect) -> Vec<Stretch> {
    let mut stretches = Vec::new();
    let mut at = extent.start;

    for quoted in quoted_tokens(text, tree) {
        cut_comments(text, Span::new(at, quoted.span.start), dialect, &mut stretches);
        stretches.push(quoted);
        at = quoted.span.end;
    }

    cut_comments(text, Span::new(at, extent.end), dialect, &mut stretches);
    stretches
}

/// Goes by a token's first character, so that a new rule for quoted text needs no entry here.
fn quoted_tokens(text: &str, tree: &Tree) -> impl Iterator<Item = Stretch> {
    let mut pairs = tree.flat().peekable();
    let tokens = std::iter::from_fn(move || {
        let (rule, span) = pairs.next()?;
        let has_parts = pairs.peek().is_some_and(|(_, next)| next.start < span.end);
        Some((!has_parts).then_some((rule, span)))
    });

    tokens.flatten().filter_map(|(rule, span)| {
        let kind = match rule {
            Rule::single_quoted_text | Rule::double_quoted_text => StretchKind::Interpolated,
            Rule::prefixed_string => StretchKind::Quoted,
            _ if text[span.range()].starts_with(['\'', '"', '`', '@']) => StretchKind::Quoted,
            _ => return None,
        };
        Some(Stretch { kind, span })
    })
}

/// `between` holds no quoted text.
fn cut_comments(text: &str, between: Span, dialect: Dialect, stretches: &mut Vec<Stretch>) {
    let end = between.end as usize;
    let mut code_start = between.start as usize;
    let mut at = code_start;

    while let Some(found) = text[at..end].find(['/', '-', '#']) {
        at += found;
        let Some((kind, length)) = comment(&text[at..end], dialect) else {
            at += 1;
            continue;
        };

        stretches.push(Stretch { kind: StretchKind::Code, span: Span::of(code_start..at) });
        stretches.push(Stretch { kind, span: Span::of(at..at + length) });
        at += length;
        code_start = at;
    }

    stretches.push(Stretch { kind: StretchKind::Code, span: Span::of(code_start..end) });
}

/// The kind and length of the comment that `rest` starts with.
pub(crate) fn comment(rest: &str, dialect: Dialect) -> Option<(StretchKind, usize)> {
    if rest.starts_with("/*") {
        return Some((StretchKind::BlockComment, block_length(rest, dialect)));
    }

    let openings =
        [("//", Feature::SlashComment), ("--", Feature::DashComment), ("#", Feature::HashComment)];
    if !openings.iter().any(|&(opening, feature)| rest.starts_with(opening) && dialect.has(feature))
    {
        return None;
    }

    let line_end = match dialect.has(Feature::CommentPastCr) {
        true => rest.find('\n'),
        false => rest.find(LINE_BREAKS),
    };
    Some((StretchKind::LineComment, line_end.unwrap_or(rest.len())))
}

fn block_length(comment: &str, dialect: Dialect) -> usize {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 && at < comment.len() {
        match comment.as_bytes()[at..].first_chunk() {
            Some(b"*/") => (at, depth) = (at + 2, depth - 1),
            Some(b"/*") if dialect.has(Feature::NestedComment) => (at, depth) = (at + 2, depth + 1),
            Some(b"**") if dialect.has(Feature::PairedStars) => at += 2,
            _ => at += 1,
        }
    }
    at
}
