//! Calls of procedures and subqueries.

use super::{Amount, Expr, MapEntry, Name, OneOrMore, Paging, QualifiedName, Query, SchemaRef};
use crate::Span;

nodes!(
    /// `CALL db.labels() YIELD label`.
    pub struct ProcedureCall {
        /// `OPTIONAL`
        pub optional: bool,
        /// The catalog path before the name.
        pub schema: Option<SchemaRef>,
        /// Whether the name is that of a `$$` parameter, which holds the real one.
        pub substituted: bool,
        /// The procedure.
        pub name: QualifiedName,
        /// `None` if there are no parentheses: the arguments are then taken from parameters.
        pub arguments: Option<Vec<Expr>>,
        /// minigdb's `damping: 0.85`.
        pub named_arguments: Vec<MapEntry>,
        /// The columns to keep.
        pub yields: Option<Yield>,
        /// Spanner's `PER ()`: one call for all rows.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub per_table: bool,
        /// Memgraph's `PROCEDURE MEMORY LIMIT 100 KB`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub memory_limit: Option<Box<Amount>>,
        /// Kuzu's `WHERE` before `YIELD`, or without one.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub filter: Option<Box<Expr>>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `YIELD label AS l WHERE l <> 'A'`, `YIELD *`.
    pub struct Yield {
        /// `*`: every column.
        pub star: bool,
        /// The columns. Empty only if there is a `*`.
        pub items: Vec<YieldItem>,
        /// `ORDER BY`, `SKIP` and `LIMIT`, after `SHOW` and `TERMINATE`.
        pub paging: Option<Box<Paging>>,
        /// The condition after `WHERE`.
        pub filter: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One column of a [`Yield`]: `label AS l`.
    pub struct YieldItem {
        /// The column's own name.
        pub column: Name,
        /// The name after `AS`.
        pub alias: Option<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `OPTIONAL CALL (n) { ... } IN TRANSACTIONS`.
    pub struct CallSubquery {
        /// `OPTIONAL`
        pub optional: bool,
        /// The variables that it can see.
        pub scope: Option<SubqueryScope>,
        /// The query in the braces.
        pub body: Query,
        /// How it is split into transactions.
        pub transactions: Option<InTransactions>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `(a, b)`, `(*)`, `()`.
    pub struct SubqueryScope {
        /// `*`: every variable in scope.
        pub star: bool,
        /// The variables.
        pub variables: Vec<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `IN 4 CONCURRENT TRANSACTIONS OF 100 ROWS ON ERROR CONTINUE`.
    pub struct InTransactions {
        /// `CONCURRENT`
        pub concurrent: bool,
        /// How many run at once.
        pub concurrency: Option<Expr>,
        /// The rest, as written.
        pub options: Vec<TransactionOption>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One option of [`InTransactions`]. For example, `OF 100 ROWS`.
    pub enum TransactionOption {
        /// `OF 100 ROWS`
        BatchSize(Expr),
        /// `ON ERROR CONTINUE`
        OnError(OnError),
        /// `REPORT STATUS AS status`
        ReportStatus(Name),
        /// `DISJOINT BY (row.id)`
        DisjointBy(OneOrMore<Expr>),
        /// `DISJOINT BY AUTO`
        DisjointByAuto,
        /// `DISJOINT BY NONE`
        DisjointByNone,
    }

    /// `ON ERROR BREAK`, `ON ERROR RETRY FOR 3 SECONDS THEN FAIL`.
    pub struct OnError {
        /// `RETRY`
        pub retry: bool,
        /// For how long to retry.
        pub retry_seconds: Option<Expr>,
        /// What happens at once, or when retrying has failed.
        pub action: Option<ErrorAction>,
        /// Its place in the text.
        pub span: Span,
    }
);

impl YieldItem {
    /// The variable that the column becomes.
    pub fn name(&self) -> &Name {
        self.alias.as_ref().unwrap_or(&self.column)
    }
}

words! {
    /// What follows a failed transaction.
    pub enum ErrorAction {
        Continue = "CONTINUE",
        Break = "BREAK",
        Fail = "FAIL",
    }
}
