//! Where lines may and must break, rule by rule.

use super::draft::Gap;
use crate::engine::Rule;

/// The gap before a part of `parent` that is not its first, and whether it and the rest are indented.
#[inline]
pub(super) fn before(part: Rule, parent: Rule) -> (Gap, bool) {
    const NEW_LINE: (Gap, bool) = (Gap::Newline, false);
    const NEW_DEEPER_LINE: (Gap, bool) = (Gap::Newline, true);
    const MAYBE_LINE: (Gap, bool) = (Gap::Line, false);
    const MAYBE_DEEPER_LINE: (Gap, bool) = (Gap::Line, true);
    const SAME_LINE: (Gap, bool) = (Gap::None, false);

    match part {
        Rule::sql_select if parent == Rule::insert_rows => NEW_LINE,
        Rule::kw_set | Rule::kw_values if among!(parent, update_rows | insert_rows) => NEW_LINE,
        Rule::values | Rule::assignment | Rule::join_on | Rule::join_using => MAYBE_DEEPER_LINE,
        Rule::similar_to | Rule::connected_to if parent == Rule::find => NEW_LINE,
        Rule::merge_action | Rule::node_tables | Rule::edge_tables => NEW_DEEPER_LINE,
        Rule::kw_with | Rule::kw_no | Rule::kw_as if parent == Rule::load_rows => MAYBE_DEEPER_LINE,
        Rule::linear_query if among!(parent, query_branch | conditional_query) => NEW_DEEPER_LINE,
        Rule::kw_else if parent == Rule::conditional_query => NEW_LINE,
        Rule::kw_from if among!(parent, select_clause | table_select) => NEW_LINE,
        Rule::skip if parent == Rule::table_select => SAME_LINE,
        Rule::where_clause | Rule::skip | Rule::limit if is_clause(parent) => NEW_LINE,
        Rule::yield_clause if parent == Rule::next_operator => SAME_LINE,
        _ if starts_line(part) || holds_clauses(parent) => NEW_LINE,

        Rule::where_clause | Rule::filter | Rule::mapping | Rule::search_analyzer => MAYBE_LINE,
        Rule::skip | Rule::limit => MAYBE_LINE,
        Rule::kw_then if among!(parent, searched_when | simple_when) => MAYBE_DEEPER_LINE,
        Rule::kw_as | Rule::kw_fieldterminator if parent == Rule::load_csv_clause => {
            MAYBE_DEEPER_LINE
        }
        Rule::batch_size | Rule::on_error | Rule::report_status | Rule::disjoint_by => {
            MAYBE_DEEPER_LINE
        }
        _ if is_command(parent) && is_part_of_command(part) => MAYBE_DEEPER_LINE,
        _ => SAME_LINE,
    }
}

/// Clauses and their like, which start a line wherever they stand.
pub(super) fn starts_line(rule: Rule) -> bool {
    among!(
        rule,
        linear_query
            | conditional_query
            | query_branch
            | set_operator
            | next_operator
            | at_schema
            | local_procedure
            | local_function
            | value_definition
            | graph_definition
            | table_definition
            | session_set
            | session_reset
            | session_close
            | start_transaction
            | end_transaction
            | order_by
            | group_by
            | having
            | index_hint
            | join_hint
            | scan_hint
            | expand_hint
            | search
            | match_yield
            | select_yield
            | yield_clause
            | show_yield
            | keep
            | graph_header
            | join_order_hint
            | query_memory
            | table_columns
            | from_tables
            | join
            | find_columns
    )
}

/// Rules whose parts, but for keywords and names, each start a line.
pub(super) fn holds_clauses(rule: Rule) -> bool {
    among!(rule, linear_query | match_block)
}

/// Rules that are a keyword and a list.
pub(super) fn lists_items(rule: Rule) -> bool {
    among!(
        rule,
        match_clause
            | select_match
            | create_clause
            | insert_clause
            | set_clause
            | remove_clause
            | delete_clause
            | let_clause
            | projection
            | select_columns
            | order_by
            | group_by
            | yield_clause
            | show_yield
            | match_yield
            | select_yield
            | expand_hint
            | find_columns
    )
}

/// Rules in which `WHERE`, `SKIP` and `LIMIT` start a line.
fn is_clause(rule: Rule) -> bool {
    among!(
        rule,
        match_clause
            | select_match
            | with_clause
            | show_clause
            | terminate_clause
            | select_clause
            | sql_select
            | table_select
            | load_from
            | update_rows
            | delete_rows
            | find
            | projection
            | paging_clause
            | yield_clause
            | show_yield
    )
}

/// Commands that are long enough to break.
fn is_command(rule: Rule) -> bool {
    among!(
        rule,
        create_index
            | create_constraint
            | create_database
            | alter_database
            | create_alias
            | alter_alias
            | create_user
            | alter_user
            | privilege_command
            | privilege
            | create_graph
            | create_hierarchy_index
            | create_auth_rule
            | alter_auth_rule
            | type_constraint
            | create_label_index
            | create_trigger
            | create_stream
            | permission_change
            | node_table
            | edge_table
            | load_rows
    )
}

/// What such a command breaks before.
fn is_part_of_command(rule: Rule) -> bool {
    among!(
        rule,
        kw_for
            | kw_on
            | kw_set
            | kw_to
            | kw_from
            | requirement
            | assertion
            | options
            | topology
            | wait
            | alias_url
            | alias_user
            | alias_driver
            | alias_properties
            | graph_shard
            | property_shards
            | default_language
            | auth_rule_setting
            | hierarchy_measure
            | dbms_scope
            | database_scope
            | graph_scope
            | element_segment
            | pattern_segment
            | config
            | stream_topics
            | stream_transform
            | consumer_group
            | batch_setting
            | kafka_setting
            | service_url
            | kw_before
            | kw_after
            | kw_source
            | kw_destination
            | table_label
            | table_properties
    )
}
