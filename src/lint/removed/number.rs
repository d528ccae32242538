//! `017` becomes `0o17`, and `0X1F` becomes `0x1F`.

use crate::ast::{Literal, Value};
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Edit, Fix};

pub(super) const RULE: Rule = Rule { code: "RemovedNumberSyntax", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let finding = |literal: Placed<'_, Literal>| {
        let number = context.tokens(literal.span).last()?.span;
        let rest = context.text(number).strip_prefix('0')?;
        let (old, new) = match rest.strip_prefix('X') {
            Some(digits) => ("`0X`", format!("0x{digits}")),
            None if rest.starts_with(|c: char| c.is_ascii_digit()) => {
                ("a leading zero for octal", format!("0o{rest}"))
            }
            None => return None,
        };

        let fix = Fix::certain(format!("write `{new}`"), [Edit::replace(number, new)]);
        Some(RULE.finding(literal.span, format!("{old} was removed in Neo4j 5")).with_remedy(fix))
    };
    context
        .all::<Literal>()
        .filter(|literal| matches!(literal.value, Value::Integer(_)))
        .filter_map(finding)
        .collect()
}
