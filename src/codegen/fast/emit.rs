//! Writes the Rust for each rule.
//!
//! The code for a term either advances the position `p` or breaks out to the label it was given.
//! Whoever owns that label restores `p` and drops the pairs made since.

use std::collections::BTreeMap;

use super::class::{Class, Wide};
use super::prefix::{ByteSet, DEPTH, Prefixes};
use super::term::{Mode, Target, Term, Terms};

/// From this many alternatives on, a jump beats testing them in turn.
const JUMP_FROM: usize = 5;
/// From this many on, too many share their first two bytes.
const DEEP_FROM: usize = 12;
/// One dispatch covers as many alternatives as its mask has bits.
const MASK_BITS: usize = 64;

pub struct Function {
    pub body: String,
    pub calls: Vec<Target>,
}

pub struct Emitter<'g> {
    terms: &'g Terms<'g>,
    prefixes: Prefixes<'g>,
    tables: BTreeMap<Vec<u8>, usize>,
    /// A number, from 1, for each class that is repeated.
    runs: BTreeMap<String, usize>,
    calls: Vec<Target>,
    labels: usize,
}

impl<'g> Emitter<'g> {
    pub fn new(terms: &'g Terms<'g>) -> Self {
        let prefixes = Prefixes::new(terms);
        Self {
            terms,
            prefixes,
            tables: BTreeMap::new(),
            runs: BTreeMap::new(),
            calls: Vec::new(),
            labels: 0,
        }
    }

    /// The function that moves from the end of one token to the start of the next.
    pub fn skip_function(&mut self) -> Result<(String, Vec<Target>), String> {
        let trivia = self.terms.trivia()?;
        let Term::Repeat(piece) = &trivia else { return Err("trivia must repeat".to_owned()) };
        let starts = self.prefixes.of(piece)?.guard()[0];
        let more = self.byte_test(starts, "p");
        let spaces = match self.terms.skips_a_space() {
            true => "if m.byte(p) == b' ' { p += 1; }",
            false => "",
        };
        let rest = self.term(&trivia, Mode::Atomic, "'fail")?;
        let code = format!(
            "#[inline] fn skip(m: &mut Machine, end: usize) -> At {{\n\
             let mut p = end; {spaces}\n\
             if {more} {{ p = skip_trivia(m, p); }}\n\
             At::new(p, end)\n}}\n\
             #[inline(never)] fn token(m: &mut Machine, rule: Rule, start: usize, end: usize) -> At {{\n\
             m.leaf(rule, start, end); skip(m, end)\n}}\n\
             #[inline(never)] fn skip_trivia(m: &mut Machine, mut p: usize) -> usize {{\n\
             'fail: {{ {rest} }} p\n}}\n"
        );
        Ok((code, std::mem::take(&mut self.calls)))
    }

    pub fn function(&mut self, target: &Target) -> Result<Function, String> {
        let body = self.terms.body(target)?;
        let (enter, leave) = match (target.mode == Mode::Skipping, body.mode == Mode::Skipping) {
            (true, false) if body.makes_pair && body.mode == Mode::Atomic => {
                return self.token_function(target, &body.term);
            }
            (true, false) => ("let mut p = start;", "skip(m, p)"),
            (false, true) => {
                self.require_outer_tokens(&body.term)?;
                ("let mut p = At::new(start, start);", "p.end()")
            }
            _ => ("", "p"),
        };
        let rule = &target.rule;
        let (open, close) = match (body.makes_pair, body.mode) {
            (false, _) => (String::new(), String::new()),
            (true, Mode::Atomic) => (String::new(), format!("m.leaf(Rule::{rule}, start, p);")),
            (true, mode) => (
                format!("let pair = m.open(Rule::{rule}, start);"),
                format!("m.close(pair, {});", if mode == Mode::Skipping { "p.end()" } else { "p" }),
            ),
        };
        self.labels = 0;
        let code = self.term(&body.term, body.mode, "'fail")?;
        let start = target.mode.offset();
        Ok(Function {
            body: format!(
                "let start = {start}; {enter} {open}\n\
                 'fail: {{\n{code}{close} return Some({leave});\n}}\nNone\n"
            ),
            calls: std::mem::take(&mut self.calls),
        })
    }

    /// Tokens share the code that makes their pair and skips on, which keeps each rule small enough
    /// for the instruction cache.
    fn token_function(&mut self, target: &Target, term: &Term) -> Result<Function, String> {
        self.labels = 0;
        let code = self.term(term, Mode::Atomic, "'fail")?;
        Ok(Function {
            body: format!(
                "let start = p.next(); let mut p = start;\n'fail: {{\n{code} return Some(token(m, Rule::{}, start, p));\n}}\nNone\n",
                target.rule
            ),
            calls: std::mem::take(&mut self.calls),
        })
    }

