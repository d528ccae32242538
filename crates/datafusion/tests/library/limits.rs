//! Deep, long and wide input runs, or is refused at a stated limit. A test's stack has 2 MiB.

use graphpeg_datafusion::ErrorClass;

use crate::{engine_with, shown, try_shown};

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(item)).join(separator)
}

/// As deep as the parser allows. `#` in `opening` stands for the number of the level.
fn deepest(head: &str, opening: &str, core: &str, closing: &str, tail: &str) -> String {
    let text = |depth| {
        let openings = joined(depth, "", |level| opening.replace('#', &level.to_string()));
        format!("{head}{openings}{core}{}{tail}", closing.repeat(depth))
    };
    let depths = Vec::from_iter(1..=256);
    let depth = depths
        .partition_point(|&depth| graphpeg::parse(&text(depth), graphpeg::Dialect::Cypher).is_ok());
    assert!(depth >= 60, "{opening} nests only {depth} deep");
    text(depth)
}

#[tokio::test]
async fn expressions_nest_as_deeply_as_they_parse() {
    let engine = engine_with("CREATE ({n: 1})").await;
    for (opening, closing) in [
        ("[", "]"),
        ("{k: ", "}"),
        ("abs(", ")"),
        ("(a.n * ", ")"),
        ("CASE WHEN a.n = 1 THEN ", " END"),
        ("[x# IN [a.n] | ", "]"),
        ("reduce(s# = 0, x# IN [1] | ", ")"),
        ("coalesce(a.none, ", ")"),
    ] {
        let result =
            shown(&engine, &deepest("MATCH (a) RETURN ", opening, "a.n", closing, "")).await;
        assert_eq!(result.replace(['[', ']', '{', '}', 'k', ':', ' '], ""), "1", "{opening}");
    }
}

#[tokio::test]
async fn pipelines_nest_as_deeply_as_they_parse() {
    let engine = engine_with("CREATE (a {n: 1})-[:T]->(a)").await;
    for text in [
        deepest(
            "MATCH (a) WHERE ",
            "EXISTS { MATCH (a)-->(b#) WHERE ",
            "a.n = 1",
            " }",
            " RETURN a.n",
        ),
        deepest("MATCH (a) RETURN ", "COUNT { MATCH (a) WHERE 1 = ", "a.n", " }", ""),
        deepest("MATCH (a) ", "CALL (a) { ", "RETURN a.n AS n", " } RETURN n", ""),
        deepest("MATCH (a) ", "FOREACH (x# IN [1] | ", "SET a.m = 1", ")", " RETURN a.m"),
    ] {
        assert_eq!(shown(&engine, &text).await, "[1]", "{text:.60}");
    }
}

#[tokio::test]
async fn runs_of_a_hundred_thousand_items_run() {
    let engine = engine_with("CREATE ({n: 7})").await;
    let numbers = |separator| joined(100_000, separator, |number| number.to_string());
    for (text, expected) in [
        (format!("UNWIND [{}] AS x RETURN count(x)", numbers(", ")), "[100000]"),
        (format!("MATCH (a) WHERE a.n IN [{}] RETURN a.n", numbers(", ")), "[7]"),
        (
            format!("MATCH (a) RETURN size([{}])", joined(100_000, ", ", |_| "a.n".into())),
            "[100000]",
        ),
        (format!("MATCH (a) RETURN a.n + {}", numbers(" + ")), "[4999950007]"),
        (
            format!(
                "MATCH (a) WHERE {} RETURN a.n",
                joined(10_000, " AND ", |number| format!("a.n <> -{number}"))
            ),
            "[7]",
        ),
    ] {
        assert_eq!(shown(&engine, &text).await, expected);
    }
}

#[tokio::test]
async fn a_create_of_five_thousand_nodes_runs() {
    let nodes = joined(5_000, ", ", |number| format!("(n{number}:N {{id: {number}}})"));
    let edges = joined(4_999, ", ", |number| format!("(n{number})-[:T]->(n{})", number + 1));
    let engine = engine_with(&format!("CREATE {nodes}, {edges}")).await;
    assert_eq!(
        shown(&engine, "MATCH p = ({id: 0})-[*]->({id: 4999}) RETURN length(p)").await,
        "[4999]"
    );
}

