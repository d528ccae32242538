//! The command, run as a process.

mod editor;
mod fixing;
mod lsp;
mod markdown;
mod projects;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Run {
    fn json_lines(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// Those of a report in JSON, with a space between.
    fn codes(&self) -> String {
        Vec::from_iter(self.json_lines().iter().map(|line| line["code"].as_str().unwrap()))
            .join(" ")
    }
}

/// The arguments have spaces between them.
fn run_words(folder: &tempfile::TempDir, args: &str) -> Run {
    run_in(folder.path(), &Vec::from_iter(args.split(' ')), b"")
}

fn read(folder: &tempfile::TempDir, name: &str) -> String {
    std::fs::read_to_string(folder.path().join(name)).unwrap()
}

const SHOP: &[u8] = include_bytes!("../verdicts/shop.yaml");

fn run_in(folder: &Path, args: &[&str], stdin: &[u8]) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_graphpeg"));
    command
        .current_dir(folder)
        .args(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(stdin).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().unwrap(),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

fn run(args: &[&str]) -> Run {
    run_in(Path::new("."), args, b"")
}

fn folder_with(files: &[(&str, &[u8])]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
    }
    folder
}

fn encoded(text: &str, label: &str) -> Vec<u8> {
    encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().encode(text).0.into_owned()
}

#[test]
fn parse_prints_the_tree_of_a_text_a_file_or_standard_input() {
    let folder = folder_with(&[("q.cypher", b"RETURN 1")]);
    let tree = graphpeg::parse("RETURN 1", graphpeg::Dialect::Cypher).unwrap().to_tree_string();
    for (args, stdin) in [
        (&["parse", "-e", "RETURN 1"][..], ""),
        (&["parse", "q.cypher"], ""),
        (&["parse", "-"], "RETURN 1"),
    ] {
        let run = run_in(folder.path(), args, stdin.as_bytes());
        assert_eq!((run.status, &run.stdout), (0, &tree));
    }
}

#[test]
fn the_exit_status_tells_bad_input_from_a_failed_run() {
    assert_eq!(run(&["check", "--syntax-only", "-e", "RETURN 1"]).status, 0);
    assert_eq!(run(&["check", "--syntax-only", "-e", "RETURN ("]).status, 1);
    assert_eq!(run(&["parse", "-e", "RETURN ("]).status, 1);
    assert_eq!(run(&["check", "no-such-file.cypher"]).status, 2);
    assert_eq!(run(&["check", "--dialect", "sparql", "-e", "RETURN 1"]).status, 2);
    assert_eq!(run(&["check"]).status, 2);
}

#[test]
fn check_walks_folders_and_reports_as_json() {
    let folder = folder_with(&[
        ("a/good.cypher", b"RETURN 1"),
        ("a/b/bad.cql", "RETURN\n'é', 0x".as_bytes()),
        ("a/notes.txt", b"("),
    ]);
    let run = run_in(folder.path(), &["check", "--syntax-only", "--format", "json", "a"], b"");
    let expected = json!({
        "file": Path::new("a").join("b").join("bad.cql"), "severity": "error", "code": "InvalidNumber",
        "message": "this is not a valid number", "start": 13, "end": 15, "line": 2, "column": 6,
        "help": "`0x` takes the digits 0 to 9 and A to F",
    });
    assert_eq!((run.status, run.json_lines()), (1, vec![expected]));
}

#[test]
fn check_names_the_file_and_goes_on_after_an_unreadable_one() {
    let folder = folder_with(&[("bad.cypher", b"RETURN )")]);
    let run = run_in(folder.path(), &["check", "missing.cypher", "bad.cypher"], b"");
    assert_eq!(run.status, 2);
    assert!(
        run.stderr.contains("cannot read missing.cypher") && run.stderr.contains("bad.cypher:1:8"),
        "{}",
        run.stderr
    );
}

#[test]
fn a_file_gives_the_same_report_however_it_was_saved() {
    let clean = "MATCH (é)\nRETURN é,\n  )";
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let marked = format!("\u{FEFF}{clean}");
    let place = |bytes: &[u8]| {
        let report = run_in(Path::new("."), &["check", "--format", "json", "-"], bytes)
            .json_lines()
            .pop()
            .unwrap();
        (report["message"].clone(), report["line"].clone(), report["column"].clone())
    };
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(clean, u16::to_le_bytes),
        clean.replace('\n', "\r\n").into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        clean.replace(' ', "\u{A0}").into_bytes(),
        clean.chars().map(|c| c as u8).collect(),
    ] {
        assert_eq!(place(&bytes), place(clean.as_bytes()), "{bytes:?}");
    }
    assert_eq!((place(clean.as_bytes()).1, place(clean.as_bytes()).2), (json!(3), json!(3)));
}

