//! `exists(n.name)` and `has(n.name)` become `n.name IS NOT NULL`.

use crate::ast::{
    Binary, BinaryStep, Comparison, ComparisonStep, Expr, FunctionCall, Index, Property, Slice,
    Test, Unary, UnaryOperator,
};
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::is_call;
use crate::precedence::Rank;
use crate::{Diagnostic, Dialect, Fix, Span};

pub(super) const RULE: Rule = Rule { code: "RemovedExists", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let calls = context.all::<FunctionCall>().filter(|call| {
        is_call(call, "exists has")
            && matches!(call.arguments[..], [Expr::Property(_) | Expr::Index(_)])
    });

    let finding = |call: Placed<'_, FunctionCall>| {
        let message = format!("`{}` of a property was removed", call.name.name);
        RULE.finding(call.span, message)
            .with_help("test it with IS NOT NULL")
            .with_fix(as_test(context, &call))
    };
    calls.map(finding).collect()
}

fn as_test(context: &Context<'_>, call: &Placed<'_, FunctionCall>) -> Option<Fix> {
    let negation = call
        .parent::<Unary>()
        .filter(|it| it.operator == UnaryOperator::Not && it.span.end == call.span.end);
    let (whole, test, is_operand) = match &negation {
        Some(negation) => (negation.span, "IS NULL", is_operand(negation)),
        None => (call.span, "IS NOT NULL", is_operand(call)),
    };

    let is_mark =
        |token: Option<Span>, mark: &str| token.is_some_and(|token| context.text(token) == mark);
    let is_enclosed = is_mark(context.token_before(whole.start), "(")
        && is_mark(context.token_after(whole.end), ")");
    let (open, close) = if is_operand && !is_enclosed { ("(", ")") } else { ("", "") };

    let [_, _, first, ..] = context.tokens(call.span) else { return None };
    let [.., last, _] = context.tokens(call.span) else { return None };
    let (head, tail) =
        (Span::new(whole.start, first.span.start), Span::new(last.span.end, whole.end));

    // The space before the test is its own, so only its end may need one.
    let mut ending = context.replace(tail, &format!("{test}{close}"));
    ending.replacement = format!(" {}", ending.replacement.trim_start());
    Some(Fix::certain(format!("write {test}"), [context.replace(head, open), ending]))
}

/// Whether an operator beside it binds at least as tightly as a comparison.
fn is_operand<T>(node: &Placed<'_, T>) -> bool {
    let is_tight = |step: &BinaryStep| Rank::of_binary(step.operator, Dialect::Cypher) > Rank::Not;

    node.parent::<BinaryStep>().is_some_and(|step| is_tight(&step))
        || node.parent::<Binary>().is_some_and(|run| is_tight(&run.rest[0]))
        || node.parent::<Unary>().is_some_and(|unary| unary.operator != UnaryOperator::Not)
        || node.parent::<Comparison>().is_some()
        || node.parent::<ComparisonStep>().is_some()
        || node.parent::<Test>().is_some()
        || node.parent::<Property>().is_some()
        || node.parent::<Index>().is_some()
        || node.parent::<Slice>().is_some()
}
