//! Statements, and how queries combine.

use super::neumann::NeumannCommand;
use super::outline::Outline;
use super::same_tree::SameTree;
use super::{
    Amount, Clause, ColumnMatching, Command, Definition, Expr, Hint, MapEntry, Name, OneOrMore,
    Program, QualifiedName, SchemaRef, ShellCommand, Text, TypedText, Yield,
};
use crate::{Dialect, Span};

nodes!(
    /// One statement of a script. `Display` prints it as valid text in its dialect.
    /// For example, `EXPLAIN MATCH (n) RETURN n`.
    pub struct Statement {
        /// The dialect that it was parsed in and is printed in.
        pub dialect: Dialect,
        /// `EXPLAIN`, `PROFILE` and `CYPHER` options.
        pub preamble: Option<Box<Preamble>>,
        /// What the statement is.
        pub kind: StatementKind,
        /// Memgraph's `QUERY MEMORY LIMIT 10 MB`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub memory_limit: Option<Box<Amount>>,
        /// Its place in the text.
        pub span: Span,
        #[cfg_attr(feature = "serde", serde(skip))]
        pub(crate) typed_text: TypedText,
    }

    /// What a [`Statement`] is. For example, `RETURN 1` or `DROP INDEX titles`.
    pub enum StatementKind {
        /// `MATCH (n) RETURN n`
        Query(Query),
        /// `CREATE INDEX ...`, `GRANT ...`: a change to the schema or the server.
        Command(Box<Command>),
        /// `:begin`, `:param x => 1`
        Shell(ShellCommand),
        /// `START TRANSACTION INSERT (n) COMMIT`, `SESSION SET GRAPH g`: anything with GQL's
        /// session or transaction commands.
        Program(Program),
        /// Any statement of Neumann's language. For example, `NODE GET 1`.
        Neumann(Box<NeumannCommand>),
    }

    /// A query, whole or nested in another. For example, `MATCH (n) RETURN n`.
    pub enum Query {
        /// `MATCH (n) RETURN n`
        Linear(LinearQuery),
        /// `RETURN 1 AS a UNION RETURN 2 AS a`
        Composite(Box<CompositeQuery>),
        /// `WHEN a THEN RETURN 1 AS x ELSE RETURN 2 AS x`
        Conditional(Box<ConditionalQuery>),
        /// `RETURN 1 AS a NEXT RETURN a + 1 AS b`
        Chained(Box<ChainedQuery>),
        /// `DEFINE FUNCTION one() = 1 RETURN one()`
        Defined(Box<DefinedQuery>),
    }

    /// Clauses that run one after another: `MATCH (n) SET n.seen = true RETURN n`.
    pub struct LinearQuery {
        /// The clauses, in order.
        pub clauses: OneOrMore<Clause>,
        /// Its place in the text.
        pub span: Span,
    }

    /// Queries joined by set operators, which apply from left to right: `a UNION b UNION c`.
    pub struct CompositeQuery {
        /// The leftmost query.
        pub first: Query,
        /// Each operator with the query on its right.
        pub rest: OneOrMore<SetOperation>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One step of a [`CompositeQuery`]: `UNION ALL RETURN 2 AS a`.
    pub struct SetOperation {
        /// How the results combine.
        pub operator: SetOperator,
        /// Without one, duplicates are removed.
        pub quantifier: Option<SetQuantifier>,
        /// The query on the right.
        pub query: Query,
        /// The words before the operator in Spanner.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub columns: Option<ColumnMatching>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `WHEN a THEN RETURN 1 AS x ELSE RETURN 2 AS x`.
    pub struct ConditionalQuery {
        /// The first whose condition holds is run.
        pub branches: OneOrMore<QueryBranch>,
        /// The query after `ELSE`.
        pub otherwise: Option<Query>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `WHEN a THEN RETURN 1 AS x`.
    pub struct QueryBranch {
        /// The condition after `WHEN`.
        pub condition: Expr,
        /// The query after `THEN`.
        pub query: Query,
        /// Its place in the text.
        pub span: Span,
    }

    /// Queries that each take the result of the one before: `a NEXT b NEXT c`.
    pub struct ChainedQuery {
        /// The first query.
        pub first: Query,
        /// The others, in order.
        pub rest: OneOrMore<NextQuery>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One step of a [`ChainedQuery`]: `NEXT RETURN a`.
    pub struct NextQuery {
        /// The columns to pass on. Without it, all of them.
        pub yields: Option<Yield>,
        /// The query after `NEXT`.
        pub query: Query,
        /// Its place in the text.
        pub span: Span,
    }

    /// A query with definitions in front of it. For example, `VALUE n = 10 RETURN n`.
    pub struct DefinedQuery {
        /// The schema after `AT`, in which names are looked up.
        pub schema: Option<SchemaRef>,
        /// What is defined, in order.
        pub definitions: Vec<Definition>,
        /// The query that may use them.
        pub body: Query,
        /// The name in Spanner's `GRAPH Bank`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub graph: Option<QualifiedName>,
        /// Its place in the text.
        pub span: Span,
    }

    /// What stands before a query: `EXPLAIN CYPHER 25 runtime=parallel`.
    pub struct Preamble {
        /// cypher-shell's `:auto`.
        pub auto_commit: bool,
        /// `EXPLAIN` or `PROFILE`.
        pub mode: Option<ExecutionMode>,
        /// The number after `CYPHER`. `5` and `25` also set the statement's dialect.
        pub version: Option<Text>,
        /// The settings after `CYPHER`.
        pub options: Vec<QueryOption>,
        /// `USING PERIODIC COMMIT`
        pub periodic_commit: Option<PeriodicCommit>,
        /// The values after FalkorDB's `CYPHER`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub parameters: Vec<MapEntry>,
        /// Advice for the whole statement.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub hints: Vec<Hint>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `runtime=parallel`.
    pub struct QueryOption {
        /// The option.
        pub name: Name,
        /// A word or a number.
        pub value: Text,
        /// Its place in the text.
        pub span: Span,
    }

    /// `USING PERIODIC COMMIT 500`, from Neo4j 4.
    pub struct PeriodicCommit {
        /// How many rows go into each transaction.
        pub rows: Option<u64>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// How a [`SetOperation`] combines two results.
    pub enum SetOperator {
        Union = "UNION",
        Except = "EXCEPT",
        Intersect = "INTERSECT",
        Otherwise = "OTHERWISE",
    }

    /// Whether duplicates are kept.
    pub enum SetQuantifier {
        All = "ALL",
        Distinct = "DISTINCT",
    }

    /// What a [`Preamble`] asks for besides, or instead of, the result.
    pub enum ExecutionMode {
        Explain = "EXPLAIN",
        Profile = "PROFILE",
        ExplainLogical = "EXPLAIN LOGICAL",
    }
}

impl Statement {
    /// Whether the two are equal but for their dialect, spans, comments, keyword case, quoting
    /// and redundant parentheses.
    pub fn same_tree(&self, other: &Self) -> bool {
        self.same(other)
    }

    /// The tree as indented text, for people to read. The layout may change between releases.
    pub fn to_tree_string(&self) -> String {
        Outline::of(self).map(|outline| outline.compacted().to_string()).unwrap_or_default()
    }
}
