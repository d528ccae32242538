//! Checks that a statement means the same after layout.
//!
//! A tree is built from rules and the text of their tokens alone. So it is enough that the new text
//! parses to the same rules, nested alike, over the same tokens. No second tree is needed.

use super::syntax::{Part, Syntax, descend};
use crate::Parser;
use crate::engine::{Entry, Pair, Rule};

/// `syntax` was read from `text`.
pub(super) fn is_kept(parser: &Parser, text: &str, syntax: &Syntax, laid_out: &str) -> bool {
    // Blanks and indentation do not count against the limit that the text has passed.
    let parser = parser.clone().max_statement_bytes(usize::MAX);
    let Ok(again) = parser.pairs(laid_out, 0, Entry::Statement) else { return false };

    // The layout ends with the last token, and the parser must have read as far.
    let end = if syntax.tokens.is_empty() { 0 } else { laid_out.len() };
    let comparison = Comparison { text, syntax, laid_out };
    again.end == end && comparison.are_alike(syntax.roots(), again.tree.roots(), 0)
}

struct Comparison<'c> {
    text: &'c str,
    syntax: &'c Syntax,
    laid_out: &'c str,
}

impl Comparison<'_> {
    /// Punctuation makes parts, but no pairs.
    fn are_alike<'p>(
        &self,
        parts: &[Part],
        mut pairs: impl Iterator<Item = Pair<'p>>,
        depth: usize,
    ) -> bool {
        let mut parts = parts.iter().filter(|part| part.rule != Rule::punctuation);
        parts.all(|part| pairs.next().is_some_and(|pair| self.is_alike(part, pair, depth)))
            && pairs.next().is_none()
    }

    #[inline(always)]
    fn is_alike(&self, part: &Part, pair: Pair, depth: usize) -> bool {
        if part.rule != pair.rule() {
            return false;
        }
        if !part.is_one_token() {
            let parts = self.syntax.parts_of(part);
            return descend(depth + 1, || self.are_alike(parts, pair.children(), depth + 1));
        }

        // The pair is the token itself, or holds it.
        let token = &self.syntax.tokens[part.token as usize];
        let holds_it = || match pair.children().next() {
            Some(inner) => inner.rule() == token.rule && inner.span() == pair.span(),
            None => token.rule == Rule::punctuation,
        };

        let before = &self.text.as_bytes()[token.span.range()];
        let after = &self.laid_out.as_bytes()[pair.span().range()];

        (token.rule == part.rule || holds_it()) && before.eq_ignore_ascii_case(after)
    }
}
