//! The terms for which Arrow has a kernel with Cypher's meaning. Only these can be pushed into a
//! file's scan, and they are the quickest.

use std::ops::Range;

use datafusion::arrow::datatypes::DataType;
use datafusion::logical_expr::{Expr, Operator, binary_expr, cast, lit, when};
use graphpeg::ast::{BinaryOperator, ComparisonOperator};

use super::Planner;
use super::expression::{constant, slot_of};
use super::frame::Row;
use crate::Result;
use crate::eval::{Field, Operation, Term, Var};
use crate::program::NameTest;
use crate::value::{Id, Kind, Text, Value, scalar_like};

/// Up to here every integer is a float too.
const EXACT_IN_FLOAT: u64 = 1 << 53;
/// For more, the evaluator's search is quicker.
const MAX_RANGES: usize = 16;

impl Planner {
    /// `kind` is that of the term.
    pub(super) fn native(&mut self, row: Row<'_>, term: &Term, kind: Kind) -> Result<Option<Expr>> {
        if let Some(slot) = slot_of(row, term) {
            return Ok((!matches!(term.operation, Operation::Field(Field::Properties)))
                .then(|| slot.expr()));
        }
        if self.is_exported
            && let Some(exported) = self.exported(row, term)?
        {
            return Ok(Some(exported));
        }
        let is_sure = !term.foresee(&row).may_fail;
        let kind_of = |term: &Term| term.foresee(&row).kind;

        Ok(match (&term.operation, &term.operands[..]) {
            (Operation::Constant(value), _) if kind.is_own_key() || kind == Kind::Float => {
                Some(constant(kind, value)?)
            }
            (Operation::IsNull, [operand]) => Some(self.expression(row, operand)?.0.is_null()),
            (Operation::Not, [operand]) if is_sure => Some(!self.expression(row, operand)?.0),
            (Operation::And, all) if is_sure => self.each(row, all)?.into_iter().reduce(Expr::and),
            (Operation::Or, all) if is_sure => self.each(row, all)?.into_iter().reduce(Expr::or),
            (Operation::Compare(operators), [left, right]) => {
                self.comparison(row, left, operators[0], right)?
            }
            (Operation::Binary(operators), [left, right]) if is_sure => {
                self.operator(row, left, operators[0], right)?
            }
            (Operation::Builtin(builtin), [element])
                if builtin.name() == "id" && kind_of(element).is_element() =>
            {
                Some(self.expression(row, element)?.0)
            }
            (Operation::HasName(names), [own])
                if let Some((node, Field::Names)) = own.as_field() =>
            {
                self.has_label(row, node, names)
            }
            (Operation::Coalesce, [first, second])
                if is_sure && kind.is_own_key() && slot_of(row, first).is_some() =>
            {
                let first = self.expression_as(row, first, kind)?;
                Some(
                    when(first.clone().is_not_null(), first)
                        .otherwise(self.expression_as(row, second, kind)?)?,
                )
            }
            _ => None,
        })
    }

    /// By the ranges of ids, where the graph has such.
    fn has_label(&self, row: Row<'_>, node: Var, labels: &[Text]) -> Option<Expr> {
        let id = row.value(node).filter(|slot| slot.kind == Kind::Node)?.expr();
        let mut ranges = self.environment.source.node_ids(&NameTest::Has(labels.to_vec()))?;

        // An empty range still gives null for null.
        ranges.extend(ranges.is_empty().then_some(0..0));
        let is_within =
            |ids: Range<Id>| id.clone().gt_eq(lit(ids.start)).and(id.clone().lt(lit(ids.end)));
        (ranges.len() <= MAX_RANGES).then(|| ranges.into_iter().map(is_within).reduce(Expr::or))?
    }

    pub(super) fn each(&mut self, row: Row<'_>, terms: &[Term]) -> Result<Vec<Expr>> {
        terms.iter().map(|term| Ok(self.expression(row, term)?.0)).collect()
    }

