//! Cases from the feature files of the openCypher TCK.
//!
//! The `gherkin` crate refuses the backslashes in their tables, hence the small reader here.

use std::collections::HashSet;
use std::path::Path;

use graphpeg::Dialect;

use super::{Case, Syntax};

/// The TCK calls every compile-time fault a `SyntaxError`. Only these are a parser's to find.
const PARSER_FAULTS: [&str; 7] = [
    "UnexpectedSyntax",
    "InvalidRelationshipPattern",
    "IntegerOverflow",
    "FloatingPointOverflow",
    "InvalidNumberLiteral",
    "InvalidUnicodeLiteral",
    "InvalidUnicodeCharacter",
];

pub fn cases(folder: &Path) -> Vec<Case> {
    let mut cases = Vec::new();
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().map(Result::unwrap);
    for file in
        entries.filter(|entry| entry.path().extension().is_some_and(|ending| ending == "feature"))
    {
        let text = std::fs::read_to_string(file.path()).unwrap();
        let lines: Vec<&str> =
            text.lines().map(str::trim).filter(|line| !line.starts_with('#')).collect();
        for scenario in lines.chunk_by(|_, next| !next.starts_with("Scenario")) {
            let id = format!("{} {}", file.file_name().display(), scenario[0]);
            for example in examples(scenario) {
                cases.extend(queries(scenario).into_iter().map(|(query, outcome)| {
                    let fill = |text: &str| {
                        example
                            .iter()
                            .fold(text.to_owned(), |text, (name, value)| text.replace(name, value))
                    };
                    case(&id, fill(&query), &fill(outcome))
                }));
            }
        }
    }
    let mut seen = HashSet::new();
    cases.retain(|case| seen.insert(case.query.clone()));
    cases
}

/// Each text between triple quotes, and the step after it.
fn queries<'s>(scenario: &[&'s str]) -> Vec<(String, &'s str)> {
    let pieces: Vec<&[&str]> = scenario.split(|line| *line == r#"""""#).collect();
    let query_and_outcome =
        |two: &[&[&'s str]]| (two[0].join("\n"), two[1].first().copied().unwrap_or_default());
    pieces[1..].chunks(2).map(query_and_outcome).collect()
}

/// For each row of examples, its placeholders and their values. A plain scenario has one empty row.
fn examples(scenario: &[&str]) -> Vec<Vec<(String, String)>> {
    let cells = |row: &&str| -> Vec<String> {
        let hidden = row.trim_matches('|').replace(r"\\", "\u{1}").replace(r"\|", "\u{2}");
        hidden
            .split('|')
            .map(|cell| cell.trim().replace('\u{1}', r"\").replace('\u{2}', "|"))
            .collect()
    };
    let mut examples = Vec::new();
    for table in scenario.split(|line| line.starts_with("Examples:")).skip(1) {
        let mut rows = table.iter().filter(|line| line.starts_with('|')).map(cells);
        let names: Vec<String> =
            rows.next().unwrap().iter().map(|name| format!("<{name}>")).collect();
        examples.extend(rows.map(|row| names.iter().cloned().zip(row).collect()));
    }
    if examples.is_empty() { vec![Vec::new()] } else { examples }
}

fn case(id: &str, query: String, outcome: &str) -> Case {
    // Sound text in the wrong place, which takes more than a grammar to see.
    let is_misplaced = [")-", ")<-", "YIELD *"].iter().any(|sign| query.contains(sign));
    let syntax = match outcome.split_once("should be raised at compile time: ") {
        Some((_, "UnexpectedSyntax")) if is_misplaced => Syntax::Either,
        Some((_, fault)) if PARSER_FAULTS.contains(&fault) => Syntax::Reject,
        _ => Syntax::Accept,
    };
    Case {
        id: id.to_owned(),
        dialect: Dialect::OpenCypher,
        query,
        syntax,
        same_as: None,
        semantic: outcome.split_once("should be raised at ").map(|(_, fault)| fault.to_owned()),
        error_at: None,
    }
}
