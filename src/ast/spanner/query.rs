//! GoogleSQL's operands, and hints.

use crate::Span;
use crate::ast::{Expr, Name, OneOrMore, ProjectionItem, Setting, Type};

nodes!(
    /// `@{JOIN_METHOD = HASH_JOIN}`.
    pub struct HintOptions {
        /// What stands between the commas.
        pub settings: OneOrMore<Setting>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `STRUCT(1 AS x, 2)`.
    pub struct Struct {
        /// Its fields, in order.
        pub fields: Vec<ProjectionItem>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `ARRAY<INT64>[1]`, `STRUCT<x INT64>(1)`, `JSON '{}'`.
    pub struct TypedValue {
        /// The type before it.
        pub value_type: Type,
        /// The items, the fields, or the one string.
        pub values: Vec<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `INTERVAL n DAY`.
    pub struct IntervalValue {
        /// How many.
        pub value: Expr,
        /// Of what.
        pub unit: Name,
        /// Its place in the text.
        pub span: Span,
    }

    /// `EXTRACT(YEAR FROM moment AT TIME ZONE 'UTC')`.
    pub struct Extract {
        /// Which part is taken.
        pub part: Name,
        /// The date, time or interval.
        pub value: Expr,
        /// The value after `AT TIME ZONE`.
        pub time_zone: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// Which columns a set operation keeps, if its queries have different ones.
    pub enum ColumnMatching {
        Full = "FULL" | "FULL OUTER" | "OUTER",
        Left = "LEFT" | "LEFT OUTER",
        Inner = "INNER",
    }
}
