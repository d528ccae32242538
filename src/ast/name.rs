//! Names, parameters and literals: the leaves of the tree.

use super::*;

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

    /// `42`, `-1.5`, `'text'`, `true`, `null`.
    pub struct Literal {
        /// The value, decoded.
        pub value: Value,
        /// Its place in the text.
        pub span: Span,
    }

    /// The value of a [`Literal`]. A minus sign before a number is part of the value.
    pub enum Value {
        /// `null`
        Null,
        /// `true`, `false`
        Boolean(bool),
        /// `42`, `-0x2A`, `0o52`
        Integer(i64),
        /// `4.2`, `-42e-1`. Always finite when parsed.
        Float(f64),
        /// `Infinity`, `Inf`
        Infinity,
        /// `NaN`
        NaN,
        /// `'text'`, `"text"`
        String(Text),
        /// `******`, which Neo4j's query log shows in place of a literal.
        Obfuscated,
        /// `UNKNOWN`: the null of truth values.
        Unknown,
        /// `1.10M`: an exact number, as its digits without the `M`.
        Decimal(Box<str>),
        /// `X'00ff'`
        Bytes(Box<[u8]>),
    }

    /// The name of an index, a database, a user or the like.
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

/// Splits the text at its dots.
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

impl Literal {
    /// Takes a [`Value`], a `bool`, an `i64`, an `f64` or a string.
    pub fn new(value: impl Into<Value>) -> Self {
        Self { value: value.into(), span: Span::default() }
    }
}

macro_rules! value_from {
    ($($ty:ty => $variant:ident),*) => {$(
        impl From<$ty> for Value {
            fn from(value: $ty) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

value_from!(bool => Boolean, i32 => Integer, i64 => Integer, f64 => Float, &str => String, String => String);

/// The name itself, without quotes.
impl std::fmt::Display for Name {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(self.as_str())
    }
}
