//! How tightly each operator binds. The builder and the printer both read it from here.

use crate::Dialect;
use crate::ast::{BinaryOperator, UnaryOperator};

/// From loosest to tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    Or,
    Xor,
    And,
    Not,
    /// GQL's `IS TRUE`.
    Truth,
    Comparison,
    /// `IN`, `STARTS WITH`, `IS NULL` and their like. Two in a row need parentheses.
    Predicate,
    Concatenation,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Additive,
    Multiplicative,
    Power,
    /// Kuzu's tests and subscripts.
    Lookup,
    Sign,
    Postfix,
}

impl Rank {
    /// Every binary operator folds to the left, `^` included.
    pub(crate) fn of_binary(operator: BinaryOperator, dialect: Dialect) -> Self {
        use BinaryOperator::*;
        match operator {
            Or => Self::Or,
            Xor if dialect == Dialect::Gql => Self::Or,
            Xor => Self::Xor,
            And => Self::And,
            In | StartsWith | EndsWith | Contains | Matches if dialect == Dialect::Kuzu => {
                Self::Lookup
            }
            In | StartsWith | EndsWith | Contains | Matches => Self::Predicate,
            Concatenate if dialect == Dialect::Spanner => Self::Multiplicative,
            Concatenate if dialect == Dialect::Gql => Self::Concatenation,
            Add | Subtract | Concatenate => Self::Additive,
            Multiply | Divide | Modulo => Self::Multiplicative,
            BitOr => Self::BitOr,
            BitXor => Self::BitXor,
            BitAnd => Self::BitAnd,
            ShiftLeft | ShiftRight => Self::Shift,
            Power => Self::Power,
        }
    }

    pub(crate) fn of_unary(operator: UnaryOperator, dialect: Dialect) -> Self {
        if operator == UnaryOperator::Not && dialect != Dialect::Neumann {
            Self::Not
        } else {
            Self::Sign
        }
    }

    /// `IS NULL` and its like.
    pub(crate) fn of_test(dialect: Dialect) -> Self {
        match dialect {
            Dialect::Neumann => Self::Postfix,
            Dialect::Kuzu => Self::Lookup,
            _ => Self::Predicate,
        }
    }

    /// An index or a slice.
    pub(crate) fn of_subscript(dialect: Dialect) -> Self {
        if dialect == Dialect::Kuzu { Self::Lookup } else { Self::Postfix }
    }

    /// `n:Label` is a postfix up to Cypher 5 and a predicate since. GQL tests only a variable.
    pub(crate) fn of_label_test(dialect: Dialect) -> Self {
        match dialect {
            Dialect::OpenCypher | Dialect::Cypher25 | Dialect::Spanner => Self::Predicate,
            _ => Self::Postfix,
        }
    }
}
