//! What the binder learnt of a statement.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Catalog, KeyId, LabelId, Symbol, TypeId, ValueType, VarId};
use crate::ast::Statement;
use crate::{Diagnostic, Severity, Span};

/// A statement with its names resolved, and its faults.
#[derive(Debug)]
pub struct Bound<'ast> {
    pub(crate) statement: &'ast Statement,
    pub(crate) catalog: Catalog,
    pub(super) variables: Vec<Variable>,
    pub(super) columns: Vec<Column>,
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(crate) notes: Notes,
    pub(super) index: OnceLock<Index>,
}

/// What was found out about single nodes of the tree, by their [`address`].
#[derive(Debug, Default)]
pub(crate) struct Notes {
    pub variables: HashMap<usize, VarId>,
    /// Expressions whose value a column already holds.
    pub projected: HashMap<usize, VarId>,
    /// Runs of operators whose first steps a column holds: how many, and the column.
    pub projected_steps: HashMap<usize, (usize, VarId)>,
    /// Calls of functions that are known.
    pub functions: HashMap<usize, BoundCall>,
    /// For an aggregate along a path: the variable inside it, and the list that it goes through.
    pub along_paths: HashMap<usize, (VarId, VarId)>,
    /// Properties that are taken of each relationship of a chain.
    pub chain_properties: HashSet<usize>,
    pub projections: HashMap<usize, BoundProjection>,
    /// The columns of a query with branches.
    pub outputs: HashMap<usize, Vec<Column>>,
    /// For a quantified pattern: each variable inside it, and its list outside.
    pub groups: HashMap<usize, Vec<(VarId, VarId)>>,
    /// For a label test: whether its operand may be a node, and whether a relationship.
    pub tested: HashMap<usize, (bool, bool)>,
    /// Patterns that stand for their paths, not for whether there are any.
    pub path_lists: HashSet<usize>,
    /// Each expression's address, span and type.
    pub types: Vec<(usize, Span, ValueType)>,
    /// The span of each name in `variables`.
    pub named: Vec<(Span, VarId)>,
    /// What is in scope at the offset that `Binder::scope_at` asks for.
    pub probed_scope: Vec<VarId>,
    /// What was let pass without being understood well enough for a plan.
    pub doubts: Vec<(Span, &'static str)>,
}

/// Tables over the notes, which are made when they are first asked for.
#[derive(Debug)]
pub(super) struct Index {
    pub types_by_address: HashMap<usize, ValueType>,
    pub types_by_span: HashMap<Span, ValueType>,
    pub variables_by_span: HashMap<Span, VarId>,
}

#[derive(Debug)]
pub(crate) struct BoundCall {
    /// As it was registered.
    pub name: String,
    /// Whether it merges rows.
    pub is_aggregate: bool,
    pub is_built_in: bool,
}

#[derive(Debug)]
pub(crate) struct BoundProjection {
    /// Those of `*`, then one for each item that is no `*`.
    pub columns: Vec<Column>,
    /// `WITH *` that only adds to the row. Its columns are then just the items.
    pub keeps_all: bool,
    /// For each of those items, whether it holds an aggregate.
    pub aggregates: Vec<bool>,
}

/// Tells a node from any other of its type while the tree is borrowed. Built nodes have no spans.
pub(crate) fn address<T>(node: &T) -> usize {
    std::ptr::from_ref(node).addr()
}

/// A variable, or a column that is computed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Variable {
    /// Its id, which is its place in [`Bound::variables`].
    pub id: VarId,
    /// Its name.
    pub name: String,
    /// What it may hold.
    pub value_type: ValueType,
    /// Where it is defined.
    pub span: Span,
    /// Where it is named again.
    pub uses: Vec<Span>,
}

/// A column of a query's result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Column {
    /// Its alias, or else its expression as graphpeg prints it.
    pub name: String,
    /// What holds its values.
    pub variable: VarId,
    /// The alias or the expression in the text.
    pub span: Span,
}

impl<'ast> Bound<'ast> {
    pub(super) fn new(statement: &'ast Statement, catalog: Catalog) -> Self {
        Self {
            statement,
            catalog,
            variables: Vec::new(),
            columns: Vec::new(),
            diagnostics: Vec::new(),
            notes: Notes::default(),
            index: OnceLock::new(),
        }
    }

    /// Adds, as warnings, those of the faults that are not reported yet.
    pub(super) fn warn_of_new_faults(&mut self, faults: Vec<Diagnostic>) {
        let reported: HashSet<Span> = self.diagnostics.iter().map(|known| known.span).collect();
        let new = faults.into_iter().filter(|fault| !reported.contains(&fault.span));
        self.diagnostics
            .extend(new.map(|fault| Diagnostic { severity: Severity::Warning, ..fault }));
    }

    /// The errors and warnings, in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// Every variable, at any depth.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// The columns of the result, as far as they are known.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The labels that the statement names.
    pub fn labels(&self) -> &[Symbol<LabelId>] {
        &self.catalog.labels.used
    }

    /// The relationship types that the statement names.
    pub fn relationship_types(&self) -> &[Symbol<TypeId>] {
        &self.catalog.types.used
    }

    /// The property keys that the statement names.
    pub fn property_keys(&self) -> &[Symbol<KeyId>] {
        &self.catalog.keys.used
    }

    /// The variables, names and columns as indented text, for people. Its layout may change.
    pub fn to_tree_string(&self) -> String {
        let place = |span: &Span| format!(" {}..{}", span.start, span.end);
        let variables = self.variables.iter().map(|variable| {
            let uses: String = variable.uses.iter().map(place).collect();
            let used = if uses.is_empty() { "" } else { ", used at" };
            format!(
                "{}{}: {} at{}{used}{uses}",
                variable.name,
                variable.id,
                variable.value_type,
                place(&variable.span)
            )
        });
        let sections: [(&str, Vec<String>); 5] = [
            ("variables", variables.collect()),
            ("labels", lines(self.labels())),
            ("relationship types", lines(self.relationship_types())),
            ("property keys", lines(self.property_keys())),
            (
                "columns",
                self.columns
                    .iter()
                    .map(|column| format!("{}{}", column.name, column.variable))
                    .collect(),
            ),
        ];
        let mut text = String::from("Bound\n");
        for (title, lines) in sections.iter().filter(|(_, lines)| !lines.is_empty()) {
            let _ = writeln!(text, "  {title}\n    {}", lines.join("\n    "));
        }
        text
    }

    /// What was found as JSON, to look at. It cannot be read back: store the statement or the plan.
    pub fn to_json(&self) -> String {
        let variables = self.variables.iter().map(|Variable { id, name, value_type, span, uses }| {
            json!({"id": id, "name": name, "type": value_type.to_string(), "span": span, "uses": uses})
        });
        let whole = json!({
            "variables": variables.collect::<Vec<serde_json::Value>>(),
            "labels": self.labels(),
            "relationship_types": self.relationship_types(),
            "property_keys": self.property_keys(),
            "columns": self.columns,
        });
        whole.to_string()
    }
}

fn lines(symbols: &[Symbol<impl std::fmt::Display>]) -> Vec<String> {
    symbols
        .iter()
        .map(|symbol| {
            format!(
                "{}{}{}",
                symbol.name,
                symbol.id,
                if symbol.declared { "" } else { " (runtime)" }
            )
        })
        .collect()
}
