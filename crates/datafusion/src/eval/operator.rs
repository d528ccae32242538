//! The operators between two values.

use std::cmp::Ordering;

use graphpeg::ast::{BinaryOperator, ComparisonOperator};

use super::regex::Matcher;
use crate::value::{Order, Path, Value, check_size, compare, equals};
use crate::{Error, Result};

/// `None` is null.
pub(super) fn truth(value: &Value) -> Result<Option<bool>> {
    match value {
        Value::Null => Ok(None),
        Value::Boolean(truth) => Ok(Some(*truth)),
        _ => Err(value.is_not("a boolean")),
    }
}

pub(super) fn comparison(
    left: &Value,
    operator: ComparisonOperator,
    right: &Value,
) -> Option<bool> {
    let fits: fn(Ordering) -> bool = match operator {
        ComparisonOperator::Equal => return equals(left, right),
        ComparisonOperator::Less => Ordering::is_lt,
        ComparisonOperator::LessOrEqual => Ordering::is_le,
        ComparisonOperator::Greater => Ordering::is_gt,
        ComparisonOperator::GreaterOrEqual => Ordering::is_ge,
        _ => return equals(left, right).map(|is_equal| !is_equal),
    };

    match compare(left, right) {
        Order::Known(order) => Some(fits(order)),
        Order::Unordered => Some(false),
        Order::Unknown if matches!(left, Value::Point(_)) => None,
        // Other values without an order, such as durations, are still at most themselves.
        Order::Unknown => {
            (fits(Ordering::Equal) && equals(left, right) == Some(true)).then_some(true)
        }
    }
}

/// Any operator but AND and OR, which do not always compute both sides.
pub(super) fn binary(
    left: &Value,
    operator: BinaryOperator,
    right: &Value,
    matcher: &mut Matcher,
) -> Result<Value> {
    use BinaryOperator::{Contains, EndsWith, In, Matches, StartsWith, Xor};

    Ok(match (left, operator, right) {
        (_, Xor, _) => truth(left)?.zip(truth(right)?).map(|(left, right)| left != right).into(),
        (_, In, Value::List(items)) => membership(left, items).into(),
        (_, In, _) if !right.is_null() => return Err(right.is_not("a list after IN")),

        (Value::String(text), StartsWith, Value::String(part)) => text.starts_with(&**part).into(),
        (Value::String(text), EndsWith, Value::String(part)) => text.ends_with(&**part).into(),
        (Value::String(text), Contains, Value::String(part)) => text.contains(&**part).into(),
        (Value::String(text), Matches, Value::String(pattern)) => {
            matcher.matches(text, pattern)?.into()
        }
        (_, StartsWith | EndsWith | Contains | Matches, _) => Value::Null,

        _ => arithmetic(left, operator, right)?,
    })
}

fn membership(value: &Value, items: &[Value]) -> Option<bool> {
    let mut verdict = Some(false);
    for item in items {
        match equals(value, item) {
            Some(true) => return Some(true),
            Some(false) => {}
            None => verdict = None,
        }
    }
    verdict
}

