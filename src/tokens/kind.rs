//! Tells what kind a token is.

use crate::Span;
use crate::engine::{Pair, Rule};
use crate::words::{is_keyword, is_word_start};

/// What a [`Token`](super::Token) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenKind {
    /// Such as `MATCH`, `AND` and `null`. A shell command such as `:source a.cypher` is one token.
    Keyword,
    /// A label or a relationship type.
    Label,
    /// The key of a property, or of an entry in a map.
    Property,
    /// The name of a function or a procedure, or a part of that name.
    Function,
    /// A variable, or any other name.
    Name,
    /// With its `$`.
    Parameter,
    /// With its quotes. An interpolated string is one token.
    String,
    /// Without a sign.
    Number,
    /// An operator or a punctuation mark, and any character that means nothing.
    Symbol,
    /// Without the line break that ends it.
    Comment,
}

/// A token, and the two rules above it.
pub(super) struct Leaf<'t> {
    pub pair: Pair<'t>,
    pub parent: Rule,
    pub grandparent: Rule,
}

/// `next` is the text of the token after it.
pub(super) fn of_token(leaf: &Leaf, text: &str, next: &str) -> TokenKind {
    use Rule::*;
    let span = leaf.pair.span();
    let (before, spelling) = (&text[..span.start as usize], &text[span.range()]);

    match leaf.pair.rule() {
        parameter | substituted_parameter | parameter_name => TokenKind::Parameter,
        string | string_key | interpolated_string | byte_string | prefixed_string => {
            TokenKind::String
        }
        number | unsigned_integer | cypher_version | amount => TokenKind::Number,
        name | identifier | function_name => of_name(leaf, before.trim_end(), next),
        variable | element_variable | glob | option_value | topic => TokenKind::Name,
        reserved_function => TokenKind::Function,

        client_command => TokenKind::Keyword,
        _ if !spelling.trim_start_matches(':').starts_with(is_word_start) => TokenKind::Symbol,
        _ if next == "(" && is_call(leaf.parent) => TokenKind::Function,
        _ => TokenKind::Keyword,
    }
}

fn of_name(leaf: &Leaf, before: &str, next: &str) -> TokenKind {
    use Rule::*;
    let follows_label_mark = before.ends_with([':', '|', '&']);

    match (leaf.parent, leaf.grandparent) {
        (qualified_name, function_call | call_clause) | (function_path, _) => TokenKind::Function,
        (
            property | selected_property | map_entry | property_exists | nested_key
            | column_definition,
            _,
        ) => TokenKind::Property,
        (schema_property, _) if next != "." => TokenKind::Property,
        (labels | label_group | label_set | label_test | label_test_before_bar, _)
        | (key_labels | implied_labels | single_implied_label | indexed_labels | index_choice, _) => {
            TokenKind::Label
        }
        (label_update | schema_node | schema_edge | wide_schema_node | wide_schema_edge, _)
        | (index_hint | scan_hint | create_index_on | drop_index_on | segment_labels, _)
            if follows_label_mark =>
        {
            TokenKind::Label
        }
        _ => TokenKind::Name,
    }
}

/// The functions whose names are keywords of the grammar.
fn is_call(rule: Rule) -> bool {
    use Rule::*;

    matches!(
        rule,
        count_star
            | count_distinct_star
            | quantified_predicate
            | reduce
            | all_reduce
            | old_comprehension
            | trim_call
            | normalize_call
            | shortest_path
            | numeric_function
            | other_function
            | primary_function
            | identity_test
            | property_exists
            | duration_between
    )
}

/// Whether a pair of a run for lexemes is one that shows.
pub(super) fn is_lexeme(rule: Rule) -> bool {
    !matches!(rule, Rule::lex_shell_line | Rule::lex_line_end)
}

/// A guess from its looks, for what the grammar did not take.
pub(super) fn of_lexeme(rule: Rule, text: &str, span: Span) -> TokenKind {
    let (before, spelling) = (&text[..span.start as usize], &text[span.range()]);

    match rule {
        Rule::lex_client_command => TokenKind::Keyword,
        Rule::lex_number => TokenKind::Number,
        Rule::lex_unclosed if spelling.starts_with("/*") => TokenKind::Comment,
        Rule::lex_quoted | Rule::lex_unclosed if spelling.starts_with('`') => TokenKind::Name,
        Rule::lex_quoted | Rule::lex_unclosed => TokenKind::String,

        Rule::lex_word | Rule::lex_clause if before.ends_with('$') => TokenKind::Parameter,
        Rule::lex_word | Rule::lex_clause if before.ends_with('.') => TokenKind::Property,
        Rule::lex_word | Rule::lex_clause if before.ends_with(':') => TokenKind::Label,
        Rule::lex_word | Rule::lex_clause if spelling.len() > 1 && is_keyword(spelling) => {
            TokenKind::Keyword
        }
        Rule::lex_word => TokenKind::Name,
        _ => TokenKind::Symbol,
    }
}
