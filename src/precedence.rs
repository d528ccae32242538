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
    Comparison,
    /// `IN`, `STARTS WITH`, `IS NULL` and their like. Two in a row need parentheses.
    Predicate,
    Additive,
    Multiplicative,
    Power,
    Sign,
    Postfix,
}

impl Rank {
    /// Every binary operator folds to the left, `^` included.
    pub(crate) fn of_binary(operator: BinaryOperator, _dialect: Dialect) -> Self {
        use BinaryOperator::*;
        match operator {
            Or => Self::Or,
            Xor => Self::Xor,
            And => Self::And,
            In | StartsWith | EndsWith | Contains | Matches => Self::Predicate,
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

    /// `n:Label` was a postfix up to Cypher 5; the standards made it a predicate.
    pub(crate) fn of_label_test(dialect: Dialect) -> Self {
        match dialect {
            Dialect::Cypher | Dialect::Cypher5 => Self::Postfix,
            _ => Self::Predicate,
        }
    }
}
