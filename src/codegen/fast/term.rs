//! pest's expressions in the form that the emitter wants: flat, with character sets merged, and
//! with each call resolved to the mode that it runs in.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use pest_meta::ast::RuleType;
use pest_meta::optimizer::{OptimizedExpr as Expr, OptimizedRule};

use super::class::Class;
use super::kinds::Kinds;
use super::vocabulary::{Keyword, Vocabulary};
use crate::grammar::{ENTRIES, Grammar, TRIVIA, is_keyword};

/// pest decides atomicity at run time; here a rule is compiled once for each mode it is used in.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mode {
    /// Whitespace is implicit, and rules make pairs.
    Skipping,
    /// Inside `${ }`: rules make pairs.
    Compound,
    /// Inside `@{ }`.
    Atomic,
}

impl Mode {
    pub fn position_type(self) -> &'static str {
        if self == Mode::Skipping { "At" } else { "usize" }
    }

    /// The byte offset of the position `p`.
    pub fn offset(self) -> &'static str {
        if self == Mode::Skipping { "p.next()" } else { "p" }
    }
}

/// A rule as called from some mode.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Target {
    pub rule: String,
    pub mode: Mode,
}

impl Target {
    pub fn function_name(&self) -> String {
        format!("{}_{}", ["skipping", "compound", "atomic"][self.mode as usize], self.rule)
    }
}

#[derive(Clone)]
pub enum Term {
    Literal {
        text: String,
        any_case: bool,
    },
    Class(Class),
    /// Any one of these. Between tokens it makes the pair of its own rule.
    Keywords(Box<Kinds>),
    Call(Target),
    Sequence(Vec<Term>),
    Choice(Vec<Term>),
    Optional(Box<Term>),
    Repeat(Box<Term>),
    Lookahead {
        term: Box<Term>,
        wanted: bool,
    },
    End,
}

/// The body of a rule, and the mode that it runs in.
pub struct Body {
    pub term: Term,
    pub mode: Mode,
    pub makes_pair: bool,
}

pub struct Terms<'g> {
    grammar: &'g Grammar,
    pub vocabulary: Vocabulary,
    bodies: RefCell<BTreeMap<Target, Rc<Body>>>,
}

impl<'g> Terms<'g> {
    pub fn new(grammar: &'g Grammar) -> Result<Self, String> {
        for OptimizedRule { name, ty, .. } in &grammar.rules {
            if TRIVIA.contains(&name.as_str()) && *ty != RuleType::Silent {
                return Err(format!("`{name}` must be silent"));
            }
            if !ENTRIES.contains(&name.as_str())
                && grammar.references(name).any(|used| used == "SOI")
            {
                return Err(format!("`{name}` uses SOI, which only an entry may start with"));
            }
        }
        let shapes = grammar.rules.iter().filter_map(keyword_shape);
        let shapes: Vec<(Keyword, &Expr)> = shapes.collect();
        let boundary = shapes.first().ok_or("the grammar has no keyword")?.1;
        let word_class = class(grammar, boundary, Mode::Atomic)
            .ok_or("a keyword's boundary must be one character")?;
        let keywords = shapes.into_iter().filter(|shape| shape.1 == boundary).map(|shape| shape.0);
        let vocabulary = Vocabulary::new(word_class, keywords.collect())?;
        Ok(Self { grammar, vocabulary, bodies: RefCell::default() })
    }

