//! Chains and searches. A plan finds every round that the graph has, and an operator strings them
//! together.

use std::collections::BTreeSet;

use datafusion::arrow::datatypes::FieldRef;
use datafusion::logical_expr::LogicalPlan;

use super::frame::{Binding, Frame, Order, Row, Slot};
use super::{Lifetimes, Live, Outer, Planner, Repeats};
use crate::Result;
use crate::eval::function::internal::{AS_NODE, TRAIL, TRUTH};
use crate::eval::{Term, Var};
use crate::graph::resident::Lane;
use crate::operator::{self, Emitted, LegShape, Output, Walk, apply};
use crate::program::{Chain, Link, Search, Step};
use crate::rule::Rule;
use crate::value::Kind;

/// A guess, in rows for each path.
const WORK_OF_SEARCH: f64 = 100.0;

/// The columns that an operator adds, and their variables.
#[derive(Default)]
struct Added {
    emitted: Vec<Emitted>,
    slots: Vec<(Var, Slot)>,
}

impl Planner {
    pub(super) fn follow(
        &mut self,
        frame: Frame,
        (link, chain): (&Link, &Chain),
        is_reversed: bool,
        is_wanted: &dyn Fn(Var) -> bool,
        repeats: Repeats,
    ) -> Result<Frame> {
        let (start, end) = if is_reversed { (link.to, link.from) } else { (link.from, link.to) };
        let reached = if frame.has(end) { self.fresh("end") } else { end };
        let (frame, outer) = self.seen_by_rounds(frame, chain.variables())?;

        let mut added = Added::default();
        self.add(&mut added, reached, Emitted::End(0), Kind::Node);
        let (shape, rounds) = self.leg((0, false), chain, outer.as_ref(), is_wanted, &mut added)?;

        let is_one_hop = matches!(&chain.round[..], [Step::Match(round), ..] if round.links.len() == 1 && !round.has_chains());
        let only_ends_matter = repeats == Repeats::Ignored && added.emitted.len() == 1;
        let walk = Walk {
            is_distinct: only_ends_matter
                && is_one_hop
                && chain.round_edges.len() == 1
                && chain.min <= 1
                && self.rules.has(Rule::BreadthFirst),
            shape,
            start: position(&frame, start)?,
            row: outer.map(|outer| position(&frame, outer.row)).transpose()?,
            is_reversed,
            emitted: added.emitted,
            title: format!("from {} to {}", self.name_of(start), self.name_of(end)),
        };
        let (frame, inputs, fields) = extended(frame, Vec::from_iter(rounds), added.slots);
        let frame = Frame { plan: apply(walk, inputs, fields)?, ..frame };
        self.filter(
            frame,
            Vec::from_iter((reached != end).then(|| Term::from(reached).equals(end))),
        )
    }

    pub(super) fn search(
        &mut self,
        frame: Frame,
        search: &Search,
        live: Live<'_>,
    ) -> Result<Frame> {
        let tested: BTreeSet<Var> = search.conditions.iter().flat_map(Term::variables).collect();
        let is_wanted = |variable| live.contains(variable) || tested.contains(&variable);

        let all = Lifetimes::new(
            &[],
            frame.bindings.keys().copied().chain(search.ends.variables()),
            Repeats::Kept,
        );
        let frame = self.pattern(frame, &search.ends, all.after(0))?;
        let frame = self.with_nodes(frame, search.end.into_iter().chain([search.start]))?;
        let (frame, outer) = self.seen_by_rounds(
            frame,
            search.legs.iter().flat_map(|leg| leg.chain.variables()).collect(),
        )?;

        let (mut added, mut legs, mut tables) = (Added::default(), Vec::new(), Vec::new());
        for (number, leg) in search.legs.iter().enumerate() {
            if is_wanted(leg.to) {
                self.add(&mut added, leg.to, Emitted::End(number), Kind::Node);
            }
            let (shape, rounds) = self.leg(
                (number, leg.is_single),
                &leg.chain,
                outer.as_ref(),
                &is_wanted,
                &mut added,
            )?;
            legs.push(shape);
            tables.extend(rounds);
        }

        let [end, row] = [search.end, outer.map(|outer| outer.row)]
            .map(|it| it.map(|it| position(&frame, it)).transpose());
        let start = position(&frame, search.start)?;
        let (frame, inputs, fields) = extended(frame, tables, added.slots);

        let condition = (!search.conditions.is_empty()).then(|| {
            let condition = Term::call(&TRUTH, [Term::all(search.conditions.clone())]);
            let (function, slots) =
                self.evaluator(Row(&[&frame]), &condition, Output::Value(Kind::Boolean));
            (
                function,
                slots
                    .iter()
                    .filter_map(|slot| fields.iter().position(|field| **field.name() == *slot.name))
                    .collect(),
            )
        });
        let title = format!("from {}", self.name_of(search.start));
        let (selector, emitted) = (search.selector, added.emitted);
        let operator = operator::Search {
            legs,
            start,
            end: end?,
            row: row?,
            selector,
            emitted,
            condition,
            is_breadth_first: self.rules.has(Rule::BreadthFirst),
            title,
        };
        let rows = if search.end.is_some() {
            frame.rows
        } else {
            frame.rows * self.environment.source.size()[0] as f64 / 10.0
        };
        Ok(Frame {
            plan: apply(operator, inputs, fields)?,
            rows,
            work: frame.work + rows * WORK_OF_SEARCH,
            ..frame
        })
    }

