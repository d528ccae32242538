//! Cypher 25 takes `$` and a few other characters in a name only between backticks.

use crate::ast::{Name, Parameter};
use crate::lint::context::{Context, backticked};
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Edit, Fix, Span};

pub(super) const RULE: Rule = Rule { code: "DeprecatedCharacter", group: Group::Deprecated, check };

const CHARACTERS: [char; 8] = ['$', '¢', '£', '¤', '¥', '\u{200C}', '\u{200D}', '\u{2E2F}'];

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let names = context.all::<Name>().map(|name| (name.span, "", name.node.as_str()));
    let parameters = context.all::<Parameter>().map(|it| (it.span, "$", it.node.name.as_str()));

    let finding = |(span, sigil, name): (Span, &str, &str)| {
        let character = name.chars().find(|character| CHARACTERS.contains(character))?;
        let typed = context
            .text(span)
            .strip_prefix(sigil)
            .filter(|typed| !typed.starts_with(['`', '\'', '"']))?;

        let message =
            format!("`{}` is deprecated in a name without backticks", character.escape_debug());
        let fix = Fix::certain(
            "put the name in backticks",
            [Edit::replace(span, format!("{sigil}{}", backticked(typed)))],
        );
        Some(RULE.finding(span, message).with_remedy(fix))
    };
    names.chain(parameters).filter_map(finding).collect()
}
