//! Text to formatted text, with the check that it means the same. See `docs/formatter.md`.

#[allow(dead_code)]
#[path = "../tests/outside/cases/mod.rs"]
mod cases;

use cases::{Case, Syntax};
use divan::Bencher;
use divan::counter::BytesCount;

fn main() {
    divan::main();
}

#[divan::bench(sample_count = 201)]
fn formatted(bencher: Bencher) {
    run(bencher, |case| drop(divan::black_box(graphpeg::format(&case.query, case.dialect))));
}

/// A yardstick, for machines whose speed drifts.
#[divan::bench(sample_count = 201)]
fn parsed(bencher: Bencher) {
    run(bencher, |case| drop(divan::black_box(graphpeg::parse(&case.query, case.dialect))));
}

fn run(bencher: Bencher, work: fn(&Case)) {
    let Some(mut cases) = cases::load(cases::TCK_FEATURES) else {
        return eprintln!("no TCK: see docs/testing.md");
    };
    cases.retain(|case| case.syntax == Syntax::Accept);

    let bytes = BytesCount::new(cases.iter().map(|case| case.query.len()).sum::<usize>());
    bencher.counter(bytes).counter(cases.len()).bench(|| cases.iter().for_each(work));
}
