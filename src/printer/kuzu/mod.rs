//! Kuzu's spelling of the nodes that it shares, and its own in a query.

mod command;

use super::argument::variables;
use super::modifiers::if_exists;
use super::name::variable;
use super::operator::base;
use super::pattern::{bounds, filler};
use super::pieces::{after, around, joined, keyword, piece, spaced, when};
use super::security::new_principal;
use super::spelling::Spelling;
use super::{Print, Printer};
use crate::ast::kuzu::{AllFields, JoinOperand, JoinOrder, JoinStep, MapType};
use crate::ast::{
    CommandKind, EdgePattern, Expr, FieldType, GraphRef, HopRange, PathSearch, StepFilter,
    StepKind, TypeKind,
};
use crate::stack;

pub(super) struct Kuzu;

print_as! {
    AllFields => |all| [base(&all.base), ".*"];
    MapType => |map| ["MAP(", map.key, ", ", map.value, ")"];
    JoinOrder => |order| [order.first, spaced(&order.rest)];
    JoinStep => |step| [if step.multi { "MULTI_JOIN " } else { "JOIN " }, step.operand];
}

impl Print for JoinOperand {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Variable(name) => put!(p, variable(name)),
            Self::Group(order) => stack::with_room(|| put!(p, "(", order, ")")),
        }
    }
}

impl Spelling for Kuzu {
    fn command(&self, command: &CommandKind, p: &mut Printer) -> bool {
        match command {
            CommandKind::Drop(drop) => {
                put!(p, "DROP ", keyword(drop.object), if_exists(drop.if_exists), " ", drop.name)
            }
            CommandKind::Analyze(analyze) if !analyze.delete_statistics => {
                put!(p, "ANALYZE", spaced(&analyze.labels))
            }
            _ => return new_principal(command, " WITH PASSWORD ", p),
        }
        true
    }

    fn step(&self, step: &StepKind, p: &mut Printer) -> bool {
        match step {
            StepKind::StartTransaction(modes) => {
                put!(p, "BEGIN TRANSACTION");
                modes.iter().for_each(|&mode| put!(p, " ", keyword(mode)));
            }
            StepKind::SetGraph(GraphRef::Name(name)) => put!(p, "USE GRAPH ", name),
            StepKind::UseDatabase(name) => put!(p, "USE ", name),
            _ => return false,
        }
        true
    }

    fn expr(&self, expr: &Expr, p: &mut Printer) -> bool {
        match expr {
            Expr::NamedArgument(argument) => put!(p, argument.key, " := ", argument.value),
            // The word is reserved, and in quotes it would be some other function.
            Expr::Call(call)
                if call.name.name.text.eq_ignore_ascii_case("cast")
                    && call.quantifier.is_none()
                    && let [value, target] = &call.arguments[..]
                    && ![value, target].iter().any(|argument| {
                        matches!(argument, Expr::Lambda(_) | Expr::NamedArgument(_))
                    }) =>
            {
                put!(p, call.name.name.as_str(), "(", value, ", ", target, ")")
            }
            _ => return false,
        }
        true
    }

    fn edge(&self, edge: &EdgePattern, p: &mut Printer) -> bool {
        let steps = edge.traversal.as_ref().and_then(|traversal| traversal.filter.as_ref());
        let recursion = piece(|p| put!(p, edge.hops.as_deref().map(hops), steps.map(step_filter)));
        put!(p, filler(&edge.variable, &edge.labels, recursion, &edge.properties, &edge.filter));
        true
    }

    fn value_type(&self, kind: &TypeKind, p: &mut Printer) -> bool {
        match kind {
            TypeKind::List(list) if let Some(element) = &list.element => {
                put!(p, element, "[", list.max_length, "]")
            }
            TypeKind::Record(Some(members)) => put!(p, "STRUCT", fields(members)),
            _ => return false,
        }
        true
    }
}

pub(super) fn fields(fields: &[FieldType]) -> impl Print {
    piece(move |p| put!(p, "(", joined(fields.iter().map(field), ", "), ")"))
}

pub(super) fn field(field: &FieldType) -> impl Print {
    piece(move |p| put!(p, field.name, " ", field.value_type))
}

fn hops(range: &HopRange) -> impl Print {
    piece(move |p| {
        put!(p, "*");
        if let Some(prefix) = &range.prefix {
            match prefix.search {
                Some(PathSearch::AnyShortest) => put!(p, "SHORTEST"),
                Some(PathSearch::AnyCheapest) => put!(p, "WSHORTEST"),
                Some(PathSearch::AllCheapest) => put!(p, "ALL WSHORTEST"),
                _ => put!(p, prefix),
            }
            put!(p, around("(", range.weight.as_ref(), ")"));
            put!(p, when(range.min.or(range.max).is_some(), " "));
        }
        put!(p, bounds(range));
    })
}

fn step_filter(filter: &StepFilter) -> impl Print {
    piece(move |p| {
        put!(p, " (", variables(&filter.variables), after(" | WHERE ", &filter.condition));
        if filter.edge_properties.is_some() || filter.node_properties.is_some() {
            put!(p, " | {", filter.edge_properties, "}, {", filter.node_properties, "}");
        }
        put!(p, ")");
    })
}
