//! `CALL { WITH x ... }` gives way to `CALL (x) { ... }`.

use std::collections::{HashMap, HashSet};

use crate::ast::{CallSubquery, Clause, LinearQuery, With};
use crate::bind::{is_importing, passes_variable_on};
use crate::lint::context::{Context, covers};
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::branches;
use crate::{Diagnostic, Edit, Fix, Span};

pub(super) const RULE: Rule =
    Rule { code: "DeprecatedImportingWith", group: Group::Deprecated, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let calls: Vec<Placed<'_, CallSubquery>> =
        context.all::<CallSubquery>().filter(|call| call.scope.is_none()).collect();
    if calls.is_empty() {
        return Vec::new();
    }

    let mut first_definitions: HashMap<&str, Span> = HashMap::new();
    for variable in context.bound.variables() {
        first_definitions.entry(&variable.name).or_insert(variable.span);
    }

    let finding = |call: &Placed<'_, CallSubquery>| {
        let keyword = context.find(call.span, "CALL")?;
        let finding =
            RULE.finding(keyword, "a CALL subquery without a list of its variables is deprecated");
        Some(match rewriting(context, call, keyword, &first_definitions) {
            Some(fix) => finding.with_remedy(fix),
            None => finding.with_help("write `CALL (variables) { ... }`; they stay in scope to its end, so rename any that it defines again"),
        })
    };
    calls.iter().filter_map(finding).collect()
}

/// Nothing if a name would come to mean another variable.
fn rewriting(
    context: &Context<'_>,
    call: &CallSubquery,
    keyword: Span,
    first_definitions: &HashMap<&str, Span>,
) -> Option<Fix> {
    let imports: Vec<(&With, bool)> =
        branches(&call.body)?.into_iter().filter_map(importing_with).collect();
    let has_star = imports.iter().any(|(with, _)| with.projection.star);
    if !imports.iter().all(|(with, _)| only_imports(with)) {
        return None;
    }

    let (inner, outer): (Vec<_>, Vec<_>) = context
        .variables_in(&call.body)
        .into_iter()
        .partition(|(_, variable)| covers(call.span, variable.span));
    let mut names = HashSet::new();
    let listed: Vec<&str> = outer
        .iter()
        .filter(|(_, variable)| names.insert(variable.name.as_str()))
        .map(|&(place, _)| context.text(place))
        .collect();

    let is_imported = |name: &str| match has_star {
        true => first_definitions.get(name).is_some_and(|first| first.start < call.span.start),
        false => names.contains(name),
    };
    if inner.iter().any(|(_, variable)| is_imported(&variable.name)) {
        return None;
    }

    let scope = if has_star { "*".to_owned() } else { listed.join(", ") };
    let gap = if context.script[keyword.end as usize..].starts_with('{') { " " } else { "" };
    let mut edits = vec![Edit::insert(keyword.end, format!(" ({scope}){gap}"))];

    let needless = imports.iter().filter(|&&(_, is_last)| !is_last);
    edits.extend(needless.map(|(with, _)| context.remove_with_gap(with.span)));
    Some(Fix::certain(format!("write `CALL ({scope}) {{ ... }}`"), edits))
}

/// With whether it is the branch's last clause.
fn importing_with(branch: &LinearQuery) -> Option<(&With, bool)> {
    let ([Clause::With(with), rest @ ..] | [Clause::Use(_), Clause::With(with), rest @ ..]) =
        &branch.clauses[..]
    else {
        return None;
    };
    is_importing(with).then_some((with, rest.is_empty()))
}

fn only_imports(With { projection, filter, .. }: &With) -> bool {
    filter.is_none()
        && projection.paging.is_none()
        && projection.quantifier.is_none()
        && projection.items.iter().all(passes_variable_on)
}
