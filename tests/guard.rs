//! What a guard passes and refuses.

use graphpeg::Dialect::{self, Cypher, Cypher5, Cypher25, Gql, Minigdb, Neumann, OpenCypher};
use graphpeg::{Guard, Parser, Permission};

/// The code of each refusal, and the text that it blames.
fn refusals<'t>(guard: &Guard, text: &'t str) -> Vec<(&'static str, &'t str)> {
    guard.check(text).iter().map(|refusal| (refusal.code, &text[refusal.span.range()])).collect()
}

#[track_caller]
fn assert_passes(guard: &Guard, text: &str) {
    assert_eq!(refusals(guard, text), [], "{text:?}");
}

#[test]
fn a_text_that_engines_read_differently_is_refused() {
    let cases: &[(Dialect, &str, &str, &str)] = &[
        (Cypher, "WITH 1 AS a //\\u+00A CREATE (h)\nRETURN a", "InvalidEscape", "\\u+00A"),
        (Cypher5, "WITH 1 AS a /* \\u+02A/ CREATE (h) /* */ RETURN a", "InvalidEscape", "\\u+02A"),
        (Cypher, "WITH 1 AS a //\\u００0A CREATE (h)\nRETURN a", "InvalidEscape", "\\u００0A"),
        (Cypher, "WITH 1 AS a //\\uu000A CREATE (h)\nRETURN a", "InvalidEscape", "\\uu"),
        (Cypher5, "RETURN 1; //\\\\\\u000d CREATE (h)", "InvalidEscape", "\\u000d"),
        (Cypher5, "RETURN 1 // C:\\users", "InvalidEscape", "\\u"),
        (
            Cypher25,
            "WITH s'\\u007B\"' AS a //\"}' AS a CREATE (h)\nRETURN a",
            "InvalidEscape",
            "\\u007B",
        ),
        (Cypher25, "RETURN s'{1 //\\u000a}' CREATE (h) //\n}'", "InvalidEscape", "\\u000a"),
        (OpenCypher, "WITH '\\u0027 AS a CREATE (h) //' AS a RETURN a", "InvalidEscape", "\\u0027"),
        (Gql, "MATCH (n) //\\u000A INSERT (h)\nRETURN n", "InvalidEscape", "\\u000A"),
        (Minigdb, "MATCH (n) RETURN n //\r/*\nUNION TRUNCATE //*/", "NotReadOnly", "TRUNCATE"),
        (Cypher, "WITH 1 AS a //\r/*\nCREATE (h) //*/\nRETURN a", "AmbiguousText", "\r"),
        (Gql, "MATCH (n) // \u{2028} INSERT (h)\nRETURN n", "AmbiguousText", "\u{2028}"),
        (Gql, "MATCH (a)-->(b) INSERT (h)\nRETURN a", "AmbiguousText", "--"),
        (Cypher, "/* /* */ RETURN '*/ CREATE (h) //'", "AmbiguousText", "/*"),
        (Cypher, "/* **/ RETURN ' */ CREATE (h) //'", "AmbiguousText", "**/"),
        (Cypher, "WITH 1 AS `a\\` //` CREATE (h)\nRETURN 1", "AmbiguousText", "\\`"),
        (Cypher5, "WITH 1 AS a\u{FEFF}LIMIT\u{FEFF}1 RETURN 1", "AmbiguousText", "\u{FEFF}"),
        (Cypher5, "MATCH (n) WHERE NOT CREATE(n) RETURN 1", "AmbiguousText", "CREATE"),
        (Cypher5, "MATCH (not), (x) WHERE not delete[x] RETURN 1", "AmbiguousText", "delete"),
        (
            Cypher25,
            "RETURN s'{\"'; CREATE (h) //\"}'",
            "AmbiguousText",
            "s'{\"'; CREATE (h) //\"}'",
        ),
        (Cypher, ":param x => '\nCREATE (h); //'", "AmbiguousText", "'\nCREATE (h); //'"),
        (Cypher, ":help; /*\nCREATE (h); // */", "AmbiguousText", "/*\nCREATE (h); // */"),
        (Cypher, ":help; RETURN n\n:source /x", "AmbiguousText", "RETURN n\n:source /x"),
        (Cypher, ":param {a\n:source /x\n}", "AmbiguousText", ":param {a\n:source /x\n}"),
        (Cypher, ":param x =>\nMATCH (n)", "AmbiguousText", ":param x =>\nMATCH (n)"),
        (Neumann, "SELECT * FROM t CHECKPOıNT", "AmbiguousText", "CHECKPOıNT"),
    ];

    for &(dialect, text, code, blamed) in cases {
        assert_eq!(refusals(&Guard::read_only(dialect), text), [(code, blamed)], "{text:?}");
        assert_ne!(refusals(&Guard::new(dialect), text), [], "{text:?}");
    }
}

