//! Scans of resident tables. While nothing but filters stands on one, a join can use its index.

use std::sync::Arc;

use datafusion::arrow::array::new_null_array;
use datafusion::arrow::datatypes::{DataType, Field as ArrowField, Schema};
use datafusion::logical_expr::LogicalPlan;

use super::Planner;
use super::frame::{Binding, Frame, Slot};
use super::narrowing::Taken;
use crate::Result;
use crate::eval::{Field, Var};
use crate::graph::resident::{Cell, Indexed, Lane, Shape};
use crate::graph::{Held, table_scan};
use crate::rule::Rule;
use crate::value::{Kind, Value, column};

/// The table under a frame.
pub(super) struct Base {
    pub table: Indexed,
    pub is_filtered: bool,
}

impl Frame {
    pub(super) fn base(&self) -> Option<Base> {
        let mut plan = &self.plan;
        while let LogicalPlan::Filter(filter) = plan {
            plan = &filter.input;
        }
        Some(Base {
            table: Indexed::scanned_by(plan)?,
            is_filtered: !std::ptr::eq(plan, &self.plan),
        })
    }

    /// Which of the base's columns with an index a variable has.
    pub(super) fn side_of(&self, base: &Base, variable: Var) -> Option<usize> {
        let column = base.table.schema.index_of(&self.bindings.get(&variable)?.value.name).ok()?;
        (column == 0 || (column == 1 && base.table.shape == Shape::Relationships)).then_some(column)
    }
}

impl Planner {
    /// If an index can find the rows of `right` for those of `left`: about how many it finds for each.
    pub(super) fn fan_out(&self, left: &Frame, right: &Frame) -> Option<f64> {
        let base = right.base().filter(|_| self.rules.has(Rule::IndexJoins))?;
        let shared = right.bindings.keys().filter(|&&variable| left.has(variable));

        match Vec::from_iter(shared.filter_map(|&variable| right.side_of(&base, variable)))[..] {
            [] => None,
            [side] if base.table.shape == Shape::Relationships => {
                let owners: i64 = Indexed::owners(base.table.lanes_by(side).iter())
                    .iter()
                    .map(|ids| ids.end - ids.start)
                    .sum();
                Some(right.rows / owners.max(1) as f64)
            }
            _ => Some(1.0),
        }
    }

    /// One scan of all the parts, if they are resident and agree on the types of the fields. With
    /// `ends` they are relationships.
    pub(super) fn indexed(
        &mut self,
        parts: &[Taken],
        ends: &[Var],
        (variable, kind): (Var, Kind),
        fields: &[Field],
    ) -> Result<Option<Frame>> {
        let lane =
            |it: &Taken| Some(Lane::new(it.part.resident()?.clone(), it.is_turned, it.skips_loops));
        let lanes: Option<Vec<Lane>> = parts.iter().map(lane).collect();
        let columns: Option<Vec<Column>> =
            fields.iter().map(|field| Column::of(parts, field)).collect();
        let (Some(lanes), Some(columns), false) = (lanes, columns, parts.is_empty()) else {
            return Ok(None);
        };

        let own = if ends.is_empty() {
            &[Cell::Id][..]
        } else {
            &[Cell::Owner, Cell::Neighbor, Cell::Id]
        };
        let cells = |number: usize| {
            own.iter().cloned().chain(columns.iter().map(move |it| it.cells[number].clone()))
        };
        let is_key = |field: &Field| matches!(field, Field::Property(key) if parts.iter().all(|it| it.part.is_key(key)));

        let name = self.name_of(variable);
        let mut slots =
            Vec::from_iter(ends.iter().map(|&end| self.slot(&self.name_of(end), Kind::Node)));
        slots.push(self.slot(&name, kind));
        let mut schema = Vec::from_iter(slots.iter().map(Slot::field));
        let mut binding = Binding::from(slots[ends.len()].clone());
        for (field, column) in fields.iter().zip(&columns) {
            let slot = self.slot(&field.show(&name), column.kind);
            schema.push(ArrowField::new(&*slot.name, column.data_type.clone(), true).into());
            binding.fields.insert(field.clone(), slot);
        }

        let rows: usize = lanes.iter().map(|lane| lane.table.len()).sum();
        let table = Indexed {
            shape: if ends.is_empty() { Shape::Nodes } else { Shape::Relationships },
            schema: Arc::new(Schema::new(schema)),
            lanes: lanes
                .into_iter()
                .enumerate()
                .map(|(number, lane)| (lane, cells(number).collect()))
                .collect(),
            key: fields
                .iter()
                .position(is_key)
                .filter(|_| ends.is_empty())
                .map(|position| position + 1),
        };
        self.count_columns(table.schema.fields().len())?;

        let mut titles = Vec::from_iter(
            parts.iter().filter_map(|it| it.part.layout()).map(|it| it.title.as_str()),
        );
        titles.sort_unstable();
        titles.dedup();
        let mut frame = Frame::new(table_scan(&titles.join("|"), Arc::new(table))?, rows as f64);
        frame.bindings.extend(ends.iter().copied().zip(slots.into_iter().map(Binding::from)));
        frame.bindings.insert(variable, binding);
        Ok(Some(frame))
    }

