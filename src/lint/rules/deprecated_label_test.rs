//! `list + n:A` is `list + (n:A)` in Cypher 5, and `(list + n):A` in Cypher 25.

use crate::ast::{BinaryOperator, BinaryStep, Expr, PredicateKind};
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Fix};

pub(super) const RULE: Rule = Rule { code: "DeprecatedLabelTest", group: Group::Deprecated, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let finding = |step: Placed<'_, BinaryStep>| {
        let Expr::Test(test) = &step.node.operand else { return None };
        let is_bare = step.operator == BinaryOperator::Add && test.span.end == step.span.end;

        (is_bare && matches!(test.predicate.kind, PredicateKind::Labeled(_))).then(|| {
            let fix = Fix::certain("put it in parentheses", context.wrap(test.span, "(", ")"));
            RULE.finding(test.span, "a label test after `+` is deprecated without parentheses")
                .with_remedy(fix)
        })
    };
    context.all().filter_map(finding).collect()
}
