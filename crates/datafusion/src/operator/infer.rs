//! The relationships of one type that the ontology implies, and the graph does not hold.
//!
//! There is one for each two nodes, however many ways lead to it, and it is as sure as the best.

use std::collections::{BTreeMap, BinaryHeap, HashMap, HashSet};
use std::fmt;
use std::sync::Arc;

use datafusion::arrow::array::{ArrayRef, AsArray, BooleanArray, Int64Array};
use datafusion::arrow::datatypes::Float64Type;

use super::{Channel, Operator, Task, ids};
use crate::Result;
use crate::eval::{InferredEdge, Shared};
use crate::program::EdgeType;
use crate::session::Collected;
use crate::value::Id;

/// Its input has the two ends of each relationship of the type or, turned round, of its inverse;
/// the confidence; and whether it is of the type itself.
///
/// Its output has the two ends, the id, and whether the graph holds the relationship the other way.
#[derive(Debug)]
pub(crate) struct Infer {
    pub rules: EdgeType,
    pub shared: Arc<Shared>,
}

impl fmt::Display for Infer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let EdgeType { name, is_transitive, is_symmetric, inverse } = &self.rules;
        write!(formatter, "{}", name.escape_debug())?;
        formatter.write_str(if *is_transitive { " transitive" } else { "" })?;
        formatter.write_str(if *is_symmetric { " symmetric" } else { "" })?;
        inverse
            .iter()
            .try_for_each(|inverse| write!(formatter, " inverse of {}", inverse.escape_debug()))
    }
}

impl Operator for Infer {
    fn name(&self) -> &'static str {
        "Infer"
    }

    fn is_partitioned(&self) -> bool {
        false
    }

    fn prepare(self: Arc<Self>, _: Vec<Collected>) -> Result<Arc<dyn Task>> {
        Ok(self)
    }
}

/// For each node, where one relationship leads and how surely.
type Neighbours = BTreeMap<Id, Vec<(Id, f64)>>;

impl Task for Infer {
    fn run(&self, channel: &mut Channel) -> Result<()> {
        let (mut neighbours, mut held) = (Neighbours::new(), HashSet::new());
        for batch in channel.receive_all()? {
            let (confidences, is_own) =
                (batch.column(2).as_primitive::<Float64Type>(), batch.column(3).as_boolean());
            for row in 0..batch.num_rows() {
                let (from, to, confidence) =
                    (ids(&batch, 0).value(row), ids(&batch, 1).value(row), confidences.value(row));
                held.extend(is_own.value(row).then_some((from, to)));
                neighbours.entry(from).or_default().push((to, confidence));
                if self.rules.is_symmetric {
                    neighbours.entry(to).or_default().push((from, confidence));
                }
            }
        }

        let mut found = Vec::new();
        for &from in neighbours.keys() {
            for (to, confidence) in self.reached(from, &neighbours) {
                if !held.contains(&(from, to)) {
                    channel.memory.try_grow(size_of::<InferredEdge>())?;
                    let edge = InferredEdge {
                        type_name: self.rules.name.clone(),
                        ends: [from, to],
                        confidence,
                    };
                    found.push((
                        [from, to, self.shared.add_inferred(edge)],
                        held.contains(&(to, from)),
                    ));
                }
            }

            channel.go_on()?;
            if found.len() >= channel.batch_size {
                send(channel, std::mem::take(&mut found))?;
            }
        }
        send(channel, found)
    }
}

impl Infer {
    /// A product of confidences only falls, so the surest way to a node is the first to reach it.
    fn reached(&self, start: Id, neighbours: &Neighbours) -> BTreeMap<Id, f64> {
        let steps = |node| neighbours.get(&node).into_iter().flatten();
        // Floats that are not negative sort as their bits do.
        let mut pending = BinaryHeap::from_iter(
            steps(start).map(|&(to, confidence)| (confidence.abs().to_bits(), to)),
        );
        let mut best = HashMap::new();

        while let Some((bits, node)) = pending.pop() {
            if best.contains_key(&node) {
                continue;
            }
            let so_far = f64::from_bits(bits);
            best.insert(node, so_far);

            // Going there and back again would relate every node to itself.
            let goes_on = |&&(to, _): &&(Id, f64)| {
                self.rules.is_transitive && !(self.rules.is_symmetric && to == start)
            };
            pending.extend(
                steps(node)
                    .filter(goes_on)
                    .map(|&(to, step)| ((so_far * step).abs().to_bits(), to)),
            );
        }
        best.into_iter().collect()
    }
}

fn send(channel: &Channel, found: Vec<([Id; 3], bool)>) -> Result<()> {
    let numbers = |column: usize| {
        Arc::new(Int64Array::from_iter_values(found.iter().map(|row| row.0[column]))) as ArrayRef
    };
    let mirrors = Arc::new(BooleanArray::from(Vec::from_iter(found.iter().map(|row| row.1))));
    channel.send(vec![numbers(0), numbers(1), numbers(2), mirrors], found.len())
}
