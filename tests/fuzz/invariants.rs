//! Holds any text to the invariants of every other test. `GRAPHPEG_DIALECTS` names the dialects,
//! separated by commas; the length of an input picks among them.

#![no_main]

#[path = "../support/engines.rs"]
mod engines;
#[allow(dead_code)]
#[path = "../support/invariants.rs"]
mod invariants;

use std::sync::LazyLock;

use graphpeg::Dialect;

static DIALECTS: LazyLock<Vec<Dialect>> = LazyLock::new(|| {
    let names = std::env::var("GRAPHPEG_DIALECTS").unwrap_or_else(|_| "cypher".to_owned());
    names.split(',').map(|name| name.parse().unwrap()).collect()
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    let dialect = DIALECTS[text.len() % DIALECTS.len()];
    if let Err(fault) = invariants::check(text, dialect) {
        panic!("{dialect}: {text}\n{fault}");
    }
});
