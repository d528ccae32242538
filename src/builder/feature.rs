//! Which dialects have which syntax. Versions of a language share a grammar, so that the builder
//! can say where a construct belongs, which a grammar cannot.

use super::{Builder, Result};
use crate::Dialect::{self, *};
use crate::engine::{Rule, Tree};
use crate::{ErrorKind, ParseError, Span};

struct Entry {
    name: &'static str,
    /// The strict dialects that have it. [`Dialect::Cypher`] has all that its grammar takes.
    dialects: &'static [Dialect],
    /// A pair of one of these rules is a use of the feature. The builder asks about the others.
    rules: &'static [Rule],
    /// What to write instead.
    help: &'static str,
}

macro_rules! features {
    ($($feature:ident $name:literal in $dialects:tt $(by [$($rule:ident),*])? $(else $help:literal)?;)*) => {
        #[derive(Clone, Copy)]
        pub(super) enum Feature { $($feature),* }

        const FEATURES: &[(Feature, Entry)] = &[$((Feature::$feature, Entry {
            name: $name,
            dialects: &$dialects,
            rules: &[$($(Rule::$rule),*)?],
            help: concat!($($help)?),
        })),*];
    };
}

features! {
    DoubledQuote "a doubled quote in a string" in [OpenCypher, Gql] else "put a backslash before the quote";
    LongUnicodeEscape "`\\U`" in [OpenCypher, Gql];
    UnknownEscape "a backslash that escapes nothing" in [Cypher5, Cypher25] else "write `\\\\` for a backslash";
    DollarInName "`$` inside a name" in [Cypher5] else "put the name in backticks";
    UpperCaseHex "`0X`" in [OpenCypher] else "write `0x`";
    LeadingZero "a leading zero" in [OpenCypher] else "leave it out, or write `0o` for octal";
    RepeatedSign "a sign before a sign" in [] else "put the inner one in parentheses";
}

/// For each rule, a bit for each dialect that refuses it.
static REFUSED_BY: [u8; Rule::COUNT] = {
    let mut table = [0; Rule::COUNT];
    let mut index = 0;
    while index < FEATURES.len() {
        let entry = &FEATURES[index].1;
        let mut at = 0;
        while at < entry.rules.len() {
            table[entry.rules[at] as usize] |= !entry.dialect_bits();
            at += 1;
        }
        index += 1;
    }
    table
};

impl Entry {
    const fn dialect_bits(&self) -> u8 {
        let mut bits = 1 << Cypher as u8;
        let mut index = 0;
        while index < self.dialects.len() {
            bits |= 1 << self.dialects[index] as u8;
            index += 1;
        }
        bits
    }
}

impl Builder<'_> {
    #[inline]
    pub(super) fn has(&self, feature: Feature) -> bool {
        FEATURES[feature as usize].1.dialect_bits() >> self.dialect as u8 & 1 == 1
    }

    #[inline]
    pub(super) fn require(&self, feature: Feature, span: Span) -> Result<()> {
        if self.has(feature) { Ok(()) } else { Err(self.refusal(feature, span)) }
    }

    /// Refuses the first pair whose rule the dialect lacks.
    pub(super) fn require_features_of(&self, tree: &Tree) -> Result<()> {
        if self.dialect == Cypher {
            return Ok(());
        }
        let is_refused = |rule: Rule| REFUSED_BY[rule as usize] >> self.dialect as u8 & 1 == 1;
        let Some((rule, span)) = tree.flat().find(|&(rule, _)| is_refused(rule)) else {
            return Ok(());
        };
        let mut uses = FEATURES.iter().filter(|(_, entry)| entry.rules.contains(&rule));
        uses.try_for_each(|&(feature, _)| self.require(feature, super::opening(span, self.text)))
    }

    #[cold]
    pub(super) fn refusal(&self, feature: Feature, span: Span) -> ParseError {
        let Entry { name, dialects, help, .. } = FEATURES[feature as usize].1;
        let kin = Dialect::all().filter(|other| other.is_cypher() == self.dialect.is_cypher());
        let others: Vec<&str> =
            kin.filter(|other| dialects.contains(other)).map(Dialect::title).collect();
        let ours = self.dialect.title();
        let message = match others.is_empty() {
            true => format!("{name} is not part of {ours}"),
            false => format!("{name} needs {}; it is not part of {ours}", others.join(" or ")),
        };
        let error = ParseError::new(ErrorKind::NotInDialect, span, message);
        if help.is_empty() { error } else { error.with_help(help) }
    }
}
