//! The language server, over its pipes.

use graphpeg::Dialect;
use serde_json::{Value, json};

use crate::SHOP;
use crate::editor::Editor;

fn in_shop() -> Editor {
    Editor::start(
        &[("graphpeg.toml", b"dialect = 'cypher25'\nontology = 'shop.yaml'"), ("shop.yaml", SHOP)],
        json!({}),
    )
}

fn range([line, character, end_line, end_character]: [u64; 4]) -> Value {
    json!({"start": {"line": line, "character": character}, "end": {"line": end_line, "character": end_character}})
}

fn change(editor: &mut Editor, changes: Value) {
    let document = json!({"uri": editor.uri, "version": 2});
    editor.notify(
        "textDocument/didChange",
        json!({"textDocument": document, "contentChanges": changes}),
    );
}

fn codes(diagnostics: &[Value]) -> String {
    Vec::from_iter(diagnostics.iter().map(|found| found["code"].as_str().unwrap())).join(" ")
}

/// The labels of one kind of completion, or of all.
fn completions(editor: &mut Editor, marked: &str, kind: Option<u64>) -> Vec<String> {
    let items = editor.ask_at("a.cypher", marked, "completion", json!({}))["result"].take();
    let items = items
        .as_array()
        .unwrap()
        .iter()
        .filter(|item| kind.is_none_or(|kind| item["kind"] == kind));
    items.map(|item| item["label"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn diagnostics_follow_edits_in_the_agreed_unit() {
    for (offered, unit, column) in [
        (json!([]), "utf-16", 14),
        (json!(["x", "utf-8"]), "utf-8", 17),
        (json!(["utf-32"]), "utf-32", 13),
    ] {
        let mut editor = Editor::start(&[], json!({"general": {"positionEncodings": offered}}));
        assert_eq!(editor.capabilities["positionEncoding"], unit);

        let found = editor.open("a b.cypher", "RETURN 1;\r\nRETURN '😀é', x");
        assert_eq!(
            (codes(&found), &found[0]["range"]),
            ("UndefinedVariable".into(), &range([1, column, 1, column + 1]))
        );

        change(
            &mut editor,
            json!([{"range": range([1, column, 1, column + 1]), "text": "(2"}, {"range": range([1, 99, 9, 0]), "text": ")"}]),
        );
        assert_eq!(codes(&editor.diagnostics()), "");
        change(&mut editor, json!([{"text": "RETURN"}]));
        assert_eq!(codes(&editor.diagnostics()), "UnexpectedEnd");

        editor.notify("textDocument/didClose", json!({"textDocument": {"uri": editor.uri}}));
        assert_eq!(codes(&editor.diagnostics()), "");
        assert_eq!(editor.request("shutdown", Value::Null)["result"], Value::Null);
        assert_eq!(editor.exit(), 0);
    }
}

#[test]
fn the_faults_of_unchanged_statements_move_with_them() {
    let mut editor = in_shop();
    editor.open("a.cypher", "RETURN x;\nRETURN x;\nRETURN x;");

    change(&mut editor, json!([{"range": range([0, 0, 0, 0]), "text": "RETURN 1;\n\n"}]));
    let ranges = Vec::from_iter(editor.diagnostics().iter().map(|found| found["range"].clone()));
    assert_eq!(ranges, [2, 3, 4].map(|line| range([line, 7, line, 8])));
}

#[test]
fn settings_and_the_ontology_are_read_again_when_they_change() {
    let mut editor =
        Editor::start(&[("shop.yaml", b"version: '1'\nentity_types: [{name: Inn}]")], json!({}));
    assert_eq!(codes(&editor.open("a.cypher", "MATCH (s:Shop) RETURN id(s)")), "");

    for (name, content, expected) in [
        (
            "graphpeg.toml",
            b"dialect = 'cypher5'\nontology = 'shop.yaml'".as_slice(),
            "UnknownLabel DeprecatedFunction",
        ),
        ("shop.yaml", SHOP, "DeprecatedFunction"),
        ("graphpeg.toml", b"dialetc = 'cypher5'", "Settings"),
    ] {
        let draft = editor.folder.path().join("draft");
        std::fs::write(&draft, content).unwrap();
        std::fs::rename(draft, editor.folder.path().join(name)).unwrap();
        assert_eq!(codes(&editor.diagnostics()), expected);
    }
}

#[test]
fn fixes_and_formatting_edit_a_script_and_a_fenced_block() {
    for (name, around) in
        [("a.cypher", ["", "", ""]), ("a.md", ["😀\n> ```cypher\n> ", "> ", "> ```\n"])]
    {
        let (mut editor, [before, prefix, after]) = (in_shop(), around);
        let text = |query: &str| {
            format!("{before}{}\n{after}", query.replace('\n', &format!("\n{prefix}")))
        };
        editor.open(name, &text("match (i:Item)-[:SELLS]->(s) return s.ctiy"));

        let actions = |editor: &mut Editor, only: Value| {
            let params =
                json!({"range": range([0, 0, 9, 0]), "context": {"diagnostics": [], "only": only}});
            let actions = editor.ask("codeAction", params)["result"].take();
            Vec::from_iter(
                actions
                    .as_array()
                    .unwrap()
                    .iter()
                    .map(|it| editor.edited(&it["edit"]["changes"][&editor.uri])),
            )
        };
        let turned = text("match (i:Item)<-[:SELLS]-(s) return s.ctiy");
        assert_eq!(
            actions(&mut editor, Value::Null),
            [turned.clone(), text("match (i:Item)-[:SELLS]->(s) return s.city")]
        );
        assert_eq!(actions(&mut editor, json!(["source.fixAll"])), [turned]);

        let edits = editor.ask("formatting", json!({}))["result"].take();
        assert_eq!(editor.edited(&edits), text("MATCH (i:Item)-[:SELLS]->(s)\nRETURN s.ctiy"));
    }
}

#[test]
fn broken_text_has_colors_and_none_spans_a_line_break() {
    let mut editor = in_shop();
    editor.open("a.cypher", "MATCH (n:Shop /* 😀\nb */ RETURN n.city, $p, 'x");

    let data: Vec<u64> = serde_json::from_value(
        editor.ask("semanticTokens/full", json!({}))["result"]["data"].take(),
    )
    .unwrap();
    let (mut line, mut start, mut colored) = (0, 0, Vec::new());
    for token in data.chunks(5) {
        (line, start) = (line + token[0], token[1] + if token[0] == 0 { start } else { 0 });
        let kind = editor.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
            [token[3] as usize]
            .as_str()
            .unwrap();
        let text = &editor.text[editor.span(&range([line, start, line, start + token[2]]))];
        colored.extend((kind != "operator").then(|| format!("{kind} {text}")));
    }
    assert_eq!(
        colored.join("|"),
        "keyword MATCH|variable n|type Shop|comment /* 😀|comment b */|keyword RETURN|variable n|property city|parameter $p|string 'x"
    );
}

#[test]
fn hover_gives_types_and_signatures() {
    let mut editor = in_shop();
    for (marked, expected) in [
        ("RETURN 1; MATCH (s:Shop) RETURN ‸s", json!("s: NODE")),
        ("MATCH (s:Shop) RETURN s.ci‸ty", json!("city: STRING")),
        ("MATCH (:Item {pri‸ce: 1}) RETURN (", json!("price: FLOAT")),
        ("RETURN SUB‸STRING('a', 1)", json!("substring(STRING, INTEGER, [INTEGER]) -> STRING")),
        ("RETURN 1 ‸< 2", json!("BOOLEAN")),
        ("RET‸URN 1", Value::Null),
    ] {
        assert_eq!(
            editor.ask_at("a.cypher", marked, "hover", json!({}))["result"]["contents"]["value"],
            expected,
            "{marked}"
        );
    }
}

#[test]
fn definition_and_references_keep_to_the_scope() {
    let (mut editor, marked) =
        (in_shop(), "MATCH (n) RETURN n;\nMATCH (n)\nRETURN [n IN ‸n.a | n], n");
    assert_eq!(
        editor.ask_at("a.cypher", marked, "definition", json!({}))["result"]["range"],
        range([1, 7, 1, 8])
    );

    let found = editor.ask_at(
        "a.cypher",
        marked,
        "references",
        json!({"context": {"includeDeclaration": false}}),
    );
    let ranges =
        Vec::from_iter(found["result"].as_array().unwrap().iter().map(|it| it["range"].clone()));
    assert_eq!(ranges, [range([2, 13, 2, 14]), range([2, 23, 2, 24])]);
}

#[test]
fn a_rename_keeps_the_meaning_or_is_refused() {
    let mut editor = in_shop();
    for (marked, name, expected) in [
        (
            "MATCH (‸n) RETURN [n IN n.n | n] AS l, 'n'; RETURN 1 AS n",
            "m",
            "MATCH (m) RETURN [n IN m.n | n] AS l, 'n'; RETURN 1 AS n",
        ),
        (
            "MATCH (n) WITH ‸n WITH n.a AS n RETURN n",
            "a b",
            "MATCH (`a b`) WITH `a b` WITH `a b`.a AS n RETURN n",
        ),
        (
            "MATCH (m), (‸n) CALL (n) { RETURN n.a AS a } RETURN m {n}",
            "x",
            "MATCH (m), (x) CALL (x) { RETURN x.a AS a } RETURN m {n: x}",
        ),
        (
            "CALL db.labels() YIELD label RETURN ‸label AS l",
            "x",
            "CALL db.labels() YIELD label AS x RETURN x AS l",
        ),
        (
            "MATCH ((‸a)-->(b) WHERE a.x)+ RETURN a AS l",
            "x",
            "MATCH ((x)-->(b) WHERE x.x)+ RETURN x AS l",
        ),
        (
            "CALL () { MATCH (a) RETURN a UNION RETURN 1 AS a } RETURN ‸a",
            "x",
            "CALL () { MATCH (x) RETURN x UNION RETURN 1 AS x } RETURN x",
        ),
        (
            "MATCH (‸n) RETURN DISTINCT n.a AS a ORDER BY n.a",
            "x",
            "MATCH (x) RETURN DISTINCT x.a AS a ORDER BY x.a",
        ),
        (
            "MATCH (‸a)-->(b) RETURN 1",
            "b",
            "`b` would clash with another name, or with a column of a UNION",
        ),
        (
            "MATCH (‸a) RETURN [b IN [1] | a]",
            "b",
            "`b` would clash with another name, or with a column of a UNION",
        ),
        ("MATCH (‸a) WITH a RETURN a", "", "that is no name"),
        ("MATCH (a:‸Shop) RETURN a", "b", "there is no variable here"),
        ("MATCH (‸a) RETURN a +", "b", "mend this statement first, since it may have more uses"),
    ] {
        let answer = editor.ask_at("a.cypher", marked, "rename", json!({"newName": name}));
        let refusal = answer["error"]["message"].as_str().map(str::to_owned);
        assert_eq!(
            refusal.unwrap_or_else(|| editor.edited(&answer["result"]["changes"][&editor.uri])),
            expected
        );
    }
}

#[test]
fn completion_offers_the_names_that_fit() {
    const VARIABLE: Option<u64> = Some(6);
    let mut editor = in_shop();

    for (marked, kind, expected) in [
        ("MATCH (n:‸", None, "Person Clerk Shop Item Vip `ex:Brand` `Gift Card`"),
        ("MATCH (:Person)-[:BOUGHT]->(:‸", None, "Item"),
        ("MATCH (:Item)<-[:SELLS]-(x:S‸h) RETURN x", None, "Shop"),
        ("MATCH (:Shop)-[:‸]->() RETURN 1", None, "SELLS"),
        ("MATCH (:Person)-[:KNOWS|‸]->(:Item)", None, "BOUGHT"),
        ("MATCH (:Shop)<-[:‸", None, "WORKS_AT `VALID AT`"),
        ("MATCH (:Shop)-[r:‸", None, "WORKS_AT SELLS `VALID AT`"),
        ("MATCH (c:Clerk) RETURN c.‸", None, "name badge"),
        ("MATCH ()-[:SELLS]->(i)\nWHERE i.‸\nRETURN i;\nRETURN 1", None, "price"),
        ("MATCH (s:Shop {‸}) RETURN s", None, "city opened"),
        ("MATCH (s:Shop {city: 'x', ‸", None, "city opened"),
        ("MATCH ()-[b:BOUGHT]->() SET b.‸", None, "qty"),
        ("MATCH (s:Shop) RETURN s {.‸}", None, "city opened"),
        ("RETURN point.‸", None, "distance withinBBox"),
        ("RETURN 1 AS z; MATCH (a)-[r]->(b) WITH a, r RETURN [x IN a.l | ‸", VARIABLE, "a r x"),
        ("MATCH (a)-[r]->(`b c`) MATCH (‸", VARIABLE, "a `b c`"),
        ("MATCH (abc) WHERE a‸ RETURN abc", VARIABLE, "abc"),
        ("MATCH (a) RETURN 'a ‸ b'", None, ""),
        ("MATCH (a) RETURN \"a.‸", None, ""),
        ("MATCH (a) // a.‸\nRETURN a", None, ""),
        ("RETURN 1; /* ‸ */", None, ""),
        ("RETURN 1; // ‸", None, ""),
    ] {
        assert_eq!(completions(&mut editor, marked, kind).join(" "), expected, "{marked}");
    }
}

#[test]
fn completion_offers_the_keywords_that_may_come_next() {
    for (dialect, marked, offered, withheld) in [
        ("cypher25", "‸", "MATCH LET SHOW", "WHERE BY"),
        ("cypher5", "RETURN 1;\nMATCH (n) RE‸", "RETURN WHERE", "LET BY AND"),
        ("opencypher", "MATCH (n) ‸", "WHERE WITH", "FOREACH LOAD"),
        ("cypher", "MATCH (n) RETURN n ORDER ‸", "BY", "MATCH"),
        ("cypher", "MATCH (n) WHERE n.a IS ‸", "NULL NOT", "BY"),
        ("cypher", "MATCH (n) RETURN ‸", "CASE DISTINCT NULL ANY toUpper n", "WHERE CONTAINS"),
        ("cypher", "MATCH (n) WHERE n.a // so\n‸", "AND CONTAINS RETURN", "CASE GRANT n"),
        ("cypher", "MERGE (n) ON ‸", "CREATE", "n"),
        ("cypher", ":begin\n‸", "MATCH", "WHERE"),
        ("cypher", "MATCH (n]) RETURN n ‸", "LIMIT", "BY"),
        ("gql", "MATCH (n) ‸", "FILTER RETURN", "UNWIND"),
        ("minigdb", "MATCH (n) ‸", "RETURN", "MERGE"),
        ("neumann", "SELECT * ‸", "FROM", "MATCH"),
        ("memgraph", "SHOW ‸", "TRIGGERS", "MATCH"),
        ("falkordb", "MATCH (n) ‸", "RETURN", "BY"),
        ("kuzu", "CREATE NODE ‸", "TABLE", "MATCH"),
        ("spanner", "GRAPH g MATCH (n) ‸", "RETURN", "UNWIND"),
    ] {
        let mut editor = Editor::start(
            &[("graphpeg.toml", format!("dialect = '{dialect}'").as_bytes())],
            json!({}),
        );
        let found = completions(&mut editor, marked, None);

        let is_there = |word: &str| found.iter().any(|label| label == word);
        assert!(
            offered.split(' ').all(is_there) && !withheld.split(' ').any(is_there),
            "{dialect} {marked}: {found:?}"
        );
    }
}

#[test]
fn no_message_ends_the_server() {
    let mut editor = in_shop();
    editor.open("a.cypher", "MATCH (n) RETURN n");

    let deep = "[".repeat(100_000);
    for (body, code) in [
        ("{", -32700),
        (&deep, -32700),
        ("[]", -32600),
        (r#"{"id": 99999999999, "method": "x"}"#, -32600),
        (r#"{"id": "a", "method": "x"}"#, -32601),
    ] {
        editor.send(body);
        assert_eq!(
            editor.receive(|message| message["error"].is_object())["error"]["code"],
            code,
            "{body:.40}"
        );
    }

    editor.write(b"\xff\xfe junk\r\n\r\nContent-Length: 99999999999999\r\n\r\n{}Content-Length: -1\r\n\r\nContent-Length: 2\r\n\r\n{\xff more");
    editor.send(r#"{"id": 1, "result": null}"#);
    editor.notify("textDocument/didOpen", json!(5));
    editor.notify(
        "textDocument/didChange",
        json!({"textDocument": {"uri": "x", "version": 1}, "contentChanges": []}),
    );
    assert_eq!(editor.ask("hover", json!({"position": {"line": -1}}))["error"]["code"], -32602);
    assert_eq!(
        editor.request("textDocument/hover", json!({"textDocument": {"uri": "x"}}))["result"],
        Value::Null
    );
    assert_eq!(editor.request("initialize", json!({}))["error"]["code"], -32600);

    let document = json!({"uri": editor.uri, "version": 2});
    let params =
        json!({"textDocument": document, "contentChanges": [{"text": "RETURN 'LONE', x"}]});
    editor.send(
        &json!({"method": "textDocument/didChange", "params": params})
            .to_string()
            .replace("LONE", r"\ud800"),
    );
    assert_eq!(editor.diagnostics()[0]["range"], range([0, 12, 0, 13]));
    assert_eq!(editor.exit(), 1);
}

#[test]
fn every_request_is_answered_at_every_place_of_a_broken_text() {
    let text =
        "MATCH (é:Shop {a: '😀'})-[r:]->(\r\n`b\n` WHERE é.;\n:use x\r// c\nRETURN count(é), $";

    for dialect in Dialect::all() {
        let settings = format!("dialect = '{dialect}'\nontology = 'shop.yaml'");
        let mut editor = Editor::start(
            &[("graphpeg.toml", settings.as_bytes()), ("shop.yaml", SHOP)],
            json!({}),
        );
        editor.open("a.cypher", text);

        for (line, length) in [(0, 35), (1, 3), (2, 12), (3, 7), (5, 20), (u32::MAX, 1)] {
            for (character, method) in (0..length).zip(
                ["completion", "hover", "completion", "references", "rename"].into_iter().cycle(),
            ) {
                let answer = editor.ask(
                    method,
                    json!({"position": {"line": line, "character": character}, "newName": "x"}),
                );
                assert_ne!(
                    answer["error"]["code"], -32603,
                    "{dialect} {method} {line}:{character}"
                );
            }
        }
    }
}
