//! Holds the binder and the IR to the labels of the outside cases.

use std::collections::HashSet;

use graphpeg::bind::Binder;
use graphpeg::{Severity, ir};
use libtest_mimic::Failed;

use crate::cases::{self, Case, Syntax};
use crate::figures::{count, expect_row, share};

/// Each set, and its row in `docs/binder.md`.
pub const SETS: &[(&str, &str)] = &[
    ("tck", "openCypher TCK, by class"),
    ("text2cypher", "text2cypher"),
    ("neo4j-manual", "Neo4j manuals"),
    ("neo4j-admin", "Neo4j manuals, administration"),
    ("cypher-mutants", "Cypher with one token changed"),
    ("ldbc", "LDBC"),
    ("semantics", "Model-written, at the edge of the rules"),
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
    let &(_, title) = SETS.iter().find(|(set, ..)| *set == name).unwrap();
    let features = cases::load(cases::TCK_FEATURES).filter(|_| name == "tck").unwrap_or_default();
    let fails_later: HashSet<String> = features
        .iter()
        .filter(|case| case.semantic.as_ref().is_some_and(|fault| fault.starts_with("runtime")))
        .map(|case| on_one_line(&case.query))
        .collect();
    let (mut faulty, mut sound, mut missed, mut refused, mut unplanned) =
        (0, 0, Vec::new(), Vec::new(), Vec::new());
    for case in cases {
        let Some(label) = &case.semantic else { continue };
        let (errors, unsupported) = judge(case);
        let shown = |why: &str| format!("{why}: {}", on_one_line(&case.query));
        if label != "ok" {
            faulty += 1;
            let is_named = |code: &str| {
                code == label
                    || OTHER_NAMES.iter().any(|(class, ours)| class == label && ours.contains(code))
            };
            if !errors.iter().any(|(code, _)| name != "tck" || is_named(code)) {
                missed.push(shown(&format!("{label}, not {errors:?}")));
            }
        } else if case.syntax == Syntax::Accept && !fails_later.contains(&on_one_line(&case.query))
        {
            sound += 1;
            refused.extend(errors.first().map(|(_, message)| shown(message)));
            unplanned.extend(unsupported.map(|message| shown(&message)));
        }
    }

    let figures =
        [share(faulty - missed.len(), faulty), share(refused.len(), sound), count(unplanned.len())];
    expect_row("docs/binder.md", title, &figures).map_err(|failure| {
        let lists = [missed, refused, unplanned].map(|list| list.join("\n")).join("\n\n");
        format!("{lists}\n\n{}", failure.message().unwrap_or_default()).into()
    })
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

fn on_one_line(query: &str) -> String {
    query.split_whitespace().collect::<Vec<_>>().join(" ")
}
