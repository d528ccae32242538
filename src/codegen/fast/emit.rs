//! Writes the Rust for each term.
//!
//! The code for a term either advances the position `p` or breaks out to the label it was given.
//! Whoever owns that label restores `p`, which drops the pairs made since.

use super::class::{Class, Wide};
use super::kinds::{Kinds, WIDE};
use super::opening::Openings;
use super::tables::Tables;
use super::term::{Mode, Target, Term, Terms};

/// From this many alternatives on, a jump beats testing them in turn.
const JUMP_FROM: usize = 5;
/// One dispatch covers as many alternatives as its mask has bits.
const MASK_BITS: usize = 64;
/// A class that leaves out no more characters than this is scanned many bytes at a time.
const FEW_STOPS: u32 = 4;
/// The kind of a position between tokens.
pub const KIND: &str = "p.kind::<KINDS>()";

pub struct Emitter<'g> {
    pub terms: &'g Terms<'g>,
    pub openings: Openings<'g>,
    pub tables: Tables,
    /// The bytes that may start whitespace, a comment or a character outside ASCII.
    pub trivia_bytes: Kinds,
    /// Of the function that is being written.
    pub calls: Vec<Target>,
    pub labels: usize,
    /// How many bodies of other rules are being written in place, one inside the other.
    in_place: usize,
}

impl<'g> Emitter<'g> {
    pub fn new(terms: &'g Terms<'g>) -> Result<Self, String> {
        let (mut openings, tables) = (Openings::new(terms), Tables::new(terms.vocabulary.size));
        let trivia = openings.of(&terms.trivia()?)?.first();
        let trivia_bytes = terms.vocabulary.first_bytes(trivia.with(WIDE));
        Ok(Self {
            terms,
            openings,
            tables,
            trivia_bytes,
            calls: Vec::new(),
            labels: 0,
            in_place: 0,
        })
    }

    pub fn term(&mut self, term: &Term, mode: Mode, fail: &str) -> Result<String, String> {
        Ok(match term {
            Term::Literal { text, any_case } => literal(text, *any_case, fail),
            Term::Class(class) if class.wide == Wide::None && !class.admits(0) => {
                let test = self.tables.test(Kinds::of_bytes(class.ascii, false), kind(mode));
                format!("if !({test}) {{ break {fail}; }} p += 1;\n")
            }
            Term::Class(class) => {
                let arguments = self.class_arguments(class);
                format!(
                    "match m.one_of(p, {arguments}) {{ Some(q) => p = q, None => break {fail} }}\n"
                )
            }
            Term::Keywords(kinds) => {
                let test = self.tables.test(**kinds, KIND);
                match mode {
                    Mode::Skipping => {
                        format!("if !({test}) {{ break {fail}; }} p = L::keyword(m, p);\n")
                    }
                    _ => format!(
                        "p = {{ let p = L::look_at(m, p, 0, p); if !({test}) {{ break {fail}; }} p.word_end() }};\n"
                    ),
                }
            }
            Term::Call(target) if self.in_place == 1 && self.is_plain_choice(target)? => {
                self.written_in_place(target, fail)?
            }
            Term::Call(target) => {
                self.openings.of(term)?;
                self.calls.push(target.clone());
                let name = target.function_name();
                format!("match {name}(m, p) {{ Some(q) => p = q, None => break {fail} }}\n")
            }
            Term::Sequence(terms) => self.sequence(terms, mode, fail)?,
            Term::Choice(terms) if terms.len() > MASK_BITS => {
                let groups = terms.chunks(MASK_BITS).map(|group| Term::Choice(group.to_vec()));
                self.choice(&groups.collect::<Vec<Term>>(), mode, fail)?
            }
            Term::Choice(terms) => self.choice(terms, mode, fail)?,
            Term::Optional(inner) => {
                let done = self.label();
                let mut guard = self.guard(inner, mode)?;
                // Such as `name ~ equals`, which starts like much that comes after it.
                let opening = self.openings.of(inner)?;
                if mode == Mode::Skipping
                    && opening.first().contains(b'_'.into())
                    && opening.second() != Kinds::ALL
                {
                    let second = self.bytes_after_word(opening.second());
                    guard = format!(
                        "{guard} && {}",
                        self.tables.test(second, "L::byte_after_word(m, p)")
                    );
                }
                let attempt = self.attempt(inner, mode, &format!("break {done};"))?;
                format!("{done}: {{ if {guard} {{ {attempt} }} }}\n")
            }
            Term::Repeat(inner) => self.repeat(inner, mode)?,
            Term::Lookahead { term, wanted } => {
                let found = self.lookahead(term, mode)?;
                format!("if ({found}) != {wanted} {{ break {fail}; }}\n")
            }
            Term::End => format!("if {} != m.len() {{ break {fail}; }}\n", mode.offset()),
        })
    }

