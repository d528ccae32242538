//! The commands that only Kuzu has.

use crate::ast::kuzu::{
    AlterTable, Attach, ColumnDefinition, CopyFrom, CreateSequence, CreateType, Extension,
    GraphTable, KuzuCommand, SequenceOption, TableChange, TableConnection,
};
use crate::ast::{ElementKind, FunctionBody, LocalField, LocalFunction};
use crate::printer::modifiers::{if_exists, if_not_exists};
use crate::printer::pieces::{after, around, commas, joined, keyword, listed, piece, spaced, when};
use crate::printer::setting::settings;
use crate::printer::{Print, Printer};

print_as! {
    TableConnection => |ends| ["FROM ", ends.from, " TO ", ends.to, after(" ", &ends.multiplicity)];
    ColumnDefinition => |column| [
        column.name, " ", column.value_type, after(" DEFAULT ", &column.default), when(column.primary_key, " PRIMARY KEY"),
    ];
    CreateSequence => |new| ["CREATE SEQUENCE", if_not_exists(new.if_not_exists), " ", new.name, spaced(&new.options)];
    SequenceOption => |option| [keyword(option.kind), around(" ", option.value.map(|value| value.to_string()).as_deref(), "")];
    CreateType => |new| ["CREATE TYPE ", new.name, " AS ", new.value_type];
    CopyFrom => |copy| [
        "COPY ", copy.table, around("(", copy.columns.as_deref().map(commas), ")"), " FROM ", copy.source, settings(&copy.settings),
    ];
    Attach => |attach| [
        "ATTACH ", attach.path, after(" AS ", &attach.alias), " (DBTYPE ", attach.database_type, listed(", ", &attach.settings), ")",
    ];
    Extension => |extension| [keyword(extension.action), " ", extension.name, after(" FROM ", &extension.repository)];
}

impl Print for KuzuCommand {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::CreateTable(node) => put!(p, node),
            Self::AlterTable(node) => put!(p, node),
            Self::CreateSequence(node) => put!(p, node),
            Self::CreateType(node) => put!(p, node),
            Self::CreateMacro(function) => put!(p, create_macro(function)),
            Self::CopyFrom(node) => put!(p, node),
            Self::CopyTo(export) => {
                put!(p, "COPY (", export.query, ") TO ", export.path, settings(&export.settings))
            }
            Self::ExportDatabase(export) => {
                put!(p, "EXPORT DATABASE ", export.path, settings(&export.settings))
            }
            Self::ImportDatabase(path) => put!(p, "IMPORT DATABASE ", path),
            Self::Attach(node) => put!(p, node),
            Self::Detach(name) => put!(p, "DETACH ", name),
            Self::Extension(node) => put!(p, node),
            Self::Checkpoint => put!(p, "CHECKPOINT"),
        }
    }
}

impl Print for GraphTable {
    fn print(&self, p: &mut Printer) {
        let element = if self.element == ElementKind::Node { "NODE" } else { "REL" };
        put!(p, "CREATE ", element, " TABLE", if_not_exists(self.if_not_exists), " ", self.name);

        if !self.connections.is_empty() || !self.columns.is_empty() {
            let comma = when(!self.connections.is_empty(), ", ");
            put!(p, "(", commas(&self.connections), listed(comma, &self.columns));
            put!(p, around(", PRIMARY KEY (", self.primary_key.as_ref(), ")"));
            put!(p, after(", ", &self.multiplicity), ")");
        }

        put!(p, after(" AS ", &self.query));
        put!(p, when(!self.settings.is_empty(), " WITH"), settings(&self.settings));
    }
}

impl Print for AlterTable {
    fn print(&self, p: &mut Printer) {
        let (if_new, if_there) = (if_not_exists(self.conditional), if_exists(self.conditional));

        put!(p, "ALTER TABLE ", self.name);
        match &self.change {
            TableChange::AddColumn(column) => put!(p, " ADD", if_new, " ", column),
            TableChange::AddConnection(ends) => put!(p, " ADD", if_new, " ", ends),
            TableChange::DropColumn(name) => put!(p, " DROP", if_there, " ", name),
            TableChange::DropConnection(ends) => put!(p, " DROP", if_there, " ", ends),
            TableChange::RenameColumn(column) => {
                put!(p, " RENAME ", column.name, " TO ", column.new_name)
            }
            TableChange::Rename(name) => put!(p, " RENAME TO ", name),
        }
    }
}

fn create_macro(function: &LocalFunction) -> impl Print {
    fn input(field: &LocalField) -> impl Print {
        piece(move |p| put!(p, field.name, after(" := ", &field.default)))
    }

    piece(move |p| {
        put!(p, "CREATE MACRO ", function.name);
        put!(p, "(", joined(function.inputs.iter().map(input), ", "), ")");
        match &function.body {
            FunctionBody::Expr(value) => put!(p, " AS ", value),
            query => put!(p, query),
        }
    })
}
