//! Functions that plans need, and that no query can name.

use std::collections::HashSet;

use graphpeg::ast::BinaryOperator;

use super::{ANY, Arguments, BOOLEAN, Builtin, FLOAT, INTEGER, Returns, function, list, list_of};
use crate::eval::access::{self, names};
use crate::eval::operator::arithmetic;
use crate::eval::{Field, with_content};
use crate::value::{Id, Kind, List, Map, Node, Relationship, Value};
use crate::{Error, ErrorClass, Result};

/// All of this file's, so that a plan can name them to another process.
pub(in crate::eval) static ALL: [&Builtin; 20] = [
    &NEGATE,
    &PLUS,
    &KEYS,
    &MERGED,
    &WITHOUT_NULLS,
    &ITEMS,
    &INTEGER_SUM,
    &EXACT_COUNT,
    &OR_EMPTY,
    &DISTINCT,
    &TRAIL,
    &TRAIL_LENGTH,
    &ALL_DIFFER,
    &WHOLE_NODE,
    &WHOLE_RELATIONSHIP,
    &WITH_CONTENT,
    &CONFIDENCE,
    &TRUTH,
    &AS_NODE,
    &CONFIDENCE_ALONG,
];

pub(crate) static NEGATE: Builtin = function("-", Returns::LikeArgument, |args| {
    arithmetic(signed(args)?, BinaryOperator::Multiply, &Value::Integer(-1))
});

pub(crate) static PLUS: Builtin =
    function("+", Returns::LikeArgument, |args| signed(args).cloned());

/// The keys of a map, which an element's properties are made into first.
pub(crate) static KEYS: Builtin = function("keys", list_of(Kind::String), |args| {
    Ok(args.map(0)?.entries().map(|(key, _)| Value::String(key)).collect())
});

/// Two maps as one, in which the second wins.
pub(crate) static MERGED: Builtin = function("merged", ANY, |args| {
    Ok(args.map(0)?.entries().chain(args.map(1)?.entries()).collect::<Map>().into())
});

/// A table's row as properties, in which a null is no entry.
pub(crate) static WITHOUT_NULLS: Builtin =
    function("without_nulls", ANY, |args| Ok(args.map(0)?.without_nulls().into()))
        .sure_for(|_| true);

/// What UNWIND goes through. Any value but a list and null is its own only item.
pub(crate) static ITEMS: Builtin =
    function("items", list_of(Kind::Any), |args| match args.get(0) {
        list @ Value::List(_) => Ok(list.clone()),
        other => Ok(vec![other.clone()].into()),
    })
    .sure_for(|_| true);

/// A sum of integers, which is null if it does not fit, and how many there were.
pub(crate) static INTEGER_SUM: Builtin = function("sum", INTEGER, |args| match args.values {
    [Value::Null, Value::Integer(1..)] => Err(Error::overflow()),
    [sum @ Value::Integer(_), _] => Ok(sum.clone()),
    _ => Ok(0.into()),
})
.taking_null();

/// From here on, a float no longer has every integer.
pub(crate) const MAX_EXACT_COUNT: f64 = (1u64 << 53) as f64;

/// A count from a sum of weights, which is null if there were none.
pub(crate) static EXACT_COUNT: Builtin =
    function("exact_count", INTEGER, |args| match args.get(0).as_float() {
        Some(MAX_EXACT_COUNT..) => Err(Error::new(
            ErrorClass::ArithmeticError,
            "IntegerOverflow",
            "a count must be less than 2^53",
        )),
        count => Ok((count.unwrap_or(0.0) as i64).into()),
    })
    .taking_null();

/// DataFusion collects no values as null.
pub(crate) static OR_EMPTY: Builtin =
    function("or_empty", Returns::LikeArgument, |args| match args.get(0) {
        Value::Null => Ok(Value::List(List::default())),
        list => Ok(list.clone()),
    })
    .taking_null()
    .sure_for(|_| true);

pub(crate) static DISTINCT: Builtin =
    function("distinct", Returns::LikeArgument, |args| Ok(list::distinct(args.list(0)?)))
        .sure_for(|_| true);

/// The relationships in its arguments, which may hold them in lists at any depth, as one list.
pub(crate) static TRAIL: Builtin = function("trail", list_of(Kind::Relationship), |args| {
    Ok(relationships(args.values)
        .map(|id| Value::Relationship(Relationship::with_id(id)))
        .collect())
})
.sure_for(|_| true);

