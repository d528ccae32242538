//! What this repository's tests and benchmarks need to see. None of it is public API.

pub use crate::ast::outline::Outline;
use crate::ast::outline::Outlined;
use crate::engine::{Entry, Language, Parsed};
use crate::{Dialect, Parser, Span, ast};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Engine {
    Fast,
    Pest,
}

/// A pair's rule, its span and its depth.
pub type FlatPair = (String, Span, usize);

/// A parser that tries this engine first. pest still explains every failure.
pub fn with_engine(mut parser: Parser, engine: Engine) -> Parser {
    parser.use_fast_engine = engine == Engine::Fast;
    parser
}

/// The pairs of a whole script from this engine alone, or `None` if it refuses the text.
pub fn pairs(text: &str, dialect: Dialect, engine: Engine) -> Option<Vec<FlatPair>> {
    run(text, dialect, engine, Entry::Statement)
}

/// The lexemes of a whole script.
pub fn lexemes(text: &str, dialect: Dialect, engine: Engine) -> Option<Vec<FlatPair>> {
    run(text, dialect, engine, Entry::Lexemes)
}

pub fn outline(statement: &ast::Statement) -> Option<Outline> {
    statement.outlined()
}

pub fn expression_outline(expr: &ast::Expr) -> Option<Outline> {
    expr.outlined()
}

fn run(text: &str, dialect: Dialect, engine: Engine, entry: Entry) -> Option<Vec<FlatPair>> {
    let (language, depth) = (Language::of(dialect)?, Parser::DEFAULT_MAX_DEPTH);
    let (mut pairs, mut start) = (Vec::new(), 0);
    loop {
        let Parsed { tree, end } = match engine {
            Engine::Fast => {
                let mut parsed = Parsed::empty();
                language.run_fast(text, start, entry, depth, &mut parsed).ok()?.then_some(parsed)?
            }
            Engine::Pest => language.run_pest(text, start, entry, depth).ok()?,
        };
        let mut pending: Vec<_> = tree.roots().map(|root| (root, 0)).collect();
        pending.reverse();
        while let Some((pair, depth)) = pending.pop() {
            pairs.push((format!("{:?}", pair.rule()), pair.span(), depth));
            let first_child = pending.len();
            pending.extend(pair.children().map(|child| (child, depth + 1)));
            pending[first_child..].reverse();
        }
        if end == start {
            return Some(pairs);
        }
        start = end;
    }
}

/// Where each token of a valid script ends, as the formatter sees them.
pub fn token_ends(text: &str, dialect: Dialect) -> Vec<usize> {
    crate::Formatter::new(dialect).token_ends(text)
}
