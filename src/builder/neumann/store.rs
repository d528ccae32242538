//! The vault, the cache and blobs.

use crate::ast::{
    BlobGc, BlobGet, BlobOption, BlobPut, BlobsWhere, Eviction, Matching, MetaGet, MetaSet,
    SemanticGet, SemanticPut, SimilarBlobs, VaultAccess,
};
use crate::builder::{Builder, Result};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(super) fn matching(&mut self, pair: Pair) -> Result<Matching> {
        let parts = &mut pair.parts();
        Ok(Matching {
            pattern: self.optional(parts, Rule::expression, Self::expression)?,
            span: pair.span(),
        })
    }

    pub(super) fn vault_access(&mut self, pair: Pair) -> Result<VaultAccess> {
        let parts = &mut pair.parts();
        Ok(VaultAccess {
            entity: self.next_expression(parts)?,
            key: self.next_expression(parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn eviction(&mut self, pair: Pair) -> Result<Eviction> {
        let parts = &mut pair.parts();
        Ok(Eviction {
            count: self.optional(parts, Rule::expression, Self::expression)?,
            span: pair.span(),
        })
    }

    pub(super) fn semantic_get(&mut self, pair: Pair) -> Result<SemanticGet> {
        let parts = &mut pair.parts();
        Ok(SemanticGet {
            query: self.next_expression(parts)?,
            threshold: self.optional_expression(parts, Rule::threshold)?,
            span: pair.span(),
        })
    }

    pub(super) fn semantic_put(&mut self, pair: Pair) -> Result<SemanticPut> {
        let parts = &mut pair.parts();
        Ok(SemanticPut {
            query: self.next_expression(parts)?,
            response: self.next_expression(parts)?,
            embedding: self.items(parts.required()?)?,
            span: pair.span(),
        })
    }

    pub(super) fn blob_get(&mut self, pair: Pair) -> Result<BlobGet> {
        let parts = &mut pair.parts();
        Ok(BlobGet {
            key: self.next_expression(parts)?,
            path: self.optional_expression(parts, Rule::to_path)?,
            span: pair.span(),
        })
    }

    pub(super) fn blob_gc(&mut self, pair: Pair) -> Result<BlobGc> {
        Ok(BlobGc { full: pair.has(Rule::kw_full), span: pair.span() })
    }

    pub(super) fn meta_set(&mut self, pair: Pair) -> Result<MetaSet> {
        let parts = &mut pair.parts();
        Ok(MetaSet {
            blob: self.next_expression(parts)?,
            key: self.next_expression(parts)?,
            value: self.next_expression(parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn meta_get(&mut self, pair: Pair) -> Result<MetaGet> {
        let parts = &mut pair.parts();
        Ok(MetaGet {
            blob: self.next_expression(parts)?,
            key: self.next_expression(parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn blobs_where(&mut self, pair: Pair) -> Result<BlobsWhere> {
        let parts = &mut pair.parts();
        Ok(BlobsWhere {
            field: self.optional(parts, Rule::variable, Self::name)?,
            content_type: self.next_expression(parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn similar_blobs(&mut self, pair: Pair) -> Result<SimilarBlobs> {
        let parts = &mut pair.parts();
        Ok(SimilarBlobs {
            key: self.next_expression(parts)?,
            limit: self.optional_expression(parts, Rule::limit)?,
            span: pair.span(),
        })
    }

    pub(super) fn blob_put(&mut self, pair: Pair) -> Result<BlobPut> {
        let mut parts = pair.parts();
        Ok(BlobPut {
            name: self.next_expression(&mut parts)?,
            data: self.optional(&mut parts, Rule::expression, Self::expression)?,
            path: self.optional_expression(&mut parts, Rule::from_path)?,
            options: self.each(parts, Self::blob_option)?,
            span: pair.span(),
        })
    }

    fn blob_option(&mut self, pair: Pair) -> Result<BlobOption> {
        let value = self.inner_expression(pair)?;
        Ok(match pair.rule() {
            Rule::link_to => BlobOption::Link(value),
            _ => BlobOption::Tag(value),
        })
    }
}
