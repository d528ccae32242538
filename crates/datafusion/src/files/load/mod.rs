//! Reads the files into resident tables. Of Parquet, only the keys, labels and types are read.

mod nodes;
mod relationships;

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use datafusion::arrow::array::{Array, ArrayRef, AsArray, UInt32Array, new_empty_array};
use datafusion::arrow::compute::{concat, take};
use datafusion::logical_expr::{Expr, LogicalPlan, LogicalPlanBuilder};

use super::entries::Entries;
use super::job::Job;
use super::provider::FileScan;
use super::survey::Survey;
use super::table::FileTable;
use crate::graph::resident::Keys;
use crate::graph::{TableGraph, table_scan};
use crate::value::{Id, Kind, Text};
use crate::{Error, Result};

/// Fails with `OutOfMemory` if they do not fit the job's budget.
pub(super) fn load(entries: &Entries, job: &Job) -> Result<TableGraph> {
    let mut loaded = job.map(&entries.nodes, |file| nodes::read(file, job))?;
    let mut next = 0;
    for file in &mut loaded {
        file.first = next;
        next += file.rows() as Id;
    }
    check_count(next)?;

    let groups =
        Vec::from_iter((0..loaded.len()).map(|file| vec![file]).chain(entries.key_groups()));
    let keys = job.map(&groups, |group| nodes::keys_of(group, &entries.nodes, &loaded, job))?;
    let keys: HashMap<Vec<usize>, Arc<Keys>> = groups.into_iter().zip(keys).collect();

    let mut node_tables = Vec::new();
    for (position, (file, loaded)) in entries.nodes.iter().zip(loaded).enumerate() {
        node_tables.extend(loaded.into_tables(file, &keys[&vec![position]])?);
    }

    let ends = relationships::Ends { entries, keys: &keys, tables: &node_tables };
    let (mut relationship_tables, mut next) = (Vec::new(), 0);
    for (file, read) in entries
        .relationships
        .iter()
        .zip(job.map(&entries.relationships, |file| ends.read(file, job))?)
    {
        relationship_tables.extend(ends.tables_of(file, read, &mut next)?);
    }
    check_count(next)?;
    TableGraph::of_held(node_tables, relationship_tables, job.reserved.load(Relaxed))
}

fn check_count(count: Id) -> Result<()> {
    if count < Id::from(u32::MAX) {
        Ok(())
    } else {
        Err(Error::out_of_memory("an index holds four billion rows at most"))
    }
}

/// Some columns of a table, batch by batch.
struct Batches<'b> {
    table: &'b FileTable,
    job: &'b Job,
    columns: Vec<usize>,
    arrays: Vec<Vec<ArrayRef>>,
    bytes: usize,
}

impl<'b> Batches<'b> {
    fn new(table: &'b FileTable, columns: Vec<usize>, job: &'b Job) -> Self {
        Self { table, job, arrays: vec![Vec::new(); columns.len()], columns, bytes: 0 }
    }

    fn add(&mut self, arrays: &[ArrayRef]) -> Result<()> {
        // They are there twice while they are put together.
        let bytes = 2 * arrays.iter().map(|array| array.get_array_memory_size()).sum::<usize>();
        self.bytes += bytes;
        self.arrays.iter_mut().zip(arrays).for_each(|(all, array)| all.push(array.clone()));
        self.job.reserve(bytes)
    }

    /// One array for each column, by its position in the table.
    fn finish(self, survey: &Survey) -> Result<HashMap<usize, ArrayRef>> {
        let mut whole = HashMap::new();
        for (column, arrays) in self.columns.into_iter().zip(self.arrays) {
            let typed: Vec<ArrayRef> = arrays
                .into_iter()
                .map(|it| self.table.typed(survey, column, &it))
                .collect::<Result<_>>()?;
            let data_type = self.table.data_type(survey, column);
            let array = match (&typed[..], Kind::of_column(&data_type)) {
                ([], Kind::Stored) => new_empty_array(&data_type),
                ([], kind) => new_empty_array(&kind.data_type()),
                _ => concat(&Vec::from_iter(typed.iter().map(|array| &**array)))?,
            };
            drop(typed);

            // In one buffer, since every batch that is taken from it lists them all.
            whole.insert(
                column,
                array.as_string_view_opt().map_or(array.clone(), |texts| Arc::new(texts.gc())),
            );
        }

        self.job.release(self.bytes);
        self.job.reserve(whole.values().map(|array| array.get_array_memory_size()).sum())?;
        Ok(whole)
    }
}

/// The properties that are resident, in the order of `rows` if there is one.
fn held_columns(
    properties: &[(Text, usize)],
    arrays: &HashMap<usize, ArrayRef>,
    rows: Option<&[u32]>,
) -> Result<Vec<(Text, ArrayRef)>> {
    let held = Vec::from_iter(
        properties.iter().filter_map(|(key, column)| Some((key, arrays.get(column)?))),
    );
    let rows = rows.filter(|_| !held.is_empty()).map(|rows| UInt32Array::from(rows.to_vec()));
    let ordered =
        |array: &ArrayRef| rows.as_ref().map_or(Ok(array.clone()), |rows| take(array, rows, None));
    held.into_iter().map(|(key, array)| Ok((key.clone(), ordered(array)?))).collect()
}

/// A scan of the files, if some of the properties stay there.
fn scan_in_place(
    table: &Arc<FileTable>,
    survey: Survey,
    properties: &[(Text, usize)],
    arrays: &HashMap<usize, ArrayRef>,
) -> Result<Option<LogicalPlan>> {
    let is_needed = properties.iter().any(|property| !arrays.contains_key(&property.1));
    is_needed
        .then(|| table_scan(&table.name, Arc::new(FileScan::new(table.clone(), survey))))
        .transpose()
}

fn filtered(plan: &LogicalPlan, condition: Option<Expr>) -> Result<LogicalPlan> {
    Ok(condition
        .into_iter()
        .try_fold(LogicalPlanBuilder::from(plan.clone()), LogicalPlanBuilder::filter)?
        .build()?)
}
