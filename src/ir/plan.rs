//! The envelope of a plan, and its JSON.

use serde::{Deserialize, Serialize};

use super::Op;
use crate::bind::{Column, KeyId, LabelId, Mode, Symbol, TypeId};
use crate::{Dialect, JsonError, json};

pub(super) const VERSION: &str = "1.1.0";
const MAJOR_VERSION: u64 = 1;
const MINOR_VERSION: u64 = 1;

/// What one query does, as a pipeline of operators over rows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct GraphPlan {
    /// The version of this format, such as `1.0.0`.
    pub ir_version: String,
    /// The language of the query.
    pub dialect: Dialect,
    /// The version of the ontology, if there was one.
    pub ontology_version: Option<String>,
    /// How strictly names were checked.
    pub ontology_mode: Mode,
    /// What an engine needs beyond the basics, in alphabetical order.
    pub feature_flags: Vec<String>,
    /// The name of each variable, by its id. Those that the plan adds have none.
    #[serde(with = "crate::stack")]
    pub variables: Vec<Option<String>>,
    /// The labels that are used, and their sublabels. This list and the two like it are in the
    /// order of first use, so search them by `id`.
    pub labels: Vec<Symbol<LabelId>>,
    /// How those labels are related.
    pub label_parents: Vec<LabelParent>,
    /// The relationship types that are used, and their inverses.
    pub relationship_types: Vec<Symbol<TypeId>>,
    /// The property keys that are used.
    pub property_keys: Vec<Symbol<KeyId>>,
    /// The first gets one empty row, and each other the rows of the one before.
    #[serde(with = "crate::stack")]
    pub ops: Vec<Op>,
    /// The result. A query that returns nothing has none.
    pub columns: Vec<Column>,
}

/// A node that has `label` counts as having `parent` too.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct LabelParent {
    /// The narrower label.
    pub label: LabelId,
    /// The wider label.
    pub parent: LabelId,
}

impl GraphPlan {
    /// The plan as JSON, which later releases can read.
    pub fn to_json(&self) -> String {
        json::write(self)
    }

    /// Reads and validates what [`to_json`](Self::to_json) wrote.
    ///
    /// # Errors
    /// If the text is not a valid plan, or needs a later release.
    // Inlined for the same reason as `ast::from_json`.
    #[cfg_attr(not(feature = "__internals"), inline)]
    pub fn from_json(text: &str) -> Result<Self, JsonError> {
        #[derive(Deserialize)]
        struct Header {
            ir_version: String,
        }
        let found = json::read::<Header>(text)?.ir_version;
        match found.split('.').next().and_then(|major| major.parse::<u64>().ok()) {
            Some(MAJOR_VERSION) => {}
            Some(major) if major > MAJOR_VERSION => {
                return Err(JsonError::NewerVersion {
                    found,
                    supported: format!("{MAJOR_VERSION}.x"),
                });
            }
            _ => return Err(JsonError::invalid(format!("`{found}` is no version of the IR"))),
        }
        let minor = found.split('.').nth(1).and_then(|minor| minor.parse::<u64>().ok());
        let plan: Self = json::read(text).map_err(|error| match minor > Some(MINOR_VERSION) {
            true => JsonError::NewerVersion { found, supported: VERSION.to_owned() },
            false => error,
        })?;
        plan.validate().map_err(|error| JsonError::invalid(error.to_string()))?;
        Ok(plan)
    }
}
