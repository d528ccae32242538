//! How long the language server takes to answer in a long script. See `docs/language-server.md`.

#[allow(dead_code)]
#[path = "../tests/cli/editor.rs"]
mod editor;

use std::time::Instant;

use editor::Editor;
use serde_json::{Value, json};

const LINES: usize = 5_000;
const ROUNDS: usize = 41;

/// Five lines. Each hundredth has a fault.
fn statement(number: usize, ending: &str) -> String {
    let key = if number.is_multiple_of(100) { "nmae" } else { "name" };
    format!(
        "MATCH (c{number}:Clerk {{badge: {number}}})-[:WORKS_AT]->(s{number}:Shop)-[:SELLS]->(i{number}:Item)\n\
         WHERE i{number}.price > $least AND s{number}.city STARTS WITH 'Saint é' // in town\n\
         OPTIONAL MATCH (i{number})<-[b{number}:BOUGHT]-(p{number}:Person)\n\
         WITH c{number}, collect(p{number}.{key}) AS buyers, sum(b{number}.qty) AS sold\n\
         {ending}\n"
    )
}

fn folder_with(files: &[(&str, &[u8])]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files
        .iter()
        .for_each(|(name, content)| std::fs::write(folder.path().join(name), content).unwrap());
    folder
}

fn main() {
    println!("| script | after a keystroke | median ms | worst ms |\n|---|---|--:|--:|");

    for (name, ending) in [
        ("1,000 statements", "RETURN buyers, sold ORDER BY sold DESC LIMIT 10;"),
        ("one statement", "WITH sold ORDER BY sold DESC LIMIT 10"),
    ] {
        let script: String = (0..LINES / 5).map(|number| statement(number, ending)).collect();
        for (what, typed) in
            [("a label", "MATCH (:Person)-[:BOUGHT]->(:I"), ("an expression", "MATCH (x) WHERE t")]
        {
            measure(name, what, &script, typed);
        }
    }
}

/// Types a letter at the end of `typed`, which is the last line, and waits for each answer.
fn measure(name: &str, what: &str, script: &str, typed: &str) {
    let settings = b"dialect = 'cypher25'\nontology = 'shop.yaml'";
    let ontology = include_bytes!("../tests/verdicts/shop.yaml");
    let mut editor =
        Editor::start(&[("graphpeg.toml", settings), ("shop.yaml", ontology)], json!({}));
    editor.open("long.cypher", &format!("{script}{typed}"));

    let at = |character: usize| -> Value { json!({"line": LINES, "character": character}) };
    let (mut diagnostics, mut completions) = (Vec::new(), Vec::new());
    for round in 0..ROUNDS {
        let letter = ["a", "b"][round % 2];
        let change = json!({"range": {"start": at(typed.len()), "end": at(typed.len() + 1)}, "text": letter});
        let params = json!({"textDocument": {"uri": editor.uri, "version": round + 2}, "contentChanges": [change]});

        let start = Instant::now();
        editor.notify("textDocument/didChange", params);
        assert!(!editor.diagnostics().is_empty());
        diagnostics.push(start.elapsed());

        let start = Instant::now();
        let answer = editor.ask("completion", json!({"position": at(typed.len() + 1)}));
        completions.push(start.elapsed());
        assert!(answer["result"][0].is_object());
    }

    for (answer, mut times) in [("diagnostics", diagnostics), ("completion", completions)] {
        times.sort();
        let [median, worst] = [ROUNDS / 2, ROUNDS - 1].map(|rank| times[rank].as_secs_f64() * 1e3);
        println!("| {name} | {answer}, in {what} | {median:.1} | {worst:.1} |");
    }
}
