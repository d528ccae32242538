//! What `WITH`, `RETURN` and `SELECT` are made of.

use super::{Clause, Expr, GraphRef, HintOptions, Name, SetQuantifier};
use crate::Span;

nodes!(
    /// The body of `WITH` and `RETURN`: `DISTINCT *, a AS b ORDER BY b LIMIT 1`.
    pub struct Projection {
        /// `DISTINCT` or `ALL`.
        pub quantifier: Option<SetQuantifier>,
        /// `*`: every variable in scope.
        pub star: bool,
        /// The columns. Empty only if there is a `*`.
        pub items: Vec<ProjectionItem>,
        /// Explicit grouping keys.
        pub group_by: Option<Box<GroupBy>>,
        /// `ORDER BY`, `SKIP` and `LIMIT`.
        pub paging: Option<Box<Paging>>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One column: `n.name AS name`.
    pub struct ProjectionItem {
        /// The column's value.
        pub value: Expr,
        /// The name after `AS`.
        pub alias: Option<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `GROUP BY a, b`, `GROUP BY ()`, `GROUP BY ALL`.
    pub struct GroupBy {
        /// `ALL`: every column that is no aggregate.
        pub all: bool,
        /// The keys. With none, and without `ALL`, all rows are one group.
        pub keys: Vec<Expr>,
        /// Spanner's hint after `GROUP`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub hint: Option<Box<HintOptions>>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `ORDER BY n.age SKIP 10 LIMIT 5`. At least one part is there.
    pub struct Paging {
        /// The sort keys, most significant first.
        pub order_by: Vec<SortItem>,
        /// The value after `SKIP` or `OFFSET`.
        pub skip: Option<Expr>,
        /// The value after `LIMIT`.
        pub limit: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One sort key: `n.age DESC`.
    pub struct SortItem {
        /// What to sort by.
        pub key: Expr,
        /// Without one, the order is ascending.
        pub direction: Option<SortDirection>,
        /// Where nulls go.
        pub nulls: Option<NullOrder>,
        /// The value after Spanner's `COLLATE`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub collation: Option<Box<Expr>>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `SELECT n.kind, count(*) FROM books MATCH (n) GROUP BY n HAVING count(*) > 1`.
    pub struct Select {
        /// What is returned. The grouping and the paging are not here but below.
        pub columns: Projection,
        /// Where the rows come from.
        pub from: Vec<SelectSource>,
        /// The condition after `WHERE`.
        pub filter: Option<Expr>,
        /// The grouping keys.
        pub group_by: Option<Box<GroupBy>>,
        /// The condition after `HAVING`.
        pub having: Option<Expr>,
        /// `ORDER BY`, `OFFSET` and `LIMIT`.
        pub paging: Option<Box<Paging>>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `books MATCH (n)`, `books { MATCH (n) RETURN n }`.
    pub struct SelectSource {
        /// The graph to read.
        pub graph: Option<GraphRef>,
        /// A [`Match`](super::Match), an [`OptionalBlock`](super::OptionalBlock) or a [`Block`](super::Block).
        pub clause: Clause,
        /// The name after Spanner's `GRAPH_TABLE(...)`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub alias: Option<Name>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// The order of a [`SortItem`].
    pub enum SortDirection {
        Ascending = "ASC" | "ASCENDING",
        Descending = "DESC" | "DESCENDING",
    }

    /// Where a [`SortItem`] puts nulls.
    pub enum NullOrder {
        First = "FIRST",
        Last = "LAST",
    }
}
