//! The help that syntax errors give. `support/hints.rs` describes the cases in `tests/hints/`.

#[path = "support/help_texts.rs"]
mod help_texts;
mod support;

use std::path::Path;

use graphpeg::{Dialect, ParseError, Parser};
use support::hints::{Case, own_part};
use support::invariants;

fn cases() -> Vec<Case> {
    support::hints::cases(Path::new("tests/hints"))
}

fn errors(query: &str, dialect: Dialect) -> Vec<ParseError> {
    Parser::new(dialect).parse_recovering(query).errors
}

#[test]
fn each_fault_gives_one_error_with_its_help() {
    let mut failures = String::new();
    for case in cases() {
        invariants::check(&case.query, case.dialect).unwrap().unwrap_err();
        failures.extend(case.mismatch());
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn each_hint_has_a_case() {
    let mut shown = Vec::new();
    for error in cases().iter().flat_map(|case| errors(&case.query, case.dialect)) {
        shown.extend(error.help().map(own_part).map(str::to_owned));
        shown.extend(error.diagnostic().labels.iter().map(|label| label.message.to_string()));
    }

    let mut untested = help_texts::of_hints();
    assert!(untested.len() > 100, "the hints were not found");
    untested.retain(|text| !shown.iter().any(|shown| text.is_in(shown)));
    assert!(untested.is_empty(), "add a case to tests/hints for each of {untested:#?}");
}

#[test]
fn a_keyword_is_never_respelt() {
    let keywords = include_str!("../grammar/shared/keywords.pest")
        .lines()
        .filter_map(|line| line.strip_prefix("kw_")?.split('"').nth(1));
    for keyword in keywords {
        for dialect in [Dialect::Cypher5, Dialect::Gql] {
            for error in errors(&format!("MATCH (n) WHERE n.a {keyword} n.b RETURN n"), dialect) {
                let help = error.help().unwrap_or_default();
                assert!(!help.starts_with("did you mean"), "{keyword}: {help}");
            }
        }
    }
}

#[test]
fn the_choices_start_with_the_likeliest() {
    for (query, start) in [
        ("MATCH (n) RETRUN n", "RETURN"),
        ("MATCH (a)-[:R]-> RETURN a", "a node"),
        ("RETURN count(n AS c", "`)`"),
        ("RETURN [1 2]", "`,`"),
        ("RETURN n.a name", "AS"),
        ("MATCH (n {a = 1}) RETURN n", "`:`"),
        ("MATCH (n) WHERE n.a LIKE 'a' RETURN n", "an operator"),
    ] {
        let message = errors(query, Dialect::Cypher5)[0].to_string();
        assert!(message.contains(&format!(", expected {start}")), "{message}");
    }
}

#[test]
fn the_choices_leave_out_what_the_version_lacks() {
    let lists_next = |dialect| errors("FINISH 1", dialect)[0].to_string().contains("NEXT");
    assert!(lists_next(Dialect::Cypher25) && !lists_next(Dialect::Cypher5));
}

#[test]
fn an_expression_on_its_own_gets_hints() {
    let error = graphpeg::parse_expression("a.x = 1 ADN a.y = 2", Dialect::Cypher).unwrap_err();
    assert_eq!(error.help(), Some("did you mean AND?"));
}

#[test]
fn a_statement_too_long_for_trials_is_still_respelt() {
    let query = format!("WITH '{}' AS text RETRUN text", "a".repeat(100_000));
    assert_eq!(errors(&query, Dialect::Cypher)[0].help(), Some("did you mean RETURN?"));
}

#[test]
fn a_leftover_does_not_hide_a_fault_in_another_statement() {
    let script = "MATCH (n {{id: 1}}) RETURN n; MATCH (n {{id: 2}}) RETURN n; MATCH (n:) RETURN n";
    assert_eq!(errors(script, Dialect::Cypher).len(), 2);
}

#[test]
fn what_is_quoted_from_the_text_is_short_and_visible() {
    let long = "é".repeat(500);
    for case in cases() {
        let (head, tail) = case.query.split_at(case.fault);
        for inserted in [&long, "'\u{1b}[2J'", "`a\nb`", "/*\u{7}*/ b"] {
            for error in errors(&format!("{head}{inserted}{tail}"), case.dialect) {
                let said = format!("{error} {}", error.help().unwrap_or_default());
                assert!(said.len() < 400 && !said.contains(char::is_control), "{said}");
            }
        }
    }
}
