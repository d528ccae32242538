//! Races graphpeg against other parsers from text to AST, drop included. See
//! `docs/performance.md`. Arguments choose the sets; without any, all are run.

#[allow(dead_code)]
#[path = "../../../tests/outside/cases/mod.rs"]
mod cases;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use cases::{Case, Syntax};

const ROUNDS: usize = 41;

/// Parses a query, drops the tree, and says whether it was accepted.
type Parse = fn(&Case) -> bool;

const OURS: Parse = |case| black_box(graphpeg::parse(&case.query, case.dialect)).is_ok();

const CYPHER: &[(&str, Parse)] = &[
    ("grafeo-adapters", |case| {
        black_box(grafeo_adapters::query::cypher::parse(&case.query)).is_ok()
    }),
    ("graphforge-cypher", |case| black_box(graphforge_cypher::parse(&case.query)).is_ok()),
    ("open-cypher", |case| black_box(open_cypher::parse(&case.query)).is_ok()),
    ("decypher", |case| black_box(decypher::parse(case.query.as_str())).is_ok()),
];

const GQL: &[(&str, Parse)] = &[
    ("grafeo-adapters", |case| black_box(grafeo_adapters::query::gql::parse(&case.query)).is_ok()),
    ("gql-parser", |case| black_box(gql_parser::parse(&case.query)).is_ok()),
];

const RACES: &[(&str, &[(&str, Parse)])] = &[
    (cases::TCK_FEATURES, CYPHER),
    ("tck", CYPHER),
    ("ldbc", CYPHER),
    ("text2cypher", CYPHER),
    ("gql-real", GQL),
    (
        "neumann",
        &[("neumann_parser", |case| black_box(neumann_parser::parse(&case.query)).is_ok())],
    ),
];

fn main() -> ExitCode {
    let chosen: Vec<String> = std::env::args().skip(1).collect();
    let mut has_run = false;
    println!(
        "| set | peer | queries | graphpeg MB/s | peer MB/s | ratio |\n|---|---|--:|--:|--:|--:|"
    );
    for (set, peers) in
        RACES.iter().filter(|(set, _)| chosen.is_empty() || chosen.iter().any(|name| name == set))
    {
        let Some(cases) = cases::load(set) else { continue };
        for &(name, peer) in *peers {
            let both_accept =
                |case: &&Case| case.syntax == Syntax::Accept && OURS(case) && accepts(peer, case);
            let shared: Vec<&Case> = cases.iter().filter(both_accept).collect();
            let [ours, theirs] = race([OURS, peer], &shared);
            println!(
                "| {set} | {name} | {} | {ours:.1} | {theirs:.1} | {:.2} |",
                shared.len(),
                ours / theirs
            );
            has_run = true;
        }
    }
    if !has_run {
        eprintln!("no queries to run: set GRAPHPEG_TCK or GRAPHPEG_CASES (see docs/testing.md)");
    }
    ExitCode::from(u8::from(!has_run))
}

/// A peer that panics on a query does not accept it.
fn accepts(peer: Parse, case: &Case) -> bool {
    std::panic::catch_unwind(|| peer(case)).unwrap_or(false)
}

/// The median speed of each side in MB/s. They take turns, and swap who goes first.
fn race(sides: [Parse; 2], cases: &[&Case]) -> [f64; 2] {
    let mut times: [Vec<Duration>; 2] = Default::default();
    for round in 0..ROUNDS {
        for side in [round % 2, 1 - round % 2] {
            let start = Instant::now();
            for case in cases {
                black_box(sides[side](black_box(case)));
            }
            times[side].push(start.elapsed());
        }
    }
    let megabytes = cases.iter().map(|case| case.query.len()).sum::<usize>() as f64 / 1e6;
    times.map(|mut times| {
        times.sort();
        megabytes / times[ROUNDS / 2].as_secs_f64()
    })
}
