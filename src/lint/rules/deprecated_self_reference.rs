//! CREATE or MERGE reads a property of a node or relationship that the same clause makes.

use crate::ast::{Create, Merge, PathPattern, Properties};
use crate::lint::context::{Context, covers};
use crate::lint::nodes::Nodes;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Dialect, Edit, Fix, Span};

pub(super) const RULE: Rule =
    Rule { code: "DeprecatedSelfReference", group: Group::Deprecated, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    // Cypher 25 refuses it, which the binder reports.
    if context.parsed_in == Dialect::Cypher25 {
        return Vec::new();
    }

    let mut found = Vec::new();
    for create in context.all::<Create>().filter(|create| !create.unique) {
        let mut clause = create.span;
        for path in create.paths.iter() {
            let reads = reads_of_new_variables(context, path, clause);
            let Some(&(place, _)) = reads.first() else { continue };

            let reads_only_earlier =
                reads.iter().all(|(_, definition)| definition.end <= path.span.start);
            found.push(
                finding(context, place, "CREATE")
                    .with_fix(split(context, path).filter(|_| reads_only_earlier)),
            );
            if reads_only_earlier {
                clause.start = path.span.start;
            }
        }
    }

    for merge in context.all::<Merge>() {
        let reads = reads_of_new_variables(context, &merge.path, merge.path.span);
        found.extend(reads.first().map(|&(place, _)| finding(context, place, "MERGE")));
    }
    found
}

/// Where the path's properties name a variable that the clause defines, and where it does.
fn reads_of_new_variables(
    context: &Context<'_>,
    path: &PathPattern,
    clause: Span,
) -> Vec<(Span, Span)> {
    let mut reads = Vec::new();
    for properties in Nodes::of(path).all::<Properties>() {
        let used = context
            .variables_in(properties.node)
            .into_iter()
            .map(|(place, variable)| (place, variable.span));
        reads.extend(used.filter(|&(_, definition)| {
            covers(clause, definition) && !covers(properties.span(), definition)
        }));
    }
    reads
}

fn finding(context: &Context<'_>, place: Span, clause: &str) -> Diagnostic {
    let message =
        format!("reading `{}` in the {clause} that makes it is deprecated", context.text(place));
    RULE.finding(place, message).with_help(format!("make it in an earlier {clause}"))
}

fn split(context: &Context<'_>, path: &PathPattern) -> Option<Fix> {
    let comma = context.token_before(path.span.start)?;
    let edits = match comma.end == path.span.start {
        true => vec![Edit::replace(comma, " CREATE ")],
        false => vec![Edit::delete(comma), Edit::insert(path.span.start, "CREATE ")],
    };
    Some(Fix::certain("start another CREATE here", edits))
}
