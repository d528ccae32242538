//! Operators and tests.

use super::neumann::{Between, SqlSelect};
use super::{Expr, LabelExpr, Name, NormalForm, OneOrMore, Query, Type};
use crate::Span;

nodes!(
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

    /// What a [`Predicate`] asks. For example, `IS NULL`.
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
        /// `IS DISTINCT FROM b` in Spanner.
        DistinctFrom(Box<Expr>),
        /// `IN { MATCH (n) RETURN n.id }` in Spanner.
        InQuery(Box<Query>),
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
        /// in Cypher.
        Power = "^",
        Concatenate = "||",
        BitOr = "|",
        /// in Neumann.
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

    /// What `IS TRUE` and its like ask for.
    pub enum TruthValue {
        True = "TRUE",
        False = "FALSE",
        Unknown = "UNKNOWN",
    }
}

impl BinaryOperator {
    /// Whether the two have one rank in every dialect.
    pub(super) fn always_ranks_with(self, other: Self) -> bool {
        use BinaryOperator::*;
        let kin: [&[Self]; 2] = [&[Add, Subtract], &[Multiply, Divide, Modulo]];
        self == other || kin.iter().any(|kin| kin.contains(&self) && kin.contains(&other))
    }

    /// `a + b + c` is a run, but `a IN b IN c` needs parentheses.
    pub(crate) fn repeats(self) -> bool {
        !matches!(
            self,
            Self::In | Self::StartsWith | Self::EndsWith | Self::Contains | Self::Matches
        )
    }
}
