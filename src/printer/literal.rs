//! Quotes and escapes names and strings: the inverse of `builder::literal`.

use std::fmt::Write;

use pest::unicode::{XID_CONTINUE, XID_START};

use super::*;

/// Words that Cypher could take for a keyword where a variable or a function stands.
const AMBIGUOUS_IN_CYPHER: &[&str] = &[
    "all",
    "allshortestpaths",
    "and",
    "any",
    "as",
    "asc",
    "ascending",
    "call",
    "case",
    "contains",
    "create",
    "delete",
    "desc",
    "descending",
    "detach",
    "distinct",
    "else",
    "end",
    "ends",
    "false",
    "in",
    "inf",
    "infinity",
    "is",
    "limit",
    "match",
    "merge",
    "nan",
    "none",
    "not",
    "null",
    "offset",
    "optional",
    "or",
    "order",
    "reduce",
    "remove",
    "return",
    "set",
    "shortestpath",
    "single",
    "skip",
    "starts",
    "then",
    "true",
    "union",
    "unwind",
    "when",
    "where",
    "with",
    "xor",
];

impl Printer {
    fn name(&mut self, name: &str, must_quote: bool) {
        let mut characters = name.chars();
        let is_word = characters.next().is_some_and(|first| XID_START(first) || first == '_')
            && characters.all(XID_CONTINUE);
        if is_word && !must_quote {
            return self.out.push_str(name);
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
        self.out.push('\'');
        for character in text.chars() {
            match character {
                '\'' => self.out.push_str("\\'"),
                '\\' => self.out.push_str("\\\\"),
                '\n' => self.out.push_str("\\n"),
                '\r' => self.out.push_str("\\r"),
                '\t' => self.out.push_str("\\t"),
                _ if character.is_control() => {
                    let _ = write!(self.out, "\\u{:04X}", u32::from(character));
                }
                _ => self.out.push(character),
            }
        }
        self.out.push('\'');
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
    let is_ambiguous = AMBIGUOUS_IN_CYPHER.iter().any(|word| word.eq_ignore_ascii_case(&name.text));
    piece(move |p| p.name(&name.text, is_ambiguous))
}

impl Print for QualifiedName {
    fn print(&self, p: &mut Printer) {
        for (index, part) in self.parts().enumerate() {
            if index == 0 { put!(p, variable(part)) } else { put!(p, ".", part) }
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
            Value::Float(value) if value.is_finite() => put!(p, *format!("{value:?}")),
            Value::Float(value) if value.is_infinite() => {
                put!(p, when(*value < 0.0, "-"), "Infinity")
            }
            Value::Infinity => put!(p, "Infinity"),
            Value::Float(_) | Value::NaN => put!(p, "NaN"),
            Value::String(text) => p.string(text),
        }
    }
}
