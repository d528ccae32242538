//! Reading rows from files.

use super::kuzu::fields;
use super::memgraph::config;
use super::pieces::{after, commas, piece, then_keyword};
use super::projection::alias;
use super::setting::settings;
use super::{Print, Printer};
use crate::ast::{FileSource, LoadFile};

print_as! {
    LoadFile => |load| [
        "LOAD", then_keyword(load.format),
        (!load.columns.is_empty()).then(|| piece(|p| put!(p, " WITH HEADERS ", fields(&load.columns)))),
        " FROM ", load.source, config(&load.config), settings(&load.settings), alias(&load.variable), after(" WHERE ", &load.filter),
    ];
}

impl Print for FileSource {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Value(value) => put!(p, value),
            Self::Glob(pattern) => put!(p, "GLOB(", pattern, ")"),
            Self::Query(query) => put!(p, "(", query, ")"),
            Self::Columns(files) => put!(p, "(", commas(files), ") BY COLUMN"),
        }
    }
}
