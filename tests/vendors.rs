//! What the vendors' dialects mean: their trees, what a guard passes, and their schemas.

use graphpeg::Dialect::{self, Cypher, FalkorDb, Gql, Kuzu, Memgraph, Spanner};
use graphpeg::ast::{Expr, Value};
use graphpeg::bind::{Binder, Mode, Ontology};
use graphpeg::{Access, Guard, Permission, ir, parse, parse_expression};

fn refusals(guard: &Guard, text: &str) -> Vec<&'static str> {
    guard.check(text).iter().map(|refusal| refusal.code).collect()
}

#[test]
fn ladybug_is_kuzu() {
    assert_eq!("Ladybug".parse(), Ok(Kuzu));
}

#[test]
fn the_same_idea_has_the_same_node() {
    for (dialect, own, other_dialect, other) in [
        (Kuzu, "MATCH (a:A:B) RETURN a", Cypher, "MATCH (a:A|B) RETURN a"),
        (
            Kuzu,
            "RETURN 1 + 2 IN a, -a[1], 3!",
            Cypher,
            "RETURN 1 + (2 IN a), (-a)[1], factorial(3)",
        ),
        (Kuzu, "RETURN CAST(a AS INT64[])", Gql, "RETURN CAST(a AS LIST<INT64>)"),
        (
            Kuzu,
            "MATCH ()-[* SHORTEST ..3]-() RETURN 1",
            Memgraph,
            "MATCH ()-[*BFS ..3]-() RETURN 1",
        ),
        (Memgraph, "RESUME DATABASE a", Cypher, "START DATABASE a"),
        (Memgraph, "SHOW INDEX INFO", Cypher, "SHOW INDEXES"),
        (Memgraph, "CREATE USER a IDENTIFIED BY 'b'", Cypher, "CREATE USER a SET PASSWORD 'b'"),
        (
            FalkorDb,
            "CREATE FULLTEXT INDEX FOR (a:A) ON (a.b)",
            Cypher,
            "CREATE FULLTEXT INDEX FOR (a:A) ON EACH [a.b]",
        ),
        (Spanner, "DROP PROPERTY GRAPH g", Gql, "DROP GRAPH g"),
    ] {
        let mut statement = parse(own, dialect).unwrap();
        statement.dialect = other_dialect;
        assert!(statement.same_tree(&parse(other, other_dialect).unwrap()), "{own}");
    }
}

#[test]
fn each_has_its_own_escapes() {
    for (dialect, written, meant) in [
        (Memgraph, r"'\T\U0001F332'", "\t🌲"),
        (FalkorDb, r"'\d'", r"\d"),
        (Kuzu, r"'\xAA'", r"\xAA"),
        (Spanner, r"'\x41\101\a'", "AA\u{7}"),
        (Spanner, r"r'\n'", r"\n"),
        (Spanner, "'''it's'''", "it's"),
    ] {
        let Ok(Expr::Literal(literal)) = parse_expression(written, dialect) else {
            panic!("{written}")
        };
        assert_eq!(literal.value, Value::String(meant.into()));
    }
}

