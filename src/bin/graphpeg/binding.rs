//! Makes the binder that the command line asks for.

use std::fs;
use std::path::Path;

use graphpeg::Source;
use graphpeg::bind::{Binder, Ontology};

use crate::args::BindOptions;
use crate::encoding::{self, Decoded};
use crate::report::Reporter;

impl BindOptions {
    /// Nothing once a bad ontology is reported.
    pub fn binder(&self, reporter: &mut Reporter) -> Option<Binder> {
        let binder = self.mode.into_iter().fold(Binder::new(), Binder::mode);
        let Some(path) = &self.ontology else { return Some(binder) };
        let ontology = read(path).map_err(|problem| {
            reporter.failure(format_args!("cannot use the ontology {}: {problem}", path.display()))
        });
        Some(binder.ontology(ontology.ok()?))
    }
}

fn read(path: &Path) -> Result<Ontology, String> {
    let bytes = fs::read(path).map_err(|error| error.to_string())?;
    let Decoded { text, encoding, strays } = encoding::decode(bytes, None)?;

    // A wrong guess would change its names, and so blame sound queries.
    if encoding.guess.is_some() {
        return Err("it is not Unicode; save it as UTF-8".to_owned());
    }
    if let Some(&at) = strays.first() {
        let line = Source::new("", &text).position(at as u32).line;
        return Err(format!("a byte on line {line} is not valid {}", encoding.charset.name()));
    }

    let extension = path.extension().map(|extension| extension.to_string_lossy().to_lowercase());
    let read = match extension.as_deref() {
        Some("json") => Ontology::from_json,
        Some("gql") => Ontology::from_gql,
        Some("cypher" | "ddl" | "sql") => Ontology::from_ddl,
        _ if text
            .trim_start()
            .get(..7)
            .is_some_and(|word| word.eq_ignore_ascii_case("create ")) =>
        {
            Ontology::from_ddl
        }
        _ => Ontology::from_yaml,
    };
    read(&text).map_err(|error| error.to_string())
}
