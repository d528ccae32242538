//! Indexes and constraints.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    pub(super) fn create_index(&mut self, pair: Pair) -> Result<CreateIndex> {
        let mut parts = pair.parts();
        let index = CreateIndex {
            or_replace: parts.flag(Rule::or_replace),
            index_kind: self.word(pair),
            name: self.optional_object_name(&mut parts)?,
            if_not_exists: parts.flag(Rule::if_not_exists),
            target: self.schema_target(parts.required()?)?,
            properties: self.schema_properties(&mut parts)?,
            lookup: self.optional(&mut parts, Rule::lookup_function, Self::lookup_function)?,
            filter_properties: self
                .optional(&mut parts, Rule::filter_properties, |builder, pair| {
                    builder.schema_properties(&mut pair.parts())
                })?
                .unwrap_or_default(),
            options: self.options(&mut parts)?,
            span: pair.span(),
        };
        if index.index_kind == Some(IndexKind::Vector) && index.target.labels.len() > 1 {
            self.require(Feature::WideVectorIndex, index.target.span)?;
        }
        Ok(index)
    }

    fn lookup_function(&mut self, pair: Pair) -> Result<Box<FunctionCall>> {
        let mut parts = pair.parts();
        let name = self.next_name(&mut parts)?;
        let name = QualifiedName::from(name);
        let arguments = vec![Expr::Variable(self.next_name(&mut parts)?)];
        Ok(Box::new(FunctionCall { name, quantifier: None, arguments, span: pair.span() }))
    }

    pub(super) fn schema_target(&mut self, pair: Pair) -> Result<SchemaTarget> {
        let mut parts = pair.parts();
        let is_node =
            matches!(pair.rule(), Rule::schema_node | Rule::wide_schema_node | Rule::any_node);
        parts.flag(Rule::points_left);
        let (variable, labels) = (self.optional_name(&mut parts)?, self.names(&mut parts)?);
        parts.flag(Rule::points_right);
        let element = if is_node { ElementKind::Node } else { ElementKind::Edge };
        Ok(SchemaTarget { element, variable, labels, identifying: false, span: pair.span() })
    }

    /// `:Label(key, key)`
    pub(super) fn label_and_keys(
        &mut self,
        parts: &mut Parts,
    ) -> Result<(SchemaTarget, Vec<SchemaProperty>)> {
        let label = self.next_name(parts)?;
        let target = SchemaTarget {
            span: label.span,
            labels: vec![label],
            ..SchemaTarget::new(ElementKind::Node)
        };
        let keys = self.names(parts)?.into_iter();
        Ok((
            target,
            keys.map(|key| SchemaProperty { variable: None, span: key.span, key }).collect(),
        ))
    }

    fn schema_properties(&mut self, parts: &mut Parts) -> Result<Vec<SchemaProperty>> {
        self.many(parts, Rule::schema_property, |builder, pair| {
            let mut parts = pair.parts();
            let variable = builder.optional_name(&mut parts)?;
            Ok(SchemaProperty { variable, key: builder.next_name(&mut parts)?, span: pair.span() })
        })
    }

    pub(super) fn create_constraint(&mut self, pair: Pair) -> Result<CreateConstraint> {
        let mut parts = pair.parts();
        let (or_replace, name) =
            (parts.flag(Rule::or_replace), self.optional_object_name(&mut parts)?);
        let if_not_exists = parts.flag(Rule::if_not_exists);
        parts.flag(Rule::old_on);
        let (target, requirement) =
            (self.schema_target(parts.required()?)?, self.requirement(parts.required()?)?);
        Ok(CreateConstraint {
            or_replace,
            name,
            if_not_exists,
            target,
            requirement,
            span: pair.span(),
        })
    }

    /// minigdb's `CREATE CONSTRAINT UNIQUE ON :Label(key)`.
    pub(super) fn keyed_constraint(&mut self, pair: Pair) -> Result<CommandKind> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let kind = self
            .optional(&mut parts, Rule::value_type, Self::value_type)?
            .map_or(ConstraintKind::Unique, ConstraintKind::Typed);
        let (target, properties) = self.label_and_keys(&mut parts)?;
        // Its words stand on both sides of the label, so the requirement spans all that follows CONSTRAINT.
        let start = pair.children().nth(2).map_or(span.start, |word| word.span().start);
        let requirement =
            Requirement { span: Span::new(start, span.end), ..Requirement::new(properties, kind) };
        Ok(match pair.has(Rule::kw_create) {
            true => CommandKind::CreateConstraint(CreateConstraint {
                span,
                ..CreateConstraint::new(target, requirement)
            }),
            false => CommandKind::DropConstraintOn(DropConstraintOn { target, requirement, span }),
        })
    }

    pub(super) fn requirement(&mut self, pair: Pair) -> Result<Requirement> {
        let mut parts = pair.parts();
        let properties = self.schema_properties(&mut parts)?;
        let kind = match self.optional(&mut parts, Rule::value_type, Self::value_type)? {
            Some(value_type) => ConstraintKind::Typed(value_type),
            None => key_kind(pair).unwrap_or(ConstraintKind::NotNull),
        };
        Ok(Requirement {
            properties,
            element: self.word(pair),
            kind,
            options: self.options(&mut parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn create_hierarchy_index(&mut self, pair: Pair) -> Result<CreateHierarchyIndex> {
        let mut parts = pair.parts();
        let (name, edge) = (self.next_name(&mut parts)?, parts.required()?);
        let mut arrow = edge.parts();
        let (reversed, types) = (arrow.flag(Rule::points_left), self.names(&mut arrow)?);
        if arrow.flag(Rule::points_right) == reversed {
            return Err(invalid(edge.span(), "a hierarchy's relationship points one way"));
        }
        let measure = self.optional(&mut parts, Rule::hierarchy_measure, |builder, pair| {
            builder.names(&mut pair.parts())
        })?;
        let mut measure_names = measure.unwrap_or_default();
        let (measure, measure_label) = (measure_names.pop(), measure_names.pop());
        let aggregates = self.names(&mut parts)?;
        Ok(CreateHierarchyIndex {
            name,
            types,
            reversed,
            measure_label,
            measure,
            aggregates,
            span: pair.span(),
        })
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
