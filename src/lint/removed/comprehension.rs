//! `filter(x IN list WHERE ...)` and `extract(x IN list | ...)` become list comprehensions.

use crate::ast::ListComprehension;
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Edit, Fix};

pub(super) const RULE: Rule = Rule { code: "RemovedComprehension", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let finding = |old: Placed<'_, ListComprehension>| {
        let [keyword, opening, .., closing] = context.tokens(old.span) else { return None };
        let edits =
            [Edit::replace(keyword.span.to(opening.span), "["), Edit::replace(closing.span, "]")];

        let message = format!("`{}` was removed in Neo4j 4", context.text(keyword.span));
        Some(
            RULE.finding(keyword.span, message)
                .with_remedy(Fix::certain("write a list comprehension", edits)),
        )
    };
    context
        .all::<ListComprehension>()
        .filter(|it| !context.text(it.span).starts_with('['))
        .filter_map(finding)
        .collect()
}
