//! `id` gives way to `elementId`, which gives a string and not a number.

use crate::ast::FunctionCall;
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::is_call;
use crate::{Diagnostic, Edit, Fix};

pub(super) const RULE: Rule = Rule { code: "DeprecatedFunction", group: Group::Deprecated, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let finding = |call: Placed<'_, FunctionCall>| {
        let fix = Fix::guess("write elementId", [Edit::replace(call.name.span, "elementId")]);
        RULE.finding(call.name.span, "the function `id` is deprecated")
            .with_help("use `elementId`, which gives a string, or a property of your own")
            .with_fix(fix)
    };
    context.all::<FunctionCall>().filter(|call| is_call(call, "id")).map(finding).collect()
}
