//! Where an aggregate may stand, and what its arguments see.

use super::frame::{Frame, FrameKind};
use super::search_expr::contains;
use super::{Analysis, Fault};
use crate::Span;
use crate::ast::{Expr, FunctionCall, Name};
use crate::bind::{ValueType, VarId};
use crate::feature::Feature;

/// Whether an aggregate may stand here.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aggregates {
    Allowed,
    Refused,
    /// Inside the argument of another.
    Nested,
    /// In ORDER BY, where only those that the projection has are allowed.
    Unprojected,
}

impl Analysis<'_, '_> {
    pub(super) fn with_aggregates<T>(
        &mut self,
        aggregates: Aggregates,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let before = std::mem::replace(&mut self.aggregates, aggregates);
        let result = work(self);
        self.aggregates = before;
        result
    }

    pub(super) fn is_aggregate(&self, call: &FunctionCall) -> bool {
        self.signature(call).is_some_and(|signature| signature.is_aggregate)
            && !self.is_along_path(call)
    }

    pub(super) fn is_aggregate_call(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Call(call) => self.is_aggregate(call),
            _ => matches!(expr, Expr::CountStar(_)),
        }
    }

    pub(super) fn has_aggregate(&self, expr: &Expr) -> bool {
        contains(expr, |part| self.is_aggregate_call(part))
    }

    pub(super) fn aggregate(
        &mut self,
        span: Span,
        arguments: impl FnOnce(&mut Self) -> ValueType,
    ) -> ValueType {
        match self.aggregates {
            Aggregates::Allowed => {}
            Aggregates::Nested => {
                self.report(
                    Fault::NestedAggregation,
                    span,
                    "an aggregate cannot stand inside another",
                )
                .help("compute the inner one in an earlier WITH");
            }
            Aggregates::Refused => {
                self.report(Fault::InvalidAggregation, span, "an aggregate cannot stand here")
                    .help("make it a column of a WITH or RETURN, and use that");
            }
            Aggregates::Unprojected => return self.unprojected_aggregate(span, arguments),
        }
        self.with_aggregates(Aggregates::Nested, |this| this.ungrouped(arguments))
    }

    fn unprojected_aggregate(
        &mut self,
        span: Span,
        arguments: impl FnOnce(&mut Self) -> ValueType,
    ) -> ValueType {
        // The TCK blames the variables that are gone, and Neo4j the aggregate.
        let reported = self.bound.diagnostics.len();
        let value_type = self.with_aggregates(Aggregates::Nested, |this| match this.is_neo4j() {
            true => this.ungrouped(arguments),
            false => this.after_grouping(arguments),
        });

        if self.bound.diagnostics.len() == reported {
            self.report(
                Fault::InvalidAggregation,
                span,
                "this aggregate is not one of the columns",
            )
            .help("make it a column, and use its name");
        }
        value_type
    }

    pub(super) fn refuse_random(&mut self, call: &FunctionCall) {
        if self.has(Feature::NoRandomAggregate)
            && call.arguments.iter().any(|argument| contains(argument, is_random))
        {
            self.report(
                Fault::NonConstantExpression,
                call.span,
                "an aggregate cannot take `rand()`",
            )
            .help("compute it in an earlier WITH");
        }
    }

    /// Runs `work` on the rows as they were before they were merged.
    pub(super) fn ungrouped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        if !matches!(self.frame.kind, FrameKind::Grouped(_)) {
            return work(self);
        }

        let grouped = std::mem::replace(&mut self.frame, Frame::new(FrameKind::Local));
        let further_out = self.set_aside.replace(grouped);
        let result = work(self);

        if let Some(grouped) = std::mem::replace(&mut self.set_aside, further_out) {
            self.frame = grouped;
        }
        result
    }

    /// An aggregate in ORDER BY or WHERE may also take a column that is a grouping key.
    pub(super) fn key_column_in_aggregate(&mut self, name: &Name) -> Option<VarId> {
        let Frame { kind: FrameKind::Grouped(grouping), names, .. } = self.set_aside.as_ref()?
        else {
            return None;
        };
        let column = *names.get(name.as_str())?;

        if grouping.aggregated.contains(&column) {
            self.report(
                Fault::NestedAggregation,
                name.span,
                format!("`{name}` is an aggregate itself"),
            )
            .help("aggregate it in a later WITH or RETURN");
        }
        self.doubt(name.span, "an aggregate of a column");
        Some(column)
    }

    /// Runs `work` where only the columns are in scope.
    fn after_grouping<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let kind = std::mem::replace(&mut self.frame.kind, FrameKind::Imports);
        let outer = std::mem::take(&mut self.outer);
        let result = work(self);
        (self.frame.kind, self.outer) = (kind, outer);
        result
    }
}

pub(super) fn is_random(expr: &Expr) -> bool {
    matches!(expr, Expr::Call(call) if call.name.dotted().eq_ignore_ascii_case("rand"))
}
