//! How a fault is reported.

use super::Analysis;
use crate::bind::fixes::{respelling, spelled_variable};
use crate::bind::{Fault, Mode, ValueType, VarId};
use crate::feature::Feature;
use crate::{Diagnostic, Severity, Span, words};

/// After this many faults, looking for a near name is not worth its time.
pub(in crate::bind) const MAX_SUGGESTIONS: usize = 100;

impl Analysis<'_, '_> {
    pub(super) fn report(
        &mut self,
        fault: Fault,
        span: Span,
        message: impl Into<String>,
    ) -> &mut Self {
        self.bound.diagnostics.push(Diagnostic::new(Severity::Error, fault.code(), span, message));
        self
    }

    /// Adds to the last report.
    pub(super) fn help(&mut self, help: impl Into<String>) -> &mut Self {
        self.maybe_help(Some(help.into()))
    }

    pub(super) fn maybe_help(&mut self, help: Option<String>) -> &mut Self {
        if let Some(last) = self.bound.diagnostics.last_mut() {
            last.help = help;
        }
        self
    }

    /// Makes warnings of the reports from this one on. They are faults that Neo4j's checker
    /// leaves to the server, which alone knows the functions concerned.
    pub(super) fn only_warn_from(&mut self, first: usize) {
        for diagnostic in self.bound.diagnostics.iter_mut().skip(first) {
            diagnostic.severity = Severity::Warning;
        }
    }

    /// Adds to the last report.
    pub(super) fn point_at_definition(&mut self, id: VarId) -> &mut Self {
        let span = self.bound.variables[id.index()].span;
        let last = self.bound.diagnostics.pop();
        self.bound.diagnostics.extend(last.map(|last| last.with_label(span, "defined here")));
        self
    }

    pub(super) fn near_name<'c>(
        &self,
        word: &str,
        candidates: impl IntoIterator<Item = &'c str>,
    ) -> Option<String> {
        let is_worth_searching = self.bound.diagnostics.len() < MAX_SUGGESTIONS;
        is_worth_searching.then(|| words::nearest(word, candidates))?.map(str::to_owned)
    }

    /// Adds to the last report, which blames a name, in place of any other help.
    pub(super) fn suggest(&mut self, near: Option<String>) -> &mut Self {
        if let (Some(near), Some(last)) = (near, self.bound.diagnostics.last_mut()) {
            let spelling = match last.code == Fault::UnknownFunction.code() {
                true => near.clone(),
                false => spelled_variable(&near, self.dialect),
            };
            last.fix = respelling(self.bound.statement, last.span, &spelling).map(Box::new);
            last.help = Some(format!("did you mean `{near}`?"));
        }
        self
    }

    /// Lets something pass that is not understood well enough for a plan.
    pub(super) fn doubt(&mut self, span: Span, what: &'static str) {
        self.bound.notes.doubts.push((span, what));
    }

    /// Whether only the temporal functions give this type, which Neo4j's checker does not know.
    pub(super) fn is_typed_by_server(&self, found: ValueType) -> bool {
        self.has(Feature::LateTemporalCheck)
            && self.bound.catalog.mode != Mode::Strict
            && found.is_within(ValueType::TEMPORAL | ValueType::DURATION)
    }

    /// Gives whether the type will do.
    pub(super) fn expect(&mut self, found: ValueType, expected: ValueType, span: Span) -> bool {
        let fits = found.overlaps(expected) && (!self.is_neo4j() || found.has_items_for(expected));
        if !fits && self.has(Feature::ImplicitCasts) && !is_never_converted(found, expected) {
            self.doubt(span, "a value that the server may convert");
        } else if !fits {
            let message = match found.overlaps(expected) {
                true => format!(
                    "expected {}, but this is {}",
                    expected.items_in_words(),
                    found.items_in_words()
                ),
                false => {
                    format!("expected {}, but this is {}", expected.in_words(), found.in_words())
                }
            };
            let reported = self.bound.diagnostics.len();
            self.report(Fault::InvalidArgumentType, span, message);
            if self.is_typed_by_server(found) {
                self.only_warn_from(reported);
            }
        }
        fits
    }
}

/// No cast makes a node, a relationship or a path, nor a number of one.
fn is_never_converted(found: ValueType, expected: ValueType) -> bool {
    let of_graph = ValueType::ELEMENT | ValueType::PATH;
    let is_arithmetic = expected.is_within(ValueType::NUMBER | ValueType::DURATION);
    (found.is_within(of_graph) && is_arithmetic)
        || (expected.is_within(of_graph) && found.is_within(ValueType::NUMBER | ValueType::BOOLEAN))
}
