//! Decodes the quotes and escapes of strings and quoted names.

use super::bytes::contains_any;
use super::{Builder, Result};
use crate::ast::Text;
use crate::early_escapes::{self, WRITE_IT_PLAINLY};
use crate::engine::{Pair, Tree};
use crate::feature::Feature;
use crate::stretches::{self, StretchKind};
use crate::{Dialect, ErrorKind, ParseError, Span};

/// A backslash that escapes nothing, and its length.
const LONE_BACKSLASH: (char, usize) = ('\\', 1);

/// What encloses a text, which decides what is special inside it.
#[derive(Clone, Copy)]
pub(super) struct Quote {
    pub mark: char,
    /// Whether braces hold expressions there.
    pub is_interpolated: bool,
}

impl Builder<'_> {
    /// What a string holds, if none of it needs decoding.
    #[inline(always)]
    pub(super) fn plain_string(&self, pair: Pair) -> Option<&str> {
        let Span { start, end } = pair.span();
        let quote = self.first_byte(pair);
        let inner = &self.text[start as usize + 1..end as usize - 1];
        (quote != b'@' && !contains_any(inner, [b'\\', quote])).then_some(inner)
    }

    /// What a string or a quoted name holds.
    #[inline(never)]
    pub(super) fn unquote(&self, pair: Pair) -> Result<Text> {
        if let Some(plain) = self.plain_string(pair) {
            return Ok(plain.into());
        }

        if self.dialect == Dialect::Spanner {
            return self.googlesql_text(pair);
        }

        let text = self.text(pair);
        let (quote, inner) = (text.as_bytes()[0], &text[1..text.len() - 1]);
        // In GQL's `@'...'` the only escape is a doubled quote.
        if quote == b'@' {
            let (quote, inner) = inner.split_at(1);
            return Ok(inner.replace(&quote.repeat(2), quote).into());
        }
        if quote == b'`' && self.has(Feature::VerbatimName) {
            return Ok(inner.replace("``", "`").into());
        }
        if !self.has(Feature::Escapes) {
            return Ok(inner.into());
        }

        let quote = Quote { mark: char::from(quote), is_interpolated: false };
        self.unescape(inner, pair.span().start as usize + 1, quote)
    }

    /// `start` is the offset of `inner` in the text.
    #[inline(never)]
    pub(super) fn unescape(&self, inner: &str, start: usize, quote: Quote) -> Result<Text> {
        let mut decoded = String::with_capacity(inner.len());
        let mut rest = inner;

        while let Some(found) = rest.find(['\\', quote.mark]) {
            decoded.push_str(&rest[..found]);
            rest = &rest[found..];

            let at = start + inner.len() - rest.len();
            let (character, length) = match rest.as_bytes() {
                // Both stay, and the second starts no `\u`.
                [b'\\', b'\\', ..] if self.keeps_backslashes(quote) => {
                    decoded.push('\\');
                    ('\\', 2)
                }
                [b'\\', ..] => self.escape(rest, at, quote)?,
                _ => self.doubled_quote(rest, at, quote)?,
            };
            decoded.push(character);
            rest = &rest[length..];
        }

        decoded.push_str(rest);
        Ok(decoded.into())
    }

    fn keeps_backslashes(&self, quote: Quote) -> bool {
        quote.mark == '`' && self.has(Feature::RawBackslashInName)
    }

    fn doubled_quote(&self, rest: &str, at: usize, quote: Quote) -> Result<(char, usize)> {
        if quote.mark != '`' {
            self.require(Feature::DoubledQuote, Span::of(at..at + 2))?;
        }
        Ok((quote.mark, 1 + usize::from(rest[1..].starts_with(quote.mark))))
    }

    /// The character and the length of the escape that `rest` starts with, at the offset `at`.
    fn escape(&self, rest: &str, at: usize, quote: Quote) -> Result<(char, usize)> {
        let typed = rest[1..].chars().next();
        let is_caseless = self.has(Feature::CaselessEscape);
        let letter =
            if is_caseless { typed.map(|letter| letter.to_ascii_lowercase()) } else { typed };
        let has_few = self.has(Feature::FewEscapes);

        Ok(match letter {
            Some('0') if has_few => ('\0', 2),
            Some(other) if has_few && !"nrt\\'\"".contains(other) => LONE_BACKSLASH,
            Some('u')
                if is_caseless
                    && typed == Some('U')
                    && let Ok(long) = unicode_escape(rest, at, 8) =>
            {
                long
            }
            Some('x')
                if self.has(Feature::KeptHexEscape)
                    && rest.get(2..4).is_some_and(is_hexadecimal) =>
            {
                LONE_BACKSLASH
            }
            Some('u') => self.short_unicode_escape(rest, at, quote)?,
            _ if self.keeps_backslashes(quote) => LONE_BACKSLASH,
            Some('U') if self.has(Feature::LongUnicodeEscape) => {
                self.long_unicode_escape(rest, at)?
            }
            Some('`') if self.has(Feature::LongUnicodeEscape) => ('`', 2),
            Some(same @ ('\\' | '\'' | '"')) => (same, 2),
            Some(brace @ ('{' | '}')) if quote.is_interpolated => (brace, 2),
            Some('t') => ('\t', 2),
            Some('b') => ('\u{8}', 2),
            Some('n') => ('\n', 2),
            Some('r') => ('\r', 2),
            Some('f') => ('\u{C}', 2),
            _ if self.has(Feature::UnknownEscape) => LONE_BACKSLASH,
            _ => return Err(unknown_escape(&rest[..1 + letter.map_or(0, char::len_utf8)], at)),
        })
    }

    /// Neo4j decodes `\u` before it looks for tokens, so one that spells syntax is refused.
    fn short_unicode_escape(&self, rest: &str, at: usize, quote: Quote) -> Result<(char, usize)> {
        let (character, length) = unicode_escape(rest, at, 4)?;

        let is_syntax = character == quote.mark
            || (character == '\\' && quote.mark != '`')
            || (quote.is_interpolated && matches!(character, '{' | '}'));
        if is_syntax && self.has(Feature::EarlyUnicodeEscape) {
            let span = Span::of(at..at + length);
            return Err(early_escapes::refusal(self.text, span, WRITE_IT_PLAINLY));
        }
        Ok((character, length))
    }

    fn long_unicode_escape(&self, rest: &str, at: usize) -> Result<(char, usize)> {
        let escape = match self.has(Feature::EightDigitEscape) {
            true => unicode_escape(rest, at, 8).or_else(|_| unicode_escape(rest, at, 6)),
            false => unicode_escape(rest, at, 6),
        };
        match escape {
            Err(_) if self.has(Feature::UnknownEscape) => Ok(LONE_BACKSLASH),
            outcome => outcome,
        }
    }

    #[inline(always)]
    pub(crate) fn refuse_escapes_in_comments(&self, tree: &Tree, extent: Span) -> Result<()> {
        match self.has(Feature::EarlyUnicodeEscape)
            && contains_any(&self.text[extent.range()], [b'\\'])
        {
            true => self.find_escapes_in_comments(tree, extent),
            false => Ok(()),
        }
    }

    #[cold]
    fn find_escapes_in_comments(&self, tree: &Tree, extent: Span) -> Result<()> {
        for stretch in stretches::cut(self.text, tree, extent, self.dialect) {
            if !matches!(stretch.kind, StretchKind::LineComment | StretchKind::BlockComment) {
                continue;
            }

            early_escapes::refuse_in(self.text, stretch)?;
            if self.has(Feature::Neo4jChecks) {
                early_escapes::refuse_broken(self.text, stretch.span)?;
            }
        }
        Ok(())
    }
}

fn is_hexadecimal(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

#[cold]
pub(super) fn unknown_escape(escape: &str, at: usize) -> ParseError {
    let message = format!("`{}` is not an escape", escape.replace(char::is_control, " "));
    ParseError::new(ErrorKind::InvalidEscape, Span::of(at..at + escape.len()), message)
        .with_help("write `\\\\` for a backslash")
}

/// `\u0041`, `\U01F332`, or two `\u` escapes that are a surrogate pair.
pub(super) fn unicode_escape(rest: &str, at: usize, digits: usize) -> Result<(char, usize)> {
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

    // It is no character by itself, so it can only be the first half of a pair.
    let second = rest[length..].strip_prefix("\\u").and_then(code).filter(|_| digits == 4);
    match second.and_then(|second| char::decode_utf16([first as u16, second as u16]).next()) {
        Some(Ok(character)) => Ok((character, 2 * length)),
        _ => Err(error(format!("`{}` is not a Unicode character", &rest[..length]))),
    }
}
