//! Text to AST with each engine, drop included. See `docs/performance.md`.

#[allow(dead_code)]
#[path = "../tests/outside/cases/mod.rs"]
mod cases;
#[allow(dead_code)]
#[path = "../tests/support/engines.rs"]
mod engines;

use cases::{Case, Syntax};
use divan::Bencher;
use divan::counter::BytesCount;
use engines::Engine;

fn main() {
    divan::main();
}

#[divan::bench(args = [Engine::Fast, Engine::Pest], sample_count = 21)]
fn accepted(bencher: Bencher, engine: Engine) {
    run(bencher, cases::TCK_FEATURES, Syntax::Accept, engine);
}

fn run(bencher: Bencher, set: &str, syntax: Syntax, engine: Engine) {
    let Some(mut cases) = cases::load(set) else {
        return eprintln!("no {set}: see docs/testing.md");
    };
    cases.retain(|case| case.syntax == syntax);
    let parse =
        |case: &Case| drop(divan::black_box(engine.parser(case.dialect).parse(&case.query)));
    let bytes = BytesCount::new(cases.iter().map(|case| case.query.len()).sum::<usize>());
    bencher.counter(bytes).counter(cases.len()).bench(|| cases.iter().for_each(parse));
}
