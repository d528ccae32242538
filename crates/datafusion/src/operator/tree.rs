//! Breadth-first search along rounds of one relationship each.

use std::ops::Range;

use datafusion::execution::memory_pool::MemoryReservation;

use super::Channel;
use super::adjacency::Adjacency;
use crate::Result;
use crate::value::Id;

/// A node that has been reached, and how.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub node: Id,
    pub round: u32,
    /// The visit before it. The root's is itself.
    pub parent: u32,
}

/// The nodes that have been reached from a root, nearest first. It can be used for root after root.
pub(super) struct Tree<'t> {
    adjacency: &'t Adjacency,
    pub visits: Vec<Visit>,
    /// The visits that are furthest from the root, and how far.
    pub frontier: Range<usize>,
    pub depth: u64,
    /// One more than the number of each node's visit, or zero.
    dense: Vec<u32>,
    least: Id,
    sparse: foldhash::HashMap<Id, u32>,
    memory: MemoryReservation,
}

impl<'t> Tree<'t> {
    pub fn new(adjacency: &'t Adjacency, channel: &Channel) -> Result<Self> {
        let (Range { start, end }, memory) = (adjacency.hull(), channel.memory.new_empty());
        memory.try_grow((end - start) as usize * size_of::<u32>())?;
        Ok(Self {
            adjacency,
            visits: Vec::new(),
            frontier: 0..0,
            depth: 0,
            dense: vec![0; (end - start) as usize],
            least: start,
            sparse: foldhash::HashMap::default(),
            memory,
        })
    }

    pub fn plant(&mut self, root: Id) {
        for visit in self.visits.drain(..) {
            if let Some(mark) = self.dense.get_mut(visit.node.wrapping_sub(self.least) as usize) {
                *mark = 0;
            }
        }
        if !self.sparse.is_empty() {
            self.sparse = foldhash::HashMap::default();
        }
        self.add(Visit { node: root, round: 0, parent: 0 });
        (self.frontier, self.depth) = (0..1, 0);
    }

    #[inline]
    pub fn visit_of(&self, node: Id) -> Option<u32> {
        match self.dense.get(node.wrapping_sub(self.least) as usize) {
            Some(mark) => mark.checked_sub(1),
            None => self.sparse.get(&node).copied(),
        }
    }

    fn add(&mut self, visit: Visit) {
        let number = self.visits.len() as u32;
        match self.dense.get_mut(visit.node.wrapping_sub(self.least) as usize) {
            Some(mark) => *mark = number + 1,
            None => _ = self.sparse.insert(visit.node, number),
        }
        self.visits.push(visit);
    }

    /// Adds the nodes that are one round further. It stops at the first that `is_goal`, gives that
    /// visit, and cannot grow again.
    pub fn grow(
        &mut self,
        row: i64,
        channel: &Channel,
        is_goal: impl Fn(Id) -> bool,
    ) -> Result<Option<u32>> {
        self.depth += 1;
        for parent in self.frontier.clone() {
            for step in self.adjacency.at(row, self.visits[parent].node) {
                if self.visit_of(step.node).is_none() {
                    self.add(Visit { node: step.node, round: step.round, parent: parent as u32 });
                    if is_goal(step.node) {
                        return Ok(Some(self.visits.len() as u32 - 1));
                    }
                }
            }
        }
        self.frontier = self.frontier.end..self.visits.len();

        let bytes = size_of_val(&self.dense[..])
            + (self.visits.capacity() + 2 * self.sparse.capacity()) * size_of::<Visit>();
        if bytes > self.memory.size() {
            self.memory.try_resize(bytes)?;
        }
        channel.go_on().map(|()| None)
    }

    /// The rounds from a visit back to the root.
    pub fn way_back(&self, mut visit: u32) -> impl Iterator<Item = u32> {
        std::iter::from_fn(move || {
            let Visit { round, parent, .. } = self.visits[visit as usize];
            (std::mem::replace(&mut visit, parent) != 0).then_some(round)
        })
    }
}
