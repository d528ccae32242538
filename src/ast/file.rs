//! Reading rows from files.

use crate::Span;
use crate::ast::{Expr, FieldType, Literal, Name, OneOrMore, Query, Setting};

nodes!(
    /// `LOAD PARQUET FROM 'people.parquet' AS row`, `LOAD FROM 'people.csv' (header = true)`.
    pub struct LoadFile {
        /// Without one, the source decides.
        pub format: Option<FileFormat>,
        /// The columns after `WITH HEADERS`.
        pub columns: Vec<FieldType>,
        /// Where the rows come from.
        pub source: FileSource,
        /// The value after `WITH CONFIG`.
        pub config: Option<Expr>,
        /// The options in parentheses.
        pub settings: Vec<Setting>,
        /// The variable that holds each row. Without one, each column is a variable.
        pub variable: Option<Name>,
        /// The condition after `WHERE`.
        pub filter: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// Where rows come from. For example, `'people.csv'`.
    pub enum FileSource {
        /// A path, a list of them, a parameter, a call, or the name of a table that the client provides.
        Value(Expr),
        /// `GLOB('*.csv')`
        Glob(Literal),
        /// `(MATCH (n) RETURN n.id)`
        Query(Query),
        /// `('a.npy', 'b.npy') BY COLUMN`
        Columns(OneOrMore<Literal>),
    }
);

words! {
    /// The format that a [`LoadFile`] names.
    pub enum FileFormat {
        Parquet = "PARQUET",
        Jsonl = "JSONL",
    }
}
