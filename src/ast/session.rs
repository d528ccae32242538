//! GQL's session and transaction commands.

use super::{Definition, GraphRef, Literal, Name, OneOrMore, Parameter, Query, SchemaRef};
use crate::Span;

nodes!(
    /// Commands in a row, with at most one query among them: `START TRANSACTION INSERT (n) COMMIT`.
    pub struct Program {
        /// The commands, in order.
        pub steps: OneOrMore<ProgramStep>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One command of a [`Program`]. For example, `START TRANSACTION` or `COMMIT`.
    pub struct ProgramStep {
        /// What it does.
        pub kind: StepKind,
        /// Its place in the text.
        pub span: Span,
    }

    /// What a [`ProgramStep`] does. For example, `COMMIT`.
    pub enum StepKind {
        /// `INSERT (n)`
        Query(Query),
        /// `START TRANSACTION READ ONLY`
        StartTransaction(Vec<AccessMode>),
        /// `COMMIT`
        Commit,
        /// `ROLLBACK`
        Rollback,
        /// `SESSION SET SCHEMA /library`
        SetSchema(SchemaRef),
        /// `SESSION SET GRAPH books`
        SetGraph(GraphRef),
        /// `SESSION SET TIME ZONE '+01:00'`
        SetTimeZone(Literal),
        /// `SESSION SET VALUE $limit = 10`
        SetParameter(Box<SetParameter>),
        /// `SESSION RESET`, `SESSION RESET SCHEMA`
        Reset(Option<ResetTarget>),
        /// `SESSION RESET PARAMETER $limit`
        ResetParameter(Parameter),
        /// `SESSION CLOSE`
        CloseSession,
        /// `USE DATABASE shop`, `USE shop`
        UseDatabase(Name),
    }

    /// `SESSION SET VALUE IF NOT EXISTS $limit = 10`.
    pub struct SetParameter {
        /// `IF NOT EXISTS`
        pub if_not_exists: bool,
        /// A value, graph or table. Its variable is the parameter's name.
        pub definition: Definition,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// Whether a transaction may write.
    pub enum AccessMode {
        ReadOnly = "READ ONLY",
        ReadWrite = "READ WRITE",
    }

    /// What `SESSION RESET` restores.
    pub enum ResetTarget {
        Parameters = "PARAMETERS",
        Characteristics = "CHARACTERISTICS",
        Schema = "SCHEMA",
        Graph = "GRAPH",
        TimeZone = "TIME ZONE",
    }
}
