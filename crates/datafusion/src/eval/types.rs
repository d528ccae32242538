//! Type predicates, CAST and `valueType`.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use graphpeg::ast::{Type, TypeKind, TypeName};

use super::Context;
use super::function::{convert, temporal};
use crate::stack::with_room;
use crate::temporal::TemporalKind;
use crate::value::{Coordinates, Value};
use crate::{Error, Result};

/// Refuses the types that no value here can be tested for.
pub(crate) fn check_type(value_type: &Type) -> Result<()> {
    with_room(|| match &value_type.kind {
        TypeKind::Named(_) | TypeKind::Vector(_) | TypeKind::Duration(_) => Ok(()),
        TypeKind::Sized(sized) if is_text_or_bytes(sized.name) => Ok(()),
        TypeKind::List(list) => list.element.iter().try_for_each(check_type),
        TypeKind::Union(choices) => choices.iter().try_for_each(check_type),
        TypeKind::Record(fields) => {
            fields.iter().flatten().try_for_each(|field| check_type(&field.value_type))
        }
        _ => Err(Error::unsupported(format_args!("the type {value_type}")).at(value_type.span)),
    })
}

fn is_text_or_bytes(name: TypeName) -> bool {
    matches!(name, TypeName::String | TypeName::Char | TypeName::Bytes | TypeName::Binary)
}

/// Null is of every type but those that say NOT NULL, and NOTHING.
pub(super) fn is_of(value: &Value, value_type: &Type) -> bool {
    with_room(|| match (&value_type.kind, value) {
        (_, Value::Null) if value_type.not_null => false,
        (TypeKind::Union(choices), _) => choices.iter().any(|choice| is_of(value, choice)),
        (kind, Value::Null) => *kind != TypeKind::Named(TypeName::Nothing),
        (TypeKind::Named(name), _) => is_named(value, *name),
        (TypeKind::Sized(sized), _) => {
            let length = match value {
                Value::String(text) => text.chars().count() as u64,
                Value::Bytes(bytes) => bytes.len() as u64,
                _ => 0,
            };
            let lengths = match sized.sizes[..] {
                [least, most] => least..=most,
                [only] if matches!(sized.name, TypeName::Char | TypeName::Binary) => only..=only,
                _ => 0..=sized.sizes[0],
            };
            is_named(value, sized.name) && lengths.contains(&length)
        }
        (TypeKind::List(list), Value::List(items)) => {
            list.max_length.is_none_or(|most| items.len() as u64 <= most)
                && list.element.iter().all(|element| items.iter().all(|item| is_of(item, element)))
        }
        (TypeKind::Vector(wanted), Value::Vector(vector)) => {
            let has_type = |name: &Type| {
                Coordinates::named(&name.to_string()) == Some(vector.coordinate_type())
            };
            wanted.dimension.is_none_or(|dimension| dimension == vector.dimension() as i64)
                && wanted.coordinate_type.as_ref().is_none_or(has_type)
        }
        (TypeKind::Record(fields), Value::Map(map)) => fields.as_ref().is_none_or(|fields| {
            fields.len() == map.len()
                && fields.iter().all(|field| {
                    map.get(field.name.as_str())
                        .is_some_and(|value| is_of(value, &field.value_type))
                })
        }),
        (TypeKind::Duration(_), Value::Duration(_)) => true,
        _ => false,
    })
}

fn is_named(value: &Value, name: TypeName) -> bool {
    match (value, name) {
        (_, TypeName::Any) => true,
        (_, TypeName::PropertyValue) => value.is_storable(),
        (Value::Integer(number), _) => integers(name).is_some_and(|range| range.contains(number)),
        (Value::Float(_), _) => is_float(name),
        (Value::Temporal(temporal), _) => temporal_kind(name) == Some(temporal.kind()),
        (Value::Boolean(_), TypeName::Boolean)
        | (Value::String(_), TypeName::String | TypeName::Char)
        | (Value::Bytes(_), TypeName::Bytes | TypeName::Binary)
        | (Value::Uuid(_), TypeName::Uuid)
        | (Value::Duration(_), TypeName::Duration)
        | (Value::Point(_), TypeName::Point)
        | (Value::Node(_), TypeName::Node)
        | (Value::Relationship(_), TypeName::Edge)
        | (Value::Map(_), TypeName::Map)
        | (Value::Path(_), TypeName::Path) => true,
        _ => false,
    }
}

fn integers(name: TypeName) -> Option<RangeInclusive<i64>> {
    use TypeName as Name;
    Some(match name {
        Name::Integer8 => i8::MIN.into()..=i8::MAX.into(),
        Name::Integer16 | Name::SmallInteger => i16::MIN.into()..=i16::MAX.into(),
        Name::Integer32 => i32::MIN.into()..=i32::MAX.into(),
        Name::Integer
        | Name::Integer64
        | Name::Integer128
        | Name::Integer256
        | Name::BigInteger => i64::MIN..=i64::MAX,
        Name::Unsigned8 => 0..=u8::MAX.into(),
        Name::Unsigned16 | Name::SmallUnsigned => 0..=u16::MAX.into(),
        Name::Unsigned32 => 0..=u32::MAX.into(),
        Name::Unsigned
        | Name::Unsigned64
        | Name::Unsigned128
        | Name::Unsigned256
        | Name::BigUnsigned => 0..=i64::MAX,
        _ => return None,
    })
}

