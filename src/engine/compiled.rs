//! Starts the compiled engine, in its plain mode or its recording one.

use super::{Detail, Engine, Entry, Failure, Parsed, fast};

#[inline(always)]
pub(super) fn run(
    engine: Engine,
    text: &str,
    start: usize,
    entry: Entry,
    parsed: &mut Parsed,
) -> Result<bool, Failure> {
    let compiled = engine.language.compiled;
    fast::run(text, engine.max_depth, parsed, |machine| compiled(machine, start, entry))
}

pub(super) fn record(
    engine: Engine,
    text: &str,
    start: usize,
    entry: Entry,
    detail: Detail,
) -> Result<Parsed, Failure> {
    let (language, mut parsed, mut blamed) =
        (engine.language, Parsed::empty(), (start, Vec::new()));
    let is_taken = fast::run(text, engine.max_depth, &mut parsed, |machine| {
        if detail == Detail::Tokens
            && let Some(end) = language.program.tokens(machine, start, entry)
        {
            return Some(end);
        }
        let recorded = language.program.record(machine, start, entry);
        recorded.map_err(|stop| blamed = language.program.blame(machine, stop)).ok()
    })?;

    if !is_taken {
        let (at, mut roles) = blamed;
        roles.sort_unstable();
        roles.dedup();

        let words = roles.into_iter().flat_map(|role| language.roles[usize::from(role)].expected);
        return Err(Failure::Syntax { at, expected: words.copied().collect() });
    }

    if detail == Detail::Rules {
        run(engine, text, start, entry, &mut parsed)?;
    }
    Ok(parsed)
}

pub(super) fn stop(engine: Engine, text: &str, entry: Entry) -> Option<usize> {
    let mut offset = None;
    let outcome = fast::run(text, engine.max_depth, &mut Parsed::empty(), |machine| {
        let recorded = engine.language.program.record(machine, 0, entry);
        recorded.map_err(|stop| offset = Some(stop.offset())).ok()
    });
    outcome.map_or(Some(0), |_| offset)
}