#[test]
fn every_command_is_more_than_a_read() {
    for (dialect, access, texts) in [
        (Memgraph, Access::Write, &["MATCH (a) SET a.b += {c: 1}"][..]),
        (
            Memgraph,
            Access::Schema,
            &["CREATE ENUM E VALUES {A}", "ANALYZE GRAPH", "DROP ALL INDEXES"],
        ),
        (
            Memgraph,
            Access::Administration,
            &[
                "DUMP DATABASE",
                "DROP GRAPH",
                "SET SESSION TRACE ON",
                "GRANT MATCH TO a",
                "SET PASSWORD TO 'a' REPLACE 'b'",
                "CREATE TRIGGER t AFTER COMMIT EXECUTE RETURN 1",
                "CHECK STREAM s",
            ],
        ),
        (FalkorDb, Access::Schema, &["DROP VECTOR INDEX FOR (a:A) ON (a.b)"]),
        (FalkorDb, Access::Unknown, &["CALL db.idx.fulltext.drop('A')"]),
        (
            Kuzu,
            Access::Write,
            &[
                "COPY A FROM 'a.csv'",
                "RETURN NextVal('ids')",
                "LOAD FROM (CREATE (a:A) RETURN 1) RETURN *",
            ],
        ),
        (
            Kuzu,
            Access::Schema,
            &["CREATE MACRO f() AS 1", "DROP TABLE A", "COMMENT ON TABLE A IS ''"],
        ),
        (
            Kuzu,
            Access::Administration,
            &[
                "COPY (RETURN 1) TO 'a.csv'",
                "EXPORT DATABASE 'a'",
                "LOAD json",
                "CALL threads = 1",
                "ATTACH 'a' (DBTYPE duckdb)",
                "CHECKPOINT",
            ],
        ),
        (Kuzu, Access::Unknown, &["CALL read_csv_serial('a.csv') RETURN *"]),
        (Spanner, Access::Write, &["GRAPH g RETURN SAFE.GET_NEXT_SEQUENCE_VALUE(s) AS n"]),
        (Spanner, Access::Schema, &["CREATE PROPERTY GRAPH g NODE TABLES (A)"]),
    ] {
        for text in texts {
            assert_eq!(parse(text, dialect).unwrap().summary().access, access, "{text}");
            for guard in [Guard::new(dialect), Guard::read_only(dialect)] {
                assert!(!guard.check(text).is_empty(), "{text}");
            }
        }
    }
}

#[test]
fn what_is_no_plain_read_needs_its_permission() {
    for (dialect, text, permission) in [
        (Memgraph, "LOAD JSONL FROM 'a' AS row RETURN row", Permission::LoadCsv),
        (Memgraph, "SHOW CONFIG", Permission::Show),
        (Memgraph, "DATA DIRECTORY LOCK STATUS", Permission::Show),
        (Memgraph, "USE DATABASE a", Permission::Use),
        (
            Memgraph,
            "CALL schema.node_type_properties() PROCEDURE MEMORY UNLIMITED",
            Permission::Session,
        ),
        (Kuzu, "LOAD FROM 'a.csv' RETURN *", Permission::LoadCsv),
        (Kuzu, "BEGIN TRANSACTION", Permission::Transaction),
        (Spanner, "@{LOCK_SCANNED_RANGES = exclusive} GRAPH g RETURN 1", Permission::Session),
    ] {
        assert_eq!(refusals(&Guard::new(dialect), text), ["NotAllowed"], "{text}");
        assert_eq!(refusals(&Guard::new(dialect).allow(permission), text), [""; 0], "{text}");
    }
}

#[test]
fn a_guard_knows_each_vendors_functions_and_comments() {
    for (dialect, text, expected) in [
        (
            Memgraph,
            "USING HOPS LIMIT 9 MATCH (a)-[*BFS (r, n | degree(n) > 1)]-(b) RETURN b",
            &[][..],
        ),
        (Memgraph, "MATCH (a)-[*BFS (r, n | mine.f(n))]-(b) RETURN b", &["NotAllowed"]),
        (FalkorDb, "CYPHER a=1 CALL db.labels() YIELD label RETURN toJSON($a)", &[]),
        (FalkorDb, "CYPHER a=mine.f() RETURN $a", &["NotAllowed"]),
        (Kuzu, "CALL SHOW_TABLES() RETURN list_sum([1])", &[]),
        // It could be a macro.
        (Kuzu, "RETURN toInteger('1')", &["NotAllowed"]),
        (Kuzu, "RETURN 1 /* **/; CREATE (a) /* */", &[]),
        (Kuzu, "RETURN 1 AS `a\\`; CREATE (a) //`", &["AmbiguousText", "NotReadOnly"]),
        (
            Spanner,
            "GRAPH g MATCH (a)@{JOIN_METHOD = HASH_JOIN}->(b) RETURN SAFE.sqrt(b.n) # x",
            &[],
        ),
        (Spanner, "GRAPH g RETURN r'\\'; DROP PROPERTY GRAPH g --'", &[]),
        (Spanner, "GRAPH g RETURN '''a'''; DROP PROPERTY GRAPH g", &["NotReadOnly"]),
    ] {
        assert_eq!(refusals(&Guard::new(dialect), text), expected, "{text}");
    }
}

