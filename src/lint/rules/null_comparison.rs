//! `x = null` is null whatever `x` is, so it never holds. The test is `x IS NULL`.

use crate::ast::{
    BinaryOperator, BinaryStep, CaseTest, Comparison, ComparisonOperator, Create, Expr, Insert,
    MapEntry, PathPattern,
};
use crate::feature::Feature;
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::{is_in_pattern, is_null, tests_of_operands};
use crate::{Diagnostic, Dialect, Edit, Fix};

pub(super) const RULE: Rule = Rule { code: "NullComparison", group: Group::Suspicious, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    if context.has(Feature::TwoValuedLogic) || context.dialect == Dialect::Neumann {
        return Vec::new();
    }

    let mut found: Vec<Diagnostic> =
        context.all::<Comparison>().filter_map(|it| comparison(context, &it)).collect();
    found.extend(context.all::<BinaryStep>().filter_map(|step| predicate(context, &step)));
    found.extend(context.all::<MapEntry>().filter_map(property_to_match));
    if !context.has(Feature::NullIsAnItem) {
        found.extend(tests_of_operands(context).filter_map(case_test));
    }
    found
}

fn comparison(context: &Context<'_>, chain: &Comparison) -> Option<Diagnostic> {
    let step = chain.rest.iter().find(|step| is_null(&chain.first) || is_null(&step.operand))?;
    let finding = RULE.finding(chain.span, "a comparison with null is never true, and never false");

    let test = match step.operator {
        ComparisonOperator::Equal => "IS NULL",
        ComparisonOperator::NotEqual => "IS NOT NULL",
        _ => return Some(finding.with_help("test for null with IS NULL or IS NOT NULL")),
    };
    let fix = edits(context, chain, test).map(|edits| Fix::guess(format!("write {test}"), edits));
    Some(finding.with_help(format!("write {test}")).with_fix(fix))
}

fn edits(context: &Context<'_>, chain: &Comparison, test: &str) -> Option<Vec<Edit>> {
    let [step] = &chain.rest[..] else { return None };
    let tested = if is_null(&step.operand) { &chain.first } else { &step.operand };

    // Dialects differ in how tightly the test binds.
    let is_compound =
        matches!(tested, Expr::Binary(_) | Expr::Test(_) | Expr::Unary(_) | Expr::Comparison(_));
    let mut edits =
        if is_compound { context.wrap(tested.span(), "(", ")").to_vec() } else { Vec::new() };

    if is_null(&step.operand) {
        edits.push(context.replace(step.span, test));
    } else {
        let operator = context.token_after(step.span.start)?;
        edits.push(context.remove_with_gap(chain.span.to(operator)));
        edits.push(Edit::insert(chain.span.end, format!(" {test}")));
    }
    Some(edits)
}

fn predicate(context: &Context<'_>, step: &BinaryStep) -> Option<Diagnostic> {
    use BinaryOperator::{Contains, EndsWith, In, Matches, StartsWith};

    let null = match (step.operator, &step.operand) {
        (In, Expr::List(_)) if context.has(Feature::NullIsAnItem) => None,
        (In, Expr::List(list)) => list.items.iter().find(|item| is_null(item)),
        (In | StartsWith | EndsWith | Contains | Matches, operand) => {
            Some(operand).filter(|it| is_null(it))
        }
        _ => None,
    };
    Some(never_matches(null?).with_help("test for null with IS NULL"))
}

/// CREATE leaves such a property out, which is no fault.
fn property_to_match(entry: Placed<'_, MapEntry>) -> Option<Diagnostic> {
    if !is_null(&entry.value) || !is_in_pattern(&entry) {
        return None;
    }

    let path = entry.ancestor::<PathPattern>()?;
    let is_created = path.parent::<Create>().is_some() || path.parent::<Insert>().is_some();
    (!is_created)
        .then(|| never_matches(&entry.value).with_help("test the property with IS NULL in a WHERE"))
}

fn case_test(test: &CaseTest) -> Option<Diagnostic> {
    let value = match test {
        CaseTest::Value(value) => value,
        CaseTest::Comparison(step) => &step.operand,
        _ => return None,
    };
    is_null(value)
        .then(|| never_matches(value).with_help("write `CASE WHEN value IS NULL THEN ...`"))
}

fn never_matches(null: &Expr) -> Diagnostic {
    RULE.finding(null.span(), "nothing matches null, not even null")
}
