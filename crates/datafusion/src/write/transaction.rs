//! The writes of one statement, until they are committed.

use std::collections::HashMap;

use graphpeg::{Dialect, Span};

use crate::graph::memory::Store;
use crate::value::{ElementKind, Id, Text, Value, equality_key, equals};
use crate::{Error, ErrorClass, Result};

/// The nodes by the key of one property's value. It may list some that no longer have it.
type Index = foldhash::HashMap<Vec<u8>, Vec<Id>>;

#[derive(Debug)]
pub(crate) struct Transaction {
    pub store: Store,
    /// Whether a property holds only what Cypher allows, and not any value without an element in it.
    pub(super) is_strict: bool,
    /// A node may be deleted before its relationships, so this is checked at the end.
    pub(super) deleted_nodes: Vec<(Id, Option<Span>)>,
    /// A property that is looked for gets an index the second time.
    indexes: HashMap<Text, Option<Index>>,
}

impl Transaction {
    pub fn new(store: Store, dialect: Dialect) -> Self {
        let is_strict =
            !matches!(dialect, Dialect::Gql | Dialect::Minigdb | Dialect::Memgraph | Dialect::Kuzu);
        Self { store, is_strict, deleted_nodes: Vec::new(), indexes: HashMap::new() }
    }

    /// The store to commit.
    pub fn finish(&mut self) -> Result<Store> {
        let Some(&(_, span)) = self
            .deleted_nodes
            .iter()
            .find(|(node, _)| !self.store.relationships_at(*node).is_empty())
        else {
            return Ok(std::mem::take(&mut self.store));
        };

        let message = "a node cannot be deleted while it has relationships";
        let error =
            Error::new(ErrorClass::ConstraintVerificationFailed, "DeleteConnectedNode", message);
        Err(error.at(span).with_help("DETACH DELETE deletes them too"))
    }

    /// At least all the nodes whose property equals the value.
    pub(super) fn nodes_with(&mut self, key: &Text, value: &Value) -> Vec<Id> {
        let values =
            || self.store.nodes().filter_map(|(id, node)| Some((id, node.properties.get(key)?)));
        let Some(index) = self.indexes.get_mut(key) else {
            self.indexes.insert(key.clone(), None);
            return values()
                .filter(|(_, own)| equals(own, value) == Some(true))
                .map(|(id, _)| id)
                .collect();
        };

        let index = index.get_or_insert_with(|| {
            let mut index = Index::default();
            values().for_each(|(id, value)| add(&mut index, id, value));
            index
        });
        let mut nodes =
            equality_key(value).and_then(|value| index.get(&value)).cloned().unwrap_or_default();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    pub(super) fn note_property(&mut self, element: ElementKind, id: Id, key: &str, value: &Value) {
        if let (ElementKind::Node, Some(Some(index))) = (element, self.indexes.get_mut(key)) {
            add(index, id, value);
        }
    }
}

fn add(index: &mut Index, node: Id, value: &Value) {
    if let Some(value) = equality_key(value) {
        let nodes = index.entry(value).or_default();
        nodes.extend((nodes.last() != Some(&node)).then_some(node));
    }
}
