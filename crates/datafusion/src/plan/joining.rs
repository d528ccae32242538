//! A pattern while it is joined, and the choice of the next join.

use std::collections::{BTreeSet, HashMap};

use super::Planner;
use super::expression::selectivity;
use super::frame::{Frame, Row};
use super::join::as_key;
use super::sketch::{self, Sketch};
use crate::eval::{Field, Term, Var};
use crate::program::{Chain, Link};
use crate::rule::Rule;

pub(super) struct Joining<'p> {
    pub frames: Vec<Frame>,
    /// Scans that only bring fields, which are joined last.
    pub late: Vec<Frame>,
    pub chains: Vec<(&'p Link, &'p Chain, BTreeSet<Var>)>,
    pub conditions: Vec<Condition>,
    /// Those that may fail. They are checked last, where an error is about a real match.
    pub risky: Vec<Term>,
    /// How many nodes each node of the pattern may be.
    pub domains: HashMap<Var, f64>,
    pub all_nodes: f64,
    /// The variables that the pattern gives values to.
    pub own: BTreeSet<Var>,
    /// The properties that no two nodes of a table share.
    pub keys: Vec<(Var, Field)>,
}

pub(super) struct Condition {
    pub term: Term,
    variables: BTreeSet<Var>,
    /// The fields that it must wait for, since a scan will bring them.
    fields: Vec<(Var, Field)>,
}

#[derive(Clone, Copy)]
pub(super) enum Move {
    /// The left frame and the right one.
    Join(usize, usize),
    /// A chain, from a frame that has one of its ends.
    Follow { frame: usize, chain: usize, is_reversed: bool },
}

#[derive(Clone, Copy)]
pub(super) struct Estimate {
    pub next: Move,
    pub rows: f64,
    /// In rows handled: by this move, and by the next one that takes its rows.
    cost: f64,
}

impl Condition {
    pub fn new(term: &Term, frames: &[Frame]) -> Self {
        let is_brought = |&(holder, field): &(Var, &Field)| {
            frames.iter().any(|frame| Row(&[frame]).slot(holder, field).is_some())
        };
        let fields = term.parts().filter_map(Term::as_field).filter(is_brought);
        let fields = fields.map(|(holder, field)| (holder, field.clone())).collect();
        Self { term: term.clone(), variables: term.variables(), fields }
    }

    pub fn is_ready(&self, frames: &[&Frame]) -> bool {
        self.variables.iter().all(|&variable| Row(frames).value(variable).is_some())
            && self.fields.iter().all(|(holder, field)| Row(frames).slot(*holder, field).is_some())
    }

    /// Whether it is an equality that each frame can compute one side of.
    pub fn is_key(&self, left: &Frame, right: &Frame) -> bool {
        let has_fields = |term: &Term, frame: &Frame| {
            let variables = term.variables();
            self.fields.iter().all(|(holder, field)| {
                !variables.contains(holder) || Row(&[frame]).slot(*holder, field).is_some()
            })
        };
        self.is_ready(&[left, right])
            && as_key(&self.term, left, right)
                .is_some_and(|(one, other)| has_fields(one, left) && has_fields(other, right))
    }
}

