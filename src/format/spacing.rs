//! The case of each token, and whether a space stands between two of them.

use super::token::{Mark, Token};
use crate::engine::Rule;

/// `next` tells a function's name from a keyword among its arguments.
#[inline]
pub(super) fn is_upper_case(token: &Token, next: Option<&Token>) -> bool {
    let names_a_call = || {
        is_call(token.parent)
            && token.parent != Rule::cast
            && next.is_some_and(|next| next.mark == Mark::OpenParen && next.parent == token.parent)
    };
    token.is_keyword() && !names_a_call()
}

#[inline]
pub(super) fn wants_space(left: &Token, right: &Token) -> bool {
    let touch =
        clings_to_next(left, right) || clings_to_last(left, right) || is_drawn_on(left, right);
    !touch || would_fuse(left, right)
}

/// An opening bracket that has no space inside it.
pub(super) fn is_tight_bracket(token: &Token) -> bool {
    token.mark.opens() && !(token.mark == Mark::OpenBrace && has_padded_braces(token.parent))
}

fn clings_to_next(left: &Token, right: &Token) -> bool {
    let continues_path = || !right.is_keyword() && right.mark != Mark::OpenBrace;

    match left.mark {
        Mark::OpenParen | Mark::OpenBracket | Mark::Dot | Mark::DotDot | Mark::Dollar => true,
        Mark::OpenBrace => !has_padded_braces(left.parent),
        Mark::Less => has_angles(left.parent),
        Mark::Colon if among!(left.parent, create_index_on | drop_index_on | keyed_constraint) => {
            true
        }
        Mark::Colon if lists_labels(left.parent) || left.parent == Rule::slice_end => true,
        Mark::Colon | Mark::Ampersand | Mark::Bar => has_labels(left.parent),
        Mark::Equals => among!(left.parent, cypher_option | header_parameter | key_labels),
        Mark::Star => {
            among!(left.parent, hop_range | weighted_range)
                && (right.rule == Rule::unsigned_integer
                    || right.is_keyword()
                    || right.mark == Mark::Dollar)
        }
        Mark::At => true,
        Mark::Other => left.parent == Rule::enum_value,
        Mark::Comma => left.parent == Rule::between,
        Mark::Slash => is_catalog_path(left.parent) && continues_path(),
        Mark::None => match left.rule {
            Rule::op_not => left.first_byte == b'!',
            Rule::root_directory | Rule::parent_directory | Rule::this_directory => {
                continues_path()
            }
            rule => {
                joins_labels(rule)
                    || among!(
                        rule,
                        op_plus | op_minus | op_bit_not | label_not | direction_before | edge_open
                    )
            }
        },
        _ => false,
    }
}

fn clings_to_last(left: &Token, right: &Token) -> bool {
    let follows_label = || {
        let implies =
            matches!(left.mark, Mark::Greater | Mark::FatArrow) && left.parent == Rule::key_labels;
        !left.is_keyword() && !implies
    };

    match right.mark {
        Mark::CloseParen | Mark::CloseBracket | Mark::Comma | Mark::Semicolon | Mark::Bang => true,
        Mark::DotDot => {
            !(left.is_keyword() && among!(left.parent, hop_search | weighted_search | k_shortest))
        }
        Mark::Dot => !among!(right.parent, selected_property | all_properties),
        Mark::CloseBrace => !has_padded_braces(right.parent),
        Mark::Colon if has_key(right.parent) || right.parent == Rule::slice_end => true,
        Mark::Colon if lists_labels(right.parent) => !left.is_keyword() && left.mark != Mark::Comma,
        Mark::Other => right.parent == Rule::enum_value,
        Mark::Colon | Mark::Ampersand | Mark::Bar => has_labels(right.parent) && follows_label(),
        Mark::Equals => among!(right.parent, cypher_option | header_parameter),
        Mark::OpenParen | Mark::OpenBracket | Mark::OpenBrace => {
            is_call(right.parent)
                || holds_on(right.parent)
                || (left.rule == Rule::name && follows_its_name(right.parent))
                || holds_on_to_type(left, right)
        }
        Mark::Slash => is_catalog_path(right.parent),
        Mark::Less | Mark::Greater => has_angles(right.parent),
        Mark::None if joins_labels(right.rule) => follows_label(),
        Mark::None => {
            is_quantifier(right)
                || among!(right.rule, direction_after | edge_close | factorial | list_hole)
        }
        _ => false,
    }
}

