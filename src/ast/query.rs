//! Statements, and how queries combine.

use super::*;

nodes!(
    /// One statement of a script. `Display` prints it as valid text in its dialect.
    pub struct Statement {
        /// The dialect that it was parsed in and is printed in.
        pub dialect: Dialect,
        /// What the statement is.
        pub kind: StatementKind,
        /// Its place in the text.
        pub span: Span,
    }

    /// What a [`Statement`] is.
    pub enum StatementKind {
        /// `MATCH (n) RETURN n`
        Query(Query),
    }

    /// A query, whole or nested in another.
    pub enum Query {
        /// `MATCH (n) RETURN n`
        Linear(LinearQuery),
        /// `RETURN 1 AS a UNION RETURN 2 AS a`
        Composite(Box<CompositeQuery>),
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
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// How a [`SetOperation`] combines two results.
    pub enum SetOperator {
        Union = "UNION",
    }

    /// Whether duplicates are kept.
    pub enum SetQuantifier {
        All = "ALL",
        Distinct = "DISTINCT",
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
        self.outlined().map(|outline| outline.compacted().to_string()).unwrap_or_default()
    }
}
