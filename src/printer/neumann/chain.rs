//! Checkpoints, the chain and the cluster.

use crate::ast::{Checkpoint, Drift, SimilarBlocks};
use crate::printer::pieces::{after, commas};

print_as! {
    Checkpoint => |command| ["CHECKPOINT", after(" ", &command.name)];
    SimilarBlocks => |command| [
        "CHAIN SIMILAR [", commas(&command.embedding), "]", after(" LIMIT ", &command.limit),
    ];
    Drift => |command| ["CHAIN DRIFT FROM ", command.from, " TO ", command.to];
}
