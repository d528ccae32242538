//! A graph whose keys and relationships are resident.

use std::sync::Arc;

use datafusion::arrow::datatypes::{DataType, Field, Schema};
use datafusion::logical_expr::{Expr, LogicalPlan, ident};

use super::{Table, TableGraph, properties_of};
use crate::Result;
use crate::graph::resident::{Cell, Indexed, Lane, Resident, Shape};
use crate::graph::{Layout, table_scan};
use crate::value::column::Reader;
use crate::value::{ElementKind, Kind, Text};

pub(crate) struct HeldTable {
    /// Its labels, or its type.
    pub names: Vec<Text>,
    pub resident: Resident,
    /// For relationships, the position of the table at each end.
    pub ends: Option<[usize; 2]>,
    /// If some of its properties are not resident.
    pub in_place: Option<InPlace>,
}

/// The rows of a table where they lie.
pub(crate) struct InPlace {
    pub plan: LogicalPlan,
    pub id: Expr,
    pub ends: Vec<Expr>,
    /// Each key and its column.
    pub properties: Vec<(Text, String)>,
}

impl TableGraph {
    /// Both are in the order of their ids. They take `bytes` of memory.
    pub(crate) fn of_held(
        nodes: Vec<HeldTable>,
        relationships: Vec<HeldTable>,
        bytes: usize,
    ) -> Result<Self> {
        let mut graph = Self { nodes: Vec::new(), relationships: Vec::new(), bytes };
        for table in nodes {
            graph.nodes.push(Arc::new(graph.table(table, graph.nodes.len())?));
        }
        for table in relationships {
            graph.relationships.push(Arc::new(graph.table(table, graph.relationships.len())?));
        }
        Ok(graph)
    }

    fn table(
        &self,
        HeldTable { names, resident, ends, in_place }: HeldTable,
        position: usize,
    ) -> Result<Table> {
        let (resident, is_whole) = (Arc::new(resident), in_place.is_none());
        let layout = Layout::new(
            position,
            &names,
            ends.map(|ends| ends.map(|end| (end, self.nodes[end].rows))),
            resident.has_loops,
        );
        let rows = in_place.map_or_else(|| scan_of(&resident, &layout.title), Ok)?;

        Ok(Table {
            element: if ends.is_some() { ElementKind::Relationship } else { ElementKind::Node },
            names,
            rows: resident.len() as u64,
            ids: resident.ids.clone(),
            id: rows.id,
            key: resident.key.as_ref().map(|key| key.0.clone()),
            ends: rows.ends,
            properties: properties_of(&rows.plan, &rows.properties)?,
            plan: rows.plan,
            layout,
            readers: resident
                .columns
                .iter()
                .map(|column| Reader::new(&column.1, Kind::Any))
                .collect(),
            resident: Some(resident),
            is_whole,
        })
    }
}

/// For a scan that cannot be one with the others, since its columns have other types.
fn scan_of(resident: &Arc<Resident>, title: &str) -> Result<InPlace> {
    let (shape, own) = match resident.links {
        Some(_) => (
            Shape::Relationships,
            vec![("@start", Cell::Owner), ("@end", Cell::Neighbor), ("@id", Cell::Id)],
        ),
        None => (Shape::Nodes, vec![("@id", Cell::Id)]),
    };
    let ends = own[..own.len() - 1].iter().map(|end| ident(end.0)).collect();
    let (mut fields, mut cells): (Vec<_>, Vec<_>) =
        own.into_iter().map(|(name, cell)| (Field::new(name, DataType::Int64, true), cell)).unzip();

    let mut properties = Vec::new();
    for (key, column) in &resident.columns {
        let name = if key.starts_with('@') { format!("@{key}") } else { key.to_string() };
        fields.push(Field::new(&name, column.data_type().clone(), true));
        cells.push(Cell::Column(column.clone()));
        properties.push((key.clone(), name));
    }

    let lanes = [(Lane::new(resident.clone(), false, false), cells)].into();
    let table = Indexed { shape, schema: Arc::new(Schema::new(fields)), lanes, key: None };
    Ok(InPlace { plan: table_scan(title, Arc::new(table))?, id: ident("@id"), ends, properties })
}