#[tokio::test]
async fn a_thousand_clauses_run() {
    for (head, clause, tail, expected) in [
        ("MATCH (a) WITH a.n AS x", "WITH x + 1 AS x", "RETURN x", "[1001]"),
        ("MATCH (a)", "MATCH (a)-->(b#)", "RETURN count(*)", "[1]"),
        ("MATCH (a)", "OPTIONAL MATCH (a)-->(b#)", "RETURN count(*)", "[1]"),
        ("MATCH (a)", "UNWIND [a.n] AS x#", "RETURN count(*)", "[1]"),
        ("MATCH (a)", "WITH DISTINCT a ORDER BY a.n LIMIT 2", "RETURN a.n", "[1]"),
        ("MATCH (a)", "SET a.n = a.n + 1", "RETURN a.n", "[1001]"),
        ("", "CREATE (n#)", "WITH 1 AS one MATCH (n) RETURN count(n)", "[1001]"),
        ("", "MERGE (n#:M {id: # % 10})", "WITH 1 AS one MATCH (n:M) RETURN count(n)", "[10]"),
        ("CALL () {", "RETURN # AS x UNION ALL", "RETURN 0 AS x } RETURN count(x)", "[1001]"),
    ] {
        let engine = engine_with("CREATE (a {n: 1})-[:T]->(a)").await;
        let clauses = joined(1_000, " ", |number| clause.replace('#', &number.to_string()));
        assert_eq!(shown(&engine, &format!("{head} {clauses} {tail}")).await, expected, "{clause}");
    }
}

#[tokio::test]
async fn what_would_not_grow_in_step_is_refused() {
    let engine = engine_with("CREATE ({n: 1})").await;
    for text in [
        format!("MATCH (){} RETURN 1", "-->()".repeat(1_000)),
        format!(
            "MATCH (a) RETURN {}",
            joined(5_000, ", ", |number| format!("a.n + {number} AS c{number}"))
        ),
        "RETURN reduce(list = [], x IN range(1, 10000) | [list])".to_owned(),
        "RETURN reduce(list = [1], x IN range(1, 100) | [list, list])".to_owned(),
        "RETURN range(1, 9223372036854775807)".to_owned(),
    ] {
        assert_eq!(
            try_shown(&engine, &text).await.unwrap_err().class(),
            ErrorClass::LimitExceeded,
            "{text:.60}"
        );
    }
}

#[tokio::test]
async fn a_limit_stops_work_that_has_no_end() {
    let engine = engine_with("UNWIND range(1, 12) AS n CREATE () WITH count(*) AS all MATCH (a), (b) CREATE (a)-[:T]->(b)").await;
    assert_eq!(
        shown(&engine, "MATCH ()-[*]->() WITH 1 AS one LIMIT 3 RETURN count(*)").await,
        "[3]"
    );
    assert_eq!(
        shown(&engine, "UNWIND range(1, 1000000000000) AS n RETURN n LIMIT 2").await,
        "[1] [2]"
    );
}

#[tokio::test]
async fn a_search_does_not_try_every_trail_behind_a_bridge() {
    let clique = "UNWIND range(1, 12) AS n CREATE (:In {n: n}) WITH count(*) AS all MATCH (a:In), (b:In) WHERE a.n < b.n CREATE (a)-[:T]->(b)";
    let engine = engine_with(&format!(
        "{clique} WITH count(*) AS all MATCH (a:In {{n: 1}}) CREATE (:Out)-[:T]->(a)"
    ))
    .await;
    assert_eq!(
        shown(&engine, "MATCH p = SHORTEST 1 (a:Out)--+(b) RETURN count(p), max(length(p))").await,
        "[12, 2]"
    );
    assert_eq!(
        shown(&engine, "MATCH p = SHORTEST 3 (:Out)--+(:In {n: 1}) RETURN length(p)").await,
        "[1] [4] [4]"
    );
}
