//! GoogleSQL's strings, bytes and quoted names.

use crate::ast::{Literal, Text, Value};
use crate::builder::fault::invalid;
use crate::builder::string::{unicode_escape, unknown_escape};
use crate::builder::{Builder, Result};
use crate::engine::Pair;

/// What one escape or character stands for.
enum Unit {
    Character(char),
    /// From `\x41` or `\101`. In a string it is the character with that number.
    Byte(u8),
}

impl Builder<'_> {
    /// What a string or a quoted name without a prefix holds.
    pub(in crate::builder) fn googlesql_text(&self, pair: Pair) -> Result<Text> {
        let (inner, start) = self.between_quotes(pair);
        let character = |unit| match unit {
            Unit::Character(character) => character,
            Unit::Byte(byte) => char::from(byte),
        };
        Ok(units(inner, start)?.into_iter().map(character).collect::<String>().into())
    }

    /// `r'...'`, `b'...'` or `rb'...'`.
    pub(in crate::builder) fn prefixed_string(&self, pair: Pair) -> Result<Literal> {
        let (inner, start) = self.between_quotes(pair);
        let prefix = &self.text[pair.span().start as usize..start];

        let value = match (prefix.contains(['r', 'R']), prefix.contains(['b', 'B'])) {
            (_, false) => Value::String(inner.into()),
            (true, true) => Value::Bytes(inner.as_bytes().into()),
            (false, true) if inner.replace("\\\\", "").to_lowercase().contains("\\u") => {
                return Err(invalid(pair.span(), "bytes cannot hold a `\\u` escape"));
            }
            (false, true) => {
                Value::Bytes(units(inner, start)?.into_iter().flat_map(bytes_of).collect())
            }
        };
        Ok(Literal { value, span: pair.span() })
    }

    /// With its offset in the text.
    fn between_quotes(&self, pair: Pair) -> (&str, usize) {
        let quoted =
            self.text(pair).trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
        let marks = if quoted.starts_with("'''") || quoted.starts_with("\"\"\"") { 3 } else { 1 };
        (&quoted[marks..quoted.len() - marks], pair.span().end as usize - quoted.len() + marks)
    }
}

fn bytes_of(unit: Unit) -> Vec<u8> {
    match unit {
        Unit::Character(character) => character.to_string().into_bytes(),
        Unit::Byte(byte) => vec![byte],
    }
}

/// `start` is the offset of `inner` in the text.
fn units(inner: &str, start: usize) -> Result<Vec<Unit>> {
    let (mut units, mut rest) = (Vec::new(), inner);
    while let Some(next) = rest.chars().next() {
        let (unit, length) = match next {
            '\\' => escape(rest, start + inner.len() - rest.len())?,
            _ => (Unit::Character(next), next.len_utf8()),
        };
        units.push(unit);
        rest = &rest[length..];
    }
    Ok(units)
}

/// The escape that `rest` starts with, at the offset `at`, and its length.
fn escape(rest: &str, at: usize) -> Result<(Unit, usize)> {
    let letter = rest[1..].chars().next().unwrap_or('\\');
    let byte = |digits: Option<&str>, radix| {
        u8::from_str_radix(digits.filter(|digits| !digits.starts_with('+'))?, radix).ok()
    };

    let character = match letter {
        'u' | 'U' => {
            let (character, length) = unicode_escape(rest, at, if letter == 'u' { 4 } else { 8 })?;
            return Ok((Unit::Character(character), length));
        }
        'x' | 'X' if let Some(byte) = byte(rest.get(2..4), 16) => return Ok((Unit::Byte(byte), 4)),
        '0'..='3' if let Some(byte) = byte(rest.get(1..4), 8) => return Ok((Unit::Byte(byte), 4)),
        'a' => '\u{7}',
        'b' => '\u{8}',
        'f' => '\u{C}',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\u{B}',
        '\\' | '?' | '"' | '\'' | '`' => letter,
        _ => return Err(unknown_escape(&rest[..1 + letter.len_utf8()], at)),
    };
    Ok((Unit::Character(character), 2))
}
