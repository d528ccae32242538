//! Finds and reads what the command line names.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use encoding_rs::UTF_8;
use graphpeg::Dialect;
use walkdir::WalkDir;

use crate::args::{InputOptions, ManyInputs, OneInput};
use crate::encoding::{self, Decoded};
use crate::input::Input;
use crate::report::Reporter;

const EXTENSIONS: [(&str, Dialect); 5] = [
    ("cypher", Dialect::Cypher),
    ("cyp", Dialect::Cypher),
    ("cql", Dialect::Cypher),
    ("gql", Dialect::Gql),
    ("nql", Dialect::Neumann),
];

/// Something to read, one at a time so that only one text is in memory.
pub enum Origin {
    Text(String),
    Stdin,
    File(PathBuf),
}

impl OneInput {
    pub fn read(&self, reporter: &mut Reporter) -> Option<Input> {
        let origin = match &self.path {
            Some(path) => Origin::of(path),
            None => Origin::Text(self.options.text.clone()?),
        };
        origin.read(&self.options, reporter)
    }
}

impl ManyInputs {
    pub fn origins(&self, reporter: &mut Reporter) -> Vec<Origin> {
        let mut origins: Vec<Origin> =
            self.options.text.iter().cloned().map(Origin::Text).collect();
        for path in &self.paths {
            if path.is_dir() {
                origins.extend(walk(path, reporter).into_iter().map(Origin::File));
            } else {
                origins.push(Origin::of(path));
            }
        }
        origins
    }
}

impl Origin {
    fn of(path: &Path) -> Self {
        if path == Path::new("-") { Self::Stdin } else { Self::File(path.to_owned()) }
    }

    /// Reports what cannot be read, so that the caller can go on to the next.
    pub fn read(&self, options: &InputOptions, reporter: &mut Reporter) -> Option<Input> {
        let (name, bytes, implied) = match self {
            Self::Text(text) => ("<text>".to_owned(), Ok(text.clone().into_bytes()), None),
            Self::Stdin => ("<stdin>".to_owned(), read_stdin(), None),
            Self::File(path) => (path.display().to_string(), fs::read(path), dialect_of(path)),
        };
        // An argument has been decoded already.
        let charset = if matches!(self, Self::Text(_)) { Some(UTF_8) } else { options.encoding };
        let bytes = bytes.map_err(|error| error.to_string());

        match bytes.and_then(|bytes| encoding::decode(bytes, charset)) {
            Ok(Decoded { text, encoding, strays }) => Some(Input {
                name,
                text,
                dialect: options.dialect.or(implied).unwrap_or_default(),
                encoding,
                strays,
            }),
            Err(problem) => {
                reporter.failure(format_args!("cannot read {name}: {problem}"));
                None
            }
        }
    }
}

fn read_stdin() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn dialect_of(path: &Path) -> Option<Dialect> {
    let extension = path.extension()?;
    let known = EXTENSIONS.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known));
    known.map(|&(_, dialect)| dialect)
}

/// The query files below a folder, in name order.
fn walk(folder: &Path, reporter: &mut Reporter) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        match entry {
            Ok(entry) if dialect_of(entry.path()).is_some() && !entry.path().is_dir() => {
                files.push(entry.into_path())
            }
            Ok(_) => {}
            Err(error) => reporter.failure(format_args!("{error}")),
        }
    }
    if files.is_empty() {
        let endings = EXTENSIONS.map(|(extension, _)| format!(".{extension}")).join(", ");
        reporter
            .failure(format_args!("no query files in {} (looked for {endings})", folder.display()));
    }
    files
}
