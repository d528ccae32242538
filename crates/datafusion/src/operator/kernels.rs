//! Terms of integers, a column at a time. They may overflow, so a plan cannot hand them to DataFusion.
//!
//! Whatever this cannot do, or fails at, is left to the evaluator, which knows the right error.

use std::sync::Arc;

use datafusion::arrow::array::{Array, ArrayRef, AsArray, BooleanArray, Datum, Int64Array, Scalar};
use datafusion::arrow::compute::kernels::{cmp, numeric};
use datafusion::arrow::compute::{and_kleene, is_null, not, or_kleene, prep_null_mask_filter};
use datafusion::arrow::datatypes::{DataType, Float64Type};
use graphpeg::ast::{BinaryOperator, ComparisonOperator};

use crate::eval::function::internal::{EXACT_COUNT, INTEGER_SUM, MAX_EXACT_COUNT, TRUTH};
use crate::eval::{Operation, Term};
use crate::value::{Kind, Value};

/// Deeper terms are rare, and this recurses.
const MAX_DEPTH: usize = 16;

/// The term's variables are the columns.
pub(super) struct Kernels<'k> {
    pub columns: &'k [ArrayRef],
    pub kinds: &'k [Kind],
}

impl Kernels<'_> {
    /// A column of integers or of booleans.
    pub fn column(&self, term: &Term, depth: usize) -> Option<ArrayRef> {
        let depth = Some(depth + 1).filter(|&depth| depth <= MAX_DEPTH)?;
        let truths = |term: &Term| self.column(term, depth)?.as_boolean_opt().cloned();
        let verdicts: BooleanArray = match (&term.operation, &term.operands[..]) {
            (Operation::Variable(variable), _) => {
                let is_plain = matches!(self.kinds.get(variable.0)?, Kind::Integer | Kind::Boolean);
                return is_plain.then(|| self.columns[variable.0].clone());
            }
            (Operation::Binary(operators), [first, rest @ ..]) => {
                return self.arithmetic(first, operators, rest, depth);
            }
            (Operation::Builtin(builtin), [count]) if builtin.is(&EXACT_COUNT) => {
                return self.exact_counts(count);
            }
            (Operation::Builtin(builtin), [sum, _]) if builtin.is(&INTEGER_SUM) => {
                return self.column(sum, depth).filter(|sums| sums.null_count() == 0);
            }

            (Operation::Compare(operators), [left, right]) => {
                let (left, right) = (self.integers(left, depth)?, self.integers(right, depth)?);
                compared(&*left, operators[0], &*right)
                    .filter(|_| !left.get().1 || !right.get().1)?
            }
            (Operation::Builtin(builtin), [condition]) if builtin.is(&TRUTH) => truths(condition)?,
            (Operation::TrueOnError, [condition]) => {
                let verdicts = truths(condition)?;
                if verdicts.null_count() > 0 { prep_null_mask_filter(&verdicts) } else { verdicts }
            }
            (Operation::Not, [condition]) => not(&truths(condition)?).ok()?,
            (Operation::IsNull, [value]) => is_null(&self.column(value, depth)?).ok()?,
            (Operation::And | Operation::Or, [first, rest @ ..]) => {
                let joined =
                    if matches!(term.operation, Operation::And) { and_kleene } else { or_kleene };
                rest.iter()
                    .try_fold(truths(first)?, |all, next| joined(&all, &truths(next)?).ok())?
            }
            _ => return None,
        };
        Some(Arc::new(verdicts))
    }

    fn integers(&self, term: &Term, depth: usize) -> Option<Box<dyn Datum>> {
        if let Some(&Value::Integer(number)) = term.as_constant() {
            return Some(Box::new(Int64Array::new_scalar(number)));
        }
        let column =
            self.column(term, depth).filter(|column| *column.data_type() == DataType::Int64)?;
        Some(Box::new(column))
    }

    fn arithmetic(
        &self,
        first: &Term,
        operators: &[BinaryOperator],
        rest: &[Term],
        depth: usize,
    ) -> Option<ArrayRef> {
        let mut left = self.integers(first, depth)?;
        for (operator, operand) in operators.iter().zip(rest) {
            let kernel = match operator {
                BinaryOperator::Add => numeric::add,
                BinaryOperator::Subtract => numeric::sub,
                BinaryOperator::Multiply => numeric::mul,
                BinaryOperator::Divide => numeric::div,
                BinaryOperator::Modulo => numeric::rem,
                _ => return None,
            };
            let right = self.integers(operand, depth)?;
            let result = kernel(&*left, &*right).ok()?;
            left = if left.get().1 && right.get().1 {
                Box::new(Scalar::new(result))
            } else {
                Box::new(result)
            };
        }

        let (result, is_scalar) = left.get();
        (!is_scalar).then(|| result.slice(0, result.len()))
    }

    fn exact_counts(&self, term: &Term) -> Option<ArrayRef> {
        let counts = self.columns.get(term.as_variable()?.0)?.as_primitive_opt::<Float64Type>()?;
        let exact = |count: Option<f64>| {
            Some(count.unwrap_or(0.0)).filter(|&it| it < MAX_EXACT_COUNT).map(|it| it as i64)
        };
        let counts: Vec<i64> = counts.iter().map(exact).collect::<Option<_>>()?;
        Some(Arc::new(Int64Array::from(counts)))
    }
}

fn compared(
    left: &dyn Datum,
    operator: ComparisonOperator,
    right: &dyn Datum,
) -> Option<BooleanArray> {
    let kernel = match operator {
        ComparisonOperator::Equal => cmp::eq,
        ComparisonOperator::NotEqual => cmp::neq,
        ComparisonOperator::Less => cmp::lt,
        ComparisonOperator::LessOrEqual => cmp::lt_eq,
        ComparisonOperator::Greater => cmp::gt,
        ComparisonOperator::GreaterOrEqual => cmp::gt_eq,
        _ => return None,
    };
    kernel(left, right).ok()
}
