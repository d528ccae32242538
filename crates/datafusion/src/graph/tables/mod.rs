//! A graph whose nodes and relationships are the rows of tables.
//!
//! Each table has a range of ids, and a row's id is computed from its key. So is the id of the node
//! at each end of a relationship, which makes a hop a join on one integer.

mod identity;
mod lookup;
mod open;

use std::sync::Arc;

use datafusion::catalog::TableProvider;
use datafusion::functions::core::expr_fn::named_struct;
use datafusion::logical_expr::{Expr, LogicalPlan, cast, ident, lit};

use super::{Part, Provided, Scan, Source};
use crate::Result;
use crate::eval::Field;
use crate::value::{ElementKind, Id, Kind, Map, Text, Value};

/// A table with a row for each node. Every column is a property.
#[derive(Clone, Debug)]
pub struct NodeTable {
    labels: Vec<Text>,
    table: Arc<dyn TableProvider>,
    key: String,
}

impl NodeTable {
    /// `key` is the column of integers or strings that relationships refer to.
    pub fn new(
        labels: impl IntoIterator<Item = impl AsRef<str>>,
        table: Arc<dyn TableProvider>,
        key: impl Into<String>,
    ) -> Self {
        Self {
            labels: labels.into_iter().map(|label| label.as_ref().into()).collect(),
            table,
            key: key.into(),
        }
    }
}

/// A table with a row for each relationship. Every column but its two ends is a property.
#[derive(Clone, Debug)]
pub struct RelationshipTable {
    type_name: Text,
    table: Arc<dyn TableProvider>,
    /// A label and a column each.
    ends: [(String, String); 2],
    key: Option<String>,
}

impl RelationshipTable {
    /// Each end is a label that just one node table has, and the column that holds that table's keys.
    pub fn new(
        type_name: impl AsRef<str>,
        table: Arc<dyn TableProvider>,
        from: (&str, &str),
        to: (&str, &str),
    ) -> Self {
        let ends = [from, to].map(|(label, column)| (label.to_owned(), column.to_owned()));
        Self { type_name: type_name.as_ref().into(), table, ends, key: None }
    }

    /// Names a column that tells its rows apart. Without one, the table is read into memory once,
    /// where its rows are numbered.
    #[must_use]
    pub fn key(self, column: impl Into<String>) -> Self {
        Self { key: Some(column.into()), ..self }
    }
}

#[derive(Debug)]
pub(crate) struct TableGraph {
    /// Both are in the order of their ids.
    nodes: Vec<Arc<Table>>,
    relationships: Vec<Arc<Table>>,
}

/// A table that has been checked.
#[derive(Debug)]
struct Table {
    element: ElementKind,
    /// Its labels, or its type.
    names: Vec<Text>,
    plan: LogicalPlan,
    rows: u64,
    /// The least id that it may have.
    first_id: Id,
    id: Expr,
    key: Option<String>,
    /// The position of the node table at each end, and the id of the node.
    ends: Vec<(usize, Expr)>,
    properties: Vec<(Text, Expr, Kind)>,
}

impl TableGraph {
    pub fn source(self: &Arc<Self>) -> Arc<dyn Source> {
        Arc::new(lookup::Reading::new(self.clone()))
    }

    fn tables(&self, element: ElementKind) -> &[Arc<Table>] {
        match element {
            ElementKind::Node => &self.nodes,
            ElementKind::Relationship => &self.relationships,
        }
    }
}

impl Table {
    fn provide(&self, field: &Field) -> Provided {
        let end =
            |at: usize| self.ends.get(at).map(|(_, id)| Provided::Column(id.clone(), Kind::Node));
        let provided = match field {
            Field::Property(key) => (self.properties.iter().find(|property| property.0 == *key))
                .map(|(_, column, kind)| Provided::Column(column.clone(), *kind)),
            Field::Properties if self.properties.is_empty() => {
                Some(Provided::Constant(Map::default().into()))
            }
            Field::Properties => {
                let entries = self
                    .properties
                    .iter()
                    .flat_map(|(key, column, _)| [lit(&**key), column.clone()]);
                Some(Provided::Column(named_struct(entries.collect()), Kind::Stored))
            }
            Field::Labels | Field::Names if self.element == ElementKind::Node => {
                Some(Provided::Constant(self.names.clone().into()))
            }
            Field::Type | Field::Names => {
                Some(Provided::Constant(self.names.first().cloned().into()))
            }
            Field::Start => end(0),
            Field::End => end(1),
            Field::IsDirected => Some(Provided::Constant(true.into())),
            Field::Labels | Field::Length => None,
        };
        provided.unwrap_or(Provided::Constant(Value::Null))
    }
}

impl Part for Table {
    fn rows(&self) -> u64 {
        self.rows
    }

    fn is_key(&self, property: &Text) -> bool {
        self.key.as_deref() == Some(property)
    }

    fn scan(&self, fields: &[Field]) -> Result<Scan> {
        let fields = fields.iter().map(|field| self.provide(field)).collect();
        Ok(Scan { plan: self.plan.clone(), id: self.id.clone(), fields })
    }
}

/// Each column but the hidden ones, in the Arrow type of its kind.
fn properties_of(plan: &LogicalPlan, hidden: &[&str]) -> Vec<(Text, Expr, Kind)> {
    let shown =
        plan.schema().fields().iter().filter(|field| !hidden.contains(&field.name().as_str()));
    shown
        .map(|field| {
            let (column, kind) = (ident(field.name()), Kind::of_column(field.data_type()));
            let is_as_needed = kind == Kind::Stored || kind.data_type() == *field.data_type();
            (
                field.name().as_str().into(),
                if is_as_needed { column } else { cast(column, kind.data_type()) },
                kind,
            )
        })
        .collect()
}
