//! Shared by the test binaries, each of which uses only some of it.
#![allow(dead_code)]

pub mod engines;
#[path = "../../src/codegen/grammar.rs"]
pub mod grammar;
pub mod interpreter;
pub mod invariants;
#[path = "../../src/codegen/language.rs"]
pub mod language;
pub mod nesting;
pub mod sentences;

use std::path::{Path, PathBuf};

use graphpeg::Dialect;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestCaseError, TestRng, TestRunner};

pub struct CorpusFile {
    pub path: PathBuf,
    pub dialect: Dialect,
    pub is_valid: bool,
    pub text: String,
}

impl CorpusFile {
    /// A valid file is one script. An invalid one holds a case in each paragraph.
    pub fn cases(&self) -> Vec<&str> {
        match self.is_valid {
            true => vec![&self.text],
            false => self.text.split("\n\n").map(|case| case.trim_end_matches('\n')).collect(),
        }
    }
}

/// Every file of the form `tests/corpus/<dialect>/<valid|invalid>/<name>`.
pub fn corpus() -> Vec<CorpusFile> {
    let root = Path::new("tests/corpus");
    let entries = walkdir::WalkDir::new(root).sort_by_file_name().into_iter().map(Result::unwrap);
    entries
        .filter(|entry| {
            entry.file_type().is_file() && !entry.file_name().to_str().unwrap().contains(".snap")
        })
        .map(|entry| {
            let path = entry.into_path();
            let parts: Vec<_> = path
                .strip_prefix(root)
                .unwrap()
                .iter()
                .map(|part| part.to_str().unwrap())
                .collect();
            let [dialect, verdict @ ("valid" | "invalid"), _] = parts[..] else {
                panic!("{} is not in <dialect>/valid or <dialect>/invalid", path.display());
            };
            CorpusFile {
                dialect: dialect.parse().unwrap(),
                is_valid: verdict == "valid",
                text: std::fs::read_to_string(&path).unwrap(),
                path,
            }
        })
        .collect()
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
];

/// What makes a statement of an expression.
pub fn query_start(dialect: Dialect) -> &'static str {
    if dialect == Dialect::Neumann { "SELECT" } else { "RETURN" }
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
