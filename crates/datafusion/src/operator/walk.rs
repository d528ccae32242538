//! Variable-length expansion: every path along a chain from each row's node, depth first.

use std::fmt;
use std::sync::Arc;

use datafusion::arrow::array::Array;
use serde::{Deserialize, Serialize};

use super::adjacency::{Adjacency, Step, Steps};
use super::paths::{Emitted, Paths};
use super::reach::ends_from;
use super::rounds::{LegShape, Rounds, Trail, row_number};
use super::tree::Tree;
use super::{Channel, Operator, Task, ids};
use crate::Result;
use crate::session::Collected;
use crate::value::Id;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Walk {
    pub shape: LegShape,
    /// The input's columns with the node to start from, and with the number of the row.
    pub start: usize,
    pub row: Option<usize>,
    /// Whether it goes from the chain's right end to its left.
    pub is_reversed: bool,
    /// Whether each end need come only once. The chain is then one that a breadth-first search can follow.
    pub is_distinct: bool,
    pub emitted: Vec<Emitted>,
    pub title: String,
}

impl fmt::Display for Walk {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ends = if self.is_distinct { ", each end once" } else { "" };
        write!(formatter, "{} {}{ends}", self.title, self.shape)
    }
}

impl Operator for Walk {
    fn name(&self) -> &'static str {
        "Walk"
    }

    fn is_partitioned(&self) -> bool {
        true
    }

    fn prepare(self: Arc<Self>, tables: Vec<Collected>) -> Result<Arc<dyn Task>> {
        let rounds = Rounds::new(self.shape.clone(), &mut tables.into_iter())?;
        let adjacency = rounds.adjacency(self.is_reversed)?;
        Ok(Arc::new(Walking { walk: self, rounds, adjacency }))
    }
}

struct Walking {
    walk: Arc<Walk>,
    rounds: Rounds,
    adjacency: Adjacency,
}

/// The path so far. It is empty between rows, and keeps its room.
#[derive(Default)]
struct Way<'w> {
    rounds: Vec<u32>,
    trail: Trail,
    /// What is yet to be tried at each node on it.
    choices: Vec<Steps<'w>>,
}

impl Task for Walking {
    fn run(&self, channel: &mut Channel) -> Result<()> {
        let mut tree =
            self.walk.is_distinct.then(|| Tree::new(&self.adjacency, channel)).transpose()?;
        let mut way = Way::default();

        while let Some(batch) = channel.receive()? {
            let (starts, numbers) =
                (ids(&batch, self.walk.start), self.walk.row.map(|column| ids(&batch, column)));
            let mut paths =
                Paths::new(&batch, std::slice::from_ref(&self.rounds), &self.walk.emitted);

            for row in (0..batch.num_rows()).filter(|&row| starts.is_valid(row)) {
                let origin = (row_number(numbers, row), starts.value(row));
                let mut found = |path: &[u32], end| {
                    match self.walk.is_reversed {
                        true => paths.add_leg(0, path.iter().rev().copied(), end),
                        false => paths.add_leg(0, path.iter().copied(), end),
                    }
                    paths.end_path(row);
                    paths.send_if_full(channel)
                };
                match &mut tree {
                    Some(tree) => {
                        ends_from(origin, (&self.rounds, &self.adjacency), tree, channel)?
                            .try_for_each(|end| found(&[], end))?
                    }
                    None => self.explore(origin, &mut way, channel, found)?,
                }
            }
            paths.send(channel)?;
        }
        Ok(())
    }
}

impl Walking {
    /// Calls `found` with the rounds and the last node of each path.
    fn explore<'w>(
        &'w self,
        (row, start): (i64, Id),
        Way { rounds: path, trail, choices }: &mut Way<'w>,
        channel: &Channel,
        mut found: impl FnMut(&[u32], Id) -> Result<()>,
    ) -> Result<()> {
        /// A round's place on the path, among the choices, and in the trail.
        const BYTES_PER_ROUND: usize = 128;
        let (shape, rounds) = (&self.walk.shape, &self.rounds);

        if shape.min == 0 {
            found(&[], start)?;
        }
        choices.extend(shape.allows(1).then(|| self.adjacency.at(row, start)));

        while let Some(untried) = choices.last_mut() {
            let Some(Step { round, node }) = untried.find(|step| trail.allows(rounds, step.round))
            else {
                choices.pop();
                path.pop().into_iter().for_each(|round| trail.leave(rounds, round));
                continue;
            };

            path.push(round);
            if path.len() as u64 >= shape.min {
                found(path, node)?;
            } else {
                channel.go_on()?;
            }
            if !shape.allows(path.len() as u64 + 1) {
                path.pop();
                continue;
            }

            trail.enter(rounds, round);
            choices.push(self.adjacency.at(row, node));
            if path.capacity() * BYTES_PER_ROUND > channel.memory.size() {
                channel.memory.try_resize(path.capacity() * BYTES_PER_ROUND)?;
            }
        }
        Ok(())
    }
}
