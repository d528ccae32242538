//! Calls of procedures and subqueries.

use super::catalog::in_schema;
use super::operator::base;
use super::pieces::{after, around, commas, piece, spaced, then_keyword, when};
use super::projection::{alias, columns};
use super::setting::memory_limit;
use super::{Print, Printer};
use crate::ast::{
    CallSubquery, InTransactions, OnError, ProcedureCall, SubqueryScope, TransactionOption, Yield,
    YieldItem,
};

print_as! {
    ProcedureCall => |call| [
        when(call.optional, "OPTIONAL "), "CALL ", when(call.per_table, "PER () "), in_schema(&call.schema, call.substituted, &call.name),
        call.arguments.as_ref().map(|arguments| piece(|p| put!(p, "(", commas(arguments), commas(&call.named_arguments), ")"))),
        memory_limit(" PROCEDURE", &call.memory_limit), after(" WHERE ", &call.filter), after(" ", &call.yields),
    ];
    Yield => |clause| [
        "YIELD ", columns(clause.star, &clause.items), after(" ", &clause.paging), after(" WHERE ", &clause.filter),
    ];
    YieldItem => |item| [item.column, alias(&item.alias)];
    CallSubquery => |call| [
        when(call.optional, "OPTIONAL "), "CALL", after(" ", &call.scope), " { ", call.body, " }",
        after(" ", &call.transactions),
    ];
    SubqueryScope => |scope| ["(", columns(scope.star, &scope.variables), ")"];
    InTransactions => |batches| [
        "IN", after(" ", &batches.concurrency), when(batches.concurrent || batches.concurrency.is_some(), " CONCURRENT"),
        " TRANSACTIONS", spaced(&batches.options),
    ];
    OnError => |on| [
        "ON ERROR", when(on.retry, " RETRY"), around(" FOR ", on.retry_seconds.as_ref().map(base), " SECONDS"),
        when(on.retry && on.action.is_some(), " THEN"), then_keyword(on.action),
    ];
}

impl Print for TransactionOption {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::BatchSize(rows) => put!(p, "OF ", rows, " ROWS"),
            Self::OnError(on_error) => put!(p, on_error),
            Self::ReportStatus(name) => put!(p, "REPORT STATUS AS ", name),
            Self::DisjointBy(keys) => put!(p, "DISJOINT BY (", commas(keys), ")"),
            Self::DisjointByAuto => put!(p, "DISJOINT BY AUTO"),
            Self::DisjointByNone => put!(p, "DISJOINT BY NONE"),
        }
    }
}
