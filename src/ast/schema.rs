//! Indexes and constraints.

use super::{Expr, FunctionCall, Name, ObjectName, OneOrMore, Setting, Type};
use crate::Span;

nodes!(
    /// `CREATE TEXT INDEX names IF NOT EXISTS FOR (n:Person) ON (n.name)`, or the older `CREATE
    /// INDEX ON :Person(name)`.
    pub struct CreateIndex {
        /// `OR REPLACE`
        pub or_replace: bool,
        /// Without one, the database's default kind.
        pub index_kind: Option<IndexKind>,
        /// Without one, the database makes one up.
        pub name: Option<ObjectName>,
        /// `IF NOT EXISTS`
        pub if_not_exists: bool,
        /// The nodes or edges that are indexed.
        pub target: SchemaTarget,
        /// The indexed properties. A lookup index has none.
        pub properties: Vec<SchemaProperty>,
        /// What a lookup index holds: `labels(n)` or `type(r)`.
        pub lookup: Option<Box<FunctionCall>>,
        /// The properties after `WITH` that a vector search can filter on.
        pub filter_properties: Vec<SchemaProperty>,
        /// The map or parameter after `OPTIONS`.
        pub options: Option<Expr>,
        /// What follows `OPTIONS` in Kuzu.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub settings: Vec<Setting>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `DROP INDEX ON :Person(name)`.
    pub struct DropIndexOn {
        /// The label.
        pub target: SchemaTarget,
        /// The indexed properties.
        pub properties: OneOrMore<SchemaProperty>,
        /// Without one, the database's default kind.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub index_kind: Option<IndexKind>,
        /// The value after Memgraph's `WITH CONFIG`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub options: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `(n:Person)`, `()-[r:KNOWS|LIKES]-()`. An arrow here means nothing and is not kept.
    pub struct SchemaTarget {
        /// Nodes or edges.
        pub element: ElementKind,
        /// Absent in the older form `:Person(name)`.
        pub variable: Option<Name>,
        /// The labels or relationship types. Any one of them is enough.
        pub labels: Vec<Name>,
        /// Whether `=>` marks the label as that of a type in a graph type.
        pub identifying: bool,
        /// Memgraph's `:A&B`: all the labels are needed.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub all_labels: bool,
        /// Its place in the text.
        pub span: Span,
    }

    /// `n.name`, or just `name` where the target has no variable.
    pub struct SchemaProperty {
        /// The name before the dot.
        pub variable: Option<Name>,
        /// The property.
        pub key: Name,
        /// In Memgraph, the keys of maps inside the property: `address.town`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub nested_keys: Vec<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CREATE CONSTRAINT ids FOR (n:Person) REQUIRE n.id IS UNIQUE`. The older `ON ... ASSERT`
    /// gives the same node.
    pub struct CreateConstraint {
        /// `OR REPLACE`
        pub or_replace: bool,
        /// Without one, the database makes one up.
        pub name: Option<ObjectName>,
        /// `IF NOT EXISTS`
        pub if_not_exists: bool,
        /// The nodes or edges that are constrained.
        pub target: SchemaTarget,
        /// What must hold for them.
        pub requirement: Requirement,
        /// Its place in the text.
        pub span: Span,
    }

    /// `DROP CONSTRAINT ON (n:Person) ASSERT n.id IS UNIQUE`.
    pub struct DropConstraintOn {
        /// The nodes or edges that are constrained.
        pub target: SchemaTarget,
        /// What had to hold for them.
        pub requirement: Requirement,
        /// Its place in the text.
        pub span: Span,
    }

    /// `REQUIRE (n.first, n.last) IS NODE KEY`.
    pub struct Requirement {
        /// The constrained properties.
        pub properties: OneOrMore<SchemaProperty>,
        /// The word before `KEY` or `UNIQUE`.
        pub element: Option<ElementKind>,
        /// What must hold.
        pub kind: ConstraintKind,
        /// The map or parameter after `OPTIONS`.
        pub options: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// What a [`Requirement`] demands. For example, `IS UNIQUE`.
    pub enum ConstraintKind {
        /// `IS UNIQUE`
        Unique,
        /// `IS KEY`
        Key,
        /// `IS NOT NULL`
        NotNull,
        /// `IS :: STRING`
        Typed(Type),
    }

    /// Samyama's `CREATE HIERARCHY INDEX parts ON ()-[:PART_OF]->() MEASURE Part.cost AGGREGATE
    /// sum`.
    pub struct CreateHierarchyIndex {
        /// The index.
        pub name: Name,
        /// The relationship types that make up the hierarchy.
        pub types: OneOrMore<Name>,
        /// Whether the arrow points left.
        pub reversed: bool,
        /// The label before the measured property.
        pub measure_label: Option<Name>,
        /// The property that is rolled up.
        pub measure: Option<Name>,
        /// The functions that roll it up.
        pub aggregates: Vec<Name>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// A kind of index.
    pub enum IndexKind {
        Range = "RANGE",
        Text = "TEXT",
        Point = "POINT",
        Vector = "VECTOR",
        Fulltext = "FULLTEXT",
        Lookup = "LOOKUP",
        Btree = "BTREE",
        Hierarchy = "HIERARCHY",
        Hash = "HASH",
        Art = "ART",
    }

    /// Nodes or edges.
    pub enum ElementKind {
        Node = "NODE" | "NODES",
        Edge = "RELATIONSHIP" | "RELATIONSHIPS" | "REL" | "EDGES",
    }
}
