//! Declares a derived parser for each language, just as graphpeg does without the feature `fast`.

#![allow(dead_code)]

#[path = "../../src/codegen/grammar.rs"]
mod grammar;
#[path = "../../src/codegen/language.rs"]
mod language;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../../grammar");
    let root = env::current_dir()?.join("../../grammar");

    let mut modules = String::new();
    for language in language::LANGUAGES {
        modules +=
            &format!("pub mod {} {{\n{}}}\n", language.name, language.derived_parser(&root)?);
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("parsers.rs"), modules)?)
}
