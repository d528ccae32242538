//! A column of a CALL subquery needs an alias since Neo4j 5.

use crate::ast::{CallSubquery, Clause, ProjectionItem};
use crate::lint::context::Context;
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::{aliasing, branches};
use crate::{Diagnostic, Fix};

pub(super) const RULE: Rule = Rule { code: "RemovedUnnamedColumn", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let branches =
        context.all::<CallSubquery>().filter_map(|call| branches(&call.node.body)).flatten();
    let items = branches.flat_map(|branch| match branch.clauses.last() {
        Some(Clause::Return(clause)) => &clause.projection.items[..],
        _ => &[],
    });

    let finding = |item: &ProjectionItem| {
        let fix = Fix::certain("add `AS name`", [aliasing(context, item)?]);
        Some(RULE.finding(item.span, "a subquery's column needs a name").with_remedy(fix))
    };
    items.filter_map(finding).collect()
}
