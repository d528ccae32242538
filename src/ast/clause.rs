//! Clauses.

use super::*;

nodes!(
    /// One step of a [`LinearQuery`].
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
    }

    /// `OPTIONAL MATCH (a)-->(b), (c) WHERE a.x = c.x`.
    pub struct Match {
        /// `OPTIONAL`
        pub optional: bool,
        /// The patterns between the commas.
        pub paths: OneOrMore<PathPattern>,
        /// The condition after `WHERE`.
        pub filter: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `UNWIND list AS item`.
    pub struct Unwind {
        /// The list to take apart.
        pub list: Expr,
        /// The variable that holds each item.
        pub variable: Name,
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

    /// The body of `WITH` and `RETURN`: `DISTINCT *, a AS b ORDER BY b LIMIT 1`.
    pub struct Projection {
        /// `DISTINCT` or `ALL`.
        pub quantifier: Option<SetQuantifier>,
        /// `*`: every variable in scope.
        pub star: bool,
        /// The columns. Empty only if there is a `*`.
        pub items: Vec<ProjectionItem>,
        /// `ORDER BY`, `SKIP` and `LIMIT`.
        pub paging: Option<Box<Paging>>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One column: `n.name AS name`.
    pub struct ProjectionItem {
        /// The column's value.
        pub value: Expr,
        /// The name after `AS`.
        pub alias: Option<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `ORDER BY n.age SKIP 10 LIMIT 5`. At least one part is there.
    pub struct Paging {
        /// The sort keys, most significant first.
        pub order_by: Vec<SortItem>,
        /// The value after `SKIP` or `OFFSET`.
        pub skip: Option<Expr>,
        /// The value after `LIMIT`.
        pub limit: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One sort key: `n.age DESC`.
    pub struct SortItem {
        /// What to sort by.
        pub key: Expr,
        /// Without one, the order is ascending.
        pub direction: Option<SortDirection>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CREATE (a:Person)-[:KNOWS]->(b)`.
    pub struct Create {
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

    /// One change in a [`Set`].
    pub enum SetItem {
        /// `n.age = 31`, `n[key] = 31`
        Property(SetProperty),
        /// `n = {age: 31}`
        ReplaceProperties(SetProperties),
        /// `n += {age: 31}`
        AddProperties(SetProperties),
        /// `n:Adult`
        Labels(LabelUpdate),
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

    /// One item of a [`Remove`].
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
        /// What to delete.
        pub items: OneOrMore<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CALL db.labels() YIELD label`.
    pub struct ProcedureCall {
        /// The procedure.
        pub name: QualifiedName,
        /// `None` if there are no parentheses: the arguments are then taken from parameters.
        pub arguments: Option<Vec<Expr>>,
        /// The columns to keep.
        pub yields: Option<Yield>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `YIELD label AS l WHERE l <> 'A'`, `YIELD *`.
    pub struct Yield {
        /// `*`: every column.
        pub star: bool,
        /// The columns. Empty only if there is a `*`.
        pub items: Vec<YieldItem>,
        /// The condition after `WHERE`.
        pub filter: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One column of a [`Yield`]: `label AS l`.
    pub struct YieldItem {
        /// The column's own name.
        pub column: Name,
        /// The name after `AS`.
        pub alias: Option<Name>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// The order of a [`SortItem`].
    pub enum SortDirection {
        Ascending = "ASC" | "ASCENDING",
        Descending = "DESC" | "DESCENDING",
    }

    /// When a [`MergeAction`] runs.
    pub enum MergeTrigger {
        Create = "ON CREATE",
        Match = "ON MATCH",
    }

    /// What a [`Delete`] does with the edges of a node.
    pub enum DeleteMode {
        Detach = "DETACH",
    }
}
