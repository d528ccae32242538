//! A graph of tables that are scanned in place. It gives each a range of ids, and a way from a key to its id.

use std::ops::Range;
use std::sync::Arc;

use datafusion::functions_aggregate::expr_fn::{count, max, min};
use datafusion::logical_expr::{Expr, LogicalPlan, ident, lit};
use datafusion::prelude::{DataFrame, SessionContext};

use super::identity::Identity;
use super::{Table, TableGraph, properties_of};
use crate::graph::Layout;
use crate::value::{ElementKind, Id, Text, Value};
use crate::{Error, Result};

/// Even with a billion keys, most seeds do.
const SEEDS: u64 = 16;

/// Its keys are integers or strings, and all differ.
pub(crate) struct CheckedNodes {
    pub labels: Vec<Text>,
    pub plan: LogicalPlan,
    pub rows: u64,
    pub key: String,
    /// Each key and its column.
    pub properties: Vec<(Text, String)>,
}

/// The same holds for its keys, and each of its ends is a node.
pub(crate) struct CheckedRelationships {
    pub type_name: Text,
    pub plan: LogicalPlan,
    pub rows: u64,
    pub key: String,
    /// If the keys are known to be from zero to less than this.
    pub numbered: Option<u64>,
    /// The position of a table of nodes, and the column with its keys.
    pub ends: [(usize, String); 2],
    pub properties: Vec<(Text, String)>,
}

impl TableGraph {
    pub(crate) async fn of_checked(
        session: &SessionContext,
        nodes: Vec<CheckedNodes>,
        relationships: Vec<CheckedRelationships>,
    ) -> Result<Self> {
        let room = Id::MAX / nodes.len().max(relationships.len()).max(1) as Id;
        let ids = |position: usize| position as Id * room..(position as Id + 1) * room;
        let (mut graph, mut identities) =
            (Self { nodes: Vec::new(), relationships: Vec::new(), bytes: 0 }, Vec::new());

        for (position, CheckedNodes { labels, plan, rows, key, properties }) in
            nodes.into_iter().enumerate()
        {
            identities.push(identity(session, &plan, &key, ids(position)).await?);
            graph.nodes.push(Arc::new(Table {
                element: ElementKind::Node,
                layout: Layout::new(position, &labels, None, false),
                names: labels,
                rows,
                ids: ids(position),
                id: identities[position].id(&plan, &key)?,
                key: properties
                    .iter()
                    .find(|property| property.1 == key)
                    .map(|property| property.0.clone()),
                ends: Vec::new(),
                properties: properties_of(&plan, &properties)?,
                plan,
                resident: None,
                readers: Vec::new(),
                is_whole: false,
            }));
        }

        for (position, table) in relationships.into_iter().enumerate() {
            let CheckedRelationships { type_name, plan, rows, key, numbered, ends, properties } =
                table;
            let own = match numbered {
                Some(count) if count <= room as u64 => Identity::Shifted(ids(position).start),
                _ => identity(session, &plan, &key, ids(position)).await?,
            };
            let (names, tables) =
                (vec![type_name], ends.each_ref().map(|end| (end.0, graph.nodes[end.0].rows)));
            graph.relationships.push(Arc::new(Table {
                element: ElementKind::Relationship,
                layout: Layout::new(position, &names, Some(tables), ends[0].0 == ends[1].0),
                names,
                rows,
                ids: ids(position),
                id: own.id(&plan, &key)?,
                key: None,
                ends: ends
                    .iter()
                    .map(|(table, column)| identities[*table].id(&plan, column))
                    .collect::<Result<_>>()?,
                properties: properties_of(&plan, &properties)?,
                plan,
                resident: None,
                readers: Vec::new(),
                is_whole: false,
            }));
        }
        Ok(graph)
    }
}

async fn identity(
    session: &SessionContext,
    plan: &LogicalPlan,
    column: &str,
    ids: Range<Id>,
) -> Result<Identity> {
    let (rows, first, room) =
        (|| DataFrame::new(session.state(), plan.clone()), ids.start, ids.end - ids.start);
    let bounds =
        first_row(rows().aggregate(vec![], vec![min(ident(column)), max(ident(column))])?).await?;

    if let Some(&[Value::Integer(least), Value::Integer(greatest)]) = bounds.as_deref()
        && let least = if (0..room / 2).contains(&least) { 0 } else { least }
        && greatest.checked_sub(least).is_some_and(|span| span < room)
        && let Some(shift) = first.checked_sub(least)
    {
        return Ok(Identity::Shifted(shift));
    }

    for seed in 0..SEEDS {
        let identity = Identity::Hashed { first, room, seed };
        if repeated(rows(), identity.id(plan, column)?).await?.is_none() {
            return Ok(identity);
        }
    }
    Err(Error::bad_data(
        "InvalidKey",
        format!("there are too many keys in {column:?} to give each an id"),
    ))
}

/// Some value that two rows have.
pub(super) async fn repeated(rows: DataFrame, value: Expr) -> Result<Option<Value>> {
    let counts =
        rows.aggregate(vec![value.alias("@value")], vec![count(lit(1)).alias("@count")])?;
    Ok(first_row(counts.filter(ident("@count").gt(lit(1)))?)
        .await?
        .map(|mut row| row.swap_remove(0)))
}

pub(super) async fn first_row(rows: DataFrame) -> Result<Option<Vec<Value>>> {
    let batches = rows.limit(0, Some(1))?.collect().await?;
    let first = batches.iter().find(|batch| batch.num_rows() > 0);
    first
        .map(|batch| batch.columns().iter().map(|column| Value::from_array(column, 0)).collect())
        .transpose()
}
