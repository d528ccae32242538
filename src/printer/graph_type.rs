//! Graph types.

use super::*;

print_as! {
    AlterGraphType => |alter| ["ALTER CURRENT GRAPH TYPE ", word(alter.operation), " ", alter.graph_type];
    GraphType => |graph| ["{", commas(&graph.elements), "}"];
    NodeType => |node| ["(", node.content, ")", requirements(&node.requirements)];
    EdgeType => |edge| ["(", edge.source, ")-[", edge.content, "]->(", edge.target, ")", requirements(&edge.requirements)];
    FieldType => |field| [
        field.name, " :: ", field.value_type, when(field.constraint.is_some(), " IS "), word_then(field.element), field.constraint,
    ];
}

fn requirements(requirements: &[Requirement]) -> impl Print {
    piece(move |p| requirements.iter().for_each(|requirement| put!(p, " REQUIRE ", requirement)))
}

impl Print for GraphTypeElement {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Node(node) => put!(p, node),
            Self::Edge(edge) => put!(p, edge),
            Self::Constraint(constraint) => {
                put!(
                    p,
                    "CONSTRAINT",
                    after(" ", &constraint.name),
                    " FOR ",
                    constraint.target,
                    " REQUIRE ",
                    constraint.requirement
                );
            }
            Self::ConstraintName(name) => put!(p, "CONSTRAINT ", name),
        }
    }
}

impl Print for ElementType {
    fn print(&self, p: &mut Printer) {
        let start = p.out.len();
        put!(p, self.alias);
        if let Some(labels) = &self.key_labels {
            put!(
                p,
                when(!labels.is_empty(), ":"),
                joined(labels, "&"),
                " =>",
                when(!self.labels.is_empty(), " ")
            );
        }
        put!(p, when(!self.labels.is_empty(), ":"), joined(&self.labels, "&"));
        if let Some(properties) = &self.properties {
            put!(p, when(p.out.len() > start, " "), "{", commas(properties), "}");
        }
    }
}
