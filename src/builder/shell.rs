//! The lines that exported scripts hold for cypher-shell.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    pub(super) fn shell_command(&mut self, pair: Pair) -> Result<ShellCommand> {
        let mut parts = pair.parts();
        Ok(match pair.rule() {
            Rule::shell_word if pair.has(Rule::kw_begin) => ShellCommand::Begin,
            Rule::shell_word if pair.has(Rule::kw_commit) => ShellCommand::Commit,
            Rule::shell_word if pair.has(Rule::kw_rollback) => ShellCommand::Rollback,
            Rule::shell_word if pair.has(Rule::kw_exit) => ShellCommand::Exit,
            Rule::shell_use => {
                ShellCommand::Use(self.optional(&mut parts, Rule::shell_database, Self::name)?)
            }
            Rule::shell_parameters => match (parts.required()?, parts.next()) {
                (_, Some(map)) if map.rule() == Rule::map => {
                    ShellCommand::SetParameters(self.map(map)?.entries)
                }
                (_, Some(entry)) => ShellCommand::SetParameters(vec![self.map_entry(entry)?]),
                (query, None) => {
                    query.pass_over();
                    if query.has(Rule::kw_clear) {
                        ShellCommand::ClearParameters
                    } else {
                        ShellCommand::ListParameters
                    }
                }
            },
            _ => return Err(unexpected(pair)),
        })
    }
}
