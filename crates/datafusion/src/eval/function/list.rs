//! Functions of lists, and of whatever has a size.

use std::collections::HashSet;

use super::{ANY, Arguments, BOOLEAN, Builtin, INTEGER, Returns, function, list_of};
use crate::eval::{Field, access};
use crate::value::{Kind, Value, check_size, equals, order_key};
use crate::{Error, ErrorClass, Result};

pub(crate) static RANGE: Builtin = function("range", list_of(Kind::Integer), range);

pub(super) static FUNCTIONS: &[Builtin] = &[
    function("size", INTEGER, |args| Ok(size(args.get(0))?.into()))
        .sure_for(|kind| matches!(kind, Kind::String | Kind::List(_))),
    function("cardinality", INTEGER, |args| Ok(cardinality(args)?.into())).reading_elements(),
    function("isEmpty", BOOLEAN, |args| Ok((cardinality(args)? == 0).into())).reading_elements(),
    function("head", Returns::ItemOfArgument, |args| Ok(args.list(0)?.first().cloned().into())),
    function("last", Returns::ItemOfArgument, |args| Ok(args.list(0)?.last().cloned().into())),
    function("tail", Returns::LikeArgument, |args| {
        Ok(args.list(0)?.iter().skip(1).cloned().collect())
    }),
    function("reverse", Returns::LikeArgument, |args| match args.get(0) {
        Value::String(text) => Ok(text.chars().rev().collect::<String>().into()),
        _ => Ok(args.list(0)?.iter().rev().cloned().collect()),
    }),
    function("coll.distinct", Returns::LikeArgument, |args| Ok(distinct(args.list(0)?))),
    function("coll.sort", Returns::LikeArgument, |args| {
        let mut items = args.list(0)?.to_vec();
        items.sort_by_cached_key(order_key);
        Ok(items.into())
    }),
    function("coll.min", Returns::ItemOfArgument, |args| Ok(least(args.list(0)?))),
    function("coll.max", Returns::ItemOfArgument, |args| Ok(greatest(args.list(0)?))),
    function("coll.flatten", ANY, flatten),
    function("coll.indexOf", INTEGER, |args| {
        let position =
            args.list(0)?.iter().position(|item| equals(item, args.get(1)) == Some(true));
        Ok(position.map_or(-1, |at| at as i64).into())
    }),
    function("coll.insert", ANY, insert).taking_null(),
    function("coll.remove", Returns::LikeArgument, |args| {
        let mut items = args.list(0)?.to_vec();
        items.remove(position_below(args, items.len())?);
        Ok(items.into())
    }),
];

fn size(value: &Value) -> Result<i64> {
    Ok(match value {
        Value::List(items) => items.len(),
        Value::String(text) => text.chars().count(),
        Value::Bytes(bytes) => bytes.len(),
        Value::Map(map) => map.len(),
        Value::Vector(vector) => vector.dimension(),
        _ => return Err(value.is_not("a list or a string")),
    } as i64)
}

fn cardinality(args: Arguments<'_>) -> Result<i64> {
    match args.get(0) {
        Value::Path(path) => Ok(path.elements().count() as i64),
        element @ (Value::Node(_) | Value::Relationship(_)) => {
            size(&access::field(args.context, element, &Field::Properties)?)
        }
        other => size(other),
    }
}

/// Keeps the first of each.
pub(super) fn distinct(items: &[Value]) -> Value {
    let mut seen = HashSet::new();
    items.iter().filter(|item| seen.insert(order_key(item))).cloned().collect()
}

pub(super) fn least(items: &[Value]) -> Value {
    items.iter().min_by_key(|item| order_key(item)).cloned().into()
}

pub(super) fn greatest(items: &[Value]) -> Value {
    items.iter().rev().max_by_key(|item| order_key(item)).cloned().into()
}

fn flatten(args: Arguments<'_>) -> Result<Value> {
    let depth = args.optional(1, Arguments::count)?.unwrap_or(1);
    let mut pending: Vec<(&Value, usize)> =
        args.list(0)?.iter().rev().map(|item| (item, depth)).collect();

    let mut flat = Vec::new();
    while let Some(next) = pending.pop() {
        match next {
            (Value::List(items), depth @ 1..) => {
                pending.extend(items.iter().rev().map(|item| (item, depth - 1)))
            }
            (item, _) => flat.push(item.clone()),
        }
    }
    Ok(flat.into())
}

fn insert(args: Arguments<'_>) -> Result<Value> {
    if args.get(0).is_null() || args.get(1).is_null() {
        return Ok(Value::Null);
    }
    let mut items = args.list(0)?.to_vec();
    items.insert(position_below(args, items.len() + 1)?, args.get(2).clone());
    Ok(items.into())
}

fn position_below(args: Arguments<'_>, limit: usize) -> Result<usize> {
    match args.count(1)? {
        position if position < limit => Ok(position),
        position => Err(Error::out_of_range(format!("the list has no position {position}"))),
    }
}

fn range(args: Arguments<'_>) -> Result<Value> {
    let [first, last, step] = range_bounds(args.values)?.map(i128::from);
    let length =
        if (last - first).signum() == -step.signum() { 0 } else { (last - first) / step + 1 };
    let bytes = usize::try_from(length).unwrap_or(usize::MAX).saturating_mul(size_of::<Value>());
    check_size(bytes).and_then(|()| args.context.shared.check_room(bytes))?;
    Ok((0..length).map(|index| Value::Integer((first + index * step) as i64)).collect())
}

/// The first number, the last and the step.
pub(crate) fn range_bounds(arguments: &[Value]) -> Result<[i64; 3]> {
    let mut bounds = [0, 0, 1];
    for (bound, argument) in bounds.iter_mut().zip(arguments) {
        let Value::Integer(number) = argument else {
            let message = format!("`range` takes integers, not {}", argument.type_in_words());
            return Err(Error::new(ErrorClass::ArgumentError, "InvalidArgumentType", message));
        };
        *bound = *number;
    }
    if bounds[2] == 0 {
        Err(Error::out_of_range("the step of a range cannot be 0"))
    } else {
        Ok(bounds)
    }
}
