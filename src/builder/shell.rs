//! The lines that scripts hold for cypher-shell and Neo4j Browser.

use super::fault::{invalid, unexpected};
use super::{Builder, Result};
use crate::ast::{
    ClientCommand, ClientCommandKind, ParameterColumn, ParameterTarget, QueryParameters,
    ShellCommand, Words,
};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(super) fn shell_command(&mut self, pair: Pair) -> Result<ShellCommand> {
        match pair.rule() {
            Rule::shell_word | Rule::bare_shell_line => self.shell_word(pair),
            Rule::shell_use => self.shell_use(pair),
            Rule::shell_parameters => self.shell_parameters(pair),
            Rule::client_command => self.client_command(pair).map(ShellCommand::Client),
            _ => Err(unexpected(pair)),
        }
    }

    /// The first word of a command, without its `:`.
    fn shell_name(&self, pair: Pair) -> &str {
        let is_in_name = |c: char| c.is_ascii_alphabetic() || matches!(c, '-' | '?');
        let line = self.text(pair).trim_start_matches(':');
        line.split(|c| !is_in_name(c)).next().unwrap_or(line)
    }

    fn shell_word(&self, pair: Pair) -> Result<ShellCommand> {
        match self.shell_name(pair).to_ascii_lowercase().as_str() {
            "begin" => Ok(ShellCommand::Begin),
            "commit" => Ok(ShellCommand::Commit),
            "rollback" => Ok(ShellCommand::Rollback),
            "exit" | "quit" => Ok(ShellCommand::Exit),
            "schema" => Ok(ShellCommand::AwaitSchema),
            _ => Err(unexpected(pair)),
        }
    }

    fn shell_use(&mut self, pair: Pair) -> Result<ShellCommand> {
        self.optional(&mut pair.parts(), Rule::shell_database, Self::name).map(ShellCommand::Use)
    }

    fn shell_parameters(&mut self, pair: Pair) -> Result<ShellCommand> {
        let mut parts = pair.parts();
        let command = parts.required()?;
        let Some(values) = parts.next() else { return self.parameter_query(command) };

        Ok(match values.rule() {
            Rule::map => ShellCommand::SetParameters(self.map(values)?.entries),
            Rule::shell_parameter => ShellCommand::SetParameters(vec![self.map_entry(values)?]),
            _ => ShellCommand::QueryParameters(Box::new(self.query_parameters(values)?)),
        })
    }

    fn parameter_query(&mut self, pair: Pair) -> Result<ShellCommand> {
        let name = pair.parts().find(|part| part.rule() == Rule::parameter_name);
        Ok(match name {
            Some(name) => ShellCommand::ShowParameter(self.name(name)?),
            None if pair.has(Rule::kw_clear) => ShellCommand::ClearParameters,
            None => ShellCommand::ListParameters,
        })
    }

    fn query_parameters(&mut self, pair: Pair) -> Result<QueryParameters> {
        let mut parts = pair.parts();

        let target = parts.required()?;
        let by_row = target.rule() == Rule::parameter_rows;
        let targets = match by_row {
            true => self.each(target.parts(), Self::parameter_target)?,
            false => vec![self.parameter_target(target)?],
        };

        let query = self.query_block(parts.required()?)?;
        Ok(QueryParameters { targets, by_row, query, span: pair.span() })
    }

    fn parameter_target(&mut self, pair: Pair) -> Result<ParameterTarget> {
        match pair.rule() {
            Rule::parameter_name => self.name(pair).map(ParameterTarget::Whole),
            _ => self.each(pair.parts(), Self::parameter_column).map(ParameterTarget::Columns),
        }
    }

    fn parameter_column(&mut self, pair: Pair) -> Result<ParameterColumn> {
        let mut parts = pair.parts();
        let name = self.next_name(&mut parts)?;
        let alias = self.optional_name(&mut parts)?;
        Ok(ParameterColumn { name, alias, span: pair.span() })
    }

    fn client_command(&self, pair: Pair) -> Result<ClientCommand> {
        let kind = ClientCommandKind::from_words(std::iter::once(self.shell_name(pair)));
        let kind = kind.ok_or_else(|| unexpected(pair))?;

        let argument = pair.parts().next().map(|argument| self.text(argument).into());
        if let (None, Some(needed)) = (&argument, required_argument(kind)) {
            return Err(invalid(pair.span(), format!("`:{kind}` needs {needed} on its line")));
        }
        Ok(ClientCommand { kind, argument, span: pair.span() })
    }
}

fn required_argument(kind: ClientCommandKind) -> Option<&'static str> {
    use ClientCommandKind::{Delete, Get, Head, Post, Put, Server, Source};

    match kind {
        Source => Some("a file"),
        Server => Some("an action such as `connect`"),
        Get | Head | Post | Put | Delete => Some("a URL"),
        _ => None,
    }
}
