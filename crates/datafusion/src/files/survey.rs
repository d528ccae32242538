//! Reads a table from end to end, and learns its types and where its pieces begin.

use datafusion::arrow::array::ArrayRef;
use datafusion::arrow::compute::{CastOptions, cast_with_options};
use datafusion::arrow::datatypes::DataType;
use serde::{Deserialize, Serialize};

use super::csv::{CellType, CsvFile, Evidence, Gathered, Place, Records, Scalar};
use super::header::Role;
use super::job::Job;
use super::parquet::ParquetFile;
use super::table::{BATCH_ROWS, DataFile, FileTable};
use crate::value::Kind;
use crate::{Error, Result};

const PIECE_ROWS: u64 = 32 * BATCH_ROWS as u64;

/// Rows that can be read without those before them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Piece {
    pub file: usize,
    pub start: Start,
    pub first_row: u64,
    pub rows: u64,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) enum Start {
    Text(Place),
    RowGroup(usize),
}

#[derive(Debug)]
pub(super) struct Survey {
    /// For CSV, one for each column of the table.
    pub types: Vec<CellType>,
    pub pieces: Vec<Piece>,
    pub rows: u64,
}

/// Gets some columns of a batch, and the number of its first row. Those of CSV that declare no type
/// are still as they were gathered.
pub(super) type Take<'t> = &'t mut dyn FnMut(Vec<ArrayRef>, u64) -> Result<()>;

struct Surveyor<'s> {
    table: &'s FileTable,
    columns: &'s [usize],
    job: &'s Job,
    evidence: Vec<Evidence>,
    survey: Survey,
}

impl FileTable {
    /// The columns that hold anything for the graph.
    pub fn used_columns(&self) -> Vec<usize> {
        (0..self.columns.len())
            .filter(|&column| self.columns[column].role != Role::Ignored)
            .collect()
    }

    /// Only the types of `columns` are found.
    pub fn survey(&self, columns: &[usize], job: &Job, take: Take<'_>) -> Result<Survey> {
        let evidence = self.columns.iter().map(|_| Evidence::default()).collect();
        let survey = Survey { types: Vec::new(), pieces: Vec::new(), rows: 0 };
        let mut surveyor = Surveyor { table: self, columns, job, evidence, survey };

        for (number, file) in self.files.iter().enumerate() {
            match file {
                DataFile::Csv(csv) => surveyor.csv(number, csv, take)?,
                DataFile::Parquet(parquet) => surveyor.parquet(number, parquet, take)?,
            }
        }
        Ok(surveyor.finish())
    }

    /// A column that a survey gave, in its final type.
    pub fn typed(&self, survey: &Survey, column: usize, array: &ArrayRef) -> Result<ArrayRef> {
        match self.schema.is_some() || self.columns[column].declared.is_some() {
            true => Ok(array.clone()),
            false => {
                survey.types[column].convert(array).map_err(|(_, problem)| Error::internal(problem))
            }
        }
    }

    pub fn data_type(&self, survey: &Survey, column: usize) -> DataType {
        self.schema.as_ref().map_or_else(
            || survey.types[column].data_type(),
            |it| it.field(column).data_type().clone(),
        )
    }
}

/// Up to `most` rows of some fields, and the line of each row.
pub(super) fn gather(
    file: &CsvFile,
    records: &mut Records<'_>,
    fields: &[usize],
    most: usize,
) -> Result<(Vec<ArrayRef>, Vec<u64>)> {
    /// So that long rows make no huge batch.
    const MAX_BYTES: u64 = 2 << 20;
    let (mut columns, mut lines) =
        (Vec::from_iter(fields.iter().map(|_| Gathered::new())), Vec::new());

    let last_offset = records.place.offset + MAX_BYTES;
    while lines.len() < most && records.place.offset < last_offset && file.advance(records)? {
        columns.iter_mut().zip(fields).for_each(|(column, &field)| column.push(records, field));
        lines.push(records.line);
    }
    Ok((columns.into_iter().map(Gathered::finish).collect(), lines))
}

