//! Names of graphs, tables and schemas, and GQL's statements that change the catalog.

use super::modifiers::{create, if_exists, if_not_exists};
use super::operator::base;
use super::pieces::{after, joined, piece, when};
use super::{Print, Printer};
use crate::ast::{
    CatalogName, CreateGraph, CreateGraphType, CreateSchema, DropCatalogObject, DropSchema, Expr,
    GraphRef, GraphTypeSource, QualifiedName, SchemaBase, SchemaRef, TableRef,
};

print_as! {
    CatalogName => |name| [in_schema(&name.schema, name.substituted, &name.name)];
    CreateSchema => |command| ["CREATE SCHEMA", if_not_exists(command.if_not_exists), " ", command.schema];
    DropSchema => |command| ["DROP SCHEMA", if_exists(command.if_exists), " ", command.schema];
    CreateGraph => |graph| [
        create(graph.or_replace), "GRAPH", if_not_exists(graph.if_not_exists), " ", graph_name(&graph.name),
        source(&graph.graph_type, "TYPED "), after(" AS COPY OF ", &graph.copy_of),
    ];
    CreateGraphType => |graph_type| [
        create(graph_type.or_replace), "GRAPH TYPE", if_not_exists(graph_type.if_not_exists), " ", graph_type.name,
        source(&graph_type.source, "COPY OF "),
    ];
    DropCatalogObject => |command| [if_exists(command.if_exists), " ", graph_name(&command.name)];
}

pub(super) fn in_schema(
    schema: &Option<SchemaRef>,
    substituted: bool,
    name: &QualifiedName,
) -> impl Print {
    piece(move |p| {
        put!(p, schema);
        let needs_slash = schema.is_some() && !p.out.ends_with('/');
        put!(p, when(needs_slash, "/"), when(substituted, "$$"), name);
    })
}

/// After `GRAPH`, a bare `type` would be the keyword.
fn graph_name(name: &CatalogName) -> impl Print {
    let is_type = name.schema.is_none()
        && name.name.namespace.is_empty()
        && name.name.name.text.eq_ignore_ascii_case("type");
    piece(move |p| if is_type { p.name(&name.name.name.text, true) } else { name.print(p) })
}

fn source(source: &GraphTypeSource, before_name: &'static str) -> impl Print {
    piece(move |p| match source {
        GraphTypeSource::Any => put!(p, " ANY"),
        GraphTypeSource::Like(graph) => put!(p, " LIKE ", graph),
        GraphTypeSource::Named(name) => put!(p, " ", before_name, name),
        GraphTypeSource::Inline(graph_type) => put!(p, " ", graph_type),
        GraphTypeSource::Tables => {}
    })
}

fn value(value: &Expr) -> impl Print {
    piece(move |p| put!(p, when(!matches!(value, Expr::Parameter(_)), "VARIABLE "), base(value)))
}

impl Print for GraphRef {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Name(name) => put!(p, name),
            Self::Function(call) => put!(p, call),
            Self::Catalog(name) => put!(p, name),
            Self::Value(graph) => put!(p, value(graph)),
            Self::Home => put!(p, "HOME_GRAPH"),
            Self::Current => put!(p, "CURRENT_GRAPH"),
        }
    }
}

impl Print for TableRef {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Catalog(name) => put!(p, name),
            Self::Query(query) => put!(p, "{ ", query, " }"),
            Self::Value(table) => put!(p, value(table)),
        }
    }
}

impl Print for SchemaRef {
    fn print(&self, p: &mut Printer) {
        match &self.base {
            SchemaBase::Root => put!(p, when(self.path.is_empty(), "/")),
            SchemaBase::Here => put!(p, "."),
            SchemaBase::Up(levels) => put!(p, joined((0..*levels).map(|_| ".."), "/")),
            SchemaBase::Home => put!(p, "HOME_SCHEMA"),
            SchemaBase::Current => put!(p, "CURRENT_SCHEMA"),
            SchemaBase::Parameter(name) => put!(p, "$$", name),
        }
        self.path.iter().for_each(|name| put!(p, "/", name));
    }
}
