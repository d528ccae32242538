//! Holds a build with fewer features to the snapshots of the full one, through the public API.

#[path = "../support/corpus.rs"]
mod corpus;
#[path = "../support/hints.rs"]
mod hints;

use std::fs;
use std::path::Path;

use graphpeg::Dialect;

fn is_on(dialect: Dialect) -> bool {
    match dialect {
        Dialect::Gql | Dialect::Spanner => cfg!(feature = "gql"),
        Dialect::Minigdb => cfg!(feature = "minigdb"),
        Dialect::Neumann => cfg!(feature = "neumann"),
        _ => cfg!(feature = "cypher"),
    }
}

/// Compares with the snapshot beside `input`, less the header that insta puts between two `---`.
fn assert_snapshot(input: &Path, found: &str) {
    let snapshot = fs::read_to_string(input.with_extension("snap")).unwrap();
    let (_, wanted) = snapshot.split_once("\n---\n").unwrap();
    assert_eq!(found.trim_end(), wanted.trim_end(), "{}", input.display());
}

#[test]
fn the_corpus_gives_its_trees_and_errors() {
    let mut files = corpus::files(Path::new("../corpus"));
    files.retain(|file| is_on(file.dialect));
    assert!(!files.is_empty());

    for file in files {
        assert_snapshot(&file.path, &file.outcome().unwrap());
    }
}

#[test]
fn each_fault_gets_its_hint() {
    let mut cases = hints::cases(Path::new("../hints"));
    cases.retain(|case| is_on(case.dialect));
    assert!(!cases.is_empty());

    let failures: String = cases.iter().filter_map(hints::Case::mismatch).collect();
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn the_formatter_gives_its_layouts() {
    let with_dialect = |path: std::path::PathBuf| {
        let dialect = path.extension()?.to_str()?.parse().ok()?;
        is_on(dialect).then_some((path, dialect))
    };
    let files: Vec<_> = corpus::entries(Path::new("../format")).filter_map(with_dialect).collect();
    assert!(!files.is_empty());

    for (path, dialect) in files {
        let text = fs::read_to_string(&path).unwrap();
        assert_snapshot(&path, &graphpeg::format(&text, dialect).unwrap());
    }
}

#[test]
#[cfg(not(feature = "neumann"))]
fn a_dialect_that_is_off_names_its_feature() {
    let error = graphpeg::parse("SHOW TABLES", Dialect::Neumann).unwrap_err();
    assert_eq!(error.format_with_source("SHOW TABLES"), include_str!("disabled.txt").trim_end());
}
