//! Checkpoints, the chain and the cluster.

use super::*;

print_as! {
    Checkpoint => |command| ["CHECKPOINT", after(" ", &command.name)];
    SimilarBlocks => |command| [
        "CHAIN SIMILAR [", commas(&command.embedding), "]", after(" LIMIT ", &command.limit),
    ];
    Drift => |command| ["CHAIN DRIFT FROM ", command.from, " TO ", command.to];
}
