//! Commands of cypher-shell and Neo4j Browser.

use super::pieces::{after, around, commas, keyword, piece, when};
use super::{Print, Printer};
use crate::ast::{
    ClientCommand, Name, ParameterColumn, ParameterTarget, QueryParameters, ShellCommand,
};
use crate::words::is_among;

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
            Self::ShowParameter(name) => put!(p, ":params ", shown_parameter(name)),
            Self::QueryParameters(parameters) => put!(p, ":param ", parameters),
            Self::AwaitSchema => put!(p, "schema await"),
            Self::Client(command) => command.print(p),
        }
    }
}

fn shown_parameter(name: &Name) -> impl Print {
    piece(move |p| p.name(name.as_str(), is_among(name.as_str(), "clear list")))
}

impl Print for QueryParameters {
    fn print(&self, p: &mut Printer) {
        let is_list = self.by_row || self.targets.len() != 1;
        put!(p, when(is_list, "["), commas(&self.targets), when(is_list, "]"));
        put!(p, " => { ", self.query, " }");
    }
}

impl Print for ParameterTarget {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Whole(name) => name.print(p),
            Self::Columns(columns) => put!(p, "{", commas(columns), "}"),
        }
    }
}

impl Print for ParameterColumn {
    fn print(&self, p: &mut Printer) {
        put!(p, self.name, after(": ", &self.alias));
    }
}

impl Print for ClientCommand {
    fn print(&self, p: &mut Printer) {
        put!(p, ":", keyword(self.kind), around(" ", self.argument.as_deref().map(argument), ""));
    }
}

/// An argument cannot be quoted. So where an edited one would end its command, and start a
/// statement, it gets a space instead.
fn argument(text: &str) -> impl Print {
    let starts_style_rule = |rest: &str| {
        let selector = rest.trim_start().split(|c: char| !c.is_alphabetic()).next();
        selector.is_some_and(|selector| is_among(selector, "node relationship"))
    };

    piece(move |p| {
        let (mut depth, mut is_quoted, mut is_escaped) = (0_usize, false, false);
        // Whether the blanks that are being read may hold line breaks.
        let mut may_break = None;

        for (at, character) in text.char_indices() {
            may_break = may_break.filter(|_| character.is_whitespace());
            let ends_command = match character {
                ';' => depth == 0,
                '\n' | '\r' if depth == 0 => {
                    !*may_break.get_or_insert_with(|| starts_style_rule(&text[at..]))
                }
                _ => false,
            };
            p.out.push(if ends_command { ' ' } else { character });

            match character {
                _ if is_escaped => is_escaped = false,
                '\\' if is_quoted => is_escaped = true,
                '"' if depth > 0 => is_quoted = !is_quoted,
                '{' if !is_quoted => depth += 1,
                '}' if !is_quoted => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
    })
}
