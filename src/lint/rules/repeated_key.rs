//! In `{a: 1, a: 2}` one of the values is lost.

use std::collections::HashMap;

use crate::ast::{Map, MapProjection, MapSelector, Name};
use crate::lint::context::Context;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Span};

pub(super) const RULE: Rule = Rule { code: "RepeatedKey", group: Group::Suspicious, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let maps =
        context.all::<Map>().flat_map(|map| repeated(map.entries.iter().map(|entry| &entry.key)));
    let projections = context
        .all::<MapProjection>()
        .flat_map(|map| repeated(map.selectors.iter().filter_map(key_of)));
    maps.chain(projections).collect()
}

fn key_of(selector: &MapSelector) -> Option<&Name> {
    match selector {
        MapSelector::Property(key) | MapSelector::Variable(key) => Some(key),
        MapSelector::Entry(entry) => Some(&entry.key),
        MapSelector::AllProperties(_) => None,
    }
}

fn repeated<'k>(keys: impl Iterator<Item = &'k Name>) -> Vec<Diagnostic> {
    let mut places: HashMap<&str, Span> = HashMap::new();

    let finding = |key: &'k Name| {
        let earlier = places.insert(key.as_str(), key.span)?;
        let finding =
            RULE.finding(key.span, format!("the key `{key}` is repeated, so a value is lost"));
        Some(finding.with_label(earlier, "also here").with_help("rename one of them, or remove it"))
    };
    keys.filter_map(finding).collect()
}
