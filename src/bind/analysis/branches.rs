//! The columns of a query with branches, such as a UNION.

use std::collections::{HashMap, HashSet};

use super::frame::{Frame, FrameKind};
use super::query::{Output, Place};
use super::{Analysis, Fault};
use crate::Span;
use crate::ast::Query;
use crate::bind::{Column, ValueType, address};
use crate::feature::Feature;

impl<'ast> Analysis<'ast, '_> {
    /// Each branch gets the same input, and must return the same columns.
    pub(super) fn branches(
        &mut self,
        whole: &Query,
        branches: impl Iterator<Item = &'ast Query>,
        place: Place,
    ) -> Output {
        let input = std::mem::replace(&mut self.frame, Frame::new(FrameKind::Row));
        let (mut outputs, mut is_open) = (Vec::new(), false);
        for branch in branches {
            self.frame =
                if self.may_repeat_scope(branch.span()) { input.clone() } else { input.emptied() };
            outputs.push((self.query(branch, place), branch.span()));
            is_open |= self.frame.is_open;
        }

        let mut columns = outputs.first()?.0.clone();
        if self.has(Feature::RaggedUnion) {
            columns = self.columns_of_any_branch(&outputs, whole.span());
        } else if !is_open {
            let first = columns.as_deref().unwrap_or_default();
            for (output, span) in &mut outputs {
                self.match_columns(first, output.as_deref_mut().unwrap_or_default(), *span);
            }
        }

        let mut types: HashMap<&str, ValueType> = HashMap::new();
        for column in outputs.iter().flat_map(|(output, _)| output.iter().flatten()) {
            let value_type = self.type_of(column.variable);
            let known = types.entry(&column.name).or_insert(value_type);
            *known = *known | value_type;
        }
        for column in columns.iter_mut().flatten() {
            let value_type = types[column.name.as_str()];
            column.variable = self.new_variable(&column.name, column.span, value_type);
        }

        let all = columns.clone().unwrap_or_default();
        self.frame = Frame { is_open, ..Frame::of(FrameKind::Row, &all) };
        self.bound.notes.outputs.insert(address(whole), all);
        columns
    }

    fn columns_of_any_branch(&mut self, outputs: &[(Output, Span)], span: Span) -> Output {
        let mut seen = HashSet::new();
        let all = outputs.iter().flat_map(|(output, _)| output.iter().flatten());
        let columns: Vec<Column> =
            all.filter(|column| seen.insert(&column.name)).cloned().collect();

        // A plan lists every column for every branch.
        self.may_repeat(columns.len().saturating_mul(outputs.len()), span);
        Some(columns).filter(|columns| !columns.is_empty())
    }

    /// Where columns are matched by position, `other` takes the names of the first branch.
    fn match_columns(&mut self, first: &[Column], other: &mut [Column], span: Span) {
        if first.len() == other.len() {
            let (first_names, other_names) = (sorted_names(first), sorted_names(other));
            if first_names == other_names && self.are_typed_alike(first, other) {
                return;
            }
            if self.has(Feature::ColumnsByPosition) {
                for (wanted, column) in first.iter().zip(other) {
                    let is_elsewhere = column.name != wanted.name
                        && first_names.binary_search(&column.name).is_ok();
                    if is_elsewhere {
                        self.doubt(span, "columns that match partly by name, partly by position");
                    }
                    column.name.clone_from(&wanted.name);
                }
                return;
            }
        }

        let listed: Vec<String> =
            first.iter().take(10).map(|column| format!("`{}`", column.name)).collect();
        let listed = if listed.is_empty() { "nothing".to_owned() } else { listed.join(", ") };
        let span =
            other.first().zip(other.last()).map_or(span, |(first, last)| first.span.to(last.span));
        self.report(
            Fault::DifferentColumnsInUnion,
            span,
            "every branch must return the same columns",
        )
        .help(format!("the first returns {listed}; give each column the same name with AS"));
    }

    fn are_typed_alike(&self, first: &[Column], other: &[Column]) -> bool {
        let typed = |columns| -> HashSet<(&str, usize)> {
            <[Column]>::iter(columns).map(|column| self.typed_name(column)).collect()
        };
        !self.is_neo4j() || typed(first) == typed(other)
    }
}

fn sorted_names(columns: &[Column]) -> Vec<String> {
    let mut names: Vec<String> = columns.iter().map(|column| column.name.clone()).collect();
    names.sort_unstable();
    names
}
