//! The files of one entry of a mapping, as one table.

use std::collections::HashSet;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use datafusion::arrow::datatypes::{Field, Schema, SchemaRef};
use serde::{Deserialize, Serialize};
use walkdir::{DirEntry, WalkDir};

use super::csv::{CsvFile, Stated};
use super::fault;
use super::header::{Column, Role, Wanted};
use super::job::Job;
use super::parquet::ParquetFile;
use crate::graph::ROW_NUMBER;
use crate::{Error, Result};

pub(super) const BATCH_ROWS: usize = 8_192;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum DataFile {
    Csv(CsvFile),
    Parquet(ParquetFile),
}

#[derive(Debug)]
pub(super) struct FileTable {
    /// As the mapping has it.
    pub name: String,
    /// All of one format, with the same columns in any order.
    pub files: Vec<DataFile>,
    pub columns: Vec<Column>,
    /// For Parquet, which has types of its own.
    pub schema: Option<SchemaRef>,
    /// The positions of the columns that were wanted.
    pub keys: Vec<usize>,
    pub bytes: u64,
}

impl FileTable {
    /// `written` are files or folders, relative to `base`. Each of `wanted` is some ways to find a column.
    pub fn open(
        base: &Path,
        written: &[String],
        stated: Stated,
        wanted: &[Vec<Wanted>],
        job: &Job,
    ) -> Result<Self> {
        let mut table = Self {
            name: written.join(", "),
            files: Vec::new(),
            columns: Vec::new(),
            schema: None,
            keys: Vec::new(),
            bytes: 0,
        };
        let is_header = |names: &[String]| {
            let columns = Vec::from_iter(names.iter().filter_map(|name| Column::parse(name).ok()));
            wanted.iter().all(|ways| ways.iter().any(|way| way.position(&columns).is_some()))
        };

        for name in written {
            for (path, name) in files_in(base, name, job)? {
                table.bytes += path.metadata().map_or(0, |it| it.len());
                let (file, schema) = match is_parquet(&path, &name)? {
                    true => ParquetFile::open((&path, &name))
                        .map(|(file, schema)| (DataFile::Parquet(file), Some(schema)))?,
                    false => (
                        DataFile::Csv(CsvFile::sniff((&path, &name), stated, &is_header, &|it| {
                            job.warn(it)
                        })?),
                        None,
                    ),
                };
                table.add(file, schema)?;
            }
        }

        let Some(first) = table.files.first() else {
            return Err(fault("MissingFile", &table.name, 0, "there is no file in it"));
        };
        for ways in wanted {
            let position = ways.iter().find_map(|way| way.position(&table.columns));
            table.keys.push(position.ok_or_else(|| table.lacking(first, &ways[0]))?);
        }
        if table.columns.iter().any(|column| column.header.is_empty()) {
            job.warn(format!("{}: a column has no name, and is left out", first.name()));
        }
        Ok(table)
    }

    fn lacking(&self, file: &DataFile, wanted: &Wanted) -> Error {
        let names =
            Vec::from_iter(self.columns.iter().map(|column| format!("{:?}", column.header)));
        file.header_fault("MissingColumn", wanted.lack())
            .with_help(format!("its columns are {}", names.join(", ")))
    }

    fn add(&mut self, file: DataFile, schema: Option<SchemaRef>) -> Result<()> {
        let headers = match (&file, &schema) {
            (DataFile::Csv(csv), _) => csv.header.clone(),
            (_, schema) => {
                schema.iter().flat_map(|it| it.fields()).map(|field| field.name().clone()).collect()
            }
        };
        let columns: Result<Vec<Column>, String> =
            headers.iter().map(|header| Column::parse(header)).collect();
        let columns = columns
            .and_then(distinct)
            .map_err(|problem| file.header_fault("InvalidHeader", problem))?;
        let schema = schema.map(|schema| {
            let nullable = schema
                .fields()
                .iter()
                .map(|it| Field::new(it.name(), it.data_type().clone(), true));
            SchemaRef::new(Schema::new(Vec::from_iter(nullable)))
        });

        match self.files.first() {
            None => (self.columns, self.schema) = (columns, schema),
            Some(first) if outline(&self.columns, &self.schema) != outline(&columns, &schema) => {
                let [own, known] =
                    [outline(&columns, &schema), outline(&self.columns, &self.schema)]
                        .map(|it| it.join(", "));
                let problem =
                    format!("its columns are {own}, but those of {} are {known}", first.name());
                return Err(file.header_fault("InvalidHeader", problem));
            }
            Some(_) => {}
        }
        self.files.push(file);
        Ok(())
    }

    pub fn with_role(&self, role: Role) -> Option<usize> {
        self.columns.iter().position(|column| column.role == role)
    }

