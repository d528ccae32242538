//! Resolves the names in a query, and finds the faults that a grammar cannot.
//!
//! ```
//! use graphpeg::bind::Binder;
//!
//! let statement = graphpeg::parse("MATCH (person) RETURN persn.name", graphpeg::Dialect::Cypher)?;
//! let bound = Binder::new().bind(&statement);
//! let fault = &bound.diagnostics()[0];
//! assert_eq!(fault.code, "UndefinedVariable");
//! assert_eq!(fault.help.as_deref(), Some("did you mean `person`?"));
//! # Ok::<(), graphpeg::ParseError>(())
//! ```

mod analysis;
#[cfg(feature = "cli")]
mod assistance;
mod bound;
mod builtins;
mod conformance;
mod fault;
mod fixes;
mod ids;
mod lookup;
mod mode;
mod ontology;
mod signature;
mod symbols;
mod value_type;

use std::collections::HashMap;
use std::sync::Arc;

pub(crate) use analysis::{find, is_importing, is_simple_key, passes_variable_on};
pub use bound::{Bound, Column, Variable};
pub(crate) use bound::{BoundCall, BoundProjection, address};
pub use fault::Fault;
#[cfg(feature = "cli")]
pub(crate) use fixes::{spelled_key, spelled_variable};
pub(crate) use ids::Id;
pub use ids::{KeyId, LabelId, TypeId, VarId};
pub use mode::{Mode, UnknownMode};
pub use ontology::{Ontology, OntologyBuilder, OntologyError, Relationship};
pub use signature::Signature;
pub(crate) use symbols::Catalog;
pub use symbols::Symbol;
pub use value_type::ValueType;

use crate::Span;
use crate::ast::Statement;
use analysis::PropertyTypes;

/// Binds statements. It holds the ontology, and the functions and procedures that you register.
#[derive(Clone, Debug, Default)]
pub struct Binder {
    ontology: Option<Arc<Ontology>>,
    mode: Option<Mode>,
    /// By their names in lower case.
    functions: HashMap<String, Signature>,
    procedures: HashMap<String, Signature>,
}

impl Binder {
    /// A binder that knows the built-in functions, and has no ontology.
    pub fn new() -> Self {
        Self::default()
    }

    /// Checks labels, relationship types and properties against this ontology.
    #[must_use]
    pub fn ontology(mut self, ontology: impl Into<Arc<Ontology>>) -> Self {
        self.ontology = Some(ontology.into());
        self
    }

    /// What to do about what the ontology does not allow.
    #[must_use]
    pub fn mode(mut self, mode: Mode) -> Self {
        self.mode = Some(mode);
        self
    }

    /// Registers a function, in place of any other of its name. The name's case does not matter.
    #[must_use]
    pub fn function(mut self, signature: Signature) -> Self {
        self.functions.insert(signature.name.to_lowercase(), signature);
        self
    }

    /// Registers a procedure, so that its arguments and outputs are checked.
    #[must_use]
    pub fn procedure(mut self, signature: Signature) -> Self {
        self.procedures.insert(signature.name.clone(), signature);
        self
    }

    /// Resolves what it can and reports every fault.
    pub fn bind<'ast>(&self, statement: &'ast Statement) -> Bound<'ast> {
        let mut bound = self.analyse(statement, &PropertyTypes::new(), None);
        if bound.catalog.mode != Mode::Exploratory {
            bound = self.apply_ontology(bound);
        }

        bound.diagnostics.retain(|diagnostic| !is_made_up(diagnostic.span));
        bound.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        bound
    }

    /// The variables that an expression at this byte offset could use, in the order of their
    /// definitions. The statement may be [a partial one](crate::Parser::parse_partial).
    ///
    /// ```
    /// use graphpeg::bind::Binder;
    /// use graphpeg::{Dialect, Parser};
    ///
    /// let text = "MATCH (a)-->(b) WITH b RETURN [x IN b.tags | ";
    /// let found = Parser::new(Dialect::Cypher).parse_partial(text);
    /// let scope = Binder::new().scope_at(found[0].statement.as_ref().unwrap(), text.len() as u32);
    /// let names: Vec<&str> = scope.iter().map(|variable| variable.name.as_str()).collect();
    /// assert_eq!(names, ["b", "x"]);
    /// ```
    pub fn scope_at(&self, statement: &Statement, offset: u32) -> Vec<Variable> {
        let bound = self.analyse(statement, &PropertyTypes::new(), Some(offset));
        let variables = bound.notes.probed_scope.iter().map(|id| &bound.variables[id.index()]);
        variables.filter(|variable| !is_made_up(variable.span)).cloned().collect()
    }

    fn analyse<'ast>(
        &self,
        statement: &'ast Statement,
        property_types: &PropertyTypes,
        probe: Option<u32>,
    ) -> Bound<'ast> {
        let usual_mode = if self.ontology.is_some() { Mode::Advisory } else { Mode::Exploratory };
        let catalog = Catalog::new(
            self.ontology.clone().unwrap_or_default(),
            self.mode.unwrap_or(usual_mode),
        );
        analysis::run(self, Bound::new(statement, catalog), property_types, probe)
    }

    /// Labels are inferred from resolved names, and give the properties their types. So a second
    /// analysis finds where those types do not fit.
    fn apply_ontology<'ast>(&self, mut bound: Bound<'ast>) -> Bound<'ast> {
        let findings = conformance::check(&bound, None);

        if !findings.property_types.is_empty() {
            let typed = self.analyse(bound.statement, &findings.property_types, None);
            match bound.catalog.mode {
                Mode::Strict => bound = typed,
                _ => bound.warn_of_new_faults(typed.diagnostics),
            }
        }

        bound.diagnostics.extend(findings.diagnostics);
        if findings.deletes {
            // It may be there to clear away the relationships that point the wrong way.
            let fixes = bound.diagnostics.iter_mut().filter_map(|fault| fault.fix.as_mut());
            fixes.for_each(|fix| fix.is_certain = false);
        }
        bound
    }
}

/// Whether a partial tree made the node up. One that was built by hand lies at offset 0.
fn is_made_up(span: Span) -> bool {
    span.start == span.end && span.start > 0
}
