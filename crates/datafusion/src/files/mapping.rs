//! The YAML that says which files make a graph.

use std::path::Path;

use encoding_rs::Encoding;
use serde::Deserialize;
use serde_saphyr::options;

use super::csv::Stated;
use super::fault;
use crate::Result;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Mapping {
    #[serde(default)]
    pub nodes: Vec<NodeEntry>,
    #[serde(default)]
    pub relationships: Vec<RelationshipEntry>,
    #[serde(rename = "version")]
    _version: u64,
}

#[derive(Deserialize)]
struct Versioned {
    version: u64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct NodeEntry {
    #[serde(default)]
    pub labels: Several,
    pub file: Several,
    pub key: Option<String>,
    pub separator: Option<String>,
    pub encoding: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct RelationshipEntry {
    #[serde(rename = "type")]
    pub type_name: Option<String>,
    pub file: Several,
    pub from: Option<EndEntry>,
    pub to: Option<EndEntry>,
    pub separator: Option<String>,
    pub encoding: Option<String>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a text or a list of texts (a number needs quotes)")]
pub(super) enum Several {
    One(String),
    Many(Vec<String>),
}

#[derive(Deserialize)]
#[serde(
    untagged,
    deny_unknown_fields,
    expecting = "expected a column, or a map with `label` and `column`"
)]
pub(super) enum EndEntry {
    /// A column, or else a label.
    Name(String),
    Both {
        #[serde(alias = "node")]
        label: Option<String>,
        #[serde(alias = "key")]
        column: Option<String>,
    },
}

impl Default for Several {
    fn default() -> Self {
        Self::Many(Vec::new())
    }
}

impl Several {
    pub fn all(&self) -> &[String] {
        match self {
            Self::One(one) => std::slice::from_ref(one),
            Self::Many(many) => many,
        }
    }
}

impl Mapping {
    pub fn read(path: &Path) -> Result<Self> {
        let name = path.to_string_lossy();
        let invalid = |problem: String| fault("InvalidMapping", &name, 0, problem);
        let bytes = std::fs::read(path)
            .map_err(|error| fault("MissingFile", &name, 0, format!("cannot read it: {error}")))?;
        let (text, encoding, has_strays) = encoding_rs::UTF_8.decode(&bytes);
        if has_strays {
            return Err(invalid(format!("it is not valid {}", encoding.name())));
        }

        // The version first, since a later one may have other keys.
        if let Ok(Versioned { version: version @ (0 | 2..) }) = serde_saphyr::from_str(&text) {
            return Err(invalid(format!("its version is {version}, and only 1 is known")));
        }

        // Or else the label `N` and the column `y` would be booleans.
        let options = options! { strict_booleans: true };
        serde_saphyr::from_str_with_options(&text, options).map_err(|error| {
            let line = error.location().map_or(0, |place| place.line());
            let problem = error.without_snippet().to_string();
            let problem = problem.rsplit_once(" at line ").map_or(&*problem, |(what, _)| what);
            fault("InvalidMapping", &name, line, problem)
        })
    }
}

pub(super) fn stated(separator: Option<&str>, encoding: Option<&str>) -> Result<Stated, String> {
    let separator = separator.map(|text| match text.as_bytes() {
        &[byte] if !b"\"\r\n".contains(&byte) => Ok(byte),
        br"\t" => Ok(b'\t'),
        _ => Err(format!("a separator is one ASCII character, and {text:?} cannot be it")),
    });
    let encoding = encoding.map(|name| {
        Encoding::for_label(name.as_bytes()).ok_or_else(|| format!("there is no encoding {name:?}"))
    });
    Ok(Stated { separator: separator.transpose()?, encoding: encoding.transpose()? })
}
