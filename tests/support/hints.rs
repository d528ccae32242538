//! Reads `tests/hints/`. It needs only the public API, so that `tests/features` can use it too.
//!
//! A case is a query with `‸` where the error starts and `⏎` for a line break, and then its help on
//! an indented line. A line such as `[gql]` sets the dialect of those after it.

use std::path::Path;

use graphpeg::{Dialect, Parser};

use super::corpus::entries;

const NO_HELP: &str = "(none)";

pub struct Case {
    pub dialect: Dialect,
    pub query: String,
    pub fault: usize,
    pub help: String,
}

impl Case {
    /// What is wrong, unless the query gives one error, at its place and with its help.
    pub fn mismatch(&self) -> Option<String> {
        let Self { dialect, query, fault, help } = self;
        let errors = Parser::new(*dialect).parse_recovering(query).errors;
        let found: Vec<_> = errors
            .iter()
            .map(|error| (error.span().start as usize, error.help().map_or(NO_HELP, own_part)))
            .collect();

        (found != [(*fault, help.as_str())])
            .then(|| format!("{query}\n    wanted {fault}, {help}\n    got {found:?}\n"))
    }
}

/// The help without the dialect that would take the statement, which the corpus has cases for.
pub fn own_part(help: &str) -> &str {
    let names_dialect = help.contains("takes this statement");
    help.rsplit_once("; ").filter(|_| names_dialect).map_or(help, |(own, _)| own)
}

pub fn cases(folder: &Path) -> Vec<Case> {
    entries(folder).flat_map(|path| read(&std::fs::read_to_string(path).unwrap())).collect()
}

fn read(file: &str) -> Vec<Case> {
    let mut dialect = Dialect::default();
    let mut cases = Vec::new();
    let mut lines = file.lines().filter(|line| !line.is_empty());
    while let Some(line) = lines.next() {
        let line = line.replace('⏎', "\n");
        match line.find('‸') {
            Some(fault) => cases.push(Case {
                dialect,
                query: line.replace('‸', ""),
                fault,
                help: lines.next().unwrap().trim().to_owned(),
            }),
            None => dialect = line.trim_matches(['[', ']']).parse().unwrap(),
        }
    }
    cases
}
