//! Checks that tables make a graph, so that no count is ever silently wrong.

use std::sync::Arc;

use datafusion::arrow::datatypes::DataType;
use datafusion::functions_aggregate::expr_fn::{count, max, min};
use datafusion::functions_window::expr_fn::row_number;
use datafusion::logical_expr::{Expr, JoinType, LogicalPlan, ident, lit};
use datafusion::prelude::{DataFrame, SessionContext};

use super::identity::Identity;
use super::{NodeTable, RelationshipTable, Table, TableGraph, properties_of};
use crate::graph::{BatchTable, table_scan};
use crate::value::{ElementKind, Id, Kind, Value};
use crate::{Error, Result};

const ROW_NUMBER: &str = "@row";
/// Even with a billion keys, most seeds do.
const SEEDS: u64 = 16;

impl TableGraph {
    pub(crate) async fn open(
        session: &SessionContext,
        nodes: Vec<NodeTable>,
        relationships: Vec<RelationshipTable>,
    ) -> Result<Self> {
        let room = Id::MAX / nodes.len().max(relationships.len()).max(1) as Id;
        let mut graph = Self { nodes: Vec::new(), relationships: Vec::new() };

        let mut identities = Vec::new();
        for (position, NodeTable { labels, table, key }) in (0..).zip(nodes) {
            let title = if labels.is_empty() { "nodes".to_owned() } else { labels.join("&") };
            let checked = Checked { session, plan: table_scan(&title, table)?, title };
            let (identity, rows) = checked.identity(&key, position * room, room).await?;

            identities.push(identity);
            graph.nodes.push(Arc::new(Table {
                element: ElementKind::Node,
                names: labels,
                rows,
                first_id: position * room,
                id: checked.id(identity, &key)?,
                key: Some(key),
                ends: Vec::new(),
                properties: properties_of(&checked.plan, &[]),
                plan: checked.plan,
            }));
        }

        for (position, table) in (0..).zip(relationships) {
            let table = graph
                .open_relationships(session, table, &identities, position * room, room)
                .await?;
            graph.relationships.push(Arc::new(table));
        }
        Ok(graph)
    }

    async fn open_relationships(
        &self,
        session: &SessionContext,
        RelationshipTable { type_name, table, ends, key }: RelationshipTable,
        identities: &[Identity],
        first_id: Id,
        room: i64,
    ) -> Result<Table> {
        let mut checked =
            Checked { session, plan: table_scan(&type_name, table)?, title: type_name.to_string() };
        if key.is_none() {
            checked.plan = checked.numbered().await?;
        }
        let key_column = key.as_deref().unwrap_or(ROW_NUMBER);
        let (identity, rows) = checked.identity(key_column, first_id, room).await?;

        let mut end_ids = Vec::new();
        for (label, column) in &ends {
            let position = self
                .only_table_with(label)
                .map_err(|problem| checked.fault("AmbiguousEnd", problem))?;
            let id = checked.id(identities[position], column)?;
            checked.check_end(column, &id, &self.nodes[position]).await?;
            end_ids.push((position, id));
        }

        Ok(Table {
            element: ElementKind::Relationship,
            names: vec![type_name],
            rows,
            first_id,
            id: checked.id(identity, key_column)?,
            ends: end_ids,
            properties: properties_of(&checked.plan, &[&ends[0].1, &ends[1].1, ROW_NUMBER]),
            plan: checked.plan,
            key,
        })
    }

    fn only_table_with(&self, label: &str) -> Result<usize, String> {
        let has_label =
            |position: &usize| self.nodes[*position].names.iter().any(|name| **name == *label);
        match Vec::from_iter((0..self.nodes.len()).filter(has_label))[..] {
            [position] => Ok(position),
            ref all => Err(format!(
                "an end needs one node table with the label {label:?}, but {} have it",
                all.len()
            )),
        }
    }
}

struct Checked<'s> {
    session: &'s SessionContext,
    plan: LogicalPlan,
    title: String,
}

