//! The rounds of a chain.
//!
//! Where each is one relationship of a resident table, the graph's index has them. Otherwise a plan
//! gives them as a table: the node where a round starts, the one where it ends, its relationship or
//! the list of them, any values, and last the input row that it is for, if they depend on that.

use std::fmt;

use datafusion::arrow::array::{Array, ArrayRef, AsArray, Int64Array, ListArray, new_empty_array};
use datafusion::arrow::buffer::{OffsetBuffer, ScalarBuffer};
use datafusion::arrow::compute::concat;
use datafusion::arrow::datatypes::{DataType, Int64Type};
use datafusion::execution::memory_pool::MemoryReservation;
use serde::{Deserialize, Serialize};

use super::adjacency::Adjacency;
use crate::graph::resident::Lane;
use crate::session::Collected;
use crate::value::{Id, Kind};
use crate::{Error, Result};

const FIRST_VALUE: usize = 3;

/// What an operator knows of a chain besides the table of its rounds.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct LegShape {
    pub min: u64,
    pub max: Option<u64>,
    pub is_unique: bool,
    pub values: Vec<Kind>,
    pub depends_on_row: bool,
    /// With these it needs no table.
    #[serde(skip)]
    pub lanes: Option<Vec<Lane>>,
}

impl LegShape {
    pub(super) fn allows(&self, rounds: u64) -> bool {
        self.max.is_none_or(|max| rounds <= max)
    }
}

impl fmt::Display for LegShape {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let max = self.max.map(|max| max.to_string()).unwrap_or_default();
        write!(formatter, "{{{},{max}}}{}", self.min, if self.is_unique { " trail" } else { "" })?;
        self.lanes.iter().try_for_each(|_| formatter.write_str(" by index"))
    }
}

pub(super) struct Rounds {
    pub shape: LegShape,
    /// The most relationships that one round has.
    pub longest: u64,
    pub values: Vec<ArrayRef>,
    listed: Option<Listed>,
}

struct Listed {
    ends: [ScalarBuffer<Id>; 2],
    edges: ScalarBuffer<Id>,
    /// Absent if each round has one relationship.
    edge_offsets: Option<OffsetBuffer<i32>>,
    rows: Option<ScalarBuffer<i64>>,
    memory: MemoryReservation,
}

impl Rounds {
    /// Takes the next of the tables, if it needs one.
    pub fn new(shape: LegShape, tables: &mut impl Iterator<Item = Collected>) -> Result<Self> {
        if shape.lanes.is_some() {
            return Ok(Self { shape, longest: 1, values: Vec::new(), listed: None });
        }
        let Collected { batches, reservation } =
            tables.next().ok_or_else(|| Error::internal("a chain has no rounds"))?;
        let count: usize = batches.iter().map(|batch| batch.num_rows()).sum();
        if u32::try_from(count).is_err() {
            return Err(Error::too_large(
                "a path may choose among four billion relationships at most",
            ));
        }

        // The batches and their copy are both in memory for a moment.
        let copy = reservation.new_empty();
        copy.try_grow(reservation.size())?;
        let column = |index: usize, if_empty: DataType| match &batches[..] {
            [] => Ok(new_empty_array(&if_empty)),
            _ => concat(&Vec::from_iter(batches.iter().map(|batch| &**batch.column(index)))),
        };
        let integers = |array: &dyn Array| array.as_primitive::<Int64Type>().values().clone();
        let ids = |index: usize| column(index, DataType::Int64).map(|array| integers(&array));

        let edges = column(2, DataType::Int64)?;
        let lists: Option<&ListArray> = edges.as_list_opt();
        let lengths = || lists.into_iter().flat_map(|lists| lists.offsets().lengths());
        if shape.max.is_none() && lengths().any(|length| length == 0) {
            return Err(Error::unsupported(
                "endless repetition of a pattern without a relationship",
            ));
        }

        let listed = Listed {
            ends: [ids(0)?, ids(1)?],
            edges: integers(&**lists.map_or(&edges, ListArray::values)),
            edge_offsets: lists.map(|lists| lists.offsets().clone()),
            rows: shape
                .depends_on_row
                .then(|| ids(FIRST_VALUE + shape.values.len()))
                .transpose()?,
            memory: reservation,
        };
        let values =
            (FIRST_VALUE..).zip(&shape.values).map(|(index, kind)| column(index, kind.data_type()));
        Ok(Self {
            longest: lengths().max().unwrap_or(1) as u64,
            values: values.collect::<Result<_, _>>()?,
            listed: Some(listed),
            shape,
        })
    }

    /// Whether each round is one relationship.
    pub fn are_hops(&self) -> bool {
        self.listed.as_ref().is_none_or(|listed| listed.edge_offsets.is_none())
    }

    #[inline]
    pub fn edges(&self, round: u32) -> impl ExactSizeIterator<Item = Id> {
        let listed = self.listed.as_ref();
        let positions = match listed.and_then(|listed| listed.edge_offsets.as_ref()) {
            Some(offsets) => offsets[round as usize] as usize..offsets[round as usize + 1] as usize,
            None => round as usize..round as usize + 1,
        };
        positions
            .map(move |position| listed.map_or(position as Id, |listed| listed.edges[position]))
    }

    /// By the nodes where they start, or if `is_reversed` where they end.
    pub fn adjacency(&self, is_reversed: bool) -> Result<Adjacency> {
        let Some(Listed { ends: [from, to], rows, memory, .. }) = &self.listed else {
            let lanes = self.shape.lanes.iter().flatten();
            return Ok(Adjacency::Indexed(
                lanes.map(|it| if is_reversed { it.reversed() } else { it.clone() }).collect(),
            ));
        };
        Adjacency::listed(
            if is_reversed { [to, from] } else { [from, to] },
            rows.as_deref(),
            memory,
        )
    }
}

/// The relationships of a path so far. They leave in the opposite order to that in which they entered.
#[derive(Default)]
pub(super) struct Trail {
    /// Going through a few is quicker than hashing.
    first: Vec<Id>,
    later: foldhash::HashSet<Id>,
}

impl Trail {
    const FEW: usize = 8;

    #[inline]
    pub fn allows(&self, rounds: &Rounds, round: u32) -> bool {
        let has = |edge| {
            self.first.contains(&edge) || (!self.later.is_empty() && self.later.contains(&edge))
        };
        !rounds.shape.is_unique || !rounds.edges(round).any(has)
    }

    pub fn enter(&mut self, rounds: &Rounds, round: u32) {
        for edge in rounds.edges(round).filter(|_| rounds.shape.is_unique) {
            match self.first.len() < Self::FEW {
                true => self.first.push(edge),
                false => _ = self.later.insert(edge),
            }
        }
    }

    pub fn leave(&mut self, rounds: &Rounds, round: u32) {
        for edge in rounds.edges(round).filter(|_| rounds.shape.is_unique) {
            if !self.later.remove(&edge) {
                self.first.retain(|&kept| kept != edge);
            }
        }
    }
}

/// The number of each input row, or zeros if no chain depends on it.
pub(super) fn row_number(numbers: Option<&Int64Array>, row: usize) -> i64 {
    numbers.map_or(0, |numbers| numbers.value(row))
}
