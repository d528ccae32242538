//! Gives each kind of rule its shape: its groups, its indents and the gaps between its parts.

use super::breaks::{self, holds_clauses, lists_items, starts_line};
use super::draft::Gap;
use super::syntax::{Part, descend};
use super::token::{Mark, Token};
use super::trivia;
use super::writer::Writer;
use crate::Dialect;
use crate::engine::Rule;

/// The most bytes of a name or a string that shares its line with other items of a list.
const SHORT_ITEM: usize = 20;

impl Writer<'_> {
    #[inline]
    pub(super) fn part(&mut self, part: &Part) {
        if part.is_one_token() {
            return self.token();
        }

        self.depth += 1;
        descend(self.depth, || self.phrase(self.piece.syntax.parts_of(part), part.rule));
        self.depth -= 1;
    }

    fn phrase(&mut self, parts: &[Part], rule: Rule) {
        if is_run(rule) {
            self.run(parts, true);
        } else if is_path(rule) {
            self.path(parts);
        } else if is_unbroken(rule) {
            self.write_gap();
            self.scope(|writer| writer.in_turn(parts));
        } else if among!(rule, projection_item | sort_item) {
            // The gap is left to the expression, which may want a break there.
            self.scope(|writer| writer.in_turn(parts));
        } else if rule == Rule::case_expression {
            self.case(parts);
        } else if lists_items(rule) {
            self.scope(|writer| writer.listing(parts, rule));
        } else {
            self.group(|writer| writer.sequence(parts, rule));
        }
    }

    fn in_turn(&mut self, parts: &[Part]) {
        parts.iter().for_each(|part| self.part(part));
    }

    /// The parts in turn. Brackets that are among them break on the inside.
    fn sequence(&mut self, mut parts: &[Part], rule: Rule) {
        let outer = self.indent;

        while let [part, rest @ ..] = parts {
            if let Some(length) = bracketed_length(parts) {
                self.brackets(&parts[..length], rule);
                parts = &parts[length..];
                continue;
            }

            if !self.is_gap_written {
                let (gap, indents) = breaks::before(part.rule, rule);
                if indents {
                    self.indent = outer + 1;
                } else if part.rule == Rule::where_clause && gap == Gap::Newline {
                    self.indent = outer;
                }
                self.ask(gap);
            }
            self.part(part);
            parts = rest;
        }
        self.indent = outer;
    }

    fn brackets(&mut self, parts: &[Part], rule: Rule) {
        let [open, inside @ .., close] = parts else { return };
        let edge = self.gap_inside_brackets(inside, rule);
        // Kuzu's grammar takes no blank beside these brackets.
        let has_no_room = self.piece.dialect == Dialect::Kuzu
            && among!(rule, string_list | column_files | subscript);
        let (first, last) = match rule {
            Rule::foreach_clause => (Gap::None, Gap::Newline),
            _ if has_no_room => (Gap::None, Gap::None),
            _ => (edge, edge),
        };

        let is_list = open.mark == Mark::OpenBracket || rule == Rule::in_test;
        let after_comma =
            if is_list && self.has_short_items(parts) { Gap::Fill } else { Gap::Line };

        self.group(|writer| {
            writer.token();
            writer.indented(edge != Gap::None, |writer| {
                writer.ask(first);
                if has_no_room {
                    writer.write_gap();
                }
                writer.items(inside, rule, after_comma);
            });
            writer.ask(last);
            writer.part(close);
        });
    }

    fn gap_inside_brackets(&self, inside: &[Part], rule: Rule) -> Gap {
        let is_clause = |part: &Part| {
            starts_line(part.rule) || holds_clauses(part.rule) || part.rule == Rule::sql_select
        };
        // `f({` and `f([` share a line: only the inner brackets break.
        let is_bracketed = |part: &Part| match self.piece.syntax.parts_of(part) {
            [inner] => among!(inner.rule, map | list) && rule != Rule::list,
            _ => false,
        };
        let is_plain =
            |part: &Part| among!(part.rule, name | punctuation | star | unsigned_integer);

        match inside {
            _ if rule == Rule::optional_block || inside.iter().any(is_clause) => Gap::Newline,
            [] => Gap::None,
            [only] if is_bracketed(only) || is_plain(only) => Gap::None,
            _ => Gap::Soft,
        }
    }

    /// Whether a list, given with its brackets, should fill its lines. One with comments should
    /// not, as each must stay beside its own item.
    fn has_short_items(&self, list: &[Part]) -> bool {
        let [open, _, _, _, .., close] = list else { return false };
        let (first, end) = (open.token as usize + 1, close.token as usize);

        let inside = &self.piece.syntax.tokens[first..end];
        let has_comment =
            |token: usize| trivia::has_comment(&self.piece.text[self.gap_before(token)]);
        let is_flat = |part: &Part| part.mark == Mark::Comma || part.rule == Rule::expression;

        list[1..list.len() - 1].iter().all(is_flat)
            && inside.split(|token| token.mark == Mark::Comma).all(is_short)
            && !(first..=end).any(has_comment)
    }

    /// What stands between brackets, or after a keyword: a possible break after each comma.
    fn items(&mut self, parts: &[Part], rule: Rule, after_comma: Gap) {
        let mut is_body = rule == Rule::optional_block;

        for part in parts {
            self.ask(if is_body { Gap::Newline } else { breaks::before(part.rule, rule).0 });
            match part.rule {
                // The brackets' own indent is enough for what they hold.
                Rule::expression if rule == Rule::parenthesized && !part.is_one_token() => {
                    self.run(self.piece.syntax.parts_of(part), false);
                }
                _ => self.part(part),
            }

            is_body |= part.mark == Mark::Bar && rule == Rule::foreach_clause;
            if part.mark == Mark::Comma {
                self.ask(after_comma);
            }
        }
    }

    /// A keyword and its items: on one line, or each on its own. A single item stays beside the
    /// keyword. What follows the items starts a new line.
    fn listing(&mut self, parts: &[Part], rule: Rule) {
        let is_head = |part: &&Part| {
            part.rule.is_keyword() || among!(part.rule, distinct | all | match_mode | path_mode)
        };
        let is_tail =
            |part: &Part| starts_line(part.rule) || among!(part.rule, where_clause | skip | limit);
        let (head, rest) = parts.split_at(parts.iter().take_while(is_head).count());
        let (items, tail) = rest.split_at(rest.iter().position(is_tail).unwrap_or(rest.len()));

        self.in_turn(head);

        let are_several = items.iter().any(|part| part.mark == Mark::Comma);
        self.group_with_gap(|writer| {
            writer.indented(are_several, |writer| {
                writer.ask(if are_several { Gap::Line } else { Gap::None });
                writer.items(items, rule, Gap::Line);
            });
        });

        for part in tail {
            self.ask(Gap::Newline);
            self.part(part);
        }
    }

    /// A path fills each line, and breaks before an edge or a group.
    fn path(&mut self, parts: &[Part]) {
        let mut hops = parts.chunk_by(|last, next| !starts_hop(last.rule, next.rule));
        self.in_turn(hops.next().unwrap_or_default());

        for hop in hops {
            self.group_with_gap(|writer| {
                writer.indented(true, |writer| {
                    writer.ask(Gap::Soft);
                    writer.in_turn(hop);
                });
            });
        }
    }

    fn case(&mut self, parts: &[Part]) {
        self.group(|writer| {
            for part in parts {
                let is_branch = among!(part.rule, searched_when | simple_when | case_else);
                if is_branch || part.rule == Rule::kw_end {
                    writer.ask(Gap::Line);
                }
                writer.indented(is_branch, |writer| writer.part(part));
            }
        });
    }
}

