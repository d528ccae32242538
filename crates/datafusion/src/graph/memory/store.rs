//! The records of the graph in memory, and the counts that planning needs.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::chunked::Chunked;
use crate::eval::{Elements, Field};
use crate::value::{ElementKind, Id, Kind, Map, Text, Value};
use crate::{Error, ErrorClass, Result};

/// An element's id is its position. That of a deleted one is not used again.
#[derive(Clone, Debug, Default)]
pub(crate) struct Store {
    nodes: Records,
    relationships: Records,
    /// For each node, the relationships that start or end there.
    adjacent: Chunked<Arc<BTreeSet<Id>>>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Records {
    pub all: Chunked<Arc<Record>>,
    pub census: Arc<Census>,
}

/// A node or a relationship.
#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    /// Its labels, or its one type.
    pub names: Vec<Text>,
    pub properties: Map,
    pub ends: [Id; 2],
    pub is_undirected: bool,
    pub is_deleted: bool,
}

/// Counts of the elements that are not deleted.
#[derive(Clone, Debug, Default)]
pub(super) struct Census {
    pub total: i64,
    pub undirected: i64,
    pub names: HashMap<Text, i64>,
    /// How often each property holds each kind of value, which decides the type of its column.
    kinds: HashMap<Text, HashMap<Kind, i64>>,
}

impl Census {
    fn count(&mut self, record: &Record, change: i64) {
        if record.is_deleted {
            return;
        }
        self.total += change;
        self.undirected += change * i64::from(record.is_undirected);

        for name in &record.names {
            *self.names.entry(name.clone()).or_default() += change;
        }
        for (key, value) in record.properties.entries() {
            *self.kinds.entry(key).or_default().entry(Kind::of(&value)).or_default() += change;
        }
    }

    pub fn kind(&self, key: &str) -> Kind {
        let counts = self.kinds.get(key).into_iter().flatten();
        Kind::common(counts.filter(|(_, count)| **count > 0).map(|(kind, _)| *kind))
    }
}

impl Record {
    pub(super) fn field(&self, element: ElementKind, field: &Field) -> Value {
        match (field, element) {
            (Field::Property(key), _) => self.properties.get(key).cloned().into(),
            (Field::Properties, _) => self.properties.clone().into(),
            (Field::Labels | Field::Names, ElementKind::Node) => self.names.clone().into(),
            (Field::Type | Field::Names, _) => self.names.first().cloned().into(),
            (Field::Start, _) => ElementKind::Node.value(self.ends[0]),
            (Field::End, _) => ElementKind::Node.value(self.ends[1]),
            (Field::IsDirected, _) => (!self.is_undirected).into(),
            (Field::Labels | Field::Length, _) => Value::Null,
        }
    }
}

impl Store {
    pub(super) fn records(&self, element: ElementKind) -> &Records {
        match element {
            ElementKind::Node => &self.nodes,
            ElementKind::Relationship => &self.relationships,
        }
    }

    fn records_mut(&mut self, element: ElementKind) -> &mut Records {
        match element {
            ElementKind::Node => &mut self.nodes,
            ElementKind::Relationship => &mut self.relationships,
        }
    }

    /// Even if it is deleted.
    pub fn record(&self, element: ElementKind, id: Id) -> Result<&Record> {
        self.records(element).all.get(id).map(|record| &**record).ok_or_else(|| {
            Error::new(
                ErrorClass::EntityNotFound,
                "EntityNotFound",
                "the graph does not hold this element",
            )
        })
    }

    pub fn living(&self, element: ElementKind, id: Id) -> Result<&Record> {
        match self.record(element, id)? {
            record if !record.is_deleted => Ok(record),
            _ => {
                let message =
                    format!("this is {} that has been deleted", element.value(id).type_in_words());
                Err(Error::new(ErrorClass::EntityNotFound, "DeletedEntityAccess", message))
            }
        }
    }

    pub fn nodes(&self) -> impl Iterator<Item = (Id, &Record)> {
        let all = self.nodes.all.chunks().flat_map(|chunk| (chunk.first..).zip(&chunk.items));
        all.filter(|(_, record)| !record.is_deleted).map(|(id, record)| (id, &**record))
    }

    pub fn relationships_at(&self, node: Id) -> &BTreeSet<Id> {
        static NONE: BTreeSet<Id> = BTreeSet::new();
        self.adjacent.get(node).map_or(&NONE, |all| all)
    }

    pub fn add(&mut self, element: ElementKind, record: Record) -> Id {
        let (ends, records) = (record.ends, self.records_mut(element));
        Arc::make_mut(&mut records.census).count(&record, 1);
        let id = records.all.push(Arc::new(record));

        match element {
            ElementKind::Node => _ = self.adjacent.push(Arc::default()),
            ElementKind::Relationship => self.at_ends(ends, |adjacent| adjacent.insert(id)),
        }
        id
    }

    pub fn change(
        &mut self,
        element: ElementKind,
        id: Id,
        change: impl FnOnce(&mut Record),
    ) -> Result<()> {
        self.living(element, id)?;
        let Records { all, census } = self.records_mut(element);
        let Some(record) = all.get_mut(id).map(Arc::make_mut) else { return Ok(()) };

        let census = Arc::make_mut(census);
        census.count(record, -1);
        change(record);
        census.count(record, 1);
        Ok(())
    }

    /// A node may still have relationships. A relationship keeps its type and its ends.
    pub fn delete(&mut self, element: ElementKind, id: Id) -> Result<()> {
        let &Record { ends, is_deleted: false, .. } = self.record(element, id)? else {
            return Ok(());
        };
        if element == ElementKind::Relationship {
            self.at_ends(ends, |adjacent| adjacent.remove(&id));
        }

        self.change(element, id, |record| {
            record.names.retain(|_| element == ElementKind::Relationship);
            (record.properties, record.is_deleted) = (Map::default(), true);
        })
    }

    fn at_ends(&mut self, ends: [Id; 2], change: impl Fn(&mut BTreeSet<Id>) -> bool) {
        for end in ends {
            self.adjacent.get_mut(end).map(Arc::make_mut).map(&change);
        }
    }
}

impl Elements for Store {
    fn field(&self, element: ElementKind, id: Id, field: &Field) -> Result<Value> {
        let record = match field {
            Field::Property(_) | Field::Properties | Field::Labels => self.living(element, id)?,
            _ => self.record(element, id)?,
        };
        Ok(record.field(element, field))
    }
}
