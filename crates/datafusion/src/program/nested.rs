//! The operators that hold pipelines, and the conditions that may.

use graphpeg::ast::{BinaryOperator, SubqueryKind, UnaryOperator};
use graphpeg::bind::VarId;
use graphpeg::ir::{self, Expr, Op};

use super::compiler::{Compiler, Pipeline, vars};
use super::expr::{span_of, without_span};
use super::lift::is_number;
use super::{Branch, Purpose, Step};
use crate::Result;
use crate::eval::{Term, Var};
use crate::stack::with_room;

impl Compiler<'_> {
    /// Compiles a pipeline that is run for one row at a time.
    pub(super) fn nested<T>(
        &mut self,
        fill: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<(Pipeline, T)> {
        self.within(Pipeline::default(), |this| {
            this.start_confidence();
            fill(this)
        })
    }

    pub(super) fn within<T>(
        &mut self,
        inner: Pipeline,
        fill: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<(Pipeline, T)> {
        let (outer, csv_place) = (std::mem::replace(&mut self.pipeline, inner), self.csv_place);
        let result = with_room(|| fill(self))?;
        self.csv_place = csv_place;

        // Outside they may be null, or come from another branch.
        self.pipeline.constants.iter().for_each(|variable| _ = self.constants.remove(variable));
        Ok((std::mem::replace(&mut self.pipeline, outer), result))
    }

    pub(super) fn filter(&mut self, condition: &Expr) -> Result<()> {
        let (steps, conditions) = self.conditions(condition)?;
        if !conditions.is_empty() {
            self.push(Step::Filter(Term::all(conditions)));
        }
        self.pipeline.steps.extend(steps);
        Ok(())
    }

    /// The operands of an AND that need only their row, and steps that apply the others.
    pub(super) fn conditions(&mut self, condition: &Expr) -> Result<(Vec<Step>, Vec<Term>)> {
        let (mut pending, mut plain) = (vec![condition], Vec::new());
        let (steps, ()) = self.apart(|this| {
            while let Some(next) = pending.pop() {
                match without_span(next) {
                    Expr::Binary { first, rest, .. }
                        if rest.iter().all(|step| step.operator == BinaryOperator::And) =>
                    {
                        pending
                            .extend(rest.iter().rev().map(|step| &step.operand).chain([&**first]));
                    }
                    _ if let Some((ops, is_negated)) = as_existence(next) => {
                        this.semijoin(ops, is_negated)?
                    }
                    _ => match this.apart(|this| this.expr(next))? {
                        (steps, term) if steps.is_empty() && !term.is_volatile() => {
                            term.at(span_of(condition)).into_conjuncts(&mut plain);
                        }
                        (steps, term) => this
                            .pipeline
                            .steps
                            .extend(steps.into_iter().chain([Step::Filter(term)])),
                    },
                }
            }
            Ok(())
        })?;
        Ok((steps, plain))
    }

    fn semijoin(&mut self, ops: &[Op], is_negated: bool) -> Result<()> {
        let (inner, ()) = self.nested(|this| this.ops(ops))?;
        match inner.confidence.filter(|_| !is_negated) {
            Some(confidence) => self.require_witness(inner.steps, confidence),
            None => self
                .push(Step::Nested { steps: inner.steps, purpose: Purpose::Exists { is_negated } }),
        }
        Ok(())
    }

    pub(super) fn optional(&mut self, ops: &[Op]) -> Result<()> {
        let (inner, ()) = self.nested(|this| this.ops(ops))?;
        let columns = inner.own.clone();
        self.pair_with(inner, columns, true);
        Ok(())
    }

    pub(super) fn subquery(&mut self, ops: &[Op], columns: Option<&[VarId]>) -> Result<()> {
        let (inner, ()) = self.nested(|this| this.ops(ops))?;
        match columns {
            Some(columns) => self.pair_with(inner, vars(columns), false),
            None => self.push(Step::Nested { steps: inner.steps, purpose: Purpose::Effects }),
        }
        Ok(())
    }

    /// Pairs each row with those that the pipeline gives for it.
    pub(super) fn pair_with(&mut self, inner: Pipeline, mut columns: Vec<Var>, is_optional: bool) {
        self.pipeline.own.extend(&columns);
        columns.extend(inner.confidence);
        self.push(Step::Nested {
            steps: inner.steps,
            purpose: Purpose::Rows { columns, is_optional },
        });
        self.multiply_confidence(Vec::from_iter(inner.confidence.map(Term::from)));
    }

    pub(super) fn union(&mut self, branches: &[ir::Branch], columns: Vec<Var>) -> Result<()> {
        self.branches(branches, columns, |_| None)
    }

    pub(super) fn conditional(&mut self, branches: &[ir::Branch], columns: Vec<Var>) -> Result<()> {
        let condition =
            |branch: &ir::Branch| self.expr_or(branch.condition.as_ref(), Term::constant(true));
        let conditions = branches.iter().map(condition).collect::<Result<_>>()?;
        let taken = self.first_true(conditions);
        self.branches(branches, columns, |number| Some(is_number(taken, number)))
    }

    fn branches(
        &mut self,
        written: &[ir::Branch],
        mut columns: Vec<Var>,
        condition: impl Fn(usize) -> Option<Term>,
    ) -> Result<()> {
        let mut branches = Vec::new();
        for (number, branch) in written.iter().enumerate() {
            let start = Pipeline { confidence: self.pipeline.confidence, ..Pipeline::default() };
            let (inner, ()) = self.within(start, |this| this.ops(&branch.ops))?;
            let columns = vars(&branch.columns).into_iter().chain(inner.confidence).collect();
            branches.push(Branch { condition: condition(number), steps: inner.steps, columns });
        }

        (self.pipeline.own, self.csv_place) = (columns.clone(), None);
        self.pipeline.confidence = self.pipeline.confidence.map(|_| self.fresh());
        columns.extend(self.pipeline.confidence);
        self.push(Step::Union { branches, columns });
        Ok(())
    }
}

/// The pipeline of an EXISTS, and whether NOT stands before it.
fn as_existence(mut condition: &Expr) -> Option<(&[Op], bool)> {
    let mut is_negated = false;
    loop {
        match without_span(condition) {
            Expr::Unary { operator: UnaryOperator::Not, operand, .. } => {
                (condition, is_negated) = (operand, !is_negated);
            }
            Expr::Subquery { kind: SubqueryKind::Exists, ops, .. } => {
                return Some((ops, is_negated));
            }
            _ => return None,
        }
    }
}
