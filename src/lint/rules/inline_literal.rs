//! A value that is written into a query makes the server plan it anew, and invites injection.

use crate::Diagnostic;
use crate::ast::{
    BinaryStep, Comparison, ComparisonStep, Expr, Literal, MapEntry, SetProperty, Value,
};
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::is_in_pattern;

pub(super) const RULE: Rule = Rule { code: "InlineLiteral", group: Group::Taste, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let is_data = |expr: &Placed<'_, Expr>| {
        let is_compared =
            expr.parent::<ComparisonStep>().is_some() || expr.parent::<Comparison>().is_some();
        let is_searched = expr.parent::<BinaryStep>().is_some_and(|step| !step.operator.repeats());
        let is_property = expr.parent::<MapEntry>().is_some_and(|entry| is_in_pattern(&entry));
        is_compared || is_searched || is_property || expr.parent::<SetProperty>().is_some()
    };

    let finding = |expr: Placed<'_, Expr>| {
        RULE.finding(expr.span(), "this value is part of the query's text")
            .with_help("pass it as a parameter, such as `$name`")
    };
    context
        .all::<Expr>()
        .filter(|expr| is_worth_a_parameter(expr) && is_data(expr))
        .map(finding)
        .collect()
}

/// Truth values, null, 0 and 1 are seldom data.
fn is_worth_a_parameter(expr: &Expr) -> bool {
    let is_value = |expr: &Expr| match expr {
        Expr::Literal(Literal { value: Value::Integer(number), .. }) => !(0..=1).contains(number),
        Expr::Literal(Literal { value, .. }) => matches!(value, Value::String(_) | Value::Float(_)),
        _ => false,
    };
    match expr {
        Expr::List(list) => list.items.iter().any(is_value),
        _ => is_value(expr),
    }
}
