//! Embeddings, places and entities.

use crate::ast::{
    Bounded, Connection, Embed, EmbedAction, Entity, Find, FindTarget, KeyedVector, Nearest,
    ProjectionItem, Similar, Within,
};
use crate::builder::{Builder, Result};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(super) fn bounded(&mut self, pair: Pair) -> Result<Bounded> {
        let parts = &mut pair.parts();
        Ok(Bounded {
            key: self.next_expression(parts)?,
            x: self.next_expression(parts)?,
            y: self.next_expression(parts)?,
            width: self.next_expression(parts)?,
            height: self.next_expression(parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn within(&mut self, pair: Pair) -> Result<Within> {
        let parts = &mut pair.parts();
        Ok(Within {
            x: self.next_expression(parts)?,
            y: self.next_expression(parts)?,
            radius: self.next_expression(parts)?,
            limit: self.optional_expression(parts, Rule::limit)?,
            span: pair.span(),
        })
    }

    pub(super) fn nearest(&mut self, pair: Pair) -> Result<Nearest> {
        let parts = &mut pair.parts();
        Ok(Nearest {
            x: self.next_expression(parts)?,
            y: self.next_expression(parts)?,
            limit: self.optional_expression(parts, Rule::limit)?,
            span: pair.span(),
        })
    }

    pub(super) fn entity(&mut self, pair: Pair) -> Result<Entity> {
        let parts = &mut pair.parts();
        Ok(Entity {
            key: self.next_expression(parts)?,
            properties: self.optional(parts, Rule::map, Self::map)?,
            embedding: self.inside(parts, Rule::embedding, Self::items)?,
            span: pair.span(),
        })
    }

    pub(super) fn connection(&mut self, pair: Pair) -> Result<Connection> {
        let parts = &mut pair.parts();
        Ok(Connection {
            from: self.next_expression(parts)?,
            to: self.next_expression(parts)?,
            edge_type: self.next_name(parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn embed(&mut self, pair: Pair) -> Result<Embed> {
        let parts = &mut pair.parts();
        let part = parts.required()?;
        let action = match part.rule() {
            Rule::embed_get => EmbedAction::Get(self.inner_expression(part)?),
            Rule::embed_delete => EmbedAction::Delete(self.inner_expression(part)?),
            Rule::embed_index => EmbedAction::BuildIndex,
            Rule::embed_batch => EmbedAction::Batch(self.each(part.parts(), Self::keyed_vector)?),
            _ => EmbedAction::Store(self.keyed_vector(part)?),
        };

        Ok(Embed {
            action,
            collection: self.inside(parts, Rule::collection, Self::object_name)?,
            span: pair.span(),
        })
    }

    fn keyed_vector(&mut self, pair: Pair) -> Result<KeyedVector> {
        let mut parts = pair.parts();
        let key = self.next_expression(&mut parts)?;
        let values = parts.next_if(Rule::list).map_or(parts, Pair::parts);
        Ok(KeyedVector { key, vector: self.expressions(values)?, span: pair.span() })
    }

    pub(super) fn similar(&mut self, pair: Pair) -> Result<Similar> {
        let parts = &mut pair.parts();
        let query = if parts.peek() == Some(Rule::list) {
            self.next_primary(parts)?
        } else {
            self.next_expression(parts)?
        };
        let connected_to = self.optional_expression(parts, Rule::connected_to)?;

        // The limit may stand on either side of the metric.
        let early_limit = self.optional_expression(parts, Rule::top)?;
        let metric =
            self.optional(parts, Rule::metric, |builder, metric| builder.phrase(metric))?;
        Ok(Similar {
            query,
            connected_to,
            limit: early_limit.or(self.optional_expression(parts, Rule::top)?),
            metric,
            collection: self.inside(parts, Rule::collection, Self::object_name)?,
            filter: self.filter(parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn find(&mut self, pair: Pair) -> Result<Find> {
        let parts = &mut pair.parts();
        let (target, name) = match parts.next_if(Rule::find_target) {
            Some(target) => (
                self.phrase(target)?,
                self.optional(&mut target.parts(), Rule::identifier, Self::name)?,
            ),
            None => (FindTarget::Nodes, None),
        };

        Ok(Find {
            target,
            name,
            filter: self.filter(parts)?,
            similar_to: self.optional_expression(parts, Rule::similar_to)?,
            connected_to: self.optional_expression(parts, Rule::connected_to)?,
            items: self
                .optional(parts, Rule::find_columns, Self::find_columns)?
                .unwrap_or_default(),
            limit: self.optional_expression(parts, Rule::limit)?,
            span: pair.span(),
        })
    }

    fn find_columns(&mut self, pair: Pair) -> Result<Vec<ProjectionItem>> {
        self.each(pair.parts(), Self::projection_item)
    }
}
