//! What a value may be.

use std::fmt;
use std::ops::BitOr;

use crate::ast::{Type, TypeKind, TypeName};

/// The kinds of value that an expression may have, such as `ValueType::STRING | ValueType::LIST`.
/// Null belongs to every type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ValueType {
    kinds: u16,
    /// The kinds of a list's items.
    items: u16,
}

const NAMES: [&str; 14] = [
    "BOOLEAN",
    "INTEGER",
    "FLOAT",
    "STRING",
    "LIST",
    "MAP",
    "NODE",
    "RELATIONSHIP",
    "PATH",
    "TEMPORAL",
    "DURATION",
    "POINT",
    "VECTOR",
    "UUID",
];

impl ValueType {
    /// Anything, or what is not known.
    pub const ANY: Self = Self { kinds: !0, items: !0 };
    /// `true` or `false`.
    pub const BOOLEAN: Self = Self::bit(0);
    /// A whole number.
    pub const INTEGER: Self = Self::bit(1);
    /// A floating-point number.
    pub const FLOAT: Self = Self::bit(2);
    /// Text.
    pub const STRING: Self = Self::bit(3);
    /// A list of anything.
    pub const LIST: Self = Self::ANY.list();
    /// A map or a record.
    pub const MAP: Self = Self::bit(5);
    /// A node.
    pub const NODE: Self = Self::bit(6);
    /// A relationship.
    pub const RELATIONSHIP: Self = Self::bit(7);
    /// A path.
    pub const PATH: Self = Self::bit(8);
    /// A date, a time or both.
    pub const TEMPORAL: Self = Self::bit(9);
    /// A length of time.
    pub const DURATION: Self = Self::bit(10);
    /// A point or another geometry.
    pub const POINT: Self = Self::bit(11);
    /// An integer or a float.
    pub const NUMBER: Self = Self::INTEGER.or(Self::FLOAT);

    pub(crate) const VECTOR: Self = Self::bit(12);
    pub(crate) const ELEMENT: Self = Self::NODE.or(Self::RELATIONSHIP);
    /// What a property of a node or a relationship can hold.
    pub(crate) const STORABLE: Self =
        Self { kinds: !Self::ELEMENT.or(Self::PATH).or(Self::MAP).kinds, items: !0 };

    const fn bit(bit: u16) -> Self {
        Self { kinds: 1 << bit, items: 0 }
    }

    pub(crate) const fn or(self, other: Self) -> Self {
        Self { kinds: self.kinds | other.kinds, items: self.items | other.items }
    }

    pub(crate) const fn without(self, other: Self) -> Self {
        Self { kinds: self.kinds & !other.kinds, items: self.items & !other.items }
    }

    /// The narrowest type that Cypher has a name for, and that holds both.
    pub(crate) fn common(self, other: Self) -> Self {
        let both = self | other;
        match both {
            _ if self == other => self,
            _ if both.is_within(Self::LIST) => self.item().common(other.item()).list(),
            _ if both.is_within(Self::NUMBER) => Self::NUMBER,
            _ if both.is_within(Self::MAP | Self::ELEMENT) => Self::MAP | Self::ELEMENT,
            _ => Self::ANY,
        }
    }

    /// This type, and those that can stand in for it: any number for a number, any list for a list.
    pub(crate) fn family(self) -> Self {
        let families = [Self::NUMBER, Self::LIST, Self::MAP | Self::ELEMENT];
        families.into_iter().filter(|family| self.overlaps(*family)).fold(self, Self::or)
    }

    /// A list of such values.
    #[must_use]
    pub const fn list(self) -> Self {
        Self { kinds: 1 << 4, items: self.kinds }
    }

    /// Whether some value other than null is of both types. Any two lists may be empty.
    pub const fn overlaps(self, other: Self) -> bool {
        self.kinds & other.kinds != 0
    }

    /// Whether every value of this type is of a kind in the other.
    pub(crate) const fn is_within(self, other: Self) -> bool {
        self.kinds & !other.kinds == 0
    }

    /// The type of a list's items. Some clauses take any value as a list of one.
    pub(crate) const fn item(self) -> Self {
        if self.is_within(Self::LIST) {
            Self {
                kinds: self.items,
                items: if self.items & Self::LIST.kinds == 0 { 0 } else { !0 },
            }
        } else {
            Self::ANY
        }
    }

