//! What is known of a column before it is computed, which decides its Arrow type.

use std::sync::{Arc, LazyLock};

use datafusion::arrow::datatypes::{DataType, Field, FieldRef, Fields};
use serde::{Deserialize, Deserializer, Serialize};

use super::{ElementKind, Value};

/// The name tells a tagged column from any struct or binary column of the caller's.
pub(super) static TAGGED_FIELDS: LazyLock<Fields> =
    LazyLock::new(|| vec![Field::new("graphpeg_value", DataType::LargeBinary, true)].into());

/// A column of any kind may hold nulls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Kind {
    /// Only nulls.
    Null,
    Boolean,
    Integer,
    Float,
    String,
    /// As its id.
    Node,
    /// As its id.
    Relationship,
    /// An Arrow list. Its items are no lists, though tagged ones may hold them.
    List(#[serde(deserialize_with = "item")] Item),
    /// A table's column in an Arrow type of its own, such as a date. Nothing computes one.
    Stored,
    /// A tagged column.
    Any,
}

/// Under this name, serde does not try to borrow it from its input.
type Item = &'static Kind;

fn item<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Item, D::Error> {
    Ok(if let Kind::List(item) = Kind::deserialize(deserializer)?.list() {
        item
    } else {
        &Kind::Any
    })
}

impl Kind {
    pub fn of(value: &Value) -> Self {
        match value {
            Value::Null => Self::Null,
            Value::Boolean(_) => Self::Boolean,
            Value::Integer(_) => Self::Integer,
            Value::Float(_) => Self::Float,
            Value::String(_) => Self::String,
            Value::Node(_) => Self::Node,
            Value::Relationship(_) => Self::Relationship,
            Value::List(items) => {
                let of_item = |item: &Value| match item {
                    Value::List(_) => Self::Any,
                    item => Self::of(item),
                };
                Self::common(items.iter().map(of_item)).list()
            }
            _ => Self::Any,
        }
    }

    pub fn of_element(element: ElementKind) -> Self {
        match element {
            ElementKind::Node => Self::Node,
            ElementKind::Relationship => Self::Relationship,
        }
    }

    /// The narrowest that holds them all, and that can be computed.
    pub fn common(kinds: impl IntoIterator<Item = Self>) -> Self {
        kinds.into_iter().fold(Self::Null, |so_far, kind| match (so_far, kind.computable()) {
            (Self::Null, kind) | (kind, Self::Null) => kind,
            (left, right) if left == right => left,
            (Self::List(_), Self::List(_)) => Self::Any.list(),
            _ => Self::Any,
        })
    }

    pub fn computable(self) -> Self {
        if self == Self::Stored { Self::Any } else { self }
    }

    pub const fn list(self) -> Self {
        Self::List(match self {
            Self::Boolean => &Self::Boolean,
            Self::Integer => &Self::Integer,
            Self::Float => &Self::Float,
            Self::String => &Self::String,
            Self::Node => &Self::Node,
            Self::Relationship => &Self::Relationship,
            Self::Null | Self::List(_) | Self::Stored | Self::Any => &Self::Any,
        })
    }

    /// What a list of this kind holds.
    pub fn item(self) -> Self {
        if let Self::List(item) = self { *item } else { Self::Any }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Integer | Self::Float)
    }

    pub fn is_element(self) -> bool {
        matches!(self, Self::Node | Self::Relationship)
    }

    pub fn may_hold_elements(self) -> bool {
        match self {
            Self::List(item) => item.may_hold_elements(),
            _ => self.is_element() || self == Self::Any,
        }
    }

    /// Whether Arrow's own equality and order are those of DISTINCT and ORDER BY. Its floats tell
    /// 0.0 from -0.0.
    pub fn is_own_key(self) -> bool {
        self.is_element()
            || matches!(self, Self::Null | Self::Boolean | Self::Integer | Self::String)
    }

    pub fn data_type(self) -> DataType {
        match self {
            // Not every operator takes Arrow's null type.
            Self::Null | Self::Boolean => DataType::Boolean,
            Self::Integer | Self::Node | Self::Relationship => DataType::Int64,
            Self::Float => DataType::Float64,
            Self::String => DataType::Utf8View,
            Self::List(item) => DataType::List(item.item_field()),
            Self::Stored | Self::Any => DataType::Struct(TAGGED_FIELDS.clone()),
        }
    }

    pub fn item_field(self) -> FieldRef {
        Arc::new(Field::new_list_field(self.data_type(), true))
    }
}
