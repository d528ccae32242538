//! Planner hints and index searches in `MATCH`.

use super::{
    Expr, HintOptions, IndexChoice, IndexKind, JoinOrder, Name, ObjectName, OneOrMore,
    ParallelExecution,
};
use crate::Span;

nodes!(
    /// Advice for the planner. For example, `USING SCAN n:Person`.
    pub enum Hint {
        /// `USING INDEX n:Person(name)`
        Index(IndexHint),
        /// `USING JOIN ON n`
        Join(JoinHint),
        /// `USING SCAN n:Person`
        Scan(ScanHint),
        /// `USING EXPAND FROM a TO b`
        Expand(ExpandHint),
        /// Memgraph's `USING INDEX :Person(name)`
        IndexChoice(IndexChoice),
        /// Memgraph's `USING HOPS LIMIT 10`
        HopsLimit(Expr),
        /// Memgraph's `USING PARALLEL EXECUTION`
        Parallel(ParallelExecution),
        /// Kuzu's `HINT a JOIN (e JOIN b)`
        JoinOrder(JoinOrder),
        /// Spanner's `@{OPTIMIZER_VERSION = 5}`
        Options(HintOptions),
    }

    /// `USING TEXT INDEX SEEK n:Person(name)`.
    pub struct IndexHint {
        /// The kind of index to use.
        pub index_kind: Option<IndexKind>,
        /// `SEEK`
        pub seek: bool,
        /// The node or edge to look up.
        pub variable: Name,
        /// The index's label or relationship type.
        pub label: Name,
        /// The index's properties.
        pub keys: OneOrMore<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `USING JOIN ON a, b`.
    pub struct JoinHint {
        /// The nodes to join on.
        pub variables: OneOrMore<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `USING SCAN n:Person`.
    pub struct ScanHint {
        /// The node or edge to scan for.
        pub variable: Name,
        /// Its label or relationship type.
        pub label: Name,
        /// Its place in the text.
        pub span: Span,
    }

    /// `USING EXPAND FROM a TO b, INTO VIA r`.
    pub struct ExpandHint {
        /// The expansions, in order.
        pub steps: OneOrMore<ExpandStep>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `INTO FROM a TO b VIA r`. It has both ends, or an edge, or all three.
    pub struct ExpandStep {
        /// `ALL` or `INTO`.
        pub mode: Option<ExpandMode>,
        /// The node to start from.
        pub from: Option<Name>,
        /// The node to arrive at.
        pub to: Option<Name>,
        /// The edge to follow.
        pub via: Option<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `SEARCH m IN (VECTOR INDEX plots FOR $query LIMIT 5) SCORE AS score`.
    pub struct Search {
        /// The node or edge that must be among the results.
        pub variable: Name,
        /// `VECTOR` or `FULLTEXT`.
        pub index_kind: IndexKind,
        /// The index.
        pub index: ObjectName,
        /// What to search for.
        pub query: Expr,
        /// The value after `WITH ANALYZER`.
        pub analyzer: Option<Expr>,
        /// The condition after `WHERE`.
        pub filter: Option<Expr>,
        /// How many results to pass over.
        pub skip: Option<Expr>,
        /// How many results to keep.
        pub limit: Expr,
        /// The variable that holds each result's score.
        pub score: Option<Name>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// Whether an [`ExpandStep`] finds its far node or already knows it.
    pub enum ExpandMode {
        All = "ALL",
        Into = "INTO",
    }
}
