//! Shared by the test binaries, each of which uses only some of it.
#![allow(dead_code)]

pub mod corpus;
pub mod engines;
#[path = "../../src/codegen/grammar.rs"]
pub mod grammar;
pub mod hints;
pub mod interpreter;
pub mod invariants;
#[path = "../../src/codegen/language.rs"]
pub mod language;
pub mod nesting;
pub mod sentences;

use std::path::Path;

use graphpeg::Dialect;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestCaseError, TestRng, TestRunner};

pub use corpus::CorpusFile;

pub fn corpus() -> Vec<CorpusFile> {
    corpus::files(Path::new("tests/corpus"))
}

/// The name of the dialect's grammar.
pub fn language_of(dialect: Dialect) -> String {
    let name = dialect.to_string();
    if name.contains("cypher") { "cypher".to_owned() } else { name }
}

/// The text with each token in turn replaced by a broken group, `(@)`, and cut off at `(@`.
pub fn breakages(text: &str, dialect: Dialect) -> Vec<String> {
    use engines::{Engine, lexemes};
    let tokens = lexemes(text, dialect, Engine::Fast).unwrap();
    let around = tokens
        .iter()
        .map(|(_, span, _)| (&text[..span.start as usize], &text[span.end as usize..]));
    around
        .flat_map(|(before, after)| [format!("{before} (@) {after}"), format!("{before} (@")])
        .collect()
}

pub const DIALECTS: &[Dialect] = &[
    Dialect::Cypher,
    Dialect::OpenCypher,
    Dialect::Cypher5,
    Dialect::Cypher25,
    Dialect::Gql,
    Dialect::Minigdb,
    Dialect::Neumann,
    Dialect::Memgraph,
    Dialect::FalkorDb,
    Dialect::Kuzu,
    Dialect::Spanner,
];

/// What makes a statement of an expression.
pub fn query_start(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Neumann => "SELECT",
        Dialect::Spanner => "GRAPH g RETURN",
        _ => "RETURN",
    }
}

/// Runs a property from a fixed seed, `cases` times unless `PROPTEST_CASES` says otherwise.
pub fn for_all<S: Strategy>(
    cases: u32,
    strategy: S,
    test: impl Fn(S::Value) -> Result<(), TestCaseError>,
) {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    if let Err(error) = runner.run(&strategy, test) {
        panic!("{error}");
    }
}
