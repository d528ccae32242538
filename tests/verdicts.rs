//! The binder's verdict on queries at the edge of each rule.
//!
//! A line of a file in `tests/verdicts/` is `ok` or the code of the first error, and then a query.
//! A line such as `[cypher5 cypher25]` sets the dialects of those after it, and may name an
//! ontology, which is then strict. The cases are model-written. Neo4j's own checker gives the same
//! verdicts, except in `ontology.txt` and `beyond-neo4j.txt`. `codes.txt` and `vendors.txt` were not
//! put to it.

use std::collections::BTreeSet;
use std::path::Path;

use graphpeg::bind::{Binder, Mode, Ontology, Signature, ValueType};
use graphpeg::{Dialect, Severity};

const FOLDER: &str = "tests/verdicts";

struct Case {
    dialect: Dialect,
    ontology: Option<Ontology>,
    verdict: String,
    query: String,
}

fn cases() -> Vec<Case> {
    let paths = std::fs::read_dir(FOLDER).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.filter(|path| path.extension().unwrap() == "txt");
    let mut cases: Vec<_> = files.flat_map(|path| read(&path)).collect();
    assert!(!cases.is_empty());

    cases.push(too_large());
    cases
}

/// The one case that is too long for a line: each `*` repeats every node.
fn too_large() -> Case {
    let nodes: Vec<String> = (0..1500).map(|number| format!("(n{number})")).collect();
    let query = format!("MATCH {} {} RETURN 1", nodes.join(", "), "WITH DISTINCT * ".repeat(1500));
    Case { dialect: Dialect::Cypher, ontology: None, verdict: "TooLarge".to_owned(), query }
}

/// The codes in the column of a page's table that has this heading.
fn documented_codes(page: &'static str, heading: &str) -> BTreeSet<&'static str> {
    let cells = |line: &'static str| line.split('|').map(str::trim);
    let mut table = page.lines().skip_while(|line| !cells(line).any(|cell| cell == heading));
    let column = cells(table.next().unwrap()).position(|cell| cell == heading).unwrap();

    let entries = table.map_while(|line| cells(line).nth(column));
    let quoted = entries.flat_map(|entry| entry.split('`').skip(1).step_by(2));
    quoted.filter(|text| text.starts_with(|first: char| first.is_ascii_uppercase())).collect()
}

fn read(path: &Path) -> Vec<Case> {
    let (mut dialects, mut ontology, mut cases) = (Vec::new(), None, Vec::new());

    for line in std::fs::read_to_string(path).unwrap().lines() {
        if let Some(heading) = line.strip_prefix('[') {
            let words = heading.trim_end_matches(']').split(' ');
            let (files, names): (Vec<_>, Vec<_>) = words.partition(|word| word.ends_with(".yaml"));
            dialects = names.iter().map(|name| name.parse().unwrap()).collect();
            ontology = files.first().map(|file| load(file));
        } else if let Some((verdict, query)) = line.split_once(' ').filter(|it| it.0 != "//") {
            cases.extend(dialects.iter().map(|&dialect| Case {
                dialect,
                ontology: ontology.clone(),
                verdict: verdict.to_owned(),
                query: query.to_owned(),
            }));
        }
    }
    cases
}

fn load(file: &str) -> Ontology {
    Ontology::from_yaml(&std::fs::read_to_string(Path::new(FOLDER).join(file)).unwrap()).unwrap()
}

/// The code of the first diagnostic that is at least so severe.
fn verdict(binder: &Binder, query: &str, dialect: Dialect, severity: Severity) -> &'static str {
    let statement = match graphpeg::parse(query, dialect) {
        Ok(statement) => statement,
        Err(error) => return error.code(),
    };

    let bound = binder.bind(&statement);
    let mut counted = bound
        .diagnostics()
        .iter()
        .filter(|found| [Severity::Error, severity].contains(&found.severity));
    counted.next().map_or("ok", |found| found.code)
}

fn assert_all(cases: impl IntoIterator<Item = Case>, judge: impl Fn(&Case) -> &'static str) {
    let mut wrong = String::new();
    for case in cases {
        let found = judge(&case);
        if found != case.verdict {
            wrong += &format!("{}: {found}, not {}: {}\n", case.dialect, case.verdict, case.query);
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn each_query_gets_its_verdict() {
    assert_all(cases(), |case| {
        let binder = match case.ontology.clone() {
            Some(ontology) => Binder::new().ontology(ontology).mode(Mode::Strict),
            None => Binder::new(),
        };
        let binder = binder.procedure(Signature::new("known.find").output("node", ValueType::NODE));
        verdict(&binder, &case.query, case.dialect, Severity::Error)
    });
}

#[test]
fn the_codes_that_have_a_case_are_those_in_the_docs() {
    let mut documented = documented_codes(include_str!("../docs/binder.md"), "Codes");
    documented.extend(documented_codes(include_str!("../docs/ontology.md"), "Code"));

    let mut cases = cases();
    cases.retain(|case| case.verdict != "ok" && graphpeg::parse(&case.query, case.dialect).is_ok());
    let tested: BTreeSet<&str> = cases.iter().map(|case| case.verdict.as_str()).collect();

    let untested: Vec<_> = documented.difference(&tested).collect();
    assert!(untested.is_empty(), "add a line to {FOLDER} for each of {untested:?}");
    let undocumented: Vec<_> = tested.difference(&documented).collect();
    assert!(undocumented.is_empty(), "add {undocumented:?} to the docs' tables of codes");
}

#[test]
fn the_lenient_dialect_allows_what_any_version_allows() {
    let is_sound_in_neo4j = |case: &Case| {
        case.verdict == "ok" && matches!(case.dialect, Dialect::Cypher5 | Dialect::Cypher25)
    };
    assert_all(cases().into_iter().filter(is_sound_in_neo4j), |case| {
        verdict(&Binder::new(), &case.query, Dialect::Cypher, Severity::Error)
    });
}

#[test]
fn an_advisory_ontology_warns_of_what_a_strict_one_refuses() {
    assert_all(cases().into_iter().filter(|case| case.ontology.is_some()), |case| {
        let binder = Binder::new().ontology(case.ontology.clone().unwrap());
        verdict(&binder, &case.query, case.dialect, Severity::Warning)
    });
}

#[test]
fn what_only_the_server_would_find_is_a_warning() {
    for (query, code) in [
        ("RETURN abs(duration('P1D'))", "InvalidArgumentType"),
        ("RETURN date() + date()", "InvalidArgumentType"),
        ("RETURN duration.between(date())", "InvalidNumberOfArguments"),
        ("RETURN cosh(1)", "UnknownFunction"),
    ] {
        let found = [Severity::Error, Severity::Warning]
            .map(|severity| verdict(&Binder::new(), query, Dialect::Cypher5, severity));
        assert_eq!(found, ["ok", code], "{query}");
    }
}
