//! Kuzu's operands, types and hints.

use crate::Span;
use crate::ast::{Expr, Name, Type};

nodes!(
    /// `n.*`, `n.address.*`.
    pub struct AllFields {
        /// What has the properties or fields.
        pub base: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `MAP(STRING, INT64)`.
    pub struct MapType {
        /// The type of the keys.
        pub key: Type,
        /// The type of the values.
        pub value: Type,
        /// Its place in the text.
        pub span: Span,
    }

    /// `a JOIN (e JOIN b) MULTI_JOIN c`, which applies from left to right.
    pub struct JoinOrder {
        /// The leftmost operand.
        pub first: JoinOperand,
        /// Each join with the operand on its right.
        pub rest: Vec<JoinStep>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One step of a [`JoinOrder`]: `JOIN b`.
    pub struct JoinStep {
        /// `MULTI_JOIN`, which intersects.
        pub multi: bool,
        /// The operand on its right.
        pub operand: JoinOperand,
        /// Its place in the text.
        pub span: Span,
    }

    /// What a [`JoinOrder`] joins. For example, `a`.
    pub enum JoinOperand {
        /// `a`
        Variable(Name),
        /// `(e JOIN b)`
        Group(Box<JoinOrder>),
    }
);
