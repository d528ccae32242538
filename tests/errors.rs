//! Each kind of error and each version gate has a snapshot, and a new one fails here until it does.

mod support;

use graphpeg::__internals::{misbuild, version_gates};
use graphpeg::{Dialect, ErrorKind, Parser};

/// Every feature is on here, so `tests/features` holds the snapshot of this kind.
const DISABLED: &str = include_str!("features/disabled.txt");

/// The gates that give no `NotInDialect`: each with a text, a version that has it, and one that lacks it.
const QUIET_GATES: [(&str, &str, Dialect, Dialect); 3] = [
    ("a normal form", "RETURN normalize(a, NFC)", Dialect::Cypher5, Dialect::OpenCypher),
    ("property_exists", "RETURN property_exists(n, a)", Dialect::Cypher25, Dialect::Cypher5),
    ("a clause after RETURN", "RETURN 1 RETURN 2", Dialect::Cypher5, Dialect::OpenCypher),
];

/// The variants of `ErrorKind`, which a match from outside the crate cannot be made to list.
fn error_kinds() -> Vec<&'static str> {
    let (_, rest) = include_str!("../src/error/mod.rs").split_once("pub enum ErrorKind {").unwrap();
    let lines = rest.lines().take_while(|&line| line != "}").map(str::trim);
    lines.filter(|line| !line.starts_with("//")).filter_map(|line| line.strip_suffix(',')).collect()
}

#[test]
fn each_kind_of_error_has_a_snapshot() {
    let parser = Parser::new(Dialect::Cypher5).max_depth(2).max_statement_bytes(30);
    let texts = [
        "MATCH (n RETURN n",
        "MATCH (n) WHERE",
        "RETURN 'open",
        "RETURN “a”",
        "RETURN 0o19",
        "RETURN 9223372036854775808",
        "RETURN '\\u12'",
        "EXPLAIN PROFILE RETURN 1",
        "LET a = 1 RETURN a",
        "RETURN [[[1]]]",
        "RETURN 'more than thirty bytes in all'",
    ];
    let mut errors = Vec::from(texts.map(|text| (text, parser.parse(text).unwrap_err())));
    let (reserved, sound) = ("MATCH (value) RETURN 1", "RETURN 1");
    errors.push((reserved, graphpeg::parse(reserved, Dialect::Gql).unwrap_err()));
    errors.push((sound, misbuild(sound, Dialect::Cypher).unwrap_err()));

    let rendered: String =
        errors.iter().map(|(text, error)| error.format_with_source(text) + "\n\n").collect();
    insta::assert_snapshot!(rendered);

    let (all, mut untested) = (rendered + DISABLED, error_kinds());
    assert!(untested.len() > errors.len(), "the kinds were not found");
    untested.retain(|kind| !all.contains(&format!("error[{kind}]")));
    assert!(untested.is_empty(), "add a text for each of {untested:?}");
}

/// The snapshots are those of the corpus.
#[test]
fn each_version_gate_has_a_corpus_case() {
    let mut messages = Vec::new();
    for file in support::corpus().iter().filter(|file| !file.is_valid) {
        for case in file.cases() {
            let errors = Parser::new(file.dialect).parse_recovering(case).errors;
            let refusals = errors.iter().filter(|error| error.kind() == ErrorKind::NotInDialect);
            messages.extend(refusals.map(|error| error.diagnostic().message.clone()));
        }
    }

    let is_shown = |gate: &str| {
        let mut endings = messages.iter().filter_map(|message| message.strip_prefix(gate));
        endings.any(|ending| ending.starts_with(" needs ") || ending.starts_with(" is not part "))
    };
    let untested: Vec<_> = version_gates().filter(|gate| !is_shown(gate)).collect();
    let quiet = QUIET_GATES.map(|(gate, ..)| gate);
    assert_eq!(untested, quiet, "add a case to a `gates.cypher` in tests/corpus");
}

#[test]
fn a_quiet_gate_changes_how_a_text_is_read() {
    let mut snapshot = String::new();
    for (_, text, with, without) in QUIET_GATES {
        let [with, without] = [with, without].map(|dialect| match graphpeg::parse(text, dialect) {
            Ok(statement) => statement.to_tree_string(),
            Err(error) => error.format_with_source(text),
        });
        assert_ne!(with, without);
        snapshot += &format!("{text}\n{with}\n{without}\n\n");
    }
    insta::assert_snapshot!(snapshot);
}