    pub fn tables(&self) -> String {
        let declare = |(bytes, id): (&Vec<u8>, &usize)| {
            format!("static T{id}: [u8; {}] = *b\"{}\";\n", bytes.len(), bytes.escape_ascii())
        };
        self.tables.iter().map(declare).collect()
    }

    /// Only then does skipping after tokens agree with pest's skipping before them.
    fn require_outer_tokens(&mut self, term: &Term) -> Result<(), String> {
        let is_token = |term: Option<&Term>| match term {
            Some(Term::Call(target)) => {
                self.terms.body(target).is_ok_and(|body| body.mode != Mode::Skipping)
            }
            _ => false,
        };
        match term {
            Term::Sequence(terms) if is_token(terms.first()) && is_token(terms.last()) => Ok(()),
            _ => Err("a `!{ }` rule inside a token must start and end with a token".to_owned()),
        }
    }

    fn term(&mut self, term: &Term, mode: Mode, fail: &str) -> Result<String, String> {
        Ok(match term {
            Term::Literal { text, any_case } => literal(text, *any_case, fail),
            Term::Class(class) if class.wide == Wide::None && class.ascii & 1 == 0 => {
                let test = self.guard(term, mode)?;
                format!("if !({test}) {{ break {fail}; }} p += 1;\n")
            }
            Term::Class(class) => {
                let arguments = self.class_arguments(class);
                format!(
                    "match m.one_of(p, {arguments}) {{ Some(q) => p = q, None => break {fail} }}\n"
                )
            }
            Term::Call(target) => {
                self.prefixes.of(term)?;
                self.calls.push(target.clone());
                let name = target.function_name();
                format!("match {name}(m, p) {{ Some(q) => p = q, None => break {fail} }}\n")
            }
            Term::Sequence(terms) => {
                terms.iter().map(|term| self.term(term, mode, fail)).collect::<Result<_, _>>()?
            }
            Term::Choice(terms) if terms.len() > MASK_BITS => {
                let groups = terms.chunks(MASK_BITS).map(|group| Term::Choice(group.to_vec()));
                self.choice(&groups.collect::<Vec<Term>>(), mode, fail)?
            }
            Term::Choice(terms) => self.choice(terms, mode, fail)?,
            Term::Optional(inner) => {
                let done = self.label();
                let guard = self.guard(inner, mode)?;
                let attempt = self.attempt(inner, mode, &format!("break {done};"))?;
                format!("{done}: {{ if {guard} {{ {attempt} }} }}\n")
            }
            Term::Repeat(inner) => self.repeat(inner, mode)?,
            Term::Lookahead { term, wanted } => self.lookahead(term, *wanted, mode, fail)?,
            Term::End => format!("if {} != m.len() {{ break {fail}; }}\n", mode.offset()),
        })
    }

    /// Runs `on_match`, which must jump away, or else falls through with everything restored.
    fn attempt(&mut self, term: &Term, mode: Mode, on_match: &str) -> Result<String, String> {
        let fail = self.label();
        let code = self.term(term, mode, &fail)?;
        let (save, restore) = checkpoint(mode);
        Ok(format!("{save} {fail}: {{\n{code}{on_match} }} {restore}\n"))
    }

    fn repeat(&mut self, inner: &Term, mode: Mode) -> Result<String, String> {
        let run = |emitter: &mut Self, class: &Class| {
            let (arguments, next) = (emitter.class_arguments(class), emitter.runs.len() + 1);
            format!(
                "p = m.run_of(p, {}, {arguments});\n",
                emitter.runs.entry(arguments.clone()).or_insert(next)
            )
        };
        let (run, inner) = match inner {
            Term::Class(class) => return Ok(run(self, class)),
            Term::Choice(terms) => match terms.as_slice() {
                [Term::Class(class), rest @ ..] => (run(self, class), Term::Choice(rest.to_vec())),
                _ => (String::new(), inner.clone()),
            },
            _ => (String::new(), inner.clone()),
        };
        let again = self.label();
        let guard = self.guard(&inner, mode)?;
        let attempt = self.attempt(&inner, mode, &format!("continue {again};"))?;
        Ok(format!("{again}: loop {{ {run}if {guard} {{ {attempt} }} break; }}\n"))
    }

    fn lookahead(
        &mut self,
        term: &Term,
        wanted: bool,
        mode: Mode,
        fail: &str,
    ) -> Result<String, String> {
        let guard = self.guard(term, mode)?;
        // A token that is only looked at needs neither its pair nor the whitespace after it.
        let found = match term {
            Term::Call(target) if self.terms.body(target)?.mode == Mode::Atomic => {
                let bare = Target { rule: target.rule.clone(), mode: Mode::Atomic };
                let call = format!("{}(m, {}).is_some()", bare.function_name(), mode.offset());
                self.calls.push(bare);
                call
            }
            _ => {
                let missed = self.label();
                let code = self.term(term, mode, &missed)?;
                let (save, restore) = checkpoint(mode);
                format!(
                    "{{ {save} let mut found = false; {missed}: {{\n{code}found = true; }} {restore} found }}"
                )
            }
        };
        Ok(format!("if ({guard} && {found}) != {wanted} {{ break {fail}; }}\n"))
    }

