//! What an expression can see besides its row.

use std::fmt::Debug;
use std::sync::{OnceLock, PoisonError, RwLock};

use super::Field;
use crate::value::{ElementKind, Id, Map, Text, Value};
use crate::{Error, Result};

/// Looks up nodes and relationships by their ids.
pub(crate) trait Elements: Debug + Send + Sync {
    /// `field` is one that this kind of element has.
    fn field(&self, element: ElementKind, id: Id, field: &Field) -> Result<Value>;
}

/// For expressions that are computed before any graph is read.
#[derive(Debug)]
pub(crate) struct NoElements;

impl Elements for NoElements {
    fn field(&self, _: ElementKind, _: Id, _: &Field) -> Result<Value> {
        Err(Error::unsupported("a use of the graph here"))
    }
}

/// What all the parts of one running statement have in common.
#[derive(Debug)]
pub(crate) struct Shared {
    /// When it began, in nanoseconds since 1970.
    pub now: i128,
    /// The property that holds an element's confidence.
    pub confidence: Option<Text>,
    /// The first has the id -1, the second -2, and so on.
    inferred: RwLock<Vec<InferredEdge>>,
    /// The most that the values of one batch may take, which DataFusion's pool does not see.
    pub batch_bytes: usize,
    /// Why it should stop.
    halt: OnceLock<Error>,
}

/// A relationship that the ontology implies, and the graph does not hold.
#[derive(Debug)]
pub(crate) struct InferredEdge {
    pub type_name: Text,
    pub ends: [Id; 2],
    pub confidence: f64,
}

impl Shared {
    pub fn new(confidence: Option<Text>) -> Self {
        Self {
            now: Self::clock(),
            confidence,
            inferred: RwLock::default(),
            batch_bytes: 2 << 30,
            halt: OnceLock::new(),
        }
    }

    pub fn clock() -> i128 {
        let now = chrono::Utc::now();
        i128::from(now.timestamp()) * 1_000_000_000 + i128::from(now.timestamp_subsec_nanos())
    }

    /// Gives the relationship its id.
    pub fn add_inferred(&self, edge: InferredEdge) -> Id {
        let mut inferred = self.inferred.write().unwrap_or_else(PoisonError::into_inner);
        inferred.push(edge);
        -(inferred.len() as Id)
    }

    fn inferred_field(&self, id: Id, field: &Field) -> Result<Value> {
        let inferred = self.inferred.read().unwrap_or_else(PoisonError::into_inner);
        let Some(edge) = inferred.get(id.unsigned_abs() as usize - 1) else {
            return Err(Error::bad_argument("an inferred relationship lasts for one statement"));
        };

        let properties =
            || Map::from_iter(self.confidence.clone().zip(Some(edge.confidence.into())));
        Ok(match field {
            Field::Type | Field::Names => edge.type_name.clone().into(),
            Field::Start => ElementKind::Node.value(edge.ends[0]),
            Field::End => ElementKind::Node.value(edge.ends[1]),
            Field::IsDirected => true.into(),
            Field::Properties => properties().into(),
            Field::Property(key) => properties().get(key).cloned().into(),
            Field::Labels | Field::Length => Value::Null,
        })
    }

    /// The first reason stays.
    pub fn halt(&self, reason: Error) {
        let _ = self.halt.set(reason);
    }

    /// Every loop whose length a query can choose asks this.
    #[inline]
    pub fn go_on(&self) -> Result<()> {
        self.halt.get().map_or(Ok(()), |reason| Err(reason.clone()))
    }

    /// Call it before making values whose size a query can choose.
    pub fn check_room(&self, bytes: usize) -> Result<()> {
        match bytes <= self.batch_bytes {
            true => Ok(()),
            false => Err(Error::out_of_memory(format!(
                "the values of one batch of rows may take {} MiB",
                self.batch_bytes >> 20
            ))),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Context<'c> {
    pub elements: &'c dyn Elements,
    pub shared: &'c Shared,
}

impl Context<'_> {
    pub(super) fn look_up(self, element: ElementKind, id: Id, field: &Field) -> Result<Value> {
        match element {
            ElementKind::Relationship if id < 0 => self.shared.inferred_field(id, field),
            _ => self.elements.field(element, id, field),
        }
    }
}
