//! The distinct ends of a chain of single relationships that needs one round at most.
//!
//! A shortest way to another node repeats nothing, so it is a trail. Only the way back to the start
//! needs care.

use super::Channel;
use super::adjacency::Adjacency;
use super::rounds::Rounds;
use super::tree::Tree;
use crate::Result;
use crate::value::Id;

/// Grows the tree from `start`, and gives each end once.
pub(super) fn ends_from<'t>(
    (row, start): (i64, Id),
    (rounds, adjacency): (&Rounds, &Adjacency),
    tree: &'t mut Tree<'_>,
    channel: &Channel,
) -> Result<impl Iterator<Item = Id> + use<'t>> {
    tree.plant(start);
    while !tree.frontier.is_empty() && rounds.shape.allows(tree.depth + 1) {
        tree.grow(row, channel, |_| false)?;
    }

    let ends_at_start =
        rounds.shape.min == 0 || has_cycle((row, start), rounds, adjacency, channel)?;
    Ok(tree.visits[usize::from(!ends_at_start)..].iter().map(|visit| visit.node))
}

/// A way back is a trail if it does not end with the relationship that it began with. So each node is
/// left twice at most, by ways that began differently: one of them can close any cycle.
fn has_cycle(
    (row, start): (i64, Id),
    rounds: &Rounds,
    adjacency: &Adjacency,
    channel: &Channel,
) -> Result<bool> {
    let mut beginnings: foldhash::HashMap<Id, Option<Id>> = foldhash::HashMap::default();
    let (mut level, mut length) = (vec![(start, None)], 1);

    while !level.is_empty() && rounds.shape.allows(length) {
        let mut next = Vec::new();
        for (node, began) in level {
            for step in adjacency.at(row, node) {
                let edge = rounds.edges(step.round).next();
                if step.node == start {
                    if began != edge || !rounds.shape.is_unique {
                        return Ok(true);
                    }
                    continue;
                }

                // None marks a node that has been left twice.
                let began = began.or(edge);
                match beginnings.get(&step.node) {
                    None => beginnings.insert(step.node, began),
                    Some(&known) if known.is_some() && known != began => {
                        beginnings.insert(step.node, None)
                    }
                    Some(_) => continue,
                };
                next.push((step.node, began));
            }
        }
        channel.go_on()?;
        (level, length) = (next, length + 1);
    }
    Ok(false)
}
