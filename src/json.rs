//! JSON with a version in its envelope, and with room for the tallest tree.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// More than any tree within the default limits needs.
const MAX_NESTING: usize = 12_000;

/// Why stored JSON could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum JsonError {
    /// A later release of graphpeg wrote it, in a format that this one does not know.
    #[error(
        "this was written in version {found} of the format, and this graphpeg reads up to {supported}: upgrade graphpeg"
    )]
    #[non_exhaustive]
    NewerVersion {
        /// The version in the text.
        found: String,
        /// The newest version that can be read.
        supported: String,
    },
    /// It is not JSON, or not of the right shape.
    #[error("{message}")]
    #[non_exhaustive]
    Invalid {
        /// What is wrong, and where.
        message: String,
    },
}

impl JsonError {
    pub(crate) fn invalid(message: String) -> Self {
        Self::Invalid { message }
    }
}

pub(crate) fn write(value: &impl Serialize) -> String {
    // Writing to memory fails only for a map whose keys are not strings, and our types have none.
    serde_json::to_string(value).unwrap_or_default()
}

pub(crate) fn read<T: DeserializeOwned>(text: &str) -> Result<T, JsonError> {
    let text = text.trim_start_matches('\u{FEFF}');
    if nesting(text) > MAX_NESTING {
        return Err(JsonError::invalid(format!("nested deeper than {MAX_NESTING} levels")));
    }
    let mut deserializer = serde_json::Deserializer::from_str(text);
    deserializer.disable_recursion_limit();
    let value = Deserialize::deserialize(&mut deserializer)
        .and_then(|value| deserializer.end().map(|()| value));
    value.map_err(|error| JsonError::invalid(error.to_string()))
}

fn nesting(json: &str) -> usize {
    let (mut depth, mut deepest, mut is_in_string) = (0usize, 0, false);
    let mut bytes = json.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => is_in_string = !is_in_string,
            b'\\' => drop(bytes.next()),
            b'[' | b'{' if !is_in_string => depth += 1,
            b']' | b'}' if !is_in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(depth);
    }
    deepest
}
