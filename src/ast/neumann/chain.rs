//! Checkpoints, the chain and the cluster.

use crate::Span;
use crate::ast::Expr;

nodes!(
    /// As in `CHECKPOINT [name]`.
    pub struct Checkpoint {
        /// The name.
        pub name: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `CHAIN SIMILAR embedding [LIMIT limit]`.
    pub struct SimilarBlocks {
        /// The vector.
        pub embedding: Vec<Expr>,
        /// The most results to give.
        pub limit: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `CHAIN DRIFT FROM from TO to`.
    pub struct Drift {
        /// Where it starts.
        pub from: Expr,
        /// Where it ends.
        pub to: Expr,
        /// Its place in the text.
        pub span: Span,
    }
);