impl Joining<'_> {
    /// Whether what is still to be done uses the variable.
    pub fn needs(&self, variable: Var) -> bool {
        self.frames.iter().chain(&self.late).any(|frame| frame.has(variable))
            || self.chains.iter().any(|(link, _, used)| {
                [link.from, link.to].contains(&variable) || used.contains(&variable)
            })
            || self.conditions.iter().any(|condition| condition.variables.contains(&variable))
            || self.risky.iter().any(|term| term.variables().contains(&variable))
    }

    pub fn domain(&self, node: Var) -> f64 {
        self.domains.get(&node).copied().unwrap_or(self.all_nodes).max(1.0)
    }

    /// Frames that nothing connects are joined last. If `is_streamed`, the newest frame goes on
    /// where it can do so without waiting for all the rows of another.
    pub fn next_move(&self, planner: &Planner, is_streamed: bool) -> Option<Estimate> {
        let mut holders: HashMap<Var, Vec<usize>> = HashMap::new();
        for (position, frame) in self.frames.iter().enumerate() {
            frame
                .bindings
                .keys()
                .for_each(|&variable| holders.entry(variable).or_default().push(position));
        }

        let sketches = Vec::from_iter(self.frames.iter().map(|frame| Sketch::of(frame, planner)));
        let pairs = self.connected(&holders).into_iter();
        let mut moves =
            Vec::from_iter(pairs.filter_map(|(one, other)| self.join_move(&sketches, one, other)));
        for (chain, (link, _, used)) in self.chains.iter().enumerate() {
            for (end, is_reversed) in [(link.from, false), (link.to, true)] {
                let starts = holders.get(&end).into_iter().flatten();
                let starts = starts.filter(|&&at| used.iter().all(|&it| self.frames[at].has(it)));
                moves.extend(starts.map(|&frame| self.follow_move(frame, chain, is_reversed)));
            }
        }

        if !planner.rules.has(Rule::JoinOrder) {
            moves.truncate(1);
        } else if is_streamed && moves.iter().any(|it| self.streams_on(planner, it.next)) {
            moves.retain(|it| self.streams_on(planner, it.next));
        } else if self.is_worth_looking_ahead(&holders) {
            moves.iter_mut().for_each(|it| it.cost += self.cost_after(it, &sketches));
        }
        moves
            .into_iter()
            .min_by(|one, other| one.cost.total_cmp(&other.cost))
            .or_else(|| self.product())
    }

    /// In a cycle, a cheap join can leave only huge ones. Elsewhere early aggregation and narrowing
    /// make most of a join's rows vanish, which a sketch does not foresee.
    fn is_worth_looking_ahead(&self, holders: &HashMap<Var, Vec<usize>>) -> bool {
        /// The time to look ahead grows with the fifth power of the frames.
        const MOST_FRAMES: usize = 16;

        let links: usize = holders.values().map(|frames| frames.len() - 1).sum();
        self.chains.is_empty() && self.frames.len() <= MOST_FRAMES.min(links)
    }

    fn cost_after(&self, estimate: &Estimate, sketches: &[Sketch]) -> f64 {
        let mut sketches = sketches.to_vec();
        if let Move::Join(left, right) = estimate.next {
            sketch::join(&mut sketches, (left, right), estimate.rows);
        }
        sketch::cost_to_finish(sketches, |node| self.domain(node))
    }

    fn streams_on(&self, planner: &Planner, next: Move) -> bool {
        let (frames, newest) = (&self.frames, self.frames.len() - 1);
        match next {
            Move::Follow { frame, .. } => frame == newest,
            Move::Join(left, right) if planner.fan_out(&frames[left], &frames[right]).is_some() => {
                left == newest
            }
            Move::Join(_, right) => right == newest,
        }
    }

    fn product(&self) -> Option<Estimate> {
        let mut by_size = Vec::from_iter(0..self.frames.len());
        by_size.sort_by(|&one, &other| self.frames[one].rows.total_cmp(&self.frames[other].rows));

        let (&one, &other) = (by_size.first()?, by_size.get(1)?);
        let rows = self.frames[one].rows * self.frames[other].rows;
        Some(Estimate { next: Move::Join(one, other), rows, cost: rows })
    }

    /// The pairs of frames that share a variable, or that an equality may join.
    fn connected(&self, holders: &HashMap<Var, Vec<usize>>) -> BTreeSet<(usize, usize)> {
        let of_equality = |condition: &Condition| {
            let all =
                condition.variables.iter().filter_map(|variable| holders.get(variable)).flatten();
            condition.term.as_equality().map(|_| Vec::from_iter(all.copied()))
        };

        let mut pairs = BTreeSet::new();
        for group in holders.values().cloned().chain(self.conditions.iter().filter_map(of_equality))
        {
            pairs.extend(group.iter().flat_map(|&one| {
                group.iter().filter(move |&&other| one < other).map(move |&other| (one, other))
            }));
        }
        pairs
    }

    fn join_move(&self, sketches: &[Sketch], one: usize, other: usize) -> Option<Estimate> {
        let (left, right) = (&self.frames[one], &self.frames[other]);
        let shared = left
            .bindings
            .keys()
            .filter(|&&variable| right.has(variable))
            .map(|&node| self.domain(node).recip());
        let keys = self.conditions.iter().filter(|condition| condition.is_key(left, right));
        let keys = keys.map(|condition| {
            selectivity(&condition.term).min(left.rows.max(right.rows).max(1.0).recip())
        });
        let rows = left.rows * right.rows * shared.chain(keys).reduce(|all, one| all * one)?;

        let price = sketches[one].price(&sketches[other], rows);
        let next = if price.is_swapped { Move::Join(other, one) } else { Move::Join(one, other) };
        Some(Estimate { next, rows, cost: price.cost })
    }

    /// A chain is put off while anything can narrow its start.
    fn follow_move(&self, frame: usize, chain: usize, is_reversed: bool) -> Estimate {
        const PATHS_PER_ROUND: f64 = 10.0;
        const TYPICAL_ROUNDS: u64 = 5;

        let rounds = self.chains[chain].1.max.map_or(TYPICAL_ROUNDS, |max| max.min(TYPICAL_ROUNDS));
        let rows = self.frames[frame].rows.max(1.0) * PATHS_PER_ROUND.powi(rounds as i32);
        Estimate { next: Move::Follow { frame, chain, is_reversed }, rows, cost: 2.0 * rows }
    }
}
