//! GQL's dates, times and durations: their literals, and how they compare.

use super::Lowering;
use super::build::{call, compare, literal};
use crate::ast::{self, ComparisonOperator, TemporalKind, TemporalLiteral, Value, Words};
use crate::bind::ValueType;
use crate::feature::Feature;
use crate::ir::Expr;

const HOLDS_TIME: ValueType =
    ValueType::TEMPORAL.or(ValueType::DURATION).or(ValueType::LIST).or(ValueType::MAP);

impl Lowering<'_> {
    /// A plain comparison is easier on an engine, so it stays one unless all that is `written` of
    /// its operands may hold a time or a duration.
    pub(super) fn compared(
        &self,
        (left, operator, right): (Expr, ComparisonOperator, Expr),
        written: &[&ast::Expr],
    ) -> Expr {
        let may_hold_time = |operand: &&ast::Expr| {
            !matches!(operand, ast::Expr::Literal(_))
                && self.bound.type_of(operand).is_none_or(|held| held.overlaps(HOLDS_TIME))
        };

        match self.has(Feature::ComparedInTime) && written.iter().all(may_hold_time) {
            true => call("iso_compare", [left, right, literal(operator.spelling())]),
            false => compare(left, operator, right),
        }
    }
}

/// Without a zone it is local, where Cypher's `time` and `datetime` would supply one.
pub(super) fn temporal_literal(written: &TemporalLiteral) -> Expr {
    let text: &str = &written.text;
    let has_zone = |time: &str| time.contains(['Z', 'z', '+', '-', '[']);
    let time_after_date = text.split_once(['T', 't', ' ']).map_or("", |(_, time)| time);

    let function = match written.kind {
        TemporalKind::Date => "date",
        TemporalKind::Duration => "duration",
        TemporalKind::Time if has_zone(text) => "time",
        TemporalKind::Time => "localtime",
        TemporalKind::DateTime if has_zone(time_after_date) => "datetime",
        TemporalKind::DateTime => "localdatetime",
    };
    call(function, [Expr::Literal(Value::String(written.text.clone()))])
}
