//! Resident tables as one table of DataFusion's. Each scan has its own, with the columns that it reads.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use async_trait::async_trait;
use datafusion::arrow::array::{ArrayRef, Float64Array, Int64Array, RecordBatchOptions};
use datafusion::arrow::datatypes::SchemaRef;
use datafusion::arrow::record_batch::RecordBatch;
use datafusion::catalog::{Session, TableProvider};
use datafusion::common::{Result as EngineResult, ScalarValue};
use datafusion::datasource::source_as_provider;
use datafusion::logical_expr::{
    BinaryExpr, Expr, LogicalPlan, Operator, TableProviderFilterPushDown, TableType,
};
use datafusion::physical_plan::ExecutionPlan;

use super::{Lane, Picked, degrees};
use crate::Result;
use crate::graph::batch_table::filtered_scan;
use crate::operator::PiecesExec;
use crate::value::Id;

/// What the first columns are. Each of the others is a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// The node.
    Nodes,
    /// The owner, the neighbor and the relationship.
    Relationships,
    /// Each owner that has relationships, and how many as a float.
    Degrees,
}

/// What a column holds for the rows of one lane.
#[derive(Clone, Debug)]
pub(crate) enum Cell {
    Id,
    Owner,
    Neighbor,
    Degree,
    Column(ArrayRef),
    /// An array of one value.
    Constant(ArrayRef),
}

#[derive(Clone)]
pub(crate) struct Indexed {
    pub shape: Shape,
    pub schema: SchemaRef,
    /// Each with a cell for each column.
    pub lanes: Arc<[(Lane, Vec<Cell>)]>,
    /// The column that holds the key in every lane.
    pub key: Option<usize>,
}

/// What one batch of a scan is made from.
enum Piece {
    Rows(usize, Picked),
    Owners(Range<Id>),
}

impl Indexed {
    /// The table, if the plan is a scan of one.
    pub fn scanned_by(plan: &LogicalPlan) -> Option<Self> {
        let LogicalPlan::TableScan(scan) = plan else { return None };
        source_as_provider(&scan.source).ok()?.downcast_ref::<Self>().cloned()
    }

    /// The lanes by the nodes of the first column, or of the second.
    pub fn lanes_by(&self, column: usize) -> Vec<Lane> {
        self.lanes
            .iter()
            .map(|(lane, _)| if column == 0 { lane.clone() } else { lane.reversed() })
            .collect()
    }

    pub fn rows(&self) -> usize {
        self.lanes.iter().map(|(lane, _)| lane.table.len()).sum()
    }

