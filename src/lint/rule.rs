//! What a rule is, and sets of them.

use std::fmt;
use std::str::FromStr;

use super::context::Context;
use super::rules::RULES;
use crate::words::nearest;
use crate::{Diagnostic, Severity, Span};

pub(super) struct Rule {
    pub code: &'static str,
    pub group: Group,
    pub check: fn(&Context<'_>) -> Vec<Diagnostic>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Group {
    /// On by default.
    Suspicious,
    /// On by default, in Cypher 5 and 25. An upgrade runs them too.
    Deprecated,
    /// Off by default.
    Taste,
    /// Only an upgrade runs them.
    Removed,
}

impl Rule {
    pub fn finding(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        let severity =
            if self.group == Group::Removed { Severity::Error } else { Severity::Warning };
        Diagnostic::new(severity, self.code, span, message)
    }
}

/// Some of the lint rules. The default set holds those that are on unless you say otherwise.
///
/// It parses from codes and groups, in any case, with commas between them. The groups are `all`,
/// `default`, `deprecated` and `none`.
///
/// ```
/// use graphpeg::lint::RuleSet;
///
/// let rules: RuleSet = "NullComparison, UnusedVariable".parse()?;
/// assert_eq!(rules.codes().collect::<Vec<_>>(), ["NullComparison", "UnusedVariable"]);
/// # Ok::<(), graphpeg::lint::UnknownRule>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RuleSet(u128);

impl RuleSet {
    /// Every rule. A later release may have more.
    pub const ALL: Self = Self((1 << RULES.len()) - 1);
    /// No rule.
    pub const NONE: Self = Self(0);

    /// The [`Diagnostic::code`] of each.
    pub fn codes(self) -> impl Iterator<Item = &'static str> {
        self.rules_among(Self::NONE).map(|(rule, _)| rule.code)
    }

    /// Each rule, and whether the other set has it too.
    pub(super) fn rules_among(self, other: Self) -> impl Iterator<Item = (&'static Rule, bool)> {
        let has = |set: Self, index: usize| set.0 >> index & 1 == 1;
        let own = RULES.iter().enumerate().filter(move |&(index, _)| has(self, index));
        own.map(move |(index, rule)| (rule, has(other, index)))
    }

    pub(super) fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    fn of(is_member: impl Fn(&Rule) -> bool) -> Self {
        let members = RULES.iter().enumerate().filter(|(_, rule)| is_member(rule));
        Self(members.map(|(index, _)| 1 << index).sum())
    }

    fn named(name: &str) -> Result<Self, UnknownRule> {
        match name.to_ascii_lowercase().as_str() {
            "all" => Ok(Self::ALL),
            "none" => Ok(Self::NONE),
            "default" => Ok(Self::default()),
            "deprecated" => Ok(Self::of(|rule| rule.group == Group::Deprecated)),
            _ => match Self::of(|rule| rule.code.eq_ignore_ascii_case(name)) {
                Self::NONE => Err(UnknownRule(name.to_owned())),
                rule => Ok(rule),
            },
        }
    }
}

impl Default for RuleSet {
    fn default() -> Self {
        Self::of(|rule| rule.group != Group::Taste)
    }
}

/// The rules that are in any of the sets.
impl FromIterator<Self> for RuleSet {
    fn from_iter<I: IntoIterator<Item = Self>>(sets: I) -> Self {
        sets.into_iter().fold(Self::NONE, Self::with)
    }
}

impl FromStr for RuleSet {
    type Err = UnknownRule;

    fn from_str(names: &str) -> Result<Self, UnknownRule> {
        names.split(',').map(|name| Self::named(name.trim())).collect()
    }
}

impl fmt::Debug for RuleSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_set().entries(self.codes()).finish()
    }
}

/// The error for a name that is neither a rule's code nor a group's.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no lint rule `{}`; {}", .0.escape_debug(), advice(.0))]
pub struct UnknownRule(String);

fn advice(name: &str) -> String {
    match nearest(name, RuleSet::ALL.codes()) {
        Some(near) => format!("did you mean `{near}`?"),
        None => {
            let codes: Vec<&str> =
                RuleSet::ALL.codes().filter(|code| !code.starts_with("Deprecated")).collect();
            format!("choose from all, default, none, deprecated, {}", codes.join(", "))
        }
    }
}
