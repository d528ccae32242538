//! Functions that have a new name.

use crate::ast::FunctionCall;
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::is_call;
use crate::{Diagnostic, Fix};

pub(super) const RULE: Rule = Rule { code: "RemovedFunction", group: Group::Removed, check };

const RENAMED: [(&str, &str); 4] = [
    ("toInt", "toInteger"),
    ("rels", "relationships"),
    ("str", "toString"),
    ("distance", "point.distance"),
];

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let finding = |call: Placed<'_, FunctionCall>| {
        let &(old, new) = RENAMED.iter().find(|(old, _)| is_call(&call, old))?;
        let fix = Fix::certain(format!("write `{new}`"), [context.replace(call.name.span, new)]);
        Some(RULE.finding(call.span, format!("the function `{old}` was removed")).with_remedy(fix))
    };
    context.all().filter_map(finding).collect()
}
