//! How time and memory grow with the input, and the size of a tree. See `docs/performance.md`.

#[allow(dead_code)]
#[path = "../tests/outside/cases/mod.rs"]
mod cases;
#[path = "../tests/support/nesting.rs"]
#[allow(dead_code)]
mod nesting;

use std::hint::black_box;
use std::time::{Duration, Instant};

use graphpeg::bind::Binder;
use graphpeg::{Dialect, Parser, ir};
use peak_alloc::PeakAlloc;

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

fn main() {
    tree_size();
    println!(
        "| input | time at 100,000 | ×10 input: time | ×10 input: peak memory |\n|---|--:|--:|--:|"
    );
    for &(name, dialect, head, item, tail) in nesting::RUNS {
        let text = |items: usize| format!("{head}{}{tail}", item.repeat(items));
        compare(name, text, |text| drop(black_box(graphpeg::parse_all(text, dialect).unwrap())));
        compare(&format!("{name}, bound and lowered"), text, |text| plan(text, dialect));
        compare(&format!("{name}, formatted"), text, |text| {
            drop(black_box(graphpeg::format(text, dialect)))
        });
        let broken = |items: usize| text(items) + " @";
        compare(&format!("{name}, broken at its end"), broken, |text| {
            drop(black_box(graphpeg::parse_all(text, dialect).unwrap_err()))
        });
    }
    for (name, clause) in [
        ("new variables", "MATCH (n#) "),
        ("a growing row", "WITH *, 1 AS n# "),
        ("undefined variables", "SET n#.k = 1 "),
    ] {
        let text = |items: usize| {
            (0..items).map(|number| clause.replace('#', &number.to_string())).collect::<String>()
                + "RETURN 1"
        };
        compare(&format!("{name}, bound and lowered"), text, |text| plan(text, Dialect::Cypher));
    }
    let recover = |text: &str| drop(black_box(Parser::new(Dialect::Cypher).parse_recovering(text)));
    compare("one line of broken statements", |items| "MATCH (n RETURN n; ".repeat(items), recover);
    compare("one statement of broken clauses", |items| "MATCH (n:) ".repeat(items), recover);
}

fn tree_size() {
    let Some(cases) = cases::load(cases::TCK_FEATURES) else { return };
    let (mut text_bytes, mut tree_bytes) = (0, 0);
    for case in &cases {
        let before = MEMORY.current_usage();
        if let Ok(statement) = graphpeg::parse(&case.query, case.dialect) {
            tree_bytes += MEMORY.current_usage() - before + size_of_val(&statement);
            text_bytes += case.query.len();
        }
    }
    println!(
        "{:.1} bytes of tree for each byte of the TCK\n",
        tree_bytes as f64 / text_bytes as f64
    );
}

fn plan(text: &str, dialect: Dialect) {
    for statement in graphpeg::parse_all(text, dialect).unwrap() {
        drop(black_box(ir::lower(&Binder::new().bind(&statement))));
    }
}

fn compare(name: &str, text: impl Fn(usize) -> String, work: impl Fn(&str)) {
    let [(small_time, small_peak), (time, peak)] =
        [10_000, 100_000].map(|items| measure(&text(items), &work));
    println!(
        "| {name} | {time:.0?} | {:.1} | {:.1} |",
        time.as_secs_f64() / small_time.as_secs_f64(),
        peak as f64 / small_peak as f64
    );
}

/// The best time of three runs, and the most memory that one needed.
fn measure(text: &str, work: impl Fn(&str)) -> (Duration, usize) {
    let before = MEMORY.current_usage();
    MEMORY.reset_peak_usage();
    let timed = |_| {
        let start = Instant::now();
        work(text);
        start.elapsed()
    };
    ((0..3).map(timed).min().unwrap_or_default(), MEMORY.peak_usage() - before)
}
