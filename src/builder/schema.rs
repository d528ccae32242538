//! Indexes and constraints.

use super::fault::invalid;
use super::{Builder, Result};
use crate::Span;
use crate::ast::{
    CommandKind, ConstraintKind, CreateConstraint, CreateHierarchyIndex, CreateIndex,
    DropConstraintOn, DropIndexOn, ElementKind, Expr, FunctionCall, IndexKind, Name, QualifiedName,
    Requirement, SchemaProperty, SchemaTarget,
};
use crate::engine::{Pair, Parts, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    pub(super) fn create_index(&mut self, pair: Pair) -> Result<CreateIndex> {
        let mut parts = pair.parts();
        let index = CreateIndex {
            or_replace: parts.flag(Rule::or_replace),
            index_kind: self.optional_keyword(pair),
            name: self.optional_object_name(&mut parts)?,
            if_not_exists: parts.flag(Rule::if_not_exists),
            target: self.schema_target(parts.required()?)?,
            properties: self.schema_properties(&mut parts)?,
            lookup: self.optional(&mut parts, Rule::lookup_function, Self::lookup_function)?,
            filter_properties: self.filter_properties(&mut parts)?,
            options: self.options(&mut parts)?,
            settings: self.settings(&mut parts)?,
            span: pair.span(),
        };

        if index.index_kind == Some(IndexKind::Vector) && index.target.labels.len() > 1 {
            self.require(Feature::WideVectorIndex, index.target.span)?;
        }
        Ok(index)
    }

    /// `WITH [n.a, n.b]` in a vector index.
    fn filter_properties(&mut self, parts: &mut Parts) -> Result<Vec<SchemaProperty>> {
        match parts.next_if(Rule::filter_properties) {
            Some(list) => self.schema_properties(&mut list.parts()),
            None => Ok(Vec::new()),
        }
    }

    /// `labels(n)` in a lookup index.
    fn lookup_function(&mut self, pair: Pair) -> Result<Box<FunctionCall>> {
        let mut parts = pair.parts();
        let name = QualifiedName::from(self.next_name(&mut parts)?);
        let arguments = vec![Expr::Variable(self.next_name(&mut parts)?)];
        Ok(Box::new(FunctionCall { arguments, span: pair.span(), ..FunctionCall::new(name) }))
    }

    /// `CREATE INDEX ON :Label(key)`
    pub(super) fn create_index_on(&mut self, pair: Pair) -> Result<CreateIndex> {
        let (target, properties) = self.label_and_keys(&mut pair.parts())?;
        Ok(CreateIndex { properties, span: pair.span(), ..CreateIndex::new(target) })
    }

    pub(super) fn drop_index_on(&mut self, pair: Pair) -> Result<DropIndexOn> {
        let (target, properties) = self.label_and_keys(&mut pair.parts())?;
        Ok(DropIndexOn { span: pair.span(), ..DropIndexOn::new(target, properties) })
    }

    fn schema_target(&mut self, pair: Pair) -> Result<SchemaTarget> {
        let element = match pair.rule() {
            Rule::schema_node | Rule::wide_schema_node | Rule::any_node => ElementKind::Node,
            _ => ElementKind::Edge,
        };

        // An index or a constraint covers an edge whichever way it is drawn.
        let mut parts = pair.parts();
        parts.skip_if(Rule::points_left);
        let variable = self.optional_name(&mut parts)?;
        let labels = self.names(&mut parts)?;
        parts.skip_if(Rule::points_right);

        Ok(SchemaTarget { variable, labels, span: pair.span(), ..SchemaTarget::new(element) })
    }

    /// `:Label(key, key)`
    fn label_and_keys(&mut self, parts: &mut Parts) -> Result<(SchemaTarget, Vec<SchemaProperty>)> {
        let label = self.next_name(parts)?;
        let target = SchemaTarget {
            span: label.span,
            labels: vec![label],
            ..SchemaTarget::new(ElementKind::Node)
        };

        let property = |key: Name| SchemaProperty { span: key.span, ..SchemaProperty::new(key) };
        let properties = self.names(parts)?.into_iter().map(property).collect();
        Ok((target, properties))
    }

    fn schema_properties(&mut self, parts: &mut Parts) -> Result<Vec<SchemaProperty>> {
        self.many(parts, Rule::schema_property, Self::schema_property)
    }

    fn schema_property(&mut self, pair: Pair) -> Result<SchemaProperty> {
        let mut parts = pair.parts();
        Ok(SchemaProperty {
            variable: self.optional_name(&mut parts)?,
            key: self.next_name(&mut parts)?,
            nested_keys: Vec::new(),
            span: pair.span(),
        })
    }

    pub(super) fn create_constraint(&mut self, pair: Pair) -> Result<CreateConstraint> {
        let mut parts = pair.parts();
        let or_replace = parts.flag(Rule::or_replace);
        let name = self.optional_object_name(&mut parts)?;
        let if_not_exists = parts.flag(Rule::if_not_exists);

        parts.skip_if(Rule::old_on);
        let target = self.schema_target(parts.required()?)?;
        let requirement = self.requirement(parts.required()?)?;

        Ok(CreateConstraint {
            or_replace,
            name,
            if_not_exists,
            target,
            requirement,
            span: pair.span(),
        })
    }

    pub(super) fn drop_constraint_on(&mut self, pair: Pair) -> Result<DropConstraintOn> {
        let mut parts = pair.parts();
        Ok(DropConstraintOn {
            target: self.schema_target(parts.required()?)?,
            requirement: self.requirement(parts.required()?)?,
            span: pair.span(),
        })
    }

    /// minigdb's `CREATE CONSTRAINT UNIQUE ON :Label(key)`, and the same with `DROP`.
    pub(super) fn keyed_constraint(&mut self, pair: Pair) -> Result<CommandKind> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let value_type = self.optional_type(&mut parts)?;
        let kind = value_type.map_or(ConstraintKind::Unique, ConstraintKind::Typed);
        let (target, properties) = self.label_and_keys(&mut parts)?;

        // The requirement stands on both sides of the label, so it spans all that follows CONSTRAINT.
        let start = pair.children().nth(2).map_or(span.start, |keyword| keyword.span().start);
        let requirement =
            Requirement { span: Span::new(start, span.end), ..Requirement::new(properties, kind) };

        if !pair.has(Rule::kw_create) {
            return Ok(CommandKind::DropConstraintOn(DropConstraintOn {
                target,
                requirement,
                span,
            }));
        }
        let constraint = CreateConstraint { span, ..CreateConstraint::new(target, requirement) };
        Ok(CommandKind::CreateConstraint(constraint))
    }

    pub(super) fn requirement(&mut self, pair: Pair) -> Result<Requirement> {
        let mut parts = pair.parts();
        let properties = self.schema_properties(&mut parts)?;
        let kind = match self.optional_type(&mut parts)? {
            Some(value_type) => ConstraintKind::Typed(value_type),
            None => key_kind(pair).unwrap_or(ConstraintKind::NotNull),
        };

        Ok(Requirement {
            properties,
            element: self.optional_keyword(pair),
            kind,
            options: self.options(&mut parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn create_hierarchy_index(&mut self, pair: Pair) -> Result<CreateHierarchyIndex> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let name = self.next_name(&mut parts)?;

        let edge = parts.required()?;
        let mut arrow = edge.parts();
        let reversed = arrow.flag(Rule::points_left);
        let types = self.names(&mut arrow)?;
        if arrow.flag(Rule::points_right) == reversed {
            return Err(invalid(edge.span(), "a hierarchy's relationship points one way"));
        }

        // `MEASURE key` or `MEASURE Label.key`
        let mut measured = match parts.next_if(Rule::hierarchy_measure) {
            Some(measure) => self.names(&mut measure.parts())?,
            None => Vec::new(),
        };
        let measure = measured.pop();
        let measure_label = measured.pop();

        let aggregates = self.names(&mut parts)?;
        Ok(CreateHierarchyIndex { name, types, reversed, measure_label, measure, aggregates, span })
    }
}

/// `IS KEY` or `IS UNIQUE`, if the pair says either.
pub(super) fn key_kind(pair: Pair) -> Option<ConstraintKind> {
    pair.children().find_map(|child| match child.rule() {
        Rule::kw_key => Some(ConstraintKind::Key),
        Rule::kw_unique => Some(ConstraintKind::Unique),
        _ => None,
    })
}