    /// The ids of each table that owns relationships in the lanes, once.
    pub fn owners<'l>(lanes: impl Iterator<Item = &'l Lane>) -> Vec<Range<Id>> {
        let mut owners = Vec::from_iter(lanes.map(|lane| lane.links().owners.clone()));
        owners.sort_by_key(|ids| (ids.start, ids.end));
        owners.dedup();
        owners
    }

    /// There are several for each thread, since a later join may find far more for one than for another.
    fn pieces(&self, filters: &[Expr], state: &dyn Session) -> Result<Vec<Piece>> {
        if let Some(keys) = filters.iter().find_map(|filter| self.keys_in(filter)) {
            return (0..self.lanes.len()).map(|lane| self.looked_up(lane, &keys)).collect();
        }

        let (threads, most) = (state.config().target_partitions(), state.config().batch_size());
        let cut = |length: usize| {
            let size = if threads > 1 { (length / threads / 8).max(256).min(most) } else { most };
            (0..length).step_by(size).map(move |start| start..length.min(start + size))
        };

        let mut pieces = Vec::new();
        if self.shape == Shape::Degrees {
            for Range { start, end } in Self::owners(self.lanes.iter().map(|it| &it.0)) {
                let ids =
                    |it: Range<usize>| Piece::Owners(start + it.start as Id..start + it.end as Id);
                pieces.extend(cut((end - start) as usize).map(ids));
            }
            return Ok(pieces);
        }
        for (number, (lane, _)) in self.lanes.iter().enumerate() {
            let rows = |it: Range<usize>| lane_piece(number, lane, it.start as u32..it.end as u32);
            pieces.extend(cut(lane.table.len()).map(rows));
        }
        Ok(pieces)
    }

    /// The only keys that a filter lets pass.
    fn keys_in(&self, filter: &Expr) -> Option<ArrayRef> {
        let name = self.schema.field(self.key?).name();
        let is_key = |expr: &Expr| expr.try_as_col().is_some_and(|column| column.name == *name);

        let values = match filter {
            Expr::BinaryExpr(BinaryExpr { left, op: Operator::Eq, right }) if is_key(left) => {
                std::slice::from_ref(&**right)
            }
            Expr::BinaryExpr(BinaryExpr { left, op: Operator::Eq, right }) if is_key(right) => {
                std::slice::from_ref(&**left)
            }
            Expr::InList(test) if !test.negated && is_key(&test.expr) => &test.list,
            _ => return None,
        };
        let values: Vec<ScalarValue> =
            values.iter().map(|it| it.as_literal().cloned()).collect::<Option<_>>()?;
        ScalarValue::iter_to_array(values).ok()
    }

    fn looked_up(&self, lane: usize, keys: &ArrayRef) -> Result<Piece> {
        let table = &self.lanes[lane].0.table;
        let ids = table.key.as_ref().map(|(_, known)| known.ids(keys)).transpose()?;

        let mut rows = Vec::from_iter(ids.iter().flatten().filter_map(|id| table.row_of(id?)));
        rows.sort_unstable();
        rows.dedup();
        Ok(Piece::Rows(lane, Picked::Listed(rows.into())))
    }

    fn batch(&self, piece: &Piece, columns: &[usize], schema: SchemaRef) -> Result<RecordBatch> {
        let (arrays, rows) = match piece {
            Piece::Rows(lane, picked) => {
                let (lane, cells) = &self.lanes[*lane];
                let arrays = columns.iter().map(|&column| picked.column(lane, &cells[column]));
                (arrays.collect::<Result<_>>()?, picked.len())
            }
            Piece::Owners(ids) => {
                let mut nodes = Vec::from_iter(ids.clone());
                let degrees = degrees(self.lanes.iter().map(|it| &it.0), &nodes);
                nodes.retain(|node| degrees[(node - ids.start) as usize] > 0);

                let counts =
                    Vec::from_iter(degrees.into_iter().filter(|&it| it > 0).map(f64::from));
                let both: [ArrayRef; 2] =
                    [Arc::new(Int64Array::from(nodes)), Arc::new(Float64Array::from(counts))];
                (columns.iter().map(|&column| both[column].clone()).collect(), both[0].len())
            }
        };
        let options = RecordBatchOptions::new().with_row_count(Some(rows));
        Ok(RecordBatch::try_new_with_options(schema, arrays, &options)?)
    }
}

fn lane_piece(number: usize, lane: &Lane, positions: Range<u32>) -> Piece {
    if !lane.skips_loops {
        return Piece::Rows(number, Picked::Range(positions));
    }
    let owners = lane.links().owners_at(positions.clone(), |owner| owner);
    let kept =
        positions.zip(owners).filter(|&(position, owner)| lane.links().neighbor(position) != owner);
    Piece::Rows(number, Picked::Listed(kept.map(|it| it.0).collect()))
}

#[async_trait]
impl TableProvider for Indexed {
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
        Ok(vec![TableProviderFilterPushDown::Exact; filters.len()])
    }

    async fn scan(
        &self,
        state: &dyn Session,
        projection: Option<&Vec<usize>>,
        filters: &[Expr],
        _limit: Option<usize>,
    ) -> EngineResult<Arc<dyn ExecutionPlan>> {
        filtered_scan(state, &self.schema, projection, filters, |columns, schema| {
            let (table, pieces, own) = (self.clone(), self.pieces(filters, state)?, schema.clone());
            let is_lookup = filters.iter().any(|filter| self.keys_in(filter).is_some());
            let name = if is_lookup { "KeyLookupExec" } else { "IndexScanExec" };

            let count = pieces.len();
            let make = move |piece: usize| table.batch(&pieces[piece], &columns, own.clone());
            Ok(Arc::new(PiecesExec::new(
                name,
                schema,
                count,
                state.config().target_partitions(),
                make,
            )))
        })
    }
}

impl fmt::Debug for Indexed {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Indexed {:?}", self.shape)
    }
}
