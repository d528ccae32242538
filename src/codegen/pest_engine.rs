//! pest's own parser for one language, and what each of its rules stands for.

use std::fmt::Write;

use quote::quote;

use crate::expected;
use crate::grammar::{ENTRIES, Grammar, is_token};

/// pest's combinators, which `engine::erased` wraps.
const COMBINATORS: [&str; 6] = ["rule", "sequence", "optional", "repeat", "lookahead", "atomic"];

pub fn generate(grammar: &Grammar) -> Result<String, String> {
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
    let parser = derived_parser(&grammar.source);
    let entries = ENTRIES.map(|entry| format!("derived::Rule::{entry}")).join(", ");
    Ok(format!(
        "#[allow(warnings, clippy::all)]\n\
         mod derived {{ pub(super) struct Parser; {parser} }}\n\
         static LABELS: Labels = &[\n{labels}];\n\
         static ROLES: &[Role] = &[\n{roles}];\n\
         pub(super) fn run_pest(text: &str, start: usize, entry: Entry) -> Result<Parsed, Failure> {{\n\
         let rule = [{entries}, derived::Rule::entry_statement][entry as usize];\n\
         reference::run::<derived::Parser, _>(rule, text, start, entry == Entry::Tokens, |rule| &ROLES[rule as usize])\n\
         }}\n"
    ))
}

/// What `#[derive(pest_derive::Parser)]` would write. Its combinators are generic, and a copy of
/// one for each use would be two thirds of the crate's code, so they go through function pointers.
fn derived_parser(source: &str) -> String {
    let item = quote!(#[grammar_inline = #source] struct Parser;);
    COMBINATORS.iter().fold(pest_generator::derive_parser(item, false).to_string(), |code, name| {
        code.replace(
            &format!("state . {name} ("),
            &format!("crate::engine::erased::{name}(state, "),
        )
    })
}