/// Whether the two are neighbours in the drawing of a path.
fn is_drawn_on(left: &Token, right: &Token) -> bool {
    match right.mark {
        Mark::OpenParen => {
            (is_arrow(left) && !among!(right.parent, filtered_steps | step_lambda))
                || left.rule == Rule::simplified_close
                || (is_quantifier(left) && right.parent == Rule::node_pattern)
        }
        Mark::Star => is_drawn(right.parent) || right.parent == Rule::weighted_range,
        _ => {
            (is_arrow(right) || right.rule == Rule::simplified_open)
                && (left.mark == Mark::CloseParen || is_arrow(left) || is_quantifier(left))
        }
    }
}

/// Whether the two would be read as other tokens with nothing between them.
fn would_fuse(left: &Token, right: &Token) -> bool {
    match (left.last_byte, right.first_byte) {
        (b'-', b'-') => among!(left.rule, op_minus | short_edge | edge_close),
        (b'/', b'/' | b'*') | (b'|', b'|') | (b':', b':') | (b'.', b'.') => true,
        (_, b'.') => left.rule == Rule::number && right.mark == Mark::Dot,
        _ => false,
    }
}

fn is_arrow(token: &Token) -> bool {
    match token.mark {
        Mark::None => {
            among!(token.rule, points_left | points_right | edge_open | edge_close | short_edge)
        }
        Mark::OpenParen | Mark::CloseParen | Mark::Dollar | Mark::Comma => false,
        Mark::Colon if token.parent == Rule::described => false,
        _ => is_drawn(token.parent) || token.parent == Rule::described,
    }
}

fn is_quantifier(token: &Token) -> bool {
    match token.mark {
        Mark::OpenBrace | Mark::CloseBrace => among!(token.parent, exactly | between),
        _ => among!(token.rule, zero_or_more | one_or_more | zero_or_one),
    }
}

fn joins_labels(rule: Rule) -> bool {
    among!(rule, label_and | label_or | label_colon)
}

/// Rules in which `<` and `>` are brackets.
fn has_angles(rule: Rule) -> bool {
    among!(rule, list_type | union_type | vector_type | tuple_type | field_types)
}

fn is_catalog_path(rule: Rule) -> bool {
    among!(rule, schema_prefix | schema_reference | absolute_schema)
}

/// Rules of the form `key: value`.
fn has_key(rule: Rule) -> bool {
    among!(
        rule,
        map_entry
            | config_entry
            | shell_parameter
            | parameter_column
            | labels_field
            | type_field
            | embedding_field
            | any_field
    )
}

/// Rules that read as calls, so their first word keeps its spelling and touches its bracket.
fn is_call(rule: Rule) -> bool {
    among!(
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
            | extract_call
    )
}

/// Rules whose brackets touch a name before them, but no keyword.
fn follows_its_name(rule: Rule) -> bool {
    among!(
        rule,
        create_label_index
            | drop_label_index
            | index_choice
            | described_keys
            | create_graph_table
            | create_macro
            | copied_columns
    )
}

/// `STRUCT(a INT64)` and `ARRAY<INT64>[1]`.
fn holds_on_to_type(left: &Token, right: &Token) -> bool {
    let follows_angle = left.mark == Mark::Greater && has_angles(left.parent);
    (follows_angle && among!(right.parent, list | tuple))
        || among!(left.parent, record_type | variant_type) && right.mark == Mark::OpenParen
}

/// Rules of commands in which a label has its `:`.
fn lists_labels(rule: Rule) -> bool {
    among!(
        rule,
        indexed_labels | index_choice | analyze_graph | element_grant | described | described_end
    )
}

/// Rules whose brackets touch what comes before them.
fn holds_on(rule: Rule) -> bool {
    among!(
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
            | list_suffix
            | map_type
            | vendor_type
            | struct_value
            | hop_search
            | file_glob
            | in_array
            | graph_table
            | exactly
            | between
    )
}

/// Rules that draw a pattern. Inside them, tokens touch.
fn is_drawn(rule: Rule) -> bool {
    among!(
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
    among!(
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
            | indexed_labels
    ) || is_drawn(rule)
}

/// Braces around clauses or declarations have spaces inside; those of a map have none.
fn has_padded_braces(rule: Rule) -> bool {
    among!(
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
