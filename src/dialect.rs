use std::fmt;
use std::str::FromStr;

include!(concat!(env!("OUT_DIR"), "/word_lists.rs"));

/// A query language, or a version of one. It parses from, and displays as, its lower-case name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "lowercase")
)]
#[non_exhaustive]
pub enum Dialect {
    /// Whatever any Cypher dialect takes, and the forms of older Neo4j versions and Samyama.
    #[default]
    Cypher,
    /// openCypher 2024.3.
    OpenCypher,
    /// Neo4j's Cypher 5.
    Cypher5,
    /// Neo4j's Cypher 25.
    Cypher25,
    /// ISO/IEC 39075.
    Gql,
    /// The GQL-like language of minigdb.
    Minigdb,
    /// The SQL, graph and vector language of Neumann.
    Neumann,
    /// Memgraph's Cypher.
    Memgraph,
    /// FalkorDB's Cypher.
    FalkorDb,
    /// The Cypher of Kuzu and of its successor Ladybug. It also parses from `ladybug`.
    Kuzu,
    /// The graph queries and property graphs of Google's Spanner.
    Spanner,
}

/// Each dialect, the name that it parses from, and what messages call it.
const NAMES: [(Dialect, &str, &str); 11] = [
    (Dialect::Cypher, "cypher", "Cypher"),
    (Dialect::OpenCypher, "opencypher", "openCypher"),
    (Dialect::Cypher5, "cypher5", "Cypher 5"),
    (Dialect::Cypher25, "cypher25", "Cypher 25"),
    (Dialect::Gql, "gql", "GQL"),
    (Dialect::Minigdb, "minigdb", "minigdb"),
    (Dialect::Neumann, "neumann", "Neumann"),
    (Dialect::Memgraph, "memgraph", "Memgraph"),
    (Dialect::FalkorDb, "falkordb", "FalkorDB"),
    (Dialect::Kuzu, "kuzu", "Kuzu"),
    (Dialect::Spanner, "spanner", "Spanner"),
];

impl Dialect {
    pub(crate) const COUNT: usize = NAMES.len();

    /// Every dialect, whether its cargo feature is on or not.
    pub fn all() -> impl Iterator<Item = Dialect> {
        NAMES.iter().map(|&(dialect, ..)| dialect)
    }

    pub(crate) fn title(self) -> &'static str {
        NAMES[self as usize].2
    }

    pub(crate) const fn is_cypher(self) -> bool {
        self.is_version_of_cypher() || matches!(self, Self::Memgraph | Self::FalkorDb | Self::Kuzu)
    }

    /// Whether it is one of those that share one grammar, and are told apart by gates.
    pub(crate) const fn is_version_of_cypher(self) -> bool {
        matches!(self, Self::Cypher | Self::OpenCypher | Self::Cypher5 | Self::Cypher25)
    }

    pub(crate) fn reserves(self, word: &str) -> bool {
        let words = match self {
            Self::Gql => GQL_RESERVED,
            Self::Minigdb => MINIGDB_RESERVED,
            Self::Neumann => NEUMANN_RESERVED,
            _ => self.vendor().map_or(CYPHER_RESERVED, |vendor| vendor.reserved),
        };
        is_listed(word, words)
    }

    /// Whether the word is a keyword that may follow an operand, though it is also a valid name.
    pub(crate) fn may_end_an_operand(self, word: &str) -> bool {
        self.is_cypher() && is_listed(word, CYPHER_FOLLOWER)
    }

    /// The cargo feature that holds this dialect's grammar.
    pub(crate) fn cargo_feature(self) -> &'static str {
        match self {
            Self::Spanner => "gql",
            _ if self.is_cypher() => "cypher",
            _ => NAMES[self as usize].1,
        }
    }
}

fn is_listed(word: &str, words: &[&str]) -> bool {
    word.len() < 32 && words.binary_search(&word.to_ascii_lowercase().as_str()).is_ok()
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[*self as usize].1)
    }
}

impl FromStr for Dialect {
    type Err = UnknownDialect;

    fn from_str(text: &str) -> Result<Self, UnknownDialect> {
        if text.eq_ignore_ascii_case("ladybug") {
            return Ok(Self::Kuzu);
        }

        let found = NAMES.iter().find(|(_, name, _)| name.eq_ignore_ascii_case(text));
        found.map(|&(dialect, ..)| dialect).ok_or_else(|| UnknownDialect(text.to_owned()))
    }
}

/// The error for a name that is no [`Dialect`]'s.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown dialect `{}`; choose from {}", .0, NAMES.map(|(_, name, _)| name).join(", "))]
pub struct UnknownDialect(String);
