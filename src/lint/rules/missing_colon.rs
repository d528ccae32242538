//! `-[KNOWS]->` defines a variable and matches any relationship, where `-[:KNOWS]->` names a type.

use std::collections::BTreeMap;

use crate::ast::{EdgePattern, Name, NodePattern};
use crate::lint::context::Context;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Fix, Span};

pub(super) const RULE: Rule = Rule { code: "MissingColon", group: Group::Suspicious, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let nodes = context.all::<NodePattern>().filter(|node| node.labels.is_none());
    let mut found: Vec<Diagnostic> =
        nodes.filter_map(|node| of_node(context, node.node.variable.as_ref()?)).collect();

    // A type that lacks its colon twice makes a variable that seems to be used.
    let edges = context.all::<EdgePattern>().filter(|edge| edge.labels.is_none());
    let mut suspects: BTreeMap<Span, Vec<&Name>> = BTreeMap::new();
    for name in edges
        .filter_map(|edge| edge.node.variable.as_ref())
        .filter(|name| may_be_type(context, name))
    {
        let definition = context.bound.variable(name).map(|variable| variable.span);
        suspects.entry(definition.unwrap_or(name.span)).or_default().push(name);
    }

    for names in suspects.into_values() {
        found.extend(of_relationships(context, &names).into_iter().flatten());
    }
    found
}

fn of_node(context: &Context<'_>, name: &Name) -> Option<Diagnostic> {
    let is_declared = context.bound.catalog.ontology.label_id(name.as_str()).is_some();
    if !is_declared && !looks_like_a_label(name.as_str()) {
        return None;
    }

    // A variable that is used was meant as one, unless it is spelt just as a known label.
    let variable = context.bound.variable(name).filter(|variable| variable.span == name.span)?;
    let is_used = context.is_used(variable);
    (!is_used || (is_declared && name.as_str().starts_with(char::is_uppercase)))
        .then(|| finding(context, name, "label", is_used))
}

fn may_be_type(context: &Context<'_>, name: &Name) -> bool {
    looks_like_a_type(name.as_str())
        || context.bound.catalog.ontology.type_id(name.as_str()).is_some()
}

/// `names` are the relationships without a type that name one variable.
fn of_relationships(context: &Context<'_>, names: &[&Name]) -> Option<Vec<Diagnostic>> {
    let first = *names.first()?;
    let variable = context.bound.variable(first).filter(|variable| variable.span == first.span)?;
    let is_declared = context.bound.catalog.ontology.type_id(first.as_str()).is_some();

    let is_used = if names.len() > 1 {
        variable.uses.len() >= names.len()
    } else {
        context.is_used(variable)
    };
    match is_used {
        false => Some(names.iter().map(|name| finding(context, name, "type", false)).collect()),
        true => (is_declared && looks_like_a_type(first.as_str()))
            .then(|| vec![finding(context, first, "type", true)]),
    }
}

fn finding(context: &Context<'_>, name: &Name, what: &str, keeps_variable: bool) -> Diagnostic {
    let spelling = context.text(name.span);
    let fixed = format!("{}:{spelling}", if keeps_variable { spelling } else { "" });

    let finding = RULE.finding(name.span, format!("`{name}` is a variable here, not a {what}"));
    let fix = Fix::respelling(name.span, &fixed);
    finding.with_help(format!("a {what} needs a colon: `{fixed}`")).with_fix(fix)
}

fn looks_like_a_label(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.chars().filter(|c| c.is_alphabetic()).count() > 2
}

fn looks_like_a_type(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.chars().filter(|c| c.is_alphabetic()).count() > 1
}