impl Checked<'_> {
    fn fault(&self, code: &'static str, problem: String) -> Error {
        Error::bad_data(code, format!("in the table of {}, {problem}", self.title.escape_debug()))
    }

    fn rows(&self) -> DataFrame {
        DataFrame::new(self.session.state(), self.plan.clone())
    }

    fn key_type(&self, column: &str) -> Result<&DataType> {
        let Ok(field) = self.plan.schema().field_with_unqualified_name(column) else {
            let columns = Vec::from_iter(
                self.plan.schema().fields().iter().map(|field| format!("{:?}", field.name())),
            );
            let fault = self.fault("MissingColumn", format!("there is no column {column:?}"));
            return Err(fault.with_help(format!("it has {}", columns.join(", "))));
        };

        match Kind::of_column(field.data_type()) {
            Kind::Integer | Kind::String | Kind::Null => Ok(field.data_type()),
            _ => Err(self.fault(
                "InvalidKey",
                format!("the keys in {column:?} are neither integers nor strings"),
            )),
        }
    }

    fn id(&self, identity: Identity, column: &str) -> Result<Expr> {
        Ok(identity.id(ident(column), self.key_type(column)?))
    }

    async fn numbered(&self) -> Result<LogicalPlan> {
        let numbered = self.rows().window(vec![row_number().alias(ROW_NUMBER)])?;
        let schema = numbered.schema().inner().clone();
        table_scan(
            &self.title,
            Arc::new(BatchTable { schema, rows: Arc::new(numbered.collect().await?) }),
        )
    }

    /// Also gives the number of rows.
    async fn identity(&self, column: &str, first: Id, room: i64) -> Result<(Identity, u64)> {
        self.key_type(column)?;
        let key = || ident(column);
        let summary = self
            .rows()
            .aggregate(vec![], vec![count(lit(1)), count(key()), min(key()), max(key())])?;
        let summary = first_row(summary).await?.unwrap_or_default();

        let [Value::Integer(rows), Value::Integer(keys), least, greatest] = &summary[..] else {
            return Err(Error::internal("a count gave no number"));
        };
        if keys < rows {
            return Err(
                self.fault("MissingKey", format!("{} rows have no key in {column:?}", rows - keys))
            );
        }
        if let Some(twice) = self.repeated(key()).await? {
            return Err(self.fault(
                "DuplicateKey",
                format!("the key {twice} comes more than once in {column:?}"),
            ));
        }

        if let (&Value::Integer(least), &Value::Integer(greatest)) = (least, greatest)
            && let least = if (0..room / 2).contains(&least) { 0 } else { least }
            && greatest.checked_sub(least).is_some_and(|span| span < room)
            && let Some(shift) = first.checked_sub(least)
        {
            return Ok((Identity::Shifted(shift), *rows as u64));
        }
        for seed in 0..SEEDS {
            let identity = Identity::Hashed { first, room, seed };
            if self.repeated(self.id(identity, column)?).await?.is_none() {
                return Ok((identity, *rows as u64));
            }
        }
        Err(self.fault("InvalidKey", "there are too many keys to give each an id".to_owned()))
    }

    /// Some value that two rows have.
    async fn repeated(&self, value: Expr) -> Result<Option<Value>> {
        let counts = self
            .rows()
            .aggregate(vec![value.alias("@value")], vec![count(lit(1)).alias("@count")])?;
        Ok(first_row(counts.filter(ident("@count").gt(lit(1)))?)
            .await?
            .map(|mut row| row.swap_remove(0)))
    }

    async fn check_end(&self, column: &str, id: &Expr, nodes: &Table) -> Result<()> {
        let ends =
            self.rows().select(vec![ident(column).alias("@key"), id.clone().alias("@end")])?;
        let known = DataFrame::new(self.session.state(), nodes.plan.clone())
            .select(vec![nodes.id.clone().alias("@id")])?;

        let Some(row) =
            first_row(known.join(ends, JoinType::RightAnti, &["@id"], &["@end"], None)?).await?
        else {
            return Ok(());
        };
        let labels = nodes.names.join("&");
        Err(self.fault(
            "MissingNode",
            format!("{column:?} holds {}, which is the key of no {labels} node", row[0]),
        ))
    }
}

async fn first_row(rows: DataFrame) -> Result<Option<Vec<Value>>> {
    let batches = rows.limit(0, Some(1))?.collect().await?;
    let first = batches.iter().find(|batch| batch.num_rows() > 0);
    first
        .map(|batch| batch.columns().iter().map(|column| Value::from_array(column, 0)).collect())
        .transpose()
}
