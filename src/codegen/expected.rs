//! What an error says was expected when a rule failed: words for users, never a rule's name.

use pest_meta::ast::RuleType;
use pest_meta::optimizer::{OptimizedExpr, OptimizedRule};

use crate::grammar::{Grammar, is_keyword, is_token, spelling};

/// The rule's label if it has one, else the tokens and labelled rules that it can start with.
pub fn words_for(grammar: &Grammar, rule: &OptimizedRule) -> Result<Vec<String>, String> {
    let mut words = Vec::new();
    // pest never blames a silent rule.
    if rule.ty != RuleType::Silent {
        add_rule(grammar, rule, &mut words)?;
    }
    Ok(words)
}

/// Returns whether the rule can match nothing, so that what follows it may come first.
fn add_rule(
    grammar: &Grammar,
    rule: &OptimizedRule,
    words: &mut Vec<String>,
) -> Result<bool, String> {
    let name = rule.name.as_str();
    let word = match (grammar.label(name), &rule.expr) {
        (Some(label), _) => label.to_owned(),
        _ if name.ends_with("_ahead") || name.starts_with("lex_") => return Ok(false),
        (None, expr) if !is_token(rule) => return add_expr(grammar, expr, words),
        (None, expr) => match spelling(expr) {
            Some(text) if is_keyword(name) => text.to_owned(),
            Some(text) => format!("`{text}`"),
            None => return Err(format!("`{name}` needs a `///` line to call it by in errors")),
        },
    };
    if !words.contains(&word) {
        words.push(word);
    }
    Ok(false)
}

fn add_expr(
    grammar: &Grammar,
    expr: &OptimizedExpr,
    words: &mut Vec<String>,
) -> Result<bool, String> {
    Ok(match expr {
        OptimizedExpr::Ident(name) => match grammar.rule(name) {
            Some(rule) => add_rule(grammar, rule, words)?,
            None => name == "SOI",
        },
        OptimizedExpr::Seq(first, rest) => {
            add_expr(grammar, first, words)? && add_expr(grammar, rest, words)?
        }
        OptimizedExpr::Choice(first, rest) => {
            add_expr(grammar, first, words)? | add_expr(grammar, rest, words)?
        }
        OptimizedExpr::Opt(inner) | OptimizedExpr::Rep(inner) => {
            add_expr(grammar, inner, words)?;
            true
        }
        OptimizedExpr::PosPred(_) | OptimizedExpr::NegPred(_) => true,
        _ => false,
    })
}
