//! A name with dots belongs between one pair of backticks, if any part needs them or it names a new database.

use crate::ast::{CreateDatabase, GraphRef, ObjectName, QualifiedName};
use crate::lint::context::{Context, backticked};
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Edit, Fix};

pub(super) const RULE: Rule = Rule { code: "DeprecatedGraphName", group: Group::Deprecated, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let used = context.all::<GraphRef>().filter_map(|graph| match graph.node {
        GraphRef::Name(name) => Some((name, false)),
        _ => None,
    });
    let managed = context.all::<ObjectName>().filter_map(|object| match object.node {
        ObjectName::Name(name) => Some((name, object.parent::<CreateDatabase>().is_some())),
        _ => None,
    });

    let finding = |(name, is_new_database): (&QualifiedName, bool)| {
        let message = match context.text(name.span).contains('`') {
            _ if name.namespace.is_empty() => return None,
            true => "backticks around a part of a graph's name are deprecated",
            false if is_new_database => {
                "a dot in a new database's name is deprecated without backticks"
            }
            false => return None,
        };
        let edit = Edit::replace(name.span, backticked(&name.dotted()));
        Some(
            RULE.finding(name.span, message)
                .with_remedy(Fix::certain("put the whole name in backticks", [edit])),
        )
    };
    used.chain(managed).filter_map(finding).collect()
}
