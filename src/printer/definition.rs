//! What can be defined in front of a query.

use super::operator::parenthesized;
use super::pieces::{after, around, commas, piece};
use super::{Print, Printer};
use crate::ast::{Definition, FunctionBody, LocalField, LocalFunction, LocalProcedure};

print_as! {
    Definition => |local| [definition(local, " ")];
    LocalProcedure => |local| [
        "DEFINE PROCEDURE ", local.name, "(", commas(&local.inputs), ")",
        around(" :: (", local.outputs.as_deref().map(commas), ")"), " { ", local.body, " }",
    ];
    LocalFunction => |local| [
        "DEFINE FUNCTION ", local.name, "(", commas(&local.inputs), ")", after(" :: ", &local.returns), local.body,
    ];
    LocalField => |field| [field.name, after(" :: ", &field.value_type), after(" = ", &field.default)];
}

/// `before_name` is where a session's parameter differs from a variable.
pub(super) fn definition(definition: &Definition, before_name: &str) -> impl Print {
    piece(move |p| {
        let (keyword, name, value_type, value): (_, _, _, &dyn Print) = match definition {
            Definition::Procedure(procedure) => return procedure.print(p),
            Definition::Function(function) => return function.print(p),
            Definition::Value(item) => ("VALUE", &item.variable, &item.value_type, &item.value),
            Definition::Graph(item) => ("GRAPH", &item.variable, &item.value_type, &item.graph),
            Definition::Table(item) => ("TABLE", &item.variable, &item.value_type, &item.table),
        };
        put!(p, keyword, before_name, name, after(" :: ", value_type), " = ", value);
    })
}

impl Print for FunctionBody {
    fn print(&self, p: &mut Printer) {
        match self {
            // Bare, a variable would take a query in braces after it for a map projection.
            Self::Expr(value) => put!(p, " = ", parenthesized(value)),
            Self::Query(query) => put!(p, " { ", query, " }"),
        }
    }
}
