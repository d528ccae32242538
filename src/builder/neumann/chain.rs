//! Checkpoints, the chain and the cluster.

use crate::ast::{Checkpoint, Drift, SimilarBlocks};
use crate::builder::{Builder, Result};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(super) fn checkpoint(&mut self, pair: Pair) -> Result<Checkpoint> {
        let parts = &mut pair.parts();
        Ok(Checkpoint {
            name: self.optional(parts, Rule::expression, Self::expression)?,
            span: pair.span(),
        })
    }

    pub(super) fn similar_blocks(&mut self, pair: Pair) -> Result<SimilarBlocks> {
        let parts = &mut pair.parts();
        Ok(SimilarBlocks {
            embedding: self.items(parts.required()?)?,
            limit: self.optional_expression(parts, Rule::limit)?,
            span: pair.span(),
        })
    }

    pub(super) fn drift(&mut self, pair: Pair) -> Result<Drift> {
        let parts = &mut pair.parts();
        Ok(Drift {
            from: self.next_expression(parts)?,
            to: self.next_expression(parts)?,
            span: pair.span(),
        })
    }
}
