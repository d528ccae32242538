//! Folds a flat run of operands and operators into a tree, by the ranks in `precedence`.
//!
//! This is precedence climbing. In `a + b * c`, `operand` takes `a` and `+`, and calls itself with
//! the rank of `+` as its floor; that call takes `b * c`, and stops at anything no tighter than `+`.

use super::fault::{invalid, opening};
use super::{Builder, Result};
use crate::ast::{
    Binary, BinaryOperator, BinaryStep, Comparison, ComparisonOperator, ComparisonStep, Expr,
    Literal, Unary, UnaryOperator, Value,
};
use crate::engine::{Pair, Parts, Rule};
use crate::feature::Feature;
use crate::precedence::Rank;
use crate::{ParseError, Span};

/// What may follow an operand.
#[derive(Clone, Copy)]
pub(super) enum Operator {
    Binary(BinaryOperator),
    Comparison(ComparisonOperator),
    /// It has no right operand: a property, a subscript or a test.
    Suffix,
}

/// The operands and operators that are still to be folded.
pub(super) struct Run<'p> {
    pub parts: Parts<'p>,
    /// Where the last part that was taken ends, parentheses included.
    end: u32,
}

impl<'p> Run<'p> {
    #[inline]
    pub fn new(parts: Parts<'p>) -> Self {
        Self { parts, end: 0 }
    }

    #[inline]
    pub fn take(&mut self) -> Result<Pair<'p>> {
        let part = self.parts.required()?;
        self.end = part.span().end;
        Ok(part)
    }
}

