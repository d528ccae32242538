//! Settings, limits and notes, which several vendors have.

use super::pieces::{after, around, enclosed, joined, keyword, piece, then_keyword, when};
use super::{Print, Printer};
use crate::ast::{
    Amount, Analyze, ChangeSetting, Describe, Described, DescribedKind, Name, Setting,
};

print_as! {
    Setting => |setting| [setting.name, after(" = ", &setting.value)];
    Analyze => |analyze| [
        "ANALYZE GRAPH", when(!analyze.labels.is_empty(), " ON LABELS :"), joined(&analyze.labels, ", :"),
        when(analyze.delete_statistics, " DELETE STATISTICS"),
    ];
}

/// In parentheses after a space, if there are any.
pub(super) fn settings(settings: &[Setting]) -> impl Print {
    enclosed(" (", settings)
}

/// `MEMORY LIMIT 10 MB` after `owner`, if there is a limit.
pub(super) fn memory_limit(owner: &'static str, limit: &Option<Box<Amount>>) -> impl Print {
    limit.as_ref().map(move |amount| {
        piece(move |p| put!(p, owner, " MEMORY ", when(amount.number.is_some(), "LIMIT "), amount))
    })
}

impl Print for Amount {
    fn print(&self, p: &mut Printer) {
        match self.number {
            Some(number) => put!(p, number, then_keyword(self.unit)),
            None => put!(p, "UNLIMITED"),
        }
    }
}

impl Print for ChangeSetting {
    fn print(&self, p: &mut Printer) {
        let Some(scope) = self.scope else {
            return put!(p, "CALL ", self.name, after(" = ", &self.value));
        };
        let verb = if self.value.is_some() { "SET " } else { "RESET " };
        put!(p, verb, keyword(scope), " SETTING ", self.name, after(" TO ", &self.value));
    }
}

impl Print for Describe {
    fn print(&self, p: &mut Printer) {
        match (self.object.kind, &self.text) {
            (DescribedKind::Table, text) => {
                put!(p, "COMMENT ON ", self.object, after(" IS ", text))
            }
            (_, Some(text)) => put!(p, "SET DESCRIPTION ON ", self.object, " ", text),
            (_, None) => put!(p, "DELETE DESCRIPTION ON ", self.object),
        }
    }
}

impl Print for Described {
    fn print(&self, p: &mut Printer) {
        use DescribedKind::{Database, Property, Table};

        put!(p, keyword(self.kind), " ");
        if matches!(self.kind, Database | Table | Property) {
            put!(p, joined(&self.names, ":"));
        } else if self.source_labels.is_empty() && self.target_labels.is_empty() {
            put!(p, labels(&self.names));
        } else {
            put!(p, "(", labels(&self.source_labels), ")-[", labels(&self.names), "]->");
            put!(p, "(", labels(&self.target_labels), ")");
        }
        put!(p, enclosed("(", &self.keys));
    }
}

fn labels(names: &[Name]) -> impl Print {
    joined(names.iter().map(|name| around(":", Some(name), "")), "")
}
