//! A pattern as joins, in the order that its estimates say is cheapest.
//!
//! Each node and each hop is a frame of its own at first. The two that give the fewest rows are
//! joined, again and again, and each condition is applied as soon as some frame has all it needs.

use std::collections::{BTreeSet, HashMap};

use datafusion::logical_expr::JoinType;

use super::Planner;
use super::expression::{is_safe, selectivity};
use super::frame::{Frame, Row};
use super::join::as_key;
use crate::eval::function::internal::AS_NODE;
use crate::eval::{Field, Operation, Term, Var};
use crate::program::{Chain, Link, NameTest, Pattern, Way};
use crate::value::{ElementKind, Kind};
use crate::{Error, Result};

/// A pattern while it is joined.
struct Joining<'p> {
    frames: Vec<Frame>,
    chains: Vec<(&'p Link, &'p Chain, BTreeSet<Var>)>,
    conditions: Vec<Condition>,
    /// Those that may fail. They are checked last, where an error is about a real match.
    risky: Vec<Term>,
    /// How many nodes each node of the pattern may be.
    domains: HashMap<Var, f64>,
    all_nodes: f64,
}

struct Condition {
    term: Term,
    variables: BTreeSet<Var>,
    /// The fields that it must wait for, since a scan will bring them.
    fields: Vec<(Var, Field)>,
}

#[derive(Clone, Copy)]
enum Move {
    Join(usize, usize),
    /// A chain, from a frame that has one of its ends.
    Follow {
        frame: usize,
        chain: usize,
        is_reversed: bool,
    },
}

impl Planner {
    /// `is_live` tells which variables are used after it.
    pub(super) fn pattern(
        &mut self,
        input: Frame,
        pattern: &Pattern,
        is_live: &dyn Fn(Var) -> bool,
    ) -> Result<Frame> {
        let mut joining = self.scan_all(input, pattern)?;
        for position in 0..joining.frames.len() {
            let frame = std::mem::replace(&mut joining.frames[position], Frame::unit());
            joining.frames[position] = self.apply_ready(frame, &mut joining)?;
        }

        while let Some((rows, next)) = joining.cheapest_move() {
            let frame = match next {
                Move::Join(one, other) => self.join_two(&mut joining, one, other)?,
                Move::Follow { frame, chain, is_reversed } => {
                    let (frame, (link, chain, _)) =
                        (joining.frames.remove(frame), joining.chains.remove(chain));
                    self.follow(frame, link, chain, is_reversed, &|variable| {
                        is_live(variable) || joining.needs(variable)
                    })?
                }
            };

            let mut frame = self.apply_ready(Frame { rows, ..frame }, &mut joining)?;
            frame.retain(|variable| is_live(variable) || joining.needs(variable));
            joining.frames.push(frame);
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

    fn scan_all<'p>(&mut self, input: Frame, pattern: &'p Pattern) -> Result<Joining<'p>> {
        let source = self.environment.source.clone();
        let mut frames = vec![
            self.with_nodes(input, pattern.links.iter().flat_map(|link| [link.from, link.to]))?,
        ];
        frames.retain(|input| !input.is_unit());

        let mut chains = Vec::new();
        for link in &pattern.links {
            match &link.way {
                Way::Hop(hop) => frames.push(self.relationships(link.from, hop, link.to)?),
                Way::Chain(chain) => chains.push((link, &**chain, chain.variables())),
            }
        }

        let mut domains = HashMap::new();
        for (node, test) in &pattern.nodes {
            let parts = source.nodes(test);
            domains.insert(*node, parts.iter().map(|part| part.rows() as f64).sum());

            // A link finds its ends, so a node needs no scan unless more is asked of it.
            let ends_a_chain = |(link, _, used): &(&Link, _, BTreeSet<Var>)| {
                link.to == *node && link.from != *node && !used.contains(node)
            };
            let is_found = frames.iter().any(|frame| frame.has(*node))
                || (chains.iter().any(ends_a_chain)
                    && chains.iter().all(|(_, _, used)| !used.contains(node)));
            if !is_found
                || *test != NameTest::ALWAYS
                || !self.wanted_fields(*node, ElementKind::Node).is_empty()
            {
                frames.push(self.nodes(*node, &parts)?);
            }
        }

        let is_outside = |variable: &Var| frames.iter().any(|frame| frame.has(*variable));
        chains.iter_mut().for_each(|(_, _, used)| used.retain(is_outside));
        let conditions = pattern
            .conditions
            .iter()
            .chain(&pattern.uniqueness)
            .map(|term| Condition::new(term, &frames))
            .collect();
        Ok(Joining {
            frames,
            chains,
            conditions,
            risky: Vec::new(),
            domains,
            all_nodes: source.size()[0] as f64,
        })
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

    fn apply_ready(&mut self, frame: Frame, joining: &mut Joining<'_>) -> Result<Frame> {
        let is_last = joining.frames.len()
            <= usize::from(joining.frames.iter().all(Frame::is_unit))
            && joining.chains.is_empty();
        let mut early = Vec::new();

        for Condition { term, .. } in
            joining.conditions.extract_if(.., |condition| condition.is_ready(&[&frame]))
        {
            if is_safe(Row(&[&frame]), &term) {
                early.push(term);
                continue;
            }
            early.extend((!is_last).then(|| Term::new(Operation::TrueOnError, [term.clone()])));
            joining.risky.push(term);
        }
        self.filter(frame, early)
    }

    fn join_two(&mut self, joining: &mut Joining<'_>, one: usize, other: usize) -> Result<Frame> {
        let [mut smaller, mut larger] =
            [one.max(other), one.min(other)].map(|position| joining.frames.remove(position));
        if smaller.rows > larger.rows {
            std::mem::swap(&mut smaller, &mut larger);
        }

        let keys =
            joining.conditions.extract_if(.., |condition| condition.is_key(&smaller, &larger));
        let keys = keys.map(|condition| condition.term).collect();
        self.join(smaller, larger, JoinType::Inner, keys)
    }
}

impl Condition {
    fn new(term: &Term, frames: &[Frame]) -> Self {
        let is_brought = |&(holder, field): &(Var, &Field)| {
            frames.iter().any(|frame| Row(&[frame]).slot(holder, field).is_some())
        };
        let fields = term.parts().filter_map(Term::as_field).filter(is_brought);
        let fields = fields.map(|(holder, field)| (holder, field.clone())).collect();
        Self { term: term.clone(), variables: term.variables(), fields }
    }

