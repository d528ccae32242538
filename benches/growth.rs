//! How time and memory grow with the input: each case at 10,000 items and at 100,000.

#[path = "../tests/support/nesting.rs"]
#[allow(dead_code)]
mod nesting;

use std::hint::black_box;
use std::time::{Duration, Instant};

use graphpeg::{Dialect, Parser};
use peak_alloc::PeakAlloc;

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

fn main() {
    println!(
        "| input | time at 100,000 | ×10 input: time | ×10 input: peak memory |\n|---|--:|--:|--:|"
    );
    for &(name, dialect, head, item, tail) in nesting::RUNS {
        let text = |items: usize| format!("{head}{}{tail}", item.repeat(items));
        compare(name, text, |text| drop(black_box(graphpeg::parse_all(text, dialect).unwrap())));
        let broken = |items: usize| text(items) + " @";
        compare(&format!("{name}, broken at its end"), broken, |text| {
            drop(black_box(graphpeg::parse_all(text, dialect).unwrap_err()))
        });
    }
    let recover = |text: &str| drop(black_box(Parser::new(Dialect::Cypher).parse_recovering(text)));
    compare("one line of broken statements", |items| "MATCH (n RETURN n; ".repeat(items), recover);
    compare("one statement of broken clauses", |items| "MATCH (n:) ".repeat(items), recover);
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
