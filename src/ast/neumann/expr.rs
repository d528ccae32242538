//! The expressions and types that only Neumann has.

use super::SqlSelect;
use crate::Span;
use crate::ast::{Expr, Name};

nodes!(
    /// `(1, 2)` or `()`
    pub struct Tuple {
        /// The items. As an expression it never has just one.
        pub items: Vec<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `t.*`
    pub struct AllColumns {
        /// The table.
        pub table: Name,
        /// Its place in the text.
        pub span: Span,
    }

    /// `EXISTS (SELECT ...)`
    pub struct ExistsSelect {
        /// The query.
        pub select: SqlSelect,
        /// Its place in the text.
        pub span: Span,
    }

    /// The bounds in `BETWEEN 1 AND 10`.
    pub struct Between {
        /// The least value.
        pub low: Expr,
        /// The greatest value.
        pub high: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `VARCHAR(80)`
    pub struct SqlType {
        /// The type.
        pub name: SqlTypeName,
        /// Its length, or its precision and scale.
        pub sizes: Vec<u64>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// A built-in type of SQL.
    pub enum SqlTypeName {
        Int = "INT",
        Integer = "INTEGER",
        Bigint = "BIGINT",
        Smallint = "SMALLINT",
        Float = "FLOAT",
        Double = "DOUBLE",
        Real = "REAL",
        Decimal = "DECIMAL",
        Numeric = "NUMERIC",
        Varchar = "VARCHAR",
        Char = "CHAR",
        Text = "TEXT",
        Boolean = "BOOLEAN",
        Date = "DATE",
        Time = "TIME",
        Timestamp = "TIMESTAMP",
        Blob = "BLOB",
    }
}