#[test]
fn a_text_that_every_engine_reads_alike_passes() {
    for (dialect, text) in [
        (Cypher5, "RETURN 1 AS a // C:\\\\u000a"),
        (Cypher5, "RETURN 1 /* \\u000a */ // \\u002A\\u002F \\u00e9"),
        (Cypher5, "// one\rRETURN 1"),
        (Cypher, "// C:\\users\r\nRETURN 'it\\'s // no comment', \"\\u0027\", 1 AS `a\\\\`\r\n"),
        (Cypher, "\u{FEFF}/** doc **/ MATCH\u{A0}(n) RETURN n.sınıf // end\r"),
        (Cypher, "MATCH (call:Call)-->(set) RETURN DISTINCT call, set.load ORDER BY call"),
        (Cypher25, "RETURN s'{'a'}', s'\\{'"),
        (Gql, "MATCH (n) -- people\nRETURN n --all of them"),
        (Minigdb, "MATCH (n) // a\rb\nRETURN '\\u0027'"),
        (Cypher, ""),
    ] {
        assert_passes(&Guard::new(dialect), text);
    }
}

#[test]
fn each_permission_passes_what_it_names() {
    let cases: &[(Permission, Dialect, &str)] = &[
        (Permission::LoadCsv, Cypher, "LOAD CSV FROM 'file:///a' AS row RETURN row"),
        (Permission::Show, Cypher, "SHOW USERS WITH AUTH"),
        (Permission::Show, Minigdb, "SHOW INDEXES"),
        (Permission::Show, Neumann, "CLUSTER STATUS"),
        (Permission::Use, Cypher, "USE system MATCH (n) RETURN n"),
        (Permission::Use, Cypher, "CALL { USE graph.byName('a') RETURN 1 AS a } RETURN a"),
        (Permission::Use, Gql, "SELECT n FROM books MATCH (n)"),
        (Permission::Use, Gql, "AT /other MATCH (n) RETURN n"),
        (Permission::Use, Gql, "TABLE t = /other/people RETURN 1"),
        (Permission::Use, Gql, "RETURN GRAPH HOME_GRAPH AS g"),
        (Permission::Session, Gql, "SESSION SET TIME ZONE '+01:00'"),
        (Permission::Session, Cypher, "CYPHER debug=tostring RETURN 1"),
        (Permission::Transaction, Gql, "COMMIT"),
        (Permission::Transaction, Cypher, "CALL () { RETURN 1 AS a } IN TRANSACTIONS RETURN a"),
        (Permission::Transaction, Cypher, "USING PERIODIC COMMIT RETURN 1"),
        (Permission::Shell, Cypher, ":use system"),
        (Permission::Shell, Cypher, ":auto RETURN 1"),
        (Permission::Vault, Neumann, "VAULT GET 'key'"),
        (Permission::Stores, Neumann, "BLOB GET 'id'"),
    ];

    for &(permission, dialect, text) in cases {
        let codes: Vec<&str> = Guard::new(dialect).check(text).iter().map(|it| it.code).collect();
        assert_eq!(codes, ["NotAllowed"], "{text}");
        assert_passes(&Guard::new(dialect).allow(permission), text);
        assert_passes(&Guard::read_only(dialect), text);
        assert_eq!(permission.to_string().parse(), Ok(permission));
    }
}

#[test]
fn plain_reads_pass() {
    for (dialect, text) in [
        (Cypher, "MATCH (p:Person) RETURN TOUPPER(p.name), duration.between(p.born, date())"),
        (Cypher, "PROFILE CYPHER 25 runtime=parallel MATCH (n) FILTER n.a RETURN count(*)"),
        (Cypher, "CALL db.index.fulltext.queryNodes('i', 'a') YIELD node RETURN node"),
        (Gql, "USE CURRENT_GRAPH MATCH (n) RETURN ELEMENT_ID(n), MOD(1, 2)"),
        (Minigdb, "MATCH (n) RETURN count(*)"),
        (Neumann, "SELECT COUNT(*) FROM t; NODE GET 1"),
    ] {
        assert_passes(&Guard::new(dialect), text);
    }
}

