//! What an edge of variable length does at each step, in the dialects that let it say.

use crate::Span;
use crate::ast::{Expr, Lambda, Name, OneOrMore, Projection};

nodes!(
    /// What follows the length of an edge: `(r, n | r.km) total (r, n | r.open)`, `COST e.km`.
    pub struct Traversal {
        /// The weight of a step, from its edge and the node that it reaches.
        pub weight: Option<Lambda>,
        /// The variable that holds the sum of those weights.
        pub total_weight: Option<Name>,
        /// Which steps may be taken.
        pub filter: Option<StepFilter>,
        /// The weight after `COST`, in terms of the edge's own variable.
        pub cost: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `(r, n | r.open)`, `(r, n | WHERE r.open | {r.km}, {n.name})`.
    pub struct StepFilter {
        /// The edge and the node of a step. Memgraph may add the path so far, and its weight.
        pub variables: OneOrMore<Name>,
        /// What a step must satisfy.
        pub condition: Option<Expr>,
        /// What is kept of each edge.
        pub edge_properties: Option<Projection>,
        /// What is kept of each node.
        pub node_properties: Option<Projection>,
        /// Its place in the text.
        pub span: Span,
    }
);
