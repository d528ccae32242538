//! Finds the files of nodes that one end of some relationships refers to.

use std::collections::HashSet;

use datafusion::arrow::array::AsArray;
use datafusion::arrow::compute::cast;
use datafusion::arrow::datatypes::DataType;

use super::entries::NodeFile;
use super::header::Role;
use super::job::Job;
use super::table::FileTable;
use crate::{Error, Result};

const SAMPLED_KEYS: usize = 1_000;

/// By the mapping's label, or else the header's id space, the column's name, or its values.
pub(super) fn nodes_at(
    table: &FileTable,
    side: usize,
    label: Option<&str>,
    nodes: &[NodeFile],
) -> Result<Vec<usize>> {
    let column = &table.columns[table.keys[side]];
    let matching = |test: &dyn Fn(&NodeFile) -> bool| {
        Some(Vec::from_iter((0..nodes.len()).filter(|&it| test(&nodes[it]))))
            .filter(|it| !it.is_empty())
    };
    let with_label =
        |name: &str| matching(&|file| file.labels.iter().any(|label| **label == *name));
    let in_space = |name: &str| matching(&|file| file.space() == Some(name));
    let unknown = |what: String| {
        table.files[0].header_fault(
            "AmbiguousEnd",
            format!(
                "the column {:?} refers to {what}, but no file of nodes has that",
                column.header
            ),
        )
    };

    match (label, &column.space) {
        (Some(label), _) => {
            return with_label(label)
                .or_else(|| in_space(label))
                .ok_or_else(|| unknown(format!("the label {label:?}")));
        }
        (_, Some(space)) => {
            return in_space(space)
                .or_else(|| with_label(space))
                .ok_or_else(|| unknown(format!("the id space {space:?}")));
        }
        _ if nodes.len() == 1 => return Ok(vec![0]),
        _ => {}
    }

    let letters = |name: &str| name.to_lowercase().replace(['_', '.', ' '], "");
    let is_named =
        |label: &str| [letters(label), letters(label) + "id"].contains(&letters(&column.name));
    let global = in_space("").filter(|_| column.role != Role::Property);
    global
        .or_else(|| matching(&|file| file.labels.iter().any(|it| is_named(it))))
        .map_or_else(|| by_values(table, side, nodes), Ok)
}

/// The one file that has all of the first keys, or those that have some if none has all. Every key
/// is checked later.
fn by_values(table: &FileTable, side: usize, nodes: &[NodeFile]) -> Result<Vec<usize>> {
    let mut sample = HashSet::new();
    each_key(table, table.keys[side], |key| {
        sample.insert(key.to_owned());
        sample.len() < SAMPLED_KEYS
    })?;

    let mut hits = vec![0; nodes.len()];
    for (file, hits) in nodes.iter().zip(&mut hits).filter(|_| !sample.is_empty()) {
        each_key(&file.table, file.key(), |key| {
            *hits += usize::from(sample.contains(key));
            true
        })?;
    }

    let having =
        |least: usize| Vec::from_iter((0..nodes.len()).filter(|&file| hits[file] >= least));
    let (with_all, with_some) = (having(sample.len()), having(1));
    match (with_all.len(), with_some.len()) {
        (1.., 0) => return Ok(with_all[..1].to_vec()),
        (1, _) => return Ok(with_all),
        (0, 1..) if hits.iter().sum::<usize>() <= sample.len() => return Ok(with_some),
        _ => {}
    }

    let (header, end) = (&table.columns[table.keys[side]].header, ["from", "to"][side]);
    let files = Vec::from_iter(with_some.iter().map(|&file| nodes[file].table.name.as_str()));
    let problem = match files[..] {
        [] => format!("the keys in {header:?} are those of no file of nodes"),
        _ => format!("the keys in {header:?} could be those of {}", files.join(" or ")),
    };
    let help = format!("say which in the mapping, as `{end}: {{label: LABEL, column: {header}}}`");
    Err(table.files[0].header_fault("AmbiguousEnd", problem).with_help(help))
}

/// Until `take` gives false.
fn each_key(table: &FileTable, column: usize, mut take: impl FnMut(&str) -> bool) -> Result<()> {
    let mut has_enough = false;
    let read = table.survey(&[column], &Job::default(), &mut |arrays, _| {
        has_enough = !cast(&arrays[0], &DataType::Utf8View)?
            .as_string_view()
            .iter()
            .flatten()
            .all(&mut take);
        if has_enough { Err(Error::stopped()) } else { Ok(()) }
    });
    if has_enough { Ok(()) } else { read.map(drop) }
}
