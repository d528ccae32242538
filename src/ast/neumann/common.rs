//! What commands of several areas take.

use crate::Span;
use crate::ast::{Expr, Name};

nodes!(
    /// As in `DESCRIBE TABLE name`.
    pub struct Named {
        /// The name.
        pub name: Name,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `NODE GET key`.
    pub struct Keyed {
        /// What the command is about: a key, an id, a height or the like.
        pub key: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `SHOW EMBEDDINGS [LIMIT limit]`.
    pub struct Limited {
        /// The most results to give.
        pub limit: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `VAULT SET key value`.
    pub struct KeyValue {
        /// What the command is about: a key, an id, a height or the like.
        pub key: Expr,
        /// The value, the tag or the linked entity.
        pub value: Expr,
        /// Its place in the text.
        pub span: Span,
    }
);
