//! Makes the batches of an index join from those of its input.

use std::sync::Arc;

use datafusion::arrow::array::{
    Array, ArrayRef, AsArray, BooleanArray, Float64Array, RecordBatchOptions, UInt32Array,
    new_null_array,
};
use datafusion::arrow::buffer::{BooleanBuffer, ScalarBuffer};
use datafusion::arrow::compute::{FilterBuilder, filter, take};
use datafusion::arrow::datatypes::{SchemaRef, UInt32Type};
use datafusion::arrow::record_batch::RecordBatch;
use datafusion::logical_expr::JoinType;

use super::matches::{Cursor, Pairs};
use super::sieve::{Marks, Sifting};
use super::{IndexJoin, Source};
use crate::Result;
use crate::graph::resident::{Cell, Lane, Picked, Shape, degrees};
use crate::operator::ids;
use crate::value::Id;

/// The state of one partition.
pub(super) struct Probe {
    join: Arc<IndexJoin>,
    batch_size: usize,
    current: Option<Current>,
    marks: Marks,
}

/// A batch of the input, which goes through one lane after another.
struct Current {
    batch: RecordBatch,
    /// The columns with the owners and, if both ends are given, with their neighbors.
    columns: (usize, Option<usize>),
    /// The values of those. A null is an id that nothing has.
    keys: [ScalarBuffer<Id>; 2],
    /// Whether the owners are those of the table's second column.
    is_reversed: bool,
    sifting: Option<Sifting>,
    lane: usize,
    cursor: Cursor,
    /// Which rows have found a match. An inner join does not need it.
    is_matched: Vec<bool>,
}

/// Some matches in one lane.
struct Found {
    lane: Lane,
    rows: UInt32Array,
    picked: Picked,
}

impl Probe {
    pub fn new(join: Arc<IndexJoin>, batch_size: usize) -> Self {
        Self { marks: Marks::new(&join.sieve), join, batch_size, current: None }
    }

    pub fn start(&mut self, batch: RecordBatch) {
        let nodes = |column: usize| match ids(&batch, column) {
            ids if ids.null_count() > 0 => ids.iter().map(|id| id.unwrap_or(-1)).collect(),
            ids => ids.values().clone(),
        };
        let (mut columns, sieve) = (self.join.keys, &self.join.sieve);
        let mut keys = columns.map(|column| column.map_or(Vec::new().into(), nodes));
        let sifting = Sifting {
            differs_from: sieve.differs_from.map(nodes),
            adjacent: sieve.adjacent.as_ref().map(|it| (nodes(it.column), it.is_negated)),
        };

        // Of two ends, the one that changes less often is looked up.
        let repeats =
            |keys: &[Id]| keys.windows(2).take(256).filter(|two| two[0] == two[1]).count();
        let is_reversed = columns[0].is_none() || repeats(&keys[1]) > repeats(&keys[0]);
        if is_reversed {
            columns.reverse();
            keys.reverse();
        }

        let tracked = if self.join.join_type == JoinType::Inner { 0 } else { batch.num_rows() };
        self.current = columns[0].map(|owners| Current {
            columns: (owners, columns[1]),
            keys,
            sifting: (!sieve.is_empty()).then_some(sifting),
            is_reversed,
            lane: 0,
            cursor: Cursor::default(),
            is_matched: vec![false; tracked],
            batch,
        });
    }

    /// None when it needs more input. A batch may be empty.
    pub fn next_batch(&mut self) -> Result<Option<RecordBatch>> {
        let Some(mut current) = self.current.take() else { return Ok(None) };
        let join = self.join.clone();
        let lanes = if join.table.shape == Shape::Degrees { 1 } else { join.table.lanes.len() };
        if current.lane == lanes {
            return current.rest(&join);
        }

        let found = self.find(&mut current);
        let found = current.passing(&join, found)?;
        if join.join_type != JoinType::Inner {
            found.rows.values().iter().for_each(|&row| current.is_matched[row as usize] = true);
        }
        let batch = match join.join_type {
            JoinType::Inner | JoinType::Left if !found.rows.is_empty() => {
                current.batch_of(&join, &found, &join.output, &join.schema)?
            }
            _ => RecordBatch::new_empty(join.schema.clone()),
        };

        if current.cursor.row == current.batch.num_rows() {
            (current.lane, current.cursor) = (current.lane + 1, Cursor::default());
        }
        self.current = Some(current);
        Ok(Some(batch))
    }

