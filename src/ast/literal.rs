//! Literals.

use super::Text;
use crate::Span;

nodes!(
    /// `42`, `-1.5`, `'text'`, `true`, `null`.
    pub struct Literal {
        /// The value, decoded.
        pub value: Value,
        /// Its place in the text.
        pub span: Span,
    }

    /// The value of a [`Literal`]. A minus sign before a number is part of the value.
    /// For example, `42` or `'text'`.
    pub enum Value {
        /// `null`
        Null,
        /// `true`, `false`
        Boolean(bool),
        /// `42`, `-0x2A`, `0o52`
        Integer(i64),
        /// `4.2`, `-42e-1`. Always finite when parsed.
        /// It must be finite for the tree to be stored as JSON.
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
);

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

value_from!(bool => Boolean, i32 => Integer, i64 => Integer, &str => String, String => String);

impl From<f64> for Value {
    fn from(value: f64) -> Self {
        match value {
            f64::INFINITY => Self::Infinity,
            _ if value.is_nan() => Self::NaN,
            _ => Self::Float(value),
        }
    }
}