    /// The values that UNWIND makes of it: a list's items, or else the value itself.
    pub(crate) const fn unwound(self) -> Self {
        if self.overlaps(Self::LIST) { self.item() } else { self }
    }

    /// False only if both types can meet as lists alone, and their items are of different kinds.
    pub(crate) const fn has_items_for(self, other: Self) -> bool {
        self.kinds & other.kinds != Self::LIST.kinds || self.items & other.items != 0
    }

    /// Reads a name as it is printed, such as `STRING|LIST<NODE>`.
    pub(crate) fn named(names: &str) -> Option<Self> {
        let one = |name: &str| match name {
            "ANY" => Some(Self::ANY),
            "NUMBER" => Some(Self::NUMBER),
            "LIST" => Some(Self::LIST),
            _ => match name.strip_prefix("LIST<").and_then(|rest| rest.strip_suffix('>')) {
                Some(item) => Self::named(item).map(Self::list),
                None => {
                    NAMES.iter().position(|known| *known == name).map(|bit| Self::bit(bit as u16))
                }
            },
        };
        names.split('|').map(one).reduce(|all, next| Some(all? | next?))?
    }

    pub(crate) fn of(declared: &Type) -> Self {
        use TypeName::*;
        let name = match &declared.kind {
            TypeKind::Named(name) => *name,
            TypeKind::Sized(sized) => sized.name,
            TypeKind::List(_) => return Self::LIST,
            TypeKind::Record(_) => return Self::MAP,
            TypeKind::Duration(_) => return Self::DURATION,
            _ => return Self::ANY,
        };
        match name {
            Any | Nothing | Null | Bytes | Binary | Uuid | PropertyValue => Self::ANY,
            Boolean => Self::BOOLEAN,
            String | Char => Self::STRING,
            Decimal => Self::NUMBER,
            Float | Float16 | Float32 | Float64 | Float128 | Float256 | Real | Double => {
                Self::FLOAT
            }
            Date | LocalTime | ZonedTime | LocalDateTime | ZonedDateTime => Self::TEMPORAL,
            Duration => Self::DURATION,
            Point => Self::POINT,
            Node => Self::NODE,
            Edge => Self::RELATIONSHIP,
            Map => Self::MAP,
            Path => Self::PATH,
            Integer | Integer8 | Integer16 | Integer32 | Integer64 | Integer128 | Integer256
            | SmallInteger | BigInteger | Unsigned | Unsigned8 | Unsigned16 | Unsigned32
            | Unsigned64 | Unsigned128 | Unsigned256 | SmallUnsigned | BigUnsigned => Self::INTEGER,
        }
    }

    /// For a message: `an integer or a list`.
    pub(crate) fn in_words(self) -> String {
        if self == Self::STORABLE {
            return "a property value".to_owned();
        }
        let article = |name: &str| {
            format!("{} {}", if name == "INTEGER" { "an" } else { "a" }, name.to_lowercase())
        };
        let listed = self
            .names()
            .map(article)
            .collect::<Vec<String>>()
            .join(", ")
            .replace("an integer, a float", "a number")
            .replace("temporal", "temporal value");
        listed.rsplit_once(", ").map(|(most, last)| format!("{most} or {last}")).unwrap_or(listed)
    }

    /// For a message about the items of a list: `a list that holds a string`.
    pub(crate) fn items_in_words(self) -> String {
        format!("a list that holds {}", Self { kinds: self.items, items: !0 }.in_words())
    }

    fn names(self) -> impl Iterator<Item = &'static str> {
        (0..)
            .zip(NAMES)
            .filter(move |&(bit, _)| self.overlaps(Self::bit(bit)))
            .map(|(_, name)| name)
    }
}

impl BitOr for ValueType {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.or(other)
    }
}

impl fmt::Display for ValueType {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.names().collect::<Vec<&str>>()[..] {
            _ if self.kinds == Self::ANY.kinds => formatter.write_str("ANY"),
            _ if self.kinds == Self::STORABLE.kinds => formatter.write_str("PROPERTY VALUE"),
            ["LIST"] if self.items.count_ones() == 1 => write!(formatter, "LIST<{}>", self.item()),
            ref names => formatter.write_str(&names.join("|")),
        }
    }
}

impl fmt::Debug for ValueType {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
