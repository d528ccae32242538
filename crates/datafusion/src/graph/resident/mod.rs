//! Tables that are held in memory with indexes.
//!
//! Their ids are dense: a row's id is its table's first id and its position. So finding a node's
//! properties or its relationships takes no hashing.

mod keys;
mod links;
mod provider;
mod rows;

use std::ops::Range;
use std::sync::Arc;

use datafusion::arrow::array::ArrayRef;
pub(crate) use keys::{Keys, whole_number};
pub(crate) use links::{Lane, Links, grouped};
pub(crate) use provider::{Cell, Indexed, Shape};
pub(crate) use rows::{Picked, degrees};

use crate::value::{Id, Text};

/// Nodes with the same labels, or relationships of one type between two tables of nodes.
#[derive(Debug)]
pub(crate) struct Resident {
    pub ids: Range<Id>,
    /// Each in the Arrow type of its kind. Those of a Parquet file stay there.
    pub columns: Vec<(Text, ArrayRef)>,
    /// For nodes: the property that is the key, and the id for each key.
    pub key: Option<(Text, Arc<Keys>)>,
    /// For relationships: by their start, and by their end.
    pub links: Option<[Links; 2]>,
    pub has_loops: bool,
}

impl Resident {
    pub fn len(&self) -> usize {
        (self.ids.end - self.ids.start) as usize
    }

    pub fn column(&self, key: &str) -> Option<&ArrayRef> {
        self.columns.iter().find(|column| *column.0 == *key).map(|column| &column.1)
    }

    /// The row of an element, if it is one of this table's.
    #[inline]
    pub fn row_of(&self, id: Id) -> Option<u32> {
        self.ids.contains(&id).then(|| (id - self.ids.start) as u32)
    }

    /// The start and the end of a relationship.
    pub fn ends_of(&self, row: u32) -> Option<[Id; 2]> {
        let [forward, _] = self.links.as_ref()?;
        Some([forward.owner(row), forward.neighbor(row)])
    }
}
