//! Value types.

use super::kuzu::fields;
use super::pieces::{around, commas, in_gql, joined, keyword, piece, when};
use super::{Print, Printer};
use crate::ast::{ListType, Type, TypeKind, TypeName, VectorType};
use crate::stack;

impl Print for Type {
    fn print(&self, p: &mut Printer) {
        stack::with_room(|| match &self.kind {
            kind if p.own().value_type(kind, p) => {}
            // Bare, these would take a name after them for that of a type.
            TypeKind::Named(name @ (TypeName::Node | TypeName::Edge)) => {
                put!(p, in_gql("ANY ", ""), keyword(*name))
            }
            TypeKind::Named(name) => put!(p, type_name(*name)),
            TypeKind::Map(map) => put!(p, map),
            TypeKind::Variant(members) => put!(p, "UNION", fields(members)),
            TypeKind::Tuple(members) => put!(p, "STRUCT<", commas(members), ">"),
            TypeKind::Sql(sql) => put!(p, sql),
            TypeKind::Custom(name) => put!(p, name),
            TypeKind::List(list) => put!(p, list),
            TypeKind::Sized(sized) => {
                put!(p, type_name(sized.name), "(", commas(&sized.sizes), ")")
            }
            TypeKind::Duration(qualifier) => put!(p, "DURATION(", keyword(*qualifier), ")"),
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
            TypeKind::Vector(vector) => put!(p, vector),
        });
        put!(p, when(self.not_null, " NOT NULL"));
    }
}

print_as! {
    ListType => |list| ["LIST", around("<", list.element.as_ref(), ">"), around("[", list.max_length, "]")];
}

impl Print for VectorType {
    fn print(&self, p: &mut Printer) {
        let dimension = self.dimension.map(|dimension| dimension.to_string());
        put!(p, "VECTOR", around("<", self.coordinate_type.as_ref(), ">"));
        put!(p, around("(", dimension.as_deref(), ")"));
    }
}

fn type_name(name: TypeName) -> impl Print {
    piece(move |p| {
        let own = p.dialect.vendor().and_then(|vendor| vendor.spelling_of(name));
        put!(p, own.unwrap_or(keyword(name)));
    })
}

fn union(members: &[Type]) -> impl Print {
    joined(members.iter().map(union_member), " | ")
}

/// A union inside another would merge with it, were it printed bare.
fn union_member(member: &Type) -> impl Print {
    let is_union = matches!(&member.kind, TypeKind::Union(inner) if inner.len() > 1);
    let is_bare = is_union && !member.not_null;
    piece(move |p| put!(p, when(is_bare, "ANY<"), member, when(is_bare, ">")))
}
