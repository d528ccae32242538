//! The types that operators take and give.

use super::query::Place;
use super::{Analysis, Fault};
use crate::Span;
use crate::ast::{
    Binary, BinaryOperator, BinaryStep, Comparison, ComparisonStep, LabelExpr, Predicate,
    PredicateKind, Unary, UnaryOperator,
};
use crate::bind::{ValueType, address};
use crate::feature::Feature;

const ANY: ValueType = ValueType::ANY;
const INTEGER: ValueType = ValueType::INTEGER;
const FLOAT: ValueType = ValueType::FLOAT;
const NUMBER: ValueType = ValueType::NUMBER;
const STRING: ValueType = ValueType::STRING;
const LIST: ValueType = ValueType::LIST;
const TEMPORAL: ValueType = ValueType::TEMPORAL;
const DURATION: ValueType = ValueType::DURATION;

const SCALABLE: ValueType = NUMBER.or(DURATION);
const OF_TIME: ValueType = TEMPORAL.or(DURATION);
/// What Neo4j turns into text to add it to a string.
const PRINTABLE: ValueType = ValueType::STORABLE.without(LIST);

/// The left operand, the right one and the result.
type Overload = [ValueType; 3];

const ARITHMETIC: &[Overload] =
    &[[INTEGER, INTEGER, INTEGER], [FLOAT, NUMBER, FLOAT], [NUMBER, FLOAT, FLOAT]];

const ADD: &[Overload] = &[
    [STRING, PRINTABLE, STRING],
    [PRINTABLE, STRING, STRING],
    [TEMPORAL, DURATION, TEMPORAL],
    [DURATION, OF_TIME, OF_TIME],
    [LIST, ANY, LIST],
    [ANY, LIST, LIST],
];

/// Neo4j's overloads, and whether those of [`ARITHMETIC`] apply too.
fn overloads(operator: BinaryOperator) -> (&'static [Overload], bool) {
    match operator {
        BinaryOperator::Add => (ADD, true),
        // Two moments pass the checker, and fail only when the query runs.
        BinaryOperator::Subtract => (&[[OF_TIME, OF_TIME, OF_TIME]], true),
        BinaryOperator::Multiply => {
            (&[[DURATION, NUMBER, DURATION], [NUMBER, DURATION, DURATION]], true)
        }
        BinaryOperator::Divide => (&[[DURATION, NUMBER, DURATION]], true),
        BinaryOperator::Modulo => (&[], true),
        BinaryOperator::Power => (&[[NUMBER, NUMBER, FLOAT]], false),
        BinaryOperator::Concatenate => (&[[STRING, STRING, STRING], [LIST, LIST, LIST]], false),
        BinaryOperator::Matches => (&[[STRING, STRING, ValueType::BOOLEAN]], false),
        BinaryOperator::In => (&[[ANY, LIST, ValueType::BOOLEAN]], false),
        _ => (&[[ANY, ANY, ValueType::BOOLEAN]], false),
    }
}

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn unary(&mut self, unary: &'ast Unary) -> ValueType {
        if unary.operator == UnaryOperator::Not {
            self.condition(&unary.operand);
            return ValueType::BOOLEAN;
        }

        match self.typed(&unary.operand, SCALABLE) {
            operand if operand.is_within(SCALABLE) => operand,
            _ if self.is_neo4j() => NUMBER,
            _ => SCALABLE,
        }
    }

    pub(super) fn binary(&mut self, binary: &'ast Binary) -> ValueType {
        if let Some((steps, column)) = self.projected_steps(binary) {
            self.bound.notes.projected_steps.insert(address(binary), (steps, column));
            self.note_repeated_names(binary, column);
            self.exprs(binary.rest[steps..].iter().map(|step| &step.operand));
            return ANY;
        }

        let is_logical = |step: &BinaryStep| {
            matches!(step.operator, BinaryOperator::And | BinaryOperator::Or | BinaryOperator::Xor)
        };
        if binary.rest.iter().all(is_logical) {
            self.condition(&binary.first);
            binary.rest.iter().for_each(|step| self.condition(&step.operand));
            return ValueType::BOOLEAN;
        }

        let (mut left, mut left_span) = (self.expr(&binary.first), binary.first.span());
        for step in binary.rest.iter() {
            left = self.binary_step(left, left_span, step);
            left_span = left_span.to(step.span);
        }
        left
    }

    pub(super) fn binary_step(
        &mut self,
        left: ValueType,
        left_span: Span,
        step: &'ast BinaryStep,
    ) -> ValueType {
        let right = self.expr(&step.operand);
        let types = if self.is_neo4j() { neo4j_types } else { loose_types };
        let ([takes_left, takes_right], result) = types(step.operator, left, right);

        // Neo4j's checker takes such an operand for anything, and still looks at the other.
        let is_left_unseen = self.is_typed_by_server(left);
        let ([_, takes_after_any], _) = types(step.operator, ANY, right);
        if is_left_unseen && !self.expect(right, takes_after_any, step.operand.span()) {
            return ANY;
        }

        let reported = self.bound.diagnostics.len();
        let fits = self.expect(left, takes_left, left_span)
            && self.expect(right, takes_right, step.operand.span());
        if is_left_unseen {
            self.only_warn_from(reported);
        }
        match step.operator {
            _ if !fits => ANY,
            BinaryOperator::Divide if self.has(Feature::FloatDivision) => result | FLOAT,
            _ => result,
        }
    }

    pub(super) fn comparison(&mut self, comparison: &'ast Comparison) -> ValueType {
        self.expr(&comparison.first);
        comparison.rest.iter().for_each(|step| self.comparison_step(step));
        ValueType::BOOLEAN
    }

    pub(super) fn comparison_step(&mut self, step: &'ast ComparisonStep) {
        let operator = Span::new(step.span.start, step.span.start.saturating_add(2));
        if self.is_neo4j() && self.spelling(operator) == Some("!=") {
            self.report(Fault::UnexpectedSyntax, operator, "Neo4j has no operator `!=`")
                .help("write `<>`");
        }
        self.expr(&step.operand);
    }

    pub(super) fn predicate(
        &mut self,
        predicate: &'ast Predicate,
        operand: ValueType,
        span: Span,
    ) -> ValueType {
        match &predicate.kind {
            PredicateKind::Labeled(labels) => self.label_test(predicate, labels, operand, span),
            PredicateKind::Typed(written) => self.check_written_type(written),
            PredicateKind::SourceOf(edge) | PredicateKind::DestinationOf(edge) => {
                _ = self.resolve(edge)
            }
            PredicateKind::InList(items) => self.exprs(items),
            PredicateKind::Between(range) => self.exprs([&range.low, &range.high]),
            PredicateKind::Like(other) | PredicateKind::DistinctFrom(other) => _ = self.expr(other),
            PredicateKind::InQuery(query) => {
                _ = self.in_expression(|this| this.query(query, Place::Expression))
            }
            _ => {}
        }
        ValueType::BOOLEAN
    }

    fn label_test(
        &mut self,
        test: &Predicate,
        labels: &'ast LabelExpr,
        operand: ValueType,
        span: Span,
    ) {
        self.expect(operand, ValueType::ELEMENT, span);
        let may_be = (operand.overlaps(ValueType::NODE), operand.overlaps(ValueType::RELATIONSHIP));
        self.bound.notes.tested.insert(address(test), may_be);

        self.note_label_keyword(test.span.start, labels);
        self.labels(labels, operand);

        if let (LabelExpr::Or(types), (false, true)) = (labels, may_be) {
            self.refuse_bar_colon(types);
        }
        if self.has(Feature::StaticLabelTest)
            && let Some(dynamic) = super::label::first_dynamic(labels)
        {
            self.report(
                Fault::InvalidLabelExpression,
                dynamic.span,
                "a test cannot have a computed label",
            )
            .help("write `label IN labels(n)`, or use Cypher 25");
        }
    }
}

