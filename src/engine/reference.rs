//! The pest engine, which defines what the grammar means and explains every failure.

use pest::Token;
use pest::error::{ErrorVariant, InputLocation};

use super::{Failure, Parsed, Rule};

/// Enough for every kind of nesting in a debug build, which `tests/limits.rs` shows.
const STACK_PER_LEVEL: usize = 64 * 1024;
const STACK_BASE: usize = 1024 * 1024;
const STACK_MOST: usize = 1024 * 1024 * 1024;

/// What one rule of a derived parser stands for.
pub(super) struct Role {
    pub pair: Option<Rule>,
    pub is_token: bool,
    pub expected: &'static [&'static str],
}

/// pest stops by itself when the stack runs low. Then it gets a stack that the limit fits in.
pub(super) fn with_enough_stack(
    max_depth: usize,
    run: impl Fn() -> Result<Parsed, Failure>,
) -> Result<Parsed, Failure> {
    match run() {
        Err(Failure::TooDeep { .. }) => {
            let size = max_depth.saturating_mul(STACK_PER_LEVEL).min(STACK_MOST);
            stacker::grow(STACK_BASE + size, run)
        }
        outcome => outcome,
    }
}

pub(super) fn run<P: pest::Parser<R>, R: pest::RuleType>(
    entry: R,
    text: &str,
    start: usize,
    wants_tokens: bool,
    role: fn(R) -> &'static Role,
) -> Result<Parsed, Failure> {
    let pairs = P::parse(entry, &text[start..]).map_err(|error| {
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
        match error.variant {
            ErrorVariant::ParsingError { positives, .. } => {
                let words = positives.into_iter().flat_map(|rule| role(rule).expected);
                Failure::Syntax { at: start + at, expected: words.copied().collect() }
            }
            ErrorVariant::CustomError { .. } => Failure::TooDeep { at: start + at },
        }
    })?;

    let tokens = pairs.tokens();
    let mut parsed = Parsed::empty();
    // The index and the start of each pair that has not ended.
    let (mut open, mut pairs): (Vec<(usize, usize)>, usize) = (Vec::new(), 0);
    // pest's spans run on over trailing whitespace, so a pair ends where its last token does.
    let mut end = start;
    let mut tokens_open = 0;
    for token in tokens {
        let (Token::Start { rule, pos } | Token::End { rule, pos }) = &token;
        let (role, at, is_start) =
            (role(*rule), start + pos.pos(), matches!(token, Token::Start { .. }));
        if role.is_token && !is_start {
            tokens_open -= 1;
            end = at;
        }
        let pair = match wants_tokens {
            true => role
                .pair
                .or(role.is_token.then_some(Rule::punctuation))
                .filter(|_| tokens_open == 0),
            false => role.pair,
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
    Ok(parsed)
}
