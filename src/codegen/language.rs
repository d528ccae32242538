//! Which files make up each language.

use std::fs;
use std::path::{Path, PathBuf};

/// A cargo feature, and the files and folders under `grammar/` that define its syntax.
pub struct Language {
    pub name: &'static str,
    pub paths: &'static [&'static str],
}

pub const LANGUAGES: &[Language] = &[
    Language { name: "cypher", paths: &["shared", "graph", "standard", "cypher"] },
    Language { name: "gql", paths: &["shared", "graph", "standard", "gql"] },
    Language { name: "minigdb", paths: &["shared", "graph", "minigdb"] },
    Language { name: "neumann", paths: &["shared", "neumann"] },
];

impl Language {
    /// `root` is the folder `grammar/`.
    pub fn files(&self, root: &Path) -> Result<Vec<PathBuf>, String> {
        let mut files = Vec::new();
        for path in self.paths {
            files.extend(files_under(&root.join(path), "pest")?);
        }
        Ok(files)
    }

    /// The declaration of the reference engine. It is written here so that a new grammar file
    /// needs no entry anywhere.
    pub fn derived_parser(&self, root: &Path) -> Result<String, String> {
        let attribute = |file: &PathBuf| format!("#[grammar = {file:?}]\n");
        let attributes: String = self.files(root)?.iter().map(attribute).collect();
        Ok(format!("#[derive(pest_derive::Parser)]\n{attributes}pub struct Parser;\n"))
    }
}

/// `path` itself if it is a file, else the files below it with this extension, in name order.
pub fn files_under(path: &Path, extension: &str) -> Result<Vec<PathBuf>, String> {
    if !path.is_dir() {
        let wanted = path.extension().is_some_and(|found| found == extension);
        return Ok(wanted.then(|| path.to_owned()).into_iter().collect());
    }
    let describe = |error: std::io::Error| format!("{}: {error}", path.display());
    let mut files = Vec::new();
    for entry in fs::read_dir(path).map_err(describe)? {
        files.extend(files_under(&entry.map_err(describe)?.path(), extension)?);
    }
    files.sort();
    Ok(files)
}
