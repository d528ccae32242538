//! Where lines may and must break, rule by rule.

use super::render::{Gap, Op};
use super::writer::Layout;
use crate::engine::{Pair, Rule};
use crate::stack;

/// Clauses and their like, which start a line wherever they stand.
fn starts_line(rule: Rule) -> bool {
    use Rule::*;
    matches!(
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
            | yield_clause
            | show_yield
            | keep
            | from_tables
            | join
            | find_columns
    )
}

/// Rules whose parts, but for keywords and names, each start a line.
fn holds_clauses(rule: Rule) -> bool {
    use Rule::*;
    matches!(rule, linear_query | match_block)
}

/// Rules that are a keyword and a list.
fn lists_items(rule: Rule) -> bool {
    use Rule::*;
    matches!(
        rule,
        match_clause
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
            | expand_hint
            | find_columns
    )
}

/// Operators by the order in which a long run breaks at them.
const BREAKING_OPERATORS: &[&[Rule]] = &[
    &[Rule::op_or, Rule::op_xor],
    &[Rule::op_and],
    &[Rule::op_add, Rule::op_subtract, Rule::op_concatenate],
    &[Rule::op_multiply, Rule::op_divide, Rule::op_modulo],
];

impl Layout<'_> {
    pub(super) fn pair(&mut self, pair: Pair) {
        use Rule::*;
        let parts: Vec<Pair> = pair.children().collect();
        if parts.is_empty() {
            return self.token();
        }
        stack::with_room(|| match pair.rule() {
            expression
            | tight_operand
            | expression_before_bar
            | membership
            | numeric_value
            | shell_value => self.run(&parts, 0, true),
            path_pattern | pattern_expression | subpath | insert_path | edge_type
            | bare_element_type => self.path(&parts),
            node_pattern | edge_pattern | insert_node | insert_edge | labels | label_group
            | exactly | between | node_type_body | edge_type_body | endpoint | schema_node
            | schema_edge => parts.iter().for_each(|&part| self.pair(part)),
            case_expression => self.case(&parts),
            rule if lists_items(rule) => self.listing(&parts, rule),
            rule => self.group(|layout| layout.sequence(&parts, rule)),
        });
    }

    /// The parts in turn. Brackets that are among them break on the inside.
    fn sequence(&mut self, mut parts: &[Pair], rule: Rule) {
        let mut is_indented = false;
        while let [part, rest @ ..] = parts {
            if let Some(length) = self.bracketed_length(parts) {
                self.brackets(&parts[..length], rule);
                parts = &parts[length..];
                continue;
            }
            let (gap, indents) = self.before(*part, rule);
            if indents && !std::mem::replace(&mut is_indented, true) {
                self.ops.push(Op::Indent);
            }
            if part.rule() == Rule::where_clause
                && gap == Gap::Newline
                && std::mem::take(&mut is_indented)
            {
                self.ops.push(Op::Dedent);
            }
            self.ask(gap);
            self.pair(*part);
            parts = rest;
        }
        if is_indented {
            self.ops.push(Op::Dedent);
        }
    }

    /// The gap before a part of `parent`, and whether it and the rest are indented.
    fn before(&self, part: Pair, parent: Rule) -> (Gap, bool) {
        use Rule::*;
        let is_first = self.gap.is_none();
        let is_in_clause = matches!(
            parent,
            match_clause
                | with_clause
                | show_clause
                | terminate_clause
                | select_clause
                | sql_select
                | update_rows
                | delete_rows
                | find
                | projection
                | paging_clause
                | yield_clause
                | show_yield
        );
        let is_in_command = matches!(
            parent,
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
        );
        match part.rule() {
            _ if is_first => (Gap::None, false),
            sql_select if parent == insert_rows => (Gap::Newline, false),
            kw_set | kw_values if matches!(parent, update_rows | insert_rows) => {
                (Gap::Newline, false)
            }
            values | assignment | join_on | join_using => (Gap::Line, true),
            similar_to | connected_to if parent == find => (Gap::Newline, false),
            merge_action => (Gap::Newline, true),
            linear_query if matches!(parent, query_branch | conditional_query) => {
                (Gap::Newline, true)
            }
            kw_else if parent == conditional_query => (Gap::Newline, false),
            kw_from if parent == select_clause => (Gap::Newline, false),
            where_clause | skip | limit if is_in_clause => (Gap::Newline, false),
            yield_clause if parent == next_operator => (Gap::None, false),
            rule if starts_line(rule) || holds_clauses(parent) => (Gap::Newline, false),
            where_clause | filter | mapping | search_analyzer | skip | limit => (Gap::Line, false),
            kw_then if matches!(parent, searched_when | simple_when) => (Gap::Line, true),
            kw_as | kw_fieldterminator if parent == load_csv_clause => (Gap::Line, true),
            batch_size | on_error | report_status | disjoint_by => (Gap::Line, true),
            kw_for | kw_on | kw_set | kw_to | kw_from | requirement | assertion | options
            | topology | wait | alias_url | alias_user | alias_driver | alias_properties
            | graph_shard | property_shards | default_language | auth_rule_setting
            | hierarchy_measure | dbms_scope | database_scope | graph_scope | element_segment
            | pattern_segment
                if is_in_command =>
            {
                (Gap::Line, true)
            }
            _ => (Gap::None, false),
        }
    }

    /// How many of these parts make up a pair of brackets, if the first is an opening one.
    fn bracketed_length(&self, parts: &[Pair]) -> Option<usize> {
        let mut depth = 0;
        for (index, &part) in parts.iter().enumerate() {
            match self.mark(part) {
                "(" | "[" | "{" => depth += 1,
                _ if depth == 0 => return None,
                ")" | "]" | "}" if depth == 1 => return Some(index + 1),
                ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
        }
        None
    }

    fn brackets(&mut self, parts: &[Pair], rule: Rule) {
        let [open, inside @ .., close] = parts else { return };
        let has_clauses = rule == Rule::optional_block
            || inside.iter().any(|part| {
                starts_line(part.rule())
                    || holds_clauses(part.rule())
                    || part.rule() == Rule::sql_select
            });
        // `f({` and `[[` share a line: only the inner brackets break.
        let is_bracketed = |part: &Pair| {
            part.children().map(Pair::rule).eq([Rule::map])
                || part.children().map(Pair::rule).eq([Rule::list])
        };
        let is_plain = |part: &Pair| {
            matches!(
                part.rule(),
                Rule::name | Rule::punctuation | Rule::star | Rule::unsigned_integer
            )
        };
        let edge = match inside {
            _ if has_clauses => Gap::Newline,
            [] => Gap::None,
            [only] if (is_bracketed(only) && rule != Rule::list) || is_plain(only) => Gap::None,
            _ => Gap::Soft,
        };
        self.group(|layout| {
            layout.pair(*open);
            layout.indented(edge != Gap::None, |layout| {
                let is_foreach = rule == Rule::foreach_clause;
                layout.ask(if is_foreach { Gap::None } else { edge });
                layout.items(inside, rule);
            });
            layout.ask(if rule == Rule::foreach_clause { Gap::Newline } else { edge });
            layout.pair(*close);
        });
    }

    /// What stands between brackets, or after a keyword: a possible break after each comma.
    fn items(&mut self, parts: &[Pair], rule: Rule) {
        let mut is_body = rule == Rule::optional_block;
        for &part in parts {
            let mark = self.mark(part);
            self.ask(if is_body { Gap::Newline } else { self.before(part, rule).0 });
            match part.rule() {
                // The brackets' own indent is enough for what they hold.
                Rule::expression if rule == Rule::parenthesized => {
                    self.run(&part.children().collect::<Vec<Pair>>(), 0, false)
                }
                _ => self.pair(part),
            }
            is_body |= mark == "|" && rule == Rule::foreach_clause;
            if mark == "," {
                self.ask(Gap::Line);
            }
        }
    }

    /// A keyword and its items: on one line, or each on its own. A single item stays beside the
    /// keyword. What follows the items starts a new line.
    fn listing(&mut self, parts: &[Pair], rule: Rule) {
        let is_head = |part: &Pair| {
            part.rule().is_keyword()
                || matches!(
                    part.rule(),
                    Rule::distinct | Rule::all | Rule::match_mode | Rule::path_mode
                )
        };
        let (head, rest) = parts.split_at(parts.iter().take_while(|part| is_head(part)).count());
        let is_tail = |part: &Pair| {
            starts_line(part.rule())
                || matches!(part.rule(), Rule::where_clause | Rule::skip | Rule::limit)
        };
        let (items, tail) = rest.split_at(rest.iter().position(is_tail).unwrap_or(rest.len()));
        let are_several = items.iter().any(|&part| self.mark(part) == ",");
        head.iter().for_each(|&part| self.pair(part));
        // The break after the keyword belongs to this group, so the gap must not be written yet.
        self.ops.push(Op::Open);
        self.indented(are_several, |layout| {
            layout.ask(if are_several { Gap::Line } else { Gap::None });
            layout.items(items, rule);
        });
        self.ops.push(Op::Close);
        for &part in tail {
            self.ask(Gap::Newline);
            self.pair(part);
        }
    }

    /// A run of operands and operators, which breaks before its loosest operators first.
    fn run(&mut self, parts: &[Pair], tier: usize, indents: bool) {
        let Some(operators) = BREAKING_OPERATORS.get(tier) else {
            return parts.iter().for_each(|&part| self.pair(part));
        };
        let is_operator = |part: &Pair| operators.contains(&part.rule());
        let Some(first) = parts.iter().position(is_operator) else {
            return self.run(parts, tier + 1, indents);
        };
        self.group(|layout| {
            layout.run(&parts[..first], tier + 1, true);
            layout.indented(indents, |layout| {
                for step in parts[first..].chunk_by(|_, next| !is_operator(next)) {
                    layout.ask(Gap::Line);
                    layout.pair(step[0]);
                    layout.run(&step[1..], tier + 1, true);
                }
            });
        });
    }

    /// A path fills each line, and breaks before an edge or a group.
    fn path(&mut self, parts: &[Pair]) {
        use Rule::*;
        let starts_hop = |last: &Pair, next: &Pair| {
            !matches!(last.rule(), path_variable | path_prefix | mode_prefix)
                && matches!(
                    next.rule(),
                    edge_pattern
                        | insert_edge
                        | edge_type_body
                        | simplified_path
                        | path_group
                        | path_union
                        | path_multiset
                )
        };
        for (index, hop) in parts.chunk_by(|last, next| !starts_hop(last, next)).enumerate() {
            if index == 0 {
                hop.iter().for_each(|&part| self.pair(part));
                continue;
            }
            self.ops.push(Op::Open);
            self.indented(true, |layout| {
                layout.ask(Gap::Soft);
                hop.iter().for_each(|&part| layout.pair(part));
            });
            self.ops.push(Op::Close);
        }
    }

    fn case(&mut self, parts: &[Pair]) {
        self.group(|layout| {
            for &part in parts {
                let is_branch = matches!(
                    part.rule(),
                    Rule::searched_when | Rule::simple_when | Rule::case_else
                );
                layout.indented(is_branch, |layout| {
                    layout.ask(if is_branch || part.rule() == Rule::kw_end {
                        Gap::Line
                    } else {
                        Gap::None
                    });
                    layout.pair(part);
                });
            }
        });
    }
}