impl Builder<'_> {
    #[inline]
    pub(super) fn expression(&mut self, pair: Pair) -> Result<Expr> {
        match pair.only_token() {
            Some(token) => self.primary(token),
            None => self.operator_run(pair.parts()),
        }
    }

    #[inline]
    pub(super) fn next_expression(&mut self, parts: &mut Parts) -> Result<Expr> {
        self.expression(parts.required()?)
    }

    pub(super) fn operator_run(&mut self, parts: Parts) -> Result<Expr> {
        self.operand(&mut Run::new(parts), None)
    }

    #[inline]
    pub(super) fn operator(&self, rule: Rule) -> Option<(Operator, Rank)> {
        let binary =
            |operator| (Operator::Binary(operator), Rank::of_binary(operator, self.dialect));
        let comparison = |operator| (Operator::Comparison(operator), Rank::Comparison);

        Some(match rule {
            Rule::property
            | Rule::directed_test
            | Rule::endpoint_test
            | Rule::all_fields
            | Rule::factorial => (Operator::Suffix, Rank::Postfix),
            Rule::subscript => (Operator::Suffix, Rank::of_subscript(self.dialect)),
            Rule::truth_test => (Operator::Suffix, Rank::Truth),
            Rule::null_test
            | Rule::in_test
            | Rule::between_test
            | Rule::like_test
            | Rule::in_array
            | Rule::in_query
            | Rule::distinct_test
            | Rule::normalized_test
            | Rule::type_test
            | Rule::type_test_before_bar => (Operator::Suffix, Rank::of_test(self.dialect)),
            Rule::label_test | Rule::label_test_before_bar => {
                (Operator::Suffix, Rank::of_label_test(self.dialect))
            }
            Rule::op_or => binary(BinaryOperator::Or),
            Rule::op_xor => binary(BinaryOperator::Xor),
            Rule::op_and => binary(BinaryOperator::And),
            Rule::op_in | Rule::op_not_in => binary(BinaryOperator::In),
            Rule::op_starts_with => binary(BinaryOperator::StartsWith),
            Rule::op_ends_with => binary(BinaryOperator::EndsWith),
            Rule::op_contains => binary(BinaryOperator::Contains),
            Rule::op_regex => binary(BinaryOperator::Matches),
            Rule::op_add => binary(BinaryOperator::Add),
            Rule::op_subtract => binary(BinaryOperator::Subtract),
            Rule::op_multiply => binary(BinaryOperator::Multiply),
            Rule::op_divide => binary(BinaryOperator::Divide),
            Rule::op_modulo => binary(BinaryOperator::Modulo),
            Rule::op_power => binary(BinaryOperator::Power),
            Rule::op_concatenate => binary(BinaryOperator::Concatenate),
            Rule::op_bit_or => binary(BinaryOperator::BitOr),
            Rule::op_bit_xor => binary(BinaryOperator::BitXor),
            Rule::op_bit_and => binary(BinaryOperator::BitAnd),
            Rule::op_shift_left => binary(BinaryOperator::ShiftLeft),
            Rule::op_shift_right => binary(BinaryOperator::ShiftRight),
            Rule::op_equal | Rule::op_double_equal => comparison(ComparisonOperator::Equal),
            Rule::op_not_equal | Rule::op_bang_equal => comparison(ComparisonOperator::NotEqual),
            Rule::op_less => comparison(ComparisonOperator::Less),
            Rule::op_less_or_equal => comparison(ComparisonOperator::LessOrEqual),
            Rule::op_greater => comparison(ComparisonOperator::Greater),
            Rule::op_greater_or_equal => comparison(ComparisonOperator::GreaterOrEqual),
            _ => return None,
        })
    }

    /// The operator that comes next, if the run goes on.
    #[inline]
    fn peek_operator(&self, run: &Run) -> Option<(Operator, Rank)> {
        self.operator(run.parts.peek()?)
    }

    /// Takes everything that binds tighter than `floor`.
    pub(super) fn operand(&mut self, run: &mut Run, floor: Option<Rank>) -> Result<Expr> {
        let first = run.take()?;
        let prefix = prefix_operator(first.rule());
        // Most operands stand alone, and are built where they are returned.
        if prefix.is_none() && self.operator_above(floor, run).is_none() {
            return self.primary(first);
        }

        let height_of_siblings = std::mem::take(&mut self.height);
        let start = first.span().start;
        let (mut left, mut left_rank) = match prefix {
            Some(operator) => {
                (self.unary(operator, first.span(), run)?, Rank::of_unary(operator, self.dialect))
            }
            None => (self.primary(first)?, Rank::Postfix),
        };

        while let Some((operator, rank)) = self.operator_above(floor, run) {
            let pair = run.take()?;
            // A right operand takes all that is tighter, so only a test can leave such an operator.
            if rank > left_rank || (rank == left_rank && rank == Rank::Predicate) {
                return Err(self.operator_after_test(pair));
            }

            left = match operator {
                Operator::Binary(_) if pair.rule() == Rule::op_not_in => {
                    self.not_in(left, start, pair, run)?
                }
                Operator::Binary(operator) => self.binary(left, start, operator, pair, run)?,
                Operator::Comparison(operator) => {
                    self.comparison(left, start, operator, pair, run)?
                }
                Operator::Suffix => self.suffix(left, Span::new(start, run.end), pair)?,
            };
            self.raise(pair.span())?;
            left_rank = rank;
        }

        self.height = self.height.max(height_of_siblings);
        Ok(left)
    }

    /// The operator that comes next, if it binds tighter than `floor`.
    #[inline]
    fn operator_above(&self, floor: Option<Rank>, run: &Run) -> Option<(Operator, Rank)> {
        self.peek_operator(run).filter(|&(_, rank)| Some(rank) > floor)
    }

    /// `at` is the operator, which has been taken.
    fn unary(&mut self, operator: UnaryOperator, at: Span, run: &mut Run) -> Result<Expr> {
        let is_minus = operator == UnaryOperator::Minus;
        let mut ahead = Run::new(run.parts.clone());
        let next = ahead.take()?;

        // `-1` is one literal, unless something binds to the number first, as in `-1[0]`.
        if is_minus
            && next.rule() == Rule::number
            && self.peek_operator(&ahead).is_none_or(|(_, rank)| rank < Rank::Sign)
        {
            *run = ahead;
            return self.number(next, Some(at)).map(Expr::Literal);
        }

        let sign_follows = matches!(next.rule(), Rule::op_plus | Rule::op_minus);
        let is_of_number =
            next.rule() == Rule::op_minus && ahead.parts.peek() == Some(Rule::number);
        if operator != UnaryOperator::Not && sign_follows && !is_of_number {
            self.require(Feature::RepeatedSign, next.span())?;
        }

        let rank = Rank::of_unary(operator, self.dialect);
        let operand = self.layer(at, |builder| builder.operand(run, Some(rank)))?;
        let span = Span::new(at.start, run.end);

        // The parentheses in `-(1)` are redundant, so it is the same tree as `-1`.
        if is_minus && let Some(value) = negated(&operand) {
            return Ok(Literal { value, span }.into());
        }
        Ok(Unary { operator, operand, span }.into())
    }

    /// Takes a run of operators of one rank. `pair` is the first of them, and `left` starts at `start`.
    fn binary<'p>(
        &mut self,
        left: Expr,
        start: u32,
        mut operator: BinaryOperator,
        mut pair: Pair<'p>,
        run: &mut Run<'p>,
    ) -> Result<Expr> {
        let rank = Rank::of_binary(operator, self.dialect);
        let has_rank = |step: &BinaryStep| Rank::of_binary(step.operator, self.dialect) == rank;
        let mut binary = match left {
            // `(a + b) + c` is the same run as `a + b + c`.
            Expr::Binary(inner)
                if operator.repeats() && inner.rest.first().is_none_or(has_rank) =>
            {
                inner
            }
            first => Box::new(Binary { first, rest: Vec::with_capacity(1), span: Span::default() }),
        };

        loop {
            let operand = self.operand(run, Some(rank))?;
            let span = Span::new(pair.span().start, run.end);
            binary.rest.push(BinaryStep { operator, operand, span });

            let Some((Operator::Binary(next), next_rank)) = self.peek_operator(run) else { break };
            if next_rank != rank || !next.repeats() {
                break;
            }
            (operator, pair) = (next, run.take()?);
        }

        binary.span = Span::new(start, run.end);
        Ok(Expr::Binary(binary))
    }

    /// `a NOT IN b` has the tree of `NOT (a IN b)`.
    fn not_in<'p>(
        &mut self,
        left: Expr,
        start: u32,
        pair: Pair<'p>,
        run: &mut Run<'p>,
    ) -> Result<Expr> {
        let operand = self.binary(left, start, BinaryOperator::In, pair, run)?;
        self.raise(pair.span())?;
        Ok(Unary { operator: UnaryOperator::Not, span: operand.span(), operand }.into())
    }

    /// Takes a chain such as `a < b <= c`. `pair` is its first operator, and `first` starts at `start`.
    fn comparison<'p>(
        &mut self,
        first: Expr,
        start: u32,
        mut operator: ComparisonOperator,
        mut pair: Pair<'p>,
        run: &mut Run<'p>,
    ) -> Result<Expr> {
        let mut rest = Vec::with_capacity(1);
        loop {
            let operand = self.operand(run, Some(Rank::Comparison))?;
            let span = Span::new(pair.span().start, run.end);
            rest.push(ComparisonStep { operator, operand, span });

            let Some((Operator::Comparison(next), _)) = self.peek_operator(run) else { break };
            if self.has(Feature::FoldedComparison) {
                break;
            }
            (operator, pair) = (next, run.take()?);
            if !self.has(Feature::ChainedComparison) {
                return Err(self.chained_comparison(pair));
            }
        }

        Ok(Comparison { first, rest, span: Span::new(start, run.end) }.into())
    }

    #[cold]
    fn operator_after_test(&self, operator: Pair) -> ParseError {
        invalid(opening(operator.span(), self.text), "this operator cannot follow a test")
            .with_help("put the test before it in parentheses")
    }

    #[cold]
    fn chained_comparison(&self, operator: Pair) -> ParseError {
        invalid(operator.span(), format!("comparisons do not chain in {}", self.dialect.title()))
            .with_help("write `a < b AND b < c`, or put the first comparison in parentheses")
    }
}

#[inline]
fn prefix_operator(rule: Rule) -> Option<UnaryOperator> {
    match rule {
        Rule::op_not | Rule::misplaced_not => Some(UnaryOperator::Not),
        Rule::op_plus => Some(UnaryOperator::Plus),
        Rule::op_minus => Some(UnaryOperator::Minus),
        Rule::op_bit_not => Some(UnaryOperator::BitNot),
        _ => None,
    }
}

/// The negative of a number that has no sign yet.
fn negated(operand: &Expr) -> Option<Value> {
    let Expr::Literal(literal) = operand else { return None };
    match &literal.value {
        Value::Integer(value) if *value >= 0 => Some(Value::Integer(-value)),
        Value::Float(value) if value.is_sign_positive() => Some(Value::Float(-value)),
        Value::Decimal(digits) if !digits.starts_with('-') => {
            Some(Value::Decimal(format!("-{digits}").into()))
        }
        _ => None,
    }
}
