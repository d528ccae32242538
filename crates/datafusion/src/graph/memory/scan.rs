//! The graph in memory as tables. Each scan has one of its own, with the columns that it reads.

use std::sync::Arc;

use datafusion::arrow::array::{ArrayRef, AsArray, BooleanArray, Int64Array, RecordBatchOptions};
use datafusion::arrow::compute::filter_record_batch;
use datafusion::arrow::datatypes::{DataType, Field as ArrowField, Schema, SchemaRef};
use datafusion::arrow::record_batch::RecordBatch;
use datafusion::logical_expr::ident;

use super::chunked::Chunk;
use super::store::{Census, Record, Store};
use crate::Result;
use crate::eval::{Elements, Field};
use crate::graph::{BatchTable, Batches, Part, Provided, Scan, Source, table_scan};
use crate::program::NameTest;
use crate::value::{ElementKind, Id, Kind, Value, column};

const ID_COLUMN: &str = "@id";

#[derive(Debug)]
pub(super) struct Snapshot(pub Arc<Store>);

impl Elements for Snapshot {
    fn field(&self, element: ElementKind, id: Id, field: &Field) -> Result<Value> {
        self.0.field(element, id, field)
    }
}

impl Source for Snapshot {
    fn nodes(&self, labels: &NameTest) -> Vec<Arc<dyn Part>> {
        let (store, names) = (self.0.clone(), labels.clone());
        vec![Arc::new(Selection { store, element: ElementKind::Node, names, is_undirected: false })]
    }

    fn relationships(&self, types: &NameTest, is_directed: bool) -> Vec<Arc<dyn Part>> {
        let (store, element) = (self.0.clone(), ElementKind::Relationship);
        if !is_directed && store.records(element).census.undirected == 0 {
            return Vec::new();
        }
        vec![Arc::new(Selection {
            store,
            element,
            names: types.clone(),
            is_undirected: !is_directed,
        })]
    }

    fn size(&self) -> [u64; 2] {
        [ElementKind::Node, ElementKind::Relationship]
            .map(|element| self.0.records(element).census.total as u64)
    }

    fn looks_up_cheaply(&self) -> bool {
        true
    }

    fn is_typed(&self) -> bool {
        false
    }
}

/// The nodes or the relationships whose names pass a test.
#[derive(Clone, Debug)]
struct Selection {
    store: Arc<Store>,
    element: ElementKind,
    names: NameTest,
    is_undirected: bool,
}

impl Selection {
    fn census(&self) -> &Census {
        &self.store.records(self.element).census
    }

    fn at_most(&self, test: &NameTest) -> i64 {
        let census = self.census();
        match test {
            NameTest::Has(names) => names.iter().filter_map(|name| census.names.get(name)).sum(),
            NameTest::All(tests) => {
                tests.iter().map(|test| self.at_most(test)).min().unwrap_or(census.total)
            }
            NameTest::Any(tests) => tests.iter().map(|test| self.at_most(test)).sum(),
            NameTest::Not(_) => census.total,
        }
    }

    /// A property is named after its key. An `@` keeps the other columns apart from those.
    fn column(&self, field: &Field) -> (String, Kind) {
        let (name, kind) = match field {
            Field::Property(key) if key.starts_with('@') => {
                return (format!("@{key}"), self.census().kind(key));
            }
            Field::Property(key) => return (key.to_string(), self.census().kind(key)),
            Field::Labels => ("labels", Kind::String.list()),
            Field::Type => ("type", Kind::String),
            Field::Start => ("start", Kind::Node),
            Field::End => ("end", Kind::Node),
            Field::IsDirected => ("directed", Kind::Boolean),
            Field::Properties | Field::Names | Field::Length => ("properties", Kind::Any),
        };
        (format!("@{name}"), kind)
    }

    fn title(&self) -> String {
        match self.element {
            _ if self.names != NameTest::ALWAYS => self.names.to_string(),
            ElementKind::Node => "nodes".to_owned(),
            ElementKind::Relationship => "relationships".to_owned(),
        }
    }
}

impl Part for Selection {
    fn rows(&self) -> u64 {
        self.at_most(&self.names).min(self.census().total) as u64
    }

    fn scan(&self, fields: &[Field]) -> Result<Scan> {
        let mut schema = vec![ArrowField::new(ID_COLUMN, DataType::Int64, true)];
        let (mut provided, mut columns) = (Vec::new(), Vec::new());
        for field in fields {
            let (name, kind) = self.column(field);
            provided.push(Provided::Column(ident(&name), kind));
            if schema.iter().all(|known| *known.name() != name) {
                schema.push(ArrowField::new(name, kind.data_type(), true));
                columns.push((field.clone(), kind));
            }
        }

        let schema = Arc::new(Schema::new(schema));
        let rows = Arc::new(Columns { of: self.clone(), schema: schema.clone(), fields: columns });
        let plan = table_scan(&self.title(), Arc::new(BatchTable { schema, rows }))?;
        Ok(Scan { plan, id: ident(ID_COLUMN), fields: provided })
    }
}

/// The id, and then some fields.
#[derive(Debug)]
struct Columns {
    of: Selection,
    schema: SchemaRef,
    fields: Vec<(Field, Kind)>,
}

impl Batches for Columns {
    fn batches(&self, columns: &[usize]) -> Result<Vec<RecordBatch>> {
        let schema = Arc::new(self.schema.project(columns)?);
        let selection = format!("{:?} {}", self.of.names, self.of.is_undirected);
        let mut batches = Vec::new();

        for chunk in self.of.store.records(self.of.element).all.chunks() {
            let selected = chunk.column(&selection, || Ok(self.selected(chunk)))?;
            if selected.as_boolean().true_count() == 0 {
                continue;
            }

            let arrays =
                columns.iter().map(|&column| self.array(chunk, column)).collect::<Result<_>>()?;
            let options = RecordBatchOptions::new().with_row_count(Some(chunk.items.len()));
            let all = RecordBatch::try_new_with_options(schema.clone(), arrays, &options)?;
            batches.push(filter_record_batch(&all, selected.as_boolean())?);
        }
        Ok(batches)
    }
}

impl Columns {
    fn selected(&self, chunk: &Chunk<Arc<Record>>) -> ArrayRef {
        let is_selected = |record: &Arc<Record>| {
            !record.is_deleted
                && record.is_undirected == self.of.is_undirected
                && self.of.names.passes(&record.names)
        };
        Arc::new(BooleanArray::from(Vec::from_iter(chunk.items.iter().map(is_selected))))
    }

    fn array(&self, chunk: &Chunk<Arc<Record>>, column: usize) -> Result<ArrayRef> {
        let Some((field, kind)) = column.checked_sub(1).map(|at| &self.fields[at]) else {
            return Ok(Arc::new(Int64Array::from_iter_values(
                chunk.first..chunk.first + chunk.items.len() as Id,
            )));
        };

        chunk.column(&format!("{field:?} {kind:?}"), || {
            let values = Vec::from_iter(
                chunk.items.iter().map(|record| record.field(self.of.element, field)),
            );
            column::array(*kind, &values)
        })
    }
}
