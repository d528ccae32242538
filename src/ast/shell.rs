//! The lines that exported scripts hold for cypher-shell.

use super::*;

nodes!(
    /// A line that starts with `:`. The client reads it, not the database. For example, `:begin`.
    pub enum ShellCommand {
        /// `:begin`
        Begin,
        /// `:commit`
        Commit,
        /// `:rollback`
        Rollback,
        /// `:exit`
        Exit,
        /// `:use movies`, or `:use` alone for the home database.
        Use(Option<Name>),
        /// `:param x => 1`, `:param {x: 1, y: 2}`
        SetParameters(Vec<MapEntry>),
        /// `:param`, `:param list`
        ListParameters,
        /// `:param clear`
        ClearParameters,
    }
);