    /// If the rounds use the frame's variables, they are found for each of its rows.
    fn seen_by_rounds(
        &mut self,
        frame: Frame,
        used: BTreeSet<Var>,
    ) -> Result<(Frame, Option<Outer>)> {
        if !used.iter().any(|&variable| frame.has(variable)) {
            return Ok((self.project(frame, Vec::new())?, None));
        }
        let outer = self.outer(frame)?;
        Ok((self.read(&outer.rows, &|_| true)?, Some(outer)))
    }

    fn add(&mut self, added: &mut Added, variable: Var, emitted: Emitted, kind: Kind) {
        added.emitted.push(emitted);
        added.slots.push((variable, self.slot(&self.name_of(variable), kind)));
    }

    /// The table of a chain's rounds, as the operators take it. There is none if an index has them.
    fn leg(
        &mut self,
        (number, is_single): (usize, bool),
        chain: &Chain,
        outer: Option<&Outer>,
        is_wanted: &dyn Fn(Var) -> bool,
        added: &mut Added,
    ) -> Result<(LegShape, Option<Frame>)> {
        let lists = Vec::from_iter(chain.lists.iter().filter(|list| is_wanted(list.0)));
        let mut kept = vec![chain.round_from, chain.round_to];
        kept.extend(
            lists
                .iter()
                .flat_map(|list| list.1.variables())
                .chain(chain.round_edges.iter().copied()),
        );

        let used = chain.variables();
        let outer = outer.filter(|outer| used.iter().any(|&variable| outer.rows.has(variable)));
        let start = outer.map_or(Ok(Frame::unit()), |outer| self.inside(outer, &used))?;
        let frame = self.pipeline(start, &chain.round, (&kept, Repeats::Kept), outer)?;
        let kind_of = |term: &Term| term.foresee(&Row(&[&frame])).kind;

        let node = |end: Var| {
            if kind_of(&end.into()) == Kind::Node {
                end.into()
            } else {
                Term::call(&AS_NODE, [end.into()])
            }
        };
        let edges = match chain.round_edges[..] {
            [edge] if kind_of(&edge.into()) == Kind::Relationship => edge.into(),
            _ => Term::call(
                &TRAIL,
                Vec::from_iter(chain.round_edges.iter().copied().map(Term::from)),
            ),
        };
        let mut columns = vec![
            ("from", Kind::Node, node(chain.round_from)),
            ("to", Kind::Node, node(chain.round_to)),
        ];
        columns.push(("edges", kind_of(&edges), edges));

        let values = Vec::from_iter(lists.iter().map(|list| kind_of(&list.1).list().item()));
        for (position, (&(variable, value), &kind)) in lists.iter().zip(&values).enumerate() {
            columns.push(("value", kind, value.clone()));
            match is_single {
                true => self.add(added, *variable, Emitted::Only(number, position), kind),
                false => self.add(added, *variable, Emitted::Each(number, position), kind.list()),
            }
        }
        columns.extend(outer.map(|outer| ("row", Kind::Integer, outer.row.into())));
        if is_wanted(chain.trail) {
            self.add(added, chain.trail, Emitted::Trail(number), Kind::Relationship.list());
        }

        let lanes = self.lanes_of(&frame, chain).filter(|_| values.is_empty());
        let shape = LegShape {
            min: chain.min,
            max: chain.max,
            is_unique: chain.is_unique,
            values,
            depends_on_row: outer.is_some(),
            lanes,
        };
        if shape.lanes.is_some() {
            return Ok((shape, None));
        }

        let column = |(name, kind, term): (&str, Kind, Term)| {
            Ok(self.slot(&format!("@{name}"), kind).holding(self.expression_as(
                Row(&[&frame]),
                &term,
                kind,
            )?))
        };
        let columns = columns.into_iter().map(column).collect::<Result<_>>()?;
        Ok((shape, Some(self.project_exactly(frame, columns)?)))
    }

    /// If the rounds are just the relationships of some resident tables.
    fn lanes_of(&self, rounds: &Frame, chain: &Chain) -> Option<Vec<Lane>> {
        let base =
            rounds.base().filter(|base| !base.is_filtered && self.rules.has(Rule::IndexJoins))?;
        let (from, to) =
            (rounds.side_of(&base, chain.round_from)?, rounds.side_of(&base, chain.round_to)?);
        (from != to && chain.round_edges.len() == 1).then(|| base.table.lanes_by(from))
    }
}

fn position(frame: &Frame, variable: Var) -> Result<usize> {
    frame.position(&frame.binding(variable)?.value)
}

/// The frame of an operator but for its plan, and its inputs and columns.
fn extended(
    frame: Frame,
    tables: Vec<Frame>,
    added: Vec<(Var, Slot)>,
) -> (Frame, Vec<LogicalPlan>, Vec<FieldRef>) {
    let depth = tables.iter().map(|table| table.depth).fold(frame.depth, usize::max) + 1;
    let work = frame.work + tables.iter().map(|table| table.work).sum::<f64>();
    let own = frame
        .plan
        .schema()
        .fields()
        .iter()
        .map(|field| field.as_ref().clone().with_nullable(true).into());
    let fields = own.chain(added.iter().map(|(_, slot)| slot.field())).collect();
    let inputs = [frame.plan.clone()]
        .into_iter()
        .chain(tables.into_iter().map(|table| table.plan))
        .collect();

    let mut frame = Frame {
        depth,
        work,
        is_single: false,
        order: Order { is_total: false, ..frame.order },
        ..frame
    };
    frame
        .bindings
        .extend(added.into_iter().map(|(variable, slot)| (variable, Binding::from(slot))));
    (frame, inputs, fields)
}
