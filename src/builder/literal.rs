//! Literals.

use std::borrow::Cow;

use super::*;
use crate::ast::{Literal, Value};

const FLOAT_SUFFIXES: [char; 4] = ['f', 'F', 'd', 'D'];

impl Builder<'_> {
    #[inline]
    pub(super) fn string(&mut self, pair: Pair) -> Result<Literal> {
        Ok(Literal { value: Value::String(self.unquote(pair)?), span: pair.span() })
    }

    pub(super) fn byte_string(&mut self, pair: Pair) -> Result<Literal> {
        let (text, span) = (self.text(pair), pair.span());
        let digits: Option<Vec<u32>> =
            text[2..text.len() - 1].chars().filter(|&c| c != ' ').map(|c| c.to_digit(16)).collect();
        let digits = digits.filter(|digits| digits.len() % 2 == 0);
        let digits = digits
            .ok_or_else(|| invalid(span, "a byte string holds pairs of hexadecimal digits"))?;
        Ok(Literal {
            value: Value::Bytes(digits.chunks(2).map(|two| (two[0] * 16 + two[1]) as u8).collect()),
            span,
        })
    }

    /// `minus` is the sign before the number. The smallest integer fits only with it.
    pub(super) fn number(&mut self, pair: Pair, minus: Option<Span>) -> Result<Literal> {
        let text = self.text(pair);
        let span = minus.map_or(pair.span(), |minus| minus.to(pair.span()));
        if let Some(value) = short_number(text, minus.is_some()) {
            return Ok(Literal { value, span });
        }
        let (digits, radix) = match text.as_bytes() {
            [b'0', b'x', ..] => (&text[2..], 16),
            [b'0', b'o', ..] => (&text[2..], 8),
            [b'0', b'b', ..] if self.has(Feature::BinaryNumber) => (&text[2..], 2),
            [.., b'M' | b'm'] if self.has(Feature::NumberSuffix) => {
                return decimal(text, minus.is_some(), span);
            }
            [b'0', b'X', ..] if self.dialect.is_cypher() => {
                self.require(Feature::UpperCaseHex, span).map(|()| (&text[2..], 16))?
            }
            bytes
                if bytes.iter().any(|byte| matches!(byte, b'.' | b'e' | b'E'))
                    || (self.has(Feature::NumberSuffix) && text.ends_with(FLOAT_SUFFIXES)) =>
            {
                let value = float(text, span)?;
                return Ok(Literal {
                    value: Value::Float(if minus.is_some() { -value } else { value }),
                    span,
                });
            }
            [b'0', b'0'..=b'9' | b'_', ..] => {
                self.require(Feature::LeadingZero, span)?;
                // Neo4j 4 read these as octal.
                let is_octal = self.has(Feature::OctalByZero) && !text.contains(['8', '9']);
                (text, if is_octal { 8 } else { 10 })
            }
            _ => (text, 10),
        };
        let magnitude = magnitude(digits, radix, text, span)?;
        let value = match minus {
            Some(_) => magnitude.and_then(|magnitude| 0i64.checked_sub_unsigned(magnitude)),
            None => magnitude.and_then(|magnitude| i64::try_from(magnitude).ok()),
        };
        let value = value.ok_or_else(|| {
            ParseError::new(
                ErrorKind::NumberOutOfRange,
                span,
                "this integer does not fit in 64 bits",
            )
            .with_help(format!("integers run from {} to {}", i64::MIN, i64::MAX))
        })?;
        Ok(Literal { value: Value::Integer(value), span })
    }

    /// A count or a bound.
    pub(super) fn unsigned(&mut self, pair: Pair) -> Result<u64> {
        self.integer(pair, None).map(i64::unsigned_abs)
    }

    pub(super) fn integer(&mut self, pair: Pair, minus: Option<Span>) -> Result<i64> {
        match self.number(pair, minus)?.value {
            Value::Integer(value) => Ok(value),
            _ => Err(unexpected(pair)),
        }
    }
}

/// `None` if the digits are sound but too many.
fn magnitude(digits: &str, radix: u32, text: &str, span: Span) -> Result<Option<u64>> {
    if digits.is_empty() || digits.ends_with('_') {
        return Err(invalid_number(text, span));
    }
    let mut magnitude = Some(0u64);
    let mut previous = b'0';
    for byte in digits.bytes() {
        match char::from(byte).to_digit(radix) {
            Some(digit) => {
                magnitude = magnitude
                    .and_then(|so_far| so_far.checked_mul(radix.into())?.checked_add(digit.into()));
            }
            None if byte == b'_' && previous != b'_' => {}
            None => return Err(invalid_number(text, span)),
        }
        previous = byte;
    }
    Ok(magnitude)
}

fn float(text: &str, span: Span) -> Result<f64> {
    let cleaned =
        || without_separators(text.strip_suffix(FLOAT_SUFFIXES).unwrap_or(text))?.parse().ok();
    match text.parse::<f64>().ok().or_else(cleaned) {
        Some(value) if value.is_finite() => Ok(value),
        Some(_) => Err(ParseError::new(
            ErrorKind::NumberOutOfRange,
            span,
            "this number is too large for a 64-bit float",
        )),
        None => Err(invalid_number(text, span)),
    }
}

/// `1.10M` keeps its digits, which no float could.
fn decimal(text: &str, is_negative: bool, span: Span) -> Result<Literal> {
    let digits =
        without_separators(&text[..text.len() - 1]).filter(|digits| digits.parse::<f64>().is_ok());
    let digits = digits.ok_or_else(|| invalid_number(text, span))?.to_lowercase();
    Ok(Literal {
        value: Value::Decimal(if is_negative { format!("-{digits}") } else { digits }.into()),
        span,
    })
}

/// `None` if some `_` does not stand between two digits.
fn without_separators(text: &str) -> Option<Cow<'_, str>> {
    let is_digit = |c: char| c.is_ascii_digit();
    let mut separators = text.match_indices('_').map(|(at, _)| at).peekable();
    match separators.peek() {
        None => Some(text.into()),
        Some(_) => separators
            .all(|at| text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit))
            .then(|| text.replace('_', "").into()),
    }
}

#[cold]
fn invalid_number(text: &str, span: Span) -> ParseError {
    let help = match text.get(..2) {
        Some("0x" | "0X") => "`0x` takes the digits 0 to 9 and A to F",
        Some("0o") => "`0o` takes the digits 0 to 7",
        Some("0b") => "`0b` is GQL's, and takes the digits 0 and 1",
        _ => {
            "put a space between a number and a word, or backticks around a name that starts with a digit"
        }
    };
    ParseError::new(ErrorKind::InvalidNumber, span, "this is not a valid number").with_help(help)
}

/// Most numbers are a few digits, perhaps with a point. A float holds both the digits and the power
/// of ten exactly, so their quotient is correctly rounded.
#[inline(always)]
pub(super) fn short_number(text: &str, is_negative: bool) -> Option<Value> {
    if text.len() > 15 || matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]) {
        return None;
    }
    let (mut digits, mut scale) = (0i64, 0i64);
    for byte in text.bytes() {
        match byte {
            b'0'..=b'9' => (digits, scale) = (digits * 10 + i64::from(byte - b'0'), scale * 10),
            b'.' => scale = 1,
            _ => return None,
        }
    }
    let sign = if is_negative { -1 } else { 1 };
    Some(match scale {
        0 => Value::Integer(sign * digits),
        _ => Value::Float(digits as f64 / (sign * scale) as f64),
    })
}
