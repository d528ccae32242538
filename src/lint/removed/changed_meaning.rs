//! Text that Neo4j 5 still takes, but with another result. Only its author knows which was meant.

use crate::ast::{CaseTest, Comparison, ComparisonOperator, ComparisonStep};
use crate::bind::ValueType;
use crate::lint::context::Context;
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::{is_null, tests_of_operands};
use crate::{Diagnostic, Fix, Severity};

pub(super) const RULE: Rule = Rule { code: "ChangedMeaning", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let tests = tests_of_operands(context);
    let nulls =
        tests.filter(|test| matches!(test, CaseTest::Value(value) if is_null(value))).map(|null| {
            RULE.finding(
                null.span(),
                "`WHEN null` matches a null in Neo4j 4, and nothing since Neo4j 5",
            )
            .with_help("write `WHEN IS NULL` to match a null")
        });

    let points =
        context.all::<Comparison>().filter(|chain| orders_points(context, chain)).map(|chain| {
            RULE.finding(chain.span, "`<` and `>` give null for points since Neo4j 5")
                .with_help("write `point.withinBBox(point, lowerLeft, upperRight)`")
                .with_fix(bounding_box(context, &chain))
        });
    nulls
        .chain(points)
        .map(|finding| Diagnostic { severity: Severity::Warning, ..finding })
        .collect()
}

fn orders_points(context: &Context<'_>, chain: &Comparison) -> bool {
    let orders = |step: &ComparisonStep| {
        !matches!(step.operator, ComparisonOperator::Equal | ComparisonOperator::NotEqual)
    };
    let mut operands = chain.rest.iter().map(|step| &step.operand).chain([&chain.first]);
    chain.rest.iter().any(orders)
        && operands.any(|operand| context.is_of_type(operand, ValueType::POINT))
}

/// A box includes its border, as `low <= point <= high` does.
fn bounding_box(context: &Context<'_>, chain: &Comparison) -> Option<Fix> {
    let [middle, last] = &chain.rest[..] else { return None };
    let (low, high) = match (middle.operator, last.operator) {
        (ComparisonOperator::LessOrEqual, ComparisonOperator::LessOrEqual) => {
            (&chain.first, &last.operand)
        }
        (ComparisonOperator::GreaterOrEqual, ComparisonOperator::GreaterOrEqual) => {
            (&last.operand, &chain.first)
        }
        _ => return None,
    };

    let arguments =
        [&middle.operand, low, high].map(|operand| context.text(operand.span())).join(", ");
    Some(Fix::certain(
        "write point.withinBBox",
        [context.replace(chain.span, &format!("point.withinBBox({arguments})"))],
    ))
}
