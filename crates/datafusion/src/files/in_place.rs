//! A graph of files that holds nothing in memory. DataFusion checks it, and spills if it must.

use std::collections::BTreeMap;
use std::sync::Arc;

use datafusion::arrow::datatypes::DataType;
use datafusion::catalog::TableProvider;
use datafusion::functions_aggregate::expr_fn::{count, max, min};
use datafusion::logical_expr::{Expr, JoinType, LogicalPlan, LogicalPlanBuilder, cast, ident, lit};
use datafusion::prelude::{DataFrame, SessionContext};

use super::entries::{Entries, NodeFile, RelationshipFile};
use super::header::Role;
use super::job::Job;
use super::provider::FileScan;
use super::table::FileTable;
use super::{duplicate_key, headers_of, missing_key, missing_node};
use crate::graph::{CheckedNodes, CheckedRelationships, ROW_NUMBER, TableGraph, table_scan};
use crate::value::{Kind, Text, Value};
use crate::{Error, Result};

/// A scan for each file of nodes, and one for each file of relationships.
pub(super) fn scans(entries: &Entries, job: &Job) -> Result<[Vec<LogicalPlan>; 2]> {
    let scan = |table: &Arc<FileTable>| {
        let columns = if table.schema.is_some() { Vec::new() } else { table.used_columns() };
        let survey = table.survey(&columns, job, &mut |_, _| Ok(()))?;
        table_scan(
            &table.name,
            Arc::new(FileScan::new(table.clone(), survey)) as Arc<dyn TableProvider>,
        )
    };
    Ok([
        job.map(&entries.nodes, |file| scan(&file.table))?,
        job.map(&entries.relationships, |file| scan(&file.table))?,
    ])
}

pub(super) async fn open(
    entries: &Entries,
    [nodes, relationships]: [Vec<LogicalPlan>; 2],
    session: &SessionContext,
) -> Result<TableGraph> {
    let mut opening =
        Opening { entries, session, scans: nodes, tables: Vec::new(), files: Vec::new() };
    for position in 0..entries.nodes.len() {
        opening.add_nodes(position).await?;
    }
    for group in (0..entries.nodes.len()).map(|file| vec![file]).chain(entries.key_groups()) {
        opening.check_keys(&group).await?;
    }

    let mut tables = Vec::new();
    for (file, scan) in entries.relationships.iter().zip(relationships) {
        tables.extend(opening.relationships(file, scan).await?);
    }
    TableGraph::of_checked(session, opening.tables, tables).await
}

struct Opening<'o> {
    entries: &'o Entries,
    session: &'o SessionContext,
    /// For each file of nodes.
    scans: Vec<LogicalPlan>,
    tables: Vec<CheckedNodes>,
    /// The file of each table.
    files: Vec<usize>,
}

/// The rows that have some cells in a column.
#[derive(Default)]
struct Share {
    condition: Option<Expr>,
    rows: u64,
}

impl Share {
    fn add(&mut self, column: Option<Expr>, cell: &Value, rows: u64) {
        let has_cell = column.map(|column| {
            if cell.is_null() { column.is_null() } else { column.eq(lit(cell.to_plain_text())) }
        });
        self.condition = self.condition.take().into_iter().chain(has_cell).reduce(Expr::or);
        self.rows += rows;
    }

    fn of(self, plan: &LogicalPlan) -> Result<LogicalPlanBuilder> {
        Ok(self
            .condition
            .into_iter()
            .try_fold(LogicalPlanBuilder::from(plan.clone()), LogicalPlanBuilder::filter)?)
    }
}

fn column_of(table: &FileTable, position: usize) -> Expr {
    ident(&table.columns[position].header)
}

fn as_text(value: &Value) -> Option<&str> {
    if let Value::String(text) = value { Some(text) } else { None }
}

fn as_count(value: &Value) -> u64 {
    if let Value::Integer(count) = value { *count as u64 } else { 0 }
}

fn is_integer(plan: &LogicalPlan, column: &str) -> bool {
    plan.schema()
        .field_with_unqualified_name(column)
        .is_ok_and(|it| Kind::of_column(it.data_type()) == Kind::Integer)
}

