//! Embeddings, places and entities.

use crate::Span;
use crate::ast::{Expr, Map, Name, ObjectName, ProjectionItem};

nodes!(
    /// As in `SPATIAL INSERT key BOUNDS x y width height`.
    pub struct Bounded {
        /// The region.
        pub key: Expr,
        /// The horizontal coordinate.
        pub x: Expr,
        /// The vertical coordinate.
        pub y: Expr,
        /// The width.
        pub width: Expr,
        /// The height.
        pub height: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `SPATIAL WITHIN x y RADIUS radius [LIMIT limit]`.
    pub struct Within {
        /// The horizontal coordinate.
        pub x: Expr,
        /// The vertical coordinate.
        pub y: Expr,
        /// The radius.
        pub radius: Expr,
        /// The most results to give.
        pub limit: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `SPATIAL NEAREST x y [LIMIT limit]`.
    pub struct Nearest {
        /// The horizontal coordinate.
        pub x: Expr,
        /// The vertical coordinate.
        pub y: Expr,
        /// The most results to give.
        pub limit: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `ENTITY CREATE key [properties] [EMBEDDING embedding]`.
    pub struct Entity {
        /// The entity.
        pub key: Expr,
        /// The properties.
        pub properties: Option<Map>,
        /// The vector.
        pub embedding: Option<Vec<Expr>>,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `ENTITY CONNECT from -> to : edge_type`.
    pub struct Connection {
        /// Where it starts.
        pub from: Expr,
        /// Where it ends.
        pub to: Expr,
        /// The edge's type.
        pub edge_type: Name,
        /// Its place in the text.
        pub span: Span,
    }

    /// `EMBED STORE 'k' [0.1, 0.2] INTO docs`
    pub struct Embed {
        /// What is done.
        pub action: EmbedAction,
        /// `INTO docs` or `COLLECTION 'docs'`
        pub collection: Option<ObjectName>,
        /// Its place in the text.
        pub span: Span,
    }

    /// What follows `EMBED`. For example, `GET 'k'`.
    pub enum EmbedAction {
        /// `STORE 'k' [1, 2]`, or just `'k' 1, 2`
        Store(KeyedVector),
        /// `GET 'k'`
        Get(Expr),
        /// `DELETE 'k'`
        Delete(Expr),
        /// `BUILD INDEX`
        BuildIndex,
        /// `BATCH [('k', [1, 2])]`
        Batch(Vec<KeyedVector>),
    }

    /// `('k', [1, 2])`
    pub struct KeyedVector {
        /// The key.
        pub key: Expr,
        /// The vector.
        pub vector: Vec<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `SIMILAR 'k' LIMIT 5 COSINE`
    pub struct Similar {
        /// A list for a vector, or else the key of one.
        pub query: Expr,
        /// `CONNECTED TO key`
        pub connected_to: Option<Expr>,
        /// `LIMIT 5` or `TOP 5`
        pub limit: Option<Expr>,
        /// How nearness is measured.
        pub metric: Option<SimilarityMetric>,
        /// `INTO docs` or `COLLECTION 'docs'`
        pub collection: Option<ObjectName>,
        /// `WHERE`
        pub filter: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `FIND NODE person WHERE age > 30 RETURN name LIMIT 5`
    pub struct Find {
        /// What is looked for. Nodes, if the text does not say.
        pub target: FindTarget,
        /// The label, the edge type or the table.
        pub name: Option<Name>,
        /// `WHERE`
        pub filter: Option<Expr>,
        /// `SIMILAR TO key`
        pub similar_to: Option<Expr>,
        /// `CONNECTED TO key`
        pub connected_to: Option<Expr>,
        /// `RETURN`
        pub items: Vec<ProjectionItem>,
        /// `LIMIT`
        pub limit: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// How nearness is measured.
    pub enum SimilarityMetric {
        Cosine = "COSINE",
        Euclidean = "EUCLIDEAN",
        DotProduct = "DOT_PRODUCT" | "DOTPRODUCT",
    }

    /// What `FIND` looks for.
    pub enum FindTarget {
        Nodes = "NODES" | "NODE" | "VERTEX",
        Edges = "EDGES" | "EDGE",
        Rows = "ROWS FROM",
    }
}
