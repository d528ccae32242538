//! FalkorDB's spelling.

use super::Printer;
use super::modifiers::options;
use super::pieces::commas;
use super::schema::asserted;
use super::spelling::Spelling;
use crate::ast::{CommandKind, IndexKind};

pub(super) struct FalkorDb;

impl Spelling for FalkorDb {
    fn command(&self, command: &CommandKind, p: &mut Printer) -> bool {
        match command {
            CommandKind::CreateIndex(index)
                if index.index_kind == Some(IndexKind::Fulltext) && index.name.is_none() =>
            {
                put!(p, "CREATE FULLTEXT INDEX FOR ", index.target);
                put!(p, " ON (", commas(&index.properties), ")", options(&index.options));
            }
            _ => return asserted(command, p),
        }
        true
    }
}