fn is_float(name: TypeName) -> bool {
    use TypeName::{Double, Float, Float16, Float32, Float64, Float128, Float256, Real};
    matches!(name, Float | Float16 | Float32 | Float64 | Float128 | Float256 | Real | Double)
}

fn temporal_kind(name: TypeName) -> Option<TemporalKind> {
    Some(match name {
        TypeName::Date => TemporalKind::Date,
        TypeName::LocalTime => TemporalKind::LocalTime,
        TypeName::ZonedTime => TemporalKind::Time,
        TypeName::LocalDateTime => TemporalKind::LocalDateTime,
        TypeName::ZonedDateTime => TemporalKind::DateTime,
        _ => return None,
    })
}

/// Unlike `toInteger` and its like, it fails for a text that it cannot read.
pub(super) fn cast(context: Context<'_>, value: Value, target: &Type) -> Result<Value> {
    if is_of(&value, target) {
        return Ok(value);
    }

    let converted = match (&target.kind, &value) {
        (_, Value::Null) => Value::Null,
        (TypeKind::Named(name), _) => converted(context, &value, *name)?,
        (TypeKind::Sized(sized), _) => converted(context, &value, sized.name)?,
        (TypeKind::Duration(_), _) => converted(context, &value, TypeName::Duration)?,
        (TypeKind::List(list), Value::List(items)) if let Some(element) = &list.element => {
            let each = |item: &Value| with_room(|| cast(context, item.clone(), element));
            items.iter().map(each).collect::<Result<_>>()?
        }
        _ => Value::Null,
    };

    match !converted.is_null() && is_of(&converted, target) {
        true => Ok(converted),
        false => {
            Err(Error::bad_argument(format!("cannot cast {} to {target}", value.type_in_words())))
        }
    }
}

fn converted(context: Context<'_>, value: &Value, name: TypeName) -> Result<Value> {
    match name {
        TypeName::Boolean => convert::to_boolean(value),
        TypeName::String | TypeName::Char => convert::to_string(value),
        TypeName::Duration => temporal::to_duration(value),
        _ if integers(name).is_some() => convert::to_integer(value),
        _ if is_float(name) => convert::to_float(value),
        _ if let Some(kind) = temporal_kind(name) => {
            temporal::to_temporal(kind, value, context.shared.now)
        }
        _ => Ok(Value::Null),
    }
}

/// The narrowest type of a value, as Neo4j writes it.
pub(super) fn describe(value: &Value) -> String {
    match value {
        Value::Null => "NULL".to_owned(),
        _ => format!("{} NOT NULL", ranked_name(value).1),
    }
}

/// A type's name, and its place among the choices of a union.
fn ranked_name(value: &Value) -> (usize, String) {
    let (rank, name) = match value {
        Value::Null => (0, "NULL"),
        Value::Boolean(_) => (1, "BOOLEAN"),
        Value::String(_) => (2, "STRING"),
        Value::Bytes(_) => (3, "BYTES"),
        Value::Uuid(_) => (4, "UUID"),
        Value::Integer(_) => (5, "INTEGER"),
        Value::Float(_) => (6, "FLOAT"),
        Value::Temporal(temporal) => {
            ([11, 10, 7, 9, 8][temporal.kind() as usize], temporal.kind().type_name())
        }
        Value::Duration(_) => (12, "DURATION"),
        Value::Point(_) => (13, "POINT"),
        Value::Vector(vector) => {
            let coordinates = vector.coordinate_type().name();
            return (14, format!("VECTOR<{coordinates} NOT NULL>({})", vector.dimension()));
        }
        Value::Node(_) => (15, "NODE"),
        Value::Relationship(_) => (16, "RELATIONSHIP"),
        Value::Map(_) => (17, "MAP"),
        Value::List(items) => {
            return (18, format!("LIST<{}>", with_room(|| describe_items(items))));
        }
        Value::Path(_) => (19, "PATH"),
    };
    (rank, name.to_owned())
}

fn describe_items(items: &[Value]) -> String {
    let mut names: BTreeSet<(usize, String)> =
        items.iter().filter(|item| !item.is_null()).map(ranked_name).collect();
    if names.iter().filter(|(_, name)| name.starts_with("LIST")).count() > 1 {
        names.retain(|(_, name)| name != "LIST<NOTHING>");
    }

    let ending = if items.iter().any(Value::is_null) { "" } else { " NOT NULL" };
    match (names.is_empty(), items.is_empty()) {
        (true, true) => "NOTHING".to_owned(),
        (true, false) => "NULL".to_owned(),
        _ => Vec::from_iter(names.into_iter().map(|(_, name)| name + ending)).join(" | "),
    }
}
