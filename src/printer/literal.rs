//! Quotes and escapes names and strings: the inverse of `builder::literal`.

use std::fmt::Write;

use pest::unicode::{CONNECTOR_PUNCTUATION, XID_CONTINUE, XID_START};

use super::*;

/// Words that Cypher could take for a keyword where a variable or a function stands, beside those
/// in the grammar's `reserved` and `follower`.
const AMBIGUOUS_IN_CYPHER: &str = "all allreduce allshortestpaths any asc ascending both case desc \
    descending distinct end extract finish from graph labeled leading none not reduce shortestpath \
    single trailing";
/// The same, where a command takes the name of an index, a user or the like.
const AMBIGUOUS_IN_COMMANDS: &str = "auth if on privilege privileges user users";

impl Printer {
    pub(super) fn name(&mut self, name: &str, must_quote: bool) {
        let mut characters = name.chars();
        let is_word =
            characters.next().is_some_and(|first| XID_START(first) || CONNECTOR_PUNCTUATION(first))
                && characters.all(XID_CONTINUE);
        if is_word && !must_quote && !(self.dialect == Dialect::Gql && self.dialect.reserves(name))
        {
            return self.out.push_str(name);
        }
        if self.dialect == Dialect::Gql {
            return self.quoted(name, '`');
        }
        let backslash = match self.dialect {
            Dialect::OpenCypher => "\\\\",
            // Neo4j reads `\u` as an escape and leaves other backslashes alone.
            _ if name.contains("\\u") => "\\u005C",
            _ => "\\",
        };
        put!(self, "`", *name.replace('\\', backslash).replace('`', "``"), "`");
    }

    pub(super) fn string(&mut self, text: &str) {
        match (self.dialect, text.contains('\''), text.contains('"')) {
            (Dialect::Minigdb, false, _) => put!(self, "'", text, "'"),
            (Dialect::Minigdb, true, false) => put!(self, "\"", text, "\""),
            // minigdb has no escapes, so no one literal can hold both quotes.
            (Dialect::Minigdb, true, true) => {
                put!(self, "('", *text.replace('\'', "' + \"'\" + '"), "')")
            }
            _ => self.quoted(text, '\''),
        }
    }

    fn quoted(&mut self, text: &str, quote: char) {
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
                '\0' if self.dialect == Dialect::Neumann => self.out.push_str("\\0"),
                _ if character.is_control() && self.dialect != Dialect::Neumann => {
                    let _ = write!(self.out, "\\u{:04X}", u32::from(character));
                }
                _ => self.out.push(character),
            }
        }
    }
}

/// A label or a key. No keyword can be mistaken for one.
impl Print for Name {
    fn print(&self, p: &mut Printer) {
        p.name(&self.text, false);
    }
}

/// A name that stands where a keyword could.
pub(super) fn variable(name: &Name) -> impl Print {
    piece(move |p| {
        let is_ambiguous = match p.dialect.is_cypher() {
            true => {
                p.dialect.reserves(&name.text)
                    || p.dialect.may_end_an_operand(&name.text)
                    || is_among(&name.text, AMBIGUOUS_IN_CYPHER)
            }
            false => is_among(&name.text, "null true false"),
        };
        p.name(&name.text, is_ambiguous)
    })
}

impl Print for QualifiedName {
    fn print(&self, p: &mut Printer) {
        for (index, part) in self.parts().enumerate() {
            if index == 0 { put!(p, variable(part)) } else { put!(p, ".", part) }
        }
    }
}

impl Print for ObjectName {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Name(name)
                if p.dialect.is_cypher()
                    && name.namespace.is_empty()
                    && is_among(name.name.as_str(), AMBIGUOUS_IN_COMMANDS) =>
            {
                p.name(&name.name.text, true)
            }
            Self::Name(name) => name.print(p),
            Self::Parameter(parameter) => parameter.print(p),
            Self::String(string) => string.print(p),
        }
    }
}

impl Print for Parameter {
    fn print(&self, p: &mut Printer) {
        put!(p, "$");
        match self.name.parse::<u32>() {
            Ok(position) if position.to_string() == *self.name => put!(p, *self.name),
            _ => p.name(&self.name, false),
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
            Value::Decimal(digits) if digits.parse::<f64>().is_ok() => put!(p, **digits, "M"),
            // Only an edited tree has other text here, which must not become part of the query.
            Value::Decimal(text) => p.string(text),
            Value::Bytes(bytes) => put!(
                p,
                "X'",
                *bytes.iter().map(|byte| format!("{byte:02X}")).collect::<String>(),
                "'"
            ),
            Value::Obfuscated => put!(p, "******"),
            Value::Infinity => put!(p, "Infinity"),
            Value::Float(_) | Value::NaN => put!(p, "NaN"),
            Value::String(text) => p.string(text),
        }
    }
}
