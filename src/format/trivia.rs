//! The comments and line breaks between two tokens.

use crate::words::LINE_BREAKS;
use crate::{Dialect, stretches};

pub(super) struct Comment<'t> {
    pub text: &'t str,
    /// The line breaks between it and what comes before.
    pub breaks_before: usize,
}

impl Comment<'_> {
    pub fn runs_to_line_end(&self) -> bool {
        !self.text.starts_with("/*")
    }
}

/// The comments in a gap, and the line breaks after the last.
pub(super) fn read(mut gap: &str, dialect: Dialect) -> (Vec<Comment<'_>>, usize) {
    let mut comments = Vec::new();
    loop {
        // The grammar has seen to it that whatever starts no comment is blank.
        let (blank, rest) = gap.split_at(gap.find(['/', '-']).unwrap_or(gap.len()));
        let breaks_before = blank.matches(LINE_BREAKS).count() - blank.matches("\r\n").count();
        let Some((_, length)) = stretches::comment(rest, dialect) else {
            return (comments, breaks_before);
        };
        comments.push(Comment { text: rest[..length].trim_end(), breaks_before });
        gap = &rest[length..];
    }
}

/// The first line break in a gap.
pub(super) fn line_end(gap: &str) -> Option<&'static str> {
    let rest = &gap[gap.find(LINE_BREAKS)?..];
    ["\r\n", "\r", "\n"].into_iter().find(|line_end| rest.starts_with(line_end))
}
