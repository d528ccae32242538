//! Writes the table that the recording mode runs: `engine::fast::Program`.

use std::collections::BTreeMap;
use std::fmt::Write;

use pest_meta::ast::RuleType;

use super::emit::Emitter;
use super::function::Function;
use super::kinds::Kinds;
use super::term::{Mode, Target, Term};
use crate::grammar::{Grammar, is_token};
use crate::roles::{END_ROLE, role_of};

/// The entries that can be recorded, in the order of `Program::entries`.
const ENTRIES: [&str; 2] = ["entry_statement", "entry_expression"];

/// Through how many silent rules a sequence is written out. They may name one another without end.
const SPLICE_DEPTH: usize = 3;

struct Steps<'s, 'g> {
    grammar: &'g Grammar,
    emitter: &'s mut Emitter<'g>,
    /// The Rust for each step. A rule's place is taken before its body is written, since it may recur.
    steps: Vec<String>,
    by_code: BTreeMap<String, usize>,
    by_target: BTreeMap<Target, usize>,
    /// Each set of kinds that some step can start with, and its number.
    firsts: BTreeMap<Kinds, usize>,
    /// How many sequences of the rule at hand are open.
    nesting: usize,
}

pub fn generate<'g>(grammar: &'g Grammar, emitter: &mut Emitter<'g>) -> Result<Function, String> {
    let kinds = emitter.terms.vocabulary.size;
    let mut table = Steps {
        grammar,
        emitter,
        steps: Vec::new(),
        by_code: BTreeMap::new(),
        by_target: BTreeMap::new(),
        firsts: BTreeMap::new(),
        nesting: 0,
    };

    let mut entries = String::new();
    for rule in ENTRIES {
        let call = Term::Call(Target { rule: rule.to_owned(), mode: Mode::Skipping });
        let _ = write!(entries, "{},", table.link(&call, Mode::Skipping)?);
    }

    let (row_length, rows) = table.rows(kinds);
    let code = format!(
        "pub(in crate::engine) static PROGRAM: Program = Program {{\n\
         entries: [{entries}], row_length: {row_length}, firsts: b\"{}\",\n\
         look: L::look, look_at: L::look_at, keyword: L::keyword,\n\
         steps: &[\n{}] }};\n",
        rows.escape_ascii(),
        table.steps.join(",\n"),
    );
    Ok(table.emitter.finish(code))
}

impl Steps<'_, '_> {
    /// For each kind, a row with a bit for each set.
    fn rows(&self, kinds: usize) -> (usize, Vec<u8>) {
        let row_length = self.firsts.len().div_ceil(8);
        let mut rows = vec![0u8; kinds * row_length];

        for (set, number) in &self.firsts {
            for kind in set.iter().take_while(|&kind| kind < kinds) {
                rows[kind * row_length + number / 8] |= 1 << (number % 8);
            }
        }
        (row_length, rows)
    }

    fn link(&mut self, term: &Term, mode: Mode) -> Result<String, String> {
        let (term, times) = match term {
            Term::Optional(inner) => (&**inner, "Optional"),
            Term::Repeat(inner) => (&**inner, "Repeated"),
            _ => (term, "Once"),
        };

        let first = match mode {
            Mode::Skipping => self.emitter.openings.of(term)?.first(),
            _ => Kinds::ALL,
        };
        let next_number = self.firsts.len();
        let first = *self.firsts.entry(first).or_insert(next_number);

        let step = self.step(term, mode)?;
        Ok(format!("Link {{ step: {step}, first: {first}, times: Times::{times} }}"))
    }

    fn links(&mut self, terms: &[Term], mode: Mode) -> Result<String, String> {
        let links = terms.iter().map(|term| self.link(term, mode));
        Ok(format!("&[{}]", links.collect::<Result<Vec<String>, String>>()?.join(",")))
    }

    /// The term as the links of a sequence.
    fn parts(&mut self, term: &Term, mode: Mode) -> Result<String, String> {
        let mut terms = Vec::new();
        self.splice(term, SPLICE_DEPTH.saturating_sub(self.nesting), &mut terms)?;

        self.nesting += 1;
        let links = self.links(&terms, mode);
        self.nesting -= 1;
        links
    }

    /// Writes out the silent rules in a sequence, which saves the runner a call for each.
    fn splice(&self, term: &Term, depth: usize, terms: &mut Vec<Term>) -> Result<(), String> {
        match term {
            Term::Sequence(parts) => {
                return parts.iter().try_for_each(|part| self.splice(part, depth, terms));
            }
            Term::Call(target) if depth > 0 && self.is_silent(target) => {
                let body = self.emitter.terms.body(target)?;
                if body.mode == Mode::Skipping {
                    return self.splice(&body.term, depth - 1, terms);
                }
            }
            _ => {}
        }
        terms.push(term.clone());
        Ok(())
    }

    fn is_silent(&self, target: &Target) -> bool {
        self.grammar.rule(&target.rule).is_some_and(|rule| rule.ty == RuleType::Silent)
    }

