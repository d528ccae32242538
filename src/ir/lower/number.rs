//! Division and the functions of numbers, where GQL and minigdb differ from Cypher.

use super::Lowering;
use super::build::{binary, call, case, compare, is_a, literal};
use crate::ast::{self, BinaryOperator, ComparisonOperator, TypeName, Value};
use crate::feature::Feature;
use crate::ir::{Expr, Step, When};

/// The functions that Cypher lets give NaN or infinity for a finite number.
const PARTIAL: [&str; 12] =
    ["sqrt", "ln", "log", "log10", "exp", "power", "mod", "asin", "acos", "cot", "sinh", "cosh"];

impl Lowering<'_> {
    /// Whether a step of a run may divide by zero, which Cypher would let a float do.
    pub(super) fn checks_divisor(&self, operator: BinaryOperator, operand: &ast::Expr) -> bool {
        let is_nonzero =
            matches!(operand, ast::Expr::Literal(written) if is_nonzero(&written.value));
        operator == BinaryOperator::Divide && !is_nonzero && self.has(Feature::NoZeroDivisor)
    }

    /// A run of operators. A division that is checked takes all before it as its dividend.
    pub(super) fn with_checked_divisors(
        &mut self,
        mut first: Expr,
        steps: impl Iterator<Item = (Step<BinaryOperator>, bool)>,
    ) -> Expr {
        let mut rest = Vec::new();
        for (step, is_checked) in steps {
            if !is_checked {
                rest.push(step);
                continue;
            }

            first = self.shared(run_of(first, std::mem::take(&mut rest)), |_, dividend| {
                let divisor = call("divisor", [step.operand, dividend.clone()]);
                binary(dividend, BinaryOperator::Divide, divisor)
            });
        }
        run_of(first, rest)
    }

    /// Whether `numeric_function` has something to say of this function.
    pub(super) fn differs_for_numbers(&self, name: &str) -> bool {
        match name {
            "floor" | "ceil" | "ceiling" => self.has(Feature::RoundingKeepsIntegers),
            "round" | "sign" | "toInteger" | "toFloat" => self.has(Feature::RustFunctions),
            _ => PARTIAL.contains(&name) && self.has(Feature::FiniteResults),
        }
    }

    pub(super) fn numeric_function(&mut self, name: &str, arguments: Vec<Expr>) -> Expr {
        if PARTIAL.contains(&name) {
            return call("finite", [call(name, arguments)]);
        }

        let value = arguments.into_iter().next().unwrap_or(Expr::Literal(Value::Null));
        self.shared(value, |_, value| {
            let usual = call(name, [value.clone()]);
            let is_integer = is_a(value.clone(), TypeName::Integer);
            match name {
                "toInteger" | "toFloat" => {
                    case(is_a(value, TypeName::Boolean), Expr::Literal(Value::Null), Some(usual))
                }
                "sign" => {
                    let is = |operator| compare(value.clone(), operator, literal(0));
                    let branches = vec![
                        When { condition: is_integer, result: usual },
                        When { condition: is(ComparisonOperator::Less), result: literal(-1.0) },
                        When {
                            condition: is(ComparisonOperator::GreaterOrEqual),
                            result: literal(1.0),
                        },
                    ];
                    Expr::Case { branches, otherwise: None }
                }
                "round" => {
                    let away_from_zero =
                        call(name, [value.clone(), literal(0), literal("HALF_UP")]);
                    case(is_integer, value, Some(away_from_zero))
                }
                _ => case(is_integer, value, Some(usual)),
            }
        })
    }
}

fn run_of(first: Expr, rest: Vec<Step<BinaryOperator>>) -> Expr {
    if rest.is_empty() { first } else { Expr::Binary { first: Box::new(first), rest } }
}

fn is_nonzero(value: &Value) -> bool {
    match value {
        Value::Integer(number) => *number != 0,
        Value::Float(number) => *number != 0.0,
        _ => false,
    }
}