/// How many of these parts make up a pair of brackets, if the first is an opening one.
fn bracketed_length(parts: &[Part]) -> Option<usize> {
    let mut depth = 0;
    for (index, part) in parts.iter().enumerate() {
        match part.mark {
            mark if mark.opens() => depth += 1,
            _ if depth == 0 => return None,
            mark if mark.closes() && depth == 1 => return Some(index + 1),
            mark if mark.closes() => depth -= 1,
            _ => {}
        }
    }
    None
}

/// A number, or a short literal, variable, parameter or property.
fn is_short(item: &[Token]) -> bool {
    let bytes = || item.iter().map(|token| token.span.range().len()).sum::<usize>();
    let is_prefix =
        |token: &Token| token.mark == Mark::Dollar || among!(token.rule, op_minus | op_plus);

    match item {
        [only] => only.rule == Rule::number || bytes() <= SHORT_ITEM,
        [prefix, value] if is_prefix(prefix) => value.rule == Rule::number || bytes() <= SHORT_ITEM,
        [_, dot, _] if dot.mark == Mark::Dot => bytes() <= SHORT_ITEM,
        _ => false,
    }
}

fn is_run(rule: Rule) -> bool {
    among!(
        rule,
        expression
            | tight_operand
            | expression_before_bar
            | membership
            | numeric_value
            | shell_value
    )
}

fn is_path(rule: Rule) -> bool {
    among!(
        rule,
        path_pattern | pattern_expression | subpath | insert_path | edge_type | bare_element_type
    )
}

fn starts_hop(last: Rule, next: Rule) -> bool {
    !among!(last, path_variable | path_prefix | mode_prefix)
        && among!(
            next,
            edge_pattern
                | insert_edge
                | edge_type_body
                | simplified_path
                | path_group
                | path_union
                | path_multiset
        )
}

/// Rules whose own brackets never break.
fn is_unbroken(rule: Rule) -> bool {
    among!(
        rule,
        node_pattern
            | edge_pattern
            | insert_node
            | insert_edge
            | labels
            | label_group
            | exactly
            | between
            | node_type_body
            | edge_type_body
            | endpoint
            | schema_node
            | schema_edge
            | hint_options
            | index_choice
            | filtered_steps
            | step_lambda
            | described_end
    )
}
