//! Value types.

use super::*;

nodes!(
    /// `INTEGER NOT NULL`, `LIST<STRING>`, `BOOLEAN | FLOAT`.
    pub struct Type {
        /// Which values it holds.
        pub kind: TypeKind,
        /// `NOT NULL`, `!`
        pub not_null: bool,
        /// Its place in the text.
        pub span: Span,
    }

    /// Which values a [`Type`] holds.
    pub enum TypeKind {
        /// `INTEGER`
        Named(TypeName),
        /// `LIST<STRING>`, `STRING LIST`
        List(Box<ListType>),
        /// `BOOLEAN | FLOAT`, `ANY<BOOLEAN | FLOAT>`
        Union(OneOrMore<Type>),
        /// `VECTOR<FLOAT32>(3)`
        Vector(Box<VectorType>),
    }

    /// `LIST<STRING>`, `STRING ARRAY`.
    pub struct ListType {
        /// The type of the items.
        pub element: Option<Type>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `VECTOR<FLOAT32>(3)`, `VECTOR(3, FLOAT32)`, `VECTOR`.
    pub struct VectorType {
        /// The type of each coordinate.
        pub coordinate_type: Option<Type>,
        /// How many coordinates there are.
        pub dimension: Option<i64>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// A type that has a name. Synonyms give the same variant.
    pub enum TypeName {
        Any = "ANY" | "ANY VALUE",
        Nothing = "NOTHING",
        Null = "NULL",
        Boolean = "BOOLEAN" | "BOOL",
        String = "STRING" | "VARCHAR",
        Uuid = "UUID",
        Integer = "INTEGER" | "INT" | "SIGNED INTEGER",
        Integer8 = "INTEGER8" | "INT8",
        Integer16 = "INTEGER16" | "INT16",
        Integer32 = "INTEGER32" | "INT32",
        Integer64 = "INTEGER64" | "INT64",
        Float = "FLOAT",
        Float32 = "FLOAT32",
        Float64 = "FLOAT64",
        Date = "DATE",
        LocalTime = "LOCAL TIME" | "TIME WITHOUT TIME ZONE" | "TIME WITHOUT TIMEZONE",
        ZonedTime = "ZONED TIME" | "TIME WITH TIME ZONE" | "TIME WITH TIMEZONE",
        LocalDateTime = "LOCAL DATETIME" | "TIMESTAMP WITHOUT TIME ZONE" | "TIMESTAMP WITHOUT TIMEZONE",
        ZonedDateTime = "ZONED DATETIME" | "TIMESTAMP WITH TIME ZONE" | "TIMESTAMP WITH TIMEZONE",
        Duration = "DURATION",
        Point = "POINT",
        Node = "NODE" | "VERTEX" | "ANY NODE" | "ANY VERTEX",
        Edge = "RELATIONSHIP" | "EDGE" | "ANY RELATIONSHIP" | "ANY EDGE",
        Map = "MAP" | "ANY MAP",
        Path = "PATH" | "PATHS",
        PropertyValue = "PROPERTY VALUE" | "ANY PROPERTY VALUE",
    }
}
