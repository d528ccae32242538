//! Reads files of relationships. Each type between each two tables of nodes becomes a table.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use datafusion::arrow::array::{Array, ArrayRef, AsArray};
use datafusion::logical_expr::{LogicalPlan, ident, lit};

use super::{Batches, check_count, filtered, held_columns, scan_in_place};
use crate::Result;
use crate::files::entries::{Entries, RelationshipFile};
use crate::files::header::Role;
use crate::files::job::Job;
use crate::files::{headers_of, missing_node};
use crate::graph::resident::{Keys, Links, Resident};
use crate::graph::{HeldTable, InPlace, ROW_NUMBER, mapped_id};
use crate::value::{Id, Text, Value};

/// While the index is made.
const BYTES_PER_ROW: usize = 32;

/// What the ends of relationships are looked up in.
pub(super) struct Ends<'e> {
    pub entries: &'e Entries,
    /// By the positions of the files.
    pub keys: &'e HashMap<Vec<usize>, Arc<Keys>>,
    pub tables: &'e [HeldTable],
}

/// A type, and the position of the table at each end.
type Shape = (Text, [usize; 2]);

#[derive(Default)]
struct Group {
    ends: [Vec<u32>; 2],
    /// The row of the file for each, if any property needs it.
    rows: Vec<u32>,
}

/// A file whose tables have no ids yet.
pub(super) struct Loaded {
    /// With the row of the file for each of their own, if some property is not resident.
    tables: Vec<(HeldTable, Vec<u32>)>,
    in_place: Option<LogicalPlan>,
}

