//! `length` took strings and lists too, and `size` took paths.

use std::collections::HashSet;

use crate::ast::{Expr, FunctionCall, ListComprehension, ListPredicate, LoadCsv, Reduce, Unwind};
use crate::bind::ValueType;
use crate::lint::context::Context;
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::is_call;
use crate::{Diagnostic, Fix, Severity, Span};

pub(super) const RULE: Rule = Rule { code: "RemovedFunction", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let data = variables_of_data(context);
    context.all::<FunctionCall>().filter_map(|call| finding(context, &call, &data)).collect()
}

fn finding(context: &Context<'_>, call: &FunctionCall, data: &HashSet<Span>) -> Option<Diagnostic> {
    let [argument] = &call.arguments[..] else { return None };
    let renaming = |name: &str| {
        Fix::certain(format!("write `{name}`"), [context.replace(call.name.span, name)])
    };

    if is_call(call, "size") && context.is_of_type(argument, ValueType::PATH) {
        return Some(
            RULE.finding(call.span, "`size` takes no path since Neo4j 4")
                .with_remedy(renaming("length")),
        );
    }
    if !is_call(call, "length") || matches!(argument, Expr::Pattern(_)) {
        return None;
    }

    let finding = RULE.finding(call.span, "`length` takes only a path since Neo4j 4");
    if context.is_of_type(argument, ValueType::ANY.without(ValueType::PATH))
        || is_data(context, argument, data)
    {
        return Some(finding.with_remedy(renaming("size")));
    }

    // A map may hold a path, but seldom does.
    let finding = finding.with_help("write `size` if this is a string or a list");
    matches!(argument, Expr::Property(_))
        .then_some(Diagnostic { severity: Severity::Warning, ..finding })
}

/// The definitions of the variables that hold a row of a file, or an item of data.
fn variables_of_data(context: &Context<'_>) -> HashSet<Span> {
    let mut items: Vec<(Span, &Expr)> = Vec::new();
    items.extend(context.all::<Unwind>().map(|it| (it.variable.span, &it.node.list)));
    items.extend(context.all::<ListComprehension>().map(|it| (it.variable.span, &it.node.list)));
    items.extend(context.all::<ListPredicate>().map(|it| (it.variable.span, &it.node.list)));
    items.extend(context.all::<Reduce>().map(|it| (it.variable.span, &it.node.list)));
    items.sort_by_key(|&(variable, _)| variable);

    let mut data: HashSet<Span> = context.all::<LoadCsv>().map(|load| load.variable.span).collect();
    for (variable, list) in items {
        if is_data(context, list, &data) {
            data.insert(variable);
        }
    }
    data
}

/// Whether it is a property's value, a parameter or a row of a file, or a part of one. None holds a path.
fn is_data(context: &Context<'_>, mut value: &Expr, variables: &HashSet<Span>) -> bool {
    while context.bound.type_of(value) != Some(ValueType::STORABLE) {
        value = match value {
            Expr::Property(property) => &property.base,
            Expr::Index(index) => &index.base,
            Expr::Slice(slice) => &slice.base,
            Expr::Call(call)
                if let [list] = &call.arguments[..]
                    && is_call(call, "head last tail reverse") =>
            {
                list
            }
            Expr::Variable(name) => {
                return context.bound.variable(name).is_some_and(|it| variables.contains(&it.span));
            }
            _ => return matches!(value, Expr::Parameter(_)),
        };
    }
    true
}
