//! Creates, changes and deletes one element at a time.

use graphpeg::Span;

use super::rows::Writer;
use crate::eval::{Field, Term, computed_names};
use crate::graph::memory::Record;
use crate::program::{Change, NewElement, Update};
use crate::stack::with_room;
use crate::value::{ElementKind, Id, Map, Text, Value, equals};
use crate::{Error, ErrorClass, Result};

/// Its record, and its entries in the indexes.
const BYTES_PER_ELEMENT: usize = 256;

impl Writer<'_> {
    /// What `is_merged` must be found again by its properties, so none may be null.
    pub(super) fn create(&mut self, new: &NewElement, is_merged: bool) -> Result<()> {
        let span = new.properties.as_ref().and_then(|properties| properties.span);
        let properties = new
            .properties
            .as_ref()
            .map_or(Ok(Map::default()), |properties| self.properties(properties))?;
        if let Some((key, _)) =
            properties.iter().find(|(_, value)| is_merged && equals(value, value) != Some(true))
        {
            let message =
                format!("MERGE cannot look for the property {key:?}, whose value equals nothing");
            return Err(
                Error::new(ErrorClass::SemanticError, "MergeReadOwnWrites", message).at(span)
            );
        }

        let mut record = Record {
            names: self.names(&new.names)?,
            properties: properties.without_nulls(),
            ..Record::default()
        };
        let element =
            if new.ends.is_some() { ElementKind::Relationship } else { ElementKind::Node };
        if let Some([from, to]) = new.ends {
            if record.names.len() != 1 {
                return Err(Error::bad_argument("a relationship needs exactly one type")
                    .at(new.names[0].span));
            }
            record.ends = [self.end(self.get(from))?, self.end(self.get(to))?];
            record.is_undirected = !new.is_directed;
        }

        self.created
            .try_grow(BYTES_PER_ELEMENT + Value::from(record.properties.clone()).bytes())?;
        let id = self.transaction.store.add(element, record);
        properties
            .iter()
            .for_each(|(key, value)| self.transaction.note_property(element, id, key, value));
        self.set(new.variable, element.value(id));
        Ok(())
    }

    fn end(&self, node: &Value) -> Result<Id> {
        let Value::Node(node) = node else {
            return Err(node.is_not("a node at each end of a new relationship"));
        };
        self.transaction.store.living(ElementKind::Node, node.id()).map(|_| node.id())
    }

    /// Each once, in the order in which they are written.
    fn names(&mut self, terms: &[Term]) -> Result<Vec<Text>> {
        let (mut names, mut seen) = (Vec::new(), std::collections::HashSet::new());
        for term in terms {
            let own = computed_names(&self.value(term)?).map_err(|error| error.at(term.span))?;
            names.extend(own.into_iter().filter(|name| seen.insert(name.clone())));
        }
        Ok(names)
    }

    /// Of a map or an element. The nulls are still there.
    fn properties(&mut self, term: &Term) -> Result<Map> {
        let properties = match self.value(term)? {
            Value::Map(map) => Ok(Value::Map(map)),
            element if let Some((element, id)) = element.as_element() => {
                self.evaluator().look_up(element, id, &Field::Properties)
            }
            other => Err(other.is_not("a map of properties")),
        };

        let Value::Map(properties) = properties.map_err(|error| error.at(term.span))? else {
            return Ok(Map::default());
        };
        let stored =
            |(key, value): (Text, Value)| Ok((key.clone(), self.stored(&key, value, term.span)?));
        properties.entries().map(stored).collect()
    }

    /// A value as a property holds it. In Cypher, integers in a list with a float become floats.
    fn stored(&self, key: &str, value: Value, span: Option<Span>) -> Result<Value> {
        let is_strict = self.transaction.is_strict;
        if let (Value::List(items), true) = (&value, is_strict && value.is_storable())
            && items.iter().any(|item| matches!(item, Value::Float(_)))
        {
            return Ok(items.iter().map(|item| item.as_float().into()).collect());
        }
        if value.is_null() || value.is_storable() || (!is_strict && !holds_elements(&value)) {
            return Ok(value);
        }

        let message =
            format!("the property {key:?} cannot hold {} like this", value.type_in_words());
        let error = Error::new(ErrorClass::TypeError, "InvalidPropertyType", message);
        Err(error.at(span).with_help(
            "a property holds a simple value, or a list of one type of them without nulls",
        ))
    }

    pub(super) fn update(&mut self, update: &Update) -> Result<()> {
        let target = self.value(&update.element)?;
        let result = match (target.as_element(), &update.change) {
            _ if target.is_null() => Ok(()),
            (Some((ElementKind::Relationship, _)), Change::Labels { .. }) => {
                Err(target.is_not("a node"))
            }
            (Some((element, id)), change) => self.change(element, stated(id)?, change),
            (None, _) => Err(target.is_not("a node or a relationship")),
        };
        result.map_err(|error| error.at(update.span))
    }

    fn change(&mut self, element: ElementKind, id: Id, change: &Change) -> Result<()> {
        let (given, replace) = match change {
            Change::Labels { names, remove } => {
                let names = self.names(names)?;
                return self.transaction.store.change(element, id, |node| match remove {
                    true => node.names.retain(|name| !names.contains(name)),
                    false => node.names.extend(Vec::from_iter(
                        names.into_iter().filter(|name| !node.names.contains(name)),
                    )),
                });
            }
            Change::Properties { value, replace } => (self.properties(value)?, *replace),
            Change::Property { key, value: term } => {
                let (key, value) = (self.value(key)?, self.value(term)?);
                let Value::String(key) = key else { return Err(key.is_not("a string as the key")) };
                let value = self.stored(&key, value, term.span)?;
                (Map::from_iter([(key, value)]), false)
            }
        };

        given
            .iter()
            .for_each(|(key, value)| self.transaction.note_property(element, id, key, value));
        self.transaction.store.change(element, id, |record| {
            let kept = record.properties.entries().filter(|_| !replace);
            record.properties = kept.chain(given.entries()).collect::<Map>().without_nulls();
        })
    }

    pub(super) fn delete(&mut self, item: &Term, detach: bool) -> Result<()> {
        let doomed = match self.value(item)? {
            Value::Null => Vec::new(),
            Value::Path(path) => path.elements().collect(),
            other => vec![other],
        };

        doomed
            .iter()
            .try_for_each(|value| {
                let (element, id) = value
                    .as_element()
                    .ok_or_else(|| value.is_not("a node, a relationship or a path"))?;
                let store = &mut self.transaction.store;
                match (element, detach) {
                    (ElementKind::Node, true) => {
                        store
                            .relationships_at(id)
                            .clone()
                            .into_iter()
                            .try_for_each(|edge| store.delete(ElementKind::Relationship, edge))?;
                    }
                    (ElementKind::Node, false) => {
                        self.transaction.deleted_nodes.push((id, item.span))
                    }
                    (ElementKind::Relationship, _) => {}
                }
                store.delete(element, stated(id)?)
            })
            .map_err(|error| error.at(item.span))
    }
}

fn stated(id: Id) -> Result<Id> {
    let message = "an inferred relationship cannot be changed or deleted";
    if id >= 0 {
        Ok(id)
    } else {
        Err(Error::new(ErrorClass::SemanticError, "InferredRelationship", message))
    }
}

fn holds_elements(value: &Value) -> bool {
    with_room(|| match value {
        Value::List(items) => items.iter().any(holds_elements),
        Value::Map(map) => map.iter().any(|(_, value)| holds_elements(value)),
        _ => matches!(value, Value::Node(_) | Value::Relationship(_) | Value::Path(_)),
    })
}
