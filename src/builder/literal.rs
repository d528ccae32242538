//! The literals that are written in quotes.

use super::fault::invalid;
use super::{Builder, Result};
use crate::ast::{Expr, IntervalField, IntervalLiteral, Literal, TemporalLiteral, Value};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    #[inline]
    pub(super) fn string(&mut self, pair: Pair) -> Result<Literal> {
        Ok(Literal { value: Value::String(self.unquote(pair)?), span: pair.span() })
    }

    /// `X'0A FF'`
    pub(super) fn byte_string(&mut self, pair: Pair) -> Result<Literal> {
        let (text, span) = (self.text(pair), pair.span());
        let inner = &text[2..text.len() - 1];

        let digits: Option<Vec<u32>> =
            inner.chars().filter(|&c| c != ' ').map(|c| c.to_digit(16)).collect();
        let Some(digits) = digits.filter(|digits| digits.len() % 2 == 0) else {
            return Err(invalid(span, "a byte string holds pairs of hexadecimal digits"));
        };

        let bytes = digits.chunks(2).map(|two| (two[0] * 16 + two[1]) as u8).collect();
        Ok(Literal { value: Value::Bytes(bytes), span })
    }

    /// `DATE '2024-01-31'`
    pub(super) fn temporal_literal(&mut self, pair: Pair) -> Result<Expr> {
        let kind = self.phrase(pair)?;
        let text = self.unquote(pair.parts().required()?)?;
        Ok(TemporalLiteral { kind, text, span: pair.span() }.into())
    }

    /// `INTERVAL -'1-2' YEAR TO MONTH`
    pub(super) fn interval_literal(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        parts.skip_if(Rule::op_plus);
        let negative = parts.flag(Rule::op_minus);
        let text = self.unquote(parts.required()?)?;

        let start = self.interval_field(parts.required()?)?;
        let end = self.optional(&mut parts, Rule::interval_field, Self::interval_field)?;
        Ok(IntervalLiteral { negative, text, start, end, span: pair.span() }.into())
    }

    fn interval_field(&mut self, pair: Pair) -> Result<IntervalField> {
        let parts = pair.parts();
        Ok(IntervalField {
            unit: self.phrase(pair)?,
            precisions: self.each(parts, Self::unsigned)?,
            span: pair.span(),
        })
    }
}
