//! Takes subqueries out of expressions, so that they can become joins.
//!
//! A subquery becomes a step before the one that needs its value. If it uses the item of a
//! comprehension, the comprehension becomes a pipeline too.

use graphpeg::ast::SubqueryKind;
use graphpeg::ir::{self, Expr, Op};

use super::compiler::{Compiler, var};
use super::{Purpose, Step, Summary, variables_in};
use crate::eval::{Operation, Term, Var};
use crate::{Error, Result};

/// A term, and the steps that must come before it.
pub(super) type Lifted<T = Term> = (Vec<Step>, T);

impl Compiler<'_> {
    /// The expressions that have a scope of their own, or compute only some of their parts.
    pub(super) fn scoped_term(&mut self, expr: &Expr) -> Result<Term> {
        match expr {
            Expr::Subquery { kind, ops, value, .. } => {
                self.subquery_term(*kind, ops, value.as_deref())
            }
            Expr::Case { branches, otherwise, .. } => self.case(branches, otherwise.as_deref()),
            Expr::Let { item, body, .. } => self.let_in(item, body),
            Expr::Comprehension { each, filter, mapping, .. } => {
                let (item, list) = (var(each.variable), self.expr(&each.value)?);
                let filter =
                    self.apart(|this| this.expr_or(filter.as_deref(), Term::constant(true)))?;
                let mapping = self.apart(|this| this.expr_or(mapping.as_deref(), item.into()))?;
                Ok(self.comprehension(item, list, filter, mapping))
            }
            Expr::Quantified { quantifier, each, condition, .. } => {
                let (item, list) = (var(each.variable), self.expr(&each.value)?);
                let (steps, condition) = self.apart(|this| this.expr(condition))?;
                if steps.is_empty() {
                    return Ok(Term::new(
                        Operation::Quantified(*quantifier, item),
                        [list, condition],
                    ));
                }
                let (truths, truth) = (self.mapped(item, list, (steps, condition)), self.fresh());
                Ok(Term::new(Operation::Quantified(*quantifier, truth), [truths, truth.into()]))
            }
            Expr::Reduce { accumulator, each, step, .. } => self.reduce(accumulator, each, step),
            _ => Err(Error::unsupported("this kind of expression")),
        }
    }

    /// Keeps the steps that `compile` adds out of the pipeline.
    pub(super) fn apart<T>(
        &mut self,
        compile: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Lifted<T>> {
        let before = self.pipeline.steps.len();
        let result = compile(self)?;
        Ok((self.pipeline.steps.split_off(before), result))
    }

    pub(super) fn summarised(&mut self, steps: Vec<Step>, summary: Summary) -> Var {
        let variable = self.fresh();
        self.push(Step::Nested { steps, purpose: Purpose::Summary(variable, summary) });
        variable
    }

    fn subquery_term(
        &mut self,
        kind: SubqueryKind,
        ops: &[Op],
        value: Option<&Expr>,
    ) -> Result<Term> {
        let (inner, summary) = self.nested(|this| {
            this.ops(ops)?;
            let summary = match kind {
                SubqueryKind::Collect => Summary::Collect,
                SubqueryKind::Value => Summary::First,
                _ => return Ok(Summary::Count),
            };
            this.expr_or(value, Term::null()).map(|value| summary(this.stored(value)))
        })?;

        let result = Term::from(self.summarised(inner.steps, summary));
        Ok(if kind == SubqueryKind::Exists {
            result.equals(Term::constant(0)).negated()
        } else {
            result
        })
    }

    /// A branch that is not taken must not fail, so its subqueries run only for its own rows.
    fn case(&mut self, branches: &[ir::When], otherwise: Option<&Expr>) -> Result<Term> {
        let mut conditions = self.exprs(branches.iter().map(|branch| &branch.condition))?;
        let results = branches.iter().map(|branch| Some(&branch.result)).chain([otherwise]);
        let results: Vec<Lifted> = results
            .map(|result| self.apart(|this| this.expr_or(result, Term::null())))
            .collect::<Result<_>>()?;

        let mut taken = None;
        if results.iter().any(|(steps, _)| !steps.is_empty()) {
            let number = self.first_true(std::mem::take(&mut conditions));
            conditions.extend((0..branches.len()).map(|branch| is_number(number, branch)));
            taken = Some(number);
        }

        let (mut conditions, mut operands) = (conditions.into_iter(), Vec::new());
        for (branch, (steps, result)) in results.into_iter().enumerate() {
            if let Some(taken) = taken.filter(|_| !steps.is_empty()) {
                let columns = results_of(&steps);
                let steps =
                    [Step::Filter(is_number(taken, branch))].into_iter().chain(steps).collect();
                self.push(Step::Nested {
                    steps,
                    purpose: Purpose::Rows { columns, is_optional: true },
                });
            }
            operands.extend(conditions.next().into_iter().chain([result]));
        }
        Ok(Term::new(Operation::Case, operands))
    }

    /// A variable with the position of the first condition that is true, or else their number.
    pub(super) fn first_true(&mut self, conditions: Vec<Term>) -> Var {
        let otherwise = Term::constant(conditions.len() as i64);
        let branches =
            conditions.into_iter().zip(0i64..).flat_map(|(when, at)| [when, Term::constant(at)]);
        self.stored(Term::new(Operation::Case, Vec::from_iter(branches.chain([otherwise]))))
    }

    fn let_in(&mut self, item: &ir::Assignment, body: &Expr) -> Result<Term> {
        let (variable, value) = (var(item.variable), self.expr(&item.value)?);
        let (steps, body) = self.apart(|this| this.expr(body))?;
        if steps.is_empty() {
            return Ok(Term::new(Operation::Let(variable), [value, body]));
        }

        self.push(Step::Extend(vec![(variable, value)]));
        self.pipeline.steps.extend(steps);
        Ok(body)
    }

    fn comprehension(&mut self, item: Var, list: Term, filter: Lifted, mapping: Lifted) -> Term {
        let ((filter_steps, filter), (mapping_steps, mapping)) = (filter, mapping);
        if !variables_in(&filter_steps).contains(&item)
            && !variables_in(&mapping_steps).contains(&item)
        {
            self.pipeline.steps.extend(filter_steps.into_iter().chain(mapping_steps));
            return Term::new(Operation::Comprehension(item), [list, filter, mapping]);
        }

        let (list, value) = (self.stored(list), self.fresh());
        let mut steps = vec![Step::Unwind { list: list.into(), item }];
        steps.extend(filter_steps.into_iter().chain([Step::Filter(filter)]));
        steps.extend(mapping_steps.into_iter().chain([Step::Extend(vec![(value, mapping)])]));
        Term::from(self.summarised(steps, Summary::Collect(value))).unless_null(list.into())
    }

    fn mapped(&mut self, item: Var, list: Term, mapping: Lifted) -> Term {
        self.comprehension(item, list, (Vec::new(), Term::constant(true)), mapping)
    }

    /// Each item is first paired with the results of the subqueries for it.
    fn reduce(
        &mut self,
        first: &ir::Assignment,
        each: &ir::Assignment,
        step: &Expr,
    ) -> Result<Term> {
        let (accumulator, item) = (var(first.variable), var(each.variable));
        let (first, list) = (self.expr(&first.value)?, self.expr(&each.value)?);
        let (steps, mut step) = self.apart(|this| this.expr(step))?;
        if steps.is_empty() {
            return Ok(Term::new(Operation::Reduce { accumulator, item }, [first, list, step]));
        }
        if variables_in(&steps).contains(&accumulator) {
            return Err(Error::unsupported("a subquery that uses the accumulator of `reduce`"));
        }

        let held = [vec![item], results_of(&steps)].concat();
        let tuple =
            Term::new(Operation::List, Vec::from_iter(held.iter().copied().map(Term::from)));
        let (tuples, tuple) = (self.mapped(item, list, (steps, tuple)), self.fresh());
        step.substitute(|variable| {
            Some(Term::from(tuple).item(held.iter().position(|it| *it == variable)?))
        });
        Ok(Term::new(Operation::Reduce { accumulator, item: tuple }, [first, tuples, step]))
    }
}

pub(super) fn is_number(variable: Var, number: usize) -> Term {
    Term::from(variable).equals(Term::constant(number as i64))
}

/// The variables that steps which were taken out of an expression give values to.
fn results_of(steps: &[Step]) -> Vec<Var> {
    let of_step = |step: &Step| match step {
        Step::Extend(items) => items.iter().map(|item| item.0).collect(),
        Step::Nested { purpose: Purpose::Summary(variable, _), .. } => vec![*variable],
        Step::Nested { purpose: Purpose::Rows { columns, .. }, .. } => columns.clone(),
        _ => Vec::new(),
    };
    steps.iter().flat_map(of_step).collect()
}
