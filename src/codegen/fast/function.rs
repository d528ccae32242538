//! Writes the function for each rule: its pair, and the change of mode around its body.

use super::class::Wide;
use super::emit::{Emitter, KIND};
use super::kinds::Kinds;
use super::term::{Body, Mode, Target, Term};

pub struct Function {
    pub body: String,
    pub calls: Vec<Target>,
}

impl Emitter<'_> {
    /// What `engine::fast::Lexicon` needs to move from one token to the next.
    pub fn lexicon(&mut self) -> Result<Function, String> {
        let trivia = self.terms.trivia()?;
        let (starts, words) = (self.trivia_bytes, self.openings.words);
        if starts.and(words).and(Kinds::of_bytes(u128::MAX, false)) != Kinds::NONE {
            return Err("a comment must not start like a word".to_owned());
        }
        let ahead = self.tables.by_byte(|kind| match starts.contains(kind) {
            true => 2,
            false => u8::from(words.contains(kind)),
        });
        let skip = self.term(&Term::Repeat(Box::new(trivia)), Mode::Atomic, "'fail")?;
        let (size, fields) = (self.terms.vocabulary.size, self.terms.vocabulary.fields());
        Ok(self.finish(format!(
            "const KINDS: usize = {size};\n\
             static WORDS: Words<KINDS> = Words {{ {fields} }};\n\
             struct L;\n\
             impl Lexicon<KINDS> for L {{\n\
             const WORDS: &Words<KINDS> = &WORDS;\n\
             const AHEAD: &[u8; 256] = &{ahead};\n\
             const SKIPS_A_SPACE: bool = {};\n\
             fn skip_trivia(m: &mut Machine, mut p: usize) -> usize {{ 'fail: {{ {skip} }} p }}\n\
             }}\n",
            self.terms.skips_a_space()
        )))
    }

    pub fn function(&mut self, target: &Target) -> Result<Function, String> {
        let body = self.terms.body(target)?;
        let rule = format!("Rule::{}", target.rule);
        let (enter, leave) = match (target.mode, body.mode, body.makes_pair) {
            (Mode::Skipping, Mode::Atomic, _) => return self.token(&rule, &body),
            (Mode::Skipping, Mode::Skipping, true) => {
                ("let pair = p.open();", format!("m.close(pair, {rule}, p)"))
            }
            (Mode::Skipping, Mode::Compound, true) => (
                "let mut p = m.enter_token(p); let pair = m.open(p);",
                format!("m.close_at(pair, {rule}, p); let pairs = m.mark(); L::look(m, p, pairs)"),
            ),
            (Mode::Compound, Mode::Skipping, true) => return self.tokens_in_token(&rule, &body),
            (_, _, true) => ("let pair = m.open(p);", format!("m.close_at(pair, {rule}, p); p")),
            (outer, inner, false) if outer == inner || inner == Mode::Atomic => {
                ("", "p".to_owned())
            }
            _ => return Err("punctuation must be atomic".to_owned()),
        };
        let code = self.term(&body.term, body.mode, "'fail")?;
        Ok(self
            .finish(format!("{enter}\n'fail: {{\n{code}return Some({{ {leave} }});\n}}\nNone\n")))
    }

    /// The kind and the length of the next word are known, and often that settles it.
    fn token(&mut self, rule: &str, body: &Body) -> Result<Function, String> {
        let up_to = |end: &str| match body.makes_pair {
            true => format!("return Some(L::token(m, p, {rule}, {end}));"),
            false => format!("return Some(L::look(m, {end}, p.pairs()));"),
        };
        let first = self.openings.of(&body.term)?.first();
        let may_match = self.tables.test(first, KIND);
        let is_symbol = first.and(self.openings.words.with(0)) == Kinds::NONE;
        let start = if is_symbol { "p.word_end()" } else { "p.next()" };
        let mut code = match &body.term {
            Term::Keywords(_) => format!("if {may_match} {{ {} }}\nNone\n", up_to("p.word_end()")),
            Term::Class(class) if class.wide == Wide::None && is_symbol => {
                format!("if {may_match} {{ {} }}\nNone\n", up_to("p.word_end() + 1"))
            }
            term => format!(
                "if !({may_match}) {{ return None; }}\n\
                 let end = 'found: {{ let mut p = {start}; 'fail: {{\n{}break 'found p; }} return None; }};\n{}\n",
                self.term(term, Mode::Atomic, "'fail")?,
                up_to("end")
            ),
        };
        if !matches!(body.term, Term::Keywords(_))
            && let Some(word) = self.openings.whole_word(&body.term)?
            && word.sure != Kinds::NONE
        {
            let mut is_sure = self.tables.test(word.sure, KIND) + " && p.is_at_word()";
            if word.goes_on_with != Kinds::NONE {
                let goes_on =
                    self.tables.test(word.goes_on_with.bytes(), "m.byte(p.word_end()) as usize");
                is_sure += &format!(" && !({goes_on})");
            }
            code = format!(
                "if {is_sure} {{ {} }}\nstd::hint::cold_path();\n{code}",
                up_to("p.word_end()")
            );
        }
        Ok(self.finish(code))
    }

    /// A `!{ }` rule. Only if it starts and ends with a token does skipping after tokens agree with
    /// pest's skipping before them. Nothing is skipped after the last.
    fn tokens_in_token(&mut self, rule: &str, body: &Body) -> Result<Function, String> {
        let is_token =
            |target: &Target| self.terms.body(target).is_ok_and(|body| body.mode != Mode::Skipping);
        let (before, last) = match &body.term {
            Term::Sequence(terms)
                if let [before @ .., Term::Call(last)] = terms.as_slice()
                    && matches!(before, [Term::Call(first), ..] if is_token(first))
                    && is_token(last) =>
            {
                (Term::Sequence(before.to_vec()), Target { mode: Mode::Compound, ..last.clone() })
            }
            _ => return Err(
                "a `!{ }` rule inside a token must start and end with a token that is no keyword"
                    .to_owned(),
            ),
        };
        let before = self.term(&before, Mode::Skipping, "'fail")?;
        let last = self.term(&Term::Call(last), Mode::Compound, "'fail")?;
        Ok(self.finish(format!(
            "let pairs = m.mark(); let mut p = L::look_at(m, p, pairs, p); let pair = p.open();\n\
             'fail: {{\n{before}let mut p = m.enter_token(p);\n{last}\
             m.close_at(pair, {rule}, p); return Some(p);\n}}\nNone\n"
        )))
    }

    pub fn finish(&mut self, body: String) -> Function {
        self.labels = 0;
        Function { body, calls: std::mem::take(&mut self.calls) }
    }
}
