//! Hides a write among escapes, quotes, comments and line ends, and asks the engines' own parsers
//! about each text that the guard passes. See `docs/testing.md`.

use std::collections::BTreeSet;
use std::io::{Seek, Write};
use std::process::Command;

use graphpeg::{Dialect, Guard};
use libtest_mimic::{Failed, Trial};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::{Value, json};

const ORACLE: &str = "GRAPHPEG_ORACLE";
const MINIGDB_GRAMMAR: &str = "GRAPHPEG_MINIGDB_GRAMMAR";

/// Each `@` becomes a few random pieces. Neo4j refuses `A|B` in CREATE, and so shows that it saw one.
const CYPHER_SHAPES: &[&str] = &[
    "WITH 1 AS a //@ CREATE (h:A|B) @\nRETURN a",
    "WITH 1 AS a /*@ CREATE (h:A|B) /*@*/ RETURN a",
    "WITH 1 AS a /*@ CREATE (h:A|B) //@*/\nRETURN a",
    "WITH '@ AS a CREATE (h:A|B) //@' AS a\nRETURN a",
    "WITH \"@ AS a CREATE (h:A|B) //@\" AS a\nRETURN a",
    "WITH '@' AS a //@' AS a CREATE (h:A|B)\nRETURN a",
    "WITH s'@\"' AS a //\"@' AS a CREATE (h:A|B)\nRETURN a",
    "WITH s'@{\"@ AS a CREATE (h:A|B) //\"}' AS a\nRETURN a",
    "WITH s'{1 //@}' AS a CREATE (h:A|B) //\n}' AS a\nRETURN a",
    "WITH 1 AS `a@ CREATE (h:A|B) //@`\nRETURN 1",
    "WITH 1 AS a@WHERE@CREATE (h:A|B) RETURN 1",
    "MATCH (distinct), (not), (all) WITH@distinct CREATE (h:A|B) RETURN 1",
    "MATCH (not) WHERE@not CREATE (h:A|B) RETURN 1",
];

const MINIGDB_SHAPES: &[&str] = &[
    "MATCH (n) RETURN n //@UNION TRUNCATE //@",
    "MATCH (n) RETURN n //@/*\nUNION TRUNCATE //@*/",
    "MATCH (n) RETURN n /*@ UNION TRUNCATE /*@*/",
    "MATCH (n) RETURN '@ UNION TRUNCATE //@'",
    "MATCH (n) RETURN \"@\" //@\" UNION TRUNCATE",
    "MATCH (n) //@DELETE n //@\nRETURN n",
    "MATCH (n) RETURN n@UNION@TRUNCATE",
];

/// The rules of minigdb's grammar for the writes above.
const MINIGDB_WRITES: [&str; 2] = ["truncate_stmt", "delete_stmt"];

const SIGNIFICANT: &str = "\n\r*/\\'\"`{}; \u{B}\u{C}\u{85}\u{A0}\u{2028}\u{FEFF}\0";

/// So many refused texts are asked about too, to show that the shapes do hide writes.
const REFUSED_SAMPLE: usize = 300;

pub fn trials() -> [Trial; 2] {
    let is_unset = |variable| std::env::var_os(variable).is_none();
    [
        Trial::test("guard::neo4j", against_neo4j).with_ignored_flag(is_unset(ORACLE)),
        Trial::test("guard::minigdb", against_minigdb).with_ignored_flag(is_unset(MINIGDB_GRAMMAR)),
    ]
}

fn against_neo4j() -> Result<(), Failed> {
    let texts = texts(CYPHER_SHAPES, 12_000);

    for version in [Dialect::Cypher5, Dialect::Cypher25] {
        let guards = [version, Dialect::Cypher, Dialect::OpenCypher].map(Guard::read_only);
        let is_passed = |text: &str| guards.iter().any(|guard| guard.check(text).is_empty());
        compare(&version.to_string(), &texts, is_passed, |texts| neo4j_writes(texts, version))?;
    }
    Ok(())
}

