//! Spanner's spelling of the nodes that it shares, and its own in a query.

mod schema;

use super::kuzu::field;
use super::name::variable;
use super::operator::{base, parenthesized};
use super::pieces::{after, commas, joined, listed, piece, when};
use super::projection::alias;
use super::spelling::Spelling;
use super::{Print, Printer};
use crate::ast::spanner::{Extract, HintOptions, IntervalValue, Struct, TypedValue};
use crate::ast::{
    BinaryOperator, Clause, CommandKind, Expr, Literal, Numbering, PredicateKind, Query, Select,
    SelectSource, SubqueryKind, TemporalKind, TypeKind, Value,
};

pub(super) struct Spanner;

print_as! {
    HintOptions => |hint| ["@{", commas(&hint.settings), "}"];
    Struct => |value| ["STRUCT(", commas(&value.fields), ")"];
    Extract => |call| ["EXTRACT(", call.part, " FROM ", call.value, after(" AT TIME ZONE ", &call.time_zone), ")"];
}

impl Print for TypedValue {
    fn print(&self, p: &mut Printer) {
        let (open, close) = match self.value_type.kind {
            TypeKind::List(_) => ("[", "]"),
            TypeKind::Record(_) | TypeKind::Tuple(_) => ("(", ")"),
            _ => (" ", ""),
        };
        put!(p, self.value_type, open, commas(&self.values), close);
    }
}

impl Print for IntervalValue {
    fn print(&self, p: &mut Printer) {
        match &self.value {
            // Bare, it would be a literal.
            string @ Expr::Literal(Literal { value: Value::String(_), .. }) => {
                put!(p, "INTERVAL ", parenthesized(string))
            }
            value => put!(p, "INTERVAL ", base(value)),
        }
        put!(p, " ", self.unit);
    }
}

impl Spelling for Spanner {
    fn command(&self, command: &CommandKind, p: &mut Printer) -> bool {
        let CommandKind::DropGraph(drop) = command else { return false };
        put!(p, "DROP PROPERTY GRAPH", drop);
        true
    }

    fn clause(&self, clause: &Clause, p: &mut Printer) -> bool {
        match clause {
            Clause::For(each) | Clause::Unwind(each)
                if each.position.as_ref().is_none_or(|at| at.numbering == Numbering::Offset) =>
            {
                put!(p, "FOR ", variable(&each.variable), " IN ", each.list);
                if let Some(position) = &each.position {
                    put!(p, " WITH OFFSET AS ", variable(&position.variable));
                }
            }
            Clause::Select(select) => put!(p, table_select(select)),
            _ => return false,
        }
        true
    }

    fn expr(&self, expr: &Expr, p: &mut Printer) -> bool {
        match expr {
            Expr::Literal(Literal { value: Value::Bytes(bytes), .. }) => {
                put!(p, "b'");
                bytes.iter().for_each(|&byte| put!(p, *byte.escape_ascii().to_string()));
                put!(p, "'");
            }
            Expr::Temporal(literal) if literal.kind == TemporalKind::DateTime => {
                put!(p, "TIMESTAMP ");
                p.string(&literal.text);
            }
            Expr::Binary(run)
                if let [step] = &run.rest[..]
                    && step.operator == BinaryOperator::In =>
            {
                put!(p, base(&run.first), " IN UNNEST(", step.operand, ")")
            }
            Expr::Test(test) if let PredicateKind::Labeled(labels) = &test.predicate.kind => {
                put!(p, base(&test.operand), " IS ", when(test.predicate.negated, "NOT "));
                put!(p, "LABELED ", labels);
            }
            Expr::Subquery(subquery) if subquery.kind == SubqueryKind::Collect => {
                put!(p, "ARRAY { ", subquery.body, " }")
            }
            _ => return false,
        }
        true
    }

    fn value_type(&self, kind: &TypeKind, p: &mut Printer) -> bool {
        match kind {
            TypeKind::List(list) if list.max_length.is_none() => {
                put!(p, "ARRAY<", list.element, ">")
            }
            TypeKind::Record(Some(fields)) => {
                put!(p, "STRUCT<", joined(fields.iter().map(field), ", "), ">")
            }
            _ => return false,
        }
        true
    }
}

/// In SQL `OFFSET` follows `LIMIT`.
fn table_select(select: &Select) -> impl Print {
    piece(move |p| {
        put!(
            p,
            "SELECT ",
            select.columns,
            " FROM ",
            joined(select.from.iter().map(graph_table), ", ")
        );
        put!(p, after(" WHERE ", &select.filter), after(" ", &select.group_by));
        put!(p, after(" HAVING ", &select.having));

        if let Some(paging) = &select.paging {
            put!(p, listed(" ORDER BY ", &paging.order_by));
            put!(p, after(" LIMIT ", &paging.limit), after(" OFFSET ", &paging.skip));
        }
    })
}

fn graph_table(source: &SelectSource) -> impl Print {
    piece(move |p| {
        if let Clause::Block(block) = &source.clause
            && let Query::Defined(query) = &*block.query
            && let Some(graph) = &query.graph
        {
            put!(p, "GRAPH_TABLE(", graph, " ", query.body, ")", alias(&source.alias));
        } else {
            put!(p, source);
        }
    })
}
