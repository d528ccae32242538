//! `-[:A|:B]->` gives way to `-[:A|B]->`.

use crate::ast::{EdgePattern, LabelOr};
use crate::lint::context::Context;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Edit, Fix, Span};

pub(super) const RULE: Rule =
    Rule { code: "DeprecatedTypeSeparator", group: Group::Deprecated, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let mut found = Vec::new();

    for choice in context.all::<LabelOr>().filter(|choice| choice.parent::<EdgePattern>().is_some())
    {
        let gaps =
            choice.operands.windows(2).map(|two| Span::new(two[0].span().end, two[1].span().start));
        let colons = gaps
            .filter(|&gap| context.text(gap).contains(':'))
            .filter_map(|gap| context.find(gap, ":"));
        let edits: Vec<Edit> = colons.map(Edit::delete).collect();

        if !edits.is_empty() {
            let finding =
                RULE.finding(choice.span, "`|:` between relationship types is deprecated");
            found.push(finding.with_remedy(Fix::certain("write `|` without the colon", edits)));
        }
    }
    found
}
