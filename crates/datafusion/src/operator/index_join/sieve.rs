//! Tests on the nodes that a join finds, made before any column is built for them.
//!
//! Where a later join closes a cycle, this intersects the two adjacency lists.

use std::ops::Range;

use datafusion::arrow::buffer::ScalarBuffer;

use super::matches::{Cursor, Pairs};
use crate::graph::resident::{Indexed, Lane, Links};
use crate::value::Id;

/// What a found node must meet. Each column is one of the input.
#[derive(Clone, Debug, Default)]
pub(super) struct Sieve {
    /// It is not the node in this column.
    pub differs_from: Option<usize>,
    pub adjacent: Option<Adjacent>,
}

/// It is a neighbor of the node in a column, or it is none.
#[derive(Clone, Debug)]
pub(super) struct Adjacent {
    pub column: usize,
    pub lanes: Vec<Lane>,
    pub is_negated: bool,
}

impl Sieve {
    pub fn is_empty(&self) -> bool {
        self.differs_from.is_none() && self.adjacent.is_none()
    }
}

/// The neighbors of one node, as a bit for each node that could be one.
pub(super) struct Marks {
    lanes: Vec<Lane>,
    owner: Option<Id>,
    least: u32,
    bits: Vec<u64>,
}

impl Marks {
    pub fn new(sieve: &Sieve) -> Self {
        let lanes =
            sieve.adjacent.as_ref().map(|adjacent| adjacent.lanes.clone()).unwrap_or_default();
        let tables = Indexed::owners(Vec::from_iter(lanes.iter().map(Lane::reversed)).iter());
        let (least, end) = (
            tables.first().map_or(0, |ids| ids.start),
            tables.iter().map(|ids| ids.end).max().unwrap_or(0),
        );
        Self {
            lanes,
            owner: None,
            least: least as u32,
            bits: vec![0; (end - least) as usize / 64 + 1],
        }
    }

    fn neighbors(lanes: &[Lane], owner: Id) -> impl Iterator<Item = &[u32]> {
        lanes.iter().map(move |lane| lane.links().neighbors(lane.links().at(owner)))
    }

    /// Marks the node's neighbors, unless searching them for so few `tests` is quicker. Gives which.
    fn prepare(&mut self, owner: Id, tests: usize) -> bool {
        const MARKS_PER_SEARCH: usize = 16;
        if self.owner == Some(owner) {
            return true;
        }
        if Self::neighbors(&self.lanes, owner).map(<[u32]>::len).sum::<usize>()
            > tests * MARKS_PER_SEARCH
        {
            return false;
        }

        for node in
            self.owner.into_iter().flat_map(|old| Self::neighbors(&self.lanes, old)).flatten()
        {
            self.bits[(node - self.least) as usize / 64] = 0;
        }
        for node in Self::neighbors(&self.lanes, owner).flatten() {
            self.bits[(node - self.least) as usize / 64] |= 1 << ((node - self.least) % 64);
        }
        self.owner = Some(owner);
        true
    }

    #[inline]
    fn has(&self, node: u32) -> bool {
        let bit = node.wrapping_sub(self.least);
        self.bits.get(bit as usize / 64).is_some_and(|word| word >> (bit % 64) & 1 == 1)
    }

    fn search(&self, owner: Id, node: u32) -> bool {
        Self::neighbors(&self.lanes, owner).any(|neighbors| neighbors.binary_search(&node).is_ok())
    }
}

/// A sieve's columns of one batch. A null is a negative id.
pub(super) struct Sifting {
    pub differs_from: Option<ScalarBuffer<Id>>,
    /// With whether the test is negated.
    pub adjacent: Option<(ScalarBuffer<Id>, bool)>,
}

impl Sifting {
    /// Like [`Pairs::of_owners`], with only the pairs that pass.
    pub fn pairs(
        &self,
        links: &Links,
        owners: &[Id],
        cursor: &mut Cursor,
        most: usize,
        marks: &mut Marks,
    ) -> Pairs {
        /// If next to nothing passes, the join must still get to ask whether it should stop.
        const MAX_TESTS: usize = 1 << 20;
        let (mut rows, mut positions) = (Vec::with_capacity(most), vec![0; most]);
        let mut tests = 0;

        while cursor.row < owners.len() && rows.len() < most && tests < MAX_TESTS {
            let Range { start, end } = links.at(owners[cursor.row]);
            let next =
                start + cursor.given..end.min(start + cursor.given + (most - rows.len()) as u32);
            if !next.is_empty() {
                let kept = self.sift(
                    cursor.row,
                    (next.start, links.neighbors(next.clone())),
                    &mut positions[rows.len()..],
                    marks,
                );
                rows.resize(rows.len() + kept, cursor.row as u32);
                tests += next.len();
            }
            *cursor = if next.end == end {
                Cursor { row: cursor.row + 1, given: 0 }
            } else {
                Cursor { given: next.end - start, ..*cursor }
            };
        }

        positions.truncate(rows.len());
        Pairs { rows, positions }
    }

    /// Writes the positions that pass, and gives how many there are.
    #[inline]
    fn sift(&self, row: usize, found: (u32, &[u32]), kept: &mut [u32], marks: &mut Marks) -> usize {
        // No node has the greatest id, and nothing differs from null.
        let Ok(other) =
            self.differs_from.as_ref().map_or(Ok(u32::MAX), |nodes| u32::try_from(nodes[row]))
        else {
            return 0;
        };
        let Some((owners, is_negated)) = &self.adjacent else {
            return keep(found, kept, |node| node != other);
        };

        let (owner, is_negated) = (owners[row], *is_negated);
        let rows_with_owner =
            owners[row..].iter().take(8).take_while(|&&next| next == owner).count();
        match marks.prepare(owner, found.1.len() * rows_with_owner) {
            true => keep(found, kept, |node| (node != other) & (marks.has(node) != is_negated)),
            false => {
                keep(found, kept, |node| node != other && marks.search(owner, node) != is_negated)
            }
        }
    }
}

/// Without a branch, which could not be foreseen.
#[inline]
fn keep((first, nodes): (u32, &[u32]), kept: &mut [u32], passes: impl Fn(u32) -> bool) -> usize {
    let mut count = 0;
    for (position, &node) in (first..).zip(nodes) {
        kept[count] = position;
        count += usize::from(passes(node));
    }
    count
}
