//! Graph types.

use super::schema::key_kind;
use super::*;
use crate::ast::*;

impl Builder<'_> {
    pub(super) fn alter_graph_type(&mut self, pair: Pair) -> Result<AlterGraphType> {
        // The command itself starts with ALTER, so the operation is the last keyword.
        let keyword = pair.children().filter(|child| child.rule().is_keyword()).last();
        let operation =
            GraphTypeOperation::from_words(keyword.map(|keyword| self.text(keyword)).into_iter());
        let graph_type = self.graph_type(pair.parts().required()?)?;
        Ok(AlterGraphType {
            operation: operation.ok_or_else(|| unexpected(pair))?,
            graph_type,
            span: pair.span(),
        })
    }

    pub(super) fn graph_type(&mut self, pair: Pair) -> Result<GraphType> {
        let elements = self
            .nested(pair.span(), |builder| builder.each(pair.parts(), Self::graph_type_element))?;
        Ok(GraphType { elements, span: pair.span() })
    }

    pub(super) fn graph_type_element(&mut self, pair: Pair) -> Result<GraphTypeElement> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let is_edge = pair.has(Rule::edge_type_body) || pair.has(Rule::connecting);
        Ok(match pair.rule() {
            Rule::edge_type | Rule::worded_edge_type | Rule::bare_element_type if is_edge => {
                GraphTypeElement::Edge(Box::new(self.edge_type(pair)?))
            }
            Rule::node_type | Rule::worded_node_type | Rule::bare_element_type => {
                GraphTypeElement::Node(self.node_type(pair)?)
            }
            Rule::type_constraint => {
                let name = self.optional_object_name(&mut parts)?;
                let (target, requirement) =
                    (self.constrained(parts.required()?)?, self.requirement(parts.required()?)?);
                GraphTypeElement::Constraint(Box::new(CreateConstraint {
                    name,
                    span,
                    ..CreateConstraint::new(target, requirement)
                }))
            }
            Rule::name => GraphTypeElement::ConstraintName(self.name(pair)?),
            _ => return Err(unexpected(pair)),
        })
    }

    fn node_type(&mut self, pair: Pair) -> Result<NodeType> {
        let mut parts = pair.parts();
        let name = self.inside(&mut parts, Rule::type_name, Self::name)?;
        let mut content = self.optional(&mut parts, Rule::type_phrase, Self::element_type)?;
        if let Some(body) = parts.next_if(Rule::node_type_body) {
            content = Some(self.element_type(body)?);
        }
        if let Some(alias) = self.inside(&mut parts, Rule::node_type_alias, Self::name)? {
            let span = content.as_ref().map_or(alias.span, |content| content.span.to(alias.span));
            content = Some(ElementType {
                alias: Some(alias),
                span,
                ..content.unwrap_or_else(ElementType::new)
            });
        }
        let content = content.unwrap_or_else(|| nothing_after(name.as_ref(), pair));
        Ok(NodeType {
            name,
            content,
            requirements: self.each(parts, Self::requirement)?,
            span: pair.span(),
        })
    }

    fn edge_type(&mut self, pair: Pair) -> Result<EdgeType> {
        let mut parts = pair.parts();
        let (declared, name) =
            (self.word(pair), self.inside(&mut parts, Rule::type_name, Self::name)?);
        let phrase = self.optional(&mut parts, Rule::type_phrase, Self::element_type)?;
        let (left, content, right, direction) = match parts.next_if(Rule::connecting) {
            Some(connecting) => {
                let declared = declared.ok_or_else(|| {
                    invalid(
                        opening(pair.span(), self.text),
                        "with CONNECTING, DIRECTED or UNDIRECTED comes first",
                    )
                })?;
                let (left, direction, right) = self.connecting(connecting, declared)?;
                (
                    left,
                    phrase.unwrap_or_else(|| nothing_after(name.as_ref(), pair)),
                    right,
                    direction,
                )
            }
            None => {
                let (left, body, right) = (parts.required()?, parts.required()?, parts.required()?);
                let direction = match (body.parts().next_if(Rule::edge_open), body.parts().last()) {
                    (Some(open), Some(close)) => self.direction(open, close)?,
                    _ => Direction::Right,
                };
                (self.endpoint(left)?, self.element_type(body)?, self.endpoint(right)?, direction)
            }
        };
        let (source, target) = match direction {
            Direction::Left => (right, left),
            Direction::Right | Direction::Undirected => (left, right),
            _ => return Err(invalid(content.span, "an edge type points one way or is undirected")),
        };
        let (undirected, requirements) =
            (direction == Direction::Undirected, self.each(parts, Self::requirement)?);
        Ok(EdgeType {
            name,
            declared,
            undirected,
            source,
            content,
            target,
            requirements,
            span: pair.span(),
        })
    }

    /// `CONNECTING (a -> b)`
    fn connecting(
        &mut self,
        pair: Pair,
        declared: EdgeKind,
    ) -> Result<(ElementType, Direction, ElementType)> {
        let by_alias = |alias: Name| ElementType {
            span: alias.span,
            alias: Some(alias),
            ..ElementType::new()
        };
        let mut parts = pair.parts();
        let left = by_alias(self.next_name(&mut parts)?);
        let direction = match (parts.next_if(Rule::connector), declared) {
            (Some(arrow), _) => self.direction(arrow, arrow)?,
            (None, EdgeKind::Directed) => Direction::Right,
            (None, EdgeKind::Undirected) => Direction::Undirected,
        };
        Ok((left, direction, by_alias(self.next_name(&mut parts)?)))
    }

    fn endpoint(&mut self, pair: Pair) -> Result<ElementType> {
        if self.dialect == Dialect::Gql && pair.has(Rule::variable) && pair.parts().remaining() > 1
        {
            return Err(invalid(
                pair.span(),
                "an edge type's endpoint has an alias or a description, not both",
            ));
        }
        self.element_type(pair)
    }

    fn element_type(&mut self, pair: Pair) -> Result<ElementType> {
        let mut content = ElementType { span: pair.span(), ..ElementType::new() };
        for part in pair.parts() {
            match part.rule() {
                Rule::name | Rule::variable => content.alias = Some(self.name(part)?),
                Rule::key_labels => content.key_labels = Some(self.names(&mut part.parts())?),
                Rule::implied_labels | Rule::single_implied_label => {
                    content.labels = self.names(&mut part.parts())?
                }
                Rule::field_types => content.properties = Some(self.field_types(part)?),
                Rule::edge_open | Rule::edge_close => {}
                _ => return Err(unexpected(part)),
            }
        }
        Ok(content)
    }

    pub(super) fn field_types(&mut self, pair: Pair) -> Result<Vec<FieldType>> {
        self.nested(pair.span(), |builder| builder.each(pair.parts(), Self::field_type))
    }

    fn constrained(&mut self, pair: Pair) -> Result<SchemaTarget> {
        let ElementType { alias, key_labels, labels, span, .. } = self.element_type(pair)?;
        let element = if pair.rule() == Rule::constrained_node {
            ElementKind::Node
        } else {
            ElementKind::Edge
        };
        Ok(SchemaTarget {
            element,
            variable: alias,
            identifying: key_labels.is_some(),
            labels: key_labels.unwrap_or(labels),
            span,
        })
    }

    fn field_type(&mut self, pair: Pair) -> Result<FieldType> {
        let mut parts = pair.parts();
        let (name, value_type) = (self.next_name(&mut parts)?, self.value_type(parts.required()?)?);
        let constraint = parts.next_if(Rule::field_constraint);
        let element = constraint.and_then(|constraint| self.word(constraint));
        Ok(FieldType {
            name,
            value_type,
            element,
            constraint: constraint.and_then(key_kind),
            span: pair.span(),
        })
    }
}

/// The content of a type that has only a name: no text, just after that name.
fn nothing_after(name: Option<&Name>, pair: Pair) -> ElementType {
    let end = name.map_or(pair.span().end, |name| name.span.end);
    ElementType { span: Span::new(end, end), ..ElementType::new() }
}
