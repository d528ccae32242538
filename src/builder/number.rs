//! Numbers. The grammar takes any letters that follow the digits, so they are checked here.

use std::borrow::Cow;

use super::fault::unexpected;
use super::{Builder, Result};
use crate::ast::{Literal, Value};
use crate::engine::{Pair, Parts, Rule};
use crate::feature::Feature;
use crate::{ErrorKind, ParseError, Span};

const FLOAT_SUFFIXES: [char; 4] = ['f', 'F', 'd', 'D'];

/// How a number is written.
enum Notation<'n> {
    Integer { digits: &'n str, radix: u32 },
    Float,
    Decimal,
}

impl Builder<'_> {
    /// `minus` is the sign before the number. The smallest integer fits only with it.
    pub(super) fn number(&mut self, pair: Pair, minus: Option<Span>) -> Result<Literal> {
        let (text, is_negative) = (self.text(pair), minus.is_some());
        let span = minus.map_or(pair.span(), |minus| minus.to(pair.span()));
        if let Some(value) = short_number(text, is_negative) {
            return Ok(Literal { value, span });
        }

        let value = match self.notation(text, span)? {
            Notation::Integer { digits, radix } => {
                match signed(magnitude(digits, radix, text, span)?, is_negative, span) {
                    Err(_) if self.has(Feature::WideInteger) && pair.rule() == Rule::number => {
                        Value::Decimal(
                            format!("{}{digits}", if is_negative { "-" } else { "" }).into(),
                        )
                    }
                    value => value?,
                }
            }
            Notation::Float if is_negative => Value::Float(-float(text, span)?),
            Notation::Float => Value::Float(float(text, span)?),
            Notation::Decimal => decimal(text, is_negative, span)?,
        };
        Ok(Literal { value, span })
    }

    /// The order matters: `0x1E` is no float, and `01.5` has no octal digits.
    fn notation<'n>(&self, text: &'n str, span: Span) -> Result<Notation<'n>> {
        let after_prefix = |radix| Notation::Integer { digits: &text[2..], radix };
        let has_suffixes = self.has(Feature::NumberSuffix);

        Ok(match text.as_bytes() {
            [b'0', b'x', ..] => after_prefix(16),
            [b'0', b'o', ..] => after_prefix(8),
            [b'0', b'b', ..] if self.has(Feature::BinaryNumber) => after_prefix(2),
            [.., b'M' | b'm'] if has_suffixes => Notation::Decimal,
            [b'0', b'X', ..] if self.dialect.is_cypher() => {
                self.require(Feature::UpperCaseHex, span)?;
                after_prefix(16)
            }
            bytes if bytes.iter().any(|byte| matches!(byte, b'.' | b'e' | b'E')) => Notation::Float,
            _ if has_suffixes && text.ends_with(FLOAT_SUFFIXES) => Notation::Float,
            [b'0', b'0'..=b'9' | b'_', ..] => {
                self.require(Feature::LeadingZero, span)?;
                // Neo4j 4 read these as octal.
                let is_octal = self.has(Feature::OctalByZero) && !text.contains(['8', '9']);
                Notation::Integer { digits: text, radix: if is_octal { 8 } else { 10 } }
            }
            _ => Notation::Integer { digits: text, radix: 10 },
        })
    }

    /// The count or bound that comes next, if one does.
    pub(super) fn optional_unsigned(&mut self, parts: &mut Parts) -> Result<Option<u64>> {
        self.optional(parts, Rule::unsigned_integer, Self::unsigned)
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

fn signed(magnitude: Option<u64>, is_negative: bool, span: Span) -> Result<Value> {
    let value = magnitude.and_then(|magnitude| match is_negative {
        true => 0i64.checked_sub_unsigned(magnitude),
        false => i64::try_from(magnitude).ok(),
    });

    value.map(Value::Integer).ok_or_else(|| {
        ParseError::new(ErrorKind::NumberOutOfRange, span, "this integer does not fit in 64 bits")
            .with_help(format!("integers run from {} to {}", i64::MIN, i64::MAX))
    })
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
fn decimal(text: &str, is_negative: bool, span: Span) -> Result<Value> {
    let digits =
        without_separators(&text[..text.len() - 1]).filter(|digits| digits.parse::<f64>().is_ok());
    let digits = digits.ok_or_else(|| invalid_number(text, span))?.to_lowercase();

    let signed = if is_negative { format!("-{digits}") } else { digits };
    Ok(Value::Decimal(signed.into()))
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

    // `scale` stays zero up to the point, and is then the power of ten to divide by.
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
