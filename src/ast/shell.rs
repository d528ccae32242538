//! The lines that scripts hold for cypher-shell and Neo4j Browser.

use super::{MapEntry, Name, Query, Text};
use crate::Span;

nodes!(
    /// A line that the client reads, not the database. For example, `:begin`.
    pub enum ShellCommand {
        /// `:begin`, or neo4j-shell's `begin`
        Begin,
        /// `:commit`, or neo4j-shell's `commit`
        Commit,
        /// `:rollback`, or neo4j-shell's `rollback`
        Rollback,
        /// `:exit`, `:quit`
        Exit,
        /// `:use movies`, or `:use` alone for the home database.
        Use(Option<Name>),
        /// `:param x => 1`, `:param {x: 1, y: 2}`
        SetParameters(Vec<MapEntry>),
        /// `:param`, `:param list`
        ListParameters,
        /// `:param clear`
        ClearParameters,
        /// `:params x`
        ShowParameter(Name),
        /// `:param x => { RETURN 1 AS a }`
        QueryParameters(Box<QueryParameters>),
        /// neo4j-shell's `schema await`, which waits for indexes to come online.
        AwaitSchema,
        /// `:source movies.cypher`, `:sysinfo`
        Client(ClientCommand),
    }

    /// Parameters that Browser fills from a query: `:param [{a, b: c}] => { RETURN 1 AS a, 2 AS b }`.
    pub struct QueryParameters {
        /// One for the whole result, or with `by_row` one for each of its first rows.
        pub targets: Vec<ParameterTarget>,
        /// Whether the targets stand in square brackets.
        pub by_row: bool,
        /// What stands in the braces.
        pub query: Query,
        /// Its place in the text.
        pub span: Span,
    }

    /// Where a result or a row goes.
    pub enum ParameterTarget {
        /// `x`: all of it goes to one parameter.
        Whole(Name),
        /// `{a, b: c}`: each of these columns goes to a parameter.
        Columns(Vec<ParameterColumn>),
    }

    /// `a`, or `b: c` for the column `b` as the parameter `c`.
    pub struct ParameterColumn {
        /// The column.
        pub name: Name,
        /// The parameter, if it has another name.
        pub alias: Option<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// A command whose argument is no Cypher: `:play https://example.com/guide`.
    pub struct ClientCommand {
        /// The word after the `:`.
        pub kind: ClientCommandKind,
        /// The rest of the command, as it was typed.
        pub argument: Option<Text>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// The name of a [`ClientCommand`].
    pub enum ClientCommandKind {
        AccessMode = "access-mode",
        Clear = "clear",
        Config = "config",
        Connect = "connect",
        Dbs = "dbs",
        Debug = "debug",
        Delete = "delete",
        Disconnect = "disconnect",
        Get = "get",
        Guide = "guide",
        Head = "head",
        Help = "help" | "?",
        History = "history",
        Impersonate = "impersonate",
        Noop = "noop",
        Play = "play",
        Post = "post",
        Put = "put",
        Queries = "queries",
        Schema = "schema",
        Server = "server",
        Source = "source",
        Style = "style",
        Sysinfo = "sysinfo",
        Welcome = "welcome",
    }
}
