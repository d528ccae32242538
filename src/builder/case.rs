//! `CASE`.

use super::fault::{invalid, opening, unexpected};
use super::operator::{Operator, Run};
use super::{Builder, Result};
use crate::ast::{BinaryStep, Case, CaseBranch, CaseTest, ComparisonStep, Expr};
use crate::engine::{Pair, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    pub(super) fn case(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let (operand, branch_rule) = match parts.peek() {
            Some(Rule::searched_when) => (None, Rule::searched_when),
            _ => (Some(self.next_expression(&mut parts)?), Rule::simple_when),
        };

        let branches = self.many(&mut parts, branch_rule, Self::case_branch)?;
        let otherwise = self.optional_expression(&mut parts, Rule::case_else)?;
        Ok(Case { operand, branches, otherwise, span: pair.span() }.into())
    }

    /// Every part but the last is a test.
    fn case_branch(&mut self, pair: Pair) -> Result<CaseBranch> {
        let mut parts = pair.parts();
        let count = parts.remaining().saturating_sub(1);
        let mut tests = Vec::with_capacity(count);
        for part in parts.by_ref().take(count) {
            tests.push(self.case_test(part)?);
        }

        Ok(CaseBranch { tests, result: self.next_expression(&mut parts)?, span: pair.span() })
    }

    fn case_test(&mut self, pair: Pair) -> Result<CaseTest> {
        match pair.rule() {
            Rule::partial_test => self.partial_test(pair),
            _ => self.expression(pair).map(CaseTest::Value),
        }
    }

    /// A test that lacks its left operand, as in `WHEN > 1` or `WHEN IS NULL`.
    fn partial_test(&mut self, pair: Pair) -> Result<CaseTest> {
        let (mut run, span) = (Run::new(pair.parts()), pair.span());
        let first = run.take()?;
        if matches!(first.rule(), Rule::op_in | Rule::op_contains | Rule::label_test) {
            self.require(Feature::CaseMembership, opening(span, self.text))?;
        }

        let (operator, rank) = self.operator(first.rule()).ok_or_else(|| unexpected(first))?;
        let test = match operator {
            Operator::Suffix => CaseTest::Predicate(self.predicate(first)?),
            Operator::Binary(operator) => {
                let operand = self.operand(&mut run, Some(rank))?;
                CaseTest::Binary(BinaryStep { operator, operand, span })
            }
            Operator::Comparison(operator) => {
                let operand = self.operand(&mut run, Some(rank))?;
                CaseTest::Comparison(ComparisonStep { operator, operand, span })
            }
        };

        let Some(extra) = run.parts.next() else { return Ok(test) };
        let error = invalid(opening(extra.span(), self.text), "a test after WHEN has one operator");
        Err(error.with_help("separate tests with commas"))
    }
}
