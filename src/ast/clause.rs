//! Clauses.

use super::{
    CallSubquery, Command, Expr, GraphRef, Hint, LabelExpr, Literal, LoadFile, Name, OneOrMore,
    Paging, PathPattern, PathPrefix, ProcedureCall, Projection, Query, Search, Select, Show,
    Terminate, Type,
};
use crate::Span;

nodes!(
    /// One step of a [`LinearQuery`](super::LinearQuery). For example, `MATCH (n)` or `RETURN n`.
    pub enum Clause {
        /// `MATCH (n) WHERE n.age > 30`
        Match(Match),
        /// `UNWIND list AS item`
        Unwind(Unwind),
        /// `WITH n, count(*) AS c WHERE c > 1`
        With(With),
        /// `RETURN n.name ORDER BY n.age`
        Return(Return),
        /// `CREATE (n:Person)`
        Create(Create),
        /// `MERGE (n:Person {id: 1})`
        Merge(Merge),
        /// `SET n.age = 31`
        Set(Set),
        /// `REMOVE n.age`
        Remove(Remove),
        /// `DETACH DELETE n`
        Delete(Delete),
        /// `CALL db.labels() YIELD label`
        Call(Box<ProcedureCall>),
        /// `CALL (n) { MATCH (n)-->(m) RETURN m }`
        CallSubquery(Box<CallSubquery>),
        /// `{ RETURN 1 AS a UNION RETURN 2 AS a }`
        Block(Block),
        /// `USE movies`
        Use(Box<Use>),
        /// `FILTER n.age > 30`
        Filter(Filter),
        /// `LET total = a + b`
        Let(Let),
        /// `FOR item IN list`
        For(Unwind),
        /// `ORDER BY n.age LIMIT 5`, with no `WITH` or `RETURN` before it.
        Paging(Box<Paging>),
        /// `INSERT (n:Person)`
        Insert(Insert),
        /// `FOREACH (n IN nodes | SET n.seen = true)`
        Foreach(Box<Foreach>),
        /// `LOAD CSV FROM 'file:///people.csv' AS row`
        LoadCsv(Box<LoadCsv>),
        /// `FINISH`
        Finish(Finish),
        /// `SHOW INDEXES YIELD name`
        Show(Box<Show>),
        /// `TERMINATE TRANSACTIONS 'id'`
        Terminate(Box<Terminate>),
        /// `OPTIONAL { MATCH (a) MATCH (b) }`
        OptionalBlock(OptionalBlock),
        /// `SELECT n.name FROM books MATCH (n)`
        Select(Box<Select>),
        /// `DROP GRAPH books`, where a statement holds more than that command.
        Command(Box<Command>),
        /// `LOAD PARQUET FROM 'people.parquet' AS row`, `LOAD FROM 'people.csv'`
        LoadFile(Box<LoadFile>),
    }

    /// `OPTIONAL MATCH (a)-->(b), (c) WHERE a.x = c.x`.
    pub struct Match {
        /// `OPTIONAL`
        pub optional: bool,
        /// Whether one edge may match twice.
        pub mode: Option<MatchMode>,
        /// The patterns between the commas.
        pub paths: OneOrMore<PathPattern>,
        /// The search or mode after `KEEP`, which applies to every path.
        pub keep: Option<Box<PathPrefix>>,
        /// Advice for the planner.
        pub hints: Vec<Hint>,
        /// An index search that a variable must satisfy.
        pub search: Option<Box<Search>>,
        /// The condition after `WHERE`.
        pub filter: Option<Expr>,
        /// The variables after `YIELD`. With none, all are kept.
        pub yields: Vec<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `UNWIND list AS item`. `FOR item IN list` has the same parts.
    pub struct Unwind {
        /// The list to take apart.
        pub list: Expr,
        /// The variable that holds each item.
        pub variable: Name,
        /// The variable that holds each item's position.
        pub position: Option<Box<ItemPosition>>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `WITH DISTINCT n ORDER BY n.age WHERE n.age > 30`.
    pub struct With {
        /// What is passed on.
        pub projection: Projection,
        /// The condition after `WHERE`.
        pub filter: Option<Box<Expr>>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `RETURN n.name AS name LIMIT 10`.
    pub struct Return {
        /// What is returned.
        pub projection: Projection,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CREATE (a:Person)-[:KNOWS]->(b)`.
    pub struct Create {
        /// `CREATE UNIQUE`, from Neo4j 3.
        pub unique: bool,
        /// The patterns between the commas.
        pub paths: OneOrMore<PathPattern>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `MERGE (n {id: 1}) ON CREATE SET n.new = true`.
    pub struct Merge {
        /// The pattern to find or create.
        pub path: PathPattern,
        /// What to set afterwards.
        pub actions: Vec<MergeAction>,
        /// In Kuzu, the patterns after the first.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub further_paths: Vec<PathPattern>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `ON MATCH SET n.seen = true`.
    pub struct MergeAction {
        /// When the action runs.
        pub trigger: MergeTrigger,
        /// What it sets.
        pub set: Set,
        /// Its place in the text.
        pub span: Span,
    }

    /// `SET n.age = 31, n:Adult`.
    pub struct Set {
        /// The changes, in order.
        pub items: OneOrMore<SetItem>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One change in a [`Set`]. For example, `n.age = 31`.
    pub enum SetItem {
        /// `n.age = 31`, `n[key] = 31`
        Property(SetProperty),
        /// `n = {age: 31}`
        ReplaceProperties(SetProperties),
        /// `n += {age: 31}`
        AddProperties(SetProperties),
        /// `n:Adult`
        Labels(LabelUpdate),
        /// Memgraph's `n.address += {town: 'Bath'}`
        AddToProperty(SetProperty),
    }

    /// `n.age = 31`.
    pub struct SetProperty {
        /// An [`Expr::Property`] or an [`Expr::Index`].
        pub target: Expr,
        /// The new value.
        pub value: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `n = map` or `n += map`.
    pub struct SetProperties {
        /// The node or edge to change.
        pub variable: Name,
        /// Where the properties come from.
        pub value: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// The labels that `SET` adds or `REMOVE` takes away: `n:A:B`.
    pub struct LabelUpdate {
        /// The node to change.
        pub variable: Name,
        /// Each is a single label, never a combination.
        pub labels: OneOrMore<LabelExpr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `REMOVE n.age, n:Adult`.
    pub struct Remove {
        /// What to remove, in order.
        pub items: OneOrMore<RemoveItem>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One item of a [`Remove`]. For example, `n.age` or `n:Adult`.
    pub enum RemoveItem {
        /// `n.age`, `n[key]`
        Property(Expr),
        /// `n:Adult`
        Labels(LabelUpdate),
    }

    /// `DETACH DELETE a, b`.
    pub struct Delete {
        /// What becomes of a node's edges.
        pub mode: Option<DeleteMode>,
        /// minigdb's legacy `DELETE MATCH (n) WHERE n.old n`. It may have no pattern.
        pub source: Option<Box<Match>>,
        /// What to delete.
        pub items: OneOrMore<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// A query in braces. Only `USE` can stand before it, and nothing after it.
    pub struct Block {
        /// The query.
        pub query: Box<Query>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `USE movies`, `USE graph.byName($name)`.
    pub struct Use {
        /// The graph that the query runs on.
        pub graph: GraphRef,
        /// Its place in the text.
        pub span: Span,
    }

    /// `FILTER n.age > 30`.
    pub struct Filter {
        /// What a row must satisfy.
        pub condition: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `LET a = 1, b = 2`.
    pub struct Let {
        /// The new variables.
        pub items: OneOrMore<LetItem>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `a = 1`.
    pub struct LetItem {
        /// The new variable.
        pub variable: Name,
        /// Its type, if that is declared.
        pub value_type: Option<Box<Type>>,
        /// Its value.
        pub value: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `INSERT (a:Person)-[:KNOWS]->(b)`.
    pub struct Insert {
        /// The patterns between the commas.
        pub paths: OneOrMore<PathPattern>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `FOREACH (n IN nodes | SET n.seen = true)`.
    pub struct Foreach {
        /// The variable that holds each item.
        pub variable: Name,
        /// The list to go through.
        pub list: Expr,
        /// What is done for each item.
        pub clauses: OneOrMore<Clause>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `LOAD CSV WITH HEADERS FROM 'file:///people.csv' AS row FIELDTERMINATOR ';'`.
    pub struct LoadCsv {
        /// `WITH HEADERS`: each row is a map, not a list.
        pub with_headers: bool,
        /// The file's URL.
        pub source: Expr,
        /// The variable that holds each row.
        pub variable: Name,
        /// The string that separates fields.
        pub field_terminator: Option<Literal>,
        /// The value after Memgraph's `WITH CONFIG`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub config: Option<Expr>,
        /// `IGNORE BAD`: rows that cannot be read are skipped.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub ignore_bad: bool,
        /// The string after `QUOTE`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub quote: Option<Literal>,
        /// The string after `NULLIF`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub null_text: Option<Literal>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `FINISH`: the query returns nothing.
    pub struct Finish {
        /// Its place in the text.
        pub span: Span,
    }

    /// `WITH ORDINALITY i`, `WITH OFFSET i`.
    pub struct ItemPosition {
        /// Where counting starts.
        pub numbering: Numbering,
        /// The variable that holds the position.
        pub variable: Name,
        /// Its place in the text.
        pub span: Span,
    }

    /// `OPTIONAL { MATCH (a) MATCH (b) }`: all of it matches, or none.
    pub struct OptionalBlock {
        /// Each is a [`Match`] or another such block.
        pub clauses: OneOrMore<Clause>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// When a [`MergeAction`] runs.
    pub enum MergeTrigger {
        Create = "ON CREATE",
        Match = "ON MATCH",
    }

    /// What a [`Delete`] does with the edges of a node.
    pub enum DeleteMode {
        Detach = "DETACH",
        NoDetach = "NODETACH",
    }

    /// Whether a [`Match`] may use one edge twice.
    pub enum MatchMode {
        RepeatableElements = "REPEATABLE ELEMENTS" | "REPEATABLE ELEMENT",
        DifferentEdges = "DIFFERENT RELATIONSHIPS" | "DIFFERENT RELATIONSHIP" | "DIFFERENT EDGES" | "DIFFERENT EDGE",
    }

    /// Where an [`ItemPosition`] starts counting: `ORDINALITY` at 1, `OFFSET` at 0.
    pub enum Numbering {
        Ordinality = "ORDINALITY",
        Offset = "OFFSET",
    }
}

impl Clause {
    /// Whether the clause itself changes data. A subquery or a procedure may do so too.
    pub(crate) fn writes(&self) -> bool {
        use Clause::*;
        matches!(
            self,
            Create(_) | Insert(_) | Merge(_) | Set(_) | Remove(_) | Delete(_) | Foreach(_)
        )
    }
}
