//! The vault, the cache and blobs.

use crate::Span;
use crate::ast::{Expr, Name};

nodes!(
    /// As in `VAULT LIST [pattern]`.
    pub struct Matching {
        /// What the names must match.
        pub pattern: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `VAULT GRANT entity ON key`.
    pub struct VaultAccess {
        /// Who may use the secret.
        pub entity: Expr,
        /// The secret.
        pub key: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `CACHE EVICT [count]`.
    pub struct Eviction {
        /// How many entries to drop.
        pub count: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `CACHE SEMANTIC GET query [THRESHOLD threshold]`.
    pub struct SemanticGet {
        /// The query text.
        pub query: Expr,
        /// The least similarity.
        pub threshold: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `CACHE SEMANTIC PUT query response EMBEDDING embedding`.
    pub struct SemanticPut {
        /// The query text.
        pub query: Expr,
        /// What is cached.
        pub response: Expr,
        /// The vector.
        pub embedding: Vec<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `BLOB GET key [TO path]`.
    pub struct BlobGet {
        /// The blob.
        pub key: Expr,
        /// The file to write.
        pub path: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `BLOB GC [FULL]`.
    pub struct BlobGc {
        /// `FULL`
        pub full: bool,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `BLOB META SET blob key value`.
    pub struct MetaSet {
        /// The blob.
        pub blob: Expr,
        /// The entry's key.
        pub key: Expr,
        /// The entry's value.
        pub value: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `BLOB META GET blob key`.
    pub struct MetaGet {
        /// The blob.
        pub blob: Expr,
        /// The entry's key.
        pub key: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `BLOBS WHERE [field] = content_type`.
    pub struct BlobsWhere {
        /// The word before `=`, which Neumann does not read.
        pub field: Option<Name>,
        /// The content type.
        pub content_type: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `BLOBS SIMILAR TO key [LIMIT limit]`.
    pub struct SimilarBlobs {
        /// The blob to compare with.
        pub key: Expr,
        /// The most results to give.
        pub limit: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `BLOB PUT 'a.txt' 'text' LINK 'doc:1' TAG 'new'`
    pub struct BlobPut {
        /// The file name.
        pub name: Expr,
        /// The content.
        pub data: Option<Expr>,
        /// `FROM 'file'`, in place of the content.
        pub path: Option<Expr>,
        /// Its links and tags.
        pub options: Vec<BlobOption>,
        /// Its place in the text.
        pub span: Span,
    }

    /// What a new blob is filed under. For example, `TAG 'new'`.
    pub enum BlobOption {
        /// `LINK 'doc:1'`
        Link(Expr),
        /// `TAG 'new'`
        Tag(Expr),
    }
);
