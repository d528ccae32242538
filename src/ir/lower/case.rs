//! `CASE`. A plan has only the form without an operand.

use super::build::{binary, let_in, literal};
use super::{Lowered, Lowering, unsupported};
use crate::Span;
use crate::ast::{self, BinaryOperator, CaseTest, ComparisonOperator};
use crate::bind::VarId;
use crate::ir::{Expr, Step, When};

impl Lowering<'_> {
    /// An operand is computed once, and each test becomes a condition on it.
    pub(super) fn case(&mut self, case: &ast::Case) -> Lowered<Expr> {
        let operand = self.optional(case.operand.as_ref())?.map(|value| (self.fresh(), value));
        let variable = operand.as_ref().map(|&(variable, _)| variable);

        let branches = case.branches.iter().map(|branch| self.case_branch(variable, branch));
        let branches = branches.collect::<Lowered<_>>()?;
        let case = Expr::Case { branches, otherwise: self.boxed_if_any(&case.otherwise)? };

        Ok(match operand {
            Some((variable, value)) => let_in(variable, value, case),
            None => case,
        })
    }

    /// Several tests are joined by OR.
    fn case_branch(&mut self, operand: Option<VarId>, branch: &ast::CaseBranch) -> Lowered<When> {
        let mut tests = branch.tests.iter().map(|test| self.case_test(operand, test, branch.span));
        let first = tests.next().transpose()?.unwrap_or(literal(false));
        let or = |operand| Step { operator: BinaryOperator::Or, operand };
        let rest: Vec<_> = tests.map(|test| test.map(or)).collect::<Lowered<_>>()?;

        let condition =
            if rest.is_empty() { first } else { Expr::Binary { first: Box::new(first), rest } };
        Ok(When { condition, result: self.expr(&branch.result)? })
    }

    fn case_test(&mut self, operand: Option<VarId>, test: &CaseTest, span: Span) -> Lowered<Expr> {
        match (operand.map(Expr::Variable), test) {
            (None, CaseTest::Value(condition)) => self.expr(condition),
            (None, _) => unsupported(span, "a test of nothing"),
            (Some(operand), CaseTest::Value(value)) => {
                let parts = (operand, ComparisonOperator::Equal, self.expr(value)?);
                Ok(self.compared(parts, &[value]))
            }
            (Some(operand), CaseTest::Predicate(predicate)) => self.predicate(operand, predicate),
            (Some(operand), CaseTest::Comparison(step)) => {
                let parts = (operand, step.operator, self.expr(&step.operand)?);
                Ok(self.compared(parts, &[&step.operand]))
            }
            (Some(operand), CaseTest::Binary(step)) => {
                Ok(binary(operand, step.operator, self.expr(&step.operand)?))
            }
        }
    }
}
