//! Makes up sentences from a grammar. Lookaheads are ignored, so some are not valid after all.

use std::collections::HashMap;

use pest_meta::ast::RuleType;
use pest_meta::optimizer::OptimizedExpr as Expr;

use super::grammar::Grammar;
use super::interpreter::is_in_class;

const CHARACTERS: &str = "abnx1079_é日 €‿'\"`\\\t{";

pub struct Sentences<'g> {
    grammar: &'g Grammar,
    /// The fewest tokens that each rule can make.
    costs: HashMap<&'g str, usize>,
}

impl<'g> Sentences<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let mut sentences = Self { grammar, costs: HashMap::new() };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for rule in &grammar.rules {
                let cost = sentences.cost(&rule.expr);
                has_changed |= sentences.costs.insert(&rule.name, cost) != Some(cost);
            }
        }
        sentences
    }

    /// Each number makes one choice. When they run out, the sentence ends as soon as it can.
    pub fn make(&self, rule: &str, choices: &[u16]) -> String {
        let mut text = String::new();
        self.write(
            &Expr::Ident(rule.to_owned()),
            false,
            &mut choices.iter().map(|&choice| usize::from(choice)),
            &mut text,
        );
        text
    }

    fn cost(&self, expr: &Expr) -> usize {
        const UNKNOWN: usize = 1 << 20;
        match expr {
            Expr::Ident(name) if self.grammar.rule(name).is_some() => {
                *self.costs.get(name.as_str()).unwrap_or(&UNKNOWN)
            }
            Expr::Seq(first, second) => (self.cost(first) + self.cost(second)).min(UNKNOWN),
            Expr::Choice(first, second) => self.cost(first).min(self.cost(second)),
            Expr::Opt(_) | Expr::Rep(_) | Expr::PosPred(_) | Expr::NegPred(_) | Expr::Skip(_) => 0,
            _ => 1,
        }
    }

    fn write(
        &self,
        expr: &Expr,
        atomic: bool,
        choices: &mut dyn Iterator<Item = usize>,
        text: &mut String,
    ) {
        match expr {
            Expr::Str(literal) | Expr::Insens(literal) | Expr::Range(literal, _) => {
                text.push_str(literal)
            }
            Expr::Ident(name) if name == "SOI" || name == "EOI" => {}
            Expr::Ident(name) => match self.grammar.rule(name) {
                Some(rule) => {
                    let is_token = matches!(rule.ty, RuleType::Atomic | RuleType::CompoundAtomic);
                    self.write(
                        &rule.expr,
                        is_token || (atomic && rule.ty != RuleType::NonAtomic),
                        choices,
                        text,
                    );
                    if is_token && !atomic {
                        text.push(' ');
                    }
                }
                None => {
                    let members: Vec<char> =
                        CHARACTERS.chars().filter(|&c| is_in_class(name, c)).collect();
                    text.push(members[choices.next().unwrap_or(0) % members.len()]);
                }
            },
            Expr::Seq(first, second) => {
                [first, second].iter().for_each(|part| self.write(part, atomic, choices, text))
            }
            Expr::Choice(..) => {
                let alternatives = alternatives(expr);
                let cheapest = || {
                    alternatives.iter().min_by_key(|alternative| self.cost(alternative)).unwrap()
                };
                let chosen = choices
                    .next()
                    .map_or_else(cheapest, |choice| &alternatives[choice % alternatives.len()]);
                self.write(chosen, atomic, choices, text);
            }
            Expr::Opt(inner) if choices.next().is_some_and(|choice| choice % 2 == 1) => {
                self.write(inner, atomic, choices, text)
            }
            Expr::Rep(inner) => {
                while choices.next().is_some_and(|choice| choice % 5 == 1) {
                    self.write(inner, atomic, choices, text);
                }
            }
            _ => {}
        }
    }
}

fn alternatives(expr: &Expr) -> Vec<&Expr> {
    match expr {
        Expr::Choice(first, second) => [alternatives(first), alternatives(second)].concat(),
        other => vec![other],
    }
}
