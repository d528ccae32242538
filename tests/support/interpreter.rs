//! Runs a grammar rule by rule, to see what neither engine shows: which silent rules and
//! lookaheads matched, and how often one rule was tried at one place.

use std::collections::{BTreeSet, HashMap};

use pest_meta::ast::RuleType;
use pest_meta::optimizer::OptimizedExpr as Expr;

use super::grammar::Grammar;

pub struct Interpreter<'g> {
    grammar: &'g Grammar,
    text: &'g str,
    pub matched: BTreeSet<&'g str>,
    /// How often a group in parentheses was tried at each offset.
    pub attempts: HashMap<usize, usize>,
}

impl<'g> Interpreter<'g> {
    pub fn new(grammar: &'g Grammar, text: &'g str) -> Self {
        Self { grammar, text, matched: BTreeSet::new(), attempts: HashMap::new() }
    }

    /// Runs the entry again and again, until it fails or stands still.
    pub fn run(&mut self, entry: &'g str) {
        let mut start = 0;
        while let Some(end) = self.rule(entry, start, false).filter(|&end| end > start) {
            start = end;
        }
    }

    fn rule(&mut self, name: &'g str, at: usize, atomic: bool) -> Option<usize> {
        // Most attempts are keywords that plainly are not there.
        if let Some(word) = name.strip_prefix("kw_")
            && !self.text.as_bytes().get(at)?.eq_ignore_ascii_case(&word.as_bytes()[0])
        {
            return None;
        }
        let Some(rule) = self.grammar.rule(name) else { return self.built_in(name, at) };
        let atomic = match rule.ty {
            RuleType::Atomic | RuleType::CompoundAtomic => true,
            RuleType::NonAtomic => false,
            RuleType::Normal | RuleType::Silent => atomic,
        };
        if name == "parenthesized" {
            *self.attempts.entry(at).or_default() += 1;
        }
        let end = self.expr(&rule.expr, at, atomic)?;
        self.matched.insert(name);
        Some(end)
    }

    fn built_in(&self, name: &str, at: usize) -> Option<usize> {
        match name {
            "SOI" => Some(at),
            "EOI" => (at == self.text.len()).then_some(at),
            _ => self.character(at, |c| is_in_class(name, c)),
        }
    }

    fn character(&self, at: usize, test: impl Fn(char) -> bool) -> Option<usize> {
        self.text[at..].chars().next().filter(|&c| test(c)).map(|c| at + c.len_utf8())
    }

    fn skip(&mut self, mut at: usize, atomic: bool) -> usize {
        while !atomic
            && let Some(end) =
                self.rule("WHITESPACE", at, true).or_else(|| self.rule("COMMENT", at, true))
        {
            at = end;
        }
        at
    }

    fn expr(&mut self, expr: &'g Expr, at: usize, atomic: bool) -> Option<usize> {
        let rest = &self.text[at..];
        match expr {
            Expr::Str(text) => rest.starts_with(text).then(|| at + text.len()),
            Expr::Insens(text) => {
                rest.get(..text.len())?.eq_ignore_ascii_case(text).then(|| at + text.len())
            }
            Expr::Range(first, last) => self.character(at, |c| {
                (first.parse::<char>().unwrap()..=last.parse().unwrap()).contains(&c)
            }),
            Expr::Ident(name) => self.rule(name, at, atomic),
            Expr::PosPred(inner) => self.expr(inner, at, atomic).map(|_| at),
            Expr::NegPred(inner) => self.expr(inner, at, atomic).is_none().then_some(at),
            Expr::Seq(first, second) => {
                let middle = self.expr(first, at, atomic)?;
                let middle = self.skip(middle, atomic);
                self.expr(second, middle, atomic)
            }
            Expr::Choice(first, second) => {
                self.expr(first, at, atomic).or_else(|| self.expr(second, at, atomic))
            }
            Expr::Opt(inner) => self.expr(inner, at, atomic).or(Some(at)),
            Expr::Rep(inner) => {
                let (mut end, mut next) = (at, at);
                while let Some(further) = self.expr(inner, next, atomic) {
                    (end, next) = (further, self.skip(further, atomic));
                }
                Some(end)
            }
            Expr::Skip(stops) => Some(
                at + stops.iter().filter_map(|stop| rest.find(stop)).min().unwrap_or(rest.len()),
            ),
            other => panic!("{other} is not supported"),
        }
    }
}

pub fn is_in_class(name: &str, c: char) -> bool {
    match name {
        "ANY" => true,
        "ASCII_DIGIT" => c.is_ascii_digit(),
        "ASCII_NONZERO_DIGIT" => matches!(c, '1'..='9'),
        "ASCII_HEX_DIGIT" => c.is_ascii_hexdigit(),
        "ASCII_ALPHA" => c.is_ascii_alphabetic(),
        "ASCII_ALPHANUMERIC" => c.is_ascii_alphanumeric(),
        "WHITE_SPACE" => pest::unicode::WHITE_SPACE(c),
        "CURRENCY_SYMBOL" => pest::unicode::CURRENCY_SYMBOL(c),
        "CONNECTOR_PUNCTUATION" => pest::unicode::CONNECTOR_PUNCTUATION(c),
        "XID_START" => pest::unicode::XID_START(c),
        "XID_CONTINUE" => pest::unicode::XID_CONTINUE(c),
        _ => pest::unicode::by_name(name).unwrap_or_else(|| panic!("{name} is not supported"))(c),
    }
}
