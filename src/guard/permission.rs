//! What a guard can be told to pass.

use std::fmt;
use std::str::FromStr;

/// Something that changes no data, but is more than a plain read of the current graph. It parses
/// from, and displays as, a name such as `load-csv`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Permission {
    /// `LOAD CSV` or another `LOAD`, which makes the server read a file or fetch a URL.
    LoadCsv,
    /// `SHOW`, and Neumann's reports on its indexes, chain and cluster.
    Show,
    /// `USE`, and every other way to name a graph, a schema or a stored table.
    Use,
    /// GQL's `SESSION` commands, and the options and hints that do more than choose a plan.
    Session,
    /// `START TRANSACTION`, `COMMIT`, `ROLLBACK`, `IN TRANSACTIONS` and `USING PERIODIC COMMIT`.
    Transaction,
    /// A client's commands that only read, such as `:use` and `:param`. Never `:source` or `:connect`.
    Shell,
    /// Reading Neumann's vault of secrets.
    Vault,
    /// Reading Neumann's caches and blobs.
    Stores,
}

const NAMES: [(Permission, &str); 8] = [
    (Permission::LoadCsv, "load-csv"),
    (Permission::Show, "show"),
    (Permission::Use, "use"),
    (Permission::Session, "session"),
    (Permission::Transaction, "transaction"),
    (Permission::Shell, "shell"),
    (Permission::Vault, "vault"),
    (Permission::Stores, "stores"),
];

impl Permission {
    /// What is refused without it, and what the query's writer can do about that.
    pub(super) fn message_and_help(self) -> (&'static str, &'static str) {
        const FROM_THE_GRAPH: &str = "answer from the graph's own data";
        const QUERY_ALONE: &str = "leave it out, and send the query alone";

        match self {
            Self::LoadCsv => ("LOAD CSV is not allowed: it reads a file or a URL", FROM_THE_GRAPH),
            Self::Show => ("listing what the server holds is not allowed", FROM_THE_GRAPH),
            Self::Use => ("only the current graph may be read", "leave out the name of the graph"),
            Self::Session => ("changing the session's settings is not allowed", QUERY_ALONE),
            Self::Transaction => ("controlling transactions is not allowed", QUERY_ALONE),
            Self::Shell => ("commands for cypher-shell are not allowed", QUERY_ALONE),
            Self::Vault => ("reading the vault is not allowed", FROM_THE_GRAPH),
            Self::Stores => ("reading caches and blobs is not allowed", FROM_THE_GRAPH),
        }
    }
}

impl fmt::Display for Permission {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(NAMES[*self as usize].1)
    }
}

impl FromStr for Permission {
    type Err = UnknownPermission;

    fn from_str(text: &str) -> Result<Self, UnknownPermission> {
        let found = NAMES.iter().find(|(_, name)| name.eq_ignore_ascii_case(text));
        found.map(|&(permission, _)| permission).ok_or_else(|| UnknownPermission(text.to_owned()))
    }
}

/// The error for a name that is no [`Permission`]'s.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown permission `{}`; choose from {}", .0, NAMES.map(|(_, name)| name).join(", "))]
pub struct UnknownPermission(String);
