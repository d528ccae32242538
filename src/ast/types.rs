//! Value types.

use super::neumann::SqlType;
use super::{DurationQualifier, FieldType, GraphType, GraphTypeElement, MapType, Name, OneOrMore};
use crate::Span;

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

    /// Which values a [`Type`] holds. For example, `LIST<STRING>`.
    pub enum TypeKind {
        /// `INTEGER`
        Named(TypeName),
        /// `LIST<STRING>`, `STRING LIST`
        List(Box<ListType>),
        /// `BOOLEAN | FLOAT`, `ANY<BOOLEAN | FLOAT>`
        Union(OneOrMore<Type>),
        /// `VECTOR<FLOAT32>(3)`
        Vector(Box<VectorType>),
        /// `STRING(1, 80)`, `DECIMAL(9, 2)`
        Sized(Box<SizedType>),
        /// `DURATION(DAY TO SECOND)`
        Duration(DurationQualifier),
        /// `RECORD {name STRING}`, or `ANY RECORD` without fields.
        Record(Option<Vec<FieldType>>),
        /// `BINDING TABLE {name STRING}`
        Table(Vec<FieldType>),
        /// `GRAPH { (:Book) }`, or `ANY GRAPH` without a type.
        Graph(Option<GraphType>),
        /// `NODE (:Book)`: a node or an edge of one type.
        Element(Box<GraphTypeElement>),
        /// `VARCHAR(80)` in Neumann.
        Sql(Box<SqlType>),
        /// Any other name, in Neumann and the vendors' dialects. For example, `money`.
        Custom(Name),
        /// `MAP(STRING, INT64)` in Kuzu.
        Map(Box<MapType>),
        /// `UNION(price DOUBLE, note STRING)` in Kuzu: one of these fields.
        Variant(OneOrMore<FieldType>),
        /// `STRUCT<INT64, STRING>` in Spanner: fields without names.
        Tuple(OneOrMore<Type>),
    }

    /// `LIST<STRING>`, `STRING ARRAY`.
    pub struct ListType {
        /// The type of the items.
        pub element: Option<Type>,
        /// The number in `[10]`. In Kuzu it is the exact length.
        pub max_length: Option<u64>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `VECTOR<FLOAT32>(3)`, `VECTOR(3, FLOAT32)`, `VECTOR`.
    pub struct VectorType {
        /// The type of each coordinate.
        pub coordinate_type: Option<Type>,
        /// How many coordinates there are. Neo4j parses a negative one, and refuses it later.
        pub dimension: Option<i64>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `STRING(1, 80)`, `DECIMAL(9, 2)`, `INT(32)`.
    pub struct SizedType {
        /// The type without its sizes.
        pub name: TypeName,
        /// The lengths, or the precision and the scale.
        pub sizes: OneOrMore<u64>,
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
        Char = "CHAR",
        Bytes = "BYTES" | "VARBINARY",
        Binary = "BINARY",
        Uuid = "UUID",
        Integer = "INTEGER" | "INT" | "SIGNED INTEGER",
        Integer8 = "INTEGER8" | "INT8" | "SIGNED INTEGER8",
        Integer16 = "INTEGER16" | "INT16" | "SIGNED INTEGER16",
        Integer32 = "INTEGER32" | "INT32" | "SIGNED INTEGER32",
        Integer64 = "INTEGER64" | "INT64" | "SIGNED INTEGER64",
        Integer128 = "INTEGER128" | "INT128" | "SIGNED INTEGER128",
        Integer256 = "INTEGER256" | "INT256" | "SIGNED INTEGER256",
        SmallInteger = "SMALLINT" | "SMALL INTEGER" | "SIGNED SMALL INTEGER",
        BigInteger = "BIGINT" | "BIG INTEGER" | "SIGNED BIG INTEGER",
        Unsigned = "UINT" | "UNSIGNED INTEGER",
        Unsigned8 = "UINT8" | "UNSIGNED INTEGER8",
        Unsigned16 = "UINT16" | "UNSIGNED INTEGER16",
        Unsigned32 = "UINT32" | "UNSIGNED INTEGER32",
        Unsigned64 = "UINT64" | "UNSIGNED INTEGER64",
        Unsigned128 = "UINT128" | "UNSIGNED INTEGER128",
        Unsigned256 = "UINT256" | "UNSIGNED INTEGER256",
        SmallUnsigned = "USMALLINT" | "UNSIGNED SMALL INTEGER",
        BigUnsigned = "UBIGINT" | "UNSIGNED BIG INTEGER",
        Decimal = "DECIMAL" | "DEC",
        Float = "FLOAT",
        Float16 = "FLOAT16",
        Float32 = "FLOAT32",
        Float64 = "FLOAT64",
        Float128 = "FLOAT128",
        Float256 = "FLOAT256",
        Real = "REAL",
        Double = "DOUBLE" | "DOUBLE PRECISION",
        Date = "DATE",
        LocalTime = "LOCAL TIME" | "TIME WITHOUT TIME ZONE" | "TIME WITHOUT TIMEZONE",
        ZonedTime = "ZONED TIME" | "TIME WITH TIME ZONE" | "TIME WITH TIMEZONE",
        LocalDateTime = "LOCAL DATETIME" | "TIMESTAMP"
            | "TIMESTAMP WITHOUT TIME ZONE" | "TIMESTAMP WITHOUT TIMEZONE",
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
