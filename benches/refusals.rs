//! What an error costs, beside parsing the sound text that it was made from. See
//! `docs/performance.md`.

#[allow(dead_code)]
#[path = "../tests/outside/cases/mod.rs"]
mod cases;
#[allow(dead_code)]
#[path = "../tests/support/nesting.rs"]
mod nesting;

use std::hint::black_box;
use std::time::{Duration, Instant};

use graphpeg::{Dialect, Parser};

const ROUNDS: usize = 21;
const LONG_RUN: usize = 100_000;

/// A sound text, and the same with one fault.
struct Twins {
    dialect: Dialect,
    texts: [String; 2],
}

fn main() {
    println!("| texts | number | sound | refused | ratio |\n|---|--:|--:|--:|--:|");

    for set in ["tck", "text2cypher", "gql-real", "neumann"] {
        let cases = cases::load(set).unwrap_or_default().into_iter().enumerate();
        let twins =
            cases.filter_map(|(number, case)| without_a_token(case.query, case.dialect, number));
        compare(&format!("`{set}`, less one token"), &twins.collect::<Vec<Twins>>());
    }

    for &(name, dialect, head, item, tail) in nesting::RUNS {
        let sound = format!("{head}{}{tail}", item.repeat(LONG_RUN));
        let twins = Twins { dialect, texts: [sound.clone(), sound + " @"] };
        compare(&format!("{name}, broken at its end"), &[twins]);
    }
}

/// `seed` picks the token. Nothing if the text is not sound with it, or is sound without it.
fn without_a_token(sound: String, dialect: Dialect, seed: usize) -> Option<Twins> {
    let parser = Parser::new(dialect);
    parser.parse_all(&sound).ok()?;

    let tokens = parser.tokens(&sound).ok()?;
    let mut broken = sound.clone();
    broken.replace_range(tokens.get(seed.checked_rem(tokens.len())?)?.span.range(), " ");
    parser.parse_all(&broken).is_err().then_some(Twins { dialect, texts: [sound, broken] })
}

fn compare(name: &str, twins: &[Twins]) {
    if twins.is_empty() {
        return eprintln!("no cases for {name}: see docs/testing.md");
    }

    let round = |side: usize| {
        let start = Instant::now();
        for Twins { dialect, texts } in twins {
            drop(black_box(graphpeg::parse_all(&texts[side], *dialect)));
        }
        start.elapsed() / twins.len() as u32
    };
    let rounds: Vec<[Duration; 2]> = (0..ROUNDS).map(|_| [round(0), round(1)]).collect();

    let [sound, refused] = [0, 1].map(|side| {
        let mut times: Vec<Duration> = rounds.iter().map(|round| round[side]).collect();
        times.sort();
        times[ROUNDS / 2]
    });
    let ratio = refused.div_duration_f64(sound);
    println!("| {name} | {} | {sound:.1?} | {refused:.1?} | {ratio:.1} |", twins.len());
}
