//! Literals, with the quotes and escapes that they need.

use std::fmt::Write;

use super::pieces::when;
use super::{Print, Printer};
use crate::Dialect;
use crate::ast::{Literal, Value};
use crate::feature::Feature;

impl Printer {
    pub(super) fn string(&mut self, text: &str) {
        match (self.dialect.has(Feature::Escapes), text.contains('\''), text.contains('"')) {
            (false, false, _) => put!(self, "'", text, "'"),
            (false, true, false) => put!(self, "\"", text, "\""),
            // minigdb has no escapes, so no one literal can hold both quotes.
            (false, true, true) => {
                put!(self, "('", *text.replace('\'', "' + \"'\" + '"), "')")
            }
            _ => self.quoted(text, '\''),
        }
    }

    pub(super) fn quoted(&mut self, text: &str, quote: char) {
        self.out.push(quote);
        self.escaped(text, &[quote]);
        self.out.push(quote);
    }

    /// `special` are the characters that would end the text.
    pub(super) fn escaped(&mut self, text: &str, special: &[char]) {
        for character in text.chars() {
            match character {
                _ if special.contains(&character) => self.out.extend(['\\', character]),
                '\\' => self.out.push_str("\\\\"),
                '\n' => self.out.push_str("\\n"),
                '\r' => self.out.push_str("\\r"),
                '\t' => self.out.push_str("\\t"),
                '\0' if self.dialect.has(Feature::FewEscapes) => self.out.push_str("\\0"),
                _ if character.is_control() && !self.dialect.has(Feature::FewEscapes) => {
                    let _ = write!(self.out, "\\u{:04X}", u32::from(character));
                }
                _ => self.out.push(character),
            }
        }
    }
}

impl Print for Literal {
    fn print(&self, p: &mut Printer) {
        match &self.value {
            Value::Null => put!(p, "null"),
            Value::Boolean(value) => put!(p, *value.to_string()),
            Value::Integer(value) => put!(p, *value.to_string()),
            // minigdb wants a fraction before an exponent, and `Display` never writes one.
            Value::Float(value) if value.is_finite() && p.dialect == Dialect::Minigdb => {
                put!(p, *value.to_string(), when(value.fract() == 0.0, ".0"));
            }
            Value::Float(value) if value.is_finite() => put!(p, *format!("{value:?}")),
            Value::Float(value) if value.is_infinite() => {
                put!(p, when(*value < 0.0, "-"), "Infinity")
            }
            Value::Unknown => put!(p, "UNKNOWN"),
            Value::Decimal(digits) if digits.parse::<f64>().is_ok() => {
                put!(p, **digits, when(!p.dialect.has(Feature::WideInteger), "M"))
            }
            // Only an edited tree has other text here, which must not become part of the query.
            Value::Decimal(text) => p.string(text),
            Value::Bytes(bytes) => put!(p, "X'", *hexadecimal(bytes), "'"),
            Value::Obfuscated => put!(p, "******"),
            Value::Infinity => put!(p, "Infinity"),
            Value::Float(_) | Value::NaN => put!(p, "NaN"),
            Value::String(text) => p.string(text),
        }
    }
}

fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}
