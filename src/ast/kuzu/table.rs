//! Tables, sequences and types.

use crate::Span;
use crate::ast::{ElementKind, Expr, Name, Query, Setting, Type};

nodes!(
    /// `CREATE REL TABLE Knows(FROM Person TO Person, since DATE, MANY_MANY)`.
    pub struct GraphTable {
        /// Whether it holds nodes or edges.
        pub element: ElementKind,
        /// `IF NOT EXISTS`
        pub if_not_exists: bool,
        /// Its name, which is also the label or relationship type.
        pub name: Name,
        /// The tables that its edges may connect.
        pub connections: Vec<TableConnection>,
        /// Its properties.
        pub columns: Vec<ColumnDefinition>,
        /// The name in `PRIMARY KEY (name)`.
        pub primary_key: Option<Name>,
        /// Such as `MANY_ONE`.
        pub multiplicity: Option<Name>,
        /// The query after `AS`, which gives its columns and rows.
        pub query: Option<Query>,
        /// The options after `WITH`.
        pub settings: Vec<Setting>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `FROM Person TO City`.
    pub struct TableConnection {
        /// The table that the edges start in.
        pub from: Name,
        /// The table that they end in.
        pub to: Name,
        /// Such as `MANY_ONE`.
        pub multiplicity: Option<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `age INT64 DEFAULT 0`, `name STRING PRIMARY KEY`.
    pub struct ColumnDefinition {
        /// The property.
        pub name: Name,
        /// Its type.
        pub value_type: Type,
        /// Its value when none is given.
        pub default: Option<Expr>,
        /// `PRIMARY KEY`
        pub primary_key: bool,
        /// Its place in the text.
        pub span: Span,
    }

    /// `ALTER TABLE Person ADD IF NOT EXISTS age INT64`.
    pub struct AlterTable {
        /// The table.
        pub name: Name,
        /// `IF NOT EXISTS` for what is added, and `IF EXISTS` for what is dropped.
        pub conditional: bool,
        /// What is done.
        pub change: TableChange,
        /// Its place in the text.
        pub span: Span,
    }

    /// What an [`AlterTable`] does. For example, `DROP age`.
    pub enum TableChange {
        /// `ADD age INT64`
        AddColumn(ColumnDefinition),
        /// `DROP age`
        DropColumn(Name),
        /// `RENAME age TO years`
        RenameColumn(RenameColumn),
        /// `ADD FROM Person TO City`
        AddConnection(TableConnection),
        /// `DROP FROM Person TO City`
        DropConnection(TableConnection),
        /// `RENAME TO Human`
        Rename(Name),
    }

    /// `age TO years`.
    pub struct RenameColumn {
        /// Its name now.
        pub name: Name,
        /// Its name afterwards.
        pub new_name: Name,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CREATE SEQUENCE IF NOT EXISTS ids START 10 INCREMENT 2`.
    pub struct CreateSequence {
        /// `IF NOT EXISTS`
        pub if_not_exists: bool,
        /// The sequence.
        pub name: Name,
        /// The rest, as written.
        pub options: Vec<SequenceOption>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `INCREMENT BY 2`, `NO CYCLE`.
    pub struct SequenceOption {
        /// Which it is.
        pub kind: SequenceOptionKind,
        /// Its number, if it takes one.
        pub value: Option<i64>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CREATE TYPE Money AS DECIMAL(9, 2)`.
    pub struct CreateType {
        /// The new name.
        pub name: Name,
        /// What it stands for.
        pub value_type: Type,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// Which option of a sequence is set.
    pub enum SequenceOptionKind {
        Start = "START" | "START WITH",
        Increment = "INCREMENT" | "INCREMENT BY",
        MinValue = "MINVALUE",
        MaxValue = "MAXVALUE",
        NoMinValue = "NO MINVALUE",
        NoMaxValue = "NO MAXVALUE",
        Cycle = "CYCLE",
        NoCycle = "NO CYCLE",
    }
}
