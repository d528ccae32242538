//! Graph types.

use super::fault::{invalid, opening, unexpected};
use super::schema::key_kind;
use super::{Builder, Result};
use crate::ast::{
    AlterGraphType, CreateConstraint, Direction, EdgeKind, EdgeType, ElementKind, ElementType,
    FieldType, GraphType, GraphTypeElement, Name, NodeType, SchemaTarget,
};
use crate::engine::{Pair, Parts, Rule};
use crate::{Dialect, Span};

/// An edge type in the order of its text, before its ends are known as source and target.
struct Drawn {
    left: ElementType,
    content: ElementType,
    right: ElementType,
    direction: Direction,
}

impl Builder<'_> {
    pub(super) fn alter_graph_type(&mut self, pair: Pair) -> Result<AlterGraphType> {
        // The command itself starts with ALTER, so the operation is the last keyword.
        let keyword = pair.children().filter(|child| child.rule().is_keyword()).last();
        let operation = keyword.and_then(|keyword| self.text_as_keyword(keyword));
        let operation = operation.ok_or_else(|| unexpected(pair))?;

        let graph_type = self.graph_type(pair.parts().required()?)?;
        Ok(AlterGraphType { operation, graph_type, span: pair.span() })
    }

    pub(super) fn graph_type(&mut self, pair: Pair) -> Result<GraphType> {
        let elements = self
            .nested(pair.span(), |builder| builder.each(pair.parts(), Self::graph_type_element))?;
        Ok(GraphType { elements, span: pair.span() })
    }

    pub(super) fn graph_type_element(&mut self, pair: Pair) -> Result<GraphTypeElement> {
        let is_edge = pair.has(Rule::edge_type_body) || pair.has(Rule::connecting);
        Ok(match pair.rule() {
            Rule::edge_type | Rule::worded_edge_type | Rule::bare_element_type if is_edge => {
                GraphTypeElement::Edge(Box::new(self.edge_type(pair)?))
            }
            Rule::node_type | Rule::worded_node_type | Rule::bare_element_type => {
                GraphTypeElement::Node(self.node_type(pair)?)
            }
            Rule::type_constraint => {
                GraphTypeElement::Constraint(Box::new(self.type_constraint(pair)?))
            }
            Rule::name => GraphTypeElement::ConstraintName(self.name(pair)?),
            _ => return Err(unexpected(pair)),
        })
    }

    fn type_constraint(&mut self, pair: Pair) -> Result<CreateConstraint> {
        let mut parts = pair.parts();
        let name = self.optional_object_name(&mut parts)?;
        let target = self.constrained(parts.required()?)?;
        let requirement = self.requirement(parts.required()?)?;

        Ok(CreateConstraint {
            name,
            span: pair.span(),
            ..CreateConstraint::new(target, requirement)
        })
    }

    /// Its content stands in parentheses, or bare as a phrase that `AS alias` may follow.
    fn node_type(&mut self, pair: Pair) -> Result<NodeType> {
        let mut parts = pair.parts();
        let name = self.inside(&mut parts, Rule::type_name, Self::name)?;

        let phrase = self.optional(&mut parts, Rule::type_phrase, Self::element_type)?;
        let body = self.optional(&mut parts, Rule::node_type_body, Self::element_type)?;
        let alias = self.inside(&mut parts, Rule::node_type_alias, Self::name)?;
        let content = match (body.or(phrase), alias) {
            (Some(content), Some(alias)) => {
                ElementType { span: content.span.to(alias.span), alias: Some(alias), ..content }
            }
            (Some(content), None) => content,
            (None, Some(alias)) => by_alias(alias),
            (None, None) => nothing_after(name.as_ref(), pair),
        };

        let requirements = self.each(parts, Self::requirement)?;
        Ok(NodeType { name, content, requirements, span: pair.span() })
    }

    fn edge_type(&mut self, pair: Pair) -> Result<EdgeType> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let declared = self.optional_keyword(pair);
        let name = self.inside(&mut parts, Rule::type_name, Self::name)?;
        let phrase = self.optional(&mut parts, Rule::type_phrase, Self::element_type)?;

        let Drawn { left, content, right, direction } = match parts.next_if(Rule::connecting) {
            Some(connecting) => {
                let message = "with CONNECTING, DIRECTED or UNDIRECTED comes first";
                let kind = declared.ok_or_else(|| invalid(opening(span, self.text), message))?;
                let content = phrase.unwrap_or_else(|| nothing_after(name.as_ref(), pair));
                self.connecting(connecting, kind, content)?
            }
            None => self.drawn_edge(&mut parts)?,
        };

        let undirected = direction == Direction::Undirected;
        let (source, target) = match direction {
            Direction::Left => (right, left),
            Direction::Right | Direction::Undirected => (left, right),
            _ => return Err(invalid(content.span, "an edge type points one way or is undirected")),
        };

        let requirements = self.each(parts, Self::requirement)?;
        Ok(EdgeType { name, declared, undirected, source, content, target, requirements, span })
    }

    /// `(a)-[:R]->(b)`
    fn drawn_edge(&mut self, parts: &mut Parts) -> Result<Drawn> {
        let (left, body, right) = (parts.required()?, parts.required()?, parts.required()?);

        // Cypher's edge types always point right, so its grammar makes no pairs of the arrow.
        let direction = match (body.parts().next_if(Rule::edge_open), body.parts().last()) {
            (Some(open), Some(close)) => self.direction(open, close)?,
            _ => Direction::Right,
        };

        Ok(Drawn {
            left: self.endpoint(left)?,
            content: self.element_type(body)?,
            right: self.endpoint(right)?,
            direction,
        })
    }

    /// `CONNECTING (a -> b)`, or `CONNECTING (a TO b)`, which points as the type was declared.
    fn connecting(
        &mut self,
        pair: Pair,
        declared: EdgeKind,
        content: ElementType,
    ) -> Result<Drawn> {
        let mut parts = pair.parts();
        let left = by_alias(self.next_name(&mut parts)?);
        let direction = match (parts.next_if(Rule::connector), declared) {
            (Some(arrow), _) => self.direction(arrow, arrow)?,
            (None, EdgeKind::Directed) => Direction::Right,
            (None, EdgeKind::Undirected) => Direction::Undirected,
        };
        let right = by_alias(self.next_name(&mut parts)?);

        Ok(Drawn { left, content, right, direction })
    }

    fn endpoint(&mut self, pair: Pair) -> Result<ElementType> {
        let has_both = pair.has(Rule::variable) && pair.parts().remaining() > 1;
        if has_both && self.dialect == Dialect::Gql {
            let message = "an edge type's endpoint has an alias or a description, not both";
            return Err(invalid(pair.span(), message));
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
            all_labels: false,
            span,
        })
    }

    fn field_type(&mut self, pair: Pair) -> Result<FieldType> {
        let mut parts = pair.parts();
        let name = self.next_name(&mut parts)?;
        let value_type = self.value_type(parts.required()?)?;

        let constraint = parts.next_if(Rule::field_constraint);
        let element = constraint.and_then(|constraint| self.optional_keyword(constraint));
        Ok(FieldType {
            name,
            value_type,
            element,
            constraint: constraint.and_then(key_kind),
            span: pair.span(),
        })
    }
}

fn by_alias(alias: Name) -> ElementType {
    ElementType { span: alias.span, alias: Some(alias), ..ElementType::new() }
}

/// The content of a type that has only a name: no text, just after that name.
fn nothing_after(name: Option<&Name>, pair: Pair) -> ElementType {
    let end = name.map_or(pair.span().end, |name| name.span.end);
    ElementType { span: Span::new(end, end), ..ElementType::new() }
}