#[test]
fn other_encodings_get_a_warning_or_are_refused_by_name() {
    let check = |bytes: &[u8]| run_in(Path::new("."), &["check", "-"], bytes);
    let guessed = check(b"RETURN 'caf\xE9'");
    assert!(
        guessed.status == 0
            && guessed.stderr.contains("windows-1252")
            && guessed.stderr.contains("'café'")
    );
    let refused = check(b"\xFF\xFE\0\0R\0\0\0");
    assert!(refused.status == 2 && refused.stderr.contains("UTF-32"));
    assert_eq!([check(b"").status, check(b"// nothing").status], [0, 0]);
}

#[test]
fn a_code_page_is_detected_or_named() {
    for (label, words) in [
        ("windows-1250", "Příliš žluťoučký kůň"),
        ("windows-1251", "Привет, мир"),
        ("windows-1252", "café crème"),
        ("Shift_JIS", "東京の図書館表"),
        ("GBK", "北京图书馆"),
    ] {
        let text = format!("RETURN '{words}'\n");
        let bytes = encoded(&text, label);

        let guessed = run_in(Path::new("."), &["fmt", "-"], &bytes);
        assert_eq!((guessed.status, &guessed.stdout), (0, &text));
        assert!(guessed.stderr.contains(label), "{}", guessed.stderr);

        let named = run_in(Path::new("."), &["fmt", "--encoding", label, "-"], &bytes);
        assert_eq!((named.status, &named.stdout, named.stderr.as_str()), (0, &text, ""));
    }

    assert_eq!(run(&["check", "--encoding", "klingon", "-e", "RETURN 1"]).status, 2);
}

#[test]
fn a_named_encoding_yields_to_a_mark_and_leaves_arguments_alone() {
    let marked = "\u{FEFF}RETURN 'é'".as_bytes();
    let from_file = run_in(Path::new("."), &["fmt", "--encoding", "latin-1", "-"], marked);
    let from_argument = run(&["fmt", "--encoding", "latin1", "-e", "RETURN 'é'"]);
    assert_eq!([from_file.stdout, from_argument.stdout], ["RETURN 'é'\n"; 2]);
}

#[test]
fn a_long_file_is_decoded_across_its_chunks() {
    let text = format!("RETURN 'a{}'\n", "東京".repeat(200_000));
    let folder = folder_with(&[("long.cypher", &encoded(&text, "shift_jis"))]);
    assert!(run_in(folder.path(), &["fmt", "--encoding", "sjis", "."], b"").stdout == text);
}

#[test]
fn a_stray_byte_is_reported_once_at_its_place_and_never_written_over() {
    for (line, column) in [(&b"  'caf\xE9' AS b"[..], 7), (b"  1 \xA0+ 2 AS b", 5)] {
        let bytes = ["return 'Zoë' AS é,\n".as_bytes(), line].concat();
        let folder = folder_with(&[("a.cypher", &bytes)]);

        let check = run_in(folder.path(), &["check", "--format", "json", "a.cypher"], b"");
        let [fault] = &check.json_lines()[..] else { panic!("{}", check.stdout) };
        assert_eq!(
            (check.status, &fault["code"], &fault["line"], &fault["column"]),
            (1, &json!("Encoding"), &json!(2), &json!(column))
        );

        assert_eq!(run_in(folder.path(), &["fmt", "--write", "a.cypher"], b"").status, 1);
        assert_eq!(std::fs::read(folder.path().join("a.cypher")).unwrap(), bytes);
    }
}