#[test]
fn a_gateway_sees_names_and_lengths_in_the_vendors_syntax() {
    for (dialect, text, code) in [
        (Kuzu, "MATCH (a) RETURN struct_extract(a, 'Secret')", "DeniedName"),
        (Kuzu, "MATCH p = ()-->() RETURN properties(nodes(p), 'sec' + 'ret')", "DeniedName"),
        (Kuzu, "MATCH ()-[* WSHORTEST(secret) ..2]->() RETURN 1", "DeniedName"),
        (Memgraph, "MATCH (a:$label) RETURN 1", "DeniedName"),
        (Memgraph, "USING INDEX :Secret MATCH (a) RETURN 1", "DeniedName"),
        (Memgraph, "MATCH ()-[*BFS ..$most]->() RETURN 1", "PathTooLong"),
        (Spanner, "GRAPH g MATCH ()-[e COST e.secret]->{1,2}() RETURN 1", "DeniedName"),
    ] {
        let guard = Guard::new(dialect).deny_property("secret").deny_label("Secret");
        assert_eq!(refusals(&guard.max_path_length(3), text), [code], "{text}");
    }
}

#[test]
fn what_means_something_else_has_no_plan() {
    for (dialect, text, blamed) in [
        (Memgraph, "MATCH ()-[*BFS 2..]->() RETURN 1", "*BFS 2.."),
        (Memgraph, "MATCH ()-[*BFS]->()-->() RETURN 1", "BFS"),
        (Memgraph, "MATCH (a) SET a.b.c = 1", "a.b.c = 1"),
        (Memgraph, "USING HOPS LIMIT 3 MATCH (a) RETURN a", "3"),
        (FalkorDb, "CYPHER a=$a RETURN $a", "a=$a"),
        (Kuzu, "RETURN [1, 2][1]", "[1, 2][1]"),
        (Kuzu, "RETURN substring('abc', 1, 1)", "substring"),
        (Kuzu, "RETURN 1 = '1'", "1 = '1'"),
        (Kuzu, "MATCH ()-[e*]->() RETURN size(e)", "e"),
        (Kuzu, "MATCH (a) SET a = {b: 1}", "a = {b: 1}"),
        (Spanner, "GRAPH g MATCH ANY CHEAPEST ()-[COST 1]->{1,2}() RETURN 1", "ANY CHEAPEST"),
        (Spanner, "GRAPH g RETURN EXISTS { GRAPH h MATCH () }", "h"),
    ] {
        let statement = parse(text, dialect).unwrap();
        let error = ir::lower(&Binder::new().bind(&statement)).unwrap_err();
        let fault = &error.diagnostics()[0];
        assert_eq!((fault.code, &text[fault.span.range()]), ("Unsupported", blamed));
    }
}

fn faults(ontology: &Ontology, text: &str, dialect: Dialect) -> Vec<&'static str> {
    let statement = parse(text, dialect).unwrap();
    let bound = Binder::new().ontology(ontology.clone()).mode(Mode::Strict).bind(&statement);
    bound.diagnostics().iter().map(|fault| fault.code).collect()
}

