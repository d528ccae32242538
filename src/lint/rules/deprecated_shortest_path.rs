//! `shortestPath((a)-->(b))` needs a variable length, if only `*1..1`.

use crate::ast::{EdgePattern, Properties, Return, ShortestPath};
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Edit, Fix};

pub(super) const RULE: Rule =
    Rule { code: "DeprecatedShortestPath", group: Group::Deprecated, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let returns_star = context.all::<Return>().any(|clause| clause.projection.star);
    let finding = |edge: Placed<'_, EdgePattern>| {
        let finding = RULE
            .finding(edge.span, "a relationship of fixed length is deprecated in a shortest path");

        // With a length, its variable holds a list.
        let variable = edge.variable.as_ref().and_then(|name| context.bound.variable(name));
        let is_certain = variable.is_none_or(|it| !context.is_used(it) && !returns_star);
        let fix = lengthening(context, &edge)
            .map(|edit| Fix { is_certain, ..Fix::guess("add `*1..1`", [edit]) });
        finding.with_help("give it the length `*1..1`, which makes its variable a list, or use MATCH with LIMIT").with_fix(fix)
    };
    let edges = context.all::<EdgePattern>().filter(|edge| edge.hops.is_none());
    edges.filter(|edge| edge.parent::<ShortestPath>().is_some()).map(finding).collect()
}

fn lengthening(context: &Context<'_>, edge: &EdgePattern) -> Option<Edit> {
    if context.find(edge.span, "[").is_none() {
        let first_line =
            context.tokens(edge.span).iter().find(|token| context.text(token.span) == "-")?;
        return Some(Edit::insert(first_line.span.end, "[*1..1]"));
    }

    let bracket =
        context.tokens(edge.span).iter().rfind(|token| context.text(token.span) == "]")?;
    let next = edge.properties.as_ref().map_or(bracket.span, Properties::span);
    edge.filter.is_none().then_some(Edit::insert(context.token_before(next.start)?.end, "*1..1"))
}
