//! Reads `tests/corpus/`. It needs only the public API, so that `tests/features` can use it too.

use std::fs;
use std::path::{Path, PathBuf};

use graphpeg::{Dialect, Parser};

pub struct CorpusFile {
    pub path: PathBuf,
    pub dialect: Dialect,
    pub is_valid: bool,
    pub text: String,
}

impl CorpusFile {
    /// A valid file is one script. An invalid one holds a case in each paragraph.
    pub fn cases(&self) -> Vec<&str> {
        match self.is_valid {
            true => vec![&self.text],
            false => self.text.split("\n\n").map(|case| case.trim_end_matches('\n')).collect(),
        }
    }

    /// What its snapshot should hold: each statement and its tree, or each rendered error.
    pub fn outcome(&self) -> Result<String, String> {
        let parser = Parser::new(self.dialect);
        let mut outcome = String::new();

        for case in self.cases() {
            match (parser.parse_all(case), self.is_valid) {
                (Ok(statements), true) => {
                    for statement in statements {
                        outcome += &format!("{statement}\n{}\n", statement.to_tree_string());
                    }
                }
                (Err(_), false) => {
                    for error in parser.parse_recovering(case).errors {
                        outcome += &format!("{}\n\n", error.format_with_source(case));
                    }
                }
                (Ok(_), false) => return Err(format!("this was accepted:\n{case}")),
                (Err(error), true) => return Err(error.format_with_source(case)),
            }
        }
        Ok(outcome)
    }
}

/// Every file of the form `<root>/<dialect>/<valid|invalid>/<name>`.
pub fn files(root: &Path) -> Vec<CorpusFile> {
    let paths = entries(root).flat_map(|dialect| entries(&dialect)).flat_map(|kind| entries(&kind));
    paths.filter(|path| !name_of(path).contains(".snap")).map(read).collect()
}

fn read(path: PathBuf) -> CorpusFile {
    let folders: Vec<&str> = path.ancestors().skip(1).take(2).map(name_of).collect();
    let [verdict @ ("valid" | "invalid"), dialect] = folders[..] else {
        panic!("{} is not in <dialect>/valid or <dialect>/invalid", path.display());
    };

    CorpusFile {
        dialect: dialect.parse().unwrap(),
        is_valid: verdict == "valid",
        text: fs::read_to_string(&path).unwrap(),
        path,
    }
}

/// What a folder holds, in name order.
pub fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let listing = fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    let mut paths: Vec<PathBuf> = listing.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.into_iter()
}

fn name_of(path: &Path) -> &str {
    path.file_name().unwrap().to_str().unwrap()
}
