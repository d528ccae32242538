//! The `pest_derive` parser of one language, and what each of its rules stands for.

use std::fmt::Write;
use std::path::Path;

use crate::expected;
use crate::grammar::{ENTRIES, Grammar, is_token};

pub fn generate(grammar: &Grammar, source: &Path) -> Result<String, String> {
    // In the order of the derived enum, which starts with EOI.
    let mut roles =
        String::from("Role { pair: None, is_token: false, expected: &[END_OF_INPUT] },\n");
    for rule in &grammar.rules {
        let pair = match grammar.makes_pair(rule) {
            true => format!("Some(Rule::{})", rule.name),
            false => "None".to_owned(),
        };
        let (is_token, expected) = (is_token(rule), expected::words_for(grammar, rule)?);
        let _ = writeln!(
            roles,
            "Role {{ pair: {pair}, is_token: {is_token}, expected: &{expected:?} }},"
        );
    }
    let labels: String = expected::labelled_tokens(grammar)?
        .iter()
        .map(|(label, tokens)| format!("({label:?}, &{tokens:?}),\n"))
        .collect();
    let entries = ENTRIES.map(|entry| format!("derived::Rule::{entry}")).join(", ");
    Ok(format!(
        "mod derived {{\n\
         #[derive(pest_derive::Parser)]\n\
         #[grammar = {source:?}]\n\
         pub(super) struct Parser;\n\
         }}\n\
         static LABELS: Labels = &[\n{labels}];\n\
         static ROLES: &[Role] = &[\n{roles}];\n\
         pub(super) fn run_pest(text: &str, start: usize, entry: Entry) -> Result<Parsed, Failure> {{\n\
         let rule = [{entries}, derived::Rule::entry_statement][entry as usize];\n\
         reference::run::<derived::Parser, _>(rule, text, start, entry == Entry::Tokens, |rule| &ROLES[rule as usize])\n\
         }}\n"
    ))
}
