//! Terms that may fail, in DataFusion's own functions. They fail where Cypher's do, but without its
//! words or a span, so only a plan that is exported has them.

use datafusion::arrow::datatypes::DataType;
use datafusion::logical_expr::{Expr, cast};
use graphpeg::ast::BinaryOperator;

use super::Planner;
use super::frame::Row;
use crate::Result;
use crate::eval::function::internal::TRUTH;
use crate::eval::{Operation, Term};
use crate::value::Kind;

impl Planner {
    pub(super) fn exported(&mut self, row: Row<'_>, term: &Term) -> Result<Option<Expr>> {
        let all_are =
            |kind: Kind| term.operands.iter().all(|operand| operand.foresee(&row).kind == kind);
        Ok(match &term.operation {
            Operation::Builtin(builtin) if builtin.is(&TRUTH) && all_are(Kind::Boolean) => {
                self.each(row, &term.operands)?.pop()
            }
            Operation::Not if all_are(Kind::Boolean) => {
                self.each(row, &term.operands)?.pop().map(|it| !it)
            }
            Operation::And if all_are(Kind::Boolean) => {
                self.each(row, &term.operands)?.into_iter().reduce(Expr::and)
            }
            Operation::Or if all_are(Kind::Boolean) => {
                self.each(row, &term.operands)?.into_iter().reduce(Expr::or)
            }
            Operation::Binary(operators) if all_are(Kind::Integer) => {
                let mut operands = self.each(row, &term.operands)?.into_iter();
                operands
                    .next()
                    .and_then(|first| operators.iter().zip(operands).try_fold(first, checked))
            }
            _ => None,
        })
    }
}

/// DataFusion's integers wrap round, but its casts do not.
fn checked(left: Expr, (operator, right): (&BinaryOperator, Expr)) -> Option<Expr> {
    let wide = |operand: Expr| cast(operand, DataType::Decimal128(19, 0));
    let result = match operator {
        BinaryOperator::Add => wide(left) + wide(right),
        BinaryOperator::Subtract => wide(left) - wide(right),
        BinaryOperator::Multiply => wide(left) * wide(right),
        BinaryOperator::Divide => return Some(left / right),
        BinaryOperator::Modulo => return Some(left % right),
        _ => return None,
    };
    Some(cast(result, DataType::Int64))
}
