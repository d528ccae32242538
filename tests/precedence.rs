//! Precedence against parenthesised twins, which a carelessly accepted snapshot cannot spoil.

use graphpeg::Dialect::{self, *};
use graphpeg::parse_expression;

#[track_caller]
fn is_same(dialect: Dialect, text: &str, twin: &str) -> bool {
    let [one, other] = [text, twin].map(|text| parse_expression(text, dialect).unwrap());
    one.same_tree(&other)
}

/// Each operator binds looser than those of later ranks, and folds to the left within its own.
fn check_ranks(dialect: Dialect, ranks: &[&[&str]], never_folds: &[&str]) {
    let ranked = || {
        ranks
            .iter()
            .enumerate()
            .flat_map(|(rank, operators)| operators.iter().map(move |operator| (rank, operator)))
    };
    for (first_rank, first) in ranked() {
        for (second_rank, second) in ranked() {
            if first_rank == second_rank && never_folds.contains(first) {
                continue;
            }
            let text = format!("a {first} b {second} c");
            let (left, right) =
                (format!("(a {first} b) {second} c"), format!("a {first} (b {second} c)"));
            assert_eq!(
                is_same(dialect, &text, &left),
                first_rank >= second_rank,
                "{dialect}: {text}"
            );
            assert_eq!(
                is_same(dialect, &text, &right),
                first_rank < second_rank,
                "{dialect}: {text}"
            );
        }
    }
}

const COMPARISONS: &[&str] = &["=", "<>", "<", "<=", ">", ">="];

#[test]
fn cypher_binary_operators() {
    let predicates = ["IN", "STARTS WITH", "ENDS WITH", "CONTAINS", "=~"];
    let ranks: &[&[&str]] = &[
        &["OR"],
        &["XOR"],
        &["AND"],
        COMPARISONS,
        &predicates,
        &["+", "-"],
        &["*", "/", "%"],
        &["^"],
    ];
    for dialect in [Cypher, OpenCypher, Cypher5, Cypher25] {
        check_ranks(dialect, ranks, &[COMPARISONS, &predicates].concat());
    }
}

#[test]
fn cypher_prefixes_and_suffixes() {
    for (text, twin) in [
        ("NOT a = b AND c", "(NOT (a = b)) AND c"),
        ("NOT NOT a", "NOT (NOT a)"),
        ("-a ^ b", "(-a) ^ b"),
        ("-2 ^ 2", "(-(2)) ^ 2"),
        ("a ^ -b * c", "(a ^ (-b)) * c"),
        ("-a.b[0]", "-((a.b)[0])"),
        ("-1[0]", "-(1[0])"),
        ("a + b IS NULL", "(a + b) IS NULL"),
        ("a = b IS NULL", "a = (b IS NULL)"),
        ("a IN b[1..]", "a IN (b[1..])"),
        ("a --b", "a - (-b)"),
        ("n:A|B&!C", "n:A|(B&(!C))"),
        ("n:A|B|C", "n:(A|B)|C"),
        ("[a IN b AND c, d]", "[((a IN b) AND c), d]"),
    ] {
        assert!(is_same(OpenCypher, text, twin), "{text}");
    }
}

#[test]
fn comparisons_chain_unless_parenthesised() {
    assert!(!is_same(OpenCypher, "a < b = c", "(a < b) = c"));
    assert!(!is_same(OpenCypher, "a < b = c", "a < (b = c)"));
}

#[test]
fn a_label_test_ranks_by_version() {
    assert!(is_same(Cypher5, "a + n:L", "a + (n:L)"));
    assert!(is_same(Cypher25, "a + n:L", "(a + n):L"));
}

#[test]
fn gql_has_its_own_ranks() {
    let ranks: &[&[&str]] =
        &[&["OR", "XOR"], &["AND"], COMPARISONS, &["||"], &["+", "-"], &["*", "/"]];
    check_ranks(Gql, ranks, COMPARISONS);
    for (text, twin) in [
        ("NOT a IS TRUE", "NOT (a IS TRUE)"),
        ("a = b IS TRUE", "(a = b) IS TRUE"),
        ("a<-1", "a < (-1)"),
        ("-n IS LABELED A", "-(n:A)"),
        ("a || b IS NORMALIZED", "(a || b) IS NORMALIZED"),
    ] {
        assert!(is_same(Gql, text, twin), "{text}");
    }
    assert!(is_same(Cypher, "a || b + c", "(a || b) + c"));
}

#[test]
fn minigdb_binary_operators() {
    check_ranks(
        Minigdb,
        &[&["OR"], &["AND"], COMPARISONS, &["+", "-"], &["*", "/", "%"]],
        COMPARISONS,
    );
}

#[test]
fn neumann_against_parenthesised_twins() {
    for (bare, twin) in [
        (
            "a OR b AND c = d | e ^ f & g << h + i * j",
            "a OR (b AND (c = (d | (e ^ (f & (g << (h + (i * j))))))))",
        ),
        (
            "a * b + c >> d & e ^ f | g < h AND i OR j",
            "((((((((a * b) + c) >> d) & e) ^ f) | g) < h) AND i) OR j",
        ),
        ("a < b = c", "(a < b) = c"),
        ("a - b || c", "(a - b) || c"),
        ("NOT a = b", "(NOT a) = b"),
        ("!a IS NULL", "NOT (a IS NULL)"),
        ("~a * -b.c", "(~a) * (-(b.c))"),
        ("a + b IN (1)", "a + (b IN (1))"),
        ("a IS NULL IS NULL", "(a IS NULL) IS NULL"),
        ("x BETWEEN 1 AND 10 AND y = 5", "(x BETWEEN 1 AND 10) AND (y = 5)"),
        ("x NOT BETWEEN -1 AND 2 + 3", "(x NOT BETWEEN (-1) AND 2) + 3"),
        ("a LIKE b || c", "(a LIKE b) || c"),
        ("a LIKE b IS NULL", "a LIKE (b IS NULL)"),
    ] {
        let [one, other] =
            [bare, twin].map(|text| graphpeg::parse_expression(text, Neumann).unwrap());
        assert!(one.same_tree(&other), "{bare}");
    }
}
