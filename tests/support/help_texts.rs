//! Finds what the hints can say, by reading the string literals of their source.

use proc_macro2::{TokenStream, TokenTree};
use walkdir::WalkDir;

/// How the literals start that list words to look for, and so only resemble a sentence.
const WORD_LISTS: &[&str] = &[
    "begin commit ",
    "collect array_agg",
    "count sum ",
    "here sure ",
    "id elementId",
    "ifnull nvl ",
    "labels type",
    "length len",
    "nodes relationships",
    "the this ",
];

/// A sentence or a piece of one, which may have `{placeholders}`.
#[derive(Debug)]
pub struct HelpText(String);

impl HelpText {
    /// Whether `shown` is this text. A piece, such as "a name", need only occur in it.
    pub fn is_in(&self, shown: &str) -> bool {
        let is_short = self.0.split_whitespace().count() <= 3 && !self.0.starts_with("write");
        let is_piece = is_short || self.0.trim() != self.0;
        let template = if is_piece { format!("{{}}{}{{}}", self.0) } else { self.0.clone() };
        shown == self.0 || fills(&template, shown)
    }
}

/// Every text in a folder called `hints` under `src/`.
pub fn of_hints() -> Vec<HelpText> {
    let paths = WalkDir::new("src").into_iter().map(|entry| entry.unwrap().into_path());
    let sources = paths.filter(|path| path.is_file() && path.iter().any(|part| part == "hints"));

    let mut literals = Vec::new();
    for path in sources {
        add_literals(std::fs::read_to_string(path).unwrap().parse().unwrap(), &mut literals);
    }
    literals.into_iter().filter(|text| is_prose(text)).map(HelpText).collect()
}

/// Passes over attributes, which is what doc comments are.
fn add_literals(tokens: TokenStream, literals: &mut Vec<String>) {
    let mut in_attribute = false;
    for token in tokens {
        match token {
            TokenTree::Punct(mark) if mark.as_char() == '#' => in_attribute = true,
            TokenTree::Group(_) if in_attribute => in_attribute = false,
            TokenTree::Group(group) => add_literals(group.stream(), literals),
            TokenTree::Literal(literal) => {
                if let syn::Lit::Str(text) = syn::Lit::new(literal) {
                    literals.push(text.value());
                }
            }
            _ => {}
        }
    }
}

/// Shapes and lists of keywords are in capitals, so a plain word with more after it marks a sentence.
fn is_prose(text: &str) -> bool {
    let is_plain =
        |word: &str| word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_lowercase());
    let mut leading_words = text.split(' ').rev().skip(1);

    leading_words.any(|word| is_plain(word.trim_end_matches([':', ','])))
        && !WORD_LISTS.iter().any(|start| text.starts_with(start))
}

/// Whether `format!` could make `shown` of `template`.
fn fills(template: &str, shown: &str) -> bool {
    let Some(next) = template.chars().next() else { return shown.is_empty() };
    let is_escaped_brace = template.starts_with("{{") || template.starts_with("}}");

    if next == '{' && !is_escaped_brace {
        let Some((_, rest)) = template.split_once('}') else { return false };
        return (0..=shown.len()).filter_map(|at| shown.get(at..)).any(|tail| fills(rest, tail));
    }
    let rest = &template[next.len_utf8() + usize::from(is_escaped_brace)..];
    shown.strip_prefix(next).is_some_and(|tail| fills(rest, tail))
}