pub(super) fn arithmetic(left: &Value, operator: BinaryOperator, right: &Value) -> Result<Value> {
    use BinaryOperator::{Add, Concatenate, Divide, Multiply, Power, Subtract};
    use Value::{Duration, Float, Integer, Temporal};

    let result = match (left, operator, right) {
        (Value::Null, ..) | (.., Value::Null) => Some(Value::Null),
        (&Integer(left), _, &Integer(right)) if operator != Power => {
            of_integers(left, operator, right)?
        }
        (Integer(_) | Float(_), _, Integer(_) | Float(_)) => {
            let both = left.as_float().zip(right.as_float());
            both.and_then(|(left, right)| of_floats(left, operator, right)).map(Float)
        }

        (Temporal(at), Add, Duration(by)) | (Duration(by), Add, Temporal(at)) => {
            Some(at.plus(by)?.into())
        }
        (Temporal(at), Subtract, Duration(by)) => Some(at.plus(&by.times(-1)?)?.into()),
        (Duration(left), Add, Duration(right)) => Some(left.plus(right)?.into()),
        (Duration(left), Subtract, Duration(right)) => Some(left.plus(&right.times(-1)?)?.into()),
        (Duration(length), Multiply, &Integer(by)) | (&Integer(by), Multiply, Duration(length)) => {
            Some(length.times(by)?.into())
        }
        (Duration(length), Multiply, &Float(by)) | (&Float(by), Multiply, Duration(length)) => {
            Some(length.scaled(|count| count * by)?.into())
        }
        (Duration(length), Divide, &Integer(by)) => Some(length.divided(by)?.into()),
        (Duration(length), Divide, &Float(by)) => Some(length.scaled(|count| count / by)?.into()),

        (_, Add | Concatenate, _) => {
            check_size(left.bytes().saturating_add(right.bytes()))?;
            if operator == Add { appended(left, right) } else { concatenated(left, right)? }
        }
        _ => None,
    };

    result.ok_or_else(|| {
        let (left, right) = (left.type_in_words(), right.type_in_words());
        Error::wrong_type(format!("`{}` cannot take {left} and {right}", operator))
    })
}

fn of_integers(left: i64, operator: BinaryOperator, right: i64) -> Result<Option<Value>> {
    let result = match operator {
        BinaryOperator::Divide | BinaryOperator::Modulo if right == 0 => {
            return Err(Error::division_by_zero());
        }
        BinaryOperator::Add => left.checked_add(right),
        BinaryOperator::Subtract => left.checked_sub(right),
        BinaryOperator::Multiply => left.checked_mul(right),
        BinaryOperator::Divide => left.checked_div(right),
        BinaryOperator::Modulo => Some(left.wrapping_rem(right)),
        _ => return Ok(None),
    };
    result.map(|number| Some(number.into())).ok_or_else(Error::overflow)
}

fn of_floats(left: f64, operator: BinaryOperator, right: f64) -> Option<f64> {
    Some(match operator {
        BinaryOperator::Add => left + right,
        BinaryOperator::Subtract => left - right,
        BinaryOperator::Multiply => left * right,
        BinaryOperator::Divide => left / right,
        BinaryOperator::Modulo => left % right,
        BinaryOperator::Power => left.powf(right),
        _ => return None,
    })
}

/// `+` takes any value beside a list, and any that has a text beside a string.
fn appended(left: &Value, right: &Value) -> Option<Value> {
    fn items(value: &Value) -> &[Value] {
        if let Value::List(items) = value { items } else { std::slice::from_ref(value) }
    }

    match (left, right) {
        (Value::List(_), _) | (_, Value::List(_)) => {
            Some(items(left).iter().chain(items(right)).cloned().collect())
        }
        (Value::String(_), other) | (other, Value::String(_)) if other.has_text() => {
            Some((left.to_plain_text() + &right.to_plain_text()).into())
        }
        _ => None,
    }
}

/// `||` takes two of a kind.
fn concatenated(left: &Value, right: &Value) -> Result<Option<Value>> {
    Ok(match (left, right) {
        (Value::List(_), Value::List(_)) | (Value::String(_), Value::String(_)) => {
            appended(left, right)
        }
        (Value::Bytes(left), Value::Bytes(right)) => {
            Some(Value::Bytes([&left[..], right].concat().into()))
        }
        (Value::Path(left), Value::Path(right)) => {
            if left.nodes().last() != right.nodes().first() {
                return Err(Error::bad_argument(
                    "the second path does not start where the first ends",
                ));
            }
            let nodes = left.nodes().iter().chain(right.nodes().iter().skip(1)).cloned().collect();
            Some(Value::Path(Path::new(
                nodes,
                [left.relationships(), right.relationships()].concat(),
            )))
        }
        _ => None,
    })
}