    /// A fault in a row, which is found again by its number.
    pub fn fault_at(&self, code: &'static str, row: u64, problem: String) -> Error {
        let place = self.place_of(row).unwrap_or_else(|| self.name.clone());
        fault(code, &place, 0, problem)
    }

    fn place_of(&self, mut row: u64) -> Option<String> {
        for file in &self.files {
            match file {
                DataFile::Parquet(parquet) => match row.checked_sub(parquet.groups.iter().sum()) {
                    Some(later) => row = later,
                    None => return Some(format!("{}, row {}", parquet.name, row + 1)),
                },
                DataFile::Csv(csv) => {
                    let mut records = csv.records(csv.start, true).ok()?;
                    while records.advance().ok()? {
                        let Some(later) = row.checked_sub(1) else {
                            return Some(format!("{}:{}", csv.name, records.line));
                        };
                        row = later;
                    }
                }
            }
        }
        None
    }
}

impl DataFile {
    pub fn name(&self) -> &str {
        match self {
            Self::Csv(csv) => &csv.name,
            Self::Parquet(parquet) => &parquet.name,
        }
    }

    pub fn header_fault(&self, code: &'static str, problem: impl Into<String>) -> Error {
        fault(
            code,
            self.name(),
            if let Self::Csv(csv) = self { csv.header_line } else { 0 },
            problem,
        )
    }
}

fn distinct(columns: Vec<Column>) -> Result<Vec<Column>, String> {
    let (mut names, mut roles) = (HashSet::new(), Vec::new());
    for column in columns.iter().filter(|column| column.role != Role::Ignored) {
        let is_property =
            matches!(column.role, Role::Property | Role::Id) && !column.name.is_empty();
        if column.header == ROW_NUMBER {
            return Err(format!("a column cannot be called {ROW_NUMBER:?}"));
        }
        if (is_property && !names.insert(&column.name))
            || (column.role != Role::Property && roles.contains(&column.role))
        {
            return Err(format!("the column {:?} repeats an earlier one", column.header));
        }
        roles.push(column.role);
    }
    Ok(columns)
}

/// What the files of one table must agree in.
fn outline(columns: &[Column], schema: &Option<SchemaRef>) -> Vec<String> {
    let mut outline = match schema {
        Some(schema) => Vec::from_iter(
            schema.fields().iter().map(|it| format!("{:?} {}", it.name(), it.data_type())),
        ),
        None => Vec::from_iter(columns.iter().map(|column| format!("{:?}", column.header))),
    };
    outline.sort();
    outline
}

/// Each with its name for messages. Hidden files and marks such as `_SUCCESS` are no data.
fn files_in(base: &Path, written: &str, job: &Job) -> Result<Vec<(PathBuf, String)>> {
    let root = base.join(written);
    let is_data = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with(['.', '_'])
    };
    let mut files = Vec::new();

    for entry in
        WalkDir::new(&root).follow_links(true).sort_by_file_name().into_iter().filter_entry(is_data)
    {
        let unreadable = |problem: String| {
            fault("MissingFile", &root.to_string_lossy(), 0, format!("cannot read it: {problem}"))
        };
        let entry = entry.map_err(|error| {
            unreadable(error.io_error().map_or(error.to_string(), ToString::to_string))
        })?;
        let name = entry.path().to_string_lossy().into_owned();

        match (entry.file_type().is_file(), entry.file_type().is_dir()) {
            (true, _) => files.push((
                std::path::absolute(entry.path()).map_err(|error| unreadable(error.to_string()))?,
                name,
            )),
            (_, true) if entry.depth() > 0 && entry.file_name().to_string_lossy().contains('=') => {
                job.warn(format!(
                    "{}: the values in the names of its folders are no properties",
                    root.display()
                ));
            }
            (_, true) => {}
            _ => return Err(fault("InvalidFile", &name, 0, "it is no plain file")),
        }
    }
    Ok(files)
}

fn is_parquet(path: &Path, name: &str) -> Result<bool> {
    let mut head = Vec::new();
    let read = File::open(path).and_then(|file| file.take(4).read_to_end(&mut head));
    read.map_err(|error| fault("MissingFile", name, 0, format!("cannot read it: {error}")))?;

    match head[..] {
        [0x1F, 0x8B, ..] | [0x28, 0xB5, 0x2F, 0xFD] => {
            Err(fault("InvalidFile", name, 0, "it is compressed; unpack it first"))
        }
        [b'P', b'K', 3, 4] => {
            Err(fault("InvalidFile", name, 0, "it is an archive or a spreadsheet; save it as CSV"))
        }
        _ => Ok(head == b"PAR1"
            || path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("parquet"))),
    }
}
