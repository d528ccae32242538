//! The build step: turns `grammar/` into an engine, and `src/ast/` into the code that every
//! node needs.

mod expected;
mod fast;
mod grammar;
mod language;
mod nodes;
mod roles;
mod rule_enum;
mod word_lists;

use std::panic::resume_unwind;
use std::path::{Path, PathBuf};
use std::{env, fs, process, thread};

use grammar::Grammar;
use language::{LANGUAGES, Language};

/// pest's tools recurse along each sequence and choice.
const STACK: usize = 16 * 1024 * 1024;

fn main() {
    if let Err(message) = generate() {
        eprintln!("{message}");
        process::exit(1);
    }
}

fn generate() -> Result<(), String> {
    println!("cargo::rerun-if-changed=grammar");
    println!("cargo::rerun-if-changed=src/ast");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);

    let grammars = thread::scope(|scope| {
        let out = &out;
        let spawn = |language| {
            let worker = thread::Builder::new().stack_size(STACK);
            worker
                .spawn_scoped(scope, move || engine(language, out))
                .map_err(|error| error.to_string())
        };
        let workers: Vec<_> = LANGUAGES.iter().map(spawn).collect::<Result<_, _>>()?;
        for (file, code) in nodes::generate(Path::new("src/ast"))? {
            write(&out.join(file), &code)?;
        }
        let outcomes = workers
            .into_iter()
            .map(|worker| worker.join().unwrap_or_else(|panic| resume_unwind(panic)));
        outcomes.collect::<Result<Vec<Grammar>, String>>()
    })?;
    write(&out.join("rule.rs"), &rule_enum::generate(&grammars))?;
    write(&out.join("word_lists.rs"), &word_lists::generate(&grammars))
}

/// Writes the language's engine, if its feature is on.
fn engine(language: &Language, out: &Path) -> Result<Grammar, String> {
    let grammar = Grammar::load(language)?;
    if !has_feature(language.feature) {
        return Ok(grammar);
    }

    let engine = match has_feature("fast") {
        true => fast::generate(&grammar)?,
        false => {
            let root = env::current_dir().map_err(|error| error.to_string())?.join("grammar");
            format!("mod derived {{\n{}}}\n", language.derived_parser(&root)?)
        }
    };
    write(&out.join(format!("{}.rs", language.name)), &(roles::generate(&grammar)? + &engine))?;
    Ok(grammar)
}

fn has_feature(name: &str) -> bool {
    env::var_os(format!("CARGO_FEATURE_{}", name.to_uppercase())).is_some()
}

fn write(path: &Path, contents: &str) -> Result<(), String> {
    fs::write(path, contents).map_err(|error| format!("{}: {error}", path.display()))
}
