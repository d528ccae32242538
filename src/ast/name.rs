//! Names and parameters.

use super::{Literal, Text};
use crate::Span;

nodes!(
    /// A variable, label, key or other name, without its quotes: `n`, `` `first name` ``.
    pub struct Name {
        /// The name, decoded.
        pub text: Text,
        /// Its place in the text, quotes included.
        pub span: Span,
    }

    /// The name of a function or procedure: `toUpper`, `db.index.fulltext.queryNodes`.
    pub struct QualifiedName {
        /// The parts before the last dot.
        pub namespace: Vec<Name>,
        /// The last part.
        pub name: Name,
        /// Its place in the text.
        pub span: Span,
    }

    /// `$name`, `$0`.
    pub struct Parameter {
        /// The name without the `$`, decoded.
        pub name: Text,
        /// Its place in the text, `$` included.
        pub span: Span,
    }

    /// The name of an index, a database, a user or the like. For example, `movies` or `$name`.
    pub enum ObjectName {
        /// `movies`. Only databases and aliases have names with dots.
        Name(QualifiedName),
        /// `$name`
        Parameter(Parameter),
        /// `'server-1'`. Only servers are named by strings.
        String(Literal),
    }
);

impl Name {
    /// Any text will do: printing quotes it if need be.
    pub fn new(text: impl Into<Text>) -> Self {
        Self { text: text.into(), span: Span::default() }
    }

    /// The name, decoded.
    pub fn as_str(&self) -> &str {
        &self.text
    }
}

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        Self::new(text)
    }
}

impl From<String> for Name {
    fn from(text: String) -> Self {
        Self::new(text)
    }
}

impl QualifiedName {
    /// The namespace, then the name.
    pub fn parts(&self) -> impl Iterator<Item = &Name> {
        self.namespace.iter().chain([&self.name])
    }

    /// The parts joined by dots, without quotes.
    pub fn dotted(&self) -> String {
        self.parts().map(Name::as_str).collect::<Vec<&str>>().join(".")
    }
}

impl From<Name> for QualifiedName {
    fn from(name: Name) -> Self {
        Self { namespace: Vec::new(), span: name.span, name }
    }
}

/// Splits the text at its dots, which [`QualifiedName::new`] does not.
impl From<&str> for QualifiedName {
    fn from(dotted: &str) -> Self {
        let mut namespace: Vec<Name> = dotted.split('.').map(Name::new).collect();
        let name = namespace.pop().unwrap_or_else(|| Name::new(""));
        Self { namespace, name, span: Span::default() }
    }
}

impl Parameter {
    /// Takes the name without its `$`.
    pub fn new(name: impl Into<Text>) -> Self {
        Self { name: name.into(), span: Span::default() }
    }
}

/// Compares the text alone, whereas two names are equal only if their spans are too.
impl PartialEq<str> for Name {
    fn eq(&self, text: &str) -> bool {
        self.text == *text
    }
}

impl PartialEq<&str> for Name {
    fn eq(&self, text: &&str) -> bool {
        self.text == *text
    }
}

/// The name itself, without quotes. To make a query, put it in a tree and print that.
impl std::fmt::Display for Name {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(self.as_str())
    }
}
