//! Shortest paths, and the other selectors.
//!
//! From each start, a breadth-first search finds how far each node is at each place in the pattern.
//! It lets a relationship come twice, so its distances are never too great. Paths are then traced
//! back from an end, one length after another, and those distances rule out the dead ends.

mod distances;
mod nearest;
mod tracing;

use std::fmt;
use std::sync::Arc;

use datafusion::arrow::array::{Array, AsArray};
use datafusion::arrow::record_batch::RecordBatch;
use distances::Distances;
use nearest::Nearest;
use serde::{Deserialize, Serialize};
use tracing::{Taken, Tracing};

use super::adjacency::Adjacency;
use super::paths::{Emitted, Paths};
use super::rounds::{LegShape, Rounds, row_number};
use super::{Channel, Evaluate, Operator, Task, ids};
use crate::Result;
use crate::program::Selector;
use crate::session::Collected;
use crate::value::Id;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Search {
    pub legs: Vec<LegShape>,
    /// Columns of the input. Without an end, it goes to every node.
    pub start: usize,
    pub end: Option<usize>,
    pub row: Option<usize>,
    pub selector: Selector,
    pub emitted: Vec<Emitted>,
    /// What a path must meet to count, and the columns of the output that this takes.
    pub condition: Option<(Evaluate, Vec<usize>)>,
    /// Whether the plain case of one path may skip the tracing.
    pub is_breadth_first: bool,
    pub title: String,
}

impl fmt::Display for Search {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let groups = if self.selector.by_groups { " groups" } else { "" };
        write!(formatter, "{} shortest {}{groups} along", self.title, self.selector.count)?;
        self.legs.iter().try_for_each(|leg| write!(formatter, " {leg}"))
    }
}

impl Operator for Search {
    fn name(&self) -> &'static str {
        "Search"
    }

    fn is_partitioned(&self) -> bool {
        true
    }

    fn prepare(self: Arc<Self>, tables: Vec<Collected>) -> Result<Arc<dyn Task>> {
        let mut tables = tables.into_iter();
        let legs = self.legs.iter().map(|shape| Rounds::new(shape.clone(), &mut tables));
        let legs: Vec<Rounds> = legs.collect::<Result<_>>()?;
        let outgoing = legs.iter().map(|leg| leg.adjacency(false)).collect::<Result<_>>()?;
        let incoming = legs.iter().map(|leg| leg.adjacency(true)).collect::<Result<_>>()?;

        let mut places = Vec::new();
        for (leg, shape) in self.legs.iter().enumerate() {
            let further = shape.max.map_or(u64::MAX, |max| max.saturating_sub(shape.min));
            places.extend((0..shape.min).map(|_| Place { leg, further: None }));
            places.extend((further > 0).then_some(Place { leg, further: Some(further) }));
        }
        Ok(Arc::new(Searching { search: self, legs, outgoing, incoming, places }))
    }
}

/// A place in the pattern. After the last, a path is whole.
#[derive(Clone, Copy)]
struct Place {
    leg: usize,
    /// If absent, one round leads on to the next place. Else up to so many stay here, and the next
    /// place needs none.
    further: Option<u64>,
}

/// A place, by its position, and a node.
type State = (usize, Id);

struct Searching {
    search: Arc<Search>,
    legs: Vec<Rounds>,
    outgoing: Vec<Adjacency>,
    incoming: Vec<Adjacency>,
    places: Vec<Place>,
}

impl Task for Searching {
    fn run(&self, channel: &mut Channel) -> Result<()> {
        let is_possible = self.search.legs.iter().all(|leg| leg.allows(leg.min));
        while let Some(batch) = channel.receive()?.filter(|_| is_possible) {
            self.search_for(&batch, channel)?;
        }
        Ok(())
    }
}

impl Searching {
    fn search_for(&self, input: &RecordBatch, channel: &Channel) -> Result<()> {
        let [ends, numbers] = [self.search.end, self.search.row]
            .map(|column| column.map(|column| ids(input, column)));
        let starts = ids(input, self.search.start);
        let origin = |&row: &usize| (row_number(numbers, row), starts.value(row));

        // Rows with one start share its distances.
        let has_ends =
            |&row: &usize| starts.is_valid(row) && ends.is_none_or(|ends| ends.is_valid(row));
        let mut rows = Vec::from_iter((0..input.num_rows()).filter(has_ends));
        rows.sort_by_key(origin);

        let mut paths = Paths::new(input, &self.legs, &self.search.emitted);
        let mut nearest = if rows.is_empty() { None } else { Nearest::new(self, channel)? };
        for group in rows.chunk_by(|one, next| origin(one) == origin(next)) {
            let (number, start) = origin(&group[0]);
            let mut distances = Distances::new(self, number, start, channel);
            nearest
                .iter_mut()
                .try_for_each(|it| it.start((number, start), ends.map(|_| group.len())))?;

            for &row in group {
                let targets = match (ends, &nearest) {
                    (Some(ends), _) => vec![ends.value(row)],
                    (_, Some(nearest)) => nearest.all_ends(),
                    _ => distances.all_ends()?,
                };
                for end in targets {
                    let Some(nearest) = nearest.as_mut().filter(|_| end != start) else {
                        self.select(&mut distances, end, (input, row), &mut paths)?;
                        continue;
                    };
                    if let Some(rounds) = nearest.path_to(end)? {
                        paths.add_leg(0, rounds.into_iter(), end);
                        paths.end_path(row);
                        paths.send_if_full(channel)?;
                    }
                }
            }
        }
        paths.send(channel)
    }

    /// Adds the paths that the selector picks among those to one end.
    fn select(
        &self,
        distances: &mut Distances<'_>,
        end: Id,
        (input, row): (&RecordBatch, usize),
        paths: &mut Paths<'_>,
    ) -> Result<()> {
        let (Selector { count, by_groups }, channel) = (self.search.selector, distances.channel);
        let (mut picked, mut length) = (0, distances.shortest_to(end)?);

        while let Some(wanted) = length.filter(|_| picked < count) {
            let mut has_any = false;
            let mut tracing = Tracing::new(self, distances, end, wanted)?;
            while picked < count && tracing.next_path()? {
                if self.is_wanted(input, row, &tracing)? {
                    self.add(paths, row, &tracing);
                    paths.send_if_full(channel)?;
                    has_any = true;
                    picked += usize::from(!by_groups);
                }
            }

            picked += usize::from(by_groups && has_any);
            length = if picked < count {
                Tracing::next_length(self, distances, end, wanted)?
            } else {
                None
            };
        }
        Ok(())
    }

    fn is_wanted(&self, input: &RecordBatch, row: usize, tracing: &Tracing<'_>) -> Result<bool> {
        let Some((condition, columns)) = &self.search.condition else { return Ok(true) };
        let mut alone = Paths::new(input, &self.legs, &self.search.emitted);
        self.add(&mut alone, row, tracing);

        let output = alone.take_columns()?;
        let verdict = condition
            .column(&Vec::from_iter(columns.iter().map(|&column| output[column].clone())), 1)?;
        Ok(verdict.as_boolean().true_count() == 1)
    }

    fn add(&self, paths: &mut Paths<'_>, row: usize, tracing: &Tracing<'_>) {
        let mut at = tracing.start();
        for leg in 0..self.legs.len() {
            let own = || tracing.rounds().filter(|taken: &Taken| taken.leg == leg);
            at = own().last().map_or(at, |taken| taken.to);
            paths.add_leg(leg, own().map(|taken| taken.round), at);
        }
        paths.end_path(row);
    }
}
