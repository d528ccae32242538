//! What a statement names, and what it may do.

use graphpeg::ast::Name;
use graphpeg::{Access, Dialect};

fn access(text: &str, dialect: Dialect) -> Access {
    graphpeg::parse(text, dialect)
        .unwrap_or_else(|error| panic!("{text}: {error}"))
        .summary_with(&["db.labels"])
        .access
}

#[test]
fn names_are_listed_in_order_with_their_spans() {
    let text = "MATCH (a:A|B {x: $p})-[r:R]->(b) WHERE b.y > size([(b)-[:S]-(:C) | 1]) CALL db.info() SET a:D RETURN a {.z}, $0";
    let summary = graphpeg::parse(text, Dialect::Cypher).unwrap().summary();
    let spelled =
        |names: &[Name]| names.iter().map(|name| &text[name.span.range()]).collect::<Vec<_>>();
    assert_eq!(spelled(&summary.labels), ["A", "B", "C", "D"]);
    assert_eq!(spelled(&summary.relationship_types), ["R", "S"]);
    assert_eq!(spelled(&summary.property_keys), ["x", "y", "z"]);
    assert_eq!(
        summary.parameters.iter().map(|parameter| &*parameter.name).collect::<Vec<_>>(),
        ["p", "0"]
    );
    assert_eq!(&text[summary.functions[0].span.range()], "size");
    assert_eq!(&text[summary.procedures[0].span.range()], "db.info");
}

#[test]
fn a_write_is_found_wherever_it_hides() {
    for text in [
        "CREATE ()",
        "MATCH (n) CALL { WITH n CALL { WITH n DETACH DELETE n } } RETURN 1",
        "FOREACH (x IN [] | MERGE (:A))",
        "RETURN 1 AS a UNION MATCH (n) SET n.x = 1 RETURN 2 AS a",
        "WHEN false THEN RETURN 1 AS a ELSE { MATCH (n) REMOVE n:A RETURN 2 AS a }",
        "RETURN 1 AS a NEXT INSERT (:A)",
        "RETURN [x IN [1] | COUNT { CREATE (n) RETURN n }]",
        "EXPLAIN CREATE ()",
    ] {
        assert_eq!(access(text, Dialect::Cypher), Access::Write, "{text}");
    }
    assert_eq!(access("MATCH (n) RETURN n NEXT INSERT (:A)", Dialect::Gql), Access::Write);
    assert_eq!(access("INSERT (:A {x: 1})", Dialect::Minigdb), Access::Write);
}

#[test]
fn each_kind_of_access() {
    for (text, dialect, expected) in [
        ("MATCH (n) RETURN n", Dialect::Cypher, Access::Read),
        ("SHOW USERS", Dialect::Cypher, Access::Read),
        ("SHOW INDEXES YIELD name RETURN name", Dialect::Cypher, Access::Read),
        ("CALL db.labels()", Dialect::Cypher, Access::Read),
        ("CALL db.Labels()", Dialect::Cypher, Access::Unknown),
        ("CALL apoc.create.node([], {})", Dialect::Cypher, Access::Unknown),
        ("CREATE INDEX FOR (n:A) ON (n.x)", Dialect::Cypher, Access::Schema),
        ("DROP GRAPH g", Dialect::Gql, Access::Schema),
        ("SELECT * FROM t", Dialect::Neumann, Access::Read),
        ("BLOB GET 'a' TO '/a'", Dialect::Neumann, Access::Write),
        ("EMBED BUILD INDEX", Dialect::Neumann, Access::Schema),
        ("VAULT GRANT 'u' ON 'k'", Dialect::Neumann, Access::Administration),
        ("DROP USER ann", Dialect::Cypher, Access::Administration),
        (
            "SHOW TRANSACTIONS YIELD transactionId AS t TERMINATE TRANSACTIONS t",
            Dialect::Cypher,
            Access::Administration,
        ),
    ] {
        assert_eq!(access(text, dialect), expected, "{text}");
    }
}

#[test]
fn a_clients_command_is_judged_by_what_it_leads_to() {
    for (text, expected) in [
        (":sysinfo", Access::Read),
        (":param x => { CREATE (n) RETURN n }", Access::Write),
        (":impersonate bob", Access::Administration),
        (":source a.cypher", Access::Unknown),
    ] {
        assert_eq!(access(text, Dialect::Cypher), expected, "{text}");
    }
}
