//! Nodes, edges, and the algorithms, constraints, indexes and batches over them.

use crate::ast::{
    Algorithm, AlgorithmOption, Batch, BatchDelete, BatchField, BatchRecord, EdgeCreate,
    EdgeDirection, ElementKind, FindPath, GraphConstraint, Listing, Neighbors, NodeCreate,
    PropertyAggregate, PropertyRule,
};
use crate::builder::fault::{invalid, unexpected};
use crate::builder::{Builder, Result};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(super) fn node_create(&mut self, pair: Pair) -> Result<NodeCreate> {
        let parts = &mut pair.parts();
        Ok(NodeCreate {
            label: self.next_name(parts)?,
            properties: self.optional(parts, Rule::map, Self::map)?,
            span: pair.span(),
        })
    }

    pub(super) fn listing(&mut self, pair: Pair) -> Result<Listing> {
        let parts = &mut pair.parts();
        Ok(Listing {
            label: self.optional_name(parts)?,
            limit: self.optional_expression(parts, Rule::limit)?,
            offset: self.optional_expression(parts, Rule::skip)?,
            span: pair.span(),
        })
    }

    pub(super) fn edge_create(&mut self, pair: Pair) -> Result<EdgeCreate> {
        let parts = &mut pair.parts();
        Ok(EdgeCreate {
            from: self.next_expression(parts)?,
            to: self.next_expression(parts)?,
            edge_type: self.inside(parts, Rule::typed_as, Self::name)?,
            properties: self.optional(parts, Rule::map, Self::map)?,
            span: pair.span(),
        })
    }

    pub(super) fn neighbors(&mut self, pair: Pair) -> Result<Neighbors> {
        let parts = &mut pair.parts();
        Ok(Neighbors {
            node: self.next_expression(parts)?,
            direction: self.optional(parts, Rule::edge_direction, Self::edge_direction)?,
            edge_type: self.inside(parts, Rule::typed_as, Self::name)?,
            similar_to: self.inside(parts, Rule::by_similar, Self::items)?,
            limit: self.optional_expression(parts, Rule::limit)?,
            span: pair.span(),
        })
    }

    pub(super) fn find_path(&mut self, pair: Pair) -> Result<FindPath> {
        let parts = &mut pair.parts();
        Ok(FindPath {
            from: self.next_expression(parts)?,
            to: self.next_expression(parts)?,
            max_depth: self.optional_expression(parts, Rule::limit)?,
            span: pair.span(),
        })
    }

    fn edge_direction(&mut self, pair: Pair) -> Result<EdgeDirection> {
        self.phrase(pair)
    }

    pub(super) fn algorithm(&mut self, pair: Pair) -> Result<Algorithm> {
        Ok(Algorithm {
            kind: self.phrase_without(pair, &[Rule::kw_graph])?,
            options: self.each(pair.parts(), Self::algorithm_option)?,
            span: pair.span(),
        })
    }

    fn algorithm_option(&mut self, pair: Pair) -> Result<AlgorithmOption> {
        let option = match pair.rule() {
            Rule::edge_direction => {
                return self.edge_direction(pair).map(AlgorithmOption::Direction);
            }
            Rule::of_edge_type => {
                return self.next_name(&mut pair.parts()).map(AlgorithmOption::EdgeType);
            }
            Rule::damping => AlgorithmOption::Damping,
            Rule::tolerance => AlgorithmOption::Tolerance,
            Rule::iterations => AlgorithmOption::Iterations,
            Rule::sampling => AlgorithmOption::Sampling,
            Rule::resolution => AlgorithmOption::Resolution,
            Rule::passes => AlgorithmOption::Passes,
            _ => return Err(unexpected(pair)),
        };
        self.inner_expression(pair).map(option)
    }

    pub(super) fn graph_constraint(&mut self, pair: Pair) -> Result<GraphConstraint> {
        let parts = &mut pair.parts();
        let name = self.next_name(parts)?;
        let label = self.optional(parts, Rule::variable, Self::name)?;

        let asked = parts.required()?;
        let names = &mut asked.parts();
        let property = self.next_name(names)?;
        let rule = match self.optional(names, Rule::variable, Self::name)? {
            Some(type_name) => PropertyRule::Type(type_name),
            None if asked.has(Rule::kw_unique) => PropertyRule::Unique,
            None => PropertyRule::Exists,
        };
        Ok(GraphConstraint {
            name,
            element: element_of(pair),
            label,
            property,
            rule,
            span: pair.span(),
        })
    }

    pub(super) fn property_aggregate(&mut self, pair: Pair) -> Result<PropertyAggregate> {
        let parts = &mut pair.parts();
        Ok(PropertyAggregate {
            element: element_of(pair),
            property: self.next_name(parts)?,
            function: self.required_keyword(pair)?,
            label: self.optional(parts, Rule::variable, Self::name)?,
            filter: self.filter(parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn batch_delete(&mut self, pair: Pair) -> Result<BatchDelete> {
        Ok(BatchDelete {
            element: element_of(pair),
            ids: self.items(pair.parts().required()?)?,
            span: pair.span(),
        })
    }

    pub(super) fn batch(&mut self, pair: Pair) -> Result<Batch> {
        Ok(Batch {
            kind: self.phrase(pair)?,
            records: self.each(pair.parts(), Self::batch_record)?,
            span: pair.span(),
        })
    }

    fn batch_record(&mut self, pair: Pair) -> Result<BatchRecord> {
        let fields = self.each(pair.parts(), Self::batch_field)?;
        let needed: &[&str] = match pair.rule() {
            Rule::edge_record => &["from", "to", "type"],
            Rule::update_record => &["id"],
            Rule::entity_record => &["key"],
            _ => &[],
        };

        // All but `id` are keywords, whose case does not matter.
        let is_given = |key: &str, field: &BatchField| match field {
            BatchField::Value(entry) => {
                entry.key.text == key || (key != "id" && entry.key.text.eq_ignore_ascii_case(key))
            }
            other => key == "type" && matches!(other, BatchField::Type(_)),
        };

        match needed.iter().find(|key| !fields.iter().any(|field| is_given(key, field))) {
            Some(key) => Err(invalid(pair.span(), format!("this record needs `{key}`"))),
            None => Ok(BatchRecord { fields, span: pair.span() }),
        }
    }

    fn batch_field(&mut self, pair: Pair) -> Result<BatchField> {
        let mut parts = pair.parts();
        match pair.rule() {
            Rule::type_field => self.next_name(&mut parts).map(BatchField::Type),
            Rule::embedding_field => self.items(parts.required()?).map(BatchField::Embedding),
            _ if parts.flag(Rule::labels_key) => {
                self.each(parts, Self::name).map(BatchField::Labels)
            }
            _ => self.map_entry(pair).map(BatchField::Value),
        }
    }
}

fn element_of(pair: Pair) -> ElementKind {
    if pair.has(Rule::kw_node) || pair.has(Rule::kw_nodes) {
        ElementKind::Node
    } else {
        ElementKind::Edge
    }
}