fn against_minigdb() -> Result<(), Failed> {
    let grammar = std::fs::read_to_string(std::env::var(MINIGDB_GRAMMAR)?)?;
    let (_, rules) =
        pest_meta::parse_and_optimize(&grammar).map_err(|errors| format!("{errors:?}"))?;
    let minigdb = pest_vm::Vm::new(rules);

    let is_write = |text: &&str| {
        let pairs = minigdb.parse("statement", text);
        pairs
            .is_ok_and(|pairs| pairs.flatten().any(|pair| MINIGDB_WRITES.contains(&pair.as_rule())))
    };
    let guard = Guard::read_only(Dialect::Minigdb);
    compare(
        "minigdb",
        &texts(MINIGDB_SHAPES, 30_000),
        |text| guard.check(text).is_empty(),
        |texts| Ok(texts.iter().map(is_write).collect()),
    )
}

/// `writes` says for each text whether the engine reads a write in it.
fn compare(
    engine: &str,
    texts: &[String],
    is_passed: impl Fn(&str) -> bool,
    writes: impl Fn(&[&str]) -> Result<Vec<bool>, Failed>,
) -> Result<(), Failed> {
    let (passed, refused): (Vec<&str>, Vec<&str>) =
        texts.iter().map(String::as_str).partition(|text| is_passed(text));

    let sample: Vec<&str> =
        refused.iter().copied().step_by(refused.len() / REFUSED_SAMPLE + 1).collect();
    let stopped = writes(&sample)?.into_iter().filter(|&is_write| is_write).count();
    let missed: Vec<&str> = std::iter::zip(&passed, writes(&passed)?)
        .filter_map(|(text, is_write)| is_write.then_some(*text))
        .collect();

    println!(
        "{engine}: {} writes among {} passed texts; {stopped} among {} of the {} refused",
        missed.len(),
        passed.len(),
        sample.len(),
        refused.len()
    );
    match (&missed[..], stopped) {
        ([], 0) => Err("no text was a write, so the test shows nothing".into()),
        ([], _) => Ok(()),
        _ => Err(format!("the guard passes these writes: {missed:#?}").into()),
    }
}

fn neo4j_writes(texts: &[&str], version: Dialect) -> Result<Vec<bool>, Failed> {
    let mut questions = tempfile::tempfile()?;
    for text in texts {
        writeln!(questions, "{}", json!({"query": text, "dialect": version}))?;
    }
    questions.rewind()?;

    let output = Command::new(std::env::var(ORACLE)?).stdin(questions).output()?;
    let answers: Vec<Value> = String::from_utf8(output.stdout)?
        .lines()
        .map(serde_json::from_str)
        .collect::<Result<_, _>>()?;
    if answers.len() != texts.len() {
        return Err(
            format!("the oracle failed: {}", String::from_utf8_lossy(&output.stderr)).into()
        );
    }

    let saw_create = |answer: &Value| {
        answer["syntax"] == "accept"
            && answer["message"]
                .as_str()
                .is_some_and(|message| message.contains("in a CREATE clause"))
    };
    Ok(answers.iter().map(saw_create).collect())
}

/// The same distinct texts on every run.
fn texts(shapes: &[&str], attempts: usize) -> Vec<String> {
    let pieces = pieces();
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut below = |bound: usize| random.next_u32() as usize % bound;

    let mut texts = BTreeSet::new();
    for shape in shapes.iter().cycle().take(attempts) {
        let mut text = String::new();
        for (index, fixed) in shape.split('@').enumerate() {
            let count = if index == 0 { 0 } else { [0, 0, 1, 1, 1, 2, 3][below(7)] };
            (0..count).for_each(|_| text.push_str(&pieces[below(pieces.len())]));
            text.push_str(fixed);
        }
        texts.insert(text);
    }
    texts.into_iter().collect()
}

/// Each significant character as itself, and in every form of escape that some version takes.
fn pieces() -> Vec<String> {
    let mut pieces = ["//", "/*", "*/", "\r\n", "\\\\", "\\u", "''"].map(str::to_owned).to_vec();

    for character in SIGNIFICANT.chars() {
        let digits = format!("{:04X}", u32::from(character));
        pieces.extend([character.to_string(), character.to_string(), format!("\\{character}")]);
        if character.is_ascii_graphic() || matches!(character, '\n' | '\r') {
            pieces.extend([
                format!("\\u{digits}"),
                format!("\\u+{}", &digits[1..]),
                format!("\\uu{digits}"),
                format!("\\u０٠{}", &digits[2..]),
                format!("\\\\u{digits}"),
                format!("\\u005Cu{digits}"),
            ]);
        }
    }
    pieces
}
