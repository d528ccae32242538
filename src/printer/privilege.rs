//! `GRANT`, `DENY` and `REVOKE`.

use super::name::variable;
use super::pieces::{after, around, commas, joined, keyword, piece, when};
use super::{Print, Printer};
use crate::ast::{
    ElementKind, GraphSegment, Name, PrivilegeAction, PrivilegeCommand, PrivilegeResource,
    PrivilegeScope, PrivilegeVerb,
};
use crate::words::is_word_char;

impl Print for PrivilegeCommand {
    fn print(&self, p: &mut Printer) {
        use PrivilegeAction::*;
        let (open, close) = match self.action {
            Read | Match | Merge | SetProperty => (" {", "}"),
            Impersonate | ShowTransaction | TerminateTransaction | TransactionManagement => {
                (" (", ")")
            }
            _ => (" ", ""),
        };
        let is_given = matches!(self.verb, PrivilegeVerb::Grant | PrivilegeVerb::Deny);
        let preposition = if is_given { " TO " } else { " FROM " };

        put!(p, keyword(self.verb), when(self.immutable, " IMMUTABLE"));
        put!(p, " ", keyword(self.action), around(open, self.resource.as_ref(), close));
        put!(p, " ON ", self.scope, after(" ", &self.segment), preposition, commas(&self.roles));
    }
}

impl Print for PrivilegeResource {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::All => put!(p, "*"),
            Self::Labels(names) | Self::Properties(names) => put!(p, commas(names)),
            Self::Users(users) => put!(p, commas(users)),
            Self::Globs(globs) => put!(p, joined(globs.iter().map(glob), ", ")),
            Self::Secret(secret) => put!(p, secret),
        }
    }
}

/// Neo4j wants each part between dots wholly quoted or not at all.
fn glob(glob: &Name) -> impl Print {
    piece(move |p| {
        for (index, part) in glob.text.split('.').enumerate() {
            put!(p, when(index > 0, "."));
            let is_plain = part.chars().all(|c| is_word_char(c) || c == '*' || c == '?');
            if is_plain && !glob.text.is_empty() { put!(p, part) } else { p.name(part, true) }
        }
    })
}

impl Print for PrivilegeScope {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Dbms => put!(p, "DBMS"),
            Self::HomeDatabase => put!(p, "HOME DATABASE"),
            Self::DefaultDatabase => put!(p, "DEFAULT DATABASE"),
            Self::AllDatabases => put!(p, "DATABASE *"),
            Self::Databases(names) => put!(p, "DATABASE ", commas(names)),
            Self::HomeGraph => put!(p, "HOME GRAPH"),
            Self::DefaultGraph => put!(p, "DEFAULT GRAPH"),
            Self::AllGraphs => put!(p, "GRAPH *"),
            Self::Graphs(names) => put!(p, "GRAPH ", commas(names)),
            Self::AllData => put!(p, "ALL DATA"),
            Self::Url(url) => put!(p, "URL ", url),
            Self::Cidr(range) => put!(p, "CIDR ", range),
        }
    }
}

impl Print for GraphSegment {
    fn print(&self, p: &mut Printer) {
        if self.properties.is_none() && self.filter.is_none() {
            let labels =
                piece(|p| put!(p, when(self.labels.is_empty(), "*"), commas(&self.labels)));
            return put!(p, self.element.map_or("ELEMENT", keyword), "S ", labels);
        }

        let (open, close) =
            if self.element == Some(ElementKind::Edge) { ("()-[", "]-()") } else { ("(", ")") };
        put!(p, "FOR ", open, self.variable.as_ref().map(variable));
        put!(p, when(!self.labels.is_empty(), ":"), joined(&self.labels, "|"));
        put!(p, after(" ", &self.properties), close, after(" WHERE ", &self.filter));
    }
}
