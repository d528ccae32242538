//! Files as a table of DataFusion's, scanned where they lie. Its last column numbers the rows.

use std::fmt;
use std::sync::Arc;

use async_trait::async_trait;
use datafusion::arrow::array::{ArrayRef, AsArray, Int64Array};
use datafusion::arrow::datatypes::{DataType, Field, Int64Type, Schema, SchemaRef};
use datafusion::arrow::record_batch::RecordBatch;
use datafusion::catalog::{Session, TableProvider};
use datafusion::common::{DFSchema, Result as EngineResult};
use datafusion::datasource::listing::PartitionedFile;
use datafusion::datasource::memory::MemorySourceConfig;
use datafusion::datasource::physical_plan::{FileGroup, FileScanConfigBuilder, ParquetSource};
use datafusion::datasource::source::DataSourceExec;
use datafusion::execution::object_store::ObjectStoreUrl;
use datafusion::logical_expr::expr_rewriter::unnormalize_col;
use datafusion::logical_expr::utils::conjunction;
use datafusion::logical_expr::{Expr, TableProviderFilterPushDown, TableType};
use datafusion::object_store::path::Path as ObjectPath;
use datafusion::physical_plan::ExecutionPlan;
use serde::{Deserialize, Serialize};

use super::csv::CellType;
use super::survey::{Piece, Start, Survey, fields_of, gather};
use super::table::{BATCH_ROWS, DataFile, FileTable};
use crate::graph::ROW_NUMBER;
use crate::operator::{Channel, Operator, OperatorExec, Task};
use crate::session::Collected;
use crate::{Error, Result};

#[derive(Debug)]
pub(crate) struct FileScan {
    table: Arc<FileTable>,
    survey: Survey,
    /// The table's column for each but the last of its own.
    columns: Vec<usize>,
    schema: SchemaRef,
}

impl FileScan {
    pub(super) fn new(table: Arc<FileTable>, survey: Survey) -> Self {
        let columns = table.used_columns();
        let fields = columns
            .iter()
            .map(|&it| Field::new(&table.columns[it].header, table.data_type(&survey, it), true));
        let fields = Vec::from_iter(fields.chain([Field::new(ROW_NUMBER, DataType::Int64, true)]));
        Self { schema: Arc::new(Schema::new(fields)), table, survey, columns }
    }

    /// DataFusion's own scan, which skips the row groups and pages that no row of passes the filters.
    fn parquet_scan(
        &self,
        state: &dyn Session,
        projection: Vec<usize>,
        filters: &[Expr],
        limit: Option<usize>,
    ) -> EngineResult<Arc<dyn ExecutionPlan>> {
        let schema = Arc::new(self.schema.project(&Vec::from_iter(0..self.columns.len()))?);
        let mut source = ParquetSource::new(schema.clone())
            .with_table_parquet_options(state.table_options().parquet.clone());
        if let Some(filter) = conjunction(filters.iter().cloned()) {
            source = source.with_predicate(
                state
                    .create_physical_expr(unnormalize_col(filter), &DFSchema::try_from(schema)?)?,
            );
        }

        let mut files = Vec::new();
        for file in &self.table.files {
            let DataFile::Parquet(parquet) = file else { continue };
            let size = parquet.path.metadata().map_err(|error| parquet.fault(error))?.len();
            let mut found = PartitionedFile::new("", size);
            found.object_meta.location = ObjectPath::from_filesystem_path(&parquet.path)
                .map_err(|error| parquet.fault(error))?;
            files.push(found);
        }

        let config =
            FileScanConfigBuilder::new(ObjectStoreUrl::local_filesystem(), Arc::new(source))
                .with_file_groups(
                    FileGroup::new(files).split_files(state.config().target_partitions()),
                )
                .with_projection_indices(Some(projection))?
                .with_limit(limit);
        Ok(DataSourceExec::from_data_source(config.build()))
    }

    /// The operator's input says which pieces to read, so that a cluster can share them out.
    fn piecewise_scan(
        &self,
        state: &dyn Session,
        projection: &[usize],
    ) -> EngineResult<Arc<dyn ExecutionPlan>> {
        let column = |own: &usize| {
            self.columns
                .get(*own)
                .map(|&it| (self.table.columns[it].header.clone(), self.survey.types[it].clone()))
        };
        let read = Read {
            name: self.table.name.clone(),
            files: self.table.files.clone(),
            pieces: self.survey.pieces.clone(),
            columns: projection.iter().map(column).collect(),
        };

        let (count, schema) = (
            read.pieces.len(),
            Arc::new(Schema::new([Arc::new(Field::new("piece", DataType::Int64, false))])),
        );
        let partitions = state.config().target_partitions().min(count).max(1);
        let share = |first: usize| {
            let numbers = Int64Array::from_iter_values(Vec::from_iter(
                (first as i64..count as i64).step_by(partitions),
            ));
            RecordBatch::try_new(schema.clone(), vec![Arc::new(numbers)]).map(|batch| vec![batch])
        };
        let shares: Vec<_> = (0..partitions).map(share).collect::<Result<_, _>>()?;

        let input = MemorySourceConfig::try_new_exec(&shares, schema.clone(), None)?;
        Ok(Arc::new(OperatorExec::new(
            Arc::new(read),
            vec![input],
            Arc::new(self.schema.project(projection)?),
        )))
    }
}