    fn sequence(&mut self, mut terms: &[Term], mode: Mode, fail: &str) -> Result<String, String> {
        let mut code = String::new();
        loop {
            terms = match terms {
                [] => return Ok(code),
                [Term::Call(item), Term::Repeat(more), rest @ ..]
                    if mode == Mode::Skipping
                        && let Term::Sequence(more) = &**more
                        && let [separator, Term::Call(again)] = more.as_slice()
                        && again == item =>
                {
                    code += &self.separated(item, separator, fail)?;
                    rest
                }
                [first, rest @ ..] => {
                    code += &self.term(first, mode, fail)?;
                    rest
                }
            };
        }
    }

    /// `item ~ (separator ~ item)*` with one copy of the item. A silent one is written in place,
    /// which saves each operand a call.
    fn separated(&mut self, item: &Target, separator: &Term, fail: &str) -> Result<String, String> {
        let (mode, body) = (Mode::Skipping, self.terms.body(item)?);
        let (again, missed) = (self.label(), self.label());
        let item = match !body.makes_pair && body.mode == mode && self.in_place == 0 {
            true => self.written_in_place(item, &missed)?,
            false => self.term(&Term::Call(item.clone()), mode, &missed)?,
        };
        let (guard, separator) =
            (self.guard(separator, mode)?, self.term(separator, mode, &missed)?);
        Ok(format!(
            "{{ let mut last = None; {again}: loop {{ {missed}: {{\n\
             {item}last = Some(p); if {guard} {{ {separator}continue {again}; }} }} break; }}\n\
             match last {{ Some(q) => p = q, None => break {fail} }} }}\n"
        ))
    }

    fn written_in_place(&mut self, target: &Target, fail: &str) -> Result<String, String> {
        let body = self.terms.body(target)?;
        self.in_place += 1;
        let code = self.term(&body.term, body.mode, fail);
        self.in_place -= 1;
        code
    }

    /// Whether the rule only chooses among others, as that for an operand does.
    fn is_plain_choice(&self, target: &Target) -> Result<bool, String> {
        let body = self.terms.body(target)?;
        let is_call = |term: &Term| matches!(term, Term::Call(_));
        let is_choice = matches!(&body.term, Term::Choice(terms) if terms.iter().all(is_call));
        Ok(is_choice && !body.makes_pair && body.mode == Mode::Skipping)
    }

    /// Runs `on_match`, which must jump away, or else falls through with everything restored.
    fn attempt(&mut self, term: &Term, mode: Mode, on_match: &str) -> Result<String, String> {
        let fail = self.label();
        let code = self.term(term, mode, &fail)?;
        let (save, restore) = checkpoint(mode);
        Ok(format!("{save} {fail}: {{\n{code}{on_match} }} {restore}\n"))
    }

    fn repeat(&mut self, inner: &Term, mode: Mode) -> Result<String, String> {
        let (run, inner) = match inner {
            Term::Class(class) => return Ok(self.run(class)),
            Term::Choice(terms) => match terms.as_slice() {
                [Term::Class(class), rest @ ..] => (self.run(class), Term::Choice(rest.to_vec())),
                // Where none of the others can start, the order does not matter.
                [rest @ .., Term::Class(class)] if self.none_starts_with(rest, class)? => {
                    (self.run(class), Term::Choice(rest.to_vec()))
                }
                _ => (String::new(), inner.clone()),
            },
            _ => (String::new(), inner.clone()),
        };
        let again = self.label();
        let guard = self.guard(&inner, mode)?;
        let attempt = self.attempt(&inner, mode, &format!("continue {again};"))?;
        Ok(format!("{again}: loop {{ {run}if {guard} {{ {attempt} }} break; }}\n"))
    }

    fn none_starts_with(&mut self, terms: &[Term], class: &Class) -> Result<bool, String> {
        let first = self.openings.of(&Term::Choice(terms.to_vec()))?.first();
        Ok(first.and(self.terms.vocabulary.may_start_with(class)) == Kinds::NONE)
    }

    fn run(&mut self, class: &Class) -> String {
        if class.wide != Wide::All || class.ascii.count_zeros() > FEW_STOPS {
            return format!("p = m.run_of(p, {});\n", self.class_arguments(class));
        }
        let stops: Vec<u8> = (0..128).filter(|&byte| !class.admits(byte)).collect();
        format!("p = m.run_until(p, {stops:?});\n")
    }