    pub fn body(&self, target: &Target) -> Result<Rc<Body>, String> {
        if let Some(body) = self.bodies.borrow().get(target) {
            return Ok(Rc::clone(body));
        }
        let name = &target.rule;
        let rule = self.grammar.rule(name).ok_or_else(|| format!("`{name}` is not defined"))?;
        let mode = match (rule.ty, target.mode) {
            (RuleType::CompoundAtomic | RuleType::NonAtomic, Mode::Atomic) => {
                return Err(format!("`{name}` would make pairs inside an atomic rule"));
            }
            (RuleType::Normal, Mode::Compound) => {
                return Err(format!("`{name}` is used inside `${{ }}`, so it needs `@` or `!`"));
            }
            (RuleType::Atomic, _) => Mode::Atomic,
            _ if TRIVIA.contains(&name.as_str()) => Mode::Atomic,
            (RuleType::CompoundAtomic, _) => Mode::Compound,
            (RuleType::NonAtomic, _) => Mode::Skipping,
            (RuleType::Normal | RuleType::Silent, mode) => mode,
        };
        let makes_pair = target.mode != Mode::Atomic && self.grammar.makes_pair(rule);
        let body = Rc::new(Body { term: self.term(&rule.expr, mode)?, mode, makes_pair });
        self.bodies.borrow_mut().insert(target.clone(), Rc::clone(&body));
        Ok(body)
    }

    /// One piece of what pest skips between tokens.
    pub fn trivia(&self) -> Result<Term, String> {
        let [space, comment] = TRIVIA.map(|name| Expr::Ident(name.to_owned()));
        let either = Expr::Choice(Box::new(space), Box::new(comment));
        self.term(&either, Mode::Atomic)
    }

    pub fn skips_a_space(&self) -> bool {
        let class = class(self.grammar, &Expr::Ident("WHITESPACE".to_owned()), Mode::Atomic);
        class.is_some_and(|class| class.admits(b' '))
    }

    fn term(&self, expr: &Expr, mode: Mode) -> Result<Term, String> {
        let bare_text = || format!("{expr} must be in a token rule, so that errors can name it");
        if let Some(class) = class(self.grammar, expr, mode) {
            return if mode == Mode::Skipping { Err(bare_text()) } else { Ok(Term::Class(class)) };
        }
        if let Some(kinds) = self.keywords(expr, mode) {
            return Ok(Term::Keywords(Box::new(kinds)));
        }
        let boxed = |inner: &Expr| self.term(inner, mode).map(Box::new);
        Ok(match expr {
            Expr::Str(_) | Expr::Insens(_) if mode == Mode::Skipping => return Err(bare_text()),
            // The engine reads past the end of the text as zeros.
            Expr::Str(text) | Expr::Insens(text) if text.contains('\0') => {
                return Err("a NUL inside a longer literal is not supported".to_owned());
            }
            Expr::Str(text) => Term::Literal { text: text.clone(), any_case: false },
            Expr::Insens(text) => Term::Literal { text: text.clone(), any_case: true },
            Expr::Ident(name) if name == "EOI" => Term::End,
            Expr::Ident(name) if name == "SOI" => Term::Sequence(Vec::new()),
            Expr::Ident(name) if self.grammar.rule(name).is_some() => {
                Term::Call(Target { rule: name.clone(), mode })
            }
            Expr::Seq(first, rest) => {
                let mut terms = vec![self.term(first, mode)?];
                match self.term(rest, mode)? {
                    Term::Sequence(more) => terms.extend(more),
                    last => terms.push(last),
                }
                Term::Sequence(terms)
            }
            Expr::Choice(..) => {
                let mut terms = Vec::new();
                self.add_alternatives(expr, mode, &mut terms)?;
                Term::Choice(terms)
            }
            Expr::Opt(inner) => Term::Optional(boxed(inner)?),
            Expr::Rep(inner) => Term::Repeat(boxed(inner)?),
            Expr::PosPred(inner) => Term::Lookahead { term: boxed(inner)?, wanted: true },
            Expr::NegPred(inner) => Term::Lookahead { term: boxed(inner)?, wanted: false },
            Expr::Skip(stops) => {
                let stops = stops.iter().map(|text| Expr::Str(text.clone()));
                let stop = stops.reduce(|all, next| Expr::Choice(Box::new(all), Box::new(next)));
                let stop = Expr::NegPred(Box::new(stop.ok_or("nothing to stop at")?));
                let any = Expr::Ident("ANY".to_owned());
                Term::Repeat(boxed(&Expr::Seq(Box::new(stop), Box::new(any)))?)
            }
            _ => return Err(format!("{expr} is not supported")),
        })
    }

