//! Several plans, end to end.

use std::sync::Arc;

use datafusion::common::DFSchema;
use datafusion::logical_expr::{EmptyRelation, Expr, JoinType, LogicalPlan, Union};

use super::expression::{constant, slot_of};
use super::frame::{Binding, Frame, Order, OrderKey, Row, Slot};
use super::{Live, Outer, Planner, Repeats, Staged};
use crate::Result;
use crate::eval::{Term, Var};
use crate::program::{Branch, variables_in};
use crate::value::{Kind, Value};

/// One input of a union: a frame, and a term for each column.
pub(super) type Arm = (Frame, Vec<Term>);

impl Planner {
    pub(super) fn union(
        &mut self,
        frame: Frame,
        branches: &[Branch],
        columns: &[Var],
        live: Live<'_>,
        outer: Option<&Outer>,
    ) -> Result<Frame> {
        let input = if frame.is_unit() { None } else { Some(self.stage(frame)?) };
        let mut results = Vec::new();

        for branch in branches {
            let start = self.branch_input(input.as_ref(), branch, outer)?;
            let mut result =
                self.pipeline(start, &branch.steps, (&branch.columns, Repeats::Kept), outer)?;

            // An aggregate gives a row even for none.
            if branch.condition.is_some() {
                let mut taken = self.branch_input(input.as_ref(), branch, outer)?.unordered();
                taken.retain(|variable| outer.is_some_and(|outer| outer.row == variable));
                result = self.join(result, taken, JoinType::LeftSemi, Vec::new())?;
            }
            results.push((result, &branch.columns[..]));
        }
        self.concatenated(results, columns, live, outer)
    }

    /// The rows that a branch takes. Without an input, that is the one that a query starts from.
    pub(crate) fn branch_input(
        &mut self,
        input: Option<&Staged>,
        branch: &Branch,
        outer: Option<&Outer>,
    ) -> Result<Frame> {
        let mut used = variables_in(&branch.steps);
        used.extend(
            branch.condition.iter().flat_map(Term::variables).chain(branch.columns.iter().copied()),
        );
        used.extend(outer.map(|outer| outer.row));

        let frame = input.map_or(Ok(Frame::unit()), |input| {
            self.read(input, &|variable| used.contains(&variable))
        })?;
        self.filter(frame, Vec::from_iter(branch.condition.clone()))
    }

    /// Each result has its own variables for the columns. The first result's rows come first.
    pub(crate) fn concatenated(
        &mut self,
        results: Vec<(Frame, &[Var])>,
        columns: &[Var],
        live: Live<'_>,
        outer: Option<&Outer>,
    ) -> Result<Frame> {
        let [branch, place] = [self.fresh("branch"), self.fresh("place")];
        let mut arms = Vec::new();
        for (number, (mut frame, own)) in (0i64..).zip(results) {
            let mut place = Term::constant(0);
            if frame.is_ordered() {
                let row;
                (frame, row) = self.numbered(frame)?;
                place = row.into();
            }
            let values = own.iter().copied().chain(outer.map(|outer| outer.row)).map(Term::from);
            arms.push((frame, values.chain([Term::constant(number), place]).collect()));
        }

        let own = columns.iter().map(|&column| (column, Kind::Null));
        let added = outer
            .map(|outer| outer.row)
            .into_iter()
            .chain([branch, place])
            .map(|it| (it, Kind::Integer));
        let (variables, columns): (Vec<Var>, Vec<_>) =
            own.chain(added).map(|(it, kind)| (it, (self.name_of(it), kind))).unzip();

        let (mut frame, slots) = self.union_of(arms, &columns)?;
        frame.bindings.extend(variables.into_iter().zip(slots.into_iter().map(Binding::from)));
        frame.order =
            Order { keys: [branch, place].map(OrderKey::ascending).into(), is_total: false };
        self.with_outer(frame, live, outer)
    }

    /// The rows of all arms, in a frame without variables. Each column has a name, and the kind that
    /// it has if no arm gives it one.
    pub(super) fn union_of(
        &mut self,
        arms: Vec<Arm>,
        columns: &[(String, Kind)],
    ) -> Result<(Frame, Vec<Slot>)> {
        let arms: Vec<Arm> = arms
            .into_iter()
            .map(|(frame, terms)| Ok((self.shallow(frame)?, terms)))
            .collect::<Result<_>>()?;
        let is_alone = arms.len() == 1;
        let mut slots = Vec::new();
        for (position, (name, least)) in columns.iter().enumerate() {
            let mut kinds =
                arms.iter().map(|(frame, terms)| terms[position].foresee(&Row(&[frame])).kind);
            let kind = match kinds.next() {
                Some(Kind::Stored) if is_alone => Kind::Stored,
                first => Kind::common(first.into_iter().chain(kinds).chain([*least])),
            };

            // A scan has named its columns already.
            let own = arms
                .first()
                .and_then(|(frame, terms)| slot_of(Row(&[frame]), &terms[position]).cloned());
            let is_named = |own: &Slot| {
                own.kind == kind && own.name.split('#').next() == Some(name) && !slots.contains(own)
            };
            slots.push(own.filter(is_named).unwrap_or_else(|| self.slot(name, kind)));
        }

        let (mut inputs, mut rows, mut depth) = (Vec::new(), 0.0, 0);
        let work = arms.iter().map(|arm| arm.0.work).sum();
        for (frame, terms) in arms {
            let column = |(slot, term): (&Slot, &Term)| {
                Ok(slot.holding(self.expression_as(Row(&[&frame]), term, slot.kind)?))
            };
            let columns = slots.iter().zip(&terms).map(column).collect::<Result<Vec<Expr>>>()?;
            let frame = self.project_exactly(frame, columns)?;
            (rows, depth) = (rows + frame.rows, frame.depth.max(depth));
            inputs.push(Arc::new(frame.plan));
        }

        let plan = match inputs.len() {
            0 => {
                let nothing = LogicalPlan::EmptyRelation(EmptyRelation {
                    produce_one_row: false,
                    schema: Arc::new(DFSchema::empty()),
                });
                let nulls =
                    slots.iter().map(|slot| Ok(slot.holding(constant(slot.kind, &Value::Null)?)));
                self.project_exactly(Frame::new(nothing, 0.0), nulls.collect::<Result<_>>()?)?.plan
            }
            1 => Arc::unwrap_or_clone(inputs.swap_remove(0)),
            _ => LogicalPlan::Union(Union::try_new(inputs)?),
        };
        Ok((Frame { depth: depth + 1, work, ..Frame::new(plan, rows) }, slots))
    }
}
