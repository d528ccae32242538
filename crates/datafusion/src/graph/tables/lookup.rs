//! One statement's view of a graph of tables.
//!
//! An element inside a list, a map or a path has no columns of its own. If a statement reads from
//! such elements, the columns that it reads are loaded first, from the tables that it scans,
//! unless they are resident.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError, RwLock};

use async_trait::async_trait;
use datafusion::arrow::array::AsArray;
use datafusion::arrow::datatypes::Int64Type;
use datafusion::logical_expr::LogicalPlanBuilder;

use super::{Table, TableGraph};
use crate::eval::{Elements, Field};
use crate::graph::{Part, Provided, Source};
use crate::program::NameTest;
use crate::session::{Collected, Session};
use crate::value::column::Reader;
use crate::value::{ElementKind, Id, Value};
use crate::{Error, ErrorClass, Result};

/// A table, by its position.
type Place = (ElementKind, usize);

#[derive(Debug)]
pub(super) struct Reading {
    graph: Arc<TableGraph>,
    /// The tables that its elements can come from.
    reachable: Mutex<HashSet<Place>>,
    loaded: RwLock<HashMap<Place, Loaded>>,
}

struct Loaded {
    fields: Vec<Field>,
    /// For each batch, one for each field.
    readers: Vec<Vec<Reader>>,
    /// The batch and the row of each id.
    rows: foldhash::HashMap<Id, (u32, u32)>,
    _held: Collected,
}

impl std::fmt::Debug for Loaded {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.fields.fmt(formatter)
    }
}

impl Reading {
    pub fn new(graph: Arc<TableGraph>) -> Self {
        Self { graph, reachable: Mutex::default(), loaded: RwLock::default() }
    }

    fn parts(&self, element: ElementKind, names: &NameTest) -> Vec<Arc<dyn Part>> {
        let mut reachable = self.reachable.lock().unwrap_or_else(PoisonError::into_inner);
        let mut parts: Vec<Arc<dyn Part>> = Vec::new();

        for (position, table) in self.graph.tables(element).iter().enumerate() {
            if names.passes(&table.names) {
                reachable.insert((element, position));
                reachable.extend(
                    table.layout.ends.iter().flatten().map(|&(end, _)| (ElementKind::Node, end)),
                );
                parts.push(table.clone());
            }
        }
        parts
    }

    fn has_loaded(&self, place: Place, fields: &[Field]) -> bool {
        let loaded = self.loaded.read().unwrap_or_else(PoisonError::into_inner);
        fields
            .iter()
            .all(|field| loaded.get(&place).is_some_and(|loaded| loaded.fields.contains(field)))
    }
}

#[async_trait]
impl Source for Reading {
    fn nodes(&self, labels: &NameTest) -> Vec<Arc<dyn Part>> {
        self.parts(ElementKind::Node, labels)
    }

    fn relationships(&self, types: &NameTest, is_directed: bool) -> Vec<Arc<dyn Part>> {
        if is_directed { self.parts(ElementKind::Relationship, types) } else { Vec::new() }
    }

    fn node_ids(&self, labels: &NameTest) -> Option<Vec<Range<Id>>> {
        Some(
            self.graph
                .nodes
                .iter()
                .filter(|table| labels.passes(&table.names))
                .map(|table| table.ids.clone())
                .collect(),
        )
    }

    fn size(&self) -> [u64; 2] {
        [&self.graph.nodes, &self.graph.relationships]
            .map(|tables| tables.iter().map(|table| table.rows).sum())
    }

    fn looks_up_cheaply(&self) -> bool {
        self.graph.nodes.iter().chain(&self.graph.relationships).all(|table| table.is_whole)
    }

    fn is_typed(&self) -> bool {
        true
    }

    async fn prepare(&self, fields: &BTreeSet<Field>, session: &Session) -> Result<()> {
        let places = self.reachable.lock().unwrap_or_else(PoisonError::into_inner).clone();
        for place @ (element, position) in places {
            let table = &self.graph.tables(element)[position];
            let is_column = |field: &&Field| {
                !table.is_whole
                    && table.held(field).is_none()
                    && matches!(table.provide(field), Provided::Column(..))
            };
            let fields = Vec::from_iter(fields.iter().filter(is_column).cloned());

            if !self.has_loaded(place, &fields) {
                let loaded = load(table, fields, session).await?;
                self.loaded.write().unwrap_or_else(PoisonError::into_inner).insert(place, loaded);
            }
        }
        Ok(())
    }
}

async fn load(table: &Table, fields: Vec<Field>, session: &Session) -> Result<Loaded> {
    let (mut columns, mut kinds) = (vec![table.id.clone().alias("id")], Vec::new());
    for (position, field) in fields.iter().enumerate() {
        if let Provided::Column(column, kind) = table.provide(field) {
            columns.push(column.alias(position.to_string()));
            kinds.push(kind);
        }
    }
    let held = session
        .collect(LogicalPlanBuilder::from(table.plan.clone()).project(columns)?.build()?)
        .await?;
    held.reservation.try_grow(table.rows as usize * 2 * size_of::<(Id, (u32, u32))>())?;

    let (mut readers, mut rows) = (Vec::new(), foldhash::HashMap::default());
    for (number, batch) in (0..).zip(&held.batches) {
        let ids = batch.column(0).as_primitive::<Int64Type>().values();
        rows.extend(ids.iter().zip(0..).map(|(&id, row)| (id, (number, row))));
        readers.push(
            batch.columns()[1..]
                .iter()
                .zip(&kinds)
                .map(|(array, &kind)| Reader::new(array, kind))
                .collect(),
        );
    }
    Ok(Loaded { fields, readers, rows, _held: held })
}

impl Elements for Reading {
    fn field(&self, element: ElementKind, id: Id, field: &Field) -> Result<Value> {
        let foreign = || {
            Error::new(
                ErrorClass::ArgumentError,
                "ForeignElement",
                "the statement has not matched this element",
            )
        };
        let tables = self.graph.tables(element);
        let position = tables
            .partition_point(|table| table.ids.start <= id)
            .checked_sub(1)
            .ok_or_else(foreign)?;
        if let Some(value) = tables[position].resident_field(id, field) {
            return value;
        }

        let loaded = self.loaded.read().unwrap_or_else(PoisonError::into_inner);
        let loaded = loaded.get(&(element, position));
        let Some((loaded, column)) =
            loaded.and_then(|it| Some((it, it.fields.iter().position(|known| known == field)?)))
        else {
            return match tables[position].provide(field) {
                Provided::Constant(value) => Ok(value),
                Provided::Column(..) => Err(foreign()),
            };
        };

        let &(batch, row) = loaded.rows.get(&id).ok_or_else(foreign)?;
        Ok(match loaded.readers[batch as usize][column].get(row as usize)? {
            Value::Map(row) if *field == Field::Properties => row.without_nulls().into(),
            value => value,
        })
    }
}
