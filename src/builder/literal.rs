//! Decodes names, numbers and strings.

use super::*;
use crate::ast::{Literal, Name, Parameter, QualifiedName, Text, Value};

impl Builder<'_> {
    #[inline]
    pub(super) fn name(&mut self, pair: Pair) -> Result<Name> {
        let (text, span) = (self.text(pair), pair.span());
        if text.starts_with('`') {
            return Ok(Name { text: self.unquote(pair)?, span });
        }
        if !self.has(Feature::DollarInName) && text.bytes().any(|byte| byte == b'$') {
            return Err(self.refusal(Feature::DollarInName, span));
        }
        Ok(Name { text: text.into(), span })
    }

    #[inline]
    pub(super) fn next_name(&mut self, parts: &mut Parts) -> Result<Name> {
        self.name(parts.required()?)
    }

    pub(super) fn qualified_name(&mut self, pair: Pair) -> Result<QualifiedName> {
        let mut parts = pair.parts();
        let mut name = self.next_name(&mut parts)?;
        let mut namespace = Vec::with_capacity(parts.remaining());
        for part in parts {
            namespace.push(std::mem::replace(&mut name, self.name(part)?));
        }
        Ok(QualifiedName { namespace, name, span: pair.span() })
    }

    pub(super) fn parameter(&mut self, pair: Pair) -> Result<Parameter> {
        Ok(Parameter { name: self.next_name(&mut pair.parts())?.text, span: pair.span() })
    }

    #[inline]
    pub(super) fn string(&mut self, pair: Pair) -> Result<Literal> {
        Ok(Literal { value: Value::String(self.unquote(pair)?), span: pair.span() })
    }

    /// `minus` is the sign before the number. The smallest integer fits only with it.
    pub(super) fn number(&mut self, pair: Pair, minus: Option<Span>) -> Result<Literal> {
        let text = self.text(pair);
        let span = minus.map_or(pair.span(), |minus| minus.to(pair.span()));
        let (digits, radix) = match text.as_bytes() {
            [b'0', b'x', ..] => (&text[2..], 16),
            [b'0', b'o', ..] => (&text[2..], 8),
            [b'0', b'X', ..] => {
                self.require(Feature::UpperCaseHex, span).map(|()| (&text[2..], 16))?
            }
            bytes if bytes.iter().any(|byte| matches!(byte, b'.' | b'e' | b'E')) => {
                let value = float(text, span)?;
                return Ok(Literal {
                    value: Value::Float(if minus.is_some() { -value } else { value }),
                    span,
                });
            }
            [b'0', b'0'..=b'9' | b'_', ..] => {
                self.require(Feature::LeadingZero, span)?;
                // Neo4j 4 read these as octal.
                let is_octal = self.dialect == Dialect::Cypher && !text.contains(['8', '9']);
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
        match self.number(pair, None)?.value {
            Value::Integer(value) => Ok(value.unsigned_abs()),
            _ => Err(unexpected(pair)),
        }
    }

    /// What a string or a quoted name holds.
    #[inline]
    fn unquote(&self, pair: Pair) -> Result<Text> {
        let text = self.text(pair);
        let (quote, inner) = (text.as_bytes()[0], &text[1..text.len() - 1]);
        match inner.bytes().any(|byte| byte == b'\\' || byte == quote) {
            true => self.unescape(inner, pair.span().start as usize + 1, char::from(quote)),
            false => Ok(inner.into()),
        }
    }

    #[inline(never)]
    fn unescape(&self, inner: &str, start: usize, quote: char) -> Result<Text> {
        let mut decoded = String::with_capacity(inner.len());
        let mut rest = inner;
        while let Some(found) = rest.find(['\\', quote]) {
            decoded.push_str(&rest[..found]);
            rest = &rest[found..];
            let at = start + inner.len() - rest.len();
            let length = if rest.starts_with('\\') {
                self.escape(rest, at, quote, &mut decoded)?
            } else {
                if quote != '`' {
                    self.require(Feature::DoubledQuote, Span::of(at..at + 2))?;
                }
                decoded.push(quote);
                1 + usize::from(rest[1..].starts_with(quote))
            };
            rest = &rest[length..];
        }
        decoded.push_str(rest);
        Ok(decoded.into())
    }

    /// Decodes the escape that `rest` starts with, and returns its length.
    fn escape(&self, rest: &str, at: usize, quote: char, decoded: &mut String) -> Result<usize> {
        let letter = rest[1..].chars().next();
        // In Neo4j's names only `\u` is an escape.
        let is_verbatim = quote == '`' && self.has(Feature::UnknownEscape);
        let (character, length) = match letter {
            Some('u') => unicode_escape(rest, at, 4)?,
            Some('\\') if is_verbatim => {
                decoded.push('\\');
                ('\\', 2)
            }
            _ if is_verbatim => ('\\', 1),
            Some('U') if self.has(Feature::LongUnicodeEscape) => {
                match unicode_escape(rest, at, 6) {
                    Err(_) if self.has(Feature::UnknownEscape) => ('\\', 1),
                    outcome => outcome?,
                }
            }
            Some('`') if self.has(Feature::LongUnicodeEscape) => ('`', 2),
            Some(same @ ('\\' | '\'' | '"')) => (same, 2),
            Some('t') => ('\t', 2),
            Some('b') => ('\u{8}', 2),
            Some('n') => ('\n', 2),
            Some('r') => ('\r', 2),
            Some('f') => ('\u{C}', 2),
            // Neo4j keeps the backslash, which regular expressions such as '\d+' rely on.
            _ if self.has(Feature::UnknownEscape) => ('\\', 1),
            _ => {
                let escape = &rest[..1 + letter.map_or(0, char::len_utf8)];
                let message =
                    format!("`{}` is not an escape", escape.replace(char::is_control, " "));
                return Err(ParseError::new(
                    ErrorKind::InvalidEscape,
                    Span::of(at..at + escape.len()),
                    message,
                )
                .with_help("write `\\\\` for a backslash"));
            }
        };
        decoded.push(character);
        Ok(length)
    }
}

/// `\u0041`, `\U01F332`, or two `\u` escapes that are a surrogate pair.
fn unicode_escape(rest: &str, at: usize, digits: usize) -> Result<(char, usize)> {
    let hex_length =
        |text: &str| text.bytes().take(digits).take_while(u8::is_ascii_hexdigit).count();
    let code = |text: &str| {
        (hex_length(text) == digits)
            .then(|| u32::from_str_radix(&text[..digits], 16).ok())
            .flatten()
    };
    let length = 2 + hex_length(&rest[2..]);
    let error = |message: String| {
        ParseError::new(ErrorKind::InvalidEscape, Span::of(at..at + length), message)
    };
    let Some(first) = code(&rest[2..]) else {
        return Err(error(format!("`{}` needs {digits} hexadecimal digits", &rest[..2])));
    };
    if let Some(character) = char::from_u32(first) {
        return Ok((character, length));
    }
    let second = rest[length..].strip_prefix("\\u").and_then(code).filter(|_| digits == 4);
    match second.and_then(|second| char::decode_utf16([first as u16, second as u16]).next()) {
        Some(Ok(character)) => Ok((character, 2 * length)),
        _ => Err(error(format!("`{}` is not a Unicode character", &rest[..length]))),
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
    let digits = text.strip_suffix(['f', 'F', 'd', 'D']).unwrap_or(text);
    let value: Option<f64> = if digits.contains('_') {
        let is_digit = |c: char| c.is_ascii_digit();
        let between_digits = digits.split('_').all(|group| {
            group.ends_with(is_digit) && group.starts_with(|c| is_digit(c) || c == '.')
        });
        digits.replace('_', "").parse().ok().filter(|_| between_digits)
    } else {
        digits.parse().ok()
    };
    match value {
        Some(value) if value.is_finite() => Ok(value),
        Some(_) => Err(ParseError::new(
            ErrorKind::NumberOutOfRange,
            span,
            "this number is too large for a 64-bit float",
        )),
        None => Err(invalid_number(text, span)),
    }
}

#[cold]
fn invalid_number(text: &str, span: Span) -> ParseError {
    let help = match text.get(..2) {
        Some("0x" | "0X") => "`0x` takes the digits 0 to 9 and A to F",
        Some("0o") => "`0o` takes the digits 0 to 7",
        _ => {
            "put a space between a number and a word, or backticks around a name that starts with a digit"
        }
    };
    ParseError::new(ErrorKind::InvalidNumber, span, "this is not a valid number").with_help(help)
}