    /// A condition that holds if the term matches here.
    fn lookahead(&mut self, term: &Term, mode: Mode) -> Result<String, String> {
        let guard = self.guard(term, mode)?;
        let found = match term {
            Term::Keywords(_) if mode == Mode::Skipping => return Ok(guard),
            // A token that is only looked at needs neither its pair nor the whitespace after it.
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
        Ok(format!("{guard} && {found}"))
    }

    fn choice(&mut self, terms: &[Term], mode: Mode, fail: &str) -> Result<String, String> {
        let done = self.label();
        let (mut attempts, mut firsts) = (Vec::new(), Vec::new());
        for term in terms {
            attempts.push(self.attempt(term, mode, &format!("break {done};"))?);
            firsts.push(self.first(term, mode)?);
        }
        let seconds = if mode == Mode::Skipping { self.telling_seconds(terms)? } else { None };
        let mut code = String::new();
        if terms.len() < JUMP_FROM && seconds.is_none() {
            for (first, attempt) in firsts.into_iter().zip(&attempts) {
                code += &format!("if {} {{ {attempt} }}\n", self.tables.test(first, kind(mode)));
            }
        } else {
            code += &format!("let mut viable = {};\n", self.tables.mask(&firsts, kind(mode)));
            if let Some(seconds) = seconds {
                let second = self.tables.mask(&seconds, "L::byte_after_word(m, p)");
                code +=
                    &format!("if viable & viable.wrapping_sub(1) != 0 {{ viable &= {second}; }}\n");
            }
            code += "while viable != 0 {\nmatch viable.trailing_zeros() {\n";
            for (index, attempt) in attempts.iter().enumerate() {
                code += &format!("{index} => {{ {attempt} }}\n");
            }
            code += "_ => {} }\nviable &= viable - 1;\n}\n";
        }
        Ok(format!("{done}: {{\n{code}break {fail}; }}\n"))
    }

    /// The bytes that may follow the first word of each alternative, if they can save a try.
    fn telling_seconds(&mut self, terms: &[Term]) -> Result<Option<Vec<Kinds>>, String> {
        let (mut seconds, mut is_telling, mut doubtful) = (Vec::new(), false, Kinds::NONE);
        for term in terms {
            let opening = self.openings.of(term)?;
            let words = opening.first().and(self.openings.words);
            is_telling |= words.and(doubtful) != Kinds::NONE;
            if opening.second() != Kinds::ALL {
                doubtful = doubtful.or(words);
            }
            seconds.push(self.bytes_after_word(opening.second()));
        }
        Ok(is_telling.then_some(seconds))
    }

    /// What `byte_after_word` can give where one of these kinds follows the word.
    fn bytes_after_word(&self, second: Kinds) -> Kinds {
        self.terms.vocabulary.first_bytes(second).or(self.trivia_bytes)
    }

    /// A condition that holds wherever the term can match.
    fn guard(&mut self, term: &Term, mode: Mode) -> Result<String, String> {
        let first = self.first(term, mode)?;
        Ok(self.tables.test(first, kind(mode)))
    }

    /// Inside a token only the next byte is at hand.
    fn first(&mut self, term: &Term, mode: Mode) -> Result<Kinds, String> {
        let first = self.openings.of(term)?.first();
        Ok(match mode == Mode::Skipping || first == Kinds::ALL {
            true => first,
            false => self.terms.vocabulary.first_bytes(first),
        })
    }

    /// The table and the test for wide characters that `Machine::one_of` takes.
    fn class_arguments(&mut self, class: &Class) -> String {
        let entry = |byte: u8| u8::from(class.admits(byte)) << u8::from(!byte.is_ascii());
        format!("&{}, |c| {}", self.tables.by_byte(|kind| entry(kind as u8)), class.condition())
    }

    fn label(&mut self) -> String {
        self.labels += 1;
        format!("'l{}", self.labels)
    }
}

fn kind(mode: Mode) -> &'static str {
    if mode == Mode::Skipping { KIND } else { "m.byte(p) as usize" }
}

fn checkpoint(mode: Mode) -> (&'static str, &'static str) {
    match mode {
        Mode::Compound => ("let saved = p; let pairs = m.mark();", "p = saved; m.rewind(pairs);"),
        _ => ("let saved = p;", "p = saved;"),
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
            "if (u64::from_le_bytes(m.window(p)) | {fold:#x}) & {used:#x} != {wanted:#x} {{ break {fail}; }} p += {};\n",
            chunk.len()
        );
    }
    code
}
