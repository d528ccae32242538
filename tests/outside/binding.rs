//! Holds the binder and the IR to the labels of the outside cases.

use std::collections::HashSet;

use graphpeg::bind::Binder;
use graphpeg::{Severity, ir};
use libtest_mimic::Failed;

use crate::cases::{self, Case, Syntax};

/// Each set, the share of its faults that must be caught, and the share of sound queries that may
/// be refused.
pub const SETS: &[(&str, f64, f64)] = &[
    ("tck", 0.97, 0.0),
    ("text2cypher", 0.9, 0.002),
    ("neo4j-manual", 0.5, 0.002),
    ("neo4j-admin", 0.5, 0.002),
    // Neo4j's checker does not look functions up, so it passes some that do not exist.
    ("cypher-mutants", 0.9, 0.03),
    ("ldbc", 0.0, 0.0),
    ("semantics", 0.98, 0.005),
];

/// Our codes for the faults that the TCK names otherwise. All are the parser's.
const OTHER_NAMES: [(&str, &str); 7] = [
    ("UnexpectedSyntax", "UnexpectedToken UnexpectedEnd InvalidNumber"),
    ("InvalidRelationshipPattern", "UnexpectedToken"),
    ("IntegerOverflow", "NumberOutOfRange"),
    ("FloatingPointOverflow", "NumberOutOfRange"),
    ("InvalidNumberLiteral", "InvalidNumber"),
    ("InvalidUnicodeLiteral", "InvalidEscape"),
    ("InvalidUnicodeCharacter", "TypographicCharacter"),
];

pub fn run(name: &str, cases: &[Case]) -> Result<(), Failed> {
    let &(_, must_catch, may_refuse) = SETS.iter().find(|(set, ..)| *set == name).unwrap();
    let features = cases::load(cases::TCK_FEATURES).filter(|_| name == "tck").unwrap_or_default();
    let fails_later: HashSet<String> = features
        .iter()
        .filter(|case| case.semantic.as_ref().is_some_and(|fault| fault.starts_with("runtime")))
        .map(|case| words(&case.query))
        .collect();
    let (mut faulty, mut sound, mut missed, mut refused, mut unplanned) =
        (0, 0, Vec::new(), Vec::new(), Vec::new());
    for case in cases {
        let Some(label) = &case.semantic else { continue };
        let (errors, unsupported) = judge(case);
        let shown = |why: &str| format!("{why}: {}", words(&case.query));
        if label != "ok" {
            faulty += 1;
            let is_named = |code: &str| {
                code == label
                    || OTHER_NAMES.iter().any(|(class, ours)| class == label && ours.contains(code))
            };
            if !errors.iter().any(|(code, _)| name != "tck" || is_named(code)) {
                missed.push(shown(&format!("{label}, not {errors:?}")));
            }
        } else if case.syntax == Syntax::Accept && !fails_later.contains(&words(&case.query)) {
            sound += 1;
            refused.extend(errors.first().map(|(_, message)| shown(message)));
            unplanned.extend(unsupported.map(|message| shown(&message)));
        }
    }
    println!(
        "{name}: caught {} of {faulty} faults; of {sound} sound queries refused {}, left {} without a plan",
        faulty - missed.len(),
        refused.len(),
        unplanned.len()
    );
    unplanned.retain(|_| matches!(name, "tck" | "ldbc" | "text2cypher"));
    let is_good = (faulty - missed.len()) as f64 >= must_catch * faulty as f64
        && refused.len() as f64 <= may_refuse * f64::from(sound)
        && unplanned.is_empty();
    if is_good && sound > 0 {
        Ok(())
    } else {
        Err([missed, refused, unplanned].map(|list| list.join("\n")).join("\n\n").into())
    }
}

/// The code and message of each error, and else why there is no plan.
fn judge(case: &Case) -> (Vec<(&'static str, String)>, Option<String>) {
    let statements = match graphpeg::parse_all(&case.query, case.dialect) {
        Ok(statements) => statements,
        Err(error) => return (vec![(error.code(), error.to_string())], None),
    };
    let (mut errors, mut unsupported) = (Vec::new(), None);
    for statement in &statements {
        let bound = Binder::new().bind(statement);
        let found =
            bound.diagnostics().iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
        errors.extend(found.map(|error| (error.code, error.message.clone())));
        let is_query = matches!(statement.kind, graphpeg::ast::StatementKind::Query(_));
        unsupported = unsupported.or(ir::lower(&bound)
            .err()
            .filter(|_| is_query && !bound.has_errors())
            .map(|error| error.to_string()));
    }
    (errors, unsupported)
}

fn words(query: &str) -> String {
    query.split_whitespace().collect::<Vec<_>>().join(" ")
}
