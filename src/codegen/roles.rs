//! What each rule of a language stands for, in pairs and in errors. Both engines read this table.

use std::fmt::Write;

use crate::expected;
use crate::grammar::{Grammar, is_token};

/// The place of pest's `EOI` in the table. The grammar's rules follow it, in order.
pub const END_ROLE: usize = 0;

pub fn generate(grammar: &Grammar) -> Result<String, String> {
    let mut roles = String::from(
        "Role { name: \"EOI\", pair: None, is_token: false, expected: &[END_OF_INPUT] },\n",
    );
    for rule in &grammar.rules {
        let (name, is_token) = (&rule.name, is_token(rule));
        let pair = match grammar.makes_pair(rule) {
            true => format!("Some(Rule::{name})"),
            false => "None".to_owned(),
        };
        let expected = expected::words_for(grammar, rule)?;
        let _ = writeln!(
            roles,
            "Role {{ name: {name:?}, pair: {pair}, is_token: {is_token}, expected: &{expected:?} }},"
        );
    }

    let labels: String = expected::labelled_tokens(grammar)?
        .iter()
        .map(|(label, tokens)| format!("({label:?}, &{tokens:?}),\n"))
        .collect();
    Ok(format!("static LABELS: Labels = &[\n{labels}];\nstatic ROLES: &[Role] = &[\n{roles}];\n"))
}

/// The place of a rule in the table.
pub fn role_of(grammar: &Grammar, rule: &str) -> Result<usize, String> {
    let place = grammar.place_of(rule).ok_or_else(|| format!("`{rule}` is not defined"))?;
    Ok(END_ROLE + 1 + place)
}
