//! Relationships as compressed adjacency lists.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::Resident;
use crate::value::Id;

/// The relationships of one table by one of their ends, the *owner*. Each has a *position*. Those of
/// one owner stand together, sorted by their other end, the *neighbor*.
pub(crate) struct Links {
    /// The ids of the owners' table.
    pub owners: Range<Id>,
    offsets: Vec<u32>,
    neighbors: Vec<u32>,
    /// The row at each position. By the start, the rows are in that order themselves.
    rows: Option<Vec<u32>>,
}

impl Links {
    /// From the two ends of each relationship. Also gives, for each row, the pair that it was.
    pub fn both_ways(
        ends: [Vec<u32>; 2],
        [starts, targets]: [Range<Id>; 2],
    ) -> ([Self; 2], Vec<u32>) {
        let [from, to] = ends;
        let (offsets, mut order) = grouped(&from, &starts);
        drop(from);
        for group in offsets.windows(2).filter(|group| group[1] - group[0] > 1) {
            order[group[0] as usize..group[1] as usize].sort_by_key(|&pair| to[pair as usize]);
        }
        let neighbors = Vec::from_iter(order.iter().map(|&pair| to[pair as usize]));
        drop(to);
        let forward = Self { owners: starts, offsets, neighbors, rows: None };

        // Rows rise with their starts, so each group comes out sorted.
        let (offsets, rows) = grouped(&forward.neighbors, &targets);
        let owners = forward.owners_at(0..rows.len() as u32, |owner| owner as u32);
        let neighbors = rows.iter().map(|&row| owners[row as usize]).collect();
        ([forward, Self { owners: targets, offsets, neighbors, rows: Some(rows) }], order)
    }

    /// The positions of a node, which may be of any table.
    #[inline]
    pub fn at(&self, owner: Id) -> Range<u32> {
        let index = owner.wrapping_sub(self.owners.start) as usize;
        match self.offsets.get(index..index.wrapping_add(2)) {
            Some(&[start, end]) => start..end,
            _ => 0..0,
        }
    }

    #[inline]
    pub fn neighbors(&self, positions: Range<u32>) -> &[u32] {
        &self.neighbors[positions.start as usize..positions.end as usize]
    }

    /// The positions of the relationships between two nodes.
    #[inline]
    pub fn between(&self, owner: Id, neighbor: Id) -> Range<u32> {
        let all = self.at(owner);
        let neighbors = self.neighbors(all.clone());
        let before = neighbors.partition_point(|&it| Id::from(it) < neighbor);
        let count = neighbors[before..].iter().take_while(|&&it| Id::from(it) == neighbor).count();
        all.start + before as u32..all.start + (before + count) as u32
    }

    #[inline]
    pub fn neighbor(&self, position: u32) -> Id {
        self.neighbors[position as usize].into()
    }

    #[inline]
    pub fn row(&self, position: u32) -> u32 {
        self.rows.as_ref().map_or(position, |rows| rows[position as usize])
    }

    pub fn owner(&self, position: u32) -> Id {
        self.owners.start + self.offsets.partition_point(|&offset| offset <= position) as Id - 1
    }

    pub fn owners_at<T: Clone>(&self, positions: Range<u32>, as_item: impl Fn(Id) -> T) -> Vec<T> {
        let mut owners = Vec::with_capacity(positions.len());
        let mut owner = self.owner(positions.start);
        while owners.len() < positions.len() {
            let end = self.at(owner).end.min(positions.end);
            owners.resize((end - positions.start) as usize, as_item(owner));
            owner += 1;
        }
        owners
    }

    pub fn bytes(&self) -> usize {
        let rows = self.rows.as_ref().map_or(0, Vec::len);
        (self.offsets.len() + self.neighbors.len() + rows) * size_of::<u32>()
    }
}

/// A counting sort. Gives where each node's group begins, and the items in their new order.
pub(crate) fn grouped<T: Copy + Into<Id>>(nodes: &[T], all: &Range<Id>) -> (Vec<u32>, Vec<u32>) {
    let index = |node: T| (node.into() - all.start) as usize;
    let mut offsets = vec![0u32; (all.end - all.start) as usize + 1];
    nodes.iter().for_each(|&node| offsets[index(node)] += 1);
    (1..offsets.len()).for_each(|node| offsets[node] += offsets[node - 1]);

    // Filling from the back moves each offset from the end of its group to the start.
    let mut order = vec![0; nodes.len()];
    for (item, &node) in nodes.iter().enumerate().rev() {
        let offset = &mut offsets[index(node)];
        *offset -= 1;
        order[*offset as usize] = item as u32;
    }
    (offsets, order)
}

impl fmt::Debug for Links {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Links of {:?}", self.owners)
    }
}

/// A table, and for relationships the way in which they are taken.
#[derive(Clone, Debug)]
pub(crate) struct Lane {
    pub table: Arc<Resident>,
    /// Whether the owner is the end, and not the start.
    pub is_turned: bool,
    /// Whether another lane gives the loops.
    pub skips_loops: bool,
}

impl Lane {
    pub fn new(table: Arc<Resident>, is_turned: bool, skips_loops: bool) -> Self {
        Self { is_turned, skips_loops: skips_loops && table.has_loops, table }
    }

    /// # Panics
    /// For a table of nodes.
    #[inline]
    pub fn links(&self) -> &Links {
        let links = self.table.links.as_ref().expect("only relationships are followed");
        &links[usize::from(self.is_turned)]
    }

    /// The same relationships, by their other end.
    pub fn reversed(&self) -> Self {
        Self { is_turned: !self.is_turned, ..self.clone() }
    }

    /// The id of the relationship at a position.
    #[inline]
    pub fn relationship(&self, position: u32) -> Id {
        self.table.ids.start + Id::from(self.links().row(position))
    }
}
