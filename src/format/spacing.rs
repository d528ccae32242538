//! The case of each token, and whether a space stands between two of them.

use std::borrow::Cow;

use crate::Span;
use crate::engine::{Pair, Rule, Tree};

#[derive(Clone, Copy)]
pub(super) struct Token<'t> {
    pub text: &'t str,
    pub span: Span,
    rule: Rule,
    parent: Rule,
}

/// The tokens of a statement, its `;` included.
pub(super) fn tokens<'t>(text: &'t str, tree: &Tree) -> Vec<Token<'t>> {
    let mut tokens = Vec::new();
    let mut pending: Vec<(Pair, Rule)> = tree.roots().map(|root| (root, Rule::statement)).collect();
    pending.reverse();
    while let Some((pair, parent)) = pending.pop() {
        let first_child = pending.len();
        pending.extend(pair.children().map(|child| (child, pair.rule())));
        pending[first_child..].reverse();
        if pending.len() == first_child {
            tokens.push(Token {
                text: &text[pair.span().range()],
                span: pair.span(),
                rule: pair.rule(),
                parent,
            });
        }
    }
    tokens
}

/// Rules that read as calls, so their first word keeps its spelling and touches its bracket.
fn is_call(rule: Rule) -> bool {
    use Rule::*;
    matches!(
        rule,
        function_call
            | count_star
            | count_distinct_star
            | quantified_predicate
            | reduce
            | all_reduce
            | old_comprehension
            | trim_call
            | shortest_path
            | lookup_function
            | numeric_function
            | other_function
            | primary_function
            | identity_test
            | property_exists
            | normalize_call
            | duration_between
            | cast
    )
}

/// Rules whose brackets touch what comes before them.
fn holds_on(rule: Rule) -> bool {
    use Rule::*;
    matches!(
        rule,
        arguments
            | named_arguments
            | subscript
            | local_inputs
            | index_hint
            | create_index_on
            | drop_index_on
            | keyed_constraint
            | dynamic_label
            | sql_type
            | list_type
            | union_type
            | vector_type
            | sized_type
            | duration_type
            | max_length
            | interval_field
            | path_value
            | exactly
            | between
    )
}

/// Rules that draw a pattern. Inside them, tokens touch.
fn is_drawn(rule: Rule) -> bool {
    use Rule::*;
    matches!(
        rule,
        node_pattern
            | edge_pattern
            | insert_node
            | insert_edge
            | schema_node
            | schema_edge
            | wide_schema_node
            | wide_schema_edge
            | any_node
            | any_edge
            | hierarchy_edge
            | constrained_node
            | constrained_edge
            | segment_node
            | segment_edge
            | endpoint
            | node_type_body
            | edge_type_body
            | hop_range
            | hops_up_to
    )
}

/// Rules in which `:`, `&` and `|` join labels.
fn has_labels(rule: Rule) -> bool {
    use Rule::*;
    matches!(
        rule,
        labels
            | label_set
            | label_group
            | label_or
            | label_test
            | label_test_before_bar
            | label_update
            | index_hint
            | scan_hint
            | key_labels
            | implied_labels
            | single_implied_label
            | segment_labels
    ) || is_drawn(rule)
}

impl<'t> Token<'t> {
    pub fn semicolon(at: u32) -> Self {
        Self {
            text: ";",
            span: Span::new(at, at),
            rule: Rule::punctuation,
            parent: Rule::statement,
        }
    }

    /// `next` tells a function's name from a keyword among its arguments.
    pub fn cased(&self, next: Option<&Token>) -> Cow<'t, str> {
        let names_a_call = is_call(self.parent)
            && self.parent != Rule::cast
            && next.is_some_and(|next| next.text == "(" && next.parent == self.parent);
        if self.is_keyword() && !names_a_call {
            self.text.to_ascii_uppercase().into()
        } else {
            self.text.into()
        }
    }

    fn is_keyword(&self) -> bool {
        use Rule::*;
        self.rule.is_keyword()
            || matches!(
                self.rule,
                op_or
                    | op_xor
                    | op_and
                    | op_not
                    | misplaced_not
                    | op_in
                    | op_contains
                    | distinct
                    | all
                    | group_by_all
                    | filter_where
                    | graph_word
                    | labeled_word
                    | trim_side
            )
    }

    fn is(&self, marks: &[&str]) -> bool {
        self.rule == Rule::punctuation && marks.contains(&self.text)
    }

    fn is_arrow(&self) -> bool {
        use Rule::*;
        let is_mark = !self.text.starts_with(['(', ')', '$'])
            && !self.text.starts_with(char::is_alphanumeric);
        matches!(self.rule, points_left | points_right | edge_open | edge_close | short_edge)
            || (self.rule == punctuation && is_mark && is_drawn(self.parent) && self.text != ",")
    }

    fn joins_labels(&self) -> bool {
        matches!(self.rule, Rule::label_and | Rule::label_or | Rule::label_colon)
            || (has_labels(self.parent) && self.is(&[":", "&", "|"]))
    }

    fn is_quantifier(&self) -> bool {
        matches!(self.rule, Rule::zero_or_more | Rule::one_or_more | Rule::zero_or_one)
            || (matches!(self.parent, Rule::exactly | Rule::between) && self.is(&["{", "}"]))
    }

    fn is_path_mark(&self) -> bool {
        matches!(self.rule, Rule::root_directory | Rule::parent_directory | Rule::this_directory)
            || (matches!(
                self.parent,
                Rule::schema_prefix | Rule::schema_reference | Rule::absolute_schema
            ) && self.is(&["/"]))
    }
}

