//! GQL's simplified paths: regular expressions over edge labels.

use super::{Direction, Name, OneOrMore, Quantifier};
use crate::Span;

nodes!(
    /// `-/ KNOWS+ (LIKES | <OWNS) /->`.
    pub struct SimplifiedPath {
        /// Where each edge points, unless it says otherwise.
        pub direction: Direction,
        /// The labels that the edges have.
        pub contents: SimplifiedExpr,
        /// Its place in the text.
        pub span: Span,
    }

    /// What stands inside a [`SimplifiedPath`]. For example, `KNOWS+`.
    pub enum SimplifiedExpr {
        /// `KNOWS`
        Label(Name),
        /// `!KNOWS`
        Not(Box<SimplifiedOperand>),
        /// `<KNOWS`, `~KNOWS>`
        Directed(Box<SimplifiedDirected>),
        /// `KNOWS{1,3}`
        Quantified(Box<SimplifiedQuantified>),
        /// `KNOWS?`
        Optional(Box<SimplifiedOperand>),
        /// `KNOWS & LIKES`
        And(SimplifiedOperands),
        /// `KNOWS LIKES`
        Sequence(SimplifiedOperands),
        /// `KNOWS | LIKES`
        Union(SimplifiedOperands),
        /// `KNOWS |+| LIKES`
        Multiset(SimplifiedOperands),
    }

    /// The operand of `!` or `?`: `!KNOWS`.
    pub struct SimplifiedOperand {
        /// What it applies to.
        pub operand: SimplifiedExpr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `<KNOWS`, `KNOWS>`, `~KNOWS`.
    pub struct SimplifiedDirected {
        /// Where these edges point.
        pub direction: Direction,
        /// What it applies to.
        pub operand: SimplifiedExpr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `KNOWS+`, `KNOWS{1,3}`.
    pub struct SimplifiedQuantified {
        /// What repeats.
        pub operand: SimplifiedExpr,
        /// How often.
        pub quantifier: Quantifier,
        /// Its place in the text.
        pub span: Span,
    }

    /// Two or more parts joined by one operator: `A | B | C`.
    pub struct SimplifiedOperands {
        /// The parts, in order.
        pub operands: OneOrMore<SimplifiedExpr>,
        /// Its place in the text.
        pub span: Span,
    }
);
