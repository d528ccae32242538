//! What an error says was expected when a rule failed: words for users, never a rule's name.

use pest_meta::ast::RuleType;
use pest_meta::optimizer::{OptimizedExpr, OptimizedRule};

use crate::grammar::{Grammar, is_keyword, is_token, spelling};

/// The rule's label if it has one, else the tokens and labelled rules that it can start with.
pub fn words_for(grammar: &Grammar, rule: &OptimizedRule) -> Result<Vec<String>, String> {
    // pest never blames a silent rule.
    if rule.ty == RuleType::Silent { Ok(Vec::new()) } else { openings(grammar, rule, true) }
}

/// Each label, and the tokens that stand behind it. They let an error shorten a long list of
/// choices, and guess at a misspelt keyword.
pub fn labelled_tokens(grammar: &Grammar) -> Result<Vec<(&str, Vec<String>)>, String> {
    let mut labels: Vec<(&str, Vec<String>)> = Vec::new();
    for rule in &grammar.rules {
        let Some(label) = grammar.label(&rule.name) else { continue };
        let tokens = openings(grammar, rule, false)?;
        match labels.iter_mut().find(|(known, _)| *known == label) {
            Some((_, known)) => known.extend(tokens),
            None => labels.push((label, tokens)),
        }
    }
    for (_, tokens) in &mut labels {
        tokens.sort();
        tokens.dedup();
    }
    Ok(labels)
}

fn openings(
    grammar: &Grammar,
    rule: &OptimizedRule,
    stops_at_labels: bool,
) -> Result<Vec<String>, String> {
    let mut search = Search { grammar, stops_at_labels, words: Vec::new() };
    search.rule(rule)?;
    Ok(search.words)
}

struct Search<'g> {
    grammar: &'g Grammar,
    stops_at_labels: bool,
    words: Vec<String>,
}

impl Search<'_> {
    /// Returns whether the rule can match nothing, so that what follows it may come first.
    fn rule(&mut self, rule: &OptimizedRule) -> Result<bool, String> {
        let name = rule.name.as_str();
        let word =
            match (self.grammar.label(name).filter(|_| self.stops_at_labels), spelling(&rule.expr))
            {
                (Some(label), _) => label.to_owned(),
                _ if name.ends_with("_ahead") || name.starts_with("lex_") => return Ok(false),
                _ if !is_token(rule) => return self.expr(&rule.expr),
                (None, Some(text)) if is_keyword(name) => text.to_owned(),
                (None, Some(text)) => format!("`{text}`"),
                _ if self.stops_at_labels => {
                    return Err(format!("`{name}` needs a `///` line to call it by in errors"));
                }
                _ => return self.expr(&rule.expr),
            };
        if !self.words.contains(&word) {
            self.words.push(word);
        }
        Ok(false)
    }

    fn expr(&mut self, expr: &OptimizedExpr) -> Result<bool, String> {
        Ok(match expr {
            OptimizedExpr::Ident(name) => match self.grammar.rule(name) {
                Some(rule) => self.rule(rule)?,
                None => name == "SOI",
            },
            OptimizedExpr::Seq(first, rest) => self.expr(first)? && self.expr(rest)?,
            OptimizedExpr::Choice(first, rest) => self.expr(first)? | self.expr(rest)?,
            OptimizedExpr::Opt(inner) | OptimizedExpr::Rep(inner) => {
                self.expr(inner).map(|_| true)?
            }
            OptimizedExpr::PosPred(_) | OptimizedExpr::NegPred(_) => true,
            _ => false,
        })
    }
}