    /// In place of relationships of which only one end is used: that node, weighted by their number.
    pub(super) fn degrees(&mut self, frame: &Frame, node: Var) -> Result<Option<Frame>> {
        let base = frame
            .base()
            .filter(|base| base.table.shape == Shape::Relationships && !base.is_filtered);
        let (Some(lanes), LogicalPlan::TableScan(scan)) =
            (base.and_then(|it| Some(it.table.lanes_by(frame.side_of(&it, node)?))), &frame.plan)
        else {
            return Ok(None);
        };

        let (owner, weight) = (frame.binding(node)?.value.clone(), self.fresh("weight"));
        let degree = self.slot("@weight", Kind::Float);
        let owners: i64 = Indexed::owners(lanes.iter()).iter().map(|ids| ids.end - ids.start).sum();
        let table = Indexed {
            shape: Shape::Degrees,
            schema: Arc::new(Schema::new([owner.field(), degree.field()])),
            lanes: lanes.into_iter().map(|lane| (lane, vec![Cell::Owner, Cell::Degree])).collect(),
            key: None,
        };

        let plan = table_scan(&format!("degrees in {}", scan.table_name), Arc::new(table))?;
        Ok(Some(Frame {
            bindings: [(node, owner.into()), (weight, degree.into())].into(),
            weight: Some(weight),
            ..Frame::new(plan, frame.rows.min(owners as f64))
        }))
    }
}

/// A field in each lane.
struct Column {
    kind: Kind,
    data_type: DataType,
    cells: Vec<Cell>,
}

impl Column {
    fn of(parts: &[Taken], field: &Field) -> Option<Self> {
        let held: Vec<Held> = parts.iter().map(|it| it.part.held(field)).collect::<Option<_>>()?;
        let typed = |held: &Held| match held {
            Held::Column(array) => {
                Some((Kind::of_column(array.data_type()), array.data_type().clone()))
            }
            Held::Constant(Value::Null) => None,
            Held::Constant(value) => Some((Kind::of(value), Kind::of(value).data_type())),
            Held::End(_) => Some((Kind::Node, DataType::Int64)),
        };
        let (kind, data_type) =
            held.iter().find_map(typed).unwrap_or((Kind::Null, Kind::Null.data_type()));
        if held.iter().filter_map(typed).any(|own| own.0 != kind || own.1 != data_type) {
            return None;
        }

        let cell = |(held, taken): (Held, &Taken)| match held {
            Held::Column(array) => Some(Cell::Column(array)),
            Held::Constant(Value::Null) => Some(Cell::Constant(new_null_array(&data_type, 1))),
            Held::Constant(value) => column::array(kind, [&value]).ok().map(Cell::Constant),
            Held::End(end) => {
                Some(if (end == 1) == taken.is_turned { Cell::Owner } else { Cell::Neighbor })
            }
        };
        let cells = held.into_iter().zip(parts).map(cell).collect::<Option<_>>()?;
        Some(Self { kind, data_type, cells })
    }
}