    /// A `!{ }` rule inside a token. What follows it is the token's text, and no comment.
    fn parts_without_last_skip(&mut self, term: &Term) -> Result<String, String> {
        let Term::Sequence(terms) = term else { return self.parts(term, Mode::Skipping) };
        let [before @ .., Term::Call(last)] = &terms[..] else {
            return self.parts(term, Mode::Skipping);
        };

        let last = Term::Call(Target { mode: Mode::Compound, ..last.clone() });
        self.links(&[before, &[last]].concat(), Mode::Skipping)
    }

    fn step(&mut self, term: &Term, mode: Mode) -> Result<usize, String> {
        let code = match term {
            Term::Call(target) => return self.call(target),
            _ => self.code(term, mode)?,
        };

        let place = *self.by_code.entry(code.clone()).or_insert(self.steps.len());
        if place == self.steps.len() {
            self.steps.push(code);
        }
        Ok(place)
    }

    fn code(&mut self, term: &Term, mode: Mode) -> Result<String, String> {
        Ok(match term {
            Term::Literal { .. } | Term::Class(_) => self.text(term)?,
            Term::Keywords(kinds) => {
                let vocabulary = &self.emitter.terms.vocabulary;
                let rules = kinds.iter().filter_map(|kind| vocabulary.rule_of_kind(kind));
                let roles = rules.map(|rule| role_of(self.grammar, rule));
                format!("Step::Keyword(&{:?})", roles.collect::<Result<Vec<usize>, String>>()?)
            }
            Term::Choice(terms) => format!("Step::Choice({})", self.links(terms, mode)?),
            Term::Lookahead { term, wanted } => {
                format!(
                    "Step::Lookahead {{ parts: {}, wanted: {wanted} }}",
                    self.parts(term, mode)?
                )
            }
            Term::End => format!("Step::End({END_ROLE})"),
            Term::Call(_) | Term::Sequence(_) | Term::Optional(_) | Term::Repeat(_) => {
                format!("Step::Sequence({})", self.parts(term, mode)?)
            }
        })
    }

    /// Characters inside a token, which no error names.
    fn text(&mut self, term: &Term) -> Result<String, String> {
        self.emitter.labels = 0;
        let code = self.emitter.term(term, Mode::Atomic, "'fail")?;
        Ok(format!("Step::Text(|m, mut p| {{ 'fail: {{ {code} return Some(p); }} None }})"))
    }

    fn call(&mut self, target: &Target) -> Result<usize, String> {
        if let Some(&place) = self.by_target.get(target) {
            return Ok(place);
        }

        let place = self.steps.len();
        self.steps.push(String::new());
        self.by_target.insert(target.clone(), place);

        let outer_nesting = std::mem::take(&mut self.nesting);
        self.steps[place] = self.rule(target)?;
        self.nesting = outer_nesting;
        Ok(place)
    }

    fn rule(&mut self, target: &Target) -> Result<String, String> {
        let (name, body) = (&target.rule, self.emitter.terms.body(target)?);
        let rule = self.grammar.rule(name).ok_or_else(|| format!("`{name}` is not defined"))?;
        let (role, makes_pair) = (role_of(self.grammar, name)?, body.makes_pair);
        let is_silent = self.is_silent(target);

        Ok(match (target.mode, body.mode) {
            (Mode::Skipping, Mode::Atomic) if !is_silent => {
                self.emitter.calls.push(target.clone());
                let read = target.function_name();
                format!("Step::Token {{ role: {role}, makes_pair: {makes_pair}, read: {read} }}")
            }
            (_, Mode::Atomic) => {
                let bare = Target { rule: name.clone(), mode: Mode::Atomic };
                let text = self.step_of_function(bare);
                match is_silent {
                    true => format!("Step::Sequence({text})"),
                    false => rule_step(role, "InToken", &text),
                }
            }
            _ if is_silent => self.code(&body.term, body.mode)?,
            (Mode::Compound, Mode::Skipping) => {
                rule_step(role, "InToken", &self.parts_without_last_skip(&body.term)?)
            }
            (outer, inner) => {
                let shape = match outer {
                    Mode::Skipping if is_token(rule) => format!("Token(Rule::{name})"),
                    Mode::Skipping => format!("Phrase(Rule::{name})"),
                    _ => "InToken".to_owned(),
                };
                rule_step(role, &shape, &self.parts(&body.term, inner)?)
            }
        })
    }

    /// The links of a sequence that only calls this compiled function.
    fn step_of_function(&mut self, target: Target) -> String {
        let (step, next_number) = (self.steps.len(), self.firsts.len());
        self.steps.push(format!("Step::Text({})", target.function_name()));
        self.emitter.calls.push(target);

        let first = *self.firsts.entry(Kinds::ALL).or_insert(next_number);
        format!("&[Link {{ step: {step}, first: {first}, times: Times::Once }}]")
    }
}

fn rule_step(role: usize, shape: &str, parts: &str) -> String {
    format!("Step::Rule(RuleStep {{ role: {role}, shape: Shape::{shape}, parts: {parts} }})")
}
