//! Patterns.

use super::{
    Expr, HintOptions, LabelExpr, Map, Name, OneOrMore, Parameter, SimplifiedPath, Traversal,
};
use crate::Span;

nodes!(
    /// `p = ANY SHORTEST (a)-[:ROAD]->+(b)`.
    pub struct PathPattern {
        /// The name before `=`.
        pub variable: Option<Name>,
        /// Which of the matching paths to keep.
        pub prefix: Option<Box<PathPrefix>>,
        /// Nodes, edges and groups, from left to right.
        pub elements: OneOrMore<PathElement>,
        /// Spanner's hint before it.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub hint: Option<Box<HintOptions>>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `ANY SHORTEST`, `SHORTEST 3 GROUPS`.
    pub struct PathPrefix {
        /// How paths are chosen.
        pub search: Option<PathSearch>,
        /// How many paths or groups: an integer or a parameter.
        pub count: Option<Expr>,
        /// What a path may repeat.
        pub mode: Option<PathMode>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One piece of a [`PathPattern`]. For example, `(n)` or `-[r]->`.
    pub enum PathElement {
        /// `(n:Person)`
        Node(NodePattern),
        /// `-[r:KNOWS]->`
        Edge(EdgePattern),
        /// `((a)-->(b) WHERE a.x < b.x)`
        Group(Box<PathGroup>),
        /// `-[:ROAD]->{1,5}`, `((a)-->(b))+`
        Quantified(Box<QuantifiedElement>),
        /// `shortestPath((a)-[*]-(b))`
        Shortest(ShortestPath),
        /// `((a)-[]->(b))?`
        Optional(Box<OptionalElement>),
        /// `(a:A) | (a:B)`. It is the only element of its pattern.
        Alternation(PathAlternation),
        /// `-/ KNOWS+ /->`
        Simplified(Box<SimplifiedPath>),
        /// Spanner's `@{JOIN_METHOD = HASH_JOIN}` between two elements.
        Hint(Box<HintOptions>),
    }

    /// `(n:Person {name: 'Ada'} WHERE n.age > 30)`.
    pub struct NodePattern {
        /// The variable that it binds.
        pub variable: Option<Name>,
        /// What follows `:` or `IS`.
        pub labels: Option<LabelExpr>,
        /// The properties that it must have.
        pub properties: Option<Properties>,
        /// The condition after `WHERE`.
        pub filter: Option<Box<Expr>>,
        /// Spanner's hint inside it.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub hint: Option<Box<HintOptions>>,
        /// Its place in the text.
        pub span: Span,
    }

    /// A relationship: `-[r:KNOWS*1..3 {since: 2020}]->`, `<--`.
    pub struct EdgePattern {
        /// Where the arrow points.
        pub direction: Direction,
        /// The variable that it binds.
        pub variable: Option<Name>,
        /// The relationship types, after `:` or `IS`.
        pub labels: Option<LabelExpr>,
        /// The variable length, after `*`.
        pub hops: Option<Box<HopRange>>,
        /// The properties that it must have.
        pub properties: Option<Properties>,
        /// The condition after `WHERE`.
        pub filter: Option<Box<Expr>>,
        /// Spanner's hint inside it.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub hint: Option<Box<HintOptions>>,
        /// Its weights and its conditions for each step.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub traversal: Option<Box<Traversal>>,
        /// Its place in the text.
        pub span: Span,
    }

    /// The properties in a node or edge pattern. For example, `{name: 'Ada'}`.
    pub enum Properties {
        /// `{name: 'Ada'}`
        Map(Map),
        /// `$properties`
        Parameter(Parameter),
    }

    /// `*`, `*2`, `*2..5`, `*..5`. A fixed length sets both bounds.
    pub struct HopRange {
        /// Without one, at least one hop.
        pub min: Option<u64>,
        /// Without one, any number of hops.
        pub max: Option<u64>,
        /// The search or mode after the `*`: Memgraph's `BFS`, Kuzu's `SHORTEST` or `TRAIL`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub prefix: Option<PathPrefix>,
        /// The property in Kuzu's `WSHORTEST(weight)`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub weight: Option<Name>,
        /// In Memgraph, a parameter in place of `min`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub min_parameter: Option<Parameter>,
        /// The same for `max`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub max_parameter: Option<Parameter>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `(p = (a)-->(b) WHERE a.x < b.x)`.
    pub struct PathGroup {
        /// The pattern in the parentheses.
        pub path: PathPattern,
        /// The condition after `WHERE`.
        pub filter: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `-[:ROAD]->{1,5}`, `((a)-->(b))+`.
    pub struct QuantifiedElement {
        /// What repeats.
        pub element: PathElement,
        /// How often.
        pub quantifier: Quantifier,
        /// Its place in the text.
        pub span: Span,
    }

    /// `*`, `+`, `{3}`, `{1,5}`, `{,5}`.
    pub struct Quantifier {
        /// The fewest repetitions.
        pub min: u64,
        /// Without one, any number.
        pub max: Option<u64>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `shortestPath((a)-[*]-(b))`, `allShortestPaths((a)-[*]-(b))`.
    pub struct ShortestPath {
        /// Whether it is `allShortestPaths`.
        pub all: bool,
        /// The pattern in the parentheses.
        pub elements: OneOrMore<PathElement>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `((a)-[]->(b))?`. Unlike with `{0,1}`, its variables hold single elements, not lists.
    pub struct OptionalElement {
        /// What may be absent.
        pub element: PathElement,
        /// Its place in the text.
        pub span: Span,
    }

    /// `a | b`, `a |+| b`.
    pub struct PathAlternation {
        /// `|+|`: a path that matches twice counts twice.
        pub multiset: bool,
        /// The choices, without variables or prefixes.
        pub alternatives: OneOrMore<PathPattern>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// Where an [`EdgePattern`] points, shown in its full form.
    pub enum Direction {
        Right = "-[]->",
        Left = "<-[]-",
        /// Any edge, directed or not.
        Any = "-[]-",
        /// A directed edge, either way. In Cypher it means the same as `Any`.
        LeftOrRight = "<-[]->",
        Undirected = "~[]~",
        LeftOrUndirected = "<~[]~",
        UndirectedOrRight = "~[]~>",
    }

    /// How a [`PathPrefix`] chooses among paths.
    pub enum PathSearch {
        All = "ALL",
        Any = "ANY",
        AllShortest = "ALL SHORTEST",
        AnyShortest = "ANY SHORTEST",
        Shortest = "SHORTEST",
        ShortestGroups = "SHORTEST GROUPS" | "SHORTEST GROUP",
        AnyCheapest = "ANY CHEAPEST",
        AllCheapest = "ALL CHEAPEST",
        Cheapest = "CHEAPEST",
    }

    /// What a path may repeat.
    pub enum PathMode {
        Walk = "WALK",
        Trail = "TRAIL",
        Acyclic = "ACYCLIC",
        Simple = "SIMPLE",
    }
}

#[cfg(feature = "bind")]
impl PathPattern {
    /// The elements, without any parentheses around them all that only group.
    pub(crate) fn ungrouped(&self) -> &[PathElement] {
        let mut elements = &self.elements[..];
        while let [PathElement::Group(group)] = elements
            && let PathPattern { variable: None, prefix: None, elements: inner, .. } = &group.path
            && group.filter.is_none()
        {
            elements = inner;
        }
        elements
    }
}