    fn choice(&mut self, terms: &[Term], mode: Mode, fail: &str) -> Result<String, String> {
        let done = self.label();
        let mut attempts = Vec::new();
        for term in terms {
            attempts.push(self.attempt(term, mode, &format!("break {done};"))?);
        }
        let mut code = String::new();
        if terms.len() < JUMP_FROM {
            for (term, attempt) in terms.iter().zip(&attempts) {
                code += &format!("if {} {{ {attempt} }}\n", self.guard(term, mode)?);
            }
        } else {
            let viable = self.viable_alternatives(terms, mode)?;
            code += &format!("let mut viable = {viable};\nwhile viable != 0 {{\n");
            code += "match viable.trailing_zeros() {\n";
            for (index, attempt) in attempts.iter().enumerate() {
                code += &format!("{index} => {{ {attempt} }}\n");
            }
            code += "_ => {} }\nviable &= viable - 1;\n}\n";
        }
        Ok(format!("{done}: {{\n{code}break {fail}; }}\n"))
    }

    /// A mask with a bit for each alternative that the next bytes allow.
    fn viable_alternatives(&mut self, terms: &[Term], mode: Mode) -> Result<String, String> {
        let mut guards = Vec::new();
        for term in terms {
            guards.push(self.prefixes.of(term)?.guard());
        }
        let width = terms.len().div_ceil(8).next_power_of_two();
        let mut lookups = Vec::new();
        for ahead in 0..if terms.len() < DEEP_FROM { 2 } else { DEPTH } {
            if ahead > 0 && guards.iter().all(|guard| guard[ahead] == ByteSet::ALL) {
                break;
            }
            let mask = |byte: u8| {
                let bits = guards.iter().rev().map(|guard| u64::from(guard[ahead].contains(byte)));
                bits.fold(0, |mask, bit| mask << 1 | bit).to_le_bytes().into_iter().take(width)
            };
            let table = self.table((0..=u8::MAX).flat_map(mask).collect());
            lookups.push(format!("mask::<{width}>(&{table}, m.byte({} + {ahead}))", mode.offset()));
        }
        Ok(lookups.join(" & "))
    }

    /// A condition that holds wherever the term can match.
    fn guard(&mut self, term: &Term, mode: Mode) -> Result<String, String> {
        let [first, second, ..] = self.prefixes.of(term)?.guard();
        let offset = mode.offset();
        let mut test = self.byte_test(first, offset);
        if second != ByteSet::ALL {
            test = format!("{test} && {}", self.byte_test(second, &format!("{offset} + 1")));
        }
        Ok(test)
    }

    fn byte_test(&mut self, set: ByteSet, offset: &str) -> String {
        if set == ByteSet::ALL {
            return "true".to_owned();
        }
        if let Some(byte) = set.only() {
            return format!("m.byte({offset}) == {byte}");
        }
        let table = self.table((0..=u8::MAX).map(|byte| u8::from(set.contains(byte))).collect());
        format!("{table}[m.byte({offset}) as usize] != 0")
    }

    /// The table and the test for wide characters that `Machine::one_of` takes.
    fn class_arguments(&mut self, class: &Class) -> String {
        let entry = |byte: u8| u8::from(class.admits(byte)) << u8::from(!byte.is_ascii());
        let table = self.table((0..=u8::MAX).map(entry).collect());
        format!("&{table}, |c| {}", class.condition())
    }

    fn table(&mut self, bytes: Vec<u8>) -> String {
        let next = self.tables.len();
        format!("T{}", self.tables.entry(bytes).or_insert(next))
    }

    fn label(&mut self) -> String {
        self.labels += 1;
        format!("'l{}", self.labels)
    }
}

fn checkpoint(mode: Mode) -> (&'static str, &'static str) {
    match mode {
        Mode::Atomic => ("let saved = p;", "p = saved;"),
        _ => ("let saved = p; let pairs = m.mark();", "p = saved; m.rewind(pairs);"),
    }
}

/// Compares eight bytes at a time. Setting bit 5 folds the case of a letter.
fn literal(text: &str, any_case: bool, fail: &str) -> String {
    let mut code = String::new();
    for chunk in text.as_bytes().chunks(8) {
        let word = |of: &dyn Fn(u8) -> u8| {
            chunk.iter().rev().fold(0u64, |word, &byte| word << 8 | u64::from(of(byte)))
        };
        let fold = word(&|byte| if any_case && byte.is_ascii_alphabetic() { 0x20 } else { 0 });
        let (used, wanted) = (word(&|_| 0xFF), word(&|byte| byte) | fold);
        code += &format!(
            "if (m.word(p) | {fold:#x}) & {used:#x} != {wanted:#x} {{ break {fail}; }} p += {};\n",
            chunk.len()
        );
    }
    code
}