    fn is_ready(&self, frames: &[&Frame]) -> bool {
        self.variables.iter().all(|&variable| Row(frames).value(variable).is_some())
            && self.fields.iter().all(|(holder, field)| Row(frames).slot(*holder, field).is_some())
    }

    /// Whether it is an equality that each frame can compute one side of.
    fn is_key(&self, left: &Frame, right: &Frame) -> bool {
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
    fn needs(&self, variable: Var) -> bool {
        self.frames.iter().any(|frame| frame.has(variable))
            || self.chains.iter().any(|(link, _, used)| {
                [link.from, link.to].contains(&variable) || used.contains(&variable)
            })
            || self.conditions.iter().any(|condition| condition.variables.contains(&variable))
            || self.risky.iter().any(|term| term.variables().contains(&variable))
    }

    fn domain(&self, node: Var) -> f64 {
        self.domains.get(&node).copied().unwrap_or(self.all_nodes).max(1.0)
    }

    /// With the rows that it should give. Frames that nothing connects are joined last.
    fn cheapest_move(&self) -> Option<(f64, Move)> {
        let least = |moves: Vec<(f64, Move)>| {
            moves.into_iter().min_by(|one, other| one.0.total_cmp(&other.0))
        };
        let mut holders: HashMap<Var, Vec<usize>> = HashMap::new();
        for (position, frame) in self.frames.iter().enumerate() {
            frame
                .bindings
                .keys()
                .for_each(|&variable| holders.entry(variable).or_default().push(position));
        }

        let mut moves = Vec::from_iter(
            self.connected(&holders)
                .into_iter()
                .filter_map(|(one, other)| self.join_move(one, other)),
        );
        for (chain, (link, _, used)) in self.chains.iter().enumerate() {
            for (end, is_reversed) in [(link.from, false), (link.to, true)] {
                let starts = holders
                    .get(&end)
                    .into_iter()
                    .flatten()
                    .filter(|&&at| used.iter().all(|&it| self.frames[at].has(it)));
                moves.extend(starts.map(|&frame| {
                    (self.rows_along(frame, chain), Move::Follow { frame, chain, is_reversed })
                }));
            }
        }

        least(moves).or_else(|| {
            let mut by_size = Vec::from_iter(0..self.frames.len());
            by_size
                .sort_by(|&one, &other| self.frames[one].rows.total_cmp(&self.frames[other].rows));
            let (&one, &other) = (by_size.first()?, by_size.get(1)?);
            Some((self.frames[one].rows * self.frames[other].rows, Move::Join(one, other)))
        })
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

    fn join_move(&self, one: usize, other: usize) -> Option<(f64, Move)> {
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

        let share = shared.chain(keys).reduce(|all, one| all * one)?;
        Some((left.rows * right.rows * share, Move::Join(one, other)))
    }

    /// A chain is put off while anything can narrow its start.
    fn rows_along(&self, frame: usize, chain: usize) -> f64 {
        const PATHS_PER_ROUND: f64 = 10.0;
        const TYPICAL_ROUNDS: u64 = 5;
        let rounds = self.chains[chain].1.max.map_or(TYPICAL_ROUNDS, |max| max.min(TYPICAL_ROUNDS));
        self.frames[frame].rows.max(1.0) * PATHS_PER_ROUND.powi(rounds as i32)
    }
}
