//! Walking, building and storing trees.

mod support;

use std::convert::Infallible;
use std::ops::ControlFlow;

use graphpeg::ast::{self, Expr, Literal, Name, Statement, Value};
use graphpeg::visit::{self, Visit, VisitMut};
use graphpeg::{Dialect, JsonError};
use proptest::prelude::*;
use proptest::sample::select;

/// Puts a string in place of every name `x` and every string literal.
struct Fill<'s>(&'s str);

impl VisitMut for Fill<'_> {
    type Break = Infallible;

    fn visit_name_mut(&mut self, name: &mut Name) -> ControlFlow<Infallible> {
        if name.as_str() == "x" {
            *name = self.0.into();
        }
        ControlFlow::Continue(())
    }

    fn visit_literal_mut(&mut self, literal: &mut Literal) -> ControlFlow<Infallible> {
        if matches!(literal.value, Value::String(_)) {
            literal.value = self.0.into();
        }
        ControlFlow::Continue(())
    }
}

const CYPHER: &str = "MATCH x = (x:x {x: 's'})-[x:x]->() WHERE x.x = x(x) CALL x.x(x) YIELD x RETURN x, [x IN x | x], x {.x, x} AS x ORDER BY x";
const TEMPLATES: &[(Dialect, &str)] = &[
    (Dialect::Cypher, CYPHER),
    (Dialect::Cypher5, CYPHER),
    (Dialect::Cypher25, CYPHER),
    (Dialect::OpenCypher, "MATCH (x:x {x: 's'})-[x:x]->() RETURN x.x AS x"),
    (Dialect::Neumann, "VAULT SET 's' 's'"),
    (Dialect::Gql, "MATCH (n:x {x: 's'})-[e:x]->() RETURN n.x AS x"),
];

fn hostile_strings() -> impl Strategy<Value = String> {
    let pieces = [
        "`",
        "'",
        "\"",
        "\\",
        "\\u0060",
        "\\u0027",
        "\n",
        "\r",
        "\0",
        "//",
        "/*",
        "--",
        ";",
        ") DELETE n ",
        "null",
        "NOT",
        "true",
        "DISTINCT",
        "CASE",
        "$",
        "{",
        "1",
        "é",
    ];
    let piece = prop_oneof![4 => select(pieces.to_vec()).prop_map(String::from), 1 => any::<char>().prop_map(String::from)];
    proptest::collection::vec(piece, 1..4).prop_map(|pieces| pieces.concat())
}

#[test]
fn any_string_stays_a_name_or_a_literal() {
    support::for_all(
        3000,
        (select(TEMPLATES), hostile_strings()),
        |((dialect, template), string)| {
            let mut statement = graphpeg::parse(template, dialect).unwrap();
            let ControlFlow::Continue(()) = Fill(&string).visit_statement_mut(&mut statement);
            let printed = statement.to_string();
            let again = graphpeg::parse(&printed, dialect);
            prop_assert!(
                again.as_ref().is_ok_and(|again| again.same_tree(&statement)),
                "{dialect}: {printed}\n{again:?}"
            );
            Ok(())
        },
    );
}

/// GQL cannot quote a variable, and minigdb cannot quote at all.
#[test]
fn a_string_that_a_language_cannot_spell_is_never_read_as_code() {
    let templates = [
        (Dialect::Gql, "MATCH (x) RETURN x"),
        (Dialect::Minigdb, "MATCH (x:x {x: 's'}) RETURN x.x"),
    ];
    let parsed = std::cell::Cell::new(0);
    support::for_all(
        2000,
        (select(templates.to_vec()), hostile_strings()),
        |((dialect, template), string)| {
            let mut statement = graphpeg::parse(template, dialect).unwrap();
            let ControlFlow::Continue(()) = Fill(&string).visit_statement_mut(&mut statement);
            if let Ok(again) = graphpeg::parse(&statement.to_string(), dialect) {
                parsed.set(parsed.get() + 1);
                prop_assert!(again.same_tree(&statement), "{dialect}: {statement}");
            }
            Ok(())
        },
    );
    assert!(parsed.get() > 0);
}

#[test]
fn a_walk_stops_at_the_first_break() {
    struct UpToB(Vec<String>);
    impl<'ast> Visit<'ast> for UpToB {
        type Break = ();
        fn visit_expr(&mut self, expr: &'ast Expr) -> ControlFlow<()> {
            if let Expr::Variable(name) = expr {
                self.0.push(name.to_string());
            }
            if self.0.len() == 2 { ControlFlow::Break(()) } else { visit::walk_expr(self, expr) }
        }
    }
    let mut walk = UpToB(Vec::new());
    assert!(
        walk.visit_statement(&graphpeg::parse("RETURN [a, f(b)], c", Dialect::Cypher).unwrap())
            .is_break()
    );
    assert_eq!(walk.0, ["a", "b"]);
}

/// The file was written by version 1 of the format. It is never regenerated.
#[test]
fn stored_trees_open() {
    let statements = ast::from_json(include_str!("stored/ast-1.json")).unwrap();
    let printed: Vec<String> = statements.iter().map(Statement::to_string).collect();
    assert_eq!(printed, include_str!("stored/ast-1.txt").lines().collect::<Vec<_>>());
}

#[test]
fn other_json_is_refused() {
    let newer =
        ast::from_json(r#"{"format": "graphpeg-ast", "version": 2, "statements": [{"new": 1}]}"#);
    assert!(matches!(newer, Err(JsonError::NewerVersion { .. })), "{newer:?}");
    for text in
        ["", "[]", r#"{"format": "other", "version": 1, "statements": []}"#, &"[".repeat(100_000)]
    {
        assert!(matches!(ast::from_json(text), Err(JsonError::Invalid { .. })));
    }
}
