//! `{name}` becomes `$name`.

use crate::ast::Parameter;
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Fix};

pub(super) const RULE: Rule = Rule { code: "RemovedParameterSyntax", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let finding = |parameter: Placed<'_, Parameter>| {
        let name = context.tokens(parameter.span).get(1).map(|name| context.text(name.span))?;
        let fix = Fix::certain(
            format!("write `${name}`"),
            [context.replace(parameter.span, &format!("${name}"))],
        );
        Some(
            RULE.finding(parameter.span, "a parameter in braces was removed in Neo4j 4")
                .with_remedy(fix),
        )
    };
    context
        .all::<Parameter>()
        .filter(|parameter| context.text(parameter.span).starts_with('{'))
        .filter_map(finding)
        .collect()
}
