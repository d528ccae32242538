//! `-[KNOWS]->` defines a variable and matches any relationship, where `-[:KNOWS]->` names a type.

use crate::ast::{EdgePattern, Name, NodePattern};
use crate::bind::ValueType;
use crate::lint::context::Context;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Edit, Fix};

pub(super) const RULE: Rule = Rule { code: "MissingColon", group: Group::Suspicious, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let nodes = context.all::<NodePattern>().filter(|node| node.labels.is_none());
    let nodes =
        nodes.filter_map(|node| finding(context, node.node.variable.as_ref()?, ValueType::NODE));

    let edges = context.all::<EdgePattern>().filter(|edge| edge.labels.is_none());
    let edges = edges
        .filter_map(|edge| finding(context, edge.node.variable.as_ref()?, ValueType::RELATIONSHIP));
    nodes.chain(edges).collect()
}

fn finding(context: &Context<'_>, name: &Name, element: ValueType) -> Option<Diagnostic> {
    let (text, ontology) = (name.as_str(), &context.bound.catalog.ontology);
    let (what, is_declared, looks_so) = match element {
        ValueType::NODE => ("label", ontology.label_id(text).is_some(), looks_like_a_label(text)),
        _ => ("type", ontology.type_id(text).is_some(), looks_like_a_type(text)),
    };
    if !is_declared && !looks_so {
        return None;
    }

    // A variable that is used was meant as one, and a lower-case name may be either.
    let variable = context.bound.variable(name).filter(|variable| variable.span == name.span)?;
    let is_used = context.is_used(variable);
    let spelling = context.text(name.span);
    let fixed = match is_used {
        false => format!(":{spelling}"),
        true if is_declared && text.starts_with(char::is_uppercase) => {
            format!("{spelling}:{spelling}")
        }
        true => return None,
    };

    let finding = RULE.finding(name.span, format!("`{name}` is a variable here, not a {what}"));
    let fix = Fix::guess(format!("write {fixed}"), [Edit::replace(name.span, &fixed)]);
    Some(finding.with_help(format!("a {what} needs a colon: `{fixed}`")).with_fix(fix))
}

fn looks_like_a_label(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.chars().filter(|c| c.is_alphabetic()).count() > 2
}

fn looks_like_a_type(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.chars().filter(|c| c.is_alphabetic()).count() > 1
}
