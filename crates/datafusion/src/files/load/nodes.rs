//! Reads files of nodes. Each set of labels in one becomes a table.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use datafusion::arrow::array::{Array, ArrayRef, AsArray};
use datafusion::arrow::compute::{cast, concat};
use datafusion::arrow::datatypes::DataType;
use datafusion::logical_expr::{LogicalPlan, ident, lit};

use super::{Batches, filtered, held_columns, scan_in_place};
use crate::Result;
use crate::files::entries::NodeFile;
use crate::files::header::Role;
use crate::files::job::Job;
use crate::files::{duplicate_key, headers_of, missing_key};
use crate::graph::resident::{Keys, Resident};
use crate::graph::{HeldTable, InPlace, mapped_id};
use crate::value::{Id, Text, Value};

/// While the index is made.
const BYTES_PER_KEY: usize = 48;

pub(super) struct Loaded {
    pub first: Id,
    arrays: HashMap<usize, ArrayRef>,
    /// The rows of each set of labels, in the order of their ids.
    groups: BTreeMap<Vec<Text>, Vec<u32>>,
    in_place: Option<LogicalPlan>,
}

pub(super) fn read(file: &NodeFile, job: &Job) -> Result<Loaded> {
    let (table, labels) = (&file.table, file.table.with_role(Role::Labels));
    let columns = if table.schema.is_some() {
        labels.into_iter().chain([file.key()]).collect()
    } else {
        table.used_columns()
    };

    let mut batches = Batches::new(table, columns.clone(), job);
    let survey = table.survey(&columns, job, &mut |arrays, _| batches.add(&arrays))?;
    super::check_count(survey.rows as Id)?;
    let (rows, mut arrays) = (survey.rows as u32, batches.finish(&survey)?);

    let keys = &arrays[&file.key()];
    let is_missing = |&row: &usize| {
        keys.is_null(row) || keys.as_string_view_opt().is_some_and(|it| it.value(row).is_empty())
    };
    if let Some(row) = (0..keys.len()).find(is_missing) {
        return Err(missing_key(table, row as u64));
    }

    let mut by_cell: HashMap<Option<&str>, Vec<u32>> = HashMap::new();
    let cells = labels.and_then(|column| arrays.remove(&column)).filter(|_| rows > 0);
    match &cells {
        Some(cells) => cells
            .as_string_view()
            .iter()
            .zip(0..)
            .for_each(|(cell, row)| by_cell.entry(cell).or_default().push(row)),
        None => _ = by_cell.insert(None, (0..rows).collect()),
    }
    let mut groups: BTreeMap<Vec<Text>, Vec<u32>> = BTreeMap::new();
    by_cell
        .into_iter()
        .for_each(|(cell, rows)| groups.entry(file.labels_with(cell)).or_default().extend(rows));
    groups.values_mut().for_each(|rows| rows.sort_unstable());

    Ok(Loaded {
        first: 0,
        in_place: scan_in_place(table, survey, &file.properties, &arrays)?,
        arrays,
        groups,
    })
}

/// One index for some files, whose keys must all differ.
pub(super) fn keys_of(
    group: &[usize],
    files: &[NodeFile],
    loaded: &[Loaded],
    job: &Job,
) -> Result<Arc<Keys>> {
    let reserved = group.iter().map(|&file| loaded[file].rows()).sum::<usize>() * BYTES_PER_KEY;
    job.reserve(reserved)?;

    let columns =
        Vec::from_iter(group.iter().map(|&file| &loaded[file].arrays[&files[file].key()]));
    let are_integers = columns.iter().all(|column| column.data_type().is_integer());
    let common = if are_integers { DataType::Int64 } else { DataType::Utf8View };
    let columns: Vec<ArrayRef> =
        columns.into_iter().map(|column| cast(column, &common)).collect::<Result<_, _>>()?;
    let all = concat(&Vec::from_iter(columns.iter().map(|column| &**column)))?;

    match Keys::new(&all, group.iter().flat_map(|&file| loaded[file].ids()).collect()) {
        Ok(keys) => {
            job.release(reserved);
            job.reserve(keys.bytes()).map(|()| Arc::new(keys))
        }
        Err(position) => {
            let mut rows = group
                .iter()
                .flat_map(|&file| (0..loaded[file].rows() as u64).map(move |row| (file, row)));
            let (file, row) = rows.nth(position).unwrap_or_default();
            Err(duplicate_key(
                &files[file].table,
                row,
                &Value::from_array(&all, position)?,
                group.iter().map(|&it| &*files[it].table),
            ))
        }
    }
}

impl Loaded {
    pub fn rows(&self) -> usize {
        self.groups.values().map(Vec::len).sum()
    }

    /// The id of each row.
    fn ids(&self) -> Vec<u32> {
        let mut ids = vec![0; self.rows()];
        self.groups
            .values()
            .flatten()
            .zip(self.first as u32..)
            .for_each(|(&row, id)| ids[row as usize] = id);
        ids
    }

    pub fn into_tables(self, file: &NodeFile, keys: &Arc<Keys>) -> Result<Vec<HeldTable>> {
        let (is_split, mut tables, mut first) = (self.groups.len() > 1, Vec::new(), self.first);
        let key = file.properties.iter().find(|property| property.1 == file.key());
        let id = mapped_id(keys.clone(), ident(&file.table.columns[file.key()].header));

        for (names, rows) in self.groups {
            let ids = first..first + rows.len() as Id;
            first = ids.end;

            let is_own = is_split.then(|| id.clone().between(lit(ids.start), lit(ids.end - 1)));
            let plan = self.in_place.as_ref().map(|plan| filtered(plan, is_own)).transpose()?;
            let in_place = plan.map(|plan| InPlace {
                plan,
                id: id.clone(),
                ends: Vec::new(),
                properties: headers_of(&file.table, &file.properties),
            });

            let columns =
                held_columns(&file.properties, &self.arrays, is_split.then_some(&rows[..]))?;
            let key = key.map(|(name, _)| (name.clone(), keys.clone()));
            let resident = Resident { ids, columns, key, links: None, has_loops: false };
            tables.push(HeldTable { names, resident, ends: None, in_place });
        }
        Ok(tables)
    }
}
