//! The rows of a statement.

use std::fmt;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};

use datafusion::arrow::datatypes::{Field, Schema, SchemaRef};
use datafusion::arrow::record_batch::RecordBatch;
use datafusion::error::DataFusionError;
use datafusion::execution::SendableRecordBatchStream;
use datafusion::physical_plan::memory::MemoryStream;
use datafusion::physical_plan::stream::{EmptyRecordBatchStream, RecordBatchStreamAdapter};
use futures::{Stream, StreamExt, TryStreamExt};
use graphpeg::{Diagnostic, Span};

use crate::execution::Planned;
use crate::explain::{self, Format};
use crate::stack::with_room;
use crate::value::Kind;
use crate::value::column::{self, Reader};
use crate::watch::Watch;
use crate::{Error, Result, Value};

/// A stream of Arrow batches. Dropping it stops the query.
///
/// A column of one simple type, or of lists of one, has that Arrow type. Any other is *tagged*: a
/// struct of bytes, which [`Value::from_array`] reads.
pub struct Results {
    columns: Vec<String>,
    stream: SendableRecordBatchStream,
    warnings: Vec<Diagnostic>,
    /// For an error that knows no better.
    span: Option<Span>,
    profiled: Vec<Planned>,
    /// Absent if all the rows are there already.
    watch: Option<Watch>,
    is_streamed: bool,
}

impl Results {
    pub(crate) fn new(
        columns: Vec<String>,
        stream: SendableRecordBatchStream,
        profiled: Vec<Planned>,
    ) -> Self {
        Self {
            columns,
            stream,
            warnings: Vec::new(),
            span: None,
            profiled,
            watch: None,
            is_streamed: true,
        }
    }

    pub(crate) fn of_batches(
        columns: Vec<String>,
        schema: SchemaRef,
        batches: Vec<RecordBatch>,
        profiled: Vec<Planned>,
    ) -> Result<Self> {
        let schema = batches.first().map_or(schema, RecordBatch::schema);
        let stream = Box::pin(MemoryStream::try_new(batches, schema, None)?);
        Ok(Self { is_streamed: false, ..Self::new(columns, stream, profiled) })
    }

    pub(crate) fn of_text(name: &str, text: &str) -> Result<Self> {
        let schema = Arc::new(Schema::new(vec![Field::new(name, Kind::String.data_type(), true)]));
        let batch = RecordBatch::try_new(
            schema.clone(),
            vec![column::array(Kind::String, [&text.into()])?],
        )?;
        Self::of_batches(vec![name.to_owned()], schema, vec![batch], Vec::new())
    }

    pub(crate) fn with_context(
        self,
        warnings: Vec<Diagnostic>,
        span: Option<Span>,
        watch: Watch,
    ) -> Self {
        Self { warnings, span, watch: self.is_streamed.then_some(watch), ..self }
    }

    /// The names of the columns. A statement that returns nothing has none, and no rows.
    pub fn columns(&self) -> &[String] {
        &self.columns
    }

    /// The schema of the batches.
    pub fn schema(&self) -> SchemaRef {
        self.stream.schema()
    }

    /// What the binder warns of, such as a label that the ontology lacks.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// If the query says PROFILE: its physical plans, with the rows and the time of each operator so
    /// far. Ask after the last batch.
    pub fn profile(&self, format: Format) -> Option<String> {
        (!self.profiled.is_empty()).then(|| explain::profile(&self.profiled, format))
    }

    /// The next batch as rows of values, or `None` after the last.
    ///
    /// # Errors
    /// If the query fails.
    pub async fn next_rows(&mut self) -> Result<Option<Vec<Vec<Value>>>> {
        let Some(batch) = self.try_next().await? else { return Ok(None) };
        let readers =
            Vec::from_iter(batch.columns().iter().map(|column| Reader::new(column, Kind::Any)));
        let row = |row| readers.iter().map(|reader| reader.get(row)).collect();
        with_room(|| (0..batch.num_rows()).map(row).collect::<Result<_>>().map(Some))
    }

    /// All the rows that are left, as values.
    ///
    /// # Errors
    /// If the query fails.
    pub async fn rows(&mut self) -> Result<Vec<Vec<Value>>> {
        let mut rows = Vec::new();
        while let Some(more) = self.next_rows().await? {
            rows.extend(more);
        }
        Ok(rows)
    }

    /// As DataFusion's own kind of stream. `Error::from` finds this crate's errors in its errors.
    pub fn into_stream(self) -> SendableRecordBatchStream {
        Box::pin(RecordBatchStreamAdapter::new(self.schema(), self.map_err(DataFusionError::from)))
    }
}

impl Stream for Results {
    type Item = Result<RecordBatch>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let span = self.span;
        if let Some(error) = self.watch.as_mut().and_then(|watch| watch.poll_expired(context)) {
            self.stream = Box::pin(EmptyRecordBatchStream::new(self.schema()));
            return Poll::Ready(Some(Err(error.at(span))));
        }
        with_room(|| self.stream.poll_next_unpin(context))
            .map_err(|error| Error::from(error).at(span))
    }
}

impl fmt::Debug for Results {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Results").field("columns", &self.columns).finish_non_exhaustive()
    }
}