impl Ends<'_> {
    pub fn read(&self, file: &RelationshipFile, job: &Job) -> Result<Loaded> {
        let table = &file.table;
        let own = Vec::from_iter(table.keys.iter().copied().chain(table.with_role(Role::Type)));
        let held = Vec::from_iter(
            file.properties.iter().map(|property| property.1).filter(|_| table.schema.is_none()),
        );

        let (mut batches, mut groups) = (Batches::new(table, held.clone(), job), BTreeMap::new());
        let survey = table.survey(&[&own[..], &held].concat(), job, &mut |arrays, first_row| {
            check_count(first_row as Id + arrays[0].len() as Id)?;
            job.reserve(arrays[0].len() * BYTES_PER_ROW)?;
            self.add(file, &arrays[..own.len()], first_row, &mut groups)?;
            batches.add(&arrays[own.len()..])
        })?;

        let (rows, arrays) = (survey.rows as usize, batches.finish(&survey)?);
        let in_place = scan_in_place(table, survey, &file.properties, &arrays)?;
        if let (Some(name), [Some(from), Some(to)], 0) =
            (&file.type_name, file.ends.each_ref().map(|it| self.first_table_of(it)), rows)
        {
            groups.insert((name.clone(), [from, to]), Group::default());
        }

        let (mut tables, mut bytes) = (Vec::new(), 0);
        for ((name, ends), group) in groups {
            let nodes = ends.map(|end| self.tables[end].resident.ids.clone());
            let offsets =
                nodes.iter().map(|ids| (ids.end - ids.start) as usize * size_of::<u32>()).sum();
            job.reserve(offsets)?;

            let has_loops = group.ends[0].iter().zip(&group.ends[1]).any(|(from, to)| from == to);
            let (links, order) = Links::both_ways(group.ends, nodes);
            let mut rows = Vec::from_iter(
                order.iter().filter_map(|&pair| group.rows.get(pair as usize).copied()),
            );
            let columns = held_columns(&file.properties, &arrays, Some(&rows))?;
            rows.retain(|_| in_place.is_some());
            rows.shrink_to_fit();

            bytes += links.iter().map(Links::bytes).sum::<usize>() + size_of_val(&rows[..]);
            job.release(offsets);
            let resident = Resident {
                ids: 0..order.len() as Id,
                columns,
                key: None,
                links: Some(links),
                has_loops,
            };
            tables.push((
                HeldTable { names: vec![name], resident, ends: Some(ends), in_place: None },
                rows,
            ));
        }

        job.release(rows * BYTES_PER_ROW);
        job.reserve(bytes).map(|()| Loaded { tables, in_place })
    }

    /// A type without rows is still one of the graph's.
    fn first_table_of(&self, files: &[usize]) -> Option<usize> {
        let labels = &self.entries.nodes[*files.first()?].labels;
        self.tables.iter().position(|table| table.names.starts_with(labels))
    }

    /// The arrays are the two ends, and maybe the types.
    fn add(
        &self,
        file: &RelationshipFile,
        arrays: &[ArrayRef],
        first_row: u64,
        groups: &mut BTreeMap<Shape, Group>,
    ) -> Result<()> {
        let [from, to] = [0, 1].map(|side| {
            let ids = self.keys[&file.ends[side]].ids(&arrays[side])?;
            let Some(row) =
                ids.nulls().and_then(|nulls| nulls.iter().position(|is_found| !is_found))
            else {
                return Ok(ids);
            };
            let nodes = file.ends[side].iter().map(|&it| &*self.entries.nodes[it].table);
            Err(missing_node(
                &file.table,
                first_row + row as u64,
                side,
                &Value::from_array(&arrays[side], row)?,
                nodes,
            ))
        });
        let (from, to) = (from?, to?);
        let (ids, types) =
            ([from.values(), to.values()], arrays.get(2).map(|types| types.as_string_view()));
        let cell =
            |row: usize| types.filter(|types| types.is_valid(row)).map(|types| types.value(row));

        // Run by run, since the rows of most files all go to one table.
        let mut start = 0;
        while start < from.len() {
            let ends = ids.map(|ids| {
                self.tables.partition_point(|table| table.resident.ids.end <= ids[start])
            });
            let [starts, targets] = ends.map(|end| &self.tables[end].resident.ids);
            let is_alike = |&row: &usize| {
                starts.contains(&ids[0][row])
                    && targets.contains(&ids[1][row])
                    && cell(row) == cell(start)
            };
            let run = start..(start..from.len()).find(|row| !is_alike(row)).unwrap_or(from.len());

            let group = groups
                .entry((file.type_with(cell(start), first_row + start as u64)?, ends))
                .or_default();
            group
                .ends
                .iter_mut()
                .zip(ids)
                .for_each(|(all, ids)| all.extend(ids[run.clone()].iter().map(|&id| id as u32)));
            if !file.properties.is_empty() {
                group.rows.extend(run.clone().map(|row| first_row as u32 + row as u32));
            }
            start = run.end;
        }
        Ok(())
    }

    /// Gives them the ids from `next` on.
    pub fn tables_of(
        &self,
        file: &RelationshipFile,
        Loaded { mut tables, in_place }: Loaded,
        next: &mut Id,
    ) -> Result<Vec<HeldTable>> {
        let mut ids = vec![0; tables.iter().map(|table| table.1.len()).sum()];
        for (table, rows) in &mut tables {
            table.resident.ids = *next..*next + table.resident.len() as Id;
            rows.iter()
                .zip(table.resident.ids.clone())
                .for_each(|(&row, id)| ids[row as usize] = id as u32);
            *next = table.resident.ids.end;
        }

        let mut tables = Vec::from_iter(tables.into_iter().map(|table| table.0));
        let Some(plan) = in_place else { return Ok(tables) };
        let (id, is_split) =
            (mapped_id(Arc::new(Keys::by_position(ids)), ident(ROW_NUMBER)), tables.len() > 1);
        let end = |side: usize| {
            mapped_id(
                self.keys[&file.ends[side]].clone(),
                ident(&file.table.columns[file.table.keys[side]].header),
            )
        };

        for table in &mut tables {
            let own = &table.resident.ids;
            let plan = filtered(
                &plan,
                is_split.then(|| id.clone().between(lit(own.start), lit(own.end - 1))),
            )?;
            table.in_place = Some(InPlace {
                plan,
                id: id.clone(),
                ends: vec![end(0), end(1)],
                properties: headers_of(&file.table, &file.properties),
            });
        }
        Ok(tables)
    }
}
