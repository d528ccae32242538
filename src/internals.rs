//! What this repository's tests and benchmarks need to see. None of it is public API.

pub use crate::ast::outline::Outline;
pub use crate::engine::Derived;
use crate::engine::{Entry, Parsed, Reference};
use crate::{ParseError, Parser, Span, ast};

/// A pair's rule, its span and its depth.
pub type FlatPair = (String, Span, usize);

/// A parser that runs this reference engine, which must be that of its language.
pub fn with_reference<D: Derived>(mut parser: Parser) -> Parser {
    parser.reference = Some(Reference::of::<D>());
    parser
}

/// The pairs of a whole script, or `None` if the grammar refuses the text.
pub fn pairs(parser: &Parser, text: &str) -> Option<Vec<FlatPair>> {
    flatten(|start| parser.pairs(text, start, Entry::Statement))
}

/// The same with punctuation, as the formatter reads them.
pub fn token_pairs(parser: &Parser, text: &str) -> Option<Vec<FlatPair>> {
    pairs(parser, text)?;
    flatten(|start| parser.token_pairs(text, start))
}

/// The lexemes of a whole script.
pub fn lexemes(parser: &Parser, text: &str) -> Option<Vec<FlatPair>> {
    flatten(|start| parser.lexeme_pairs(text, start))
}

/// What errors call each piece of syntax that some version of Cypher refuses.
pub fn version_gates() -> impl Iterator<Item = &'static str> {
    crate::feature::SYNTAX.iter().map(|syntax| syntax.name)
}

/// Hands the builder a statement's pairs where it wants an expression's, as a slip in a grammar would.
pub fn misbuild(text: &str, dialect: crate::Dialect) -> Result<ast::Expr, ParseError> {
    let Parsed { tree, .. } = Parser::new(dialect).pairs(text, 0, Entry::Statement)?;
    crate::builder::Builder::new(text, dialect, Parser::DEFAULT_MAX_DEPTH).whole_expression(&tree)
}

pub fn outline(statement: &ast::Statement) -> Option<Outline> {
    Outline::of(statement)
}

pub fn expression_outline(expr: &ast::Expr) -> Option<Outline> {
    Outline::of(expr)
}

fn flatten(read: impl Fn(usize) -> Result<Parsed, ParseError>) -> Option<Vec<FlatPair>> {
    let (mut pairs, mut start) = (Vec::new(), 0);
    loop {
        let Parsed { tree, end } = read(start).ok()?;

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
pub fn token_ends(text: &str, dialect: crate::Dialect) -> Vec<usize> {
    crate::Formatter::new(dialect).token_ends(text)
}
