//! The rounds of a chain as a compressed adjacency list.
//!
//! A plan gives them as a table: the node where a round starts, the one where it ends, its
//! relationship or the list of them, any values, and last the input row that it is for, if they
//! depend on that.

use std::fmt;
use std::ops::Range;

use datafusion::arrow::array::{Array, ArrayRef, AsArray, Int64Array, ListArray, new_empty_array};
use datafusion::arrow::buffer::{OffsetBuffer, ScalarBuffer};
use datafusion::arrow::compute::concat;
use datafusion::arrow::datatypes::{DataType, Int64Type};
use datafusion::execution::memory_pool::MemoryReservation;

use crate::session::Collected;
use crate::value::{Id, Kind};
use crate::{Error, Result};

const FIRST_VALUE: usize = 3;

/// What an operator knows of a chain besides its rounds.
#[derive(Clone, Debug)]
pub(crate) struct LegShape {
    pub min: u64,
    pub max: Option<u64>,
    pub is_unique: bool,
    pub values: Vec<Kind>,
    pub depends_on_row: bool,
}

impl fmt::Display for LegShape {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let max = self.max.map(|max| max.to_string()).unwrap_or_default();
        write!(formatter, "{{{},{max}}}{}", self.min, if self.is_unique { " trail" } else { "" })
    }
}

pub(super) struct Rounds {
    pub shape: LegShape,
    pub from: ScalarBuffer<Id>,
    pub to: ScalarBuffer<Id>,
    edges: ScalarBuffer<Id>,
    /// Absent if each round has one relationship.
    edge_offsets: Option<OffsetBuffer<i32>>,
    /// The most relationships that one round has.
    pub longest: u64,
    pub values: Vec<ArrayRef>,
    rows: Option<ScalarBuffer<i64>>,
    memory: MemoryReservation,
}

impl Rounds {
    pub fn new(shape: LegShape, Collected { batches, reservation }: Collected) -> Result<Self> {
        let column = |index: usize, if_empty: DataType| match &batches[..] {
            [] => Ok(new_empty_array(&if_empty)),
            _ => concat(&Vec::from_iter(batches.iter().map(|batch| &**batch.column(index)))),
        };
        let integers = |array: &dyn Array| array.as_primitive::<Int64Type>().values().clone();
        let ids = |index: usize| column(index, DataType::Int64).map(|array| integers(&array));

        let edges = column(2, DataType::Int64)?;
        let lists: Option<&ListArray> = edges.as_list_opt();
        let values =
            (FIRST_VALUE..).zip(&shape.values).map(|(index, kind)| column(index, kind.data_type()));
        let rounds = Self {
            from: ids(0)?,
            to: ids(1)?,
            edges: integers(&**lists.map_or(&edges, ListArray::values)),
            edge_offsets: lists.map(|lists| lists.offsets().clone()),
            longest: lists.map_or(1, |lists| lists.offsets().lengths().max().unwrap_or(0) as u64),
            values: values.collect::<Result<_, _>>()?,
            rows: shape
                .depends_on_row
                .then(|| ids(FIRST_VALUE + shape.values.len()))
                .transpose()?,
            memory: reservation,
            shape,
        };

        if u32::try_from(rounds.from.len()).is_err() {
            return Err(Error::too_large(
                "a path may choose among four billion relationships at most",
            ));
        }
        if rounds.shape.max.is_none()
            && (0..rounds.from.len() as u32).any(|round| rounds.edges(round).is_empty())
        {
            return Err(Error::unsupported(
                "endless repetition of a pattern without a relationship",
            ));
        }
        Ok(rounds)
    }

    pub fn edges(&self, round: u32) -> &[Id] {
        let round = round as usize;
        match &self.edge_offsets {
            None => &self.edges[round..=round],
            Some(offsets) => &self.edges[offsets[round] as usize..offsets[round + 1] as usize],
        }
    }

