//! One `Rule` enum for the pairs of every language, enabled or not.

use std::collections::BTreeSet;

use crate::grammar::{Grammar, is_keyword};

pub fn generate(grammars: &[Grammar]) -> String {
    let names: BTreeSet<&str> = grammars
        .iter()
        .flat_map(|grammar| grammar.rules.iter().filter(|rule| grammar.makes_pair(rule)))
        .map(|rule| rule.name.as_str())
        .collect();
    // Keywords go first, so that telling one takes a single comparison.
    let (keywords, mut others): (Vec<&str>, Vec<&str>) =
        names.into_iter().partition(|name| is_keyword(name));
    others.push("punctuation");
    format!(
        "#[allow(non_camel_case_types, dead_code, clippy::enum_variant_names)]\n\
         #[derive(Clone, Copy, Debug, PartialEq, Eq)]\n\
         #[repr(u16)]\n\
         pub(crate) enum Rule {{ {}, {} }}\n\
         impl Rule {{\n\
         pub(crate) const COUNT: usize = {};\n\
         /// In lower case and in order. A keyword's rule has its index.\n\
         pub(crate) const KEYWORDS: [&str; {}] = {:?};\n\
         }}\n",
        keywords.join(", "),
        others.join(", "),
        keywords.len() + others.len(),
        keywords.len(),
        keywords.iter().filter_map(|name| name.strip_prefix("kw_")).collect::<Vec<&str>>(),
    )
}
