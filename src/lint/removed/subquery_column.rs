//! A column of a CALL subquery needs an alias since Neo4j 5.

use crate::ast::{CallSubquery, Clause, Expr, ProjectionItem};
use crate::lint::context::{Context, backticked};
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::branches;
use crate::{Diagnostic, Edit, Fix};

pub(super) const RULE: Rule = Rule { code: "RemovedUnnamedColumn", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let branches =
        context.all::<CallSubquery>().filter_map(|call| branches(&call.node.body)).flatten();
    let items = branches.flat_map(|branch| match branch.clauses.last() {
        Some(Clause::Return(clause)) => &clause.projection.items[..],
        _ => &[],
    });

    let finding = |item: &ProjectionItem| {
        let alias =
            Edit::insert(item.span.end, format!(" AS {}", backticked(context.text(item.span))));
        RULE.finding(item.span, "a subquery's column needs a name")
            .with_remedy(Fix::certain("add `AS name`", [alias]))
    };
    let unnamed = items.filter(|item| {
        item.alias.is_none() && !matches!(item.value, Expr::Variable(_) | Expr::MapProjection(_))
    });
    unnamed.map(finding).collect()
}
