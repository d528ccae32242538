//! Literals, the arguments that must be constant, and written types.

use std::ops::{ControlFlow, RangeInclusive};

use super::frame::FrameKind;
use super::search_expr::{find, reads_the_graph};
use super::{Analysis, Fault};
use crate::Span;
use crate::ast::{Expr, Literal, Type, TypeKind, Value};
use crate::bind::ValueType;
use crate::feature::Feature;
use crate::visit::{self, Visit, skip_commands};

pub(super) const MAX_VECTOR_DIMENSION: i64 = 4096;

pub(super) fn type_of_value(value: &Value) -> ValueType {
    match value {
        Value::Boolean(_) => ValueType::BOOLEAN,
        Value::Integer(_) => ValueType::INTEGER,
        Value::Float(_) | Value::Infinity | Value::NaN => ValueType::FLOAT,
        Value::Decimal(_) => ValueType::NUMBER,
        Value::String(_) => ValueType::STRING,
        _ => ValueType::ANY,
    }
}

pub(super) fn integer(expr: &Expr) -> Option<i64> {
    match expr {
        Expr::Literal(Literal { value: Value::Integer(integer), .. }) => Some(*integer),
        _ => None,
    }
}

pub(super) fn string(expr: &Expr) -> Option<&str> {
    match expr {
        Expr::Literal(Literal { value: Value::String(text), .. }) => Some(text),
        _ => None,
    }
}

impl<'ast> Analysis<'ast, '_> {
    /// The value of SKIP or LIMIT.
    pub(super) fn row_count(&mut self, count: &'ast Expr) {
        self.constant(count, ValueType::INTEGER);

        if integer(count).is_some_and(|count| count < 0) && !self.has(Feature::LooseRowCounts) {
            self.report(
                Fault::NegativeIntegerArgument,
                count.span(),
                "SKIP and LIMIT cannot be negative",
            );
        } else if self.is_neo4j() {
            self.expect_within(count, 0.0..=f64::INFINITY, "a number of rows");
        }
    }

    /// A value that is worked out once, before any row.
    pub(super) fn constant(&mut self, value: &'ast Expr, expected: ValueType) {
        if let Some(part) = find(value, reads_the_graph).filter(|_| self.is_neo4j()) {
            self.report(
                Fault::NonConstantExpression,
                part.span(),
                "this value cannot depend on the graph",
            )
            .help("use a number or a parameter");
            return;
        }
        self.scoped(FrameKind::Constant, |this| this.typed(value, expected));
    }

    /// Refuses null, and a number outside the range, if the value is written as one.
    pub(super) fn expect_within(&mut self, value: &Expr, range: RangeInclusive<f64>, wanted: &str) {
        let is_outside = match value {
            Expr::Literal(Literal { value: Value::Integer(number), .. }) => {
                !range.contains(&(*number as f64))
            }
            Expr::Literal(Literal { value: Value::Float(number), .. }) => !range.contains(number),
            Expr::Literal(Literal { value: Value::Null, .. }) => true,
            _ => false,
        };
        if is_outside {
            self.report(Fault::InvalidArgumentValue, value.span(), format!("expected {wanted}"));
        }
    }

    /// The type after `IS ::`.
    pub(super) fn check_written_type(&mut self, written: &Type) {
        if self.dialect.is_cypher()
            && let ControlFlow::Break(span) = MixedNullability.visit_type(written)
        {
            let message = "either every type of a union is NOT NULL, or none is";
            self.report(Fault::InvalidArgumentType, span, message)
                .help("write NOT NULL after each of them");
        }
    }
}

struct MixedNullability;

impl<'ast> Visit<'ast> for MixedNullability {
    type Break = Span;

    skip_commands!();

    fn visit_type(&mut self, written: &'ast Type) -> ControlFlow<Span> {
        if let TypeKind::Union(parts) = &written.kind
            && (written.not_null || parts.windows(2).any(|two| two[0].not_null != two[1].not_null))
        {
            return ControlFlow::Break(written.span);
        }
        visit::walk_type(self, written)
    }
}
