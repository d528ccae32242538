//! FalkorDB's commands. They have the nodes of Neo4j's.

use super::{Builder, Result};
use crate::ast::{CommandKind, CreateIndex, DropIndexOn};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(super) fn falkordb_command(&mut self, pair: Pair) -> Result<CommandKind> {
        if pair.rule() != Rule::drop_index_for {
            return self.command(pair);
        }

        let CreateIndex { index_kind, target, properties, span, .. } = self.create_index(pair)?;
        Ok(CommandKind::DropIndexOn(DropIndexOn {
            index_kind,
            target,
            properties,
            options: None,
            span,
        }))
    }
}
