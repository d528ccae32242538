//! Refuses the syntax that a version of Cypher lacks. `crate::feature` has the table.

use super::fault::opening;
use super::{Builder, Result};
use crate::engine::{Rule, Tree};
use crate::feature::{Feature, SYNTAX, Syntax};
use crate::{Dialect, ErrorKind, ParseError, Span};

/// For each rule, a bit for each dialect that refuses it.
static REFUSED_BY: [u16; Rule::COUNT] = {
    let mut table = [0; Rule::COUNT];
    let mut index = 0;
    while index < SYNTAX.len() {
        let Syntax { feature, rules, .. } = SYNTAX[index];
        let mut at = 0;
        while at < rules.len() {
            table[rules[at] as usize] |= !feature.dialect_bits();
            at += 1;
        }
        index += 1;
    }
    table
};

impl Builder<'_> {
    #[inline]
    pub(super) fn has(&self, feature: Feature) -> bool {
        self.dialect.has(feature)
    }

    /// A language with one version has whatever its grammar takes.
    #[inline]
    pub(super) fn lacks(&self, feature: Feature) -> bool {
        !self.has(feature) && self.dialect.is_version_of_cypher()
    }

    #[inline]
    pub(super) fn require(&self, feature: Feature, span: Span) -> Result<()> {
        if self.lacks(feature) { Err(self.refusal(feature, span)) } else { Ok(()) }
    }

    /// Refuses the first pair whose rule the dialect lacks.
    pub(super) fn require_features_of(&self, tree: &Tree) -> Result<()> {
        if self.dialect == Dialect::Cypher || !self.dialect.is_version_of_cypher() {
            return Ok(());
        }

        let our_bit = 1 << self.dialect as u8;
        let refusers = tree.flat().fold(0, |bits, (rule, _)| bits | REFUSED_BY[rule as usize]);
        if refusers & our_bit == 0 {
            return Ok(());
        }

        let is_refused = |rule: Rule| REFUSED_BY[rule as usize] & our_bit != 0;
        let Some((rule, span)) = tree.flat().find(|&(rule, _)| is_refused(rule)) else {
            return Ok(());
        };

        let mut uses = SYNTAX.iter().filter(|syntax| syntax.rules.contains(&rule));
        uses.try_for_each(|syntax| self.require(syntax.feature, opening(span, self.text)))
    }

    /// `feature` must be a row of syntax.
    #[cold]
    pub(super) fn refusal(&self, feature: Feature, span: Span) -> ParseError {
        let Syntax { name, help, .. } = SYNTAX[feature as usize];
        let strict = Dialect::all()
            .filter(|other| other.is_version_of_cypher() && *other != Dialect::Cypher);
        let others: Vec<&str> =
            strict.filter(|other| other.has(feature)).map(Dialect::title).collect();
        let ours = self.dialect.title();
        let message = match others.is_empty() {
            true => format!("{name} is not part of {ours}"),
            false => format!("{name} needs {}; it is not part of {ours}", others.join(" or ")),
        };

        let error = ParseError::new(ErrorKind::NotInDialect, span, message);
        if help.is_empty() { error } else { error.with_help(help) }
    }
}