/// What the operands must be, and what the result is.
fn neo4j_types(
    operator: BinaryOperator,
    left: ValueType,
    right: ValueType,
) -> ([ValueType; 2], ValueType) {
    let (own, is_arithmetic) = overloads(operator);
    let all = own.iter().chain(if is_arithmetic { ARITHMETIC } else { &[] });
    let for_left = all.clone().filter(|[takes, ..]| takes.overlaps(left));
    let for_both = for_left.clone().filter(|[_, takes, _]| takes.overlaps(right));

    let takes_left = all.map(|overload| overload[0]).reduce(ValueType::or).unwrap_or(ANY);
    let takes_right = for_left.map(|overload| overload[1]).reduce(ValueType::or).unwrap_or(ANY);
    let result = match for_both.map(|overload| overload[2]).reduce(ValueType::or) {
        // Joined, a list of nodes and one of relationships are only a list of maps.
        Some(LIST) if are_nodes_and_relationships(left, right) => ValueType::MAP.list(),
        Some(LIST) => joined_items(left, right).list(),
        other => other.unwrap_or(ANY),
    };
    ([takes_left, takes_right], result)
}

fn are_nodes_and_relationships(left: ValueType, right: ValueType) -> bool {
    let items = [left.unwound(), right.unwound()];
    items.contains(&ValueType::NODE) && items.contains(&ValueType::RELATIONSHIP)
}

/// The items of the list that two values are joined to.
fn joined_items(left: ValueType, right: ValueType) -> ValueType {
    left.unwound().common(right.unwound())
}

/// The same for engines that may take more than we know of.
fn loose_types(
    operator: BinaryOperator,
    left: ValueType,
    right: ValueType,
) -> ([ValueType; 2], ValueType) {
    use BinaryOperator::{
        Add, BitAnd, BitOr, BitXor, Concatenate, Divide, In, Modulo, Multiply, Power, ShiftLeft,
        ShiftRight, Subtract,
    };

    let takes = match operator {
        In => [ANY, LIST],
        Subtract => [SCALABLE | TEMPORAL; 2],
        Multiply | Divide => [SCALABLE; 2],
        Modulo | Power => [NUMBER; 2],
        Concatenate => [STRING | LIST | ValueType::PATH; 2],
        Add if left.is_within(NUMBER) => [ANY, NUMBER | STRING | LIST],
        Add if left.is_within(ValueType::ELEMENT | ValueType::PATH) => [ANY, LIST],
        _ => [ANY; 2],
    };

    let both = left | right;
    let result = match operator {
        Power => NUMBER,
        Add | Subtract | Multiply | Divide | Modulo if both.is_within(NUMBER) => both,
        Add | Concatenate if both.is_within(STRING) => both,
        Add | Concatenate if left.is_within(LIST) || right.is_within(LIST) => {
            joined_items(left, right).list()
        }
        BitOr | BitXor | BitAnd | ShiftLeft | ShiftRight | Add | Concatenate => ANY,
        Subtract | Multiply | Divide | Modulo => takes[0],
        _ => ValueType::BOOLEAN,
    };
    (takes, result)
}
