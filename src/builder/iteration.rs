//! The expressions that go through a list or the matches of a pattern.

use super::fault::invalid;
use super::{Builder, Result};
use crate::ast::{
    AllReduce, Expr, List, ListComprehension, ListPredicate, PatternComprehension, Reduce,
};
use crate::engine::{Pair, Parts, Rule};

impl Builder<'_> {
    /// In `[x IN xs ...]` the grammar has read `x IN xs` as one run of operators.
    pub(super) fn list_comprehension(&mut self, pair: Pair) -> Result<Expr> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let mut membership = parts.required()?.parts();
        if parts.peek() == Some(Rule::expression) {
            // A comma came next: it is a list, and its first item a test.
            if let Some(not) = membership.nth(2).filter(|third| third.rule() == Rule::op_not)
                && self.dialect.vendor().is_some()
            {
                return Err(invalid(not.span(), "NOT cannot follow IN")
                    .with_help("put NOT and its operand in parentheses"));
            }
            return Ok(List { items: self.items(pair)?, span }.into());
        }

        let variable = self.next_name(&mut membership)?;
        membership.skip_if(Rule::op_in);
        let list = self.operator_run(membership)?;

        let filter = self.optional_expression(&mut parts, Rule::filter)?;
        let mapping = self.optional_expression(&mut parts, Rule::mapping)?;
        Ok(ListComprehension { variable, list, filter, mapping, span }.into())
    }

    pub(super) fn pattern_comprehension(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let variable = self.path_variable(&mut parts)?;
        let mut path = self.path_pattern(parts.required()?)?;
        if let Some(variable) = &variable {
            path.span.start = variable.span.start;
        }
        path.variable = variable;

        let filter = self.optional_expression(&mut parts, Rule::filter)?;
        let mapping = self.inner_expression(parts.required()?)?;
        Ok(PatternComprehension { path, filter, mapping, span: pair.span() }.into())
    }

    /// `all(x IN xs WHERE x > 0)`
    pub(super) fn list_predicate(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let quantifier = self.phrase_without(pair, &[Rule::kw_in])?;
        let variable = self.next_name(&mut parts)?;
        let list = self.next_expression(&mut parts)?;
        let filter = self.filter(&mut parts)?;

        Ok(ListPredicate { quantifier, variable, list, filter, span: pair.span() }.into())
    }

    pub(super) fn reduce(&mut self, pair: Pair) -> Result<Expr> {
        let reduction = self.reduction(&mut pair.parts())?;
        Ok(Reduce { span: pair.span(), ..reduction }.into())
    }

    pub(super) fn all_reduce(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let reduce = self.reduction(&mut parts)?;
        let condition = self.next_expression(&mut parts)?;
        Ok(AllReduce { reduce, condition, span: pair.span() }.into())
    }

    /// `total = 0, x IN xs | total + x`
    fn reduction(&mut self, parts: &mut Parts) -> Result<Reduce> {
        let accumulator = self.next_name(parts)?;
        let initial = self.next_expression(parts)?;

        let variable = self.next_name(parts)?;
        let list = self.next_expression(parts)?;

        let mapping = parts.required()?;
        let step = self.inner_expression(mapping)?;

        let span = accumulator.span.to(mapping.span());
        Ok(Reduce { accumulator, initial, variable, list, step, span })
    }
}
