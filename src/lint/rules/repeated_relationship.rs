//! One MATCH of Cypher never uses a relationship twice, so a pattern that names it twice finds nothing.

use std::collections::HashMap;

use crate::ast::{EdgePattern, Match, MatchMode, PathPattern};
use crate::bind::VarId;
use crate::feature::Feature;
use crate::lint::context::{Context, covers};
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Span};

pub(super) const RULE: Rule =
    Rule { code: "RepeatedRelationship", group: Group::Suspicious, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    if !context.dialect.is_version_of_cypher() || context.has(Feature::UniqueEdgeVariable) {
        return Vec::new();
    }

    let mut places: HashMap<(Span, VarId), Span> = HashMap::new();
    let finding = |edge: Placed<'_, EdgePattern>| {
        let (name, path) = (edge.variable.as_ref()?, edge.parent::<PathPattern>()?);
        let is_condition =
            |clause: &Match| clause.filter.as_ref().is_some_and(|it| covers(it.span(), path.span));
        let whole = match path.parent::<Match>().filter(|clause| !is_condition(clause)) {
            Some(clause) if clause.mode == Some(MatchMode::RepeatableElements) => return None,
            Some(clause) => clause.span,
            None => path.span,
        };

        let earlier = places.insert((whole, context.bound.variable(name)?.id), name.span)?;
        let message = format!(
            "a pattern cannot use the relationship `{name}` twice, so this matches nothing"
        );
        Some(
            RULE.finding(name.span, message)
                .with_label(earlier, "also here")
                .with_help("give one of them another name"),
        )
    };
    context.all().filter_map(finding).collect()
}
