//! A pattern as joins, in the order that its estimates say is cheapest.
//!
//! Each node and each hop is a frame of its own at first. The two that cost least are joined, again
//! and again, and each condition is applied as soon as some frame has all it needs.

use std::collections::BTreeSet;

use datafusion::logical_expr::JoinType;
use graphpeg::ast::BinaryOperator;

use super::expression::is_safe;
use super::frame::{Frame, Row};
use super::joining::{Condition, Estimate, Joining, Move};
use super::narrowing::Narrowed;
use super::weights::Asked;
use super::{Live, Planner, Repeats};
use crate::eval::function::internal::AS_NODE;
use crate::eval::{Field, Operation, Term, Var};
use crate::program::{Chain, Link, NameTest, Pattern, Way};
use crate::rule::Rule;
use crate::value::{ElementKind, Kind, Value};
use crate::{Error, Result};

impl Planner {
    pub(super) fn pattern(
        &mut self,
        input: Frame,
        pattern: &Pattern,
        live: Live<'_>,
    ) -> Result<Frame> {
        let mut joining = self.scan_all(input, pattern, live)?;
        for _ in 0..joining.frames.len() {
            let frame = joining.frames.remove(0);
            self.settle(frame, &mut joining, live)?;
        }

        let mut is_streamed = false;
        loop {
            while let Some(estimate) = joining.next_move(self, is_streamed) {
                is_streamed = live.is_cut_short();
                let frame = self.make_move(&mut joining, estimate, live)?;
                self.settle(frame, &mut joining, live)?;
            }
            let Some(fields) = joining.late.pop() else { break };
            joining.frames.push(fields);
        }

        if !joining.chains.is_empty() {
            return Err(Error::internal("a chain has no end to start from"));
        }
        let left = joining.conditions.into_iter().map(|condition| condition.term);
        self.filter(
            joining.frames.pop().unwrap_or_else(Frame::unit),
            joining.risky.into_iter().chain(left).collect(),
        )
    }

