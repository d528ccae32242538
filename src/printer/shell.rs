//! Commands of cypher-shell.

use super::*;

impl Print for ShellCommand {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Begin => put!(p, ":begin"),
            Self::Commit => put!(p, ":commit"),
            Self::Rollback => put!(p, ":rollback"),
            Self::Exit => put!(p, ":exit"),
            Self::Use(database) => put!(p, ":use", after(" ", database)),
            Self::SetParameters(entries) => put!(p, ":param {", commas(entries), "}"),
            Self::ListParameters => put!(p, ":param list"),
            Self::ClearParameters => put!(p, ":param clear"),
        }
    }
}
