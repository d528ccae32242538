//! Folds a flat run of operands and operators into a tree, by the ranks in `precedence`.

use super::*;
use crate::ast::*;
use crate::precedence::Rank;

/// What may follow an operand.
#[derive(Clone, Copy)]
enum Operator {
    Binary(BinaryOperator),
    Comparison(ComparisonOperator),
    Suffix,
}

struct Run<'p> {
    parts: Parts<'p>,
    /// Where the last part that was taken ends, parentheses included.
    end: u32,
}

impl<'p> Run<'p> {
    #[inline]
    fn take(&mut self) -> Result<Pair<'p>> {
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
        self.operand(&mut Run { parts, end: 0 }, None)
    }

    #[inline]
    fn operator(&self, rule: Rule) -> Option<(Operator, Rank)> {
        let binary =
            |operator| (Operator::Binary(operator), Rank::of_binary(operator, self.dialect));
        let comparison = |operator| (Operator::Comparison(operator), Rank::Comparison);
        Some(match rule {
            Rule::property
            | Rule::subscript
            | Rule::in_test
            | Rule::between_test
            | Rule::like_test
            | Rule::directed_test
            | Rule::endpoint_test => (Operator::Suffix, Rank::Postfix),
            Rule::truth_test => (Operator::Suffix, Rank::Truth),
            Rule::null_test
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
    fn operand(&mut self, run: &mut Run, floor: Option<Rank>) -> Result<Expr> {
        let first = run.take()?;
        let prefix = match first.rule() {
            Rule::op_not | Rule::misplaced_not => Some(UnaryOperator::Not),
            Rule::op_plus => Some(UnaryOperator::Plus),
            Rule::op_minus => Some(UnaryOperator::Minus),
            Rule::op_bit_not => Some(UnaryOperator::BitNot),
            _ if self.peek_operator(run).is_none_or(|(_, rank)| Some(rank) <= floor) => {
                return self.primary(first);
            }
            _ => None,
        };
        let siblings = std::mem::take(&mut self.height);
        let (mut left, mut left_rank) = match prefix {
            Some(operator) => {
                (self.unary(operator, first.span(), run)?, Rank::of_unary(operator, self.dialect))
            }
            None => (self.primary(first)?, Rank::Postfix),
        };
        let start = first.span().start;
        while let Some((operator, rank)) =
            self.peek_operator(run).filter(|&(_, rank)| Some(rank) > floor)
        {
            let pair = run.take()?;
            if rank > left_rank || (rank == left_rank && rank == Rank::Predicate) {
                return Err(invalid(
                    opening(pair.span(), self.text),
                    "this operator cannot follow a test",
                )
                .with_help("put the test before it in parentheses"));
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
        self.height = self.height.max(siblings);
        Ok(left)
    }

    fn unary(&mut self, operator: UnaryOperator, at: Span, run: &mut Run) -> Result<Expr> {
        let mut ahead = Run { parts: run.parts.clone(), end: 0 };
        let next = ahead.take()?;
        if operator == UnaryOperator::Minus
            && next.rule() == Rule::number
            && self.peek_operator(&ahead).is_none_or(|(_, rank)| rank < Rank::Sign)
        {
            *run = ahead;
            return self.number(next, Some(at)).map(Expr::Literal);
        }
        let is_signed_number =
            next.rule() == Rule::op_minus && ahead.parts.peek() == Some(Rule::number);
        if operator != UnaryOperator::Not
            && matches!(next.rule(), Rule::op_plus | Rule::op_minus)
            && !is_signed_number
        {
            self.require(Feature::RepeatedSign, next.span())?;
        }
        let operand = self.layer(at, |builder| {
            builder.operand(run, Some(Rank::of_unary(operator, builder.dialect)))
        })?;
        let span = Span::new(at.start, run.end);
        // The parentheses in `-(1)` are redundant, so it is the same tree as `-1`.
        let value = match (operator, &operand) {
            (UnaryOperator::Minus, Expr::Literal(literal)) => match literal.value {
                Value::Integer(value) if value >= 0 => Some(Value::Integer(-value)),
                Value::Decimal(ref digits) if !digits.starts_with('-') => {
                    Some(Value::Decimal(format!("-{digits}").into()))
                }
                Value::Float(value) if value.is_sign_positive() => Some(Value::Float(-value)),
                _ => None,
            },
            _ => None,
        };
        Ok(match value {
            Some(value) => Literal { value, span }.into(),
            None => Unary { operator, operand, span }.into(),
        })
    }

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
            Expr::Binary(binary)
                if operator.repeats() && binary.rest.iter().take(1).all(has_rank) =>
            {
                binary
            }
            first => Box::new(Binary { first, rest: Vec::with_capacity(1), span: Span::default() }),
        };
        loop {
            let operand = self.operand(run, Some(rank))?;
            binary.rest.push(BinaryStep {
                operator,
                operand,
                span: Span::new(pair.span().start, run.end),
            });
            match self.peek_operator(run) {
                Some((Operator::Binary(next), next_rank))
                    if next_rank == rank && next.repeats() =>
                {
                    (operator, pair) = (next, run.take()?);
                }
                _ => break,
            }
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
            rest.push(ComparisonStep {
                operator,
                operand,
                span: Span::new(pair.span().start, run.end),
            });
            let Some((Operator::Comparison(next), _)) =
                self.peek_operator(run).filter(|_| !self.has(Feature::FoldedComparison))
            else {
                break;
            };
            (operator, pair) = (next, run.take()?);
            if !self.has(Feature::ChainedComparison) {
                return Err(invalid(
                    pair.span(),
                    format!("comparisons do not chain in {}", self.dialect.title()),
                )
                .with_help("write `a < b AND b < c`, or put the first comparison in parentheses"));
            }
        }
        Ok(Comparison { first, rest, span: Span::new(start, run.end) }.into())
    }

    #[inline]
    fn suffix(&mut self, base: Expr, span: Span, pair: Pair) -> Result<Expr> {
        Ok(match pair.rule() {
            Rule::property => {
                Property { base, key: self.next_name(&mut pair.parts())?, span }.into()
            }
            Rule::subscript => {
                self.nested(pair.span(), |builder| builder.subscript(base, span, pair))?
            }
            _ => Test { operand: base, predicate: self.predicate(pair)?, span }.into(),
        })
    }

    fn subscript(&mut self, base: Expr, span: Span, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let first = self.optional(&mut parts, Rule::expression, Self::expression)?;
        Ok(match (first, parts.next()) {
            (Some(index), None) => Index { base, index, span }.into(),
            (from, Some(end)) => {
                let to = self.optional(&mut end.parts(), Rule::expression, Self::expression)?;
                Slice { base, from, to, span }.into()
            }
            (None, None) => return Err(unexpected(pair)),
        })
    }

    /// What stands after `WHEN`: a value, or a test that lacks its left operand.
    pub(super) fn case_test(&mut self, pair: Pair) -> Result<CaseTest> {
        if pair.rule() != Rule::partial_test {
            return self.expression(pair).map(CaseTest::Value);
        }
        let (mut run, span) = (Run { parts: pair.parts(), end: 0 }, pair.span());
        let first = run.take()?;
        if matches!(first.rule(), Rule::op_in | Rule::op_contains | Rule::label_test) {
            self.require(Feature::CaseMembership, opening(span, self.text))?;
        }
        let test = match self.operator(first.rule()).ok_or_else(|| unexpected(first))? {
            (Operator::Suffix, _) => CaseTest::Predicate(self.predicate(first)?),
            (Operator::Binary(operator), rank) => CaseTest::Binary(BinaryStep {
                operator,
                operand: self.operand(&mut run, Some(rank))?,
                span,
            }),
            (Operator::Comparison(operator), rank) => CaseTest::Comparison(ComparisonStep {
                operator,
                operand: self.operand(&mut run, Some(rank))?,
                span,
            }),
        };
        match run.parts.next() {
            Some(extra) => {
                Err(invalid(opening(extra.span(), self.text), "a test after WHEN has one operator")
                    .with_help("separate tests with commas"))
            }
            None => Ok(test),
        }
    }

    fn predicate(&mut self, pair: Pair) -> Result<Predicate> {
        let kind = match pair.rule() {
            Rule::null_test => PredicateKind::Null,
            Rule::in_test | Rule::between_test | Rule::like_test => {
                self.nested(pair.span(), |builder| builder.sql_test(pair))?
            }
            Rule::truth_test => {
                PredicateKind::Truth(self.word(pair).ok_or_else(|| unexpected(pair))?)
            }
            Rule::directed_test => PredicateKind::Directed,
            Rule::endpoint_test if pair.has(Rule::kw_source) => {
                PredicateKind::SourceOf(self.next_name(&mut pair.parts())?)
            }
            Rule::endpoint_test => PredicateKind::DestinationOf(self.next_name(&mut pair.parts())?),
            Rule::normalized_test => PredicateKind::Normalized(self.word(pair)),
            Rule::type_test | Rule::type_test_before_bar => {
                PredicateKind::Typed(self.value_type(pair.parts().required()?)?)
            }
            Rule::label_test | Rule::label_test_before_bar => {
                let mut parts = pair.parts();
                if !parts.flag(Rule::labeled_word) && pair.has(Rule::kw_not) {
                    self.require(Feature::IsNotLabel, pair.span())?;
                }
                PredicateKind::Labeled(self.label_run(parts)?)
            }
            _ => return Err(unexpected(pair)),
        };
        Ok(Predicate { negated: pair.has(Rule::kw_not), kind, span: pair.span() })
    }
}