    fn scan_all<'p>(
        &mut self,
        input: Frame,
        pattern: &'p Pattern,
        live: Live<'_>,
    ) -> Result<Joining<'p>> {
        let narrowed = self.narrowed(pattern);
        let mut frames = vec![
            self.with_nodes(input, pattern.links.iter().flat_map(|link| [link.from, link.to]))?,
        ];
        frames.retain(|input| !input.is_unit());

        let mut chains = Vec::new();
        for link in &pattern.links {
            match &link.way {
                Way::Hop(hop) => {
                    frames.push(self.relationships(link, hop, &narrowed.hops[&hop.edge])?)
                }
                Way::Chain(chain) => chains.push((link, &**chain, chain.variables())),
            }
        }

        let mut joining = Joining {
            frames,
            late: Vec::new(),
            chains,
            conditions: Vec::new(),
            risky: Vec::new(),
            domains: narrowed.domains(),
            all_nodes: self.environment.source.size()[0] as f64,
            own: pattern.variables().into_iter().collect(),
            keys: Vec::new(),
        };
        for node in &pattern.nodes {
            self.scan_node(&mut joining, node, (pattern, &narrowed), live)?;
        }

        let Joining { frames, chains, .. } = &mut joining;
        let is_outside = |variable: &Var| frames.iter().any(|frame| frame.has(*variable));
        chains.iter_mut().for_each(|(_, _, used)| used.retain(is_outside));

        let may_fail =
            |term: &&Term| !self.rules.has(Rule::ImpliedUniqueness) || !narrowed.cannot_fail(term);
        let conditions =
            pattern.conditions.iter().chain(pattern.uniqueness.iter().filter(may_fail));
        joining.conditions = conditions.map(|term| Condition::new(term, &joining.frames)).collect();
        Ok(joining)
    }

    /// A link finds its ends, so a node needs no scan unless more is asked of it.
    fn scan_node(
        &mut self,
        joining: &mut Joining<'_>,
        (node, test): &(Var, NameTest),
        (pattern, narrowed): (&Pattern, &Narrowed<'_>),
        live: Live<'_>,
    ) -> Result<()> {
        let (node, parts) = (*node, &narrowed.nodes[node]);
        let is_in_rounds = joining.chains.iter().any(|(_, _, used)| used.contains(&node));
        // Only a chain from an earlier node counts, or a cycle of chains would have no node to start from.
        let place = |variable: Var| pattern.nodes.iter().position(|it| it.0 == variable);
        let ends_a_chain =
            |(link, ..): &(&Link, &Chain, _)| link.to == node && place(link.from) < place(node);
        let is_found = joining.frames.iter().any(|frame| frame.has(node))
            || (joining.chains.iter().any(ends_a_chain) && !is_in_rounds);
        let is_implied = is_found
            && (*test == NameTest::ALWAYS
                || (self.rules.has(Rule::ImpliedScans) && narrowed.is_implied(node)));

        let fields = self.wanted_fields(node, ElementKind::Node);
        if is_implied && fields.is_empty() {
            return Ok(());
        }
        let frame = self.nodes(node, parts)?;
        let is_key = |field: &Field| matches!(field, Field::Property(key) if parts.iter().all(|it| it.is_key(key)));
        joining.keys.extend(fields.into_iter().filter(is_key).map(|field| (node, field)));

        let reads_fields =
            |term: &Term| term.parts().filter_map(Term::as_field).any(|(holder, _)| holder == node);
        let may_wait = is_implied && !is_in_rounds && !pattern.conditions.iter().any(reads_fields);
        let gains = frame.base().is_some() || live.repeats() != Repeats::Kept;
        match may_wait && gains && self.rules.has(Rule::LateProperties) {
            true => joining.late.push(frame),
            false => joining.frames.push(frame),
        }
        Ok(())
    }

    /// Makes sure that those of the variables which the frame has hold nodes.
    pub(super) fn with_nodes(
        &mut self,
        frame: Frame,
        variables: impl Iterator<Item = Var>,
    ) -> Result<Frame> {
        let is_unsure = |variable: &Var| {
            frame.bindings.get(variable).is_some_and(|binding| binding.value.kind != Kind::Node)
        };
        let unsure: BTreeSet<Var> = variables.filter(is_unsure).collect();
        self.assign(
            frame,
            unsure.into_iter().map(|it| (it, Term::call(&AS_NODE, [it.into()]))).collect(),
        )
    }

    fn make_move(
        &mut self,
        joining: &mut Joining<'_>,
        estimate: Estimate,
        live: Live<'_>,
    ) -> Result<Frame> {
        let frame = match estimate.next {
            Move::Join(left, right) => {
                let mut sides = [left.max(right), left.min(right)]
                    .map(|position| joining.frames.remove(position));
                if left < right {
                    sides.reverse();
                }
                let [left, right] = sides;
                let keys =
                    joining.conditions.extract_if(.., |condition| condition.is_key(&left, &right));
                let keys = keys.map(|condition| condition.term).collect();
                self.join(left, right, JoinType::Inner, keys)?
            }
            Move::Follow { frame, chain, is_reversed } => {
                let (frame, (link, chain, _)) =
                    (joining.frames.remove(frame), joining.chains.remove(chain));
                let is_wanted = |variable| live.contains(variable) || joining.needs(variable);
                self.follow(frame, (link, chain), is_reversed, &is_wanted, live.repeats())?
            }
        };
        Ok(Frame { rows: estimate.rows, work: frame.work + estimate.rows, ..frame })
    }

    /// Applies the conditions that a frame is ready for, drops what is no longer needed, and puts it back.
    fn settle(&mut self, frame: Frame, joining: &mut Joining<'_>, live: Live<'_>) -> Result<()> {
        let mut frame = self.apply_ready(frame, joining)?;
        frame.retain(|variable| live.contains(variable) || joining.needs(variable));

        if live.repeats() != Repeats::Kept
            && self.rules.has(Rule::EarlyAggregation)
            && frame.order.keys.is_empty()
        {
            frame = self.counted_early(frame, joining, live)?;
        }
        joining.frames.push(frame);
        Ok(())
    }

    fn apply_ready(&mut self, frame: Frame, joining: &mut Joining<'_>) -> Result<Frame> {
        let is_last = joining.frames.is_empty() && joining.chains.is_empty();
        let mut early = Vec::new();
        for Condition { term, .. } in
            joining.conditions.extract_if(.., |condition| condition.is_ready(&[&frame]))
        {
            if is_safe(Row(&[&frame]), &term) {
                early.push(term);
                continue;
            }
            let sifts = !is_last && !self.is_exported;
            early.extend(sifts.then(|| Term::new(Operation::TrueOnError, [term.clone()])));
            joining.risky.push(term);
        }

        let is_scan = frame.bindings.len() == 1;
        let looked_up =
            early.iter().filter(|_| is_scan).find_map(|term| keys_picked(term, &joining.keys));
        let mut frame = self.filter(frame, early)?;
        if let Some(count) = looked_up {
            frame.rows = count as f64;
            frame.work = if frame.base().is_some() { frame.rows } else { frame.work };
        }
        Ok(frame)
    }

    /// Makes one row of those that agree in all that is still needed, if that leaves far fewer.
    fn counted_early(
        &mut self,
        frame: Frame,
        joining: &Joining<'_>,
        live: Live<'_>,
    ) -> Result<Frame> {
        let is_key = |variable: &Var| {
            live.needs_value(*variable)
                || joining.needs(*variable)
                || !joining.own.contains(variable)
        };
        let variables =
            frame.bindings.keys().copied().filter(|&variable| Some(variable) != frame.weight);
        let (keys, counted): (Vec<Var>, Vec<Var>) = variables.partition(is_key);
        let asked = Asked { keys, counted, repeats: live.repeats() };

        if let [node] = asked.keys[..]
            && let Some(degrees) = self.degrees(&frame, node)?
        {
            return degrees.standing_for(&asked);
        }

        let is_last =
            joining.frames.is_empty() && joining.chains.is_empty() && joining.late.is_empty();
        let are_nodes = asked
            .keys
            .iter()
            .all(|&key| Row(&[&frame]).value(key).is_some_and(|it| it.kind == Kind::Node));
        let groups: f64 = asked.keys.iter().map(|&node| joining.domain(node)).product();
        match are_nodes && groups * 2.0 <= frame.rows && !(is_last && live.is_grouped_next()) {
            true => self.merged_rows(frame, &asked, groups),
            false => Ok(frame),
        }
    }
}

/// How many nodes a condition names by their keys.
fn keys_picked(condition: &Term, keys: &[(Var, Field)]) -> Option<usize> {
    let is_key = |term: &Term| {
        term.as_field()
            .is_some_and(|(node, field)| keys.iter().any(|key| key.0 == node && key.1 == *field))
    };

    match (&condition.operation, &condition.operands[..]) {
        (Operation::Binary(operators), [key, list])
            if operators[0] == BinaryOperator::In && is_key(key) =>
        {
            if let Value::List(items) = list.as_constant()? { Some(items.len()) } else { None }
        }
        _ => {
            let (left, right) = condition.as_equality()?;
            [(left, right), (right, left)]
                .iter()
                .any(|(key, value)| is_key(key) && value.as_constant().is_some())
                .then_some(1)
        }
    }
}
