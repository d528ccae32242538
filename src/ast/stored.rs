//! Statements as JSON that later releases can read. `docs/json.md` says what the shape promises.

use serde::{Deserialize, Serialize};

use super::Statement;
use crate::{JsonError, json};

const FORMAT: &str = "graphpeg-ast";
const VERSION: u64 = 1;

/// What every version has.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Envelope<S> {
    format: String,
    version: u64,
    statements: S,
}

/// The statements in an envelope that names the format and its version.
///
/// ```
/// let statements = graphpeg::parse_all("RETURN 1; RETURN 2", graphpeg::Dialect::Cypher)?;
/// let json = graphpeg::ast::to_json(&statements);
/// assert_eq!(graphpeg::ast::from_json(&json)?, statements);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn to_json(statements: &[Statement]) -> String {
    json::write(&Envelope { format: FORMAT.to_owned(), version: VERSION, statements })
}

/// Reads what [`to_json`] or `graphpeg parse --format json` wrote, in this release or an earlier one.
///
/// # Errors
/// If the text is of another shape, or of a later version.
// Inlined, it is compiled only for programs that call it, and it is a large part of the crate.
#[cfg_attr(not(feature = "__internals"), inline)]
pub fn from_json(text: &str) -> Result<Vec<Statement>, JsonError> {
    let Header { format, version } = json::read(text)?;
    if format != FORMAT {
        return Err(JsonError::invalid(format!("the format is `{format}`, not `{FORMAT}`")));
    }
    if version > VERSION {
        return Err(JsonError::NewerVersion {
            found: version.to_string(),
            supported: VERSION.to_string(),
        });
    }
    json::read::<Envelope<Vec<Statement>>>(text).map(|envelope| envelope.statements)
}