/// Braces around clauses or declarations have spaces inside; those of a map have none.
fn has_padded_braces(rule: Rule) -> bool {
    use Rule::*;
    matches!(
        rule,
        query_block
            | subquery
            | value_subquery
            | optional_block
            | graph_type
            | dropped_types
            | set_auth
            | graph_shard
            | property_shards
            | altered_graph_shard
            | altered_property_shards
    )
}

pub(super) fn wants_space(left: &Token, right: &Token) -> bool {
    !touch(left, right) || would_fuse(left, right)
}

fn touch(left: &Token, right: &Token) -> bool {
    use Rule::*;
    let is_angle = |token: &Token| {
        matches!(token.parent, list_type | union_type | vector_type) && token.is(&["<", ">"])
    };
    let clings_to_next = left.is(&["(", "[", ".", "..", "$"])
        || (left.is(&["{"]) && !has_padded_braces(left.parent))
        || matches!(
            left.rule,
            op_plus | op_minus | op_bit_not | label_not | direction_before | edge_open
        )
        || (left.rule == op_not && left.text == "!")
        || left.joins_labels()
        || (is_angle(left) && left.text == "<")
        || (left.is(&[":"])
            && matches!(left.parent, create_index_on | drop_index_on | keyed_constraint))
        || (left.is(&["="]) && matches!(left.parent, cypher_option | key_labels))
        || (left.is(&["*"]) && left.parent == hop_range && right.rule == unsigned_integer)
        || (left.is(&[","]) && left.parent == between)
        || (left.is_path_mark() && !right.is_keyword() && !right.is(&["{"]));
    let starts_selector =
        right.is(&["."]) && matches!(right.parent, selected_property | all_properties);
    let clings_to_last = (right.is(&[")", "]", ",", ";", ".", "..", "!"])
        && !starts_selector
        && right.rule != op_not)
        || (right.is(&["}"]) && !has_padded_braces(right.parent))
        || (right.is(&[":"])
            && matches!(
                right.parent,
                map_entry
                    | shell_parameter
                    | labels_field
                    | type_field
                    | embedding_field
                    | any_field
            ))
        || (right.is(&["="]) && right.parent == cypher_option)
        || (right.is(&["(", "[", "{"]) && (is_call(right.parent) || holds_on(right.parent)))
        || (right.joins_labels()
            && !left.is_keyword()
            && !(left.is(&[">", "=>"]) && left.parent == key_labels))
        || (right.is_quantifier() && right.text != "}")
        || (right.is(&["/"]) && right.is_path_mark())
        || matches!(right.rule, direction_after | edge_close)
        || is_angle(right);
    let is_edge_mark = |token: &Token| {
        token.is_arrow() || matches!(token.rule, simplified_open | simplified_close)
    };
    let is_drawn_on = (is_edge_mark(right)
        && right.rule != simplified_close
        && (left.is(&[")"]) || left.is_arrow() || right.is(&["*"]) || left.is_quantifier()))
        || (right.is(&["("])
            && left.rule != simplified_open
            && (is_edge_mark(left) || (left.is_quantifier() && right.parent == node_pattern)))
        || (right.is(&["*"]) && right.parent == hop_range);
    clings_to_next || clings_to_last || is_drawn_on
}

/// Whether the two would be read as other tokens with nothing between them.
fn would_fuse(left: &Token, right: &Token) -> bool {
    let is_sign = matches!(left.rule, Rule::op_minus | Rule::short_edge | Rule::edge_close);
    match (left.text.as_bytes().last(), right.text.as_bytes().first()) {
        (Some(b'-'), Some(b'-')) => is_sign,
        (Some(b'/'), Some(b'/' | b'*'))
        | (Some(b'|'), Some(b'|'))
        | (Some(b':'), Some(b':'))
        | (Some(b'.'), Some(b'.')) => true,
        (_, Some(b'.')) => left.rule == Rule::number && right.text == ".",
        _ => false,
    }
}
