//! A variable that nothing reads is clutter, or a sign of a misspelling.

use std::collections::HashSet;

use crate::ast::{Name, ProcedureCall, Projection, ProjectionItem, Show, StatementKind, With};
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Span};

pub(super) const RULE: Rule = Rule { code: "UnusedVariable", group: Group::Taste, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    // `*` reads all that is defined before it, or so it is taken.
    let stars = context
        .all::<Projection>()
        .filter(|projection| projection.star && projection.parent::<With>().is_none());
    let last_star = stars.map(|projection| projection.span.start).max();
    let columns: HashSet<Span> = context
        .all::<ProjectionItem>()
        .filter(is_result)
        .filter_map(|item| Some(item.alias.as_ref()?.span))
        .collect();

    let finding = |name: Placed<'_, Name>| {
        let variable =
            context.bound.variable(&name).filter(|variable| variable.span == name.span)?;
        let is_needed = context.is_used(variable)
            || Some(name.span.start) < last_star
            || columns.contains(&name.span);

        // A procedure's columns are the result if the statement ends there.
        let is_result = name
            .ancestor::<ProcedureCall>()
            .is_some_and(|call| call.span.end == context.statement.span.end)
            || name.ancestor::<Show>().is_some();
        (!is_needed && !is_result && !name.as_str().starts_with('_')).then(|| {
            RULE.finding(name.span, format!("`{}` is never used", *name))
                .with_help("leave it out, or start its name with `_`")
        })
    };
    context
        .all()
        .filter(|_| matches!(context.statement.kind, StatementKind::Query(_)))
        .filter_map(finding)
        .collect()
}

fn is_result(item: &Placed<'_, ProjectionItem>) -> bool {
    item.parent::<Projection>().is_some_and(|projection| projection.parent::<With>().is_none())
}
