//! The values that a query computes with.

pub(crate) mod codec;
pub(crate) mod column;
mod compare;
mod container;
mod element;
mod json;
mod key;
mod kind;
mod point;
mod stored;
mod text;
mod vector;

use std::sync::Arc;

pub(crate) use compare::{Order, compare, equals};
pub use container::{List, Map};
pub(crate) use element::{ElementKind, Id};
pub use element::{Node, Path, Relationship};
pub(crate) use key::{equality_key, order_key};
pub(crate) use kind::Kind;
pub use point::Point;
pub(crate) use point::ReferenceSystem;
pub(crate) use stored::scalar_like;
pub(crate) use text::float_text;
pub(crate) use vector::Coordinates;
pub use vector::Vector;

use crate::temporal::{Duration, Temporal};
use crate::{Error, Result};

pub(crate) type Text = Arc<str>;

/// Lists and maps are compared, written and dropped by recursion.
const MAX_DEPTH: u32 = 512;
pub(crate) const MAX_BYTES: usize = 1 << 30;

/// A parameter, an argument, or a cell of a result.
///
/// `==` compares as Rust does. In a query `1 = 1.0`, and null equals nothing.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// No value.
    #[default]
    Null,
    /// `true` or `false`.
    Boolean(bool),
    /// A whole number.
    Integer(i64),
    /// A floating-point number.
    Float(f64),
    /// Text.
    String(Arc<str>),
    /// A string of bytes.
    Bytes(Arc<[u8]>),
    /// A list.
    List(List),
    /// A map.
    Map(Map),
    /// A node.
    Node(Node),
    /// A relationship.
    Relationship(Relationship),
    /// A path.
    Path(Path),
    /// A date, a time, or both.
    Temporal(Temporal),
    /// A length of time.
    Duration(Duration),
    /// A point.
    Point(Point),
    /// A vector.
    Vector(Vector),
    /// A UUID, as its 16 bytes.
    Uuid([u8; 16]),
}

impl Value {
    /// Whether it is null.
    pub fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    /// An integer or a float, as a float.
    pub(crate) fn as_float(&self) -> Option<f64> {
        match *self {
            Self::Integer(number) => Some(number as f64),
            Self::Float(number) => Some(number),
            _ => None,
        }
    }

    /// Whether Cypher lets a property hold it: a simple value, or a list of one type of them.
    pub(crate) fn is_storable(&self) -> bool {
        let Self::List(items) = self else { return self.has_text() };
        let are_alike = |two: &[Value]| {
            two[0].type_in_words() == two[1].type_in_words()
                || two.iter().all(|item| item.as_float().is_some())
        };
        items.iter().all(Self::has_text) && items.windows(2).all(are_alike)
    }

    /// For messages.
    pub(crate) fn type_in_words(&self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Boolean(_) => "a boolean",
            Self::Integer(_) => "an integer",
            Self::Float(_) => "a float",
            Self::String(_) => "a string",
            Self::Bytes(_) => "a byte string",
            Self::List(_) => "a list",
            Self::Map(_) => "a map",
            Self::Node(_) => "a node",
            Self::Relationship(_) => "a relationship",
            Self::Path(_) => "a path",
            Self::Temporal(temporal) => temporal.kind().in_words(),
            Self::Duration(_) => "a duration",
            Self::Point(_) => "a point",
            Self::Vector(_) => "a vector",
            Self::Uuid(_) => "a UUID",
        }
    }

    /// The error for finding this value where another kind is needed.
    pub(crate) fn is_not(&self, expected: &str) -> Error {
        Error::wrong_type(format!("expected {expected}, but got {}", self.type_in_words()))
    }

    /// About how much memory it takes, with shared parts counted each time.
    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>().saturating_add(match self {
            Self::String(text) => text.len(),
            Self::Bytes(bytes) => bytes.len(),
            Self::List(list) => list.extent().bytes,
            Self::Map(map) => map.extent().bytes,
            Self::Path(path) => size_of_val(path.nodes()) + size_of_val(path.relationships()),
            Self::Vector(vector) => vector.dimension() * size_of::<f64>(),
            _ => 0,
        })
    }

    fn depth(&self) -> u32 {
        match self {
            Self::List(list) => list.extent().depth,
            Self::Map(map) => map.extent().depth,
            _ => 0,
        }
    }

    pub(crate) fn within_limits(self) -> Result<Self> {
        if self.depth() > MAX_DEPTH {
            return Err(Error::too_large(format!("a value may nest {MAX_DEPTH} levels at most")));
        }
        check_size(self.bytes())?;
        Ok(self)
    }
}

/// Call it before making a value whose size a query can choose.
pub(crate) fn check_size(bytes: usize) -> Result<()> {
    match bytes <= MAX_BYTES {
        true => Ok(()),
        false => Err(Error::too_large("one value may take 1 GiB at most")),
    }
}

macro_rules! conversions {
    ($($source:ty => $variant:ident,)*) => {$(
        impl From<$source> for Value {
            fn from(value: $source) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

conversions! {
    bool => Boolean,
    i32 => Integer,
    i64 => Integer,
    f64 => Float,
    &str => String,
    String => String,
    Arc<str> => String,
    List => List,
    Map => Map,
    Temporal => Temporal,
    Duration => Duration,
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        items.into_iter().map(Into::into).collect()
    }
}

/// Makes a list.
impl FromIterator<Value> for Value {
    fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> Self {
        Self::List(items.into_iter().collect())
    }
}
