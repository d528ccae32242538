//! Finds the paths of one length to one end, from the end back to the start.

use super::distances::Distances;
use super::{Searching, State};
use crate::Result;
use crate::operator::rounds::Trail;
use crate::value::Id;

#[derive(Clone, Copy)]
pub(super) struct Taken {
    pub leg: usize,
    pub round: u32,
}

/// A step back: the state before, and the round that leads on from it, if it takes one.
type Back = (State, Option<Taken>);

/// A state on the way back.
struct Stop {
    state: State,
    /// How long the path from the start to here must be.
    length: u64,
    /// How many rounds have stayed at this place.
    stayed: u64,
    /// The round that leads from here towards the end.
    taken: Option<Taken>,
    /// How many of the steps back from here have been tried.
    tried: usize,
}

pub(super) struct Tracing<'t> {
    searching: &'t Searching,
    distances: &'t Distances<'t>,
    stops: Vec<Stop>,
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
        let last =
            Stop { state: (searching.places.len(), end), length, stayed: 0, taken: None, tried: 0 };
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
            let (state, length, stayed, tried) = (stop.state, stop.length, stop.stayed, stop.tried);
            stop.tried += 1;
            if tried == 0 {
                self.distances.channel.go_on()?;
                if state == (0, self.start()) && length == 0 {
                    return Ok(true);
                }
                continue;
            }

            match self.step_back(state, stayed, tried - 1) {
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

    /// One of the ways to come to a state, by its number. Those from the place before come first.
    fn step_back(&self, (position, node): State, stayed: u64, mut number: usize) -> Option<Back> {
        let Searching { places, legs, incoming, .. } = self.searching;
        let arriving = |leg: usize| incoming[leg].at(self.distances.row, node);
        let by = |position, leg: usize, round: u32| {
            ((position, legs[leg].from[round as usize]), Some(Taken { leg, round }))
        };

        if let Some(before) = position.checked_sub(1) {
            let place = places[before];
            match place.further {
                Some(_) if number == 0 => return Some(((before, node), None)),
                Some(_) => number -= 1,
                None if let Some(&round) = arriving(place.leg).get(number) => {
                    return Some(by(before, place.leg, round));
                }
                None => number -= arriving(place.leg).len(),
            }
        }

        let here =
            places.get(position).filter(|place| place.further.is_some_and(|most| stayed < most))?;
        arriving(here.leg).get(number).map(|&round| by(position, here.leg, round))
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
                    tried: 0,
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

            let steps = (0..)
                .map_while(|number| self.step_back(state, 0, number))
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