    fn find(&mut self, current: &mut Current) -> Found {
        let (table, most) = (&self.join.table, self.batch_size);
        let Current { keys: [owners, neighbors], cursor, .. } = current;
        let lane = &table.lanes[current.lane].0;
        let lane = if current.is_reversed { lane.reversed() } else { lane.clone() };

        let mut pairs = match (table.shape, current.columns.1, &current.sifting) {
            (Shape::Nodes, ..) => Pairs::of_nodes(&lane, owners, cursor),
            (Shape::Degrees, ..) => {
                cursor.row = owners.len();
                Pairs::of_degrees(degrees(table.lanes.iter().map(|it| &it.0), owners))
            }
            (_, Some(_), _) => Pairs::between(lane.links(), [owners, neighbors], cursor, most),
            (_, _, Some(sifting)) => {
                sifting.pairs(lane.links(), owners, cursor, most, &mut self.marks)
            }
            _ => Pairs::of_owners(lane.links(), owners, cursor, most),
        };
        if lane.skips_loops && table.shape == Shape::Relationships {
            pairs.drop_loops(lane.links(), owners);
        }
        Found { lane, rows: pairs.rows.into(), picked: Picked::Listed(pairs.positions.into()) }
    }
}

impl Current {
    fn passing(&self, join: &IndexJoin, found: Found) -> Result<Found> {
        let (Some(condition), Picked::Listed(positions), 1..) =
            (&join.condition, &found.picked, found.rows.len())
        else {
            return Ok(found);
        };
        let batch = self.batch_of(join, &found, &condition.columns, &condition.schema)?;
        let verdicts = condition.test.evaluate(&batch)?.into_array(batch.num_rows())?;

        let kept = |all: &UInt32Array| -> Result<UInt32Array> {
            Ok(filter(all, verdicts.as_boolean())?.as_primitive::<UInt32Type>().clone())
        };
        Ok(Found {
            rows: kept(&found.rows)?,
            picked: Picked::Listed(kept(positions)?),
            lane: found.lane,
        })
    }

    fn batch_of(
        &self,
        join: &IndexJoin,
        found: &Found,
        sources: &[Source],
        schema: &SchemaRef,
    ) -> Result<RecordBatch> {
        let rows = found.rows.values();
        let is_each_once =
            rows.len() == self.batch.num_rows() && rows.is_sorted_by(|one, next| one < next);
        let of_input = |column: usize| match is_each_once {
            true => Ok(self.batch.column(column).clone()),
            false => Ok(take(self.batch.column(column), &found.rows, None)?),
        };

        let column = |source: &Source| -> Result<ArrayRef> {
            let cell = match *source {
                Source::Input(column) => return of_input(column),
                Source::Table(column) => &join.table.lanes[self.lane].1[column],
            };
            match (cell, self.is_reversed, &found.picked) {
                (Cell::Owner, false, _) | (Cell::Neighbor, true, _) => of_input(self.columns.0),
                (Cell::Owner, true, picked) => picked.column(&found.lane, &Cell::Neighbor),
                (Cell::Degree, _, Picked::Listed(degrees)) => {
                    Ok(Arc::new(degrees.unary::<_, _>(f64::from) as Float64Array))
                }
                (_, _, picked) => picked.column(&found.lane, cell),
            }
        };
        batch(schema, sources.iter().map(column).collect::<Result<_>>()?, rows.len())
    }

    /// The rows that go on without a match beside them, once every lane has been tried.
    fn rest(self, join: &IndexJoin) -> Result<Option<RecordBatch>> {
        if join.join_type == JoinType::Inner {
            return Ok(None);
        }
        let wanted = join.join_type == JoinType::LeftSemi;
        let is_kept = BooleanBuffer::collect_bool(self.is_matched.len(), |row| {
            self.is_matched[row] == wanted
        });
        let kept = FilterBuilder::new(&BooleanArray::from(is_kept)).optimize().build();

        let column = |source: &Source| match *source {
            Source::Input(column) => Ok(kept.filter(self.batch.column(column))?),
            Source::Table(column) => {
                Ok(new_null_array(join.table.schema.field(column).data_type(), kept.count()))
            }
        };
        batch(&join.schema, join.output.iter().map(column).collect::<Result<_>>()?, kept.count())
            .map(Some)
    }
}

fn batch(schema: &SchemaRef, columns: Vec<ArrayRef>, rows: usize) -> Result<RecordBatch> {
    let options = RecordBatchOptions::new().with_row_count(Some(rows));
    Ok(RecordBatch::try_new_with_options(schema.clone(), columns, &options)?)
}
