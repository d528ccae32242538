//! Kuzu's commands: which there are, and those about files and extensions.

use crate::Span;
use crate::ast::{
    AlterTable, CreateSequence, CreateType, FileSource, GraphTable, Literal, LocalFunction, Name,
    ObjectName, Query, Setting,
};

nodes!(
    /// A command that only Kuzu has. For example, `CHECKPOINT`.
    pub enum KuzuCommand {
        /// `CREATE NODE TABLE Person(name STRING PRIMARY KEY)`
        CreateTable(GraphTable),
        /// `ALTER TABLE Person ADD age INT64`
        AlterTable(AlterTable),
        /// `CREATE SEQUENCE ids START 1`
        CreateSequence(CreateSequence),
        /// `CREATE TYPE Money AS DECIMAL(9, 2)`
        CreateType(CreateType),
        /// `CREATE MACRO twice(x) AS x * 2`
        CreateMacro(LocalFunction),
        /// `COPY Person FROM 'people.csv'`
        CopyFrom(CopyFrom),
        /// `COPY (MATCH (n) RETURN n.name) TO 'names.csv'`
        CopyTo(Export),
        /// `EXPORT DATABASE 'backup'`
        ExportDatabase(Export),
        /// `IMPORT DATABASE 'backup'`
        ImportDatabase(Literal),
        /// `ATTACH 'shop.db' AS shop (DBTYPE duckdb)`
        Attach(Attach),
        /// `DETACH shop`
        Detach(Name),
        /// `INSTALL json`, `LOAD json`
        Extension(Extension),
        /// `CHECKPOINT`
        Checkpoint,
    }

    /// `COPY Person(name, age) FROM 'people.csv' (header = true)`.
    pub struct CopyFrom {
        /// The table that is filled.
        pub table: Name,
        /// `None` if there are no parentheses.
        pub columns: Option<Vec<Name>>,
        /// Where the rows come from.
        pub source: FileSource,
        /// The options in parentheses.
        pub settings: Vec<Setting>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `(MATCH (n) RETURN n.name) TO 'names.csv' (header = true)`, or the same for a whole database.
    pub struct Export {
        /// What is written, unless it is the whole database.
        pub query: Option<Query>,
        /// Where to, a string.
        pub path: Literal,
        /// The options in parentheses.
        pub settings: Vec<Setting>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `ATTACH 'shop.db' AS shop (DBTYPE duckdb, skip_unsupported_table = true)`.
    pub struct Attach {
        /// A file, or the text of a connection.
        pub path: Literal,
        /// The name after `AS`.
        pub alias: Option<Name>,
        /// The name after `DBTYPE`.
        pub database_type: Name,
        /// The other options.
        pub settings: Vec<Setting>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `INSTALL json FROM 'https://example.com'`.
    pub struct Extension {
        /// What is done.
        pub action: ExtensionAction,
        /// The extension, or a string with its path.
        pub name: ObjectName,
        /// The string after `FROM`.
        pub repository: Option<Literal>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// What is done with an [`Extension`].
    pub enum ExtensionAction {
        Load = "LOAD" | "LOAD EXTENSION",
        Install = "INSTALL",
        ForceInstall = "FORCE INSTALL",
        Uninstall = "UNINSTALL",
        Update = "UPDATE",
    }
}
