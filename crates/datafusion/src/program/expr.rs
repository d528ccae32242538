//! Turns expressions into terms.

use graphpeg::Span;
use graphpeg::ast::{self, BinaryOperator, UnaryOperator};
use graphpeg::ir::{self, Expr, LabelTest};

use super::compiler::{Compiler, var};
use crate::eval::function::internal::{MERGED, NEGATE, PLUS};
use crate::eval::function::list::RANGE;
use crate::eval::{Context, Evaluator, Field, Memory, NoElements, Operation, Term, check_type};
use crate::stack::with_room;
use crate::value::Value;
use crate::{Error, ErrorClass, Result};

pub(super) fn span_of(expr: &Expr) -> Option<Span> {
    if let Expr::Spanned { span, .. } = expr { Some(*span) } else { None }
}

pub(super) fn without_span(mut expr: &Expr) -> &Expr {
    while let Expr::Spanned { value, .. } = expr {
        expr = value;
    }
    expr
}

impl Compiler<'_> {
    /// The steps for its subqueries are added to the pipeline.
    pub(super) fn expr(&mut self, expr: &Expr) -> Result<Term> {
        with_room(|| match expr {
            Expr::Spanned { span, value, .. } => {
                self.expr(value).map(|term| term.at(Some(*span))).map_err(|error| error.at(*span))
            }
            _ => self.term(expr).map(|term| self.folded(term)),
        })
    }

    pub(super) fn exprs<'e>(
        &mut self,
        exprs: impl IntoIterator<Item = &'e Expr>,
    ) -> Result<Vec<Term>> {
        exprs.into_iter().map(|expr| self.expr(expr)).collect()
    }

    pub(super) fn expr_or(&mut self, expr: Option<&Expr>, default: Term) -> Result<Term> {
        expr.map_or(Ok(default), |expr| self.expr(expr))
    }

    fn operation<'e>(
        &mut self,
        operation: Operation,
        operands: impl IntoIterator<Item = &'e Expr>,
    ) -> Result<Term> {
        Ok(Term::new(operation, self.exprs(operands)?))
    }

    fn term(&mut self, expr: &Expr) -> Result<Term> {
        match expr {
            Expr::Literal(written) => constant(written).map(Term::constant),
            Expr::Variable(id) => {
                Ok(self.constants.get(&var(*id)).cloned().map_or(var(*id).into(), Term::constant))
            }
            Expr::Parameter(name) => self.parameter(name),
            Expr::List(items) => self.operation(Operation::List, items),
            Expr::Map { base, all_properties, entries, .. } => {
                self.map(base.as_deref(), *all_properties, entries)
            }
            Expr::Path { start, edges, .. } => {
                let edges = edges
                    .iter()
                    .map(|&id| self.flat_edges.get(&var(id)).copied().unwrap_or(var(id)));
                Ok(Term::new(
                    Operation::Path,
                    Vec::from_iter([var(*start)].into_iter().chain(edges).map(Term::from)),
                ))
            }

            Expr::Property { base, key, .. } => {
                Ok(self.expr(base)?.field(Field::Property(self.keys[key].clone())))
            }
            Expr::Index { base, index, .. } => self.operation(Operation::Index, [&**base, index]),
            Expr::Slice { base, from, to, .. } => {
                let (list, from) =
                    (self.expr(base)?, self.expr_or(from.as_deref(), Term::constant(0))?);
                Ok(Term::new(
                    Operation::Slice,
                    [list, from, self.expr_or(to.as_deref(), Term::constant(i64::MAX))?],
                ))
            }

            Expr::Unary { operator, operand, .. } => match operator {
                UnaryOperator::Not => self.operation(Operation::Not, [&**operand]),
                UnaryOperator::Minus => self.operation(Operation::Builtin(&NEGATE), [&**operand]),
                UnaryOperator::Plus => self.operation(Operation::Builtin(&PLUS), [&**operand]),
                _ => Err(Error::unsupported(format_args!("the operator {operator}"))),
            },
            Expr::Binary { first, rest, .. } => self.binary(first, rest),
            Expr::Comparison { first, rest, .. } if rest.is_empty() => self.expr(first),
            Expr::Comparison { first, rest, .. } => {
                let operation = Operation::Compare(rest.iter().map(|step| step.operator).collect());
                self.operation(
                    operation,
                    [&**first].into_iter().chain(rest.iter().map(|step| &step.operand)),
                )
            }
            Expr::IsNull(operand) => self.operation(Operation::IsNull, [&**operand]),
            Expr::IsTyped { operand, value_type, .. } => {
                check_type(value_type)?;
                self.operation(Operation::IsTyped(value_type.clone()), [&**operand])
            }
            Expr::Cast { operand, value_type, .. } => {
                check_type(value_type)?;
                self.operation(Operation::Cast(value_type.clone()), [&**operand])
            }
            Expr::HasLabels { element, test, .. } => {
                let element = self.expr(element)?;
                self.shared(element, |this, element| {
                    this.label_test(&element.field(Field::Names), test)
                })
            }

            Expr::Call { function, arguments, .. } => {
                let arguments = self.exprs(arguments)?;
                self.call_function(function, arguments)
            }
            _ => self.scoped_term(expr),
        }
    }

    pub(super) fn parameter(&self, name: &str) -> Result<Term> {
        let Some(value) = self.settings.parameters.get(name) else {
            let message = format!("the parameter ${} has no value", name.escape_debug());
            return Err(Error::new(ErrorClass::ParameterMissing, "MissingParameter", message)
                .at_compile_time());
        };
        value.clone().within_limits().map(Term::constant)
    }

    /// `body` may clone what it is given: a value that is more than a name is computed once.
    pub(super) fn shared(
        &mut self,
        value: Term,
        body: impl FnOnce(&mut Self, Term) -> Result<Term>,
    ) -> Result<Term> {
        if value.operands.is_empty() && !value.is_volatile() {
            return body(self, value);
        }
        let variable = self.fresh();
        Ok(Term::new(Operation::Let(variable), [value, body(self, variable.into())?]))
    }

    fn map(
        &mut self,
        base: Option<&Expr>,
        all_properties: bool,
        entries: &[ir::Entry],
    ) -> Result<Term> {
        let keys = entries.iter().map(|entry| self.keys[&entry.key].clone()).collect();
        let map = self.operation(Operation::Map(keys), entries.iter().map(|entry| &entry.value))?;
        let Some(base) = base else { return Ok(map) };

        let base = self.expr(base)?;
        self.shared(base, |_, base| {
            let with_all = |map| Term::call(&MERGED, [base.clone().field(Field::Properties), map]);
            Ok(if all_properties { with_all(map) } else { map }.unless_null(base))
        })
    }

    /// A run of one level of precedence, though a plan that was built by hand may mix any.
    fn binary(&mut self, first: &Expr, rest: &[ir::Step<BinaryOperator>]) -> Result<Term> {
        const MAX_CHANGES: usize = 64;
        let connective = |step: &ir::Step<BinaryOperator>| {
            Some(step.operator)
                .filter(|operator| matches!(operator, BinaryOperator::And | BinaryOperator::Or))
        };

        let mut term = self.expr(first)?;
        for (changes, run) in
            rest.chunk_by(|one, next| connective(one) == connective(next)).enumerate()
        {
            if changes > MAX_CHANGES {
                return Err(Error::unsupported("so many changes of operator in one run"));
            }
            let operation = match connective(&run[0]) {
                Some(BinaryOperator::And) => Operation::And,
                Some(_) => Operation::Or,
                None => Operation::Binary(run.iter().map(|step| step.operator).collect()),
            };
            let mut operands = vec![term];
            operands.extend(self.exprs(run.iter().map(|step| &step.operand))?);
            term = Term::new(operation, operands);
        }
        Ok(term)
    }

    pub(super) fn label_test(&mut self, names: &Term, test: &LabelTest) -> Result<Term> {
        let mut each = |operation, tests: &[LabelTest]| {
            let operands = tests.iter().map(|test| with_room(|| self.label_test(names, test)));
            Ok(Term::new(operation, operands.collect::<Result<Vec<Term>>>()?))
        };

        match test {
            LabelTest::Not(test) => each(Operation::Not, std::slice::from_ref(test)),
            LabelTest::And(tests) => each(Operation::And, tests),
            LabelTest::Or(tests) => each(Operation::Or, tests),
            LabelTest::Label(id) => {
                let label = &self.labels[id];
                let wanted =
                    [label].into_iter().chain(self.sublabels.get(label).into_iter().flatten());
                Ok(Term::new(Operation::HasName(wanted.cloned().collect()), [names.clone()]))
            }
            LabelTest::Type(id) => {
                Ok(Term::new(Operation::HasName(vec![self.types[id].clone()]), [names.clone()]))
            }
            LabelTest::Any => {
                Ok(names.clone().equals(Term::constant(Vec::<Value>::new())).negated())
            }
            LabelTest::Dynamic { names: wanted, any, .. } => {
                let operation =
                    Operation::HasComputedNames { any: *any, sublabels: self.sublabels.clone() };
                Ok(Term::new(operation, [names.clone(), self.expr(wanted)?]))
            }
            _ => Err(Error::unsupported("this test of labels")),
        }
    }

    /// Computes a term whose operands are all known. One that fails is left to fail if it is reached.
    fn folded(&self, term: Term) -> Term {
        let is_known = term.operands.iter().all(|operand| operand.as_constant().is_some());
        let is_worth_it = match &term.operation {
            Operation::Constant(_) | Operation::Variable(_) => false,
            // UNWIND streams it.
            Operation::Builtin(builtin) if builtin.is(&RANGE) => false,
            _ => is_known && !term.is_volatile(),
        };

        match is_worth_it.then(|| self.evaluated(&term)) {
            Some(Ok(value)) => Term::constant(value),
            _ => term,
        }
    }

    /// The value of a term that needs no row.
    pub(super) fn evaluated(&self, term: &Term) -> Result<Value> {
        if !term.variables().is_empty() {
            return Err(
                Error::unsupported("a count that depends on the graph or on a row").at(term.span)
            );
        }
        let (term, size) = term.clone().renumbered(&[]);
        let context = Context { elements: &NoElements, shared: self.settings.shared };
        Evaluator::new(context, &mut Memory::new(size)).value(&term)
    }
}

fn constant(written: &ast::Value) -> Result<Value> {
    Ok(match written {
        ast::Value::Null | ast::Value::Unknown => Value::Null,
        ast::Value::Boolean(truth) => (*truth).into(),
        ast::Value::Integer(number) => (*number).into(),
        ast::Value::Float(number) => (*number).into(),
        ast::Value::Infinity => f64::INFINITY.into(),
        ast::Value::NaN => f64::NAN.into(),
        ast::Value::String(text) => text.as_str().into(),
        ast::Value::Bytes(bytes) => Value::Bytes((**bytes).into()),
        ast::Value::Decimal(digits) if let Ok(whole) = digits.parse::<i64>() => whole.into(),
        ast::Value::Decimal(_) => return Err(Error::unsupported("an exact decimal number")),
        _ => return Err(Error::unsupported("this literal")),
    })
}
