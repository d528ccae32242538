//! Gathers the paths that an operator finds, and makes columns of them.

use std::sync::Arc;

use datafusion::arrow::array::{ArrayRef, Int64Array, ListArray, UInt32Array};
use datafusion::arrow::compute::take;
use datafusion::arrow::record_batch::RecordBatch;
use serde::{Deserialize, Serialize};

use super::Channel;
use super::rounds::Rounds;
use crate::Result;
use crate::value::column::offsets;
use crate::value::{Id, Kind};

/// So that a batch of long paths is no larger than one of short paths.
const MAX_ROUNDS_IN_BATCH: usize = 1 << 18;

/// A column that an operator adds to those of its input. Each is about one leg, by its position.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) enum Emitted {
    /// The node that the leg has reached.
    End(usize),
    /// The list of its relationships.
    Trail(usize),
    /// The list of one of the values of its rounds.
    Each(usize, usize),
    /// That value, of its only round.
    Only(usize, usize),
}

pub(super) struct Paths<'p> {
    input: &'p RecordBatch,
    legs: &'p [Rounds],
    emitted: &'p [Emitted],
    /// The input row of each.
    rows: Vec<u32>,
    taken: Vec<Taken>,
}

/// What all the paths did in one leg.
#[derive(Default)]
struct Taken {
    /// Whether a column needs more than the ends.
    keeps_rounds: bool,
    ends: Vec<Id>,
    rounds: Vec<u32>,
    lengths: Vec<usize>,
}

impl<'p> Paths<'p> {
    pub fn new(input: &'p RecordBatch, legs: &'p [Rounds], emitted: &'p [Emitted]) -> Self {
        let mut taken = Vec::from_iter(legs.iter().map(|_| Taken::default()));
        for column in emitted {
            if let Emitted::Trail(leg) | Emitted::Each(leg, _) | Emitted::Only(leg, _) = *column {
                taken[leg].keeps_rounds = true;
            }
        }
        Self { input, legs, emitted, rows: Vec::new(), taken }
    }

    /// Call it for each leg of a path, and then [`Self::end_path`].
    #[inline]
    pub fn add_leg(&mut self, leg: usize, rounds: impl Iterator<Item = u32>, end: Id) {
        let taken = &mut self.taken[leg];
        taken.ends.push(end);
        if taken.keeps_rounds {
            let before = taken.rounds.len();
            taken.rounds.extend(rounds);
            taken.lengths.push(taken.rounds.len() - before);
        }
    }

    #[inline]
    pub fn end_path(&mut self, row: usize) {
        self.rows.push(row as u32);
    }

    #[inline]
    pub fn send_if_full(&mut self, channel: &Channel) -> Result<()> {
        let is_full = self.rows.len() >= channel.batch_size
            || self.taken.iter().any(|taken| taken.rounds.len() >= MAX_ROUNDS_IN_BATCH);
        if is_full { self.send(channel) } else { Ok(()) }
    }

    pub fn send(&mut self, channel: &Channel) -> Result<()> {
        match self.rows.len() {
            0 => Ok(()),
            rows => channel.send(self.take_columns()?, rows),
        }
    }

    /// Leaves it empty.
    pub fn take_columns(&mut self) -> Result<Vec<ArrayRef>> {
        let mut full = std::mem::replace(self, Self::new(self.input, self.legs, self.emitted));
        let rows = UInt32Array::from(std::mem::take(&mut full.rows));
        let repeated = full.input.columns().iter().map(|column| Ok(take(column, &rows, None)?));
        repeated.chain(full.emitted.iter().map(|&column| full.column(column))).collect()
    }

    fn column(&self, emitted: Emitted) -> Result<ArrayRef> {
        let values = |leg: usize, value: usize| {
            take(
                &self.legs[leg].values[value],
                &UInt32Array::from(self.taken[leg].rounds.clone()),
                None,
            )
        };
        let lists = |item: Kind, lengths: &[usize], items: ArrayRef| -> Result<ArrayRef> {
            Ok(Arc::new(ListArray::try_new(item.item_field(), offsets(lengths)?, items, None)?))
        };

        match emitted {
            Emitted::End(leg) => Ok(Arc::new(Int64Array::from(self.taken[leg].ends.clone()))),
            Emitted::Only(leg, value) => Ok(values(leg, value)?),
            Emitted::Each(leg, value) => lists(
                self.legs[leg].shape.values[value],
                &self.taken[leg].lengths,
                values(leg, value)?,
            ),
            Emitted::Trail(leg) => {
                let (mut rounds, mut edges, mut lengths) =
                    (self.taken[leg].rounds.iter(), Vec::new(), Vec::new());
                for &length in &self.taken[leg].lengths {
                    let before = edges.len();
                    rounds
                        .by_ref()
                        .take(length)
                        .for_each(|&round| edges.extend(self.legs[leg].edges(round)));
                    lengths.push(edges.len() - before);
                }
                lists(Kind::Relationship, &lengths, Arc::new(Int64Array::from(edges)))
            }
        }
    }
}
