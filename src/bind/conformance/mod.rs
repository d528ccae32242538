//! Holds a bound statement to an ontology. It works out which labels and types each variable can
//! have, and checks names, relationships and properties against that.

mod command;
mod comparison;
mod condition;
mod flow;
mod knowledge;
mod names;
mod path;
mod path_contents;
mod possible;
mod property;
mod reach;
mod value;

use std::collections::HashMap;
use std::convert::Infallible;
use std::ops::ControlFlow;

use super::analysis::PropertyTypes;
use super::{Bound, Fault, KeyId, Mode, Ontology, ValueType, VarId, address};
use crate::ast::{Expr, Name};
use crate::visit::Visit;
use crate::{Diagnostic, Fix, Severity, Span};
use knowledge::Knowledge;
use possible::Possible;

type Flow = ControlFlow<Infallible>;

const DONE: Flow = ControlFlow::Continue(());

#[derive(Default)]
pub(super) struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    pub property_types: PropertyTypes,
    /// Whether the statement has a DELETE.
    pub deletes: bool,
    /// The keys that could stand in place of the one at the probed offset.
    pub probed_keys: Vec<(String, ValueType)>,
}

struct Conformance<'c, 'ast> {
    bound: &'c Bound<'ast>,
    ontology: &'c Ontology,
    knowledge: Knowledge,
    /// In a negated, optional or alternative part, where a label that cannot be is no fault.
    is_tentative: bool,
    /// A key may have many owners, so each answer is kept.
    declared_types: HashMap<(KeyId, Possible), Option<ValueType>>,
    /// The labels that SET has given so far, which outlast the subquery that gave them.
    gained_labels: Vec<(VarId, Possible)>,
    probe: Option<u32>,
    findings: Findings,
}

pub(super) fn check(bound: &Bound<'_>, probe: Option<u32>) -> Findings {
    let mut conformance = Conformance {
        bound,
        ontology: &bound.catalog.ontology,
        knowledge: Knowledge::default(),
        is_tentative: false,
        declared_types: HashMap::new(),
        gained_labels: Vec::new(),
        probe,
        findings: Findings::default(),
    };

    let ControlFlow::Continue(()) = conformance.visit_statement(bound.statement);
    conformance.findings
}

impl Conformance<'_, '_> {
    /// An error or a warning, by the mode.
    fn object(&mut self, fault: Fault, span: Span, message: String, help: Option<String>) {
        let is_strict = self.bound.catalog.mode == Mode::Strict;
        let severity = if is_strict { Severity::Error } else { Severity::Warning };

        let diagnostic =
            Diagnostic { help, ..Diagnostic::new(severity, fault.code(), span, message) };
        self.findings.diagnostics.push(diagnostic);
    }

    /// Adds to the last objection.
    fn offer(&mut self, fix: Option<Fix>) {
        if let Some(last) = self.findings.diagnostics.last_mut() {
            last.fix = fix.map(Box::new);
        }
    }

    fn id_of(&self, name: &Name) -> Option<VarId> {
        self.bound.notes.variables.get(&address(name)).copied()
    }

    fn type_of(&self, expr: &Expr) -> ValueType {
        let declared = match expr {
            Expr::Property(property) => self.findings.property_types.get(&address(&**property)),
            _ => None,
        };
        declared.copied().or_else(|| self.bound.type_of(expr)).unwrap_or(ValueType::ANY)
    }
}
