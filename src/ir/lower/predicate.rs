//! Tests such as `IS NULL` and `:Label`.

use super::build::{
    and, binary, call, case, compare, equal, is_null, is_string, is_typed, literal, not,
};
use super::label::Holder;
use super::{Lowered, Lowering, unsupported};
use crate::ast::{
    self, BinaryOperator, ComparisonOperator, NormalForm, PredicateKind, TruthValue, Value, Words,
};
use crate::bind::address;
use crate::feature::Feature;
use crate::ir::Expr;

impl Lowering<'_> {
    pub(super) fn predicate(&mut self, operand: Expr, predicate: &ast::Predicate) -> Lowered<Expr> {
        let test = match &predicate.kind {
            PredicateKind::Null | PredicateKind::Truth(TruthValue::Unknown) => is_null(operand),
            PredicateKind::Typed(value_type) => is_typed(operand, value_type.clone()),
            PredicateKind::Labeled(labels) => {
                let holder = self.bound.notes.tested.get(&address(predicate)).copied();
                let test = self.label_test(labels, holder.map_or(Holder::Either, Holder::of))?;
                Expr::HasLabels { element: Box::new(operand), test }
            }
            PredicateKind::Truth(truth) => {
                let is_so = equal(operand, literal(*truth == TruthValue::True));
                call("coalesce", [is_so, literal(false)])
            }
            PredicateKind::Normalized(form) => {
                self.is_normalized(operand, form.unwrap_or(NormalForm::Nfc))
            }
            PredicateKind::Directed => call("isDirected", [operand]),
            PredicateKind::SourceOf(edge) => self.is_end_of(operand, "startNode", edge)?,
            PredicateKind::DestinationOf(edge) => self.is_end_of(operand, "endNode", edge)?,
            PredicateKind::InList(items) => {
                binary(operand, BinaryOperator::In, Expr::List(self.exprs(items)?))
            }
            PredicateKind::Between(range) => {
                let (low, high) = (self.expr(&range.low)?, self.expr(&range.high)?);
                self.shared(operand, |_, value| {
                    let is_above = compare(value.clone(), ComparisonOperator::GreaterOrEqual, low);
                    and(is_above, compare(value, ComparisonOperator::LessOrEqual, high))
                })
            }
            PredicateKind::Like(pattern)
                if let ast::Expr::Literal(ast::Literal { value: Value::String(text), .. }) =
                    &**pattern =>
            {
                binary(operand, BinaryOperator::Matches, literal(like_as_regex(text).as_str()))
            }
            _ => return unsupported(predicate.span, "this kind of test"),
        };
        Ok(if predicate.negated { not(test) } else { test })
    }

    /// The list of an `IN`, in a dialect where a null in it would not make the answer unknown.
    pub(super) fn list_that_may_hold_null<'e>(
        &self,
        run: &'e ast::Binary,
    ) -> Option<&'e ast::Expr> {
        let [ast::BinaryStep { operator: BinaryOperator::In, operand, .. }] = &run.rest[..] else {
            return None;
        };
        let is_free_of_nulls =
            matches!(operand, ast::Expr::List(list) if list.items.iter().all(is_known_value));
        (self.has(Feature::NullIsAnItem) && !is_free_of_nulls).then_some(operand)
    }

    pub(super) fn among_known_items(
        &mut self,
        value: &ast::Expr,
        list: &ast::Expr,
    ) -> Lowered<Expr> {
        let (value, list) = (self.expr(value)?, self.expr(list)?);
        let (each, item) = self.each_of(list);
        let known =
            Expr::Comprehension { each, filter: Some(Box::new(not(is_null(item)))), mapping: None };
        Ok(binary(value, BinaryOperator::In, known))
    }

    /// Null for what is no string.
    fn is_normalized(&mut self, operand: Expr, form: NormalForm) -> Expr {
        self.shared(operand, |_, text| {
            let normalized = call("normalize", [text.clone(), literal(form.spelling())]);
            case(is_string(text.clone()), equal(text, normalized), None)
        })
    }

    /// An undirected edge has neither a source nor a destination.
    fn is_end_of(&self, node: Expr, end: &str, edge: &ast::Name) -> Lowered<Expr> {
        let edge = Expr::Variable(self.id(edge)?);
        Ok(and(call("isDirected", [edge.clone()]), equal(node, call(end, [edge]))))
    }
}

/// `%` is any text and `_` any character, unless a backslash comes before it.
fn like_as_regex(pattern: &str) -> String {
    let (mut regex, mut is_escaped) = (String::from("(?s)"), false);
    for character in pattern.chars() {
        match character {
            '\\' if !is_escaped => {}
            '%' if !is_escaped => regex.push_str(".*"),
            '_' if !is_escaped => regex.push('.'),
            _ if r"\.+*?()|[]{}^$".contains(character) => regex.extend(['\\', character]),
            _ => regex.push(character),
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    regex
}

pub(super) fn is_known_value(expr: &ast::Expr) -> bool {
    matches!(expr, ast::Expr::Literal(literal) if literal.value != Value::Null)
}
