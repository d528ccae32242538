//! Finds the paths of one length to one end, from the end back to the start.

use super::distances::Distances;
use super::{Searching, State};
use crate::Result;
use crate::operator::adjacency::Steps;
use crate::operator::rounds::Trail;
use crate::value::Id;

#[derive(Clone, Copy)]
pub(super) struct Taken {
    pub leg: usize,
    pub round: u32,
    /// The node where it ends.
    pub to: Id,
}

/// A step back: the state before, and the round that leads on from it, if it takes one.
type Back = (State, Option<Taken>);

/// A state on the way back.
struct Stop<'s> {
    state: State,
    /// How long the path from the start to here must be.
    length: u64,
    /// How many rounds have stayed at this place.
    stayed: u64,
    /// The round that leads from here towards the end.
    taken: Option<Taken>,
    /// The steps back from here that are yet to be tried, once it has been looked at.
    untried: Option<Backs<'s>>,
}

/// The ways to come to a state. Those from the place before come first.
struct Backs<'b> {
    node: Id,
    /// The place before, if it leads on without a round.
    free: Option<usize>,
    /// For the place before and for this one: its position, its leg, and the rounds that arrive.
    rounds: [(usize, usize, Steps<'b>); 2],
}

impl<'b> Backs<'b> {
    fn to(searching: &'b Searching, row: i64, (position, node): State, stayed: u64) -> Self {
        let Searching { places, incoming, .. } = searching;
        let arriving = |position: Option<usize>| match position {
            Some(at) => (at, places[at].leg, incoming[places[at].leg].at(row, node)),
            None => (0, 0, Steps::none()),
        };

        let before = position.checked_sub(1);
        let free = before.filter(|&before| places[before].further.is_some());
        let may_stay =
            places.get(position).and_then(|place| place.further).is_some_and(|most| stayed < most);
        Self {
            node,
            free,
            rounds: [before.filter(|_| free.is_none()), may_stay.then_some(position)].map(arriving),
        }
    }
}

impl Iterator for Backs<'_> {
    type Item = Back;

    fn next(&mut self) -> Option<Back> {
        if let Some(before) = self.free.take() {
            return Some(((before, self.node), None));
        }
        self.rounds.iter_mut().find_map(|(position, leg, steps)| {
            let step = steps.next()?;
            Some((
                (*position, step.node),
                Some(Taken { leg: *leg, round: step.round, to: self.node }),
            ))
        })
    }
}

pub(super) struct Tracing<'t> {
    searching: &'t Searching,
    distances: &'t Distances<'t>,
    stops: Vec<Stop<'t>>,
    trail: Trail,
    /// Whether to look out for a step that only a longer path could take.
    looks_further: bool,
    has_longer: bool,
}

impl<'t> Tracing<'t> {
    pub fn new(
        searching: &'t Searching,
        distances: &'t mut Distances<'_>,
        end: Id,
        length: u64,
    ) -> Result<Self> {
        distances.settle(length)?;
        let last = Stop {
            state: (searching.places.len(), end),
            length,
            stayed: 0,
            taken: None,
            untried: None,
        };
        Ok(Self {
            searching,
            distances,
            stops: vec![last],
            trail: Trail::default(),
            looks_further: false,
            has_longer: false,
        })
    }

    /// The length to try after this one, unless no path can be longer.
    pub fn next_length(
        searching: &Searching,
        distances: &mut Distances<'_>,
        end: Id,
        length: u64,
    ) -> Result<Option<u64>> {
        let mut tracing =
            Tracing { looks_further: true, ..Tracing::new(searching, distances, end, length)? };
        while !tracing.has_longer && tracing.next_path()? {}
        Ok(tracing.has_longer.then_some(length + 1))
    }

    pub fn start(&self) -> Id {
        self.distances.start
    }

    /// Those of the path that was found last, from the start on.
    pub fn rounds(&self) -> impl Iterator<Item = Taken> {
        self.stops.iter().rev().filter_map(|stop| stop.taken)
    }

    /// Whether there is one more.
    pub fn next_path(&mut self) -> Result<bool> {
        while let Some(stop) = self.stops.last_mut().filter(|_| !self.has_longer) {
            let (state, length, stayed) = (stop.state, stop.length, stop.stayed);
            let Some(untried) = &mut stop.untried else {
                stop.untried = Some(Backs::to(self.searching, self.distances.row, state, stayed));
                self.distances.channel.go_on()?;
                if state == (0, self.start()) && length == 0 {
                    return Ok(true);
                }
                continue;
            };

            match untried.next() {
                Some(back) => self.try_step(back, length, stayed)?,
                None => {
                    let taken = self.stops.pop().and_then(|stop| stop.taken);
                    taken
                        .into_iter()
                        .for_each(|it| self.trail.leave(&self.searching.legs[it.leg], it.round));
                }
            }
        }
        Ok(false)
    }

    fn try_step(&mut self, (state, taken): Back, length: u64, stayed: u64) -> Result<()> {
        let legs = &self.searching.legs;
        if taken.is_some_and(|taken| !self.trail.allows(&legs[taken.leg], taken.round)) {
            return Ok(());
        }
        let before = length
            .checked_sub(taken.map_or(0, |taken| legs[taken.leg].edges(taken.round).len() as u64));
        let before =
            before.filter(|&before| self.distances.to(state).is_some_and(|least| least <= before));

        match before {
            Some(length) => {
                let stays = self.stops.last().is_some_and(|stop| stop.state.0 == state.0);
                taken.into_iter().for_each(|it| self.trail.enter(&legs[it.leg], it.round));
                self.stops.push(Stop {
                    state,
                    length,
                    stayed: if stays { stayed + 1 } else { 0 },
                    taken,
                    untried: None,
                });
            }
            None if self.looks_further => {
                taken.into_iter().for_each(|it| self.trail.enter(&legs[it.leg], it.round));
                self.has_longer = self.leads_to_start(state)?;
                taken.into_iter().for_each(|it| self.trail.leave(&legs[it.leg], it.round));
            }
            None => {}
        }
        Ok(())
    }

    /// Whether any way back is left that avoids the path so far. Without this, a search for a
    /// longer path would try every trail of a graph whose one way out is already used.
    fn leads_to_start(&self, from: State) -> Result<bool> {
        let is_reachable =
            |state| self.distances.horizon().is_some() || self.distances.to(state).is_some();
        let mut seen = foldhash::HashSet::from_iter([from]);
        let mut pending = std::collections::VecDeque::from([from]);

        while let Some(state) = pending.pop_front() {
            if state == (0, self.start()) {
                return Ok(true);
            }
            self.distances.channel.go_on()?;

            let steps = Backs::to(self.searching, self.distances.row, state, 0)
                .filter(|_| is_reachable(state));
            for (before, taken) in steps {
                let is_free = taken
                    .is_none_or(|it| self.trail.allows(&self.searching.legs[it.leg], it.round));
                pending.extend((is_free && seen.insert(before)).then_some(before));
            }
        }
        Ok(false)
    }
}
