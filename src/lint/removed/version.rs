//! The number after CYPHER becomes the target's, unless it is that of a later version.

use crate::ast::Preamble;
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Dialect, Edit, Fix};

pub(super) const RULE: Rule = Rule { code: "RemovedVersion", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let target = if context.dialect == Dialect::Cypher25 { "25" } else { "5" };
    let finding = |preamble: Placed<'_, Preamble>| {
        let version = preamble.version.as_deref().filter(|&version| version != target)?;
        let number = context
            .tokens(preamble.span)
            .iter()
            .find(|token| context.text(token.span) == version)?
            .span;

        let fix = Fix::certain(format!("write `CYPHER {target}`"), [Edit::replace(number, target)]);
        Some(
            RULE.finding(number, format!("this statement asks for Cypher {version}"))
                .with_remedy(fix),
        )
    };
    context.all().filter_map(finding).collect()
}