/// How many there are of those.
pub(crate) static TRAIL_LENGTH: Builtin =
    function("length", INTEGER, |args| Ok((relationships(args.values).count() as i64).into()))
        .sure_for(|_| true);

/// Whether none of those comes twice.
pub(crate) static ALL_DIFFER: Builtin = function("all_differ", BOOLEAN, |args| {
    let mut seen = HashSet::new();
    Ok(relationships(args.values).all(|id| seen.insert(id)).into())
})
.sure_for(|_| true);

/// A node from its own columns: itself, its labels and its properties.
pub(crate) static WHOLE_NODE: Builtin = function("node", ANY, |args| {
    Ok(Value::Node(Node::new(
        id(args, 0)?,
        names(args.get(1)).cloned().collect(),
        args.map(2)?.clone(),
    )))
});

/// The same from a relationship, its type, its properties and its ends.
pub(crate) static WHOLE_RELATIONSHIP: Builtin = function("relationship", ANY, |args| {
    let ends = [id(args, 3)?, id(args, 4)?];
    Ok(Value::Relationship(Relationship::new(
        id(args, 0)?,
        args.text(1)?.into(),
        ends,
        args.map(2)?.clone(),
    )))
});

pub(crate) static WITH_CONTENT: Builtin =
    function("with_content", ANY, |args| with_content(args.context, args.get(0)))
        .reading_elements();

/// The product of some values of the confidence property. A null counts as 1.
pub(crate) static CONFIDENCE: Builtin = function("confidence", FLOAT, |args| {
    args.values.iter().map(confidence).product::<Result<f64>>().map(Value::Float)
})
.taking_null();

/// Whether a value is true, false or null. Any other is an error.
pub(crate) static TRUTH: Builtin = function("truth", BOOLEAN, |args| match args.get(0) {
    truth @ Value::Boolean(_) => Ok(truth.clone()),
    other => Err(other.is_not("a boolean")),
});

/// For a variable of unknown type that a pattern uses.
pub(crate) static AS_NODE: Builtin =
    function("as_node", Returns::Always(Kind::Node), |args| match args.get(0) {
        node @ Value::Node(_) => Ok(node.clone()),
        other => Err(other.is_not("a node")),
    });

/// The confidence of what a path goes through: its relationships, and the nodes between them.
pub(crate) static CONFIDENCE_ALONG: Builtin = function("confidence_along", FLOAT, |args| {
    let (Value::Path(path), Some(key)) = (args.get(0), &args.context.shared.confidence) else {
        return Ok(1.0.into());
    };
    let inner = path.elements().skip(1).take((2 * path.relationships().len()).saturating_sub(1));
    let of = |element| {
        confidence(&access::field(args.context, &element, &Field::Property(key.clone()))?)
    };
    inner.map(of).product::<Result<f64>>().map(Value::Float)
})
.reading_elements();

pub(crate) fn confidence(value: &Value) -> Result<f64> {
    match value.as_float() {
        Some(number) if (0.0..=1.0).contains(&number) => Ok(number),
        Some(_) => Err(Error::out_of_range(format!("a confidence is 0 to 1, not {value}"))),
        None if value.is_null() => Ok(1.0),
        None => Err(value.is_not("a number as a confidence")),
    }
}

fn signed(args: Arguments<'_>) -> Result<&Value> {
    match args.get(0) {
        signed @ (Value::Integer(_) | Value::Float(_) | Value::Duration(_)) => Ok(signed),
        other => Err(other.is_not("a number or a duration")),
    }
}

fn id(args: Arguments<'_>, position: usize) -> Result<Id> {
    let element = args.get(position);
    element.as_element().map(|(_, id)| id).ok_or_else(|| element.is_not("a node or a relationship"))
}

fn relationships(values: &[Value]) -> impl Iterator<Item = Id> {
    let mut pending: Vec<&Value> = values.iter().rev().collect();
    std::iter::from_fn(move || {
        loop {
            match pending.pop()? {
                Value::Relationship(edge) => return Some(edge.id()),
                Value::List(items) => pending.extend(items.iter().rev()),
                _ => {}
            }
        }
    })
}