    /// The rounds by one of their ends: `from` or `to`.
    pub fn by(&self, nodes: &[Id]) -> Result<Adjacency> {
        let least = nodes.iter().min().copied().unwrap_or(0);
        let span = nodes.iter().max().map_or(0, |greatest| greatest.abs_diff(least)) as usize;

        if self.rows.is_none() && span <= 4 * nodes.len() {
            self.memory.try_grow((span + nodes.len()) * size_of::<u32>())?;
            return Ok(Adjacency::dense(nodes, least, span + 1));
        }
        let key = |round: u32| {
            (self.rows.as_ref().map_or(0, |rows| rows[round as usize]), nodes[round as usize])
        };
        Adjacency::sparse(nodes.len() as u32, key, self.rows.is_some(), &self.memory)
    }
}

pub(super) struct Adjacency {
    /// Those of one node stand together.
    rounds: Vec<u32>,
    index: Index,
}

enum Index {
    /// For ids that lie close together. The rounds of a node begin at its offset.
    Dense {
        least: Id,
        offsets: Vec<u32>,
    },
    Sparse {
        ranges: foldhash::HashMap<(i64, Id), Range<u32>>,
        depends_on_row: bool,
    },
}

impl Adjacency {
    fn dense(nodes: &[Id], least: Id, span: usize) -> Self {
        let mut offsets = vec![0u32; span + 1];
        nodes.iter().for_each(|node| offsets[(node - least) as usize] += 1);
        (1..offsets.len()).for_each(|node| offsets[node] += offsets[node - 1]);

        // Filling from the back moves each offset from the end of its node's rounds to their start.
        let mut rounds = vec![0; nodes.len()];
        for (round, node) in nodes.iter().enumerate().rev() {
            let offset = &mut offsets[(node - least) as usize];
            *offset -= 1;
            rounds[*offset as usize] = round as u32;
        }
        Self { rounds, index: Index::Dense { least, offsets } }
    }

    fn sparse(
        count: u32,
        key: impl Fn(u32) -> (i64, Id),
        depends_on_row: bool,
        memory: &MemoryReservation,
    ) -> Result<Self> {
        memory.try_grow(count as usize * size_of::<u32>())?;
        let mut rounds = Vec::from_iter(0..count);
        rounds.sort_by_key(|&round| key(round));

        let groups = || rounds.chunk_by(|&one, &next| key(one) == key(next));
        memory.try_grow(groups().count() * 2 * size_of::<((i64, Id), Range<u32>)>())?;
        let (mut ranges, mut start) = (foldhash::HashMap::default(), 0);
        for group in groups() {
            ranges.insert(key(group[0]), start..start + group.len() as u32);
            start += group.len() as u32;
        }
        Ok(Self { rounds, index: Index::Sparse { ranges, depends_on_row } })
    }

    /// `row` is the number of the input row.
    pub fn at(&self, row: i64, node: Id) -> &[u32] {
        let range = match &self.index {
            Index::Dense { least, offsets } => {
                let position = usize::try_from(node.saturating_sub(*least)).ok();
                position.and_then(|at| Some(*offsets.get(at)?..*offsets.get(at + 1)?))
            }
            Index::Sparse { ranges, depends_on_row } => {
                ranges.get(&(if *depends_on_row { row } else { 0 }, node)).cloned()
            }
        };
        range.map_or(&[], |range| &self.rounds[range.start as usize..range.end as usize])
    }
}

/// The relationships of a path so far.
#[derive(Default)]
pub(super) struct Trail(foldhash::HashSet<Id>);

impl Trail {
    pub fn allows(&self, rounds: &Rounds, round: u32) -> bool {
        !rounds.shape.is_unique || !rounds.edges(round).iter().any(|edge| self.0.contains(edge))
    }

    pub fn enter(&mut self, rounds: &Rounds, round: u32) {
        if rounds.shape.is_unique {
            self.0.extend(rounds.edges(round));
        }
    }

    pub fn leave(&mut self, rounds: &Rounds, round: u32) {
        if rounds.shape.is_unique {
            rounds.edges(round).iter().for_each(|edge| _ = self.0.remove(edge));
        }
    }
}

/// The number of each input row, or zeros if no chain depends on it.
pub(super) fn row_number(numbers: Option<&Int64Array>, row: usize) -> i64 {
    numbers.map_or(0, |numbers| numbers.value(row))
}