#[test]
fn kuzus_tables_are_an_ontology() {
    let ontology = Ontology::from_ddl(
        "// Towns first.
         CREATE NODE TABLE City(name STRING PRIMARY KEY, founded DATE, old INT);
         CREATE NODE TABLE Port(id SERIAL PRIMARY KEY);
         CREATE NODE TABLE Gone(id SERIAL PRIMARY KEY);
         CREATE REL TABLE Road(FROM City TO port, km DOUBLE);
         COPY City FROM 'cities.csv';
         ALTER TABLE City RENAME TO Town; ALTER TABLE Town DROP old; DROP TABLE Gone;",
    )
    .unwrap();

    for (text, expected) in [
        ("MATCH (t:TOWN)-[r:road]->(:Port) WHERE t.Founded < '1900-01-01' RETURN r.km", &[][..]),
        ("MATCH (t:Town:Port) RETURN t.id, t.name", &[]),
        ("MATCH (t:Town) RETURN t.old", &["UnknownProperty"]),
        ("MATCH (t:City), (g:Gone) RETURN 1", &["UnknownLabel", "UnknownLabel"]),
        ("MATCH (:Port)-[:Road]->(:Town) RETURN 1", &["WrongDirection"]),
    ] {
        assert_eq!(faults(&ontology, text, Kuzu), expected, "{text}");
    }

    let statement = parse("MATCH (t:TOWN) RETURN t.NAME", Kuzu).unwrap();
    let bound = Binder::new().ontology(ontology).bind(&statement);
    assert_eq!([&bound.labels()[0].name, &bound.property_keys()[0].name], ["Town", "name"]);
}

#[test]
fn spanners_property_graph_is_an_ontology() {
    let ontology = Ontology::from_ddl(
        "CREATE TABLE Towns (id INT64, name STRING(MAX)) PRIMARY KEY (id);
         CREATE PROPERTY GRAPH Maps
           NODE TABLES (Towns LABEL Town PROPERTIES (name, a + b AS size) LABEL Place NO PROPERTIES, Port)
           EDGE TABLES (Road SOURCE KEY (a) REFERENCES Towns DESTINATION KEY (b) REFERENCES Port);",
    )
    .unwrap();

    for (pattern, expected) in [
        ("(t:town {size: 1})-[r:Road {km: 1}]->(p:Port {depth: 1})", &[][..]),
        ("(t:Place {name: 'Bath'})-[:Road]->()", &[]),
        ("(t:Town {depth: 1})", &["UnknownProperty"]),
        ("(t:Towns)", &["UnknownLabel"]),
        ("(:Port)@{JOIN_METHOD = HASH_JOIN}-[:Road]->(:Town)", &["WrongDirection"]),
    ] {
        let text = format!("GRAPH Maps MATCH {pattern} RETURN 1 AS one");
        assert_eq!(faults(&ontology, &text, Spanner), expected, "{text}");
    }
}

#[test]
fn a_fault_in_the_statements_has_its_line() {
    for (text, expected) in [
        (
            "CREATE NODE TABLE A(a INT);\nCREATE REL TABLE R(FROM A TO B)",
            "line 2: there is no table `B`",
        ),
        (
            "CREATE NODE TABLE A(a INT);\nCREATE NODE TABLE a(b INT)",
            "line 2: the table `a` is created twice",
        ),
        (
            "CREATE PROPERTY GRAPH g NODE TABLES (A)\nEDGE TABLES (R SOURCE KEY (a) REFERENCES A DESTINATION KEY (b) REFERENCES B)",
            "line 2: there is no node table `B`",
        ),
    ] {
        assert_eq!(Ontology::from_ddl(text).unwrap_err().to_string(), expected);
    }
}

#[test]
fn the_formatter_puts_no_blank_where_kuzu_refuses_one() {
    let formatter = graphpeg::Formatter::new(Kuzu).width(20);
    let formatted =
        formatter.format("LOAD FROM ['first.csv', 'second.csv'] RETURN names[position + 1]");
    assert_eq!(
        Vec::from_iter(formatted.unwrap().split_whitespace()).join(" "),
        "LOAD FROM ['first.csv', 'second.csv'] RETURN names[position + 1]"
    );
}
