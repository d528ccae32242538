//! `ALTER CURRENT GRAPH TYPE`.

use std::collections::HashSet;

use crate::ast::{
    AlterGraphType, ConstraintKind, ElementKind, ElementType, GraphTypeElement, GraphTypeOperation,
    Name, Requirement,
};
use crate::bind::ValueType;
use crate::bind::analysis::Analysis;
use crate::bind::analysis::frame::FrameKind;

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn graph_type(&mut self, alter: &'ast AlterGraphType) {
        let (mut labels, mut types, mut implied) = (Vec::new(), Vec::new(), Vec::new());

        for element in &alter.graph_type.elements {
            match element {
                GraphTypeElement::Node(node) => {
                    labels.extend(node.content.key_labels.iter().flatten());
                    implied.extend(&node.content.labels);
                    self.element_type(&node.content, &node.requirements, ElementKind::Node);
                }
                GraphTypeElement::Edge(edge) => {
                    types.extend(edge.content.key_labels.iter().flatten());
                    self.element_type(&edge.content, &edge.requirements, ElementKind::Edge);
                }
                GraphTypeElement::Constraint(constraint) => {
                    if alter.operation == GraphTypeOperation::Alter {
                        self.invalid_command(constraint.span, "ALTER cannot define a constraint")
                            .help("use ADD");
                    }
                }
                GraphTypeElement::ConstraintName(_) => {}
            }
        }

        self.refuse_repeated_names(types);
        let identifying = self.refuse_repeated_names(labels);
        for label in implied.into_iter().filter(|label| identifying.contains(label.as_str())) {
            let message = format!("`{label}` identifies one node type, so no other can imply it");
            self.invalid_command(label.span, message);
        }
    }

    fn element_type(
        &mut self,
        content: &'ast ElementType,
        requirements: &'ast [Requirement],
        element: ElementKind,
    ) {
        let fields = content.properties.iter().flatten();
        self.refuse_repeated_names(fields.clone().map(|field| &field.name));
        for field in fields {
            self.property_type(&field.value_type, true);
            self.same_element_kind(field.element, element, field.span);
        }

        self.scoped(FrameKind::Local, |this| {
            content.alias.iter().for_each(|alias| _ = this.define(alias, ValueType::ELEMENT));
            for requirement in requirements {
                this.requirement(requirement, element);
                if !matches!(requirement.kind, ConstraintKind::Key | ConstraintKind::Unique) {
                    this.invalid_command(requirement.span, "only KEY and UNIQUE can follow a type")
                        .help("give the property its type in the braces");
                }
            }
        });
    }

    fn refuse_repeated_names(
        &mut self,
        names: impl IntoIterator<Item = &'ast Name>,
    ) -> HashSet<&'ast str> {
        let mut seen = HashSet::new();
        for name in names {
            if !seen.insert(name.as_str()) {
                self.invalid_command(name.span, format!("`{name}` is declared twice"));
            }
        }
        seen
    }
}