#[test]
fn fmt_write_keeps_a_code_page_or_leaves_the_file() {
    // Shift_JIS has a second spelling of `≒`, which no encoder writes.
    let twin = b"return '\x87\x90'";
    let folder = folder_with(&[("a.cyp", &encoded("return '表'", "sjis")), ("b.cyp", twin)]);
    let run = run_in(folder.path(), &["fmt", "--write", "--encoding", "sjis", "."], b"");

    let read = |name: &str| std::fs::read(folder.path().join(name)).unwrap();
    assert_eq!((run.status, read("a.cyp")), (2, encoded("RETURN '表'\n", "sjis")));
    assert_eq!(read("b.cyp"), twin);
}

#[test]
fn each_help_has_examples_that_run() {
    for command in ["", "parse", "check", "fmt", "explain"] {
        let args: Vec<&str> = command.split_whitespace().chain(["--help"]).collect();
        let help = run(&args).stdout;

        let examples = help.split_once("Examples:").unwrap().1.lines();
        let with_text: Vec<_> = examples.filter_map(|line| line.split_once(" '")).collect();
        assert!(!with_text.is_empty(), "{help}");

        for (flags, rest) in with_text {
            let text = rest.split_once('\'').unwrap().0;
            let args: Vec<&str> = flags.split_whitespace().skip(1).chain([text]).collect();
            assert_eq!(run(&args).status, 0, "{args:?}");
        }
    }
}

