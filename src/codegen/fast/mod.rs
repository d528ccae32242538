//! Compiles a pest grammar into plain functions over bytes. It knows no query language.
//!
//! The generated code runs on `engine::fast::Machine`. Where pest skips whitespace before each
//! element of a sequence, this engine skips it once after each token, so backtracking never
//! skips it again. It then reads the next word once, and the keyword or byte that it finds decides
//! what is worth trying.
//!
//! The recording mode reads tokens with the same functions, and takes the rules above them from a
//! table of steps. A second copy of the code would double the time that a build takes.

mod class;
mod emit;
mod function;
mod kinds;
mod opening;
mod steps;
mod tables;
mod term;
mod vocabulary;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use crate::grammar::{ENTRIES, Grammar};
use emit::Emitter;
use function::Function;
use term::{Mode, Target, Terms};

pub fn generate(grammar: &Grammar) -> Result<String, String> {
    let terms = Terms::new(grammar)?;
    let mut emitter = Emitter::new(&terms)?;
    let Function { body: lexicon, calls: mut pending } = emitter.lexicon()?;
    let entries = ENTRIES.map(|rule| Target { rule: rule.to_owned(), mode: Mode::Skipping });
    let steps = steps::generate(grammar, &mut emitter)?;
    pending.extend(entries.iter().cloned().chain(steps.calls));

    let mut functions: BTreeMap<Target, Function> = BTreeMap::new();
    while let Some(target) = pending.pop() {
        if functions.contains_key(&target) {
            continue;
        }
        let function = emitter.function(&target).map_err(|reason| {
            format!("the fast engine cannot compile `{}`: {reason}", target.rule)
        })?;
        pending.extend(function.calls.iter().cloned());
        functions.insert(target, function);
    }

    let recursive = cycle_breakers(&functions);
    let mut code = emitter.tables.declarations() + &lexicon + &steps.body;
    for (target, function) in &functions {
        let (name, position) = (target.function_name(), target.mode.position_type());
        let signature = format!("(m: &mut Machine, mut p: {position}) -> Option<{position}>");
        if recursive.contains(target) {
            let offset = target.mode.offset();
            let _ = writeln!(
                code,
                "#[inline] fn {name}{signature} {{ m.recurse({offset}, move |m| body_of_{name}(m, p)) }}\n\
                 fn body_of_{name}{signature} {{\n{}}}",
                function.body
            );
        } else {
            let _ = writeln!(code, "#[inline] fn {name}{signature} {{\n{}}}", function.body);
        }
    }
    let [statement, expression, lexemes] = entries.map(|entry| entry.function_name());
    Ok(format!(
        "#[allow(warnings, clippy::all)]\n\
         pub(super) mod compiled {{\n\
         use crate::engine::{{Entry, Rule, fast::*}};\n\
         pub(in crate::engine) fn run(m: &mut Machine, start: usize, entry: Entry) -> Option<At> {{\n\
         let p = L::look(m, start, 0);\n\
         match entry {{ Entry::Expression => {expression}(m, p), Entry::Lexemes => {lexemes}(m, p), Entry::Statement => {statement}(m, p) }}\n\
         }}\n{code}}}\n"
    ))
}

/// A small set of functions such that every cycle of calls passes through one. Only these count
/// depth.
fn cycle_breakers(functions: &BTreeMap<Target, Function>) -> BTreeSet<&Target> {
    let index: BTreeMap<&Target, usize> = functions.keys().zip(0..).collect();
    let calls: Vec<Vec<usize>> = functions
        .values()
        .map(|function| function.calls.iter().map(|callee| index[callee]).collect())
        .collect();
    let mut callers = vec![0; calls.len()];
    calls.iter().flatten().for_each(|&callee| callers[callee] += 1);
    // Start with all, and let go of each that no cycle needs. Those with many callers go last.
    let mut order: Vec<usize> = (0..calls.len()).collect();
    order.sort_by_key(|&function| callers[function]);
    let mut is_breaker = vec![true; calls.len()];
    for function in order {
        let mut seen = is_breaker.clone();
        let mut pending = calls[function].clone();
        is_breaker[function] = false;
        while let Some(next) = pending.pop() {
            is_breaker[function] |= next == function;
            if !std::mem::replace(&mut seen[next], true) {
                pending.extend(&calls[next]);
            }
        }
    }
    functions
        .keys()
        .zip(is_breaker)
        .filter_map(|(target, is_breaker)| is_breaker.then_some(target))
        .collect()
}
