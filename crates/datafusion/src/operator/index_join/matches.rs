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
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    pub row: usize,
    /// How many of that row's positions have been given.
    pub given: u32,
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

    pub fn drop_loops(&mut self, links: &Links, owners: &[Id]) {
        let pairs = self.rows.iter().copied().zip(self.positions.iter().copied());
        (self.rows, self.positions) = pairs
            .filter(|&(row, position)| links.neighbor(position) != owners[row as usize])
            .unzip();
    }
}
