//! The rounds of a chain by the node where they start, or by the one where they end.

use std::ops::Range;
use std::slice::Iter;

use datafusion::arrow::buffer::ScalarBuffer;
use datafusion::execution::memory_pool::MemoryReservation;

use crate::Result;
use crate::graph::resident::{Lane, grouped};
use crate::value::Id;

/// A round, and the node at its other end.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub round: u32,
    pub node: Id,
}

pub(super) enum Adjacency {
    /// Made for one query. The rounds of one node stand together.
    Listed { rounds: Vec<u32>, index: Index, other_ends: ScalarBuffer<Id> },
    /// The graph's own index. A round is then the id of its relationship.
    Indexed(Vec<Lane>),
}

pub(super) enum Index {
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
    /// `rows` has the input row that each round is for, if they depend on that.
    pub fn listed(
        [nodes, other_ends]: [&ScalarBuffer<Id>; 2],
        rows: Option<&[i64]>,
        memory: &MemoryReservation,
    ) -> Result<Self> {
        let least = nodes.iter().min().copied().unwrap_or(0);
        let span = nodes.iter().max().map_or(0, |greatest| greatest.abs_diff(least)) as usize;

        let (rounds, index) = if rows.is_none() && span <= 4 * nodes.len() {
            memory.try_grow((span + nodes.len()) * size_of::<u32>())?;
            let (offsets, rounds) = grouped(nodes, &(least..least + span as Id + 1));
            (rounds, Index::Dense { least, offsets })
        } else {
            sparse(nodes, rows, memory)?
        };
        Ok(Self::Listed { rounds, index, other_ends: other_ends.clone() })
    }

    /// `row` is the number of the input row.
    #[inline]
    pub fn at(&self, row: i64, node: Id) -> Steps<'_> {
        match self {
            Self::Listed { rounds, index, other_ends } => {
                let Range { start, end } = index.at(row, node).unwrap_or_default();
                Steps::Listed(rounds[start as usize..end as usize].iter(), other_ends)
            }
            Self::Indexed(lanes) => {
                Steps::Indexed { owner: node, lane: None, positions: 0..0, later: lanes.iter() }
            }
        }
    }

    /// The ids between which its nodes lie, if that is known and they are dense.
    pub fn hull(&self) -> Range<Id> {
        let Self::Indexed(lanes) = self else { return 0..0 };
        let ends = lanes
            .iter()
            .flat_map(|lane| lane.table.links.iter().flatten())
            .map(|it| it.owners.clone());
        ends.reduce(|all, one| all.start.min(one.start)..all.end.max(one.end)).unwrap_or_default()
    }
}

impl Index {
    fn at(&self, row: i64, node: Id) -> Option<Range<u32>> {
        match self {
            Self::Dense { least, offsets } => {
                let at = usize::try_from(node.saturating_sub(*least)).ok()?;
                Some(*offsets.get(at)?..*offsets.get(at + 1)?)
            }
            Self::Sparse { ranges, depends_on_row } => {
                ranges.get(&(if *depends_on_row { row } else { 0 }, node)).cloned()
            }
        }
    }
}

fn sparse(
    nodes: &[Id],
    rows: Option<&[i64]>,
    memory: &MemoryReservation,
) -> Result<(Vec<u32>, Index)> {
    let key = |round: u32| (rows.map_or(0, |rows| rows[round as usize]), nodes[round as usize]);
    memory.try_grow(nodes.len() * size_of::<u32>())?;
    let mut rounds = Vec::from_iter(0..nodes.len() as u32);
    rounds.sort_by_key(|&round| key(round));

    let groups = || rounds.chunk_by(|&one, &next| key(one) == key(next));
    memory.try_grow(groups().count() * 2 * size_of::<((i64, Id), Range<u32>)>())?;
    let (mut ranges, mut start) = (foldhash::HashMap::default(), 0);
    for group in groups() {
        ranges.insert(key(group[0]), start..start + group.len() as u32);
        start += group.len() as u32;
    }
    Ok((rounds, Index::Sparse { ranges, depends_on_row: rows.is_some() }))
}

/// The steps from one node.
#[derive(Clone)]
pub(super) enum Steps<'s> {
    Listed(Iter<'s, u32>, &'s [Id]),
    Indexed { owner: Id, lane: Option<&'s Lane>, positions: Range<u32>, later: Iter<'s, Lane> },
}

impl Steps<'_> {
    pub fn none() -> Self {
        Self::Listed([].iter(), &[])
    }
}

impl Iterator for Steps<'_> {
    type Item = Step;

    #[inline]
    fn next(&mut self) -> Option<Step> {
        match self {
            Self::Listed(rounds, ends) => {
                rounds.next().map(|&round| Step { round, node: ends[round as usize] })
            }
            Self::Indexed { owner, lane, positions, later } => loop {
                let (Some(position), Some(current)) = (positions.next(), *lane) else {
                    let next = later.next()?;
                    (*lane, *positions) = (Some(next), next.links().at(*owner));
                    continue;
                };
                let node = current.links().neighbor(position);
                if !current.skips_loops || node != *owner {
                    return Some(Step { round: current.relationship(position) as u32, node });
                }
            },
        }
    }
}
