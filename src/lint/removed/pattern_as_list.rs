//! A pattern that stands for its paths becomes `COUNT { pattern }` where only their number is asked,
//! and else `[p = pattern | p]`.

use crate::ast::{Expr, FunctionCall};
use crate::bind::address;
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::is_call;
use crate::{Diagnostic, Edit, Fix, Span};

pub(super) const RULE: Rule = Rule { code: "RemovedPatternAsList", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let finding = |pattern: Placed<'_, Expr>| {
        let counted = pattern.parent::<FunctionCall>().filter(|call| is_call(call, "size length"));
        let (span, fix) = match counted {
            Some(call) => (call.span, counting(context, &call, pattern.span())),
            None => (pattern.span(), listing(context, pattern.span())),
        };
        RULE.finding(span, "a pattern can only be a condition since Neo4j 5").with_remedy(fix)
    };
    context
        .all::<Expr>()
        .filter(|expr| context.bound.notes.path_lists.contains(&address(expr.node)))
        .map(finding)
        .collect()
}

fn counting(context: &Context<'_>, call: &FunctionCall, pattern: Span) -> Fix {
    let opening = context.replace(Span::new(call.span.start, pattern.start), "COUNT { ");
    let closing = Edit::replace(Span::new(pattern.end, call.span.end), " }");
    Fix::certain("write `COUNT { pattern }`", [opening, closing])
}

fn listing(context: &Context<'_>, pattern: Span) -> Fix {
    let path = context.free_name("p");
    Fix::certain(
        "write `[p = pattern | p]`",
        context.wrap(pattern, &format!("[{path} = "), &format!(" | {path}]")),
    )
}
