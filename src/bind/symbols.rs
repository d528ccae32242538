//! Gives ids to the labels, types and keys of one statement, declared or not.

use std::collections::HashMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Id, KeyId, LabelId, Mode, Ontology, TypeId};

/// A label, a relationship type or a property key, with its id.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Symbol<I> {
    /// Its id.
    pub id: I,
    /// Its name.
    pub name: String,
    /// Whether the ontology has it. If not, the id holds for this statement only.
    pub declared: bool,
}

/// The names of one kind that a statement uses, in the order of their first use.
#[derive(Clone, Debug)]
pub(crate) struct Symbols<I> {
    pub used: Vec<Symbol<I>>,
    ids: HashMap<String, I>,
    next_runtime_id: usize,
}

impl<I: Id> Symbols<I> {
    fn after(declared: usize) -> Self {
        Self { used: Vec::new(), ids: HashMap::new(), next_runtime_id: declared }
    }

    fn intern(&mut self, name: &str, declared: Option<I>) -> I {
        if let Some(&id) = self.ids.get(name) {
            return id;
        }
        let id = declared.unwrap_or(I::at(self.next_runtime_id));
        self.next_runtime_id += usize::from(declared.is_none());
        self.ids.insert(name.to_owned(), id);
        self.used.push(Symbol { id, name: name.to_owned(), declared: declared.is_some() });
        id
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Catalog {
    pub ontology: Arc<Ontology>,
    pub mode: Mode,
    pub labels: Symbols<LabelId>,
    pub types: Symbols<TypeId>,
    pub keys: Symbols<KeyId>,
}

impl Catalog {
    pub(super) fn new(ontology: Arc<Ontology>, mode: Mode) -> Self {
        let (labels, types, keys) = (
            Symbols::after(ontology.labels().len()),
            Symbols::after(ontology.relationship_types().len()),
            Symbols::after(ontology.property_keys().len()),
        );
        Self { ontology, mode, labels, types, keys }
    }

    pub fn label(&mut self, name: &str) -> LabelId {
        self.labels.intern(self.ontology.label_spelling(name), self.ontology.label_id(name))
    }

    pub fn edge_type(&mut self, name: &str) -> TypeId {
        self.types.intern(self.ontology.type_spelling(name), self.ontology.type_id(name))
    }

    pub fn key(&mut self, name: &str) -> KeyId {
        self.keys.intern(self.ontology.key_spelling(name), self.ontology.key_id(name))
    }
}