/// Keys are compared as integers if all are such, and else as their text.
fn key_type(are_integers: bool) -> DataType {
    if are_integers { DataType::Int64 } else { DataType::Utf8View }
}

impl Opening<'_> {
    async fn rows(&self, plan: LogicalPlanBuilder) -> Result<Vec<Vec<Value>>> {
        let mut rows = Vec::new();
        for batch in DataFrame::new(self.session.state(), plan.build()?).collect().await? {
            for row in 0..batch.num_rows() {
                rows.push(
                    batch
                        .columns()
                        .iter()
                        .map(|column| Value::from_array(column, row))
                        .collect::<Result<_>>()?,
                );
            }
        }
        Ok(rows)
    }

    async fn add_nodes(&mut self, position: usize) -> Result<()> {
        let (file, scan): (&NodeFile, _) =
            (&self.entries.nodes[position], self.scans[position].clone());
        let (key, cells) = (
            column_of(&file.table, file.key()),
            file.table.with_role(Role::Labels).map(|it| column_of(&file.table, it)),
        );
        let header = &file.table.columns[file.key()].header;

        let is_missing = if is_integer(&scan, header) {
            key.is_null()
        } else {
            key.clone().is_null().or(key.eq(lit("")))
        };
        let keyless = LogicalPlanBuilder::from(scan.clone())
            .filter(is_missing)?
            .aggregate(Vec::<Expr>::new(), [min(ident(ROW_NUMBER))])?;
        if let Some(row) = self.rows(keyless).await?.concat().first().filter(|row| !row.is_null()) {
            return Err(missing_key(&file.table, as_count(row)));
        }

        let counts = LogicalPlanBuilder::from(scan.clone())
            .aggregate([cells.clone().unwrap_or(lit(""))], [count(lit(1))])?;
        let mut shares: BTreeMap<Vec<Text>, Share> = BTreeMap::new();
        for row in self.rows(counts).await? {
            shares.entry(file.labels_with(as_text(&row[0]))).or_default().add(
                cells.clone(),
                &row[0],
                as_count(&row[1]),
            );
        }
        if shares.is_empty() {
            shares.insert(file.labels.clone(), Share::default());
        }

        for (labels, share) in shares {
            let (rows, properties) = (share.rows, headers_of(&file.table, &file.properties));
            self.tables.push(CheckedNodes {
                labels,
                plan: share.of(&scan)?.build()?,
                rows,
                key: header.clone(),
                properties,
            });
            self.files.push(position);
        }
        Ok(())
    }

    fn tables_in(&self, files: &[usize]) -> Vec<usize> {
        (0..self.tables.len()).filter(|&table| files.contains(&self.files[table])).collect()
    }

    fn are_integers(&self, tables: &[usize]) -> bool {
        tables.iter().all(|&table| is_integer(&self.tables[table].plan, &self.tables[table].key))
    }

    /// The key of each node of some tables, and a value for its table.
    fn keys(
        &self,
        tables: &[usize],
        key_type: &DataType,
        [key, name]: [&str; 2],
        value: impl Fn(usize) -> Expr,
    ) -> Result<LogicalPlanBuilder> {
        let arm = |&position: &usize| {
            let table = &self.tables[position];
            LogicalPlanBuilder::from(table.plan.clone()).project([
                cast(ident(&table.key), key_type.clone()).alias(key),
                value(position).alias(name),
            ])
        };
        let mut arms = tables.iter().map(arm);
        let first = arms.next().ok_or_else(|| Error::internal("an end has no table"))??;
        Ok(arms.try_fold(first, |all, arm| all.union(arm?.build()?))?)
    }

    async fn check_keys(&self, files: &[usize]) -> Result<()> {
        /// A row's place is its number, and so many for each file before its own.
        const ROOM: i64 = 1 << 44;
        let tables = self.tables_in(files);
        let place = |table: usize| ident(ROW_NUMBER) + lit(self.files[table] as i64 * ROOM);

        let keys =
            self.keys(&tables, &key_type(self.are_integers(&tables)), ["@key", "@place"], place)?;
        let counts =
            keys.aggregate([ident("@key")], [max(ident("@place")), count(lit(1)).alias("@count")])?;
        let repeated =
            self.rows(counts.filter(ident("@count").gt(lit(1)))?.limit(0, Some(1))?).await?;

        let Some(found) = repeated.first() else { return Ok(()) };
        let (place, nodes) = (as_count(&found[1]), &self.entries.nodes);
        let table = &nodes[(place / ROOM as u64) as usize].table;
        Err(duplicate_key(
            table,
            place % ROOM as u64,
            &found[0],
            files.iter().map(|&file| &*nodes[file].table),
        ))
    }

    /// One pass finds the tables at the ends of all rows, and any end that has none.
    async fn relationships(
        &self,
        file: &RelationshipFile,
        scan: LogicalPlan,
    ) -> Result<Vec<CheckedRelationships>> {
        const NAMES: [[&str; 2]; 2] = [["@from", "@from_table"], ["@to", "@to_table"]];
        let headers = [0, 1].map(|side| file.table.columns[file.table.keys[side]].header.clone());
        let candidates = file.ends.each_ref().map(|files| self.tables_in(files));
        let key_types = [0, 1].map(|side| {
            key_type(self.are_integers(&candidates[side]) && is_integer(&scan, &headers[side]))
        });

        let joined = |rows: LogicalPlanBuilder,
                      side: usize,
                      tables: &[usize],
                      join_type: JoinType|
         -> Result<LogicalPlanBuilder> {
            let keys =
                self.keys(tables, &key_types[side], NAMES[side], |table| lit(table as i64))?;
            let on = (
                vec![ident(NAMES[side][0])],
                vec![cast(ident(&headers[side]), key_types[side].clone())],
            );
            Ok(keys.join_with_expr_keys(rows.build()?, join_type, on, None)?)
        };
        let cells =
            file.table.with_role(Role::Type).map(|position| column_of(&file.table, position));
        let all = (0..2).try_fold(scan.clone().into(), |rows, side| {
            joined(rows, side, &candidates[side], JoinType::Right)
        })?;
        let keys = [ident(NAMES[0][1]), ident(NAMES[1][1]), cells.clone().unwrap_or(lit(""))];
        let mut found =
            self.rows(all.aggregate(keys, [min(ident(ROW_NUMBER)), count(lit(1))])?).await?;
        found.sort_by_key(|group| as_count(&group[3]));

        let mut shares: BTreeMap<(Text, [usize; 2]), Share> = BTreeMap::new();
        for group in &found {
            let first_row = as_count(&group[3]);
            if let Some(side) = (0..2).find(|&side| group[side].is_null()) {
                let row = LogicalPlanBuilder::from(scan)
                    .filter(ident(ROW_NUMBER).eq(lit(first_row as i64)))?;
                let key =
                    self.rows(row.project([ident(&headers[side])])?).await?.concat().pop().into();
                return Err(missing_node(
                    &file.table,
                    first_row,
                    side,
                    &key,
                    file.ends[side].iter().map(|&it| &*self.entries.nodes[it].table),
                ));
            }
            let shape = (
                file.type_with(as_text(&group[2]), first_row)?,
                [0, 1].map(|side| as_count(&group[side]) as usize),
            );
            shares.entry(shape).or_default().add(cells.clone(), &group[2], as_count(&group[4]));
        }
        if let Some(name) = file.type_name.clone().filter(|_| found.is_empty()) {
            shares.insert((name, candidates.each_ref().map(|tables| tables[0])), Share::default());
        }

        let (mut tables, all_rows) =
            (Vec::new(), found.iter().map(|group| as_count(&group[4])).sum());
        for ((type_name, ends), share) in shares {
            let (rows, mut plan) = (share.rows, share.of(&scan)?);
            for side in (0..2).filter(|&side| {
                found.iter().any(|group| as_count(&group[side]) != ends[side] as u64)
            }) {
                plan = joined(plan, side, &ends[side..=side], JoinType::RightSemi)?;
            }
            let (ends, properties) = (
                [0, 1].map(|side| (ends[side], headers[side].clone())),
                headers_of(&file.table, &file.properties),
            );
            tables.push(CheckedRelationships {
                type_name,
                plan: plan.build()?,
                rows,
                numbered: Some(all_rows),
                key: ROW_NUMBER.to_owned(),
                ends,
                properties,
            });
        }
        Ok(tables)
    }
}
