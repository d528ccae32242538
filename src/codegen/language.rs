//! Which files make up each language.

use std::fs;
use std::path::{Path, PathBuf};

/// A grammar, and the files and folders under `grammar/` that define it.
pub struct Language {
    pub name: &'static str,
    /// The cargo feature that compiles it.
    pub feature: &'static str,
    pub paths: &'static [&'static str],
    /// A vendor's folders. The rules of each replace those of the same name before it.
    pub layers: &'static [&'static str],
}

const CYPHER: Language = Language {
    name: "cypher",
    feature: "cypher",
    paths: &["shared", "graph", "standard", "cypher"],
    layers: &[],
};
const GQL: Language = Language {
    name: "gql",
    feature: "gql",
    paths: &["shared", "graph", "standard", "gql"],
    layers: &[],
};

pub const LANGUAGES: &[Language] = &[
    CYPHER,
    GQL,
    Language {
        name: "minigdb",
        feature: "minigdb",
        paths: &["shared", "graph", "minigdb"],
        layers: &[],
    },
    Language { name: "neumann", feature: "neumann", paths: &["shared", "neumann"], layers: &[] },
    Language { name: "memgraph", layers: &["classic", "memgraph"], ..CYPHER },
    Language { name: "falkordb", layers: &["classic", "falkordb"], ..CYPHER },
    Language { name: "kuzu", layers: &["classic", "kuzu"], ..CYPHER },
    Language { name: "spanner", layers: &["spanner"], ..GQL },
];

impl Language {
    /// Those of its `paths`. `root` is the folder `grammar/`.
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
        // pest cannot replace a rule, so a vendor's rules are put together for it.
        if !self.layers.is_empty() {
            let source = self.source(root)?;
            return Ok(format!(
                "#[derive(pest_derive::Parser)]\n#[grammar_inline = {source:?}]\npub struct Parser;\n"
            ));
        }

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
