//! Refuses the labels, types and properties that may not be named.

use std::collections::HashSet;
use std::convert::Infallible;
use std::ops::ControlFlow;

use super::Reason;
use crate::ast::{
    BinaryOperator, DynamicLabel, EdgePattern, Expr, FunctionCall, Index, LabelExpr, Literal, Name,
    NodePattern, Predicate, Statement, Value,
};
use crate::visit::{self, Visit};
use crate::words::is_among;
use crate::{Diagnostic, Dialect};

type Flow = ControlFlow<Infallible>;

/// In lower case, since some engines ignore the case of names.
#[derive(Clone, Debug, Default)]
pub(super) struct DeniedNames {
    pub labels: HashSet<String>,
    pub types: HashSet<String>,
    pub keys: HashSet<String>,
}

impl DeniedNames {
    pub fn check(&self, statement: &Statement, refusals: &mut Vec<Diagnostic>) {
        if self.labels.is_empty() && self.types.is_empty() && self.keys.is_empty() {
            return;
        }

        let summary = statement.summary();
        for (names, denied, kind) in [
            (&summary.labels, &self.labels, "label"),
            (&summary.relationship_types, &self.types, "relationship type"),
            (&summary.property_keys, &self.keys, "property"),
        ] {
            refusals.extend(names.iter().filter_map(|name| refusal(name, denied, kind)));
        }

        let dialect = statement.dialect;
        let mut search = Indirect { denied: self, dialect, holder: Holder::Node, refusals };
        let ControlFlow::Continue(()) = search.visit_statement(statement);
    }
}

fn refusal(name: &Name, denied: &HashSet<String>, kind: &str) -> Option<Diagnostic> {
    denied.contains(&name.as_str().to_lowercase()).then(|| {
        let message = format!("the {kind} `{}` may not be used", name.as_str().escape_debug());
        Reason::DeniedName.at(name.span, message, "answer without it")
    })
}

/// What a label expression is asked of.
#[derive(Clone, Copy, PartialEq)]
enum Holder {
    Node,
    Edge,
    /// The operand of a test such as `x:Name`.
    Either,
}

/// Finds what a summary cannot list: computed names, and those whose kind the text does not show.
struct Indirect<'s> {
    denied: &'s DeniedNames,
    dialect: Dialect,
    holder: Holder,
    refusals: &'s mut Vec<Diagnostic>,
}

impl Indirect<'_> {
    fn refuse_computed_key(&mut self, key: &Expr) {
        let is_harmless =
            matches!(key, Expr::Literal(Literal { value: Value::String(_), .. })) || is_number(key);
        if !is_harmless && !self.denied.keys.is_empty() {
            let message = "a computed key could be a property that may not be used";
            let function = match self.dialect {
                Dialect::Kuzu => "to_int64",
                Dialect::Spanner => "OFFSET",
                _ => "toInteger",
            };
            let help =
                format!("write the property's name, or `list[{function}(index)]` for a list");
            self.refusals.push(Reason::DeniedName.at(key.span(), message, help));
        }
    }

    fn asked_of(&mut self, holder: Holder, walk: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let outer = std::mem::replace(&mut self.holder, holder);
        walk(self)?;
        self.holder = outer;
        ControlFlow::Continue(())
    }
}

impl<'ast> Visit<'ast> for Indirect<'_> {
    type Break = Infallible;

    fn visit_node_pattern(&mut self, node: &'ast NodePattern) -> Flow {
        self.asked_of(Holder::Node, |search| visit::walk_node_pattern(search, node))
    }

    fn visit_edge_pattern(&mut self, edge: &'ast EdgePattern) -> Flow {
        self.asked_of(Holder::Edge, |search| visit::walk_edge_pattern(search, edge))
    }

    fn visit_predicate(&mut self, predicate: &'ast Predicate) -> Flow {
        self.asked_of(Holder::Either, |search| visit::walk_predicate(search, predicate))
    }

    fn visit_label_expr(&mut self, labels: &'ast LabelExpr) -> Flow {
        if let (LabelExpr::Name(name), Holder::Either) = (labels, self.holder) {
            self.refusals.extend(refusal(name, &self.denied.types, "relationship type"));
        }
        visit::walk_label_expr(self, labels)
    }

    fn visit_dynamic_label(&mut self, label: &'ast DynamicLabel) -> Flow {
        let may_be_denied = (self.holder != Holder::Edge && !self.denied.labels.is_empty())
            || (self.holder != Holder::Node && !self.denied.types.is_empty());
        if may_be_denied {
            let message = "a computed label or type could be one that may not be used";
            self.refusals.push(Reason::DeniedName.at(label.span, message, "write its name"));
        }
        visit::walk_dynamic_label(self, label)
    }

    fn visit_index(&mut self, index: &'ast Index) -> Flow {
        if !is_list(&index.base) {
            self.refuse_computed_key(&index.index);
        }
        visit::walk_index(self, index)
    }

    fn visit_function_call(&mut self, call: &'ast FunctionCall) -> Flow {
        let readers = self.dialect.vendor().map_or("", |vendor| vendor.key_readers);
        if is_among(call.name.name.as_str(), readers)
            && let [_, key, ..] = &call.arguments[..]
        {
            match key {
                Expr::Literal(Literal { value: Value::String(text), span }) => {
                    let name = Name { text: text.clone(), span: *span };
                    self.refusals.extend(refusal(&name, &self.denied.keys, "property"));
                }
                _ => self.refuse_computed_key(key),
            }
        }
        visit::walk_function_call(self, call)
    }

    fn visit_expr(&mut self, expr: &'ast Expr) -> Flow {
        // Neumann has no variables: a bare name is a property or a column.
        if let (Expr::Variable(name), Dialect::Neumann) = (expr, self.dialect) {
            self.refusals.extend(refusal(name, &self.denied.keys, "property"));
        }
        visit::walk_expr(self, expr)
    }
}

/// Whether the expression cannot be a string, whatever its variables hold.
fn is_number(expr: &Expr) -> bool {
    match expr {
        Expr::Literal(literal) => matches!(literal.value, Value::Integer(_)),
        Expr::Unary(_) => true,
        Expr::Binary(run) => run.rest.last().is_some_and(|step| {
            !matches!(step.operator, BinaryOperator::Add | BinaryOperator::Concatenate)
        }),
        Expr::Call(call) => is_among(
            &call.name.dotted(),
            "toInteger size length to_int64 offset ordinal safe_offset safe_ordinal",
        ),
        _ => false,
    }
}

fn is_list(expr: &Expr) -> bool {
    match expr {
        Expr::List(_) | Expr::ListComprehension(_) | Expr::PatternComprehension(_) => true,
        Expr::Slice(_) => true,
        Expr::Call(call) => is_among(
            &call.name.dotted(),
            "collect keys labels nodes range relationships split tail",
        ),
        _ => false,
    }
}
