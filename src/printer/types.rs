//! Value types.

use super::*;
use crate::stack;

impl Print for Type {
    fn print(&self, p: &mut Printer) {
        stack::with_room(|| match &self.kind {
            // Bare, these would take a name after them for that of a type.
            TypeKind::Named(name @ (TypeName::Node | TypeName::Edge)) => {
                put!(p, in_gql("ANY ", ""), word(*name))
            }
            TypeKind::Named(name) => put!(p, word(*name)),
            TypeKind::Sql(sql) => put!(p, sql),
            TypeKind::Custom(name) => put!(p, name),
            TypeKind::List(list) => put!(
                p,
                "LIST",
                around("<", list.element.as_ref(), ">"),
                around("[", list.max_length, "]")
            ),
            TypeKind::Sized(sized) => put!(p, word(sized.name), "(", commas(&sized.sizes), ")"),
            TypeKind::Duration(qualifier) => put!(p, "DURATION(", word(*qualifier), ")"),
            TypeKind::Record(None) => put!(p, "ANY RECORD"),
            TypeKind::Record(Some(fields)) => put!(p, "RECORD {", commas(fields), "}"),
            TypeKind::Table(fields) => put!(p, "TABLE {", commas(fields), "}"),
            TypeKind::Graph(None) => put!(p, "ANY GRAPH"),
            TypeKind::Graph(Some(graph_type)) => put!(p, "GRAPH ", graph_type),
            TypeKind::Element(element) => put!(p, element),
            TypeKind::Union(members) if members.len() > 1 && !self.not_null => {
                put!(p, union(members))
            }
            TypeKind::Union(members) => put!(p, "ANY<", union(members), ">"),
            TypeKind::Vector(vector) => {
                let dimension = vector.dimension.map(|dimension| dimension.to_string());
                put!(
                    p,
                    "VECTOR",
                    around("<", vector.coordinate_type.as_ref(), ">"),
                    around("(", dimension.as_deref(), ")")
                );
            }
        });
        put!(p, when(self.not_null, " NOT NULL"));
    }
}

fn union(members: &[Type]) -> impl Print {
    piece(move |p| {
        for (index, member) in members.iter().enumerate() {
            let is_bare_union = matches!(&member.kind, TypeKind::Union(inner) if inner.len() > 1 && !member.not_null);
            put!(
                p,
                when(index > 0, " | "),
                when(is_bare_union, "ANY<"),
                member,
                when(is_bare_union, ">")
            );
        }
    })
}
