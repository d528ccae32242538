//! `graphpeg-run`.

use std::io::Write;
use std::process::{Command, Stdio};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

pub struct Outcome {
    pub status: i32,
    pub output: String,
    pub errors: String,
}

pub fn run_with(arguments: &[&str], input: &[u8]) -> Outcome {
    let mut command = Command::new(env!("CARGO_BIN_EXE_graphpeg-run"));
    command.current_dir(ROOT);
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();

    let done = child.wait_with_output().unwrap();
    let [output, errors] =
        [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: done.status.code().unwrap(), output, errors }
}

pub fn output_of(arguments: &[&str]) -> String {
    let outcome = run_with(arguments, b"");
    assert_eq!(outcome.status, 0, "{}", outcome.errors);
    outcome.output
}

#[test]
fn json_has_a_line_for_each_statement() {
    let script = "CREATE (:A {n: 1})-[:T]->(); MATCH p = (a)-[r]->() RETURN a, r, p; RETURN 1.0 AS f, 0.0 / 0 AS nan, -1 / 0.0 AS low, date('2020-02-29') AS day";
    let (a, b) = (
        r#"{"id":0,"labels":["A"],"properties":{"n":1}}"#,
        r#"{"id":1,"labels":[],"properties":{}}"#,
    );
    let r = r#"{"id":0,"type":"T","start":0,"end":1,"properties":{}}"#;

    assert_eq!(
        Vec::from_iter(output_of(&["--format", "json", "-e", script]).lines()),
        [
            r#"{"columns":[],"rows":[]}"#,
            &format!(
                r#"{{"columns":["a","r","p"],"rows":[[{a},{r},{{"nodes":[{a},{b}],"relationships":[{r}]}}]]}}"#
            ),
            r#"{"columns":["f","nan","low","day"],"rows":[[1.0,"NaN","-Infinity","2020-02-29"]]}"#,
        ]
    );
}

#[test]
fn timing_and_parameters() {
    let line = output_of(&[
        "--format",
        "json",
        "--timing",
        "--param",
        r#"m={"k": [1, "a=b"]}"#,
        "-e",
        "RETURN $m.k",
    ]);
    let line: serde_json::Value = serde_json::from_str(&line).unwrap();
    assert_eq!(line["rows"], serde_json::json!([[[1, "a=b"]]]));
    assert!(line["ms"].is_f64());
}

#[test]
fn the_first_fault_ends_the_run() {
    let outcome = run_with(
        &["--format", "csv", "-"],
        b"RETURN 1 AS x;\nUNWIND [0] AS n RETURN 1 / n;\nRETURN 2",
    );
    assert_eq!((outcome.status, &*outcome.output), (1, "x\n1\n"));
    insta::assert_snapshot!(outcome.errors);
}

#[test]
fn what_the_tool_cannot_do_has_status_2() {
    for arguments in [
        &["no-such-file"][..],
        &["--param", "x=Ada", "-e", ""],
        &["--infer", "-e", ""],
        &["--ontology", "no-such-file", "-e", ""],
    ] {
        let outcome = run_with(arguments, b"");
        assert_eq!(
            (outcome.status, outcome.errors.starts_with("error: ")),
            (2, true),
            "{arguments:?}"
        );
    }
}

#[test]
fn text_stays_text() {
    let query = r"RETURN '\u001b[2J\nx' AS a, '=1+1' AS b, -1 AS c";
    assert!(output_of(&["-e", query]).contains(r"| \u{1b}[2J\nx | =1+1 | -1 |"));
    assert!(output_of(&["--format", "csv", "-e", query]).ends_with("x\",'=1+1,-1\n"));
    assert!(output_of(&["--format", "csv", "--raw-csv", "-e", query]).ends_with("x\",=1+1,-1\n"));
}

#[test]
fn a_script_may_be_in_another_encoding() {
    let script = "RETURN 'Größe für Müller' AS x";
    let utf16 =
        Vec::from_iter(format!("\u{feff}{script}").encode_utf16().flat_map(u16::to_le_bytes));
    let latin1 = Vec::from_iter(script.chars().map(|character| character as u8));
    for bytes in [utf16, latin1, format!("\u{feff}{script}\r\n").into_bytes()] {
        assert_eq!(run_with(&["--format", "csv", "-"], &bytes).output, "x\nGröße für Müller\n");
    }
}

#[test]
fn inference_and_confidence_have_flags() {
    let ontology = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/places.yaml");
    let script = "CREATE (:Place {name: 'Soho'})-[:IN {p: 0.5}]->(:Place)-[:IN {p: 0.5}]->(:Place {name: 'UK'});
        MATCH ({name: 'Soho'})-[:IN]->({name: 'UK'}) RETURN confidence() AS sure";
    assert_eq!(
        output_of(&[
            "--format",
            "csv",
            "--ontology",
            ontology,
            "--infer",
            "--confidence",
            "p",
            "-e",
            script
        ]),
        "sure\n0.25\n"
    );
}

/// Each such block of the manual is a command that ends with `-e "TEXT"`, and its output.
#[test]
fn the_manual_shows_real_output() {
    let mut examples = 0;
    let pages = std::fs::read_dir(format!("{ROOT}/docs")).unwrap().map(|page| page.unwrap().path());
    for page in pages.chain([format!("{ROOT}/README.md").into()]) {
        let page = std::fs::read_to_string(page).unwrap();
        for block in page.split("```console\n$ graphpeg-run ").skip(1) {
            let (command, shown) = block.split_once("```").unwrap().0.split_once('\n').unwrap();
            let (flags, text) = command.split_once(" \"").unwrap();
            let text = text.strip_suffix('"').unwrap().replace(r"\$", "$");

            let outcome = run_with(&Vec::from_iter(flags.split(' ').chain([&*text])), b"");
            assert_eq!(
                (outcome.errors + &outcome.output).trim_end(),
                shown.trim_end(),
                "{command}"
            );
            examples += 1;
        }
    }
    assert!(examples > 0);
}
