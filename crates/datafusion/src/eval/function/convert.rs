//! Conversions, and the functions that take a value of any type.

use super::{Arguments, BOOLEAN, Builtin, FLOAT, INTEGER, Returns, STRING, function, list_of};
use crate::eval::access::unfit_argument;
use crate::eval::types::describe;
use crate::value::{Kind, Value, equals};
use crate::{Error, Result};

pub(super) static FUNCTIONS: &[Builtin] = &[
    function("toBoolean", BOOLEAN, |args| to_boolean(args.get(0))),
    function("toInteger toInt", INTEGER, |args| to_integer(args.get(0))),
    function("toFloat", FLOAT, |args| to_float(args.get(0))).sure_for(Kind::is_number),
    function("toString", STRING, |args| to_string(args.get(0))).sure_for(Kind::is_number),
    function("toPlainString", STRING, |args| match args.get(0) {
        Value::Float(number) => Ok(number.to_string().into()),
        other => to_string(other),
    })
    .sure_for(Kind::is_number),
    function("toBooleanOrNull", BOOLEAN, |args| Ok(to_boolean(args.get(0)).unwrap_or_default())),
    function("toIntegerOrNull", INTEGER, |args| Ok(to_integer(args.get(0)).unwrap_or_default())),
    function("toFloatOrNull", FLOAT, |args| Ok(to_float(args.get(0)).unwrap_or_default())),
    function("toStringOrNull", STRING, |args| Ok(to_string(args.get(0)).unwrap_or_default())),
    function("toBooleanList", list_of(Kind::Boolean), |args| each(args, to_boolean)),
    function("toIntegerList", list_of(Kind::Integer), |args| each(args, to_integer)),
    function("toFloatList", list_of(Kind::Float), |args| each(args, to_float)),
    function("toStringList", list_of(Kind::String), |args| each(args, to_string)),
    function("valueType", STRING, |args| Ok(describe(args.get(0)).into())).taking_null(),
    function("exists", BOOLEAN, |args| Ok((!args.get(0).is_null()).into())).taking_null(),
    function("nullIf", Returns::LikeArgument, |args| {
        Ok((equals(args.get(0), args.get(1)) != Some(true)).then(|| args.get(0).clone()).into())
    })
    .taking_null(),
];

/// An item that cannot be converted becomes null.
fn each(args: Arguments<'_>, convert: fn(&Value) -> Result<Value>) -> Result<Value> {
    let items =
        if let Value::Vector(vector) = args.get(0) { vector.coordinates() } else { args.list(0)? };
    Ok(items.iter().map(|item| convert(item).unwrap_or_default()).collect())
}

pub(in crate::eval) fn to_boolean(value: &Value) -> Result<Value> {
    match value {
        Value::Boolean(_) => Ok(value.clone()),
        Value::Integer(number) => Ok((*number != 0).into()),
        Value::String(text) => Ok(text.trim().to_ascii_lowercase().parse::<bool>().ok().into()),
        _ => Err(unfit_argument(value, "a boolean, an integer or a string")),
    }
}

pub(in crate::eval) fn to_integer(value: &Value) -> Result<Value> {
    const LIMIT: f64 = -(i64::MIN as f64);
    match value {
        Value::Integer(_) => Ok(value.clone()),
        Value::Boolean(truth) => Ok(i64::from(*truth).into()),
        &Value::Float(number) if (-LIMIT..LIMIT).contains(&number) => Ok((number as i64).into()),
        Value::Float(_) => Err(Error::out_of_range(format!("{value} does not fit in an integer"))),
        Value::String(text) => match (text.trim().parse::<i64>(), read_float(text)) {
            (Ok(number), _) => Ok(number.into()),
            (_, Some(number)) if number.is_finite() => to_integer(&number.into()),
            _ => Ok(Value::Null),
        },
        _ => Err(unfit_argument(value, "a boolean, a number or a string")),
    }
}

pub(in crate::eval) fn to_float(value: &Value) -> Result<Value> {
    match value {
        Value::String(text) => Ok(read_float(text).into()),
        _ => value
            .as_float()
            .map(Value::Float)
            .ok_or_else(|| unfit_argument(value, "a number or a string")),
    }
}

/// Rust alone would read `inf` and `nan` too.
fn read_float(text: &str) -> Option<f64> {
    let text = text.trim();
    let unsigned = text.trim_start_matches(['+', '-']);
    let is_number =
        matches!(unsigned, "NaN" | "Infinity") || !unsigned.starts_with(char::is_alphabetic);
    text.parse().ok().filter(|_| is_number)
}

pub(in crate::eval) fn to_string(value: &Value) -> Result<Value> {
    match value.has_text() {
        true => Ok(value.to_plain_text().into()),
        false => Err(unfit_argument(value, "a value that has a text")),
    }
}
