//! Lists of keywords from the grammar, so that the printer and the errors need no copies.

use std::collections::BTreeSet;

use pest_meta::optimizer::OptimizedExpr;

use crate::grammar::Grammar;

/// The rules whose keywords are listed, in each language that has them.
const LISTED: [&str; 4] = ["reserved", "follower", "primary_function", "numeric_function"];
/// The rules of GQL that spell out calls, and the rule of an argument that can only be arithmetic.
const CALLS: [&str; 4] = ["primary_function", "numeric_function", "other_function", "trim_call"];
const NUMERIC_ARGUMENT: &str = "numeric_value";

/// A constant for each list, such as `GQL_RESERVED`. It is sorted, and in lower case.
pub fn generate(grammars: &[Grammar]) -> String {
    let mut code = String::new();
    for grammar in grammars {
        code.extend(LISTED.iter().filter_map(|rule| keyword_list(grammar, rule)));
        code.extend(numeric_arguments(grammar));
    }
    code + &common_keywords(grammars)
}

/// Those that are not only a vendor's, among which are many everyday names.
fn common_keywords(grammars: &[Grammar]) -> String {
    let rules =
        grammars.iter().filter(|grammar| !grammar.is_vendors).flat_map(|grammar| &grammar.rules);
    let keywords: BTreeSet<&str> = rules.filter_map(|rule| rule.name.strip_prefix("kw_")).collect();
    format!("pub(crate) const COMMON_KEYWORDS: &[&str] = &{:?};\n", Vec::from_iter(keywords))
}

fn keyword_list(grammar: &Grammar, rule: &str) -> Option<String> {
    let keywords: BTreeSet<&str> = grammar.keywords_in(rule).collect();
    constant(grammar, rule, "&str", keywords)
}

/// Each function that has such an argument, with the argument's index.
fn numeric_arguments(grammar: &Grammar) -> Option<String> {
    let rules = CALLS.iter().filter_map(|name| grammar.rule(name));

    let mut arguments = BTreeSet::new();
    for call in rules.flat_map(|rule| sequences(&rule.expr)) {
        let Some(function) = call.first().and_then(|first| first.strip_prefix("kw_")) else {
            continue;
        };
        for (index, argument) in call.split(|&name| name == "comma").enumerate() {
            if argument.contains(&NUMERIC_ARGUMENT) {
                arguments.insert((function, index));
            }
        }
    }
    constant(grammar, "numeric_arguments", "(&str, usize)", arguments)
}

/// The names along each way through the expression. What is optional or repeated is taken once.
fn sequences(expr: &OptimizedExpr) -> Vec<Vec<&str>> {
    match expr {
        OptimizedExpr::Ident(name) => vec![vec![name]],
        OptimizedExpr::Opt(inner) | OptimizedExpr::Rep(inner) => sequences(inner),
        OptimizedExpr::Choice(first, second) => [sequences(first), sequences(second)].concat(),
        OptimizedExpr::Seq(first, second) => {
            let (heads, tails) = (sequences(first), sequences(second));
            let ways = heads.iter().flat_map(|head| tails.iter().map(move |tail| (head, tail)));
            ways.map(|(head, tail)| [head.as_slice(), tail].concat()).collect()
        }
        _ => vec![Vec::new()],
    }
}

fn constant(
    grammar: &Grammar,
    name: &str,
    item_type: &str,
    items: BTreeSet<impl std::fmt::Debug>,
) -> Option<String> {
    let name = format!("{}_{name}", grammar.language).to_uppercase();
    let items = Vec::from_iter(items);
    (!items.is_empty()).then(|| {
        format!("#[allow(dead_code)]\npub(crate) const {name}: &[{item_type}] = &{items:?};\n")
    })
}