#[async_trait]
impl TableProvider for FileScan {
    fn schema(&self) -> SchemaRef {
        self.schema.clone()
    }

    fn table_type(&self) -> TableType {
        TableType::Base
    }

    fn supports_filters_pushdown(
        &self,
        filters: &[&Expr],
    ) -> EngineResult<Vec<TableProviderFilterPushDown>> {
        let answer = |filter: &&Expr| match self.table.schema.is_some()
            && filter.column_refs().iter().all(|it| it.name != ROW_NUMBER)
        {
            true => TableProviderFilterPushDown::Inexact,
            false => TableProviderFilterPushDown::Unsupported,
        };
        Ok(filters.iter().map(answer).collect())
    }

    async fn scan(
        &self,
        state: &dyn Session,
        projection: Option<&Vec<usize>>,
        filters: &[Expr],
        limit: Option<usize>,
    ) -> EngineResult<Arc<dyn ExecutionPlan>> {
        let projection = projection.cloned().unwrap_or_else(|| (0..=self.columns.len()).collect());
        match self.table.schema.is_some() && !projection.contains(&self.columns.len()) {
            true => self.parquet_scan(state, projection, filters, limit),
            false => self.piecewise_scan(state, &projection),
        }
    }
}

/// Reads the pieces whose numbers it is given.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Read {
    name: String,
    files: Vec<DataFile>,
    pieces: Vec<Piece>,
    /// The header and the type of each, or None for the number of the row.
    columns: Vec<Option<(String, CellType)>>,
}

impl fmt::Display for Read {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = Vec::from_iter(
            self.columns.iter().map(|it| it.as_ref().map_or(ROW_NUMBER, |it| &it.0)),
        );
        write!(formatter, "[{}] of {}", names.join(", "), self.name)
    }
}

impl Operator for Read {
    fn name(&self) -> &'static str {
        "Read"
    }

    fn is_partitioned(&self) -> bool {
        true
    }

    fn prepare(self: Arc<Self>, _: Vec<Collected>) -> Result<Arc<dyn Task>> {
        Ok(self)
    }
}

impl Task for Read {
    fn run(&self, channel: &mut Channel) -> Result<()> {
        while let Some(batch) = channel.receive()? {
            let numbers = batch.column(0).as_primitive::<Int64Type>().values();
            numbers
                .iter()
                .try_for_each(|&number| self.read(&self.pieces[number as usize], channel))?;
        }
        Ok(())
    }
}

impl Read {
    fn read(&self, piece: &Piece, channel: &Channel) -> Result<()> {
        let headers = Vec::from_iter(self.columns.iter().flatten().map(|column| column.0.as_str()));
        let mut next = piece.first_row as i64;
        let mut send = |arrays: Vec<ArrayRef>, rows: usize| {
            let (mut arrays, numbers) = (arrays.into_iter(), next..next + rows as i64);
            next = numbers.end;
            let array = |column: &Option<_>| match column {
                Some(_) => arrays.next(),
                None => Some(Arc::new(Int64Array::from_iter_values(numbers.clone())) as ArrayRef),
            };
            channel.send(self.columns.iter().filter_map(array).collect(), rows)
        };

        let (file, start) = match (&self.files[piece.file], piece.start) {
            (DataFile::Parquet(file), Start::RowGroup(group)) => {
                return file.read(vec![group], &headers, send);
            }
            (DataFile::Csv(file), Start::Text(start)) => (file, start),
            _ => return Err(Error::internal("a piece is of another format than its file")),
        };
        let (fields, mut records, mut left) =
            (fields_of(file, &headers), file.records(start, true)?, piece.rows as usize);
        while left > 0 {
            let (arrays, lines) = gather(file, &mut records, &fields, left.min(BATCH_ROWS))?;
            if lines.is_empty() {
                return Err(
                    file.fault((0, "it has become shorter since the graph was opened".to_owned()))
                );
            }

            let typed = |(array, (_, cells)): (&ArrayRef, &(String, CellType))| {
                cells.convert(array).map_err(|(row, problem)| file.fault((lines[row], problem)))
            };
            send(
                arrays
                    .iter()
                    .zip(self.columns.iter().flatten())
                    .map(typed)
                    .collect::<Result<_>>()?,
                lines.len(),
            )?;
            left -= lines.len();
        }
        Ok(())
    }
}
