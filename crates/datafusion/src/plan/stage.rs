//! Plans that run first, and whose rows later plans scan.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Arc, OnceLock};

use datafusion::arrow::array::{ArrayRef, Int64Array};
use datafusion::arrow::datatypes::{Field, Schema, SchemaRef};
use datafusion::arrow::record_batch::{RecordBatch, RecordBatchOptions};
use datafusion::logical_expr::{Expr, LogicalPlan};

use super::Planner;
use super::frame::{Binding, Frame, Order, Row, Slot};
use crate::Result;
use crate::eval::Var;
use crate::graph::{BatchTable, Batches, table_scan};
use crate::session::Collected;
use crate::value::Kind;

/// DataFusion recurses through a plan, and takes time that grows faster than its depth.
const MAX_DEPTH: usize = 32;

pub(crate) struct Stage {
    pub name: String,
    pub plan: LogicalPlan,
    pub work: f64,
    pub rows: Arc<StageRows>,
}

#[derive(Debug)]
pub(crate) struct StageRows {
    schema: SchemaRef,
    /// Empty until the stage has run, and so for all of an EXPLAIN.
    pub collected: OnceLock<Collected>,
}

/// A stage as a frame, which can be read any number of times.
#[derive(Clone, Debug)]
pub(crate) struct Staged {
    frame: Frame,
    name: String,
    rows: Arc<StageRows>,
}

impl Batches for StageRows {
    /// In the stage's own schema, since planning may have found that a column has no nulls.
    fn batches(&self, columns: &[usize]) -> Result<Vec<RecordBatch>> {
        let schema = Arc::new(self.schema.project(columns)?);
        let projected = |batch: &RecordBatch| {
            let options = RecordBatchOptions::new().with_row_count(Some(batch.num_rows()));
            let arrays = columns.iter().map(|&column| batch.column(column).clone()).collect();
            Ok(RecordBatch::try_new_with_options(schema.clone(), arrays, &options)?)
        };
        self.collected
            .get()
            .iter()
            .flat_map(|collected| &collected.batches)
            .map(projected)
            .collect()
    }
}

impl Staged {
    /// None until it has run.
    pub(crate) fn row_count(&self) -> Option<usize> {
        self.rows
            .collected
            .get()
            .map(|collected| collected.batches.iter().map(RecordBatch::num_rows).sum())
    }

    /// For all its readings but the one that goes on.
    pub(super) fn unweighted(&self) -> Self {
        Self { frame: self.frame.clone().unweighted(), ..self.clone() }
    }

    pub(super) fn has(&self, variable: Var) -> bool {
        self.frame.has(variable)
    }

    /// Each of its rows as a stage of its own, in the order in which it ran.
    pub(crate) fn each_row(&self) -> impl Iterator<Item = Staged> {
        let collected = self.rows.collected.get();
        let rows = collected.into_iter().flat_map(|collected| {
            let of_batch = move |batch: &RecordBatch| {
                Vec::from_iter((0..batch.num_rows()).map(|row| batch.slice(row, 1)))
            };
            collected.batches.iter().flat_map(of_batch).map(|row| Collected {
                batches: vec![row],
                reservation: collected.reservation.new_empty(),
            })
        });

        rows.map(|row| Staged {
            frame: Frame { rows: 1.0, is_single: true, ..self.frame.clone() },
            name: self.name.clone(),
            rows: Arc::new(StageRows { schema: self.rows.schema.clone(), collected: row.into() }),
        })
    }
}

impl Planner {
    pub(crate) fn stage(&mut self, frame: Frame) -> Result<Staged> {
        let Frame { plan, bindings, order, rows: estimate, work, weight, is_single, .. } =
            self.project(frame, Vec::new())?;
        let fields = plan
            .schema()
            .fields()
            .iter()
            .map(|field| Field::new(field.name(), field.data_type().clone(), true));
        let rows = Arc::new(StageRows {
            schema: Arc::new(Schema::new(Vec::from_iter(fields))),
            collected: OnceLock::new(),
        });

        self.stage_count += 1;
        let name = format!("stage_{}", self.stage_count);
        self.stages.push(Stage { name: name.clone(), plan, work, rows: rows.clone() });

        let frame = Frame { bindings, order, rows: estimate, weight, is_single, ..Frame::unit() };
        Ok(Staged { frame, name, rows })
    }

