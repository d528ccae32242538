//! What a graph's tables say of its labels, types and properties.

use std::collections::{BTreeMap, BTreeSet};

use graphpeg::bind::{Ontology, Relationship, ValueType};

use super::TableGraph;
use crate::value::Kind;
use crate::{Error, Result};

impl TableGraph {
    /// None if some nodes have no label, since an ontology could not speak of them.
    pub fn ontology(&self) -> Result<Option<Ontology>> {
        if self.nodes.iter().any(|table| table.names.is_empty()) {
            return Ok(None);
        }
        let labels: BTreeSet<&str> =
            self.nodes.iter().flat_map(|table| &table.names).map(|label| &**label).collect();

        let mut links = BTreeSet::new();
        for table in &self.relationships {
            let Some([from, to]) =
                table.layout.ends.map(|ends| ends.map(|end| &self.nodes[end.0].names))
            else {
                continue;
            };
            links.extend(
                from.iter()
                    .flat_map(|from| to.iter().map(move |to| (&*table.names[0], &**from, &**to))),
            );
        }

        let mut properties: BTreeMap<(&str, &str), ValueType> = BTreeMap::new();
        for table in self.nodes.iter().chain(&self.relationships) {
            for (owner, (key, _, kind)) in table
                .names
                .iter()
                .flat_map(|owner| table.properties.iter().map(move |it| (owner, it)))
            {
                let own = value_type(*kind);
                properties
                    .entry((owner, key))
                    .and_modify(|known| *known = *known | own)
                    .or_insert(own);
            }
        }

        let builder =
            labels.into_iter().fold(Ontology::builder("1"), |builder, label| builder.label(label));
        let builder = links.into_iter().fold(builder, |builder, (name, from, to)| {
            builder.relationship(Relationship::new(name, from, to))
        });
        let builder = properties
            .into_iter()
            .fold(builder, |builder, ((owner, key), own)| builder.property(owner, key, own));
        builder
            .build()
            .map(Some)
            .map_err(|error| Error::bad_data("InvalidMapping", error.to_string()))
    }
}

fn value_type(kind: Kind) -> ValueType {
    match kind {
        Kind::Boolean => ValueType::BOOLEAN,
        Kind::Integer => ValueType::INTEGER,
        Kind::Float => ValueType::FLOAT,
        Kind::String => ValueType::STRING,
        _ => ValueType::ANY,
    }
}
