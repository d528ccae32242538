//! Makes columns of the rows that a scan or a join has picked from a resident table.

use std::ops::Range;
use std::sync::Arc;

use datafusion::arrow::array::{ArrayRef, Int64Array, UInt32Array};
use datafusion::arrow::compute::take;

use super::{Cell, Lane};
use crate::value::Id;
use crate::{Error, Result};

/// Rows of a table of nodes, or positions in a lane of relationships.
pub(crate) enum Picked {
    Range(Range<u32>),
    Listed(UInt32Array),
}

impl Picked {
    pub fn len(&self) -> usize {
        match self {
            Self::Range(range) => range.len(),
            Self::Listed(positions) => positions.len(),
        }
    }

    fn map<T>(&self, value: impl Fn(u32) -> T) -> Vec<T> {
        match self {
            Self::Range(range) => range.clone().map(value).collect(),
            Self::Listed(positions) => positions.values().iter().copied().map(value).collect(),
        }
    }

    pub fn column(&self, lane: &Lane, cell: &Cell) -> Result<ArrayRef> {
        let ids = |ids: Vec<Id>| Ok(Arc::new(Int64Array::from(ids)) as ArrayRef);
        let first = lane.table.ids.start;

        match (cell, self) {
            (Cell::Id, _) if !lane.is_turned => ids(self.map(|row| first + Id::from(row))),
            (Cell::Id, _) => {
                let links = lane.links();
                ids(self.map(|position| first + Id::from(links.row(position))))
            }
            (Cell::Owner, Self::Range(range)) => {
                ids(lane.links().owners_at(range.clone(), |it| it))
            }
            (Cell::Owner, _) => ids(self.map(|position| lane.links().owner(position))),
            (Cell::Neighbor, _) => {
                let links = lane.links();
                ids(self.map(|position| links.neighbor(position)))
            }

            (Cell::Column(column), _) if lane.is_turned => {
                let rows = self.map(|position| lane.links().row(position));
                Ok(take(column, &UInt32Array::from(rows), None)?)
            }
            (Cell::Column(column), Self::Range(range)) => {
                Ok(column.slice(range.start as usize, range.len()))
            }
            (Cell::Column(column), Self::Listed(rows)) => Ok(take(column, rows, None)?),
            (Cell::Constant(value), _) => {
                Ok(take(value, &UInt32Array::from(vec![0; self.len()]), None)?)
            }
            (Cell::Degree, _) => Err(Error::internal("a degree belongs to no one lane")),
        }
    }
}

/// How many relationships each node owns in all the lanes.
pub(crate) fn degrees<'l>(lanes: impl Iterator<Item = &'l Lane>, nodes: &[Id]) -> Vec<u32> {
    let mut degrees = vec![0; nodes.len()];
    for lane in lanes {
        let links = lane.links();
        for (degree, &node) in degrees.iter_mut().zip(nodes) {
            *degree += links.at(node).len() as u32;
            if lane.skips_loops {
                *degree -= links.between(node, node).len() as u32;
            }
        }
    }
    degrees
}
