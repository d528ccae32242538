//! The two engines, side by side.

use graphpeg::__internals::{self as internals, Derived, FlatPair, with_reference};
use graphpeg::{Dialect, Parser};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Engine {
    Fast,
    Pest,
}

macro_rules! derived {
    ($($name:ident in $module:ident),*) => {$(
        struct $name;

        impl Derived for $name {
            type Parser = graphpeg_reference::$module::Parser;
            type Rule = graphpeg_reference::$module::Rule;

            fn all_rules() -> &'static [Self::Rule] {
                Self::Rule::all_rules()
            }
        }
    )*};
}

derived!(Cypher in cypher, Gql in gql, Minigdb in minigdb, Neumann in neumann);
derived!(Memgraph in memgraph, FalkorDb in falkordb, Kuzu in kuzu, Spanner in spanner);

impl Engine {
    pub fn parser(self, dialect: Dialect) -> Parser {
        let parser = Parser::new(dialect);
        match dialect {
            _ if self == Engine::Fast => parser,
            Dialect::Gql => with_reference::<Gql>(parser),
            Dialect::Minigdb => with_reference::<Minigdb>(parser),
            Dialect::Neumann => with_reference::<Neumann>(parser),
            Dialect::Memgraph => with_reference::<Memgraph>(parser),
            Dialect::FalkorDb => with_reference::<FalkorDb>(parser),
            Dialect::Kuzu => with_reference::<Kuzu>(parser),
            Dialect::Spanner => with_reference::<Spanner>(parser),
            _ => with_reference::<Cypher>(parser),
        }
    }
}

pub fn pairs(text: &str, dialect: Dialect, engine: Engine) -> Option<Vec<FlatPair>> {
    internals::pairs(&engine.parser(dialect), text)
}

pub fn token_pairs(text: &str, dialect: Dialect, engine: Engine) -> Option<Vec<FlatPair>> {
    internals::token_pairs(&engine.parser(dialect), text)
}

pub fn lexemes(text: &str, dialect: Dialect, engine: Engine) -> Option<Vec<FlatPair>> {
    internals::lexemes(&engine.parser(dialect), text)
}
