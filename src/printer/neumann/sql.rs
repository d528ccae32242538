//! SQL: queries, rows, tables and indexes.

use crate::ast::{
    CreateTable, CreateTableIndex, DeleteRows, DropColumnIndex, DropTable, DropTableIndex,
    InsertRows, InsertSource, Join, MapEntry, RowSource, SqlSelect, TableColumn, TableConstraint,
    TableElement, TableRule, TableSource, UpdateRows,
};
use crate::printer::pieces::{after, around, commas, joined, keyword, listed, piece, spaced, when};
use crate::printer::{Print, Printer};
use crate::stack;

/// The items in parentheses after a space, if there are any.
pub(super) fn bracketed<T: Print>(lead: &'static str, items: &[T]) -> impl Print {
    around(lead, (!items.is_empty()).then(|| commas(items)), ")")
}

print_as! {
    DropTable => |command| [
        "DROP TABLE", when(command.if_exists, " IF EXISTS"), " ", command.table,
        when(command.cascade, " CASCADE"),
    ];
    DropTableIndex => |command| [
        "DROP INDEX", when(command.if_exists, " IF EXISTS"), " ", command.name,
    ];
    TableSource => |source| [source.rows, after(" AS ", &source.alias)];
    Join => |join| [keyword(join.kind), " JOIN ", join.table, after(" ON ", &join.on), bracketed(" USING (", &join.using)];
    InsertRows => |insert| ["INSERT INTO ", insert.table, bracketed(" (", &insert.columns), " ", insert.source];
    UpdateRows => |update| [
        "UPDATE ", update.table, " SET ", joined(update.assignments.iter().map(assignment), ", "),
        after(" WHERE ", &update.filter),
    ];
    DeleteRows => |delete| ["DELETE FROM ", delete.table, after(" WHERE ", &delete.filter)];
    CreateTable => |create| [
        "CREATE TABLE ", when(create.if_not_exists, "IF NOT EXISTS "), create.table, bracketed(" (", &create.elements),
    ];
    TableColumn => |column| [column.name, " ", column.value_type, spaced(&column.rules)];
    CreateTableIndex => |create| [
        "CREATE ", when(create.unique, "UNIQUE "), "INDEX ", when(create.if_not_exists, "IF NOT EXISTS "),
        create.name, " ON ", create.table, bracketed(" (", &create.columns),
    ];
    DropColumnIndex => |drop| ["DROP INDEX ", when(drop.if_exists, "IF EXISTS "), "ON ", drop.table, " (", drop.column, ")"];
}

print_variants! {
    TableElement: Column, Constraint;
}

fn assignment(entry: &MapEntry) -> impl Print {
    piece(move |p| put!(p, entry.key, " = ", entry.value))
}

impl Print for SqlSelect {
    fn print(&self, p: &mut Printer) {
        put!(
            p,
            "SELECT ",
            when(self.distinct, "DISTINCT "),
            commas(&self.items),
            after(" FROM ", &self.from),
            spaced(&self.joins)
        );
        put!(
            p,
            after(" WHERE ", &self.filter),
            listed(" GROUP BY ", &self.group_by),
            after(" HAVING ", &self.having)
        );

        if let Some(paging) = &self.paging {
            put!(
                p,
                listed(" ORDER BY ", &paging.order_by),
                after(" LIMIT ", &paging.limit),
                after(" OFFSET ", &paging.skip)
            );
        }
    }
}

impl Print for RowSource {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Table(name) => put!(p, name),
            Self::Select(select) => stack::with_room(|| put!(p, "(", select, ")")),
        }
    }
}

impl Print for InsertSource {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Values(rows) => put!(p, "VALUES ", commas(rows)),
            Self::Select(select) => put!(p, select),
        }
    }
}

impl Print for TableConstraint {
    fn print(&self, p: &mut Printer) {
        let columns = bracketed(" (", &self.columns);
        put!(p, around("CONSTRAINT ", self.name.as_ref(), " "));
        match &self.rule {
            TableRule::Null => put!(p, "NULL"),
            TableRule::NotNull => put!(p, "NOT NULL"),
            TableRule::Unique => put!(p, "UNIQUE", columns),
            TableRule::PrimaryKey => put!(p, "PRIMARY KEY", columns),
            TableRule::Default(value) => put!(p, "DEFAULT ", value),
            TableRule::Check(condition) => put!(p, "CHECK (", condition, ")"),
            TableRule::References(key) => {
                put!(p, around("FOREIGN KEY", (!self.columns.is_empty()).then_some(columns), " "));
                put!(p, "REFERENCES ", key.table, around(" (", key.column.as_ref(), ")"));
            }
        }
    }
}