/// The position of each in a file, whose columns may be in another order than the table's.
pub(super) fn fields_of(file: &CsvFile, headers: &[&str]) -> Vec<usize> {
    headers.iter().filter_map(|header| file.header.iter().position(|own| own == header)).collect()
}

impl Surveyor<'_> {
    fn headers(&self) -> Vec<&str> {
        self.columns.iter().map(|&column| self.table.columns[column].header.as_str()).collect()
    }

    fn csv(&mut self, number: usize, file: &CsvFile, take: Take<'_>) -> Result<()> {
        let (fields, mut records) =
            (fields_of(file, &self.headers()), file.records(file.start, true)?);
        loop {
            let start = records.place;
            let (mut arrays, lines) = gather(file, &mut records, &fields, BATCH_ROWS)?;
            if lines.is_empty() {
                return Ok(());
            }

            for (array, &position) in arrays.iter_mut().zip(self.columns) {
                let column = &self.table.columns[position];
                let invalid = |(row, problem): (usize, String)| {
                    file.fault((
                        lines[row],
                        format!("in the column {:?}, {problem}", column.header),
                    ))
                };
                match &column.declared {
                    Some(declared) => *array = declared.convert(array).map_err(invalid)?,
                    None => self.evidence[position]
                        .add(array, |row| format!("{}:{}", file.name, lines[row])),
                }
            }
            take(arrays, self.survey.rows)?;

            let (pieces, rows) = (&mut self.survey.pieces, lines.len() as u64);
            match pieces
                .last_mut()
                .filter(|last| last.file == number && (last.rows < PIECE_ROWS || !file.can_seek()))
            {
                Some(last) => last.rows += rows,
                None => pieces.push(Piece {
                    file: number,
                    start: Start::Text(start),
                    first_row: self.survey.rows,
                    rows,
                }),
            }
            self.survey.rows += rows;
            self.job.advance(records.place.offset - start.offset)?;
        }
    }

    fn parquet(&mut self, number: usize, file: &ParquetFile, take: Take<'_>) -> Result<()> {
        let mut first_row = self.survey.rows;
        for (group, &rows) in file.groups.iter().enumerate() {
            self.survey.pieces.push(Piece {
                file: number,
                start: Start::RowGroup(group),
                first_row: self.survey.rows,
                rows,
            });
            self.survey.rows += rows;
        }
        if self.columns.is_empty() {
            return Ok(());
        }

        let bytes_per_row = file.path.metadata().map_or(0, |it| it.len()) as f64
            / (self.survey.rows - first_row).max(1) as f64;
        file.read((0..file.groups.len()).collect(), &self.headers(), |arrays, rows| {
            let arrays =
                arrays.iter().map(|array| in_own_kind(array).map_err(|error| file.fault(error)));
            take(arrays.collect::<Result<_>>()?, first_row)?;
            first_row += rows as u64;
            self.job.advance((rows as f64 * bytes_per_row) as u64)
        })
    }

    fn finish(mut self) -> Survey {
        for (position, (column, evidence)) in
            self.table.columns.iter().zip(&self.evidence).enumerate()
        {
            let is_key = self.table.keys.contains(&position);
            self.survey
                .types
                .push(column.declared.clone().unwrap_or_else(|| evidence.verdict(is_key).into()));

            if let Some((place, value)) = evidence
                .surprise(is_key)
                .filter(|_| !matches!(column.role, Role::Start | Role::End))
            {
                let hint = if evidence.verdict(is_key) == Scalar::Text && !is_key {
                    format!("; call it \"{}:string\" if that is meant", column.name)
                } else {
                    String::new()
                };
                self.job.warn(format!(
                    "{place}: the column {:?} is read as text, because of {value:?}{hint}",
                    column.header
                ));
            }
        }
        self.survey
    }
}

fn in_own_kind(array: &ArrayRef) -> Result<ArrayRef, datafusion::arrow::error::ArrowError> {
    match Kind::of_column(array.data_type()) {
        Kind::Stored => Ok(array.clone()),
        kind => cast_with_options(
            array,
            &kind.data_type(),
            &CastOptions { safe: false, ..CastOptions::default() },
        ),
    }
}
