//! Cypher 25 wants ORDER BY and WHERE to name a column by its alias, and not to repeat its expression
//! where that is ambiguous or only a part of theirs.

use std::collections::{HashMap, HashSet};

use crate::ast::{
    Expr, ListComprehension, ListPredicate, Name, PatternComprehension, Projection, ProjectionItem,
    Reduce, Spanless, Subquery, With,
};
use crate::bind::{address, is_simple_key, passes_variable_on};
use crate::lint::context::{Context, covers};
use crate::lint::nodes::{Nodes, Placed};
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Dialect, Fix, Span};

pub(super) const RULE: Rule =
    Rule { code: "DeprecatedColumnReference", group: Group::Deprecated, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let projections = context.all::<Projection>().filter(|_| context.dialect == Dialect::Cypher25);
    projections.flat_map(|projection| findings(context, &projection)).collect()
}

fn findings(context: &Context<'_>, projection: &Placed<'_, Projection>) -> Vec<Diagnostic> {
    let keys = projection.paging.iter().flat_map(|paging| &paging.order_by).map(|item| &item.key);
    let condition = projection.parent::<With>().and_then(|with| with.node.filter.as_deref());
    let tail: Vec<&Expr> = keys.chain(condition).collect();
    if tail.is_empty() {
        return Vec::new();
    }

    let aliases: HashSet<Span> =
        projection.items.iter().filter_map(|item| Some(item.alias.as_ref()?.span)).collect();
    let (columns, mut found) = (computed_columns(context, projection), Vec::new());
    for whole in tail {
        let nodes = Nodes::of(whole);
        let mut done = 0;

        for part in nodes.all::<Expr>().filter(|part| part.ancestor::<Subquery>().is_none()) {
            let is_new = part.span().start >= done;
            found.extend(is_new.then(|| start_of_run(context, &part, &aliases)).flatten());
            let Some(column) = is_new.then(|| columns.get(&Spanless(part.node))).flatten() else {
                continue;
            };
            done = part.span().end;

            let is_whole = std::ptr::eq(part.node, whole);
            let is_deprecated = if is_whole {
                column.is_ambiguous
            } else {
                column.is_complex && !column.is_ambiguous
            };
            if is_deprecated {
                found.push(finding(
                    context,
                    &part,
                    part.span(),
                    column.alias.map(|alias| alias.span),
                ));
            }
        }
    }
    found
}

struct Computed<'p> {
    alias: Option<&'p Name>,
    /// It uses a variable whose name a column has taken.
    is_ambiguous: bool,
    /// It depends on a row, and is neither a plain property nor an aggregate.
    is_complex: bool,
}

fn computed_columns<'p>(
    context: &Context<'_>,
    projection: &'p Projection,
) -> HashMap<Spanless<&'p Expr>, Computed<'p>> {
    let renamed = projection.items.iter().filter(|item| !passes_variable_on(item));
    let taken: HashSet<&str> =
        renamed.filter_map(|item| item.alias.as_ref()).map(Name::as_str).collect();

    let note = context.bound.notes.projections.get(&address(projection));
    let items = projection.items.iter().zip(note.map_or(&[][..], |note| &note.aggregates));
    let describe = |(item, &has_aggregate): (&'p ProjectionItem, &bool)| {
        let mut inputs = context.variables_in(&item.value);
        inputs.retain(|(_, variable)| !covers(item.span, variable.span));

        let column = Computed {
            alias: item.alias.as_ref(),
            is_ambiguous: inputs.iter().any(|(_, variable)| taken.contains(variable.name.as_str())),
            is_complex: !inputs.is_empty() && !is_simple_key(&item.value) && !has_aggregate,
        };
        (Spanless(&item.value), column)
    };
    items.filter(|(item, _)| !matches!(item.value, Expr::Variable(_))).map(describe).collect()
}

/// In `a + b + 1`, a column may hold `a + b`.
fn start_of_run(
    context: &Context<'_>,
    part: &Placed<'_, Expr>,
    aliases: &HashSet<Span>,
) -> Option<Diagnostic> {
    let Expr::Binary(run) = part.node else { return None };
    let &(steps, column) = context.bound.notes.projected_steps.get(&address(&**run))?;

    let definition = context.bound.variables()[column.index()].span;
    let alias = aliases.get(&definition).copied();
    Some(finding(context, part, run.span.to(run.rest[steps - 1].span), alias))
}

/// `span` is all of `repeated`, or its start.
fn finding(
    context: &Context<'_>,
    repeated: &Placed<'_, Expr>,
    span: Span,
    alias: Option<Span>,
) -> Diagnostic {
    let finding = RULE.finding(span, "repeating a column's expression here is deprecated");
    let Some(alias) = alias.map(|alias| context.text(alias)) else {
        return finding.with_help("name the column with AS, and use that name");
    };

    // A comprehension may have a variable of the same name.
    let is_certain = repeated.ancestor::<ListComprehension>().is_none()
        && repeated.ancestor::<ListPredicate>().is_none()
        && repeated.ancestor::<PatternComprehension>().is_none()
        && repeated.ancestor::<Reduce>().is_none();
    let fix = Fix::guess(format!("write `{alias}`"), [context.replace(span, alias)]);
    finding.with_remedy(Fix { is_certain, ..fix })
}
