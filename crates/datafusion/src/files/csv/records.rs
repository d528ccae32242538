//! Splits CSV into records and fields.
//!
//! The crate `csv` cannot tell a quoted field from a bare one, so it can neither trim just the bare
//! ones nor tell an empty string from no value. It also takes a quote that is never closed without a word.

use std::borrow::Cow;
use std::io::Read;
use std::ops::Range;

use serde::{Deserialize, Serialize};

const CHUNK: usize = 1 << 18;
const MAX_RECORD_BYTES: usize = 64 << 20;

/// A place between two records.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(in crate::files) struct Place {
    /// In bytes of UTF-8, after any byte-order mark.
    pub offset: u64,
    pub line: u64,
}

impl Place {
    pub const START: Self = Self { offset: 0, line: 1 };
}

/// A line, and what is wrong there.
pub(in crate::files) type Fault = (u64, String);

struct Span {
    bytes: Range<usize>,
    is_quoted: bool,
}

pub(in crate::files) struct Records<'r> {
    input: Box<dyn Read + Send + 'r>,
    buffer: Vec<u8>,
    /// Where the next record begins in the buffer.
    position: usize,
    has_all: bool,
    separator: u8,
    /// Whether spaces around a field are dropped.
    trims: bool,
    spans: Vec<Span>,
    /// After the current record.
    pub place: Place,
    /// The one on which the current record begins.
    pub line: u64,
}

impl<'r> Records<'r> {
    /// The input begins at `place`.
    pub fn new(input: Box<dyn Read + Send + 'r>, place: Place, separator: u8, trims: bool) -> Self {
        Self {
            input,
            buffer: Vec::new(),
            position: 0,
            has_all: false,
            separator,
            trims,
            spans: Vec::new(),
            place,
            line: place.line,
        }
    }

    /// Goes to the next record that has a value, and gives whether there is one.
    pub fn advance(&mut self) -> Result<bool, Fault> {
        loop {
            self.line = self.place.line;
            if self.has_all && self.position == self.buffer.len() {
                return Ok(false);
            }
            let Some((end, lines)) =
                self.split().map_err(|problem| (self.line, problem.to_owned()))?
            else {
                self.fill().map_err(|problem| (self.line, problem))?;
                continue;
            };

            self.place = Place {
                offset: self.place.offset + (end - self.position) as u64,
                line: self.line + lines,
            };
            self.position = end;
            if self.spans.iter().any(|span| !span.bytes.is_empty()) {
                return Ok(true);
            }
        }
    }

    /// Passes over the line on which `advance` has failed, and gives whether its end was at hand.
    pub fn skip_line(&mut self) -> bool {
        let rest = &self.buffer[self.position..];
        let Some(end) = rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')) else {
            return false;
        };

        let length = end + if rest[end..].starts_with(b"\r\n") { 2 } else { 1 };
        self.position += length;
        self.place = Place { offset: self.place.offset + length as u64, line: self.place.line + 1 };
        true
    }

    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// None if it is empty and has no quotes.
    #[inline]
    pub fn bytes(&self, field: usize) -> Option<&[u8]> {
        let span = self.spans.get(field).filter(|span| span.is_quoted || !span.bytes.is_empty())?;
        Some(&self.buffer[span.bytes.clone()])
    }

    pub fn text(&self, field: usize) -> Option<Cow<'_, str>> {
        let bytes = self.bytes(field)?;
        let text =
            str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed);
        Some(if self.spans[field].is_quoted && text.contains('"') {
            text.replace("\"\"", "\"").into()
        } else {
            text
        })
    }

    fn fill(&mut self) -> Result<(), String> {
        self.buffer.drain(..self.position);
        self.position = 0;
        if self.buffer.len() > MAX_RECORD_BYTES {
            return Err("a row is longer than 64 MiB; is a quote never closed?".to_owned());
        }

        let wanted = CHUNK.max(self.buffer.len());
        let read = (&mut self.input)
            .take(wanted as u64)
            .read_to_end(&mut self.buffer)
            .map_err(|error| error.to_string())?;
        self.has_all = read < wanted;
        Ok(())
    }

    /// Gives where the record ends and how many lines it has, unless the buffer ends before it.
    fn split(&mut self) -> Result<Option<(usize, u64)>, &'static str> {
        let (bytes, separator) = (&self.buffer[..], self.separator);
        let is_space = |byte: &u8| self.trims && *byte != separator && matches!(byte, b' ' | b'\t');
        let after_spaces =
            |at: usize| at + bytes[at..].iter().take_while(|byte| is_space(byte)).count();
        let (mut at, mut lines) = (self.position, 1);
        self.spans.clear();

        loop {
            let start = after_spaces(at);
            if bytes.get(start) == Some(&b'"') {
                let Some(end) = closing_quote(bytes, start + 1) else {
                    return if self.has_all { Err("a quote is never closed") } else { Ok(None) };
                };
                lines += line_breaks(&bytes[start..end]);
                self.spans.push(Span { bytes: start + 1..end, is_quoted: true });
                at = after_spaces(end + 1);
            } else {
                let length = bytes[start..]
                    .iter()
                    .position(|&byte| byte == separator || byte == b'\n' || byte == b'\r');
                at = length.map_or(bytes.len(), |length| start + length);
                let spaces =
                    bytes[start..at].iter().rev().take_while(|byte| is_space(byte)).count();
                self.spans.push(Span { bytes: start..at - spaces, is_quoted: false });
            }

            match bytes[at..] {
                [byte, ..] if byte == separator => at += 1,
                [b'\r', b'\n', ..] => return Ok(Some((at + 2, lines))),
                [] | [b'\r'] if !self.has_all => return Ok(None),
                [b'\n' | b'\r', ..] => return Ok(Some((at + 1, lines))),
                [] => return Ok(Some((at, lines))),
                _ => {
                    return Err(
                        "a value goes on after its closing quote; write a quote inside quotes twice",
                    );
                }
            }
        }
    }
}

fn closing_quote(bytes: &[u8], mut at: usize) -> Option<usize> {
    loop {
        at += bytes[at..].iter().position(|&byte| byte == b'"')?;
        if bytes.get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        at += 2;
    }
}

pub(super) fn line_breaks(bytes: &[u8]) -> u64 {
    let ends_line = |at: &usize| {
        bytes[*at] == b'\n' || (bytes[*at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
    };
    (0..bytes.len()).filter(ends_line).count() as u64
}
