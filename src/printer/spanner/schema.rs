//! Property graphs.

use crate::ast::spanner::{
    CreatePropertyGraph, ElementTable, NodeReference, TableLabel, TableProperties,
};
use crate::printer::modifiers::{create, if_not_exists};
use crate::printer::pieces::{after, around, enclosed, spaced, when};
use crate::printer::setting::settings;
use crate::printer::{Print, Printer};

print_as! {
    CreatePropertyGraph => |graph| [
        create(graph.or_replace), "PROPERTY GRAPH", if_not_exists(graph.if_not_exists), " ", graph.name,
        enclosed(" NODE TABLES (", &graph.nodes), enclosed(" EDGE TABLES (", &graph.edges),
        when(!graph.settings.is_empty(), " OPTIONS"), settings(&graph.settings),
    ];
    ElementTable => |table| [
        table.table, after(" AS ", &table.alias), enclosed(" KEY (", &table.key),
        after(" SOURCE ", &table.source), after(" DESTINATION ", &table.destination),
        spaced(&table.labels), after(" ", &table.properties),
        around(" DYNAMIC LABEL (", table.label_column.as_ref(), ")"),
        around(" DYNAMIC PROPERTIES (", table.properties_column.as_ref(), ")"),
    ];
    NodeReference => |node| [enclosed("KEY (", &node.key), " REFERENCES ", node.table, enclosed(" (", &node.columns)];
    TableLabel => |label| [when(label.name.is_none(), "DEFAULT "), "LABEL", after(" ", &label.name), after(" ", &label.properties)];
}

impl Print for TableProperties {
    fn print(&self, p: &mut Printer) {
        if self.all_columns {
            put!(p, "PROPERTIES ALL COLUMNS", enclosed(" EXCEPT (", &self.except));
        } else if self.items.is_empty() {
            put!(p, "NO PROPERTIES");
        } else {
            put!(p, enclosed("PROPERTIES (", &self.items));
        }
    }
}