#[test]
fn colour_is_for_terminals_and_yields_to_no_color() {
    let has_colour = |variables: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_graphpeg"));
        command
            .env_clear()
            .envs(variables.iter().map(|name| (name, "1")))
            .args(["check", "-e", "RETURN )"]);
        command.output().unwrap().stderr.contains(&0x1B)
    };
    assert_eq!(
        [
            has_colour(&[]),
            has_colour(&["CLICOLOR_FORCE"]),
            has_colour(&["CLICOLOR_FORCE", "NO_COLOR"])
        ],
        [false, true, false]
    );
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let folder = folder_with(&[("many.cypher", "RETURN 1;".repeat(50_000).as_bytes())]);
    let mut command = Command::new(env!("CARGO_BIN_EXE_graphpeg"));
    command
        .current_dir(folder.path())
        .args(["parse", "many.cypher"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn read_only_refuses_what_is_not_known_to_be() {
    let script = "SHOW INDEXES; CALL db.labels(); CALL my.proc(); MATCH (n) DELETE n";
    let run = run(&[
        "check",
        "--read-only",
        "--allow-procedure",
        "db.labels",
        "--format",
        "json",
        "-e",
        script,
    ]);
    let found: Vec<_> = run
        .json_lines()
        .iter()
        .map(|line| (line["code"].clone(), line["column"].clone()))
        .collect();
    assert_eq!(
        (run.status, found),
        (1, vec![(json!("NotReadOnly"), json!(33)), (json!("NotReadOnly"), json!(59))])
    );
}

#[test]
fn untrusted_takes_a_gateways_options() {
    let codes = |options: &str, text: &[u8]| {
        let args: Vec<&str> =
            "check --format json -".split(' ').chain(options.split(' ')).collect();
        let lines = run_in(Path::new("."), &args, text).json_lines();
        lines
            .iter()
            .map(|line| line["code"].as_str().unwrap().to_owned())
            .collect::<Vec<_>>()
            .join(" ")
    };

    let script = b"SHOW USERS; RETURN ); MATCH (a:A)-[:R*]-() CALL my.p() RETURN my.f(a.k), b";
    assert_eq!(
        codes("--untrusted", script),
        "NotAllowed UnexpectedToken NotAllowed NotAllowed UndefinedVariable"
    );
    assert_eq!(
        codes(
            "--untrusted --syntax-only --allow show,use --allow-function my.* --allow-procedure my.?",
            script
        ),
        "UnexpectedToken"
    );
    assert_eq!(
        codes(
            "--read-only --deny-label A --deny-type R --deny-property k --max-path-length 9 --single-statement",
            b"RETURN 1; MATCH (a:A)-[:R*]-() RETURN a.k"
        ),
        "TooManyStatements PathTooLong DeniedName DeniedName DeniedName"
    );

    let mixed = b"MATCH (n) WHERE n.a\xE2\x80\x83CREATE (n) RETURN '\xFF'";
    assert_eq!(codes("--read-only --syntax-only", mixed), "Encoding NotReadOnly");
    let mostly_legacy = b"MATCH (n) WHERE n.a = '\xE9 \xE9 \xC3\xA9' RETURN n";
    assert_eq!(codes("--read-only", mostly_legacy), "Encoding AmbiguousText");

    let two_byte = encoded("RETURN '東京の図書館表です'", "shift_jis");
    assert_eq!(codes("--read-only", &two_byte), "Encoding AmbiguousText");
    assert_eq!(codes("--read-only --encoding shift_jis", &two_byte), "");
    assert_eq!(run(&["check", "--deny-label", "A", "-e", "RETURN 1"]).status, 2);
}

/// Each `console` block of the manual is a command that ends with `-e 'TEXT'`, and its output.
#[test]
fn the_manual_shows_real_output() {
    let mut examples = 0;
    let pages = std::fs::read_dir("docs").unwrap().map(|page| page.unwrap().path());
    for page in pages.chain(["README.md".into()]) {
        let page = std::fs::read_to_string(page).unwrap();
        for block in page.split("```console\n$ graphpeg ").skip(1) {
            let (command, shown) = block.split_once("```").unwrap().0.split_once('\n').unwrap();
            let (flags, text) = command.split_once(" '").unwrap();
            let args: Vec<&str> =
                flags.split(' ').chain([text.strip_suffix('\'').unwrap()]).collect();

            let run = run(&args);
            assert_eq!((run.stderr + &run.stdout).trim_end(), shown.trim_end(), "{command}");
            examples += 1;
        }
    }
    assert!(examples > 0);
}

#[test]
fn parse_writes_json_only_of_a_whole_script() {
    let stored = graphpeg::ast::from_json(
        &run(&["parse", "--format", "json", "-e", "RETURN 1; RETURN 2"]).stdout,
    );
    assert_eq!(
        stored.unwrap(),
        graphpeg::parse_all("RETURN 1; RETURN 2", graphpeg::Dialect::Cypher).unwrap()
    );
    let broken = run(&["parse", "--format", "json", "-e", "RETURN 1; RETURN )"]);
    assert_eq!((broken.status, broken.stdout.as_str()), (1, ""));
}

#[test]
fn fmt_prints_or_compares() {
    assert_eq!(run(&["fmt", "--width", "9", "-e", "return aa,bb"]).stdout, "RETURN\n  aa,\n  bb\n");
    let untidy = run(&["fmt", "--check", "-e", "return 1\n"]);
    assert!(
        untidy.status == 1 && untidy.stdout.contains("-return 1\n+RETURN 1\n"),
        "{}",
        untidy.stdout
    );
    let tidy = run(&["fmt", "--check", "-e", "RETURN 1\r\n"]);
    assert_eq!((tidy.status, tidy.stdout.as_str()), (0, ""));
}

#[test]
fn fmt_write_keeps_encoding_line_ends_and_broken_files() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let files: [(&str, &[u8], &[u8]); 4] = [
        (
            "a.cypher",
            &utf16("\u{FEFF}match (é)\r\nreturn é"),
            &utf16("\u{FEFF}MATCH (é)\r\nRETURN é\r\n"),
        ),
        ("b.cypher", b"return 'caf\xE9'", b"RETURN 'caf\xE9'\n"),
        ("c.cypher", b"return  )", b"return  )"),
        ("d.gql", b"\xEF\xBB\xBFreturn 1 -- one", b"\xEF\xBB\xBFRETURN 1 -- one\n"),
    ];
    let folder = folder_with(&files.map(|(name, before, _)| (name, before)));
    assert_eq!(run_in(folder.path(), &["fmt", "--write", "."], b"").status, 1);
    for (name, _, after) in files {
        assert_eq!(std::fs::read(folder.path().join(name)).unwrap(), after, "{name}");
    }
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), files.len());
}

