//! Tries a repair before a hint offers it.

use std::ops::Range;

use super::site::Site;
use crate::engine::{Engine, Entry, Language};

/// Each trial parses the statement again, so a longer one gets none.
const LONGEST_STATEMENT: usize = 64 * 1024;
/// How many lexemes the grammar must take after a repair. A fault beyond them is another one.
const LEXEMES_TO_PASS: usize = 3;

pub(super) fn is_affordable(site: &Site) -> bool {
    site.rest(site.first()).len() <= LONGEST_STATEMENT
        && site.lexemes.first_deeper_than(site.max_depth).is_none()
}

/// Whether the grammar gets well past the lexemes at these indices, with `replacement` for them.
pub(super) fn mends(site: &Site, replaced: Range<usize>, replacement: &str) -> bool {
    let (all, text) = (&site.lexemes.all, site.lexemes.text);
    let Some(language) = Language::of(site.dialect) else { return false };
    if replaced.end >= all.len() || !is_affordable(site) {
        return false;
    }

    let start_of = |index: usize| all[index].span.start as usize;
    let head = &text[start_of(0)..start_of(replaced.start)];
    let tail_start = match replaced.is_empty() {
        true => start_of(replaced.start),
        false => all[replaced.end - 1].span.end as usize,
    };
    let mended = [head, replacement, &text[tail_start..site.lexemes.end()]].concat();

    // A repair before the fault must carry the grammar past the fault too.
    let beyond = all.get(replaced.end.max(site.index) + LEXEMES_TO_PASS);
    let goal = beyond.map_or(usize::MAX, |lexeme| {
        head.len() + replacement.len() + lexeme.span.start as usize - tail_start
    });
    let engine = Engine { language, max_depth: site.max_depth, reference: None };
    let reach = |entry| engine.stop(&mended, entry).unwrap_or(usize::MAX);
    match reach(Entry::Statement) {
        // What passed before and does not now was given to `parse_expression`.
        at if at < head.len() => reach(Entry::Expression) >= goal,
        at => at >= goal,
    }
}
