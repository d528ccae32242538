//! How far each state is from one start. It is worked out only as far as it is asked for.

use std::collections::VecDeque;

use datafusion::execution::memory_pool::MemoryReservation;

use super::{Searching, State};
use crate::Result;
use crate::operator::Channel;
use crate::operator::rounds::Rounds;
use crate::value::Id;

pub(super) struct Distances<'d> {
    searching: &'d Searching,
    pub channel: &'d Channel,
    /// The number of the input row.
    pub row: i64,
    pub start: Id,
    /// Those up to `reach` are final.
    best: foldhash::HashMap<State, u64>,
    /// The states that are yet to be left: first those at `reach`, then those one further, and so on.
    pending: VecDeque<Vec<State>>,
    reach: u64,
    /// No path is longer.
    longest: u64,
    /// The nodes where a path can end, nearest first.
    ends: Vec<Id>,
    memory: MemoryReservation,
}

impl<'d> Distances<'d> {
    pub fn new(searching: &'d Searching, row: i64, start: Id, channel: &'d Channel) -> Self {
        let of_leg = |leg: &Rounds| leg.shape.max.unwrap_or(u64::MAX).saturating_mul(leg.longest);
        Self {
            searching,
            channel,
            row,
            start,
            best: foldhash::HashMap::from_iter([((0, start), 0)]),
            pending: VecDeque::from([vec![(0, start)]]),
            reach: 0,
            longest: searching.legs.iter().map(of_leg).fold(0, u64::saturating_add),
            ends: Vec::new(),
            memory: channel.memory.new_empty(),
        }
    }

    /// Never more than the true one, if [`Self::settle`] has gone that far.
    pub fn to(&self, state: State) -> Option<u64> {
        self.best.get(&state).copied()
    }

    /// The least distance that a state may have which has none yet. There is none once all is known.
    pub fn horizon(&self) -> Option<u64> {
        (!self.pending.is_empty() && self.reach <= self.longest).then_some(self.reach)
    }

    pub fn shortest_to(&mut self, end: Id) -> Result<Option<u64>> {
        let whole = (self.searching.places.len(), end);
        while let Some(reach) =
            self.horizon().filter(|&reach| self.to(whole).is_none_or(|best| best > reach))
        {
            self.settle(reach)?;
        }
        Ok(self.to(whole).filter(|&best| best <= self.longest))
    }

    pub fn all_ends(&mut self) -> Result<Vec<Id>> {
        self.settle(u64::MAX)?;
        Ok(self.ends.clone())
    }

    /// Finds every state that is no further than `distance`.
    pub fn settle(&mut self, distance: u64) -> Result<()> {
        while self.horizon().is_some_and(|reach| reach <= distance) {
            // A step of no length adds to the same level.
            while let Some(level) =
                self.pending.front_mut().map(std::mem::take).filter(|level| !level.is_empty())
            {
                for state in level {
                    self.leave(state)?;
                }
            }
            self.pending.pop_front();
            self.reach += 1;
        }
        Ok(())
    }

    fn leave(&mut self, state @ (position, node): State) -> Result<()> {
        if self.to(state) != Some(self.reach) {
            return Ok(());
        }
        let Some(&place) = self.searching.places.get(position) else {
            self.ends.push(node);
            return Ok(());
        };

        let rounds = &self.searching.legs[place.leg];
        let next = if place.further.is_some() { position } else { position + 1 };
        if place.further.is_some() {
            self.arrive((position + 1, node), 0);
        }
        for step in self.searching.outgoing[place.leg].at(self.row, node) {
            self.arrive((next, step.node), rounds.edges(step.round).len());
        }

        let bytes = self.best.capacity() * 2 * size_of::<(State, u64)>();
        if bytes > self.memory.size() {
            self.memory.try_resize(bytes)?;
        }
        self.channel.go_on()
    }

    fn arrive(&mut self, state: State, length: usize) {
        let (distance, best) =
            (self.reach + length as u64, self.best.entry(state).or_insert(u64::MAX));
        if distance < *best {
            *best = distance;
            self.pending.resize_with(self.pending.len().max(length + 1), Vec::new);
            self.pending[length].push(state);
        }
    }
}
