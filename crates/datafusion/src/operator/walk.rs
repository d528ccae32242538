//! Variable-length expansion: every path along a chain from each row's node, depth first.

use std::fmt;
use std::sync::Arc;

use datafusion::arrow::array::Array;

use super::paths::{Emitted, Paths};
use super::rounds::{Adjacency, LegShape, Rounds, Trail, row_number};
use super::{Channel, Operator, Task, ids};
use crate::session::Collected;
use crate::value::Id;
use crate::{Error, Result};

#[derive(Debug)]
pub(crate) struct Walk {
    pub shape: LegShape,
    /// The input's columns with the node to start from, and with the number of the row.
    pub start: usize,
    pub row: Option<usize>,
    /// Whether it goes from the chain's right end to its left.
    pub is_reversed: bool,
    pub emitted: Vec<Emitted>,
    pub title: String,
}

impl fmt::Display for Walk {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {}", self.title, self.shape)
    }
}

impl Operator for Walk {
    fn name(&self) -> &'static str {
        "Walk"
    }

    fn is_partitioned(&self) -> bool {
        true
    }

    fn prepare(self: Arc<Self>, mut tables: Vec<Collected>) -> Result<Arc<dyn Task>> {
        let table = tables.pop().ok_or_else(|| Error::internal("a walk has no rounds"))?;
        let rounds = Rounds::new(self.shape.clone(), table)?;
        let adjacency = rounds.by(if self.is_reversed { &rounds.to } else { &rounds.from })?;
        Ok(Arc::new(Walking { walk: self, rounds, adjacency }))
    }
}

struct Walking {
    walk: Arc<Walk>,
    rounds: Rounds,
    adjacency: Adjacency,
}

impl Task for Walking {
    fn run(&self, channel: &mut Channel) -> Result<()> {
        while let Some(batch) = channel.receive()? {
            let (starts, numbers) =
                (ids(&batch, self.walk.start), self.walk.row.map(|column| ids(&batch, column)));
            let mut paths =
                Paths::new(&batch, std::slice::from_ref(&self.rounds), &self.walk.emitted);

            for row in (0..batch.num_rows()).filter(|&row| starts.is_valid(row)) {
                self.explore(row_number(numbers, row), starts.value(row), channel, |path, end| {
                    match self.walk.is_reversed {
                        true => paths.add_leg(0, path.iter().rev().copied(), end),
                        false => paths.add_leg(0, path.iter().copied(), end),
                    }
                    paths.end_path(row);
                    paths.send_if_full(channel)
                })?;
            }
            paths.send(channel)?;
        }
        Ok(())
    }
}

impl Walking {
    /// Calls `found` with the rounds and the last node of each path.
    fn explore(
        &self,
        row: i64,
        start: Id,
        channel: &Channel,
        mut found: impl FnMut(&[u32], Id) -> Result<()>,
    ) -> Result<()> {
        /// A round's place on the path, among the choices, and in the trail.
        const BYTES_PER_ROUND: usize = 64;
        let (shape, rounds) = (&self.walk.shape, &self.rounds);
        let ends = if self.walk.is_reversed { &rounds.from } else { &rounds.to };
        let choices_at =
            |node, length: usize| match shape.max.is_none_or(|max| (length as u64) < max) {
                true => self.adjacency.at(row, node).iter(),
                false => [].iter(),
            };

        if shape.min == 0 {
            found(&[], start)?;
        }
        let (mut path, mut trail) = (Vec::new(), Trail::default());
        let mut choices = vec![choices_at(start, 0)];

        while let Some(untried) = choices.last_mut() {
            let Some(&round) = untried.find(|&&round| trail.allows(rounds, round)) else {
                choices.pop();
                path.pop().into_iter().for_each(|round| trail.leave(rounds, round));
                continue;
            };

            let node = ends[round as usize];
            path.push(round);
            if path.len() as u64 >= shape.min {
                found(&path, node)?;
            } else {
                channel.go_on()?;
            }

            let next = choices_at(node, path.len());
            if next.len() == 0 {
                path.pop();
                continue;
            }
            trail.enter(rounds, round);
            choices.push(next);
            if path.capacity() * BYTES_PER_ROUND > channel.memory.size() {
                channel.memory.try_resize(path.capacity() * BYTES_PER_ROUND)?;
            }
        }
        Ok(())
    }
}
