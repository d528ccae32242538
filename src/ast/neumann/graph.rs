//! Nodes, edges, and the algorithms, constraints, indexes and batches over them.

use crate::Span;
use crate::ast::{ElementKind, Expr, Map, MapEntry, Name};

nodes!(
    /// As in `NODE CREATE label [properties]`.
    pub struct NodeCreate {
        /// The node's label.
        pub label: Name,
        /// The properties.
        pub properties: Option<Map>,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `NODE LIST [label] [LIMIT limit] [OFFSET offset]`.
    pub struct Listing {
        /// The label or the edge type.
        pub label: Option<Name>,
        /// The most results to give.
        pub limit: Option<Expr>,
        /// How many results to pass over.
        pub offset: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `EDGE CREATE from -> to [: edge_type] [properties]`.
    pub struct EdgeCreate {
        /// Where it starts.
        pub from: Expr,
        /// Where it ends.
        pub to: Expr,
        /// The edge's type.
        pub edge_type: Option<Name>,
        /// The properties.
        pub properties: Option<Map>,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `NEIGHBORS node [direction] [: edge_type] [BY SIMILAR similar_to] [LIMIT limit]`.
    pub struct Neighbors {
        /// The node.
        pub node: Expr,
        /// Which edges to follow.
        pub direction: Option<EdgeDirection>,
        /// The edge's type.
        pub edge_type: Option<Name>,
        /// The vector to rank by.
        pub similar_to: Option<Vec<Expr>>,
        /// The most results to give.
        pub limit: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `PATH [SHORTEST] from -> to [LIMIT max_depth]`.
    pub struct FindPath {
        /// Where it starts.
        pub from: Expr,
        /// Where it ends.
        pub to: Expr,
        /// The most edges.
        pub max_depth: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `GRAPH PAGERANK DAMPING 0.85 OUTGOING`
    pub struct Algorithm {
        /// The algorithm.
        pub kind: AlgorithmKind,
        /// Of two that are alike, the later counts.
        pub options: Vec<AlgorithmOption>,
        /// Its place in the text.
        pub span: Span,
    }

    /// A setting of an algorithm. For example, `DAMPING 0.85`.
    pub enum AlgorithmOption {
        /// `DAMPING 0.85`
        Damping(Expr),
        /// `TOLERANCE 0.001`
        Tolerance(Expr),
        /// `ITERATIONS 20`
        Iterations(Expr),
        /// `SAMPLING 0.5`
        Sampling(Expr),
        /// `RESOLUTION 1.0`
        Resolution(Expr),
        /// `PASSES 10`
        Passes(Expr),
        /// `OUTGOING`
        Direction(EdgeDirection),
        /// `EDGE TYPE knows`
        EdgeType(Name),
    }

    /// `CONSTRAINT CREATE c ON NODE user PROPERTY email UNIQUE`
    pub struct GraphConstraint {
        /// Its name.
        pub name: Name,
        /// `NODE` or `EDGE`
        pub element: ElementKind,
        /// The label or the edge type.
        pub label: Option<Name>,
        /// The property.
        pub property: Name,
        /// What it asks.
        pub rule: PropertyRule,
        /// Its place in the text.
        pub span: Span,
    }

    /// What a constraint asks of a property. For example, `UNIQUE`.
    pub enum PropertyRule {
        /// `UNIQUE`
        Unique,
        /// `EXISTS`
        Exists,
        /// `TYPE int`
        Type(Name),
    }

    /// `AGGREGATE NODE PROPERTY age AVG ON person WHERE age > 0`
    pub struct PropertyAggregate {
        /// `NODE` or `EDGE`
        pub element: ElementKind,
        /// The property.
        pub property: Name,
        /// What is computed.
        pub function: AggregateKind,
        /// The label or the edge type.
        pub label: Option<Name>,
        /// `WHERE`
        pub filter: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `BATCH DELETE NODES [1, 2]`
    pub struct BatchDelete {
        /// `NODES` or `EDGES`
        pub element: ElementKind,
        /// What to delete.
        pub ids: Vec<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `BATCH CREATE EDGES [{from: 1, to: 2, type: knows}]`
    pub struct Batch {
        /// What is done with each record.
        pub kind: BatchKind,
        /// The records.
        pub records: Vec<BatchRecord>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `{from: 1, to: 2, type: knows}`
    pub struct BatchRecord {
        /// In the order of the text.
        pub fields: Vec<BatchField>,
        /// Its place in the text.
        pub span: Span,
    }

    /// A field of a record. For example, `labels: [A]`.
    pub enum BatchField {
        /// `labels: [A, B]` of a new node.
        Labels(Vec<Name>),
        /// `type: knows` of a new edge.
        Type(Name),
        /// `embedding: [0.1]` of a new entity.
        Embedding(Vec<Expr>),
        /// A property, or `from` and `to` of an edge, `id` of an update or `key` of an entity.
        /// For example, `name: 'Ada'` or `from: 1`.
        Value(MapEntry),
    }
);

words! {
    /// Which edges of a node count.
    pub enum EdgeDirection {
        Outgoing = "OUTGOING",
        Incoming = "INCOMING",
        Both = "BOTH",
    }

    /// What follows `GRAPH`.
    pub enum AlgorithmKind {
        PageRank = "PAGERANK",
        Betweenness = "BETWEENNESS CENTRALITY",
        Closeness = "CLOSENESS CENTRALITY",
        Eigenvector = "EIGENVECTOR CENTRALITY",
        Louvain = "LOUVAIN COMMUNITIES",
        LabelPropagation = "LABEL PROPAGATION",
    }

    /// What `AGGREGATE` computes.
    pub enum AggregateKind {
        Count = "COUNT",
        Sum = "SUM",
        Avg = "AVG",
        Min = "MIN",
        Max = "MAX",
    }

    /// What a batch does.
    pub enum BatchKind {
        CreateNodes = "BATCH CREATE NODES" | "BATCH CREATE NODE",
        CreateEdges = "BATCH CREATE EDGES" | "BATCH CREATE EDGE",
        UpdateNodes = "BATCH UPDATE NODES",
        CreateEntities = "ENTITY BATCH CREATE",
    }
}
