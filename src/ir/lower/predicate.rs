//! Tests such as `IS NULL` and `:Label`.

use super::build::{and, call, case, equal, is_null, is_string, is_typed, literal, not};
use super::label::Holder;
use super::{Lowered, Lowering, unsupported};
use crate::ast::{self, NormalForm, PredicateKind, TruthValue, Words};
use crate::bind::address;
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
            _ => return unsupported(predicate.span, "this kind of test"),
        };
        Ok(if predicate.negated { not(test) } else { test })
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
