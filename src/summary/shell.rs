//! What a client's own commands may do. The match names every one, so a new one must be judged.

use super::Access;
use crate::ast::{ClientCommand, ClientCommandKind as Kind};
use crate::words::is_among;

/// A command is a read only with an argument that is known to be harmless. Clients disagree on
/// where any other ends, so it could hide a statement.
pub(crate) fn access(command: &ClientCommand) -> Access {
    let argument = command.argument.as_deref();
    let is_none_or = |words: &str| argument.is_none_or(|argument| is_among(argument, words));

    match command.kind {
        Kind::AccessMode if is_none_or("read") => Access::Read,
        Kind::Server if argument.is_some() && is_none_or("status") => Access::Read,
        Kind::AccessMode | Kind::Server | Kind::Connect | Kind::Disconnect | Kind::Impersonate => {
            Access::Administration
        }

        Kind::Help if argument.is_none_or(is_topic) => Access::Read,
        Kind::Style if is_none_or("reset") => Access::Read,
        Kind::History if is_none_or("clear") => Access::Read,
        // A style may be fetched from a URL, and a setting may be a command to run at each start.
        Kind::Help | Kind::Style | Kind::History => Access::Unknown,
        Kind::Config
        | Kind::Clear
        | Kind::Dbs
        | Kind::Debug
        | Kind::Noop
        | Kind::Queries
        | Kind::Schema
        | Kind::Sysinfo
        | Kind::Welcome => argument.map_or(Access::Read, |_| Access::Unknown),

        Kind::Source | Kind::Play | Kind::Guide => Access::Unknown,
        Kind::Get | Kind::Head | Kind::Post | Kind::Put | Kind::Delete => Access::Unknown,
    }
}

fn is_topic(argument: &str) -> bool {
    argument.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b' ' | b'-'))
}
