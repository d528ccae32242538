//! Pairs the rows of a batch with what one lane of a table has for their keys.

use std::ops::Range;

use crate::graph::resident::{Lane, Links};
use crate::value::Id;

/// A row of the input, and a row or a position of the lane, for each pair.
#[derive(Default)]
pub(super) struct Pairs {
    pub rows: Vec<u32>,
    pub positions: Vec<u32>,
}

/// How far a batch has been gone through.
#[derive(Default)]
pub(super) struct Cursor {
    pub row: usize,
    /// How many of that row's positions have been given.
    given: u32,
}

impl Pairs {
    pub fn of_nodes(lane: &Lane, nodes: &[Id], cursor: &mut Cursor) -> Self {
        let (first, length) = (lane.table.ids.start, lane.table.len() as u64);
        let mut pairs = Self { rows: vec![0; nodes.len()], positions: vec![0; nodes.len()] };

        // Without a branch, since the labels in a batch may be mixed at random.
        let mut count = 0;
        for (row, node) in nodes.iter().enumerate() {
            let position = node.wrapping_sub(first) as u64;
            (pairs.rows[count], pairs.positions[count]) = (row as u32, position as u32);
            count += usize::from(position < length);
        }

        cursor.row = nodes.len();
        pairs.rows.truncate(count);
        pairs.positions.truncate(count);
        pairs
    }

    /// Each degree stands in place of a position.
    pub fn of_degrees(mut degrees: Vec<u32>) -> Self {
        let (mut rows, mut count) = (vec![0; degrees.len()], 0);
        for row in 0..degrees.len() {
            (rows[count], degrees[count]) = (row as u32, degrees[row]);
            count += usize::from(degrees[count] > 0);
        }

        rows.truncate(count);
        degrees.truncate(count);
        Self { rows, positions: degrees }
    }

    /// Goes on from the cursor, until there are `most` or the `count` rows are done.
    #[inline]
    fn gathered(
        count: usize,
        cursor: &mut Cursor,
        most: usize,
        mut at: impl FnMut(usize) -> Range<u32>,
    ) -> Self {
        let room = most.min(count * 16);
        let mut pairs =
            Self { rows: Vec::with_capacity(room), positions: Vec::with_capacity(room) };
        let Cursor { mut row, mut given } = *cursor;

        while row < count && pairs.rows.len() < most {
            let Range { start, end } = at(row);
            let (start, room) = (start + given, (most - pairs.rows.len()) as u32);
            match end - start {
                0 => {}
                1 => {
                    pairs.rows.push(row as u32);
                    pairs.positions.push(start);
                }
                left => {
                    pairs.positions.extend(start..start + left.min(room));
                    pairs.rows.resize(pairs.positions.len(), row as u32);
                    if left > room {
                        given += room;
                        break;
                    }
                }
            }
            (row, given) = (row + 1, 0);
        }

        *cursor = Cursor { row, given };
        pairs
    }

    pub fn of_owners(links: &Links, owners: &[Id], cursor: &mut Cursor, most: usize) -> Self {
        Self::gathered(owners.len(), cursor, most, |row| links.at(owners[row]))
    }

    pub fn between(
        links: &Links,
        [owners, neighbors]: [&[Id]; 2],
        cursor: &mut Cursor,
        most: usize,
    ) -> Self {
        Self::gathered(owners.len(), cursor, most, |row| links.between(owners[row], neighbors[row]))
    }

    /// The same as [`Self::between`], where rows in a run share their owner. Its neighbors are
    /// marked once, which intersects them with those that the run has come from.
    pub fn intersected(
        links: &Links,
        [owners, neighbors]: [&[Id]; 2],
        cursor: &mut Cursor,
        most: usize,
        marks: &mut Marks,
    ) -> Self {
        /// Marking and clearing so many costs about as much as one search.
        const MARKS_PER_SEARCH: usize = 6;
        let (mut run_end, mut marked): (usize, Option<&[u32]>) = (0, None);

        let pairs = Self::gathered(owners.len(), cursor, most, |row| {
            let owner = owners[row];
            if row >= run_end {
                let length = owners[row..].iter().take_while(|&&next| next == owner).count();
                let own = links.neighbors(links.at(owner));
                marks.clear(marked.unwrap_or_default());
                marked = (own.len() <= length * MARKS_PER_SEARCH).then_some(own);
                marks.set(marked.unwrap_or_default());
                run_end = row + length;
            }
            match marked.is_some() && !marks.may_have(neighbors[row]) {
                true => 0..0,
                false => links.between(owner, neighbors[row]),
            }
        });
        marks.clear(marked.unwrap_or_default());
        pairs
    }

    pub fn drop_loops(&mut self, links: &Links, owners: &[Id]) {
        let pairs = self.rows.iter().copied().zip(self.positions.iter().copied());
        (self.rows, self.positions) = pairs
            .filter(|&(row, position)| links.neighbor(position) != owners[row as usize])
            .unzip();
    }
}

/// A set of nodes by the low bits of their ids, so that it stays in the processor's nearest cache.
pub(super) struct Marks(Box<[bool; Self::SIZE]>);

impl Marks {
    const SIZE: usize = 1 << 15;

    pub fn new() -> Self {
        Self(Box::new([false; Self::SIZE]))
    }

    fn set(&mut self, nodes: &[u32]) {
        nodes.iter().for_each(|&node| self.0[node as usize % Self::SIZE] = true);
    }

    fn clear(&mut self, nodes: &[u32]) {
        nodes.iter().for_each(|&node| self.0[node as usize % Self::SIZE] = false);
    }

    #[inline]
    fn may_have(&self, node: Id) -> bool {
        self.0[node as usize % Self::SIZE]
    }
}