    fn comparison(
        &mut self,
        row: Row<'_>,
        left: &Term,
        operator: ComparisonOperator,
        right: &Term,
    ) -> Result<Option<Expr>> {
        let operator = match operator {
            ComparisonOperator::Equal => Operator::Eq,
            ComparisonOperator::NotEqual => Operator::NotEq,
            ComparisonOperator::Less => Operator::Lt,
            ComparisonOperator::LessOrEqual => Operator::LtEq,
            ComparisonOperator::Greater => Operator::Gt,
            ComparisonOperator::GreaterOrEqual => Operator::GtEq,
            _ => return Ok(None),
        };

        let (kind, other) = (left.foresee(&row).kind, right.foresee(&row).kind);
        let has_order = !kind.is_element() || matches!(operator, Operator::Eq | Operator::NotEq);
        if kind == other && kind.is_own_key() && has_order {
            return Ok(Some(binary_expr(
                self.expression(row, left)?.0,
                operator,
                self.expression(row, right)?.0,
            )));
        }

        Ok(match (left.as_constant(), right.as_constant()) {
            (_, Some(value)) => against_constant(row, left, operator, value),
            (Some(value), _) => {
                operator.swap().and_then(|operator| against_constant(row, right, operator, value))
            }
            _ => None,
        })
    }

    /// For one that cannot fail.
    fn operator(
        &mut self,
        row: Row<'_>,
        left: &Term,
        operator: BinaryOperator,
        right: &Term,
    ) -> Result<Option<Expr>> {
        let (kind, other) = (left.foresee(&row).kind, right.foresee(&row).kind);
        let arithmetic = match operator {
            BinaryOperator::Add => Some(Operator::Plus),
            BinaryOperator::Subtract => Some(Operator::Minus),
            BinaryOperator::Multiply => Some(Operator::Multiply),
            BinaryOperator::Divide => Some(Operator::Divide),
            BinaryOperator::Modulo => Some(Operator::Modulo),
            _ => None,
        };

        if let Some(arithmetic) = arithmetic.filter(|_| kind.is_number() && other.is_number()) {
            let mut operand = |term: &Term| -> Result<Expr> {
                let (expr, own) = self.expression(row, term)?;
                Ok(if own == Kind::Integer && kind != other {
                    cast(expr, DataType::Float64)
                } else {
                    expr
                })
            };
            return Ok(Some(binary_expr(operand(left)?, arithmetic, operand(right)?)));
        }

        Ok(match (operator, right.as_constant()) {
            (BinaryOperator::In, Some(Value::List(items)))
                if kind.is_own_key() && other.item() == kind =>
            {
                let items = items.iter().map(|item| constant(kind, item)).collect::<Result<_>>()?;
                Some(self.expression(row, left)?.0.in_list(items, false))
            }
            (_, Some(Value::String(part))) if kind == Kind::String => {
                let part = part.replace('\\', r"\\").replace('%', r"\%").replace('_', r"\_");
                let pattern = match operator {
                    BinaryOperator::StartsWith => format!("{part}%"),
                    BinaryOperator::EndsWith => format!("%{part}"),
                    BinaryOperator::Contains => format!("%{part}%"),
                    _ => return Ok(None),
                };
                Some(self.expression(row, left)?.0.like(constant(kind, &pattern.into())?))
            }
            _ => None,
        })
    }
}

fn against_constant(row: Row<'_>, term: &Term, operator: Operator, value: &Value) -> Option<Expr> {
    let slot = slot_of(row, term)?;
    match (slot.kind, value) {
        (Kind::Stored, _) => {
            Some(binary_expr(slot.expr(), operator, lit(scalar_like(value, row.data_type(slot)?)?)))
        }
        (Kind::Float, &Value::Float(number)) => against_float(slot.expr(), operator, number),
        (Kind::Float, &Value::Integer(number)) if number.unsigned_abs() <= EXACT_IN_FLOAT => {
            against_float(slot.expr(), operator, number as f64)
        }
        _ => None,
    }
}

/// Arrow puts NaN beyond the infinities, and -0.0 before 0.0. So each test is one of a range.
fn against_float(column: Expr, operator: Operator, number: f64) -> Option<Expr> {
    let (least, greatest) = if number == 0.0 { (-0.0, 0.0) } else { (number, number) };
    let (from, to) = match operator {
        _ if !number.is_finite() => return None,
        Operator::Eq | Operator::NotEq => (least, greatest),
        Operator::Lt => (f64::NEG_INFINITY, number.next_down()),
        Operator::LtEq => (f64::NEG_INFINITY, greatest),
        Operator::Gt => (number.next_up(), f64::INFINITY),
        _ => (least, f64::INFINITY),
    };

    // The neighbour of the least float is a zero, and its other sign belongs to the range too.
    let [from, to] = [if from == 0.0 { -0.0 } else { from }, to + 0.0];
    let is_within = column.clone().gt_eq(lit(from)).and(column.lt_eq(lit(to)));
    Some(if operator == Operator::NotEq { !is_within } else { is_within })
}
