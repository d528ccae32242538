//! SQL: queries, rows, tables and indexes.

use super::Tuple;
use crate::Span;
use crate::ast::{Expr, MapEntry, Name, OneOrMore, Paging, ProjectionItem, Type};

nodes!(
    /// `SELECT a FROM t WHERE b GROUP BY a HAVING c ORDER BY a LIMIT 1`
    pub struct SqlSelect {
        /// `DISTINCT`
        pub distinct: bool,
        /// The columns. `*` is an [`Expr::Wildcard`].
        pub items: OneOrMore<ProjectionItem>,
        /// The first table.
        pub from: Option<Box<TableSource>>,
        /// The other tables.
        pub joins: Vec<Join>,
        /// `WHERE`
        pub filter: Option<Expr>,
        /// `GROUP BY`
        pub group_by: Vec<Expr>,
        /// `HAVING`
        pub having: Option<Expr>,
        /// `ORDER BY`, `LIMIT` and `OFFSET`
        pub paging: Option<Box<Paging>>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `users AS u`
    pub struct TableSource {
        /// Where the rows come from.
        pub rows: RowSource,
        /// Its name in this query.
        pub alias: Option<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// What stands after `FROM` or `JOIN`. For example, `users`.
    pub enum RowSource {
        /// `users`
        Table(Name),
        /// `(SELECT ...)`
        Select(Box<SqlSelect>),
    }

    /// `LEFT JOIN b ON a.id = b.id`
    pub struct Join {
        /// A bare `JOIN` is an inner one.
        pub kind: JoinKind,
        /// What is joined.
        pub table: TableSource,
        /// `ON condition`
        pub on: Option<Expr>,
        /// `USING (a, b)`
        pub using: Vec<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `INSERT INTO t (a) VALUES (1), (2)`
    pub struct InsertRows {
        /// The table.
        pub table: Name,
        /// The columns, if they are listed.
        pub columns: Vec<Name>,
        /// The rows.
        pub source: InsertSource,
        /// Its place in the text.
        pub span: Span,
    }

    /// What is inserted. For example, `VALUES (1)`.
    pub enum InsertSource {
        /// `VALUES (1), (2)`
        Values(OneOrMore<Tuple>),
        /// `SELECT ...`
        Select(Box<SqlSelect>),
    }

    /// `UPDATE t SET a = 1 WHERE b`
    pub struct UpdateRows {
        /// The table.
        pub table: Name,
        /// Each column and its new value.
        pub assignments: OneOrMore<MapEntry>,
        /// `WHERE`
        pub filter: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `DELETE FROM t WHERE old`
    pub struct DeleteRows {
        /// The table.
        pub table: Name,
        /// `WHERE`
        pub filter: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CREATE TABLE t (id INT, PRIMARY KEY (id))`
    pub struct CreateTable {
        /// `IF NOT EXISTS`
        pub if_not_exists: bool,
        /// The table.
        pub table: Name,
        /// Its columns and constraints.
        pub elements: OneOrMore<TableElement>,
        /// Its place in the text.
        pub span: Span,
    }

    /// What a table is made of. For example, `id INT`.
    pub enum TableElement {
        /// `id INT`
        Column(TableColumn),
        /// `PRIMARY KEY (id)`
        Constraint(TableConstraint),
    }

    /// `id INT NOT NULL`
    pub struct TableColumn {
        /// Its name.
        pub name: Name,
        /// Its type.
        pub value_type: Type,
        /// What follows the type. These have no names and no columns.
        pub rules: Vec<TableConstraint>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CONSTRAINT c UNIQUE (a, b)`, or `UNIQUE` after a column
    pub struct TableConstraint {
        /// Its name.
        pub name: Option<Name>,
        /// The columns that it is about.
        pub columns: Vec<Name>,
        /// What it asks.
        pub rule: TableRule,
        /// Its place in the text.
        pub span: Span,
    }

    /// What a constraint asks. For example, `NOT NULL`.
    pub enum TableRule {
        /// `NULL`
        Null,
        /// `NOT NULL`
        NotNull,
        /// `UNIQUE`
        Unique,
        /// `PRIMARY KEY`
        PrimaryKey,
        /// `DEFAULT 0`
        Default(Expr),
        /// `CHECK (a > 0)`
        Check(Expr),
        /// `REFERENCES t (id)`
        References(ForeignKey),
    }

    /// `REFERENCES t (id)`
    pub struct ForeignKey {
        /// The other table.
        pub table: Name,
        /// Its column.
        pub column: Option<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CREATE UNIQUE INDEX i ON t (a, b)`
    pub struct CreateTableIndex {
        /// `UNIQUE`
        pub unique: bool,
        /// `IF NOT EXISTS`
        pub if_not_exists: bool,
        /// The index.
        pub name: Name,
        /// The table.
        pub table: Name,
        /// The columns.
        pub columns: OneOrMore<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `DROP INDEX ON t (a)`
    pub struct DropColumnIndex {
        /// `IF EXISTS`
        pub if_exists: bool,
        /// The table.
        pub table: Name,
        /// The column.
        pub column: Name,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `DROP TABLE [IF EXISTS] table [CASCADE]`.
    pub struct DropTable {
        /// `IF EXISTS`
        pub if_exists: bool,
        /// The table.
        pub table: Name,
        /// `CASCADE`
        pub cascade: bool,
        /// Its place in the text.
        pub span: Span,
    }

    /// As in `DROP INDEX [IF EXISTS] name`.
    pub struct DropTableIndex {
        /// `IF EXISTS`
        pub if_exists: bool,
        /// The name.
        pub name: Name,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// The word before `JOIN`.
    pub enum JoinKind {
        Inner = "INNER",
        Left = "LEFT",
        Right = "RIGHT",
        Full = "FULL",
        Cross = "CROSS",
        Natural = "NATURAL",
    }
}
