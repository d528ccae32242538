//! CREATE UNIQUE makes only the missing parts of a pattern, and MERGE all of it or none.

use crate::Diagnostic;
use crate::ast::Create;
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};

pub(super) const RULE: Rule = Rule { code: "RemovedCreateUnique", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let finding = |create: Placed<'_, Create>| {
        let keywords = create.span.to(context.find(create.span, "UNIQUE")?);
        let help = "write a MERGE for each node and relationship that may already exist";
        Some(RULE.finding(keywords, "CREATE UNIQUE was removed in Neo4j 4").with_help(help))
    };
    context.all::<Create>().filter(|create| create.unique).filter_map(finding).collect()
}
