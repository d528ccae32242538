//! Text to AST with each engine, drop included, on the valid files of `tests/corpus/`.

#[path = "../tests/support/mod.rs"]
mod support;

use divan::Bencher;
use divan::counter::BytesCount;
use graphpeg::__internals::{Engine, with_engine};
use graphpeg::Parser;

fn main() {
    divan::main();
}

#[divan::bench(args = [Engine::Fast, Engine::Pest])]
fn corpus(bencher: Bencher, engine: Engine) {
    let files: Vec<_> = support::corpus().into_iter().filter(|file| file.is_valid).collect();
    bencher
        .counter(BytesCount::new(files.iter().map(|file| file.text.len()).sum::<usize>()))
        .bench(|| {
            for file in &files {
                divan::black_box(
                    with_engine(Parser::new(file.dialect), engine).parse_all(&file.text).unwrap(),
                );
            }
        });
}
