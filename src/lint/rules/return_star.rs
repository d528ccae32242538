//! The columns of `RETURN *` change with every variable that is added to the query.

use crate::Diagnostic;
use crate::ast::Return;
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};

pub(super) const RULE: Rule = Rule { code: "ReturnStar", group: Group::Taste, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let finding = |clause: Placed<'_, Return>| {
        Some(
            RULE.finding(context.find(clause.span, "*")?, "`*` returns whatever is in scope")
                .with_help("list the columns"),
        )
    };
    context.all::<Return>().filter(|clause| clause.projection.star).filter_map(finding).collect()
}
