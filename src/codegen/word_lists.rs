//! Lists of keywords from the grammar, so that the printer and the errors need no copies.

use crate::grammar::Grammar;

/// A constant for each list that a language has. It is sorted, and in lower case.
pub fn generate(grammars: &[Grammar]) -> String {
    let constant = |grammar: &Grammar, rule: &str| {
        let mut words: Vec<&str> = grammar.keywords_in(rule).collect();
        words.sort_unstable();
        let name = format!("{}_{rule}", grammar.language).to_uppercase();
        (!words.is_empty()).then(|| format!("const {name}: &[&str] = &{words:?};\n"))
    };
    grammars
        .iter()
        .flat_map(|grammar| ["reserved", "follower"].map(|rule| constant(grammar, rule)))
        .flatten()
        .collect()
}
