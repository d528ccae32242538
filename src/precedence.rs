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
    Additive,
    Multiplicative,
    Power,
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
            In | StartsWith | EndsWith | Contains | Matches => Self::Predicate,
            Concatenate if dialect == Dialect::Gql => Self::Concatenation,
            Add | Subtract | Concatenate => Self::Additive,
            Multiply | Divide | Modulo => Self::Multiplicative,
            Power => Self::Power,
        }
    }

    pub(crate) fn of_unary(operator: UnaryOperator) -> Self {
        match operator {
            UnaryOperator::Not => Self::Not,
            UnaryOperator::Plus | UnaryOperator::Minus => Self::Sign,
        }
    }

    /// `n:Label` is a postfix up to Cypher 5 and a predicate since. GQL tests only a variable.
    pub(crate) fn of_label_test(dialect: Dialect) -> Self {
        match dialect {
            Dialect::OpenCypher | Dialect::Cypher25 => Self::Predicate,
            _ => Self::Postfix,
        }
    }
}