#[test]
fn a_call_is_found_wherever_an_expression_can_stand() {
    let guard = [Permission::LoadCsv, Permission::Show, Permission::Use, Permission::Transaction]
        .into_iter()
        .fold(Guard::new(Cypher).allow(Permission::Shell), Guard::allow);

    for shape in [
        "MATCH (n {a: @}) RETURN n",
        "MATCH (n:$(@)) RETURN n",
        "MATCH ((a)-[r WHERE @]->(b) WHERE true)+ RETURN a",
        "MATCH (n) SEARCH n IN (VECTOR INDEX i FOR @ LIMIT 1) RETURN n",
        "RETURN 1 AS a ORDER BY a LIMIT @",
        "RETURN s'{@}'",
        "RETURN CASE 1 WHEN > @ THEN 1 END",
        "RETURN COLLECT { RETURN [x IN [1] | x {a: @}] }",
        "WHEN @ THEN RETURN 1 AS a",
        "DEFINE FUNCTION f(x = @) = x RETURN 1",
        "CALL db.labels() YIELD label WHERE @ RETURN label",
        "CALL () { RETURN 1 AS a } IN TRANSACTIONS OF @ ROWS RETURN a",
        "LOAD CSV FROM @ AS row RETURN row",
        "USE graph.byName(@) RETURN 1",
        "SHOW TRANSACTIONS @",
        ":param x => @",
    ] {
        let text = shape.replace('@', "my.leak()");
        assert_eq!(refusals(&guard, &text), [("NotAllowed", "my.leak")], "{text}");
    }
}

#[test]
fn no_permission_passes_a_change() {
    let guard = Guard::new(Cypher).allow(Permission::Show).allow_function("*").allow_procedure("*");
    assert_eq!(
        refusals(
            &guard,
            "RETURN COUNT { MERGE (a) SET a.b = 1 }; DROP INDEX i; TERMINATE TRANSACTION 'a'"
        ),
        [
            ("NotReadOnly", "MERGE (a)"),
            ("NotReadOnly", "SET a.b = 1"),
            ("NotReadOnly", "DROP INDEX i"),
            ("NotReadOnly", "TERMINATE TRANSACTION 'a'")
        ]
    );

    let vault = Guard::new(Neumann).allow(Permission::Vault);
    assert_eq!(refusals(&vault, "VAULT SET 'a' 'b'"), [("NotReadOnly", "VAULT SET 'a' 'b'")]);
}

#[test]
fn globs_allow_functions_and_procedures() {
    let guard = Guard::new(Cypher)
        .allow_function("apoc.text.*")
        .allow_procedure("gds.*.stream")
        .allow_procedure("my.v?");

    assert_passes(&guard, "CALL gds.beta.wcc.stream() CALL my.v2() RETURN apoc.TEXT.join([], '')");
    for (text, blamed) in [
        ("RETURN apoc.textual()", "apoc.textual"),
        ("RETURN nextval('a')", "nextval"),
        ("RETURN graph.names()", "graph.names"),
        ("CALL gds.stream()", "gds.stream"),
        ("CALL gds.wcc.stream.write()", "gds.wcc.stream.write"),
        ("CALL my.v10()", "my.v10"),
        ("CALL db.Labels()", "db.Labels"),
        ("CALL `db.labels`()", "`db.labels`"),
        ("DEFINE FUNCTION f() = 1 RETURN f()", "f"),
    ] {
        assert_eq!(refusals(&guard, text), [("NotAllowed", blamed)], "{text}");
    }

    let read_only = Guard::read_only(Cypher).allow_procedure("db.schema.*");
    assert_passes(&read_only, "CALL db.schema.visualization()");
    assert_eq!(refusals(&read_only, "CALL db.labels()"), [("NotReadOnly", "CALL db.labels()")]);
}

#[test]
fn a_denied_name_is_refused_however_it_is_reached() {
    let guard =
        Guard::new(Cypher).deny_label("Secret").deny_relationship_type("PAID").deny_property("pin");

    for (text, blamed) in [
        ("MATCH (n:A|!`\\u0053ecret`) RETURN n", "`\\u0053ecret`"),
        ("MATCH (n) WHERE n IS secret RETURN n", "secret"),
        ("MATCH ()-[r:PAID*1..2]-() RETURN r", "PAID"),
        ("MATCH ()-[r]-() WHERE r:PAID RETURN r", "PAID"),
        ("MATCH (n:$($label)) RETURN n", "$($label)"),
        ("MATCH (n {pin: 1}) RETURN 1", "pin"),
        ("MATCH (n) RETURN n {.pin}", "pin"),
        ("MATCH (n) RETURN properties(n).pin", "pin"),
        ("MATCH (n) RETURN n['pin']", "'pin'"),
        ("MATCH (n) RETURN n['p' + 'in']", "'p' + 'in'"),
        ("MATCH (n) RETURN [key IN keys(n) | n[key]]", "key"),
    ] {
        assert_eq!(refusals(&guard, text), [("DeniedName", blamed)], "{text}");
    }

    assert_passes(
        &guard,
        "MATCH (n:PAID) RETURN n.a[0], n.a[-1], n.a[toInteger($i)], labels(n)[$i], {pin: 1}",
    );
    assert_eq!(
        refusals(&Guard::new(Neumann).deny_property("pin"), "SELECT pin FROM t"),
        [("DeniedName", "pin")]
    );
}

