//! Functions that have a new name, or that no longer take every type.

use std::collections::HashSet;

use crate::ast::{Expr, FunctionCall, LoadCsv};
use crate::bind::ValueType;
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::is_call;
use crate::{Diagnostic, Fix, Severity, Span};

pub(super) const RULE: Rule = Rule { code: "RemovedFunction", group: Group::Removed, check };

const RENAMED: [(&str, &str); 4] = [
    ("toInt", "toInteger"),
    ("rels", "relationships"),
    ("str", "toString"),
    ("distance", "point.distance"),
];

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let rows: HashSet<Span> = context.all::<LoadCsv>().map(|load| load.variable.span).collect();
    let finding = |call: Placed<'_, FunctionCall>| {
        renamed(context, &call).or_else(|| narrowed(context, &call, &rows))
    };
    context.all().filter_map(finding).collect()
}

fn renamed(context: &Context<'_>, call: &FunctionCall) -> Option<Diagnostic> {
    let &(old, new) = RENAMED.iter().find(|(old, _)| is_call(call, old))?;
    Some(
        RULE.finding(call.span, format!("the function `{old}` was removed"))
            .with_remedy(renaming(context, call, new)),
    )
}

/// `rows` are the variables that LOAD CSV defines.
fn narrowed(
    context: &Context<'_>,
    call: &FunctionCall,
    rows: &HashSet<Span>,
) -> Option<Diagnostic> {
    let [argument] = &call.arguments[..] else { return None };
    if is_call(call, "size") && context.is_of_type(argument, ValueType::PATH) {
        let finding = RULE.finding(call.span, "`size` takes no path since Neo4j 4");
        return Some(finding.with_remedy(renaming(context, call, "length")));
    }
    if !is_call(call, "length") {
        return None;
    }

    let finding = RULE.finding(call.span, "`length` takes only a path since Neo4j 4");
    let is_no_path = match argument {
        Expr::Pattern(_) => return None,
        Expr::Parameter(_) => true,
        Expr::Property(property) if context.is_of_type(&property.base, ValueType::ELEMENT) => true,
        Expr::Property(property) if is_from_outside(context, &property.base, rows) => true,
        Expr::Index(index) if is_from_outside(context, &index.base, rows) => true,
        // A map may hold a path.
        Expr::Property(_) | Expr::Index(_)
            if context.bound.type_of(argument) == Some(ValueType::ANY) =>
        {
            let finding = finding.with_help("write `size` if this is a string or a list");
            return Some(Diagnostic { severity: Severity::Warning, ..finding });
        }
        _ => context.is_of_type(argument, ValueType::ANY.without(ValueType::PATH)),
    };
    is_no_path.then(|| finding.with_remedy(renaming(context, call, "size")))
}

/// Neither a parameter nor a row of a file can hold a path.
fn is_from_outside(context: &Context<'_>, value: &Expr, rows: &HashSet<Span>) -> bool {
    let Expr::Variable(name) = value else { return matches!(value, Expr::Parameter(_)) };
    context.bound.variable(name).is_some_and(|variable| rows.contains(&variable.span))
}

fn renaming(context: &Context<'_>, call: &FunctionCall, name: &str) -> Fix {
    Fix::certain(format!("write `{name}`"), [context.replace(call.name.span, name)])
}
