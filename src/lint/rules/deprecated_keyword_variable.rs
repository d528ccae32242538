//! In a few places Cypher 25 reads a variable called `where`, `is`, `in` or `contains` as the keyword.

use std::collections::HashSet;

use crate::ast::{EdgePattern, NodePattern};
use crate::lint::context::{Context, backticked};
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::tests_of_operands;
use crate::words::is_among;
use crate::{Diagnostic, Dialect, Edit, Fix, Span};

pub(super) const RULE: Rule =
    Rule { code: "DeprecatedKeywordVariable", group: Group::Deprecated, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let suspects =
        context.bound.variables().iter().filter(|it| is_among(&it.name, "where is in contains"));
    let names: HashSet<&str> = suspects.map(|variable| variable.name.as_str()).collect();
    if names.is_empty() {
        return Vec::new();
    }

    let nodes = context.all::<NodePattern>().filter_map(|node| Some(node.variable.as_ref()?.span));
    let edges = context.all::<EdgePattern>().filter_map(|edge| Some(edge.variable.as_ref()?.span));
    let in_patterns = nodes.chain(edges).filter(|&name| is_before(context, name, "where", "{"));

    let tests = tests_of_operands(context);
    let after_when =
        tests.filter_map(|test| context.token_after(test.span().start)).filter(|&word| {
            let pairs = [("is", "::"), ("in", "["), ("contains", "+ -")];
            pairs.iter().any(|(keyword, marks)| is_before(context, word, keyword, marks))
        });

    let finding = |word: Span| {
        let name = context.text(word);
        let fix = Fix::certain("put it in backticks", [Edit::replace(word, backticked(name))]);
        RULE.finding(
            word,
            format!("a variable called `{name}` is deprecated here without backticks"),
        )
        .with_remedy(fix)
    };
    let words = in_patterns.chain(after_when).filter(|_| context.parsed_in != Dialect::Cypher25);
    words.filter(|&word| names.contains(context.text(word))).map(finding).collect()
}

fn is_before(context: &Context<'_>, word: Span, keyword: &str, marks: &str) -> bool {
    context.text(word).eq_ignore_ascii_case(keyword)
        && context.token_after(word.end).is_some_and(|next| is_among(context.text(next), marks))
}
