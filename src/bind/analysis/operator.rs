//! The types that operators take and give.

use super::Analysis;
use crate::Span;
use crate::ast::*;
use crate::bind::{ValueType, address};

const SCALABLE: ValueType = ValueType::NUMBER.or(ValueType::DURATION);

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn unary(&mut self, unary: &'ast Unary) -> ValueType {
        if unary.operator == UnaryOperator::Not {
            self.condition(&unary.operand);
            return ValueType::BOOLEAN;
        }
        let operand = self.typed(&unary.operand, SCALABLE);
        if operand.is_within(SCALABLE) { operand } else { SCALABLE }
    }

    pub(super) fn binary(&mut self, binary: &'ast Binary) -> ValueType {
        use BinaryOperator::*;
        if let Some((steps, column)) = self.projected_steps(binary) {
            self.bound.notes.projected_steps.insert(address(binary), (steps, column));
            binary.rest[steps..].iter().for_each(|step| _ = self.expr(&step.operand));
            return ValueType::ANY;
        }
        if binary.rest.iter().all(|step| matches!(step.operator, And | Or | Xor)) {
            self.condition(&binary.first);
            binary.rest.iter().for_each(|step| self.condition(&step.operand));
            return ValueType::BOOLEAN;
        }
        let (mut left, mut left_span) = (self.expr(&binary.first), binary.first.span());
        for step in binary.rest.iter() {
            let right = self.expr(&step.operand);
            let [takes_left, takes_right] = match step.operator {
                In => [ValueType::ANY, ValueType::LIST],
                Subtract => [SCALABLE | ValueType::TEMPORAL; 2],
                Multiply | Divide => [SCALABLE; 2],
                Modulo | Power => [ValueType::NUMBER; 2],
                Concatenate => [ValueType::STRING | ValueType::LIST | ValueType::PATH; 2],
                Add => [ValueType::ANY, addends(left)],
                _ => [ValueType::ANY; 2],
            };
            self.expect(left, takes_left, left_span);
            self.expect(right, takes_right, step.operand.span());
            let both = left | right;
            left = match step.operator {
                Power => ValueType::NUMBER,
                Add | Subtract | Multiply | Divide | Modulo
                    if both.is_within(ValueType::NUMBER) =>
                {
                    both
                }
                Add | Concatenate
                    if both.is_within(ValueType::STRING) || both.is_within(ValueType::LIST) =>
                {
                    both
                }
                Add | Concatenate
                    if left.is_within(ValueType::LIST) || right.is_within(ValueType::LIST) =>
                {
                    ValueType::LIST
                }
                Add | Concatenate => ValueType::ANY,
                Subtract | Multiply | Divide | Modulo => takes_left,
                _ => ValueType::BOOLEAN,
            };
            left_span = left_span.to(step.span);
        }
        left
    }

    pub(super) fn predicate(
        &mut self,
        predicate: &'ast Predicate,
        operand: ValueType,
        span: Span,
    ) -> ValueType {
        match &predicate.kind {
            PredicateKind::Labeled(labels) => {
                self.expect(operand, ValueType::ELEMENT, span);
                self.bound.notes.tested.insert(
                    address(predicate),
                    (operand.overlaps(ValueType::NODE), operand.overlaps(ValueType::RELATIONSHIP)),
                );
                self.labels(labels, operand);
            }
            PredicateKind::SourceOf(edge) | PredicateKind::DestinationOf(edge) => {
                _ = self.resolve(edge)
            }
            _ => {}
        }
        ValueType::BOOLEAN
    }
}

/// What can be added to a value. Anything can be put into a list.
fn addends(left: ValueType) -> ValueType {
    if left.is_within(ValueType::NUMBER) {
        ValueType::NUMBER | ValueType::STRING | ValueType::LIST
    } else if left.is_within(ValueType::ELEMENT | ValueType::PATH) {
        ValueType::LIST
    } else {
        ValueType::ANY
    }
}
