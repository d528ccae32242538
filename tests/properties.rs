//! The invariants on made-up input. The seed is fixed, so a run is repeatable; set
//! `PROPTEST_CASES` for a longer one.

mod support;

use std::cell::Cell;

use graphpeg::Dialect;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use support::engines::{Engine, lexemes, pairs};
use support::grammar::Grammar;
use support::language::LANGUAGES;
use support::sentences::Sentences;
use support::{DIALECTS, for_all, invariants};

/// Whether the text was accepted.
fn check(text: &str, dialect: Dialect) -> Result<bool, TestCaseError> {
    let verdict = invariants::check(text, dialect)
        .map_err(|fault| TestCaseError::fail(format!("{dialect}: {text}\n{fault}")))?;
    Ok(verdict.is_ok())
}

#[test]
fn arbitrary_text() {
    let pieces = prop_oneof![
        any::<char>().prop_map(String::from),
        "[ -~\n\r\t]",
        select(
            &[
                "RETURN ", "MATCH ", "SELECT ", "(", ")", "'", "`", "\\u", "/*", "--", ";", "s'{",
                "0x", "1e", ":"
            ][..]
        )
        .prop_map(String::from),
    ];
    for_all(1000, (vec(pieces, 0..24), select(DIALECTS)), |(pieces, dialect)| {
        check(&pieces.concat(), dialect).map(drop)
    });
}

#[test]
fn corpus_lines_with_tokens_changed() {
    let corpus = support::corpus();
    let lines: Vec<(Dialect, Vec<&str>)> = corpus
        .iter()
        .filter(|file| file.is_valid)
        .flat_map(|file| file.text.lines().map(|line| (file.dialect, line)))
        .map(|(dialect, line)| {
            (
                dialect,
                lexemes(line, dialect, Engine::Fast)
                    .unwrap()
                    .iter()
                    .map(|(_, span, _)| &line[span.range()])
                    .collect(),
            )
        })
        .filter(|(_, tokens): &(_, Vec<_>)| !tokens.is_empty())
        .collect();
    let spares: Vec<&str> = lines.iter().flat_map(|(_, tokens)| tokens.clone()).collect();
    for_all(
        1000,
        (any::<Index>(), vec((0..3, any::<Index>(), any::<Index>()), 1..3)),
        |(line, edits)| {
            let (dialect, mut tokens) = line.get(&lines).clone();
            for (kind, at, spare) in edits {
                let at = at.index(tokens.len());
                match kind {
                    0 => tokens[at] = "",
                    1 => tokens[at] = spares[spare.index(spares.len())],
                    _ => tokens.insert(at, spares[spare.index(spares.len())]),
                }
            }
            check(&tokens.join(" "), dialect).map(drop)
        },
    );
}

#[test]
fn sentences_from_the_grammars() {
    for language in LANGUAGES {
        let grammar = Grammar::load(language).unwrap();
        let sentences = Sentences::new(&grammar);
        let dialects: Vec<Dialect> = DIALECTS
            .iter()
            .copied()
            .filter(|&dialect| support::language_of(dialect) == language.name)
            .collect();
        let (tried, accepted) = (Cell::new(0), Cell::new(0));
        for_all(
            400,
            (vec(any::<u16>(), 1..60), any::<bool>(), select(dialects)),
            |(choices, is_expression, dialect)| {
                let text = match is_expression {
                    true => format!(
                        "{} {}",
                        support::query_start(dialect),
                        sentences.make("expression", &choices)
                    ),
                    false => sentences.make("statement", &choices),
                };
                tried.set(tried.get() + 1);
                accepted.set(accepted.get() + usize::from(check(&text, dialect)?));
                Ok(())
            },
        );
        assert!(
            accepted.get() * 4 > tried.get(),
            "only {accepted:?} of {tried:?} {} sentences are valid",
            language.name
        );
    }
}

/// The fast engine reads words eight bytes at a time, and copies a short text.
#[test]
fn the_engines_agree_on_where_a_word_ends() {
    let long = "n".repeat(300);
    let words = [
        "as",
        "Null",
        "between",
        "DISTINCT",
        "distincts",
        "current_date",
        "shortestPath",
        "allShortestPaths",
        "current_property_graph",
        "current_property_grapi",
        "_",
        "a1",
        "é",
        &long[..15],
        &long[..16],
        &long[..255],
        &long,
    ];
    let endings = [
        "", "_", "1", "é", "€", "$", "\u{A0}", "\u{7F}", "\0", "@", "(1)", " (1)", "  (1)",
        "/**/(1)", ".a", "'a'",
    ];
    let mut accepted = 0;
    for (head, dialect) in [
        ("RETURN", Dialect::Cypher),
        ("RETURN", Dialect::Gql),
        ("RETURN", Dialect::Minigdb),
        ("SELECT", Dialect::Neumann),
    ] {
        for (word, ending) in words.iter().flat_map(|word| endings.map(|ending| (word, ending))) {
            for gap in [" ".to_owned(), " ".repeat(120)] {
                let text = format!("{head}{gap}{word}{ending}");
                let fast = pairs(&text, dialect, Engine::Fast);
                assert_eq!(fast, pairs(&text, dialect, Engine::Pest), "{dialect}: {text:?}");
                accepted += usize::from(fast.is_some());
            }
        }
    }
    assert!(accepted > 500, "{accepted}");
}

#[test]
fn the_engines_agree_on_the_case_of_a_letter_in_a_token() {
    for (bound, is_taken) in [("0x2", true), ("0X2", false), ("0b1", true), ("0B1", false)] {
        let text = format!("MATCH (a)-[]->{{{bound}}}(b) RETURN a");
        for engine in [Engine::Fast, Engine::Pest] {
            assert_eq!(
                pairs(&text, Dialect::Gql, engine).is_some(),
                is_taken,
                "{engine:?}: {text}"
            );
        }
    }
}
