//! The reference engine: pest's derived parser, which defines what a grammar means.

use std::collections::HashMap;
use std::sync::OnceLock;

use pest::error::{Error, ErrorVariant, InputLocation};
use pest::iterators::Tokens;
use pest::{Parser, RuleType, Token};

use super::language::Role;
use super::{Detail, Engine, Entry, Failure, Language, Parsed, Rule};

/// Enough for every kind of nesting in a debug build, which `tests/limits.rs` shows.
const STACK_PER_LEVEL: usize = 64 * 1024;
const STACK_BASE: usize = 1024 * 1024;
const STACK_MOST: usize = 1024 * 1024 * 1024;

/// In the order of [`Entry`].
const ENTRIES: [&str; 3] = ["entry_statement", "entry_expression", "entry_lexemes"];

/// What `#[derive(pest_derive::Parser)]` writes for one language.
pub trait Derived {
    /// The struct that it stands on.
    type Parser: Parser<Self::Rule>;
    /// The enum beside it.
    type Rule: RuleType + 'static;

    /// The enum's `all_rules`.
    fn all_rules() -> &'static [Self::Rule];
}

/// Runs one [`Derived`] parser.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reference(Run);

type Run = fn(&'static Language, &str, usize, Entry, Detail) -> Result<Parsed, Failure>;

/// Ties a derived parser's rules to their roles, by name, on first use.
pub(super) struct RoleMap(OnceLock<Roles>);

struct Roles {
    /// In the order of `all_rules`. A rule that no entry reaches has none.
    of_rules: Vec<Option<&'static Role>>,
    /// The places of [`ENTRIES`] in `all_rules`.
    entries: [usize; 3],
}

impl RoleMap {
    pub(super) const fn new() -> Self {
        Self(OnceLock::new())
    }
}

impl Reference {
    pub(crate) const fn of<D: Derived>() -> Self {
        Self(run::<D>)
    }

    /// pest stops by itself when the stack runs low. Then it gets a stack that the limit fits in.
    pub(super) fn run(
        self,
        engine: Engine,
        text: &str,
        start: usize,
        entry: Entry,
        detail: Detail,
    ) -> Result<Parsed, Failure> {
        let run = || (self.0)(engine.language, text, start, entry, detail);
        match run() {
            Err(Failure::TooDeep { .. }) => {
                let size = engine.max_depth.saturating_mul(STACK_PER_LEVEL).min(STACK_MOST);
                stacker::grow(STACK_BASE + size, run)
            }
            outcome => outcome,
        }
    }
}

fn run<D: Derived>(
    language: &'static Language,
    text: &str,
    start: usize,
    entry: Entry,
    detail: Detail,
) -> Result<Parsed, Failure> {
    let rules = D::all_rules();
    let roles = language.derived_roles.0.get_or_init(|| Roles::new(rules, language.roles));

    // `EOI` is the one rule that `all_rules` leaves out, and the first of the roles.
    let role = |rule: D::Rule| {
        let place = rules.binary_search(&rule).ok();
        place.and_then(|place| roles.of_rules[place]).unwrap_or(&language.roles[0])
    };
    match D::Parser::parse(rules[roles.entries[entry as usize]], &text[start..]) {
        Ok(pairs) => Ok(flatten(pairs.tokens(), start, detail, role)),
        Err(error) => Err(failure(error, start, role)),
    }
}

impl Roles {
    fn new(rules: &[impl RuleType], roles: &'static [Role]) -> Self {
        let by_name: HashMap<&str, &Role> = roles.iter().map(|role| (role.name, role)).collect();
        let names: Vec<String> = rules.iter().map(|rule| format!("{rule:?}")).collect();

        Self {
            of_rules: names.iter().map(|name| by_name.get(name.as_str()).copied()).collect(),
            entries: ENTRIES.map(|entry| names.iter().position(|name| name == entry).unwrap_or(0)),
        }
    }
}

fn failure<R: RuleType>(
    error: Error<R>,
    start: usize,
    role: impl Fn(R) -> &'static Role,
) -> Failure {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    match error.variant {
        ErrorVariant::ParsingError { positives, .. } => {
            let words = positives.into_iter().flat_map(|rule| role(rule).expected);
            Failure::Syntax { at: start + at, expected: words.copied().collect() }
        }
        ErrorVariant::CustomError { .. } => Failure::TooDeep { at: start + at },
    }
}

/// Turns pest's starts and ends into the flat tree.
fn flatten<R: RuleType>(
    events: Tokens<'_, R>,
    start: usize,
    detail: Detail,
    role: impl Fn(R) -> &'static Role,
) -> Parsed {
    let mut parsed = Parsed::empty();
    // The index and the start of each pair that has not ended.
    let mut open: Vec<(usize, usize)> = Vec::new();
    let (mut pairs, mut tokens_open) = (0, 0);
    // pest's spans run on over trailing whitespace, so a pair ends where its last token does.
    let mut end = start;

    for event in events {
        let (Token::Start { rule, pos } | Token::End { rule, pos }) = &event;
        let (role, at) = (role(*rule), start + pos.pos());
        let is_start = matches!(event, Token::Start { .. });

        if role.is_token && !is_start {
            tokens_open -= 1;
            end = at;
        }
        let pair = match detail {
            Detail::Rules => role.pair,
            Detail::Tokens if tokens_open > 0 => None,
            Detail::Tokens => role.pair.or(role.is_token.then_some(Rule::punctuation)),
        };
        tokens_open += usize::from(role.is_token && is_start);

        match pair {
            Some(_) if is_start => {
                open.push((pairs, at));
                pairs += 1;
            }
            Some(rule) => {
                let (index, from) = open.pop().unwrap_or_default();
                parsed.tree.set(index, rule, from..end.max(from), pairs - index);
            }
            None => {}
        }
    }

    parsed.finish(pairs, end);
    parsed
}