    /// Splices in the choices of silent rules, so that one dispatch covers them all.
    fn add_alternatives(
        &self,
        expr: &Expr,
        mode: Mode,
        terms: &mut Vec<Term>,
    ) -> Result<(), String> {
        match expr {
            Expr::Choice(first, rest) => {
                self.add_alternatives(first, mode, terms)?;
                return self.add_alternatives(rest, mode, terms);
            }
            Expr::Ident(name) => {
                if let Some(rule) = transparent(self.grammar, name, mode)
                    && matches!(rule.expr, Expr::Choice(..))
                {
                    return self.add_alternatives(&rule.expr, mode, terms);
                }
            }
            _ => {}
        }
        match (terms.last_mut(), self.term(expr, mode)?) {
            (Some(Term::Class(last)), Term::Class(next)) => *last = last.union(&next),
            (Some(Term::Keywords(last)), Term::Keywords(next)) => **last = last.or(*next),
            (_, next) => terms.push(next),
        }
        Ok(())
    }

    /// Their kinds, if the expression matches exactly one of some keywords.
    fn keywords(&self, expr: &Expr, mode: Mode) -> Option<Kinds> {
        match expr {
            _ if mode == Mode::Compound => None,
            Expr::Ident(name) => match self.vocabulary.kind_of_rule(name) {
                Some(kind) => Some(Kinds::of(kind)),
                None => self.keywords(&transparent(self.grammar, name, mode)?.expr, mode),
            },
            Expr::Choice(first, rest) => {
                Some(self.keywords(first, mode)?.or(self.keywords(rest, mode)?))
            }
            _ => None,
        }
    }
}

/// For `@{ ^"WORD" ~ !boundary }`, the keyword and its boundary.
fn keyword_shape(rule: &OptimizedRule) -> Option<(Keyword, &Expr)> {
    let Expr::Seq(word, after) = &rule.expr else { return None };
    let (Expr::Insens(text), Expr::NegPred(boundary)) = (&**word, &**after) else { return None };
    let keyword = Keyword { rule: rule.name.clone(), text: text.to_ascii_lowercase() };
    (is_keyword(&rule.name) && rule.ty == RuleType::Atomic).then_some((keyword, boundary))
}

/// The rule, if calling it from this mode is the same as writing its body.
fn transparent<'g>(grammar: &'g Grammar, name: &str, mode: Mode) -> Option<&'g OptimizedRule> {
    grammar.rule(name).filter(|rule| match rule.ty {
        RuleType::Silent => mode == Mode::Atomic || !TRIVIA.contains(&name),
        RuleType::Atomic | RuleType::Normal => mode == Mode::Atomic,
        RuleType::CompoundAtomic | RuleType::NonAtomic => false,
    })
}

/// The set of characters, if the expression matches exactly one.
fn class(grammar: &Grammar, expr: &Expr, mode: Mode) -> Option<Class> {
    let only = |text: &str| text.parse::<char>().ok();
    match expr {
        Expr::Str(text) => only(text).map(|c| Class::single(c, false)),
        Expr::Insens(text) => only(text).map(|c| Class::single(c, true)),
        Expr::Range(first, last) => Some(Class::range(only(first)?, only(last)?)),
        Expr::Ident(name) if grammar.rule(name).is_none() => Class::built_in(name),
        Expr::Ident(name) => class(grammar, &transparent(grammar, name, mode)?.expr, mode),
        Expr::Choice(first, rest) => {
            Some(class(grammar, first, mode)?.union(&class(grammar, rest, mode)?))
        }
        Expr::Seq(first, rest) => match &**first {
            Expr::NegPred(excluded) => {
                let excluded = class(grammar, excluded, mode)?;
                Some(class(grammar, rest, mode)?.without(&excluded))
            }
            _ => None,
        },
        _ => None,
    }
}
