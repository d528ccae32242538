//! Indexes and constraints.

use crate::Span;
use crate::ast::{
    ConstraintKind, CreateConstraint, CreateIndex, ElementKind, Expr, FunctionCall, IndexKind,
    Requirement, SchemaProperty, SchemaTarget,
};
use crate::bind::ValueType;
use crate::bind::analysis::Analysis;
use crate::bind::analysis::frame::FrameKind;
use crate::feature::Feature;
use crate::words::is_among;

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn create_index(&mut self, index: &'ast CreateIndex) {
        self.refuse_replace(index.or_replace, index.span);
        self.schema_options(index.options.as_ref());

        if let Some(kind @ (IndexKind::Text | IndexKind::Point | IndexKind::Vector)) =
            index.index_kind
            && let Some(second) = index.properties.get(1)
        {
            self.invalid_command(second.span, format!("a {kind} index has only one property"))
                .help("create an index for each");
        }

        self.with_target(&index.target, |this| {
            this.schema_properties(index.properties.iter().chain(&index.filter_properties));
            if let Some(lookup) = &index.lookup {
                this.lookup_function(lookup, index.target.element);
            }
        });
    }

    pub(super) fn create_constraint(&mut self, constraint: &'ast CreateConstraint) {
        self.refuse_replace(constraint.or_replace, constraint.span);
        self.with_target(&constraint.target, |this| {
            this.requirement(&constraint.requirement, constraint.target.element);
        });
    }

    pub(super) fn requirement(&mut self, requirement: &'ast Requirement, element: ElementKind) {
        self.schema_properties(&requirement.properties);
        self.schema_options(requirement.options.as_ref());
        self.same_element_kind(requirement.element, element, requirement.span);

        let takes_several =
            matches!(requirement.kind, ConstraintKind::Unique | ConstraintKind::Key);
        if let Some(second) = requirement.properties.get(1).filter(|_| !takes_several) {
            self.invalid_command(second.span, "this kind of constraint has only one property")
                .help("create a constraint for each");
        }

        if let ConstraintKind::Typed(declared) = &requirement.kind {
            self.property_type(declared, false);
        }
    }

    /// `said` is the word before KEY or UNIQUE.
    pub(super) fn same_element_kind(
        &mut self,
        said: Option<ElementKind>,
        is: ElementKind,
        span: Span,
    ) {
        if let Some(said) = said.filter(|&said| said != is) {
            self.invalid_command(span, format!("this says {said}, but the pattern is a {is}"))
                .help(format!("write {is}, or leave the word out"));
        }
    }

    fn with_target(&mut self, target: &SchemaTarget, work: impl FnOnce(&mut Self)) {
        let value_type = match target.element {
            ElementKind::Node => ValueType::NODE,
            ElementKind::Edge => ValueType::RELATIONSHIP,
        };
        target.labels.iter().for_each(|label| self.label(label, value_type));

        self.scoped(FrameKind::Local, |this| {
            target.variable.iter().for_each(|variable| _ = this.define(variable, value_type));
            work(this);
        });
    }

    fn schema_properties(&mut self, properties: impl IntoIterator<Item = &'ast SchemaProperty>) {
        for property in properties {
            property.variable.iter().for_each(|variable| _ = self.resolve(variable));
            self.key(&property.key);
        }
    }

    fn lookup_function(&mut self, lookup: &'ast FunctionCall, element: ElementKind) {
        self.exprs(&lookup.arguments);

        let function = if element == ElementKind::Node { "labels" } else { "type" };
        if !lookup.name.dotted().eq_ignore_ascii_case(function) {
            let message = format!("a lookup index on a {element} holds `{function}`");
            self.invalid_command(lookup.name.span, message);
        }
    }

    fn refuse_replace(&mut self, or_replace: bool, span: Span) {
        if or_replace {
            self.invalid_command(span, "an index or a constraint cannot be replaced")
                .help("drop it first, or write IF NOT EXISTS");
        }
    }

    fn schema_options(&mut self, options: Option<&'ast Expr>) {
        let Some(Expr::Map(map)) = options.filter(|_| self.is_neo4j()) else { return };
        let known = match self.has(Feature::IndexProvider) {
            true => "indexConfig indexProvider",
            false => "indexConfig",
        };

        for entry in &map.entries {
            self.expr(&entry.value);
            if !is_among(entry.key.as_str(), known) {
                self.invalid_command(entry.key.span, format!("there is no option `{}`", entry.key))
                    .help(format!("choose from {}", known.replace(' ', ", ")));
            }
        }
    }
}
