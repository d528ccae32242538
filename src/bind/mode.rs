//! How strictly an ontology is applied.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// What the binder does about a name or a pattern that the ontology does not allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Mode {
    /// Nothing. The default without an ontology.
    Exploratory,
    /// Warns. The default with an ontology.
    Advisory,
    /// Reports an error.
    Strict,
}

/// A text that names no [`Mode`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown mode `{0}`, expected exploratory, advisory or strict")]
pub struct UnknownMode(String);

impl fmt::Display for Mode {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&format!("{self:?}").to_lowercase())
    }
}

impl FromStr for Mode {
    type Err = UnknownMode;

    fn from_str(name: &str) -> Result<Self, UnknownMode> {
        let modes = [Self::Exploratory, Self::Advisory, Self::Strict];
        modes
            .into_iter()
            .find(|mode| mode.to_string().eq_ignore_ascii_case(name))
            .ok_or_else(|| UnknownMode(name.to_owned()))
    }
}
