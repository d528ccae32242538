//! Parquet files.

use std::fmt::Display;
use std::fs::File;
use std::path::{Path, PathBuf};

use datafusion::arrow::array::ArrayRef;
use datafusion::arrow::datatypes::SchemaRef;
use datafusion::parquet::arrow::ProjectionMask;
use datafusion::parquet::arrow::arrow_reader::ParquetRecordBatchReaderBuilder;
use serde::{Deserialize, Serialize};

use super::fault;
use super::table::BATCH_ROWS;
use crate::{Error, Result};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct ParquetFile {
    pub path: PathBuf,
    /// For messages.
    pub name: String,
    /// How many rows each row group has.
    pub groups: Vec<u64>,
}

impl ParquetFile {
    pub fn open((path, name): (&Path, &str)) -> Result<(Self, SchemaRef)> {
        let mut file = Self { path: path.to_owned(), name: name.to_owned(), groups: Vec::new() };
        let reader = file.reader()?;
        file.groups =
            reader.metadata().row_groups().iter().map(|group| group.num_rows() as u64).collect();
        Ok((file, reader.schema().clone()))
    }

    pub fn fault(&self, problem: impl Display) -> Error {
        fault("InvalidFile", &self.name, 0, problem.to_string())
    }

    fn reader(&self) -> Result<ParquetRecordBatchReaderBuilder<File>> {
        let file = File::open(&self.path).map_err(|error| self.fault(error))?;
        ParquetRecordBatchReaderBuilder::try_new(file).map_err(|error| self.fault(error))
    }

    /// Gives the named columns of some row groups, batch by batch, with the number of rows.
    pub fn read(
        &self,
        groups: Vec<usize>,
        names: &[&str],
        mut take: impl FnMut(Vec<ArrayRef>, usize) -> Result<()>,
    ) -> Result<()> {
        let reader = self.reader()?;
        let roots = names.iter().filter_map(|name| reader.schema().index_of(name).ok());
        let mask = ProjectionMask::roots(reader.parquet_schema(), Vec::from_iter(roots));
        let batches = reader
            .with_projection(mask)
            .with_row_groups(groups)
            .with_batch_size(BATCH_ROWS)
            .build();

        for batch in batches.map_err(|error| self.fault(error))? {
            let batch = batch.map_err(|error| self.fault(error))?;
            let column = |name: &&str| {
                batch
                    .column_by_name(name)
                    .cloned()
                    .ok_or_else(|| self.fault(format!("it has no column {name:?}")))
            };
            take(names.iter().map(column).collect::<Result<_>>()?, batch.num_rows())?;
        }
        Ok(())
    }
}
