//! Compiles a pest grammar into plain functions over bytes. It knows no query language.
//!
//! The generated code runs on `engine::fast::Machine`. Where pest skips whitespace before each
//! element of a sequence, this engine skips it once after each token, so backtracking never
//! skips it again and the next byte always decides what is worth trying.

mod class;
mod emit;
mod prefix;
mod term;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use crate::grammar::{ENTRIES, Grammar};
use emit::{Emitter, Function};
use term::{Mode, Target, Terms};

pub fn generate(grammar: &Grammar) -> Result<String, String> {
    let terms = Terms::new(grammar);
    let mut emitter = Emitter::new(&terms);
    let (skip, mut pending) = emitter.skip_function()?;
    let entries = ENTRIES.map(|rule| Target { rule: rule.to_owned(), mode: Mode::Skipping });
    pending.extend(entries.iter().cloned());
    let roots = pending.clone();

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

    let recursive = cycle_breakers(&functions, &roots);
    let mut code = emitter.tables() + &skip;
    for (target, function) in &functions {
        let (name, position) = (target.function_name(), target.mode.position_type());
        let signature = format!("(m: &mut Machine, mut p: {position}) -> Option<{position}>");
        if recursive.contains(target) {
            let offset = target.mode.offset();
            let _ = writeln!(
                code,
                "#[inline] fn {name}{signature} {{ m.recurse({offset}, move |m| {name}_body(m, p)) }}\n\
                 fn {name}_body{signature} {{\n{}}}",
                function.body
            );
        } else {
            let _ = writeln!(code, "#[inline] fn {name}{signature} {{\n{}}}", function.body);
        }
    }
    let entries = entries.map(|entry| entry.function_name()).join(", ");
    Ok(format!(
        "#[allow(warnings, clippy::all)]\n\
         pub(super) mod compiled {{\n\
         use crate::engine::{{Entry, Rule, fast::*}};\n\
         pub(in crate::engine) fn run(m: &mut Machine, start: usize, entry: Entry) -> Option<At> {{\n\
         let p = skip(m, start);\n\
         [{entries}][entry as usize](m, At::new(p.next(), start))\n\
         }}\n{code}}}\n"
    ))
}

/// Functions such that every cycle of calls passes through one. Only these count depth.
fn cycle_breakers(functions: &BTreeMap<Target, Function>, roots: &[Target]) -> BTreeSet<Target> {
    let mut breakers = BTreeSet::new();
    let mut seen: BTreeSet<&Target> = BTreeSet::new();
    for root in roots {
        let mut path = vec![(root, functions[root].calls.iter())];
        seen.insert(root);
        while let Some((_, calls)) = path.last_mut() {
            match calls.next() {
                Some(callee) if seen.insert(callee) => {
                    path.push((callee, functions[callee].calls.iter()));
                }
                Some(callee) if path.iter().any(|(caller, _)| *caller == callee) => {
                    breakers.insert(callee.clone());
                }
                Some(_) => {}
                None => drop(path.pop()),
            }
        }
    }
    breakers
}
