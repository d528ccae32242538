//! Expressions, and their operands.

use super::neumann::{AllColumns, ExistsSelect, Tuple};
use super::same_tree::SameTree;
use super::{
    AllFields, Binary, BinaryOperator, BinaryStep, Cast, Comparison, ComparisonOperator,
    ComparisonStep, CountStar, Current, DurationBetween, EnumValue, Extract, FunctionCall,
    GraphRef, Index, IntervalLiteral, IntervalValue, Lambda, LetItem, Literal, Match, Name,
    Normalize, OneOrMore, Parameter, PathPattern, Predicate, Property, PropertyExists, Query,
    ShortestPath, Slice, Struct, TableRef, TemporalLiteral, Test, Text, Trim, TypedValue, Unary,
    UnaryOperator, Value, Vector, VectorDistance, VectorNorm,
};
use crate::Span;

nodes!(
    /// An expression. Its span leaves out any parentheses around it. For example, `n.age + 1`.
    // With a narrower tag, each move copies odd pieces, which slows the parser by a few percent.
    #[repr(u64)]
    pub enum Expr {
        /// `42`, `'text'`, `null`
        Literal(Literal),
        /// `n`
        Variable(Name),
        /// `$name`
        Parameter(Parameter),
        /// `[1, 2]`
        List(List),
        /// `{a: 1}`
        Map(Map),
        /// `n.name`
        Property(Box<Property>),
        /// `list[0]`, `n['name']`
        Index(Box<Index>),
        /// `list[1..3]`
        Slice(Box<Slice>),
        /// `NOT a`, `-a`
        Unary(Box<Unary>),
        /// `a + b - c`, `a AND b`, `a IN list`
        Binary(Box<Binary>),
        /// `a = b`, `0 <= a < 9`
        Comparison(Box<Comparison>),
        /// `a IS NULL`, `n:Person`
        Test(Box<Test>),
        /// `toUpper(name)`
        Call(Box<FunctionCall>),
        /// `count(*)`
        CountStar(CountStar),
        /// `CASE WHEN a THEN 1 ELSE 2 END`
        Case(Box<Case>),
        /// `[x IN list WHERE x > 0 | x * 2]`
        ListComprehension(Box<ListComprehension>),
        /// `[(a)-->(b) | b.name]`
        PatternComprehension(Box<PatternComprehension>),
        /// `n {.name, age: 30}`
        MapProjection(Box<MapProjection>),
        /// `all(x IN list WHERE x > 0)`
        ListPredicate(Box<ListPredicate>),
        /// `reduce(sum = 0, x IN list | sum + x)`
        Reduce(Box<Reduce>),
        /// `(a)-[:KNOWS]->(b)`
        Pattern(Box<PathPattern>),
        /// `shortestPath((a)-[*]-(b))`
        ShortestPath(Box<ShortestPath>),
        /// `EXISTS { MATCH (a)-->(b) }`
        Subquery(Box<Subquery>),
        /// `allReduce(sum = 0, x IN list | sum + x, sum < 9)`
        AllReduce(Box<AllReduce>),
        /// `s'Hello, {name}'`
        Interpolation(Interpolation),
        /// `trim(LEADING '0' FROM code)`
        Trim(Box<Trim>),
        /// `normalize(text, NFC)`
        Normalize(Box<Normalize>),
        /// `vector([1, 2], 2, INTEGER8)`
        Vector(Box<Vector>),
        /// `vector_distance(a, b, COSINE)`
        VectorDistance(Box<VectorDistance>),
        /// `vector_norm(a, EUCLIDEAN)`
        VectorNorm(Box<VectorNorm>),
        /// `property_exists(n, name)`
        PropertyExists(Box<PropertyExists>),
        /// `DATE '2024-02-29'`
        Temporal(Box<TemporalLiteral>),
        /// `INTERVAL '1-2' YEAR TO MONTH`
        Interval(Box<IntervalLiteral>),
        /// `CURRENT_DATE`, `SESSION_USER`
        Current(Current),
        /// `DURATION_BETWEEN(a, b) DAY TO SECOND`
        DurationBetween(Box<DurationBetween>),
        /// `CAST(a AS STRING)`
        Cast(Box<Cast>),
        /// `LET a = 1 IN a + a END`
        Let(Box<LetExpr>),
        /// `PATH[a, e, b]`
        Path(PathValue),
        /// `GRAPH books`
        Graph(Box<GraphValue>),
        /// `TABLE { MATCH (n) RETURN n }`
        Table(Box<TableValue>),
        /// The `*` of `RETURN a, *`.
        Wildcard(Box<Wildcard>),
        /// `(1, 2)` in Neumann.
        Tuple(Tuple),
        /// `t.*` in Neumann.
        AllColumns(Box<AllColumns>),
        /// `EXISTS (SELECT ...)` in Neumann.
        ExistsSelect(Box<ExistsSelect>),
        /// `x -> x + 1`, as an argument.
        Lambda(Box<Lambda>),
        /// `size := 1` or `size => 1`, as an argument.
        NamedArgument(Box<MapEntry>),
        /// `Status::Good` in Memgraph.
        EnumValue(Box<EnumValue>),
        /// `n.*` in Kuzu.
        AllFields(Box<AllFields>),
        /// `STRUCT(1 AS x)` in Spanner.
        Struct(Struct),
        /// `ARRAY<INT64>[1]` or `JSON '{}'` in Spanner.
        TypedValue(Box<TypedValue>),
        /// `INTERVAL n DAY` in Spanner.
        IntervalValue(Box<IntervalValue>),
        /// `EXTRACT(YEAR FROM moment)` in Spanner.
        Extract(Box<Extract>),
    }

    /// `[1, 2, 3]`.
    pub struct List {
        /// The items, in order.
        pub items: Vec<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `{name: 'Ada', born: 1815}`.
    pub struct Map {
        /// The entries, in order, repeated keys included.
        pub entries: Vec<MapEntry>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `name: 'Ada'`.
    pub struct MapEntry {
        /// The name before the colon.
        pub key: Name,
        /// The value after it.
        pub value: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CASE a WHEN 1, 2 THEN 'few' ELSE 'many' END`.
    pub struct Case {
        /// What the branches test. Without one, each branch holds a single condition.
        pub operand: Option<Expr>,
        /// The first that matches decides.
        pub branches: OneOrMore<CaseBranch>,
        /// The value after `ELSE`.
        pub otherwise: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `WHEN 1, 2 THEN 'few'`.
    pub struct CaseBranch {
        /// The branch matches if any of these does.
        pub tests: OneOrMore<CaseTest>,
        /// The value after `THEN`.
        pub result: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// What stands after `WHEN`. For example, `1` or `> 3`.
    pub enum CaseTest {
        /// A value that the operand must equal, or the condition if there is no operand.
        /// For example, the `1` of `WHEN 1`.
        Value(Expr),
        /// `> 3`
        Comparison(ComparisonStep),
        /// `STARTS WITH 'a'`, `IN [1, 2]`
        Binary(BinaryStep),
        /// `IS NULL`
        Predicate(Predicate),
    }

    /// `[x IN list WHERE x > 0 | x * 2]`.
    pub struct ListComprehension {
        /// The variable that holds each item.
        pub variable: Name,
        /// The list to go through.
        pub list: Expr,
        /// The condition after `WHERE`.
        pub filter: Option<Expr>,
        /// The value after `|`.
        pub mapping: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `[p = (a)-->(b) WHERE b.active | b.name]`.
    pub struct PatternComprehension {
        /// The pattern to match.
        pub path: PathPattern,
        /// The condition after `WHERE`.
        pub filter: Option<Expr>,
        /// The value after `|`.
        pub mapping: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `n {.name, .*, total, age: 30}`.
    pub struct MapProjection {
        /// The node, edge or map to read from.
        pub variable: Name,
        /// What goes into the new map.
        pub selectors: Vec<MapSelector>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One item of a [`MapProjection`]. For example, `.name`.
    pub enum MapSelector {
        /// `.name`
        Property(Name),
        /// `.*`
        AllProperties(AllProperties),
        /// `total`
        Variable(Name),
        /// `age: 30`
        Entry(MapEntry),
    }

    /// `.*`.
    pub struct AllProperties {
        /// Its place in the text.
        pub span: Span,
    }

    /// `any(x IN list WHERE x > 0)`.
    pub struct ListPredicate {
        /// For how many items the condition must hold.
        pub quantifier: ListQuantifier,
        /// The variable that holds each item.
        pub variable: Name,
        /// The list to go through.
        pub list: Expr,
        /// The condition after `WHERE`.
        pub filter: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `reduce(sum = 0, x IN list | sum + x)`.
    pub struct Reduce {
        /// The variable that holds the result so far.
        pub accumulator: Name,
        /// Its first value.
        pub initial: Expr,
        /// The variable that holds each item.
        pub variable: Name,
        /// The list to go through.
        pub list: Expr,
        /// The accumulator's next value.
        pub step: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `EXISTS { MATCH (a)-->(b) RETURN b }`, `EXISTS { (a)-->(b) }`.
    pub struct Subquery {
        /// What is made of the rows.
        pub kind: SubqueryKind,
        /// What stands between the braces.
        pub body: SubqueryBody,
        /// Its place in the text.
        pub span: Span,
    }

    /// What a [`Subquery`] runs. For example, `(a)-->(b)`.
    pub enum SubqueryBody {
        /// `MATCH (a)-->(b) RETURN b`
        Query(Query),
        /// `(a)-->(b) WHERE b.active`: a `MATCH` without its keyword.
        Pattern(Match),
    }

    /// `allReduce(sum = 0, x IN list | sum + x, sum < 9)`.
    pub struct AllReduce {
        /// The steps to take.
        pub reduce: Reduce,
        /// What must hold after each of them.
        pub condition: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `s'Hello, {name}'`.
    pub struct Interpolation {
        /// Text and values, in order.
        pub parts: Vec<InterpolationPart>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One piece of an [`Interpolation`]. For example, `{name}`.
    pub enum InterpolationPart {
        /// `Hello, `: always a string.
        Text(Literal),
        /// `{name}`
        Value(Expr),
    }

    /// `LET a = 1 IN a + a END`.
    pub struct LetExpr {
        /// The new variables.
        pub items: OneOrMore<LetItem>,
        /// The value, which may use them.
        pub body: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `PATH[a, e, b]`.
    pub struct PathValue {
        /// Nodes and edges in turn, from a node to a node.
        pub elements: OneOrMore<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `GRAPH books`.
    pub struct GraphValue {
        /// The graph.
        pub graph: GraphRef,
        /// Its place in the text.
        pub span: Span,
    }

    /// `TABLE { MATCH (n) RETURN n }`.
    pub struct TableValue {
        /// The table.
        pub table: TableRef,
        /// Its place in the text.
        pub span: Span,
    }

    /// `*` anywhere but first among the columns: `RETURN a, *`, minigdb's `collect(*)`.
    pub struct Wildcard {
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// For how many items a [`ListPredicate`] must hold.
    pub enum ListQuantifier {
        All = "all",
        Any = "any",
        None = "none",
        Single = "single",
    }

    /// What a [`Subquery`] makes of its rows.
    pub enum SubqueryKind {
        Exists = "EXISTS",
        Count = "COUNT",
        Collect = "COLLECT",
        Value = "VALUE",
    }
}

impl Expr {
    /// A literal: `Expr::literal(42)`, `Expr::literal("text")`.
    pub fn literal(value: impl Into<Value>) -> Self {
        match value.into() {
            Value::Float(f64::NEG_INFINITY) => {
                Unary::new(UnaryOperator::Minus, Literal::new(Value::Infinity)).into()
            }
            value => Self::Literal(Literal::new(value)),
        }
    }

    /// A variable.
    pub fn variable(name: impl Into<Name>) -> Self {
        Self::Variable(name.into())
    }

    /// A parameter, named without its `$`.
    pub fn parameter(name: impl Into<Text>) -> Self {
        Self::Parameter(Parameter::new(name))
    }

    /// `self.key`
    #[must_use]
    pub fn property(self, key: impl Into<Name>) -> Self {
        Property::new(self, key).into()
    }

    /// `self operator operand`. An operator of the same rank lengthens one run instead of nesting.
    #[must_use]
    pub fn binary(self, operator: BinaryOperator, operand: Expr) -> Self {
        let step = BinaryStep::new(operator, operand);
        match self {
            Self::Binary(mut run)
                if operator.repeats()
                    && run
                        .rest
                        .last()
                        .is_some_and(|last| last.operator.always_ranks_with(operator)) =>
            {
                run.rest.push(step);
                Self::Binary(run)
            }
            first => Binary::new(first, [step]).into(),
        }
    }

    /// `self operator operand`
    #[must_use]
    pub fn compare(self, operator: ComparisonOperator, operand: Expr) -> Self {
        Comparison::new(self, [ComparisonStep::new(operator, operand)]).into()
    }

    /// Whether the two are equal but for spans, comments, keyword case, quoting and redundant
    /// parentheses.
    pub fn same_tree(&self, other: &Self) -> bool {
        self.same(other)
    }
}
