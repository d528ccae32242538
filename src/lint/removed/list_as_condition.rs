//! A list that stands for whether it has items becomes `NOT isEmpty(list)`.

use crate::ast::{
    Binary, BinaryStep, Case, CaseBranch, Expr, ListComprehension, ListPredicate, Match,
    PatternComprehension, Unary, UnaryOperator, With, Yield,
};
use crate::bind::ValueType;
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::precedence::Rank;
use crate::{Diagnostic, Dialect, Edit, Fix, Span};

pub(super) const RULE: Rule = Rule { code: "RemovedListAsCondition", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let finding = |list: Placed<'_, Expr>| {
        let edits = match list.parent::<Unary>() {
            Some(not) if not.span.end == list.span().end => [
                context.replace(Span::new(not.span.start, list.span().start), "isEmpty("),
                Edit::insert(not.span.end, ")"),
            ],
            _ => context.wrap(list.span(), "NOT isEmpty(", ")"),
        };
        RULE.finding(list.span(), "a list is no condition since Neo4j 5")
            .with_remedy(Fix::certain("test it with isEmpty", edits))
    };

    let lists = context.all::<Expr>().filter(|expr| !matches!(expr.node, Expr::Pattern(_)));
    lists
        .filter(|expr| context.is_of_type(expr, ValueType::LIST) && is_condition(expr))
        .map(finding)
        .collect()
}

fn is_condition(expr: &Placed<'_, Expr>) -> bool {
    let is_it =
        |filter: Option<&Expr>| filter.is_some_and(|filter| std::ptr::eq(filter, expr.node));
    let is_logical =
        |step: &BinaryStep| Rank::of_binary(step.operator, Dialect::Cypher) < Rank::Not;
    let is_after_when = |branch: Placed<'_, CaseBranch>| {
        !is_it(Some(&branch.result))
            && branch.parent::<Case>().is_some_and(|case| case.operand.is_none())
    };

    expr.parent::<Match>().is_some()
        || expr.parent::<With>().is_some()
        || expr.parent::<Yield>().is_some()
        || expr.parent::<Unary>().is_some_and(|unary| unary.operator == UnaryOperator::Not)
        || expr.parent::<Binary>().is_some_and(|run| is_logical(&run.rest[0]))
        || expr.parent::<BinaryStep>().is_some_and(|step| is_logical(&step))
        || expr.parent::<CaseBranch>().is_some_and(is_after_when)
        || expr.parent::<ListComprehension>().is_some_and(|it| is_it(it.filter.as_ref()))
        || expr.parent::<ListPredicate>().is_some_and(|it| is_it(it.filter.as_ref()))
        || expr.parent::<PatternComprehension>().is_some_and(|it| is_it(it.filter.as_ref()))
}
