//! The build step: turns `grammar/` into both engines, and `src/ast/` into the code that every
//! node needs.

mod expected;
mod fast;
mod grammar;
mod nodes;
mod pest_engine;
mod reserved;
mod rule_enum;

use std::path::{Path, PathBuf};
use std::{env, fs, process};

use grammar::{Grammar, LANGUAGES};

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

    let grammars: Vec<Grammar> = LANGUAGES.iter().map(Grammar::load).collect::<Result<_, _>>()?;
    write(&out.join("rule.rs"), &rule_enum::generate(&grammars))?;
    write(&out.join("reserved.rs"), &reserved::generate(&grammars))?;
    for grammar in grammars.iter().filter(|grammar| has_feature(grammar.language)) {
        let source = out.join(format!("{}.pest", grammar.language));
        write(&source, &grammar.source)?;
        let mut code = pest_engine::generate(grammar, &source)?;
        if has_feature("fast") {
            code += &fast::generate(grammar)?;
        }
        write(&out.join(format!("{}.rs", grammar.language)), &code)?;
    }

    for (file, code) in nodes::generate(Path::new("src/ast"))? {
        write(&out.join(file), &code)?;
    }
    Ok(())
}

fn has_feature(name: &str) -> bool {
    env::var_os(format!("CARGO_FEATURE_{}", name.to_uppercase())).is_some()
}

fn write(path: &Path, contents: &str) -> Result<(), String> {
    fs::write(path, contents).map_err(|error| format!("{}: {error}", path.display()))
}
