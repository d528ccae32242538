//! `SET a = b` with a node or a relationship gives way to `SET a = properties(b)`.

use crate::ast::SetProperties;
use crate::bind::ValueType;
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Fix};

pub(super) const RULE: Rule =
    Rule { code: "DeprecatedSetFromElement", group: Group::Deprecated, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let finding = |item: Placed<'_, SetProperties>| {
        let value = item.value.span();
        let fix = Fix::certain("take its `properties`", context.wrap(value, "properties(", ")"));
        RULE.finding(value, "setting properties from a node or a relationship is deprecated")
            .with_remedy(fix)
    };
    context
        .all::<SetProperties>()
        .filter(|item| context.is_of_type(&item.value, ValueType::ELEMENT))
        .map(finding)
        .collect()
}
