//! A graph whose nodes and relationships are the rows of tables.
//!
//! Each table has a range of ids. A row's id is its position if the table is resident, and else is
//! computed from its key. So is the id of the node at each end of a relationship, which makes a hop a
//! join on one integer.

mod checked;
mod held;
mod identity;
mod lookup;
mod ontology;
mod open;

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use datafusion::catalog::TableProvider;
use datafusion::functions::core::expr_fn::named_struct;
use datafusion::logical_expr::{Expr, LogicalPlan, cast, ident, lit};

pub(crate) use checked::{CheckedNodes, CheckedRelationships};
pub(crate) use held::{HeldTable, InPlace};
pub(crate) use identity::mapped_id;
#[cfg(feature = "ballista")]
pub(crate) use identity::{IdOfKey, Lookup};

use super::resident::Resident;
use super::{Held, Layout, Part, Provided, Scan, Source};
use crate::Result;
use crate::eval::Field;
use crate::value::column::Reader;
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
    /// What its resident tables take.
    pub bytes: usize,
}

/// A table that has been checked.
struct Table {
    element: ElementKind,
    /// Its labels, or its type.
    names: Vec<Text>,
    plan: LogicalPlan,
    rows: u64,
    /// The ids that it may have.
    ids: Range<Id>,
    id: Expr,
    /// The property that no two of its rows share.
    key: Option<Text>,
    /// The id of the node at each end.
    ends: Vec<Expr>,
    properties: Vec<(Text, Expr, Kind)>,
    layout: Layout,
    resident: Option<Arc<Resident>>,
    /// For each resident column.
    readers: Vec<Reader>,
    /// Whether all its properties are resident.
    is_whole: bool,
}

impl fmt::Debug for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.layout.fmt(formatter)
    }
}

impl TableGraph {
    pub fn source(self: &Arc<Self>) -> Arc<dyn Source> {
        Arc::new(lookup::Reading::new(self.clone()))
    }

    pub fn scanned_rows(&self) -> u64 {
        self.nodes
            .iter()
            .chain(&self.relationships)
            .filter(|it| it.resident.is_none())
            .map(|it| it.rows)
            .sum()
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
        let end = |at: usize| self.ends.get(at).map(|id| Provided::Column(id.clone(), Kind::Node));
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

    /// A field of one element, if it is resident.
    fn resident_field(&self, id: Id, field: &Field) -> Option<Result<Value>> {
        let resident = self.resident.as_ref()?;
        let row = resident.row_of(id)?;
        let mut columns = resident.columns.iter().map(|column| &column.0).zip(&self.readers);

        match field {
            Field::Property(key) => {
                columns.find(|column| column.0 == key).map(|column| column.1.get(row as usize))
            }
            Field::Properties if self.is_whole => {
                let entries =
                    columns.map(|(key, reader)| Ok((key.clone(), reader.get(row as usize)?)));
                Some(entries.collect::<Result<Map>>().map(|all| all.without_nulls().into()))
            }
            Field::Start | Field::End => {
                Some(Ok(ElementKind::Node
                    .value(resident.ends_of(row)?[usize::from(*field == Field::End)])))
            }
            _ => None,
        }
    }
}

impl Part for Table {
    fn rows(&self) -> u64 {
        self.rows
    }

    fn is_key(&self, property: &Text) -> bool {
        self.key.as_ref() == Some(property)
    }

    fn scan(&self, fields: &[Field]) -> Result<Scan> {
        let fields = fields.iter().map(|field| self.provide(field)).collect();
        Ok(Scan { plan: self.plan.clone(), id: self.id.clone(), fields })
    }

    fn layout(&self) -> Option<&Layout> {
        Some(&self.layout)
    }

    fn resident(&self) -> Option<&Arc<Resident>> {
        self.resident.as_ref()
    }

    fn held(&self, field: &Field) -> Option<Held> {
        let resident = self.resident.as_ref()?;
        match (self.provide(field), field) {
            (Provided::Constant(value), _) => Some(Held::Constant(value)),
            (_, Field::Property(key)) => resident.column(key).cloned().map(Held::Column),
            (_, Field::Start) => Some(Held::End(0)),
            (_, Field::End) => Some(Held::End(1)),
            _ => None,
        }
    }
}

/// From each key and the name of its column. Each is given in the Arrow type of its kind.
fn properties_of(
    plan: &LogicalPlan,
    columns: &[(Text, String)],
) -> Result<Vec<(Text, Expr, Kind)>> {
    let property = |(key, name): &(Text, String)| {
        let own = plan.schema().field_with_unqualified_name(name)?.data_type();
        let (column, kind) = (ident(name), Kind::of_column(own));
        let is_as_needed = kind == Kind::Stored || kind.data_type() == *own;
        Ok((key.clone(), if is_as_needed { column } else { cast(column, kind.data_type()) }, kind))
    };
    columns.iter().map(property).collect()
}
