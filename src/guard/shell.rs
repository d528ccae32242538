//! Refuses the commands of a client that are more than a read, or that a client could end
//! elsewhere than we do.

use super::Reason;
use crate::ast::{ShellCommand, Statement, StatementKind};
use crate::engine::{Rule, Tree};
use crate::stretches::{Stretch, StretchKind};
use crate::summary::access_of_client;
use crate::words::{LINE_BREAKS, is_word_char};
use crate::{Access, Diagnostic, Span};

/// No permission lifts this refusal, since what such a command leads to is not in the text.
pub(super) fn refusal(statement: &Statement) -> Option<Diagnostic> {
    let StatementKind::Shell(ShellCommand::Client(command)) = &statement.kind else { return None };

    let message = match access_of_client(command) {
        Access::Read => return None,
        Access::Administration => "this command may change the user or the connection",
        _ => "this command may run other text or send a request",
    };
    Some(Reason::NotReadOnly.at(command.span, message, "leave it out, and send the query alone"))
}

/// cypher-shell reads a command to the end of its line, whatever is open there, and starts afresh
/// on the next.
pub(super) struct CommandLines<'t> {
    text: &'t str,
    /// Where the line of the latest command ends.
    line_end: usize,
}

impl<'t> CommandLines<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, line_end: 0 }
    }

    /// Takes each statement of the text in turn, with the comments before it.
    pub fn dispute(&mut self, tree: &Tree, stretches: &[Stretch]) -> Option<Diagnostic> {
        let root = tree.roots().next();
        let command = root.filter(|root| root.rule() == Rule::shell_statement);

        let uncut = stretches.iter().filter(|stretch| stretch.kind != StretchKind::Code);
        let mut spans = uncut.map(|stretch| stretch.span).chain(root.map(|root| root.span()));
        let mut runs_on = spans.find(|span| {
            (span.start as usize) < self.line_end && self.line_end < span.end as usize
        });

        if let Some(command) = command.map(|command| command.span()) {
            runs_on = runs_on.or_else(|| self.in_command(command, stretches));
            self.find_line_end(command.end as usize);
        }

        let message = "cypher-shell ends its command at the line break inside this";
        runs_on.map(|span| Reason::AmbiguousText.at(span, message, "keep it on one line"))
    }

    fn find_line_end(&mut self, from: usize) {
        if from > self.line_end {
            let length = self.text[from..].find(LINE_BREAKS);
            self.line_end = length.map_or(self.text.len(), |length| from + length);
        }
    }

    /// A command may go on inside brackets, as the later lines are then no valid statement. But
    /// none of those may look like a command.
    fn in_command(&self, command: Span, stretches: &[Stretch]) -> Option<Span> {
        let (mut depth, mut starts_line) = (0_usize, false);

        for stretch in stretches.iter().filter(|stretch| stretch.span.end > command.start) {
            let start = stretch.span.start.max(command.start) as usize;
            let content = &self.text[start..stretch.span.end as usize];
            if stretch.kind != StretchKind::Code {
                if content.contains(LINE_BREAKS) {
                    return Some(stretch.span);
                }
                starts_line &= stretch.kind == StretchKind::BlockComment;
                continue;
            }

            let within = |&(at, _): &(usize, char)| start + at < command.end as usize;
            for (_, character) in content.char_indices().take_while(within) {
                match character {
                    '\n' | '\r' if depth == 0 => return Some(command),
                    ':' if starts_line => return Some(command),
                    '\n' | '\r' => starts_line = true,
                    '(' | '[' | '{' => depth += 1,
                    ')' | ']' | '}' => depth = depth.saturating_sub(1),
                    _ => {}
                }
                starts_line &= !(character.is_ascii_graphic() || is_word_char(character));
            }
        }
        None
    }
}
