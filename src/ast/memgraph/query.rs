//! Memgraph's operands and hints.

use crate::Span;
use crate::ast::{Name, SchemaProperty};

nodes!(
    /// `Status::Good`.
    pub struct EnumValue {
        /// The enum.
        pub enum_name: Name,
        /// One of its values.
        pub value: Name,
        /// Its place in the text.
        pub span: Span,
    }

    /// `:Person(name)` after `USING INDEX`.
    pub struct IndexChoice {
        /// The index's label.
        pub label: Name,
        /// Its properties.
        pub properties: Vec<SchemaProperty>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `PARALLEL EXECUTION 4`.
    pub struct ParallelExecution {
        /// Without a number, as many as there are.
        pub threads: Option<u64>,
        /// Its place in the text.
        pub span: Span,
    }
);
