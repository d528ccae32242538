//! What a statement touches, and what it may do.

mod access;
mod names;
mod neumann;
mod shell;
mod vendor;

pub use access::Access;
pub(crate) use access::{of as access_of, of_command as access_of_command};
pub(crate) use neumann::access as access_of_neumann;
pub(crate) use shell::access as access_of_client;

use crate::Span;
use crate::ast::{Name, Parameter, QualifiedName, Statement};

/// What a statement names and what it may do. Each list holds every use, in the order of the text.
///
/// ```
/// use graphpeg::{Access, Dialect};
///
/// let statement = graphpeg::parse("MATCH (n:Person) CALL { SET n.seen = $now }", Dialect::Cypher)?;
/// let summary = statement.summary();
/// assert_eq!(summary.labels[0].as_str(), "Person");
/// assert_eq!(summary.access, Access::Write);
/// # Ok::<(), graphpeg::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The most that the statement may do.
    pub access: Access,
    /// The first clause or command that may do that much. `None` for a read.
    pub access_span: Option<Span>,
    /// Node labels. The names in a test such as `x:Name` count as labels, whatever `x` is.
    pub labels: Vec<Name>,
    /// Relationship types.
    pub relationship_types: Vec<Name>,
    /// Whether a label or type is computed, as in `:$(label)`, so that those lists may lack some.
    pub has_dynamic_labels: bool,
    /// Keys that are read from anything, or given to a node or an edge.
    pub property_keys: Vec<Name>,
    /// Each `$name` that is read. GQL's `$$name`, and one that `SESSION SET` defines, are not listed.
    pub parameters: Vec<Parameter>,
    /// Functions.
    pub functions: Vec<QualifiedName>,
    /// Procedures.
    pub procedures: Vec<QualifiedName>,
}

impl Summary {
    /// Whether the statement is known to change nothing.
    pub fn is_read_only(&self) -> bool {
        self.access == Access::Read
    }
}

impl Statement {
    /// What the statement names and what it may do. No procedure is taken to be read-only.
    pub fn summary(&self) -> Summary {
        self.summary_with(&[] as &[&str])
    }

    /// A summary that trusts that these procedures only read. Each is a full name such as
    /// `db.labels`, in its exact case.
    pub fn summary_with(&self, read_only_procedures: &[impl AsRef<str>]) -> Summary {
        let is_read_only = |name: &QualifiedName| {
            let spells = |listed: &str| listed.split('.').eq(name.parts().map(Name::as_str));
            read_only_procedures.iter().any(|listed| spells(listed.as_ref()))
        };
        let (access, access_span) = access::of(self, &is_read_only);
        names::of(self, access, access_span)
    }
}
