//! What the language server asks of a binder beyond its public methods.

use super::analysis::PropertyTypes;
use super::{Binder, Mode, Ontology, Signature, ValueType, builtins, conformance};
use crate::Dialect;
use crate::ast::Statement;

impl Binder {
    /// One that gives each property its declared type, whatever the mode.
    pub(crate) fn strict(&self) -> Self {
        if self.ontology.is_some() { self.clone().mode(Mode::Strict) } else { self.clone() }
    }

    pub(crate) fn known_ontology(&self) -> Option<&Ontology> {
        self.ontology.as_deref()
    }

    /// The keys that the ontology allows in place of the one at this offset, with their types.
    pub(crate) fn keys_at(&self, statement: &Statement, offset: u32) -> Vec<(String, ValueType)> {
        let bound = self.analyse(statement, &PropertyTypes::new(), None);
        conformance::check(&bound, Some(offset)).probed_keys
    }

    /// Each function's name and its signature as text, in the order of their names.
    pub(crate) fn described_functions(&self, dialect: Dialect) -> Vec<(&str, String)> {
        let built_in = builtins::functions(dialect)
            .iter()
            .filter(|(key, _)| !self.functions.contains_key(*key));

        let mut described: Vec<(&str, String)> = built_in
            .chain(&self.functions)
            .map(|(key, signature)| {
                // A vendor's synonym has the signature of a function with another name.
                let name =
                    if signature.name.eq_ignore_ascii_case(key) { &signature.name } else { key };
                (name.as_str(), describe(name, signature))
            })
            .collect();
        described.sort_unstable();
        described
    }
}

fn describe(name: &str, signature: &Signature) -> String {
    let argument = |(index, value_type): (usize, &ValueType)| match index < signature.required {
        true => value_type.to_string(),
        false => format!("[{value_type}]"),
    };
    let rest = signature.rest.map(|value_type| format!("{value_type}..."));

    let arguments: Vec<String> =
        signature.arguments.iter().enumerate().map(argument).chain(rest).collect();
    let remark = if signature.is_aggregate { ", an aggregate" } else { "" };
    format!("{name}({}) -> {}{remark}", arguments.join(", "), signature.returns)
}
