//! Graph types.

use super::pieces::{after, around, commas, joined, keyword, keyword_then, piece, when};
use super::{Print, Printer};
use crate::ast::{
    AlterGraphType, EdgeType, ElementType, FieldType, GraphType, GraphTypeElement, Name, NodeType,
    Requirement,
};
use crate::words::is_among;

print_as! {
    AlterGraphType => |alter| ["ALTER CURRENT GRAPH TYPE ", keyword(alter.operation), " ", alter.graph_type];
    GraphType => |graph| ["{", commas(&graph.elements), "}"];
    NodeType => |node| [around("NODE TYPE ", node.name.as_ref().map(type_name), " "), "(", node.content, ")", requirements(&node.requirements)];
    FieldType => |field| [
        field.name, " :: ", field.value_type, when(field.constraint.is_some(), " IS "), keyword_then(field.element), field.constraint,
    ];
}

fn requirements(requirements: &[Requirement]) -> impl Print {
    piece(move |p| requirements.iter().for_each(|requirement| put!(p, " REQUIRE ", requirement)))
}

/// A name that GQL could take for the start of a list of labels.
fn type_name(name: &Name) -> impl Print {
    piece(move |p| p.name(&name.text, is_among(name.as_str(), "label labels")))
}

impl Print for EdgeType {
    fn print(&self, p: &mut Printer) {
        let Self { declared, name, source, content, target, .. } = self;
        put!(p, keyword_then(*declared), when(declared.is_some() || name.is_some(), "EDGE TYPE "));
        put!(p, around("", name.as_ref().map(type_name), " "));

        // An arrow needs something in it, and a name if keywords stand before it.
        let is_empty = content.key_labels.is_none()
            && content.labels.is_empty()
            && content.properties.is_none();
        if declared.is_some() && (is_empty || name.is_none()) {
            let connector = if self.undirected { " ~ " } else { " -> " };
            put!(p, content, when(!is_empty, " "));
            return put!(p, "CONNECTING (", source, connector, target, ")");
        }

        let (open, close) = if self.undirected { (")~[", "]~(") } else { (")-[", "]->(") };
        put!(p, "(", source, open, content, close, target, ")");
        put!(p, requirements(&self.requirements));
    }
}

impl Print for GraphTypeElement {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Node(node) => put!(p, node),
            Self::Edge(edge) => put!(p, edge),
            Self::Constraint(constraint) => {
                put!(p, "CONSTRAINT", after(" ", &constraint.name));
                put!(p, " FOR ", constraint.target, " REQUIRE ", constraint.requirement);
            }
            Self::ConstraintName(name) => put!(p, "CONSTRAINT ", name),
        }
    }
}

impl Print for ElementType {
    fn print(&self, p: &mut Printer) {
        let start = p.out.len();
        put!(p, self.alias);

        if let Some(keys) = &self.key_labels {
            put!(p, when(!keys.is_empty(), ":"), joined(keys, "&"));
            put!(p, when(p.out.len() > start, " "), "=>", when(!self.labels.is_empty(), " "));
        }
        put!(p, when(!self.labels.is_empty(), ":"), joined(&self.labels, "&"));

        if let Some(properties) = &self.properties {
            put!(p, when(p.out.len() > start, " "), "{", commas(properties), "}");
        }
    }
}
