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

    fn graph_type(&mut self, pair: Pair) -> Result<GraphType> {
        Ok(GraphType {
            elements: self.each(pair.parts(), Self::graph_type_element)?,
            span: pair.span(),
        })
    }

    fn graph_type_element(&mut self, pair: Pair) -> Result<GraphTypeElement> {
        let (mut parts, span) = (pair.parts(), pair.span());
        Ok(match pair.rule() {
            Rule::node_type => GraphTypeElement::Node(NodeType {
                content: self.element_type(parts.required()?)?,
                requirements: self.each(parts, Self::requirement)?,
                span,
            }),
            Rule::edge_type => GraphTypeElement::Edge(Box::new(EdgeType {
                source: self.element_type(parts.required()?)?,
                content: self.element_type(parts.required()?)?,
                target: self.element_type(parts.required()?)?,
                requirements: self.each(parts, Self::requirement)?,
                span,
            })),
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

    fn element_type(&mut self, pair: Pair) -> Result<ElementType> {
        let mut content = ElementType { span: pair.span(), ..ElementType::new() };
        for part in pair.parts() {
            match part.rule() {
                Rule::name => content.alias = Some(self.name(part)?),
                Rule::key_labels => content.key_labels = Some(self.names(&mut part.parts())?),
                Rule::implied_labels | Rule::single_implied_label => {
                    content.labels = self.names(&mut part.parts())?
                }
                Rule::field_types => {
                    content.properties = Some(self.each(part.parts(), Self::field_type)?)
                }
                _ => return Err(unexpected(part)),
            }
        }
        Ok(content)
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
