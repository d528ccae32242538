//! Lints, `check --fix`, `upgrade`, and the formats of reports.

use serde_json::json;

use crate::{SHOP, encoded, folder_with, read, run, run_in, run_words};

#[test]
fn a_warning_fails_the_run_only_on_request() {
    let outcome = |flags: &[&str]| {
        let run =
            run(&[&["check", "--format", "json", "-e", "MATCH (a), (b) RETURN a"], flags].concat());
        (run.status, run.codes())
    };

    assert_eq!(outcome(&[]), (0, "CartesianProduct".into()));
    assert_eq!(outcome(&["--deny-warnings"]), (1, "CartesianProduct".into()));
    assert_eq!(outcome(&["--deny", "CartesianProduct"]), (1, "CartesianProduct".into()));
    assert_eq!(outcome(&["--ignore", "CartesianProduct", "--deny-warnings"]), (0, "".into()));
    assert_eq!(outcome(&["--select", "UnusedVariable,ReturnStar"]), (0, "UnusedVariable".into()));
    assert_eq!(outcome(&["--select", "Nonsense"]), (2, "".into()));
}

#[test]
fn fix_rewrites_a_file_in_its_encoding_and_guesses_only_on_request() {
    let text =
        |pattern: &str| encoded(&format!("// café\r\nMATCH {pattern}\r\nRETURN 1;\r\n"), "latin1");
    let folder = folder_with(&[
        ("shop.yaml", SHOP),
        ("q.cypher", &text("(:Item)-[:SELLS]->(:Shop {ctiy: ''})")),
    ]);
    let fixed = |flags: &str| {
        let run = run_words(
            &folder,
            &format!("check --encoding latin1 --ontology shop.yaml --mode strict q.cypher {flags}"),
        );
        (
            run.status,
            run.stderr.contains("q.cypher: applied 1 fix"),
            std::fs::read(folder.path().join("q.cypher")).unwrap(),
        )
    };

    assert_eq!(fixed("--fix"), (1, true, text("(:Item)<-[:SELLS]-(:Shop {ctiy: ''})")));
    assert_eq!(fixed("--fix"), (1, false, text("(:Item)<-[:SELLS]-(:Shop {ctiy: ''})")));
    assert_eq!(fixed("--fix --guess"), (0, true, text("(:Item)<-[:SELLS]-(:Shop {city: ''})")));
}

#[test]
fn fix_leaves_a_file_that_it_could_not_write_back_whole() {
    let ontology = "version: '1'\nentity_types: [{name: Łabel}]".as_bytes();
    let stray = b"// \xc3\xa9 \xc3\xa9 \xff\nMATCH ()-[:A|:B]->() RETURN 1";
    let folder = folder_with(&[
        ("o.yaml", ontology),
        ("a.cypher", b"MATCH (:Label) RETURN 1"),
        ("b.cypher", stray),
    ]);

    let run =
        run_words(&folder, "check --fix --guess --encoding latin1 --ontology o.yaml a.cypher");
    assert!(run.status == 2 && run.stderr.contains("lacks a character"), "{}", run.stderr);
    assert_eq!(read(&folder, "a.cypher"), "MATCH (:Label) RETURN 1");

    assert_eq!(run_words(&folder, "check --fix --dialect cypher5 b.cypher").status, 1);
    assert_eq!(std::fs::read(folder.path().join("b.cypher")).unwrap(), stray);
}

#[test]
fn fix_prints_a_text_alone_on_standard_output() {
    let args = ["check", "--fix", "--dialect", "cypher5", "--format", "json", "-"];
    let run = run_in(".".as_ref(), &args, b"MATCH (a)-[:A|:B]->() RETURN id(a)");

    assert_eq!((run.status, run.stdout.as_str()), (0, "MATCH (a)-[:A|B]->() RETURN id(a)"));
    assert!(
        run.stderr
            .starts_with(r#"{"file":"<stdin>","severity":"warning","code":"DeprecatedFunction""#)
    );
}

#[test]
fn a_guard_judges_the_fixed_text_and_no_comment_silences_it() {
    let text = "// graphpeg: ignore\nMATCH (n) DELET n";
    let run = run(&["check", "--untrusted", "--fix", "--guess", "-e", text]);
    assert!(
        run.status == 1
            && run.stdout.ends_with("DELETE n")
            && run.stderr.contains("error[NotReadOnly]"),
        "{}",
        run.stderr
    );
}

#[test]
fn reports_carry_edits_and_annotations() {
    let folder =
        folder_with(&[("a,b.cypher", "RETURN 'é';\nMATCH ()-[`A%\n::B`]->() RETURN 1".as_bytes())]);

    let line = &run_words(&folder, "check --format json a,b.cypher").json_lines()[0];
    let edits = json!([{"start": 23, "end": 31, "replacement": ":`A%\n::B`"}]);
    assert_eq!((&line["fix"]["certain"], &line["fix"]["edits"]), (&json!(false), &edits));

    let annotation = run_words(&folder, "check --format github .").stdout;
    assert!(
        annotation.starts_with(
            "::warning file=a%2Cb.cypher,line=2,endLine=3,title=MissingColon::`A%25%0A::B` is"
        ),
        "{annotation}"
    );
    assert_eq!(annotation.lines().count(), 1);
}

#[test]
fn upgrade_prints_checks_or_writes() {
    let old = "CREATE INDEX ON :A(b);\nDROP INDEX ON :A(c);\n";
    let new = "CREATE INDEX FOR (n:A) ON (n.b);\nDROP INDEX ON :A(c);\n";
    let folder = folder_with(&[
        ("a.cypher", old.as_bytes()),
        ("b.cypher", b"RETURN 1"),
        ("c.gql", b"RETURN 017"),
    ]);

    let printed = run_words(&folder, "upgrade --to cypher5 a.cypher");
    assert!(
        (printed.status, printed.stdout.as_str()) == (1, new)
            && printed.stderr.contains("a.cypher:2:1")
    );
    assert_eq!(run_words(&folder, "upgrade --to cypher5 --check b.cypher").status, 0);
    assert!(
        run_words(&folder, "upgrade --to cypher5 --check .").stdout.contains("+CREATE INDEX FOR")
    );
    assert_eq!(read(&folder, "a.cypher"), old);

    assert_eq!(
        run_words(&folder, "upgrade --to cypher25 --dialect cypher5 --write --format json .")
            .codes(),
        "RemovedSchemaSyntax"
    );
    assert_eq!(
        (read(&folder, "a.cypher"), read(&folder, "c.gql")),
        (new.into(), "RETURN 017".into())
    );

    for args in ["--to gql a.cypher", "a.cypher", "--to cypher5 c.gql", "--to cypher5 --write -"] {
        assert_eq!(run_words(&folder, &format!("upgrade {args}")).status, 2, "{args}");
    }
}

#[test]
fn completions_name_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish"] {
        let script = run(&["completions", shell]).stdout;
        assert!(script.contains("upgrade") && script.contains("extend-select"), "{shell}");
    }
}