    /// Its columns get new names, so that it can be joined with another reading of it.
    pub(crate) fn read(
        &mut self,
        staged: &Staged,
        is_wanted: &dyn Fn(Var) -> bool,
    ) -> Result<Frame> {
        let table =
            Arc::new(BatchTable { schema: staged.rows.schema.clone(), rows: staged.rows.clone() });
        let mut frame = Frame { plan: table_scan(&staged.name, table)?, ..staged.frame.clone() };
        frame.rows = staged.row_count().map_or(frame.rows, |rows| rows as f64);
        frame.work = frame.rows;
        frame.retain(is_wanted);

        let renamed: HashMap<Slot, Slot> = frame
            .slots()
            .into_iter()
            .map(|old| (old.clone(), self.slot(&old.name, old.kind)))
            .collect();
        for Binding { value, fields } in frame.bindings.values_mut() {
            fields.values_mut().chain([value]).for_each(|slot| *slot = renamed[slot].clone());
        }
        let computed: Vec<(Slot, Expr)> =
            renamed.into_iter().map(|(old, new)| (new, old.expr())).collect();
        self.project(frame, computed)
    }

    /// One row's result in the one layout that [`Self::gathered`] takes: tagged, and in order.
    pub(crate) fn for_gathering(
        &mut self,
        frame: Frame,
        columns: &[Var],
        row: Var,
    ) -> Result<Frame> {
        let mut frame = self.sorted(frame)?;
        let mut computed = Vec::new();
        for (&variable, kind) in
            columns.iter().map(|column| (column, Kind::Any)).chain([(&row, Kind::Integer)])
        {
            let value = self.expression_as(Row(&[&frame]), &variable.into(), kind)?;
            computed.push((variable, self.slot(&self.name_of(variable), kind), value));
        }

        frame.bindings =
            computed.iter().map(|(variable, slot, _)| (*variable, slot.clone().into())).collect();
        self.project(
            frame.unordered(),
            computed.into_iter().map(|(_, slot, value)| (slot, value)).collect(),
        )
    }

    /// The rows of stages that have run, one after another.
    pub(crate) fn gathered(
        &mut self,
        results: &[Staged],
        columns: &[Var],
        row: Var,
    ) -> Result<Frame> {
        let place = self.fresh("place");
        let mut kinds = BTreeMap::from_iter(columns.iter().map(|&column| (column, Kind::Any)));
        kinds.extend([(row, Kind::Integer), (place, Kind::Integer)]);
        let slots = Vec::from_iter(
            kinds
                .into_iter()
                .map(|(variable, kind)| (variable, self.slot(&self.name_of(variable), kind))),
        );
        let schema =
            Arc::new(Schema::new(Vec::from_iter(slots.iter().map(|(_, slot)| slot.field()))));

        let (mut batches, mut count) = (Vec::new(), 0);
        for batch in results
            .iter()
            .filter_map(|result| result.rows.collected.get())
            .flat_map(|rows| &rows.batches)
        {
            let places: ArrayRef =
                Arc::new(Int64Array::from_iter_values(count..count + batch.num_rows() as i64));
            count += batch.num_rows() as i64;
            batches
                .push(RecordBatch::try_new(schema.clone(), [batch.columns(), &[places]].concat())?);
        }

        let plan = table_scan("results", Arc::new(BatchTable { schema, rows: Arc::new(batches) }))?;
        let bindings = slots.into_iter().map(|(variable, slot)| (variable, slot.into())).collect();
        self.project(
            Frame { bindings, order: Order::by(place), ..Frame::new(plan, count as f64) },
            Vec::new(),
        )
    }

    pub(super) fn shallow(&mut self, frame: Frame) -> Result<Frame> {
        if frame.depth <= MAX_DEPTH {
            return Ok(frame);
        }
        let staged = self.stage(frame)?;
        self.read(&staged, &|_| true)
    }
}
