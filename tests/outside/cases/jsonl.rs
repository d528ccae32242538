//! Cases kept as one JSON object a line.

use std::path::Path;

use serde_json::Value;

use super::{Case, Syntax};

pub fn cases(file: &Path) -> Vec<Case> {
    let text =
        std::fs::read_to_string(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
    text.lines().map(|line| case(&serde_json::from_str(line).unwrap())).collect()
}

fn case(record: &Value) -> Case {
    let field = |name: &str| record[name].as_str().map(str::to_owned);
    Case {
        id: field("id").unwrap(),
        dialect: field("dialect").unwrap().parse().unwrap(),
        query: field("query").unwrap(),
        syntax: match field("syntax").unwrap().as_str() {
            "accept" => Syntax::Accept,
            "reject" => Syntax::Reject,
            "either" => Syntax::Either,
            other => panic!("unknown verdict {other}"),
        },
        same_as: field("same_as"),
        semantic: field("semantic"),
        error_at: record["error_at"].as_u64().map(|at| at as usize),
    }
}
