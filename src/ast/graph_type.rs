//! Graph types: which nodes and edges a graph may hold.

use super::{ConstraintKind, CreateConstraint, ElementKind, Name, Requirement, Type};
use crate::Span;

nodes!(
    /// `ALTER CURRENT GRAPH TYPE ADD { (:Person => {name :: STRING}) }`.
    pub struct AlterGraphType {
        /// What is done with the elements.
        pub operation: GraphTypeOperation,
        /// The elements.
        pub graph_type: GraphType,
        /// Its place in the text.
        pub span: Span,
    }

    /// `{ (:Person => {name :: STRING}), (:Person)-[:KNOWS =>]->(:Person) }`.
    pub struct GraphType {
        /// What stands between the commas.
        pub elements: Vec<GraphTypeElement>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One item of a [`GraphType`]. For example, `(:Person => {name :: STRING})`.
    pub enum GraphTypeElement {
        /// `(:Person => :Resident {name :: STRING})`
        Node(NodeType),
        /// `(:Person)-[:KNOWS => {since :: DATE}]->(:Person)`
        Edge(Box<EdgeType>),
        /// `CONSTRAINT FOR (p:Person) REQUIRE p.name IS UNIQUE`
        Constraint(Box<CreateConstraint>),
        /// `CONSTRAINT names`, where elements are dropped.
        ConstraintName(Name),
    }

    /// `(p:Person => {name :: STRING}) REQUIRE p.name IS KEY`.
    pub struct NodeType {
        /// The name after `NODE TYPE`.
        pub name: Option<Name>,
        /// Its labels and properties.
        pub content: ElementType,
        /// The constraints after it.
        pub requirements: Vec<Requirement>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `(:Person)-[k:KNOWS => {since :: DATE}]->(:Person)`.
    pub struct EdgeType {
        /// The name after `EDGE TYPE`.
        pub name: Option<Name>,
        /// The word before `EDGE`.
        pub declared: Option<EdgeKind>,
        /// Whether the arrow is `~[]~`. One that points left is turned round.
        pub undirected: bool,
        /// The nodes that it starts at.
        pub source: ElementType,
        /// Its labels and properties.
        pub content: ElementType,
        /// The nodes that it ends at.
        pub target: ElementType,
        /// The constraints after it.
        pub requirements: Vec<Requirement>,
        /// Its place in the text.
        pub span: Span,
    }

    /// What stands inside the brackets of a node type, an edge type or an endpoint: `p:Person =>
    /// :Resident {name :: STRING}`.
    pub struct ElementType {
        /// The name by which other elements refer to it.
        pub alias: Option<Name>,
        /// The labels before `=>`, which identify the type.
        pub key_labels: Option<Vec<Name>>,
        /// The other labels.
        pub labels: Vec<Name>,
        /// `None` if there are no braces.
        pub properties: Option<Vec<FieldType>>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `name :: STRING NOT NULL IS KEY`.
    pub struct FieldType {
        /// The property or field.
        pub name: Name,
        /// Its type.
        pub value_type: Type,
        /// The word before `KEY` or `UNIQUE`.
        pub element: Option<ElementKind>,
        /// `IS KEY` or `IS UNIQUE`.
        pub constraint: Option<ConstraintKind>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// What an [`AlterGraphType`] does.
    pub enum GraphTypeOperation {
        Set = "SET",
        Add = "ADD",
        Alter = "ALTER",
        Drop = "DROP",
    }

    /// What an [`EdgeType`] is declared to be.
    pub enum EdgeKind {
        Directed = "DIRECTED",
        Undirected = "UNDIRECTED",
    }
}
