//! Expressions.

use super::*;

nodes!(
    /// An expression. Its span leaves out any parentheses around it.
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

    /// `n.name`.
    pub struct Property {
        /// What has the property.
        pub base: Expr,
        /// The name after the dot.
        pub key: Name,
        /// Its place in the text.
        pub span: Span,
    }

    /// `list[0]`, `n['name']`.
    pub struct Index {
        /// The list, map, node or edge.
        pub base: Expr,
        /// The position or key.
        pub index: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `list[1..3]`, `list[..3]`.
    pub struct Slice {
        /// The list.
        pub base: Expr,
        /// The first position.
        pub from: Option<Expr>,
        /// The position to stop before.
        pub to: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `NOT a`, `-a`.
    pub struct Unary {
        /// The operator.
        pub operator: UnaryOperator,
        /// What it applies to.
        pub operand: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// A run of operators of one rank, applied from left to right: `a - b + c` is `(a - b) + c`.
    pub struct Binary {
        /// The leftmost operand.
        pub first: Expr,
        /// Each operator with the operand on its right.
        pub rest: OneOrMore<BinaryStep>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One step of a [`Binary`]: `+ c`.
    pub struct BinaryStep {
        /// The operator.
        pub operator: BinaryOperator,
        /// The operand on its right.
        pub operand: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// A chain that holds if each pair of neighbours does: `0 <= a < 9` is `0 <= a AND a < 9`.
    pub struct Comparison {
        /// The leftmost operand.
        pub first: Expr,
        /// Each operator with the operand on its right.
        pub rest: OneOrMore<ComparisonStep>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One step of a [`Comparison`]: `< 9`.
    pub struct ComparisonStep {
        /// The operator.
        pub operator: ComparisonOperator,
        /// The operand on its right.
        pub operand: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `a IS NOT NULL`, `n:Person`.
    pub struct Test {
        /// What is tested.
        pub operand: Expr,
        /// The test.
        pub predicate: Predicate,
        /// Its place in the text.
        pub span: Span,
    }

    /// What follows the operand of a [`Test`]: `IS NOT NULL`.
    pub struct Predicate {
        /// `NOT`
        pub negated: bool,
        /// What is asked.
        pub kind: PredicateKind,
        /// Its place in the text.
        pub span: Span,
    }

    /// What a [`Predicate`] asks.
    pub enum PredicateKind {
        /// `IS NULL`
        Null,
        /// `:Person`, `IS Person`
        Labeled(LabelExpr),
        /// `IS :: INTEGER`, `IS TYPED INTEGER`
        Typed(Type),
        /// `IS NFC NORMALIZED`
        Normalized(Option<NormalForm>),
        /// `IS TRUE`
        Truth(TruthValue),
        /// `IS DIRECTED`
        Directed,
        /// `IS SOURCE OF e`
        SourceOf(Name),
        /// `IS DESTINATION OF e`
        DestinationOf(Name),
        /// `IN (1, 2)` in Neumann.
        InList(Vec<Expr>),
        /// `IN (SELECT ...)` in Neumann.
        InSelect(Box<SqlSelect>),
        /// `BETWEEN 1 AND 10` in Neumann.
        Between(Box<Between>),
        /// `LIKE 'a%'` in Neumann.
        Like(Box<Expr>),
    }

    /// `count(DISTINCT n)`, `date.truncate('day', d)`.
    pub struct FunctionCall {
        /// The function, spelt as it was written.
        pub name: QualifiedName,
        /// `DISTINCT` or `ALL`.
        pub quantifier: Option<SetQuantifier>,
        /// The arguments, in order.
        pub arguments: Vec<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `count(*)`.
    pub struct CountStar {
        /// Samyama's `count(DISTINCT *)`.
        pub distinct: bool,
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

    /// What stands after `WHEN`.
    pub enum CaseTest {
        /// A value that the operand must equal, or the condition if there is no operand.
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

    /// One item of a [`MapProjection`].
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

    /// What a [`Subquery`] runs.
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

    /// One piece of an [`Interpolation`].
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
    /// The operator of a [`Unary`].
    pub enum UnaryOperator {
        Not = "NOT",
        Plus = "+",
        Minus = "-",
        BitNot = "~",
    }

    /// The operator of a [`BinaryStep`].
    pub enum BinaryOperator {
        Or = "OR",
        Xor = "XOR",
        And = "AND",
        In = "IN",
        StartsWith = "STARTS WITH",
        EndsWith = "ENDS WITH",
        Contains = "CONTAINS",
        Matches = "=~",
        Add = "+",
        Subtract = "-",
        Multiply = "*",
        Divide = "/",
        Modulo = "%",
        Power = "^",
        Concatenate = "||",
        BitOr = "|",
        BitXor = "^",
        BitAnd = "&",
        ShiftLeft = "<<",
        ShiftRight = ">>",
    }

    /// The operator of a [`ComparisonStep`].
    pub enum ComparisonOperator {
        Equal = "=",
        NotEqual = "<>",
        Less = "<",
        LessOrEqual = "<=",
        Greater = ">",
        GreaterOrEqual = ">=",
    }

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

    /// What `IS TRUE` and its like ask for.
    pub enum TruthValue {
        True = "TRUE",
        False = "FALSE",
        Unknown = "UNKNOWN",
    }
}

impl Expr {
    /// A literal: `Expr::literal(42)`, `Expr::literal("text")`.
    pub fn literal(value: impl Into<Value>) -> Self {
        Self::Literal(Literal::new(value))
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

    /// `self operator operand`. Repeating an operator lengthens one run instead of nesting.
    #[must_use]
    pub fn binary(self, operator: BinaryOperator, operand: Expr) -> Self {
        let step = BinaryStep::new(operator, operand);
        match self {
            Self::Binary(mut run)
                if operator.repeats()
                    && run.rest.last().is_some_and(|last| last.operator == operator) =>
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

impl BinaryOperator {
    /// `a + b + c` is a run, but `a IN b IN c` needs parentheses.
    pub(crate) fn repeats(self) -> bool {
        !matches!(
            self,
            Self::In | Self::StartsWith | Self::EndsWith | Self::Contains | Self::Matches
        )
    }
}
