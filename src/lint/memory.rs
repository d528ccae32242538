//! Spares an editor the work of checking the statements that an edit has left alone.

use std::collections::HashMap;

use super::Linter;
use super::pieces::Pieces;
use super::rewriting::{Reviewer, moved};
use crate::{Diagnostic, Dialect};

/// What was found in each sound statement, with spans from its start.
type Findings = HashMap<(Dialect, String), Vec<Diagnostic>>;

/// It holds for one ontology and one choice of rules.
#[derive(Default)]
pub struct Memory {
    recent: Findings,
    older: Findings,
}

impl Memory {
    /// Forgets the statements that have not been seen since the last call.
    pub fn age(&mut self) {
        self.older = std::mem::take(&mut self.recent);
    }

    /// The same as [`Linter::check`].
    pub fn check(&mut self, linter: &Linter, script: &str) -> Vec<Diagnostic> {
        let mut found = Vec::new();

        for piece in Pieces::new(&linter.parser, script) {
            if piece.statement.is_none() {
                found.extend(linter.review(script, piece).diagnostics);
                continue;
            }

            let (start, key) =
                (piece.span.start, (linter.parser.dialect, script[piece.span.range()].to_owned()));
            let own = self.recent.entry(key).or_insert_with_key(|key| {
                self.older.remove(key).unwrap_or_else(|| {
                    let fresh = linter.review(script, piece).diagnostics.into_iter();
                    fresh.map(|diagnostic| moved(diagnostic, start.wrapping_neg())).collect()
                })
            });
            found.extend(own.iter().map(|diagnostic| moved(diagnostic.clone(), start)));
        }
        found
    }
}
