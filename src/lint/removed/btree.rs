//! A B-tree index becomes a range index, which serves the same queries but for those on points.

use crate::ast::{CreateIndex, Expr, IndexHint, IndexKind, MapEntry, Show, ShowTarget};
use crate::lint::context::Context;
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::{deletion, options_of};
use crate::{Diagnostic, Edit, Fix, Span};

pub(super) const RULE: Rule = Rule { code: "RemovedBtreeIndex", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let created = context.all::<CreateIndex>().map(|index| (index.span, index.index_kind));
    let hinted = context.all::<IndexHint>().map(|hint| (hint.span, hint.index_kind));
    let shown = context.all::<Show>().filter_map(|show| match show.target {
        ShowTarget::Indexes(kind) => Some((show.span, kind)),
        _ => None,
    });

    let btrees =
        created.chain(hinted).chain(shown).filter(|&(_, kind)| kind == Some(IndexKind::Btree));
    let finding = |keyword: Span| {
        let fix = Fix::certain("write RANGE", [Edit::replace(keyword, "RANGE")]);
        RULE.finding(keyword, "B-tree indexes were removed in Neo4j 5").with_remedy(fix)
    };
    btrees
        .filter_map(|(span, _)| context.find(span, "BTREE"))
        .map(finding)
        .chain(spatial_settings(context))
        .collect()
}

fn spatial_settings(context: &Context<'_>) -> Option<Diagnostic> {
    let options = options_of(context)?;
    if context.all::<CreateIndex>().any(|index| index.index_kind == Some(IndexKind::Point)) {
        return None;
    }

    let is_spatial = |entry: &MapEntry| entry.key.as_str().starts_with("spatial.");
    let index = options.entries.iter().position(|entry| {
        matches!(&entry.value, Expr::Map(settings) if settings.entries.first().is_some_and(is_spatial))
    })?;

    // They tune the index for points, and change no result.
    let fix = Fix::certain("leave them out", [deletion(context, options, index)?]);
    let finding = RULE.finding(
        options.entries[index].key.span,
        "only a point index takes spatial settings since Neo4j 5",
    );
    Some(finding.with_fix(fix).with_help("leave them out, or move them to a CREATE POINT INDEX"))
}