#[cfg(unix)]
#[test]
fn fmt_write_keeps_permissions_and_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = folder_with(&[("real.txt", b"return 1")]);
    let [real, link] = ["real.txt", "link.cypher"].map(|name| folder.path().join(name));
    std::fs::set_permissions(&real, std::fs::Permissions::from_mode(0o754)).unwrap();
    symlink(&real, &link).unwrap();
    assert_eq!(run_in(folder.path(), &["fmt", "--write", "link.cypher"], b"").status, 0);
    assert!(link.is_symlink() && std::fs::read(&real).unwrap() == b"RETURN 1\n");
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o754);
}

#[test]
fn check_binds_unless_told_not_to() {
    let bound = run(&["check", "--format", "json", "-e", "RETURN x"]);
    assert_eq!((bound.status, &bound.json_lines()[0]["code"]), (1, &json!("UndefinedVariable")));
    assert_eq!(run(&["check", "--syntax-only", "-e", "RETURN x"]).status, 0);
    let check = |ontology, mode| {
        run(&["check", "--ontology", ontology, "--mode", mode, "-e", "MATCH (n:Persn) RETURN n"])
    };
    let advisory = check("tests/bind/social.yaml", "advisory");
    assert!(advisory.status == 0 && advisory.stderr.contains("warning[UnknownLabel]"));
    assert_eq!(check("tests/bind/social.yaml", "strict").status, 1);
    let unusable = check("Cargo.toml", "strict");
    assert!(unusable.status == 2 && unusable.stderr.contains("line "), "{}", unusable.stderr);
}

#[test]
fn explain_shows_each_stage() {
    let explain = |stage, format| {
        run(&["explain", "--stage", stage, "--format", format, "-e", "MATCH (n:A) RETURN n"])
    };
    assert_eq!(explain("ast", "tree").stdout, run(&["parse", "-e", "MATCH (n:A) RETURN n"]).stdout);
    assert!(explain("bound", "tree").stdout.contains("n#0: NODE at 7..8, used at 19..20"));
    assert_eq!(explain("bound", "json").json_lines()[0]["labels"][0]["name"], "A");
    assert!(explain("ir", "tree").stdout.contains("NodeScan n#0 :A#0"));
    assert_eq!(explain("ir", "json").json_lines()[0]["ir_version"], "1.1.0");
    assert_eq!(run(&["explain", "--stage", "ir", "-e", "SHOW USERS"]).status, 1);
}

#[test]
fn explain_shows_the_last_stage_that_a_statement_has() {
    for (dialect, text, stage) in [
        ("cypher", "MATCH (n) RETURN n", "ir"),
        ("cypher", "SHOW USERS", "bound"),
        ("neumann", "SELECT 1", "ast"),
    ] {
        let named = run(&["explain", "--dialect", dialect, "--stage", stage, "-e", text]);
        let unnamed = run(&["explain", "--dialect", dialect, "-e", text]);
        assert_eq!((unnamed.status, unnamed.stdout), (0, named.stdout));
    }
}
