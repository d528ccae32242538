//! A write in a plan. It is a stage, so that it sees all its input and what follows sees all of it.

use std::sync::Arc;

use super::frame::{Binding, Frame, Order};
use super::{Live, Planner, Staged};
use crate::Result;
use crate::eval::Var;
use crate::operator::apply;
use crate::program::{Step, Write, variables_in};
use crate::value::Kind;
use crate::write::{SharedTransaction, WriteRows, added_by};

impl Planner {
    /// Fields do not go through it, since it may change them.
    pub(crate) fn write(
        &mut self,
        frame: Frame,
        steps: &[Step],
        live: Live<'_>,
        transaction: SharedTransaction,
    ) -> Result<Staged> {
        let used = variables_in(steps);
        let (mut frame, place) = if frame.is_ordered() {
            self.numbered(frame).map(|(it, place)| (it, Some(place)))?
        } else {
            (frame.unordered(), None)
        };
        frame.retain(|variable| live.contains(variable) || used.contains(&variable));
        let frame = self.project(frame.without_fields(), Vec::new())?;

        let input = |(&variable, binding): (&Var, &Binding)| {
            Ok((variable, frame.position(&binding.value)?, binding.value.kind))
        };
        let inputs: Vec<(Var, usize, Kind)> =
            frame.bindings.iter().map(input).collect::<Result<_>>()?;
        let mut outputs = std::collections::BTreeMap::from_iter(
            inputs.iter().map(|&(variable, _, kind)| (variable, kind.computable())),
        );
        outputs.extend(steps.iter().flat_map(added_by));
        outputs.retain(|&variable, _| live.contains(variable));
        self.has_tagged_elements = true;

        let row = self.fresh("row");
        let slots = Vec::from_iter(
            outputs
                .iter()
                .chain([(&row, &Kind::Integer)])
                .map(|(&variable, &kind)| (variable, self.slot(&self.name_of(variable), kind))),
        );
        self.count_columns(slots.len())?;

        let operator = WriteRows {
            steps: steps.to_vec(),
            inputs,
            place,
            outputs: outputs.into_iter().collect(),
            variables: self.variables.len(),
            transaction,
            shared: Arc::clone(&self.environment.shared),
        };
        let plan = apply(
            operator,
            vec![frame.plan],
            slots.iter().map(|(_, slot)| slot.field()).collect(),
        )?;

        let keeps_count = steps.iter().all(
            |step| matches!(step, Step::Write(write) if !matches!(write, Write::Merge { .. })),
        );
        let mut written = Frame {
            is_single: frame.is_single && keeps_count,
            order: Order::by(row),
            ..Frame::new(plan, frame.rows)
        };
        written.bindings.extend(slots.into_iter().map(|(variable, slot)| (variable, slot.into())));
        self.stage(written)
    }
}
