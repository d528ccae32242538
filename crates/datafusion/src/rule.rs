//! The rewrites that make queries faster. None changes a result.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// A rewrite that [`Engine::without`](crate::Engine::without) can switch off. What each does to a
/// plan may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// Joins a pattern in the order that its estimates say is cheapest.
    JoinOrder,
    /// Leaves out the tables that the labels and types around a node rule out.
    TablePruning,
    /// Leaves out the scan of a node whose labels a table of relationships implies.
    ImpliedScans,
    /// Leaves out the checks that two relationships differ where they cannot be the same.
    ImpliedUniqueness,
    /// Joins the properties that no condition reads last.
    LateProperties,
    /// Counts rows before a join, where only their number matters later.
    EarlyAggregation,
    /// Plans a nested pattern by itself, and not for each row.
    Decorrelation,
    /// Runs a join or follows a path through an index.
    IndexJoins,
    /// Closes a cycle by intersecting adjacency lists.
    Intersection,
    /// Searches breadth first where only the distinct ends of paths, or their least length, matter.
    BreadthFirst,
}

impl Rule {
    /// Every rule.
    pub const ALL: &[Self] = &[
        Self::JoinOrder,
        Self::TablePruning,
        Self::ImpliedScans,
        Self::ImpliedUniqueness,
        Self::LateProperties,
        Self::EarlyAggregation,
        Self::Decorrelation,
        Self::IndexJoins,
        Self::Intersection,
        Self::BreadthFirst,
    ];
}

/// Its name in lower case with hyphens, such as `join-order`.
impl fmt::Display for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, letter) in format!("{self:?}").char_indices() {
            let hyphen = if position > 0 && letter.is_uppercase() { "-" } else { "" };
            write!(formatter, "{hyphen}{}", letter.to_ascii_lowercase())?;
        }
        Ok(())
    }
}

impl FromStr for Rule {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|rule| rule.to_string() == name).ok_or_else(|| {
            let names = Vec::from_iter(Self::ALL.iter().map(Self::to_string));
            Error::bad_argument(format!("the rules are {}", names.join(", ")))
        })
    }
}

/// Those that are on, which at first is all.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rules {
    off: u32,
}

impl Rules {
    pub fn has(self, rule: Rule) -> bool {
        self.off & (1 << rule as u32) == 0
    }

    pub fn without(self, rule: Rule) -> Self {
        Self { off: self.off | (1 << rule as u32) }
    }
}
