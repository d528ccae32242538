//! A table over batches in memory, which applies filters and projections in its scan.

use std::fmt::Debug;
use std::sync::Arc;

use async_trait::async_trait;
use datafusion::arrow::datatypes::SchemaRef;
use datafusion::arrow::record_batch::RecordBatch;
use datafusion::catalog::{Session, TableProvider};
use datafusion::common::{DFSchema, Result};
use datafusion::datasource::memory::MemorySourceConfig;
use datafusion::logical_expr::expr_rewriter::unnormalize_col;
use datafusion::logical_expr::utils::conjunction;
use datafusion::logical_expr::{Expr, TableProviderFilterPushDown, TableType};
use datafusion::physical_plan::ExecutionPlan;
use datafusion::physical_plan::filter::FilterExecBuilder;

/// Gives the rows when a scan is planned.
pub(crate) trait Batches: Debug + Send + Sync {
    /// With just these columns, in this order.
    fn batches(&self, columns: &[usize]) -> crate::Result<Vec<RecordBatch>>;
}

impl Batches for Vec<RecordBatch> {
    fn batches(&self, columns: &[usize]) -> crate::Result<Vec<RecordBatch>> {
        self.iter().map(|batch| Ok(batch.project(columns)?)).collect()
    }
}

#[derive(Debug)]
pub(crate) struct BatchTable {
    pub schema: SchemaRef,
    pub rows: Arc<dyn Batches>,
}

#[async_trait]
impl TableProvider for BatchTable {
    fn schema(&self) -> SchemaRef {
        self.schema.clone()
    }

    fn table_type(&self) -> TableType {
        TableType::Base
    }

    fn supports_filters_pushdown(
        &self,
        filters: &[&Expr],
    ) -> Result<Vec<TableProviderFilterPushDown>> {
        Ok(vec![TableProviderFilterPushDown::Exact; filters.len()])
    }

    async fn scan(
        &self,
        state: &dyn Session,
        projection: Option<&Vec<usize>>,
        filters: &[Expr],
        _limit: Option<usize>,
    ) -> Result<Arc<dyn ExecutionPlan>> {
        filtered_scan(state, &self.schema, projection, filters, |columns, schema| {
            let batches = self.rows.batches(&columns)?;
            let share = batches.len().div_ceil(state.config().target_partitions()).max(1);
            let mut partitions = Vec::from_iter(batches.chunks(share).map(<[RecordBatch]>::to_vec));
            partitions.extend(partitions.is_empty().then(Vec::new));
            Ok(MemorySourceConfig::try_new_exec(&partitions, schema, None)?)
        })
    }
}

/// `source` gives the projected columns, and after them any that only the filters read.
pub(super) fn filtered_scan(
    state: &dyn Session,
    whole: &SchemaRef,
    projection: Option<&Vec<usize>>,
    filters: &[Expr],
    source: impl FnOnce(Vec<usize>, SchemaRef) -> Result<Arc<dyn ExecutionPlan>>,
) -> Result<Arc<dyn ExecutionPlan>> {
    let mut columns = projection.cloned().unwrap_or_else(|| (0..whole.fields().len()).collect());
    let kept = Vec::from_iter(0..columns.len());

    let filter = conjunction(filters.iter().cloned()).map(unnormalize_col);
    for tested in filter.iter().flat_map(Expr::column_refs) {
        let index = whole.index_of(&tested.name)?;
        columns.extend((!columns.contains(&index)).then_some(index));
    }

    let schema = Arc::new(whole.project(&columns)?);
    let source = source(columns, schema.clone())?;
    let Some(filter) = filter else { return Ok(source) };
    let predicate = state.create_physical_expr(filter, &DFSchema::try_from(schema)?)?;
    Ok(Arc::new(FilterExecBuilder::new(predicate, source).apply_projection(Some(kept))?.build()?))
}