#[test]
fn a_path_is_measured_as_a_whole() {
    for (dialect, text, is_passed) in [
        (Cypher, "MATCH (a)-[*1..3]->(b)--(c), (a)-[*4]-(d) RETURN a", true),
        (Cypher, "MATCH ((a)--(b)--(c)){1,2} RETURN a", true),
        (Cypher, "MATCH (a)-[*1..3]->(b)-[*..2]-(c) RETURN a", false),
        (Cypher, "MATCH ((a)--(b)--(c)){3} RETURN a", false),
        (Cypher, "MATCH (a)-->+(b) RETURN a", false),
        (Cypher, "MATCH (a), (b) RETURN shortestPath((a)-[*]-(b))", false),
        (Cypher, "MATCH (a WHERE (a)-[*2..]-()) RETURN a", false),
        (Gql, "MATCH (a)-/ (A B){1,3} /->(b) RETURN a", false),
        (Gql, "MATCH (a)-[]->{4}(b) | (a)-[]->(b) RETURN a", true),
        (Minigdb, "MATCH (a)-[*]->(b) RETURN a", false),
        (Neumann, "PATH 1 -> 2", false),
        (Neumann, "PATH 1 -> 2 LIMIT 4", true),
    ] {
        let found = Guard::new(dialect).max_path_length(4).check(text);
        let codes: Vec<&str> = found.iter().map(|refusal| refusal.code).collect();
        assert_eq!(codes, if is_passed { vec![] } else { vec!["PathTooLong"] }, "{text}");
    }
}

#[test]
fn statements_can_be_counted_and_limited() {
    let guard = Guard::new(Cypher).single_statement();
    assert_passes(&guard, "; RETURN 1; // done");
    assert_eq!(refusals(&guard, "RETURN 1; RETURN 2"), [("TooManyStatements", "RETURN 2")]);

    let small = Guard::with_parser(Parser::new(Cypher).max_statement_bytes(8));
    assert_eq!(small.check("RETURN 1 + 1")[0].code, "TooLarge");
}

#[test]
fn a_syntax_error_is_a_refusal_and_hides_no_other() {
    assert_eq!(
        refusals(&Guard::new(Cypher), "RETURN ); CREATE ()"),
        [("UnexpectedToken", ")"), ("NotReadOnly", "CREATE ()")]
    );
}

#[test]
fn a_client_may_show_things_but_not_run_text_or_change_its_user() {
    let guards = [Guard::read_only(Cypher), Guard::new(Cypher).allow(Permission::Shell)];

    for text in [
        "begin\nRETURN 1;\ncommit\nschema await",
        ":help create index\n:sysinfo\n:history clear\n:config\n:style reset",
        ":access-mode read\n:server status\n:params x",
        ":param [{a}] => {\n  MATCH (n:A) RETURN n.a AS a\n}\n;",
        ":begin; RETURN 1; :commit // done\nRETURN\n2",
    ] {
        guards.iter().for_each(|guard| assert_passes(guard, text));
        assert_ne!(refusals(&Guard::new(Cypher), text), [], "{text:?}");
    }

    for text in [
        ":source a.cypher",
        ":play",
        ":guide https://example.com",
        ":get /a",
        ":head /a",
        ":post /a {}",
        ":put /a {}",
        ":delete /a",
        ":connect",
        ":disconnect",
        ":impersonate",
        ":access-mode write",
        ":server user-add",
        ":config initCmd: x",
        ":style example.com/a.grass",
        ":help {; CREATE (h) }",
        ":help 'a",
    ] {
        for guard in &guards {
            assert_eq!(refusals(guard, text), [("NotReadOnly", text)]);
        }
    }

    for text in [":param x => { CREATE (h) RETURN 1 AS a }", ":help x; CREATE (h)"] {
        for guard in &guards {
            assert_eq!(refusals(guard, text), [("NotReadOnly", "CREATE (h)")]);
        }
    }
}

#[test]
fn an_edited_argument_stays_inside_its_command() {
    use graphpeg::ast::{ShellCommand, StatementKind};

    let mut statement = graphpeg::parse(":source a", Cypher).unwrap();
    let StatementKind::Shell(ShellCommand::Client(command)) = &mut statement.kind else { panic!() };
    command.argument = Some("{\"{\"}; CREATE (a)\nCREATE (b)".into());

    assert_eq!(graphpeg::parse_all(&statement.to_string(), Cypher).unwrap().len(), 1);
}
