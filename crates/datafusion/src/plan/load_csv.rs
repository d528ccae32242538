//! LOAD CSV.

use super::Planner;
use super::frame::{Frame, Order, OrderKey};
use crate::Result;
use crate::files::LoadCsv;
use crate::operator::apply;
use crate::program::CsvSource;
use crate::value::Kind;

const TYPICAL_RECORDS: f64 = 10_000.0;

impl Planner {
    pub(super) fn load_csv(&mut self, frame: Frame, load: &CsvSource) -> Result<Frame> {
        let frame = self.without_ties(frame)?;
        let (frame, source) = self.stored(frame, "source", load.source.clone())?;
        let mut frame = self.project(frame, Vec::new())?;

        let operator = LoadCsv {
            folder: load.folder.clone(),
            source: frame.position(&frame.binding(source)?.value)?,
            has_header: load.has_header,
            separator: load.separator,
            span: load.source.span,
        };
        let mut fields = Vec::from_iter(
            frame
                .plan
                .schema()
                .fields()
                .iter()
                .map(|it| it.as_ref().clone().with_nullable(true).into()),
        );
        for (variable, kind) in [
            (load.record, LoadCsv::record_kind(load.has_header)),
            (load.line, Kind::Integer),
            (load.file, Kind::String),
        ] {
            let slot = self.slot(&self.name_of(variable), kind);
            fields.push(slot.field());
            frame.bindings.insert(variable, slot.into());
        }

        frame.order.keys.push(OrderKey::ascending(load.line));
        Ok(Frame {
            plan: apply(operator, vec![frame.plan], fields)?,
            order: Order { is_total: true, ..frame.order },
            rows: frame.rows * TYPICAL_RECORDS,
            work: frame.work + frame.rows * TYPICAL_RECORDS,
            is_single: false,
            depth: frame.depth + 1,
            ..frame
        })
    }
}
