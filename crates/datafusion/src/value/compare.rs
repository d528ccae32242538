//! `=` and `<`, which may be null. Sorting and grouping never are, and go by [`super::key`].

use std::cmp::Ordering;

use super::{Path, Value};

/// How two values compare under `<`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Known(Ordering),
    /// NaN is involved, so every comparison is false.
    Unordered,
    /// Every comparison is null.
    Unknown,
}

/// `None` is null.
pub(crate) fn equals(left: &Value, right: &Value) -> Option<bool> {
    match (left, right) {
        (Value::Null, _) | (_, Value::Null) => None,
        (Value::Integer(_), Value::Float(_)) | (Value::Float(_), Value::Integer(_)) => {
            Some(compare(left, right) == Order::Known(Ordering::Equal))
        }
        (Value::List(left), Value::List(right)) if left.len() == right.len() => {
            all_equal(left.iter().zip(right.iter()))
        }
        (Value::Map(left), Value::Map(right)) => {
            let has_same_keys =
                left.iter().map(|(key, _)| key).eq(right.iter().map(|(key, _)| key));
            let values = left.iter().zip(right.iter()).map(|(left, right)| (left.1, right.1));
            if has_same_keys { all_equal(values) } else { Some(false) }
        }
        (Value::Node(_) | Value::Relationship(_), _) => {
            Some(left.as_element() == right.as_element())
        }
        (Value::Path(left), Value::Path(right)) => Some(ids(left).eq(ids(right))),
        _ => Some(left == right),
    }
}

fn ids(path: &Path) -> impl Iterator<Item = impl PartialEq> {
    path.elements().map(|element| element.as_element())
}

/// One pair that differs decides, whatever nulls there are.
fn all_equal<'v>(pairs: impl Iterator<Item = (&'v Value, &'v Value)>) -> Option<bool> {
    let mut verdict = Some(true);
    for (left, right) in pairs {
        match equals(left, right) {
            Some(false) => return Some(false),
            None => verdict = None,
            Some(true) => {}
        }
    }
    verdict
}

pub(crate) fn compare(left: &Value, right: &Value) -> Order {
    let of_floats = |order: Option<Ordering>| order.map_or(Order::Unordered, Order::Known);
    match (left, right) {
        (Value::Integer(left), Value::Integer(right)) => Order::Known(left.cmp(right)),
        (Value::Float(left), Value::Float(right)) => of_floats(left.partial_cmp(right)),
        (&Value::Integer(left), &Value::Float(right)) => of_floats(compare_exactly(left, right)),
        (&Value::Float(left), &Value::Integer(right)) => {
            of_floats(compare_exactly(right, left).map(Ordering::reverse))
        }
        (Value::String(left), Value::String(right)) => Order::Known(left.cmp(right)),
        (Value::Boolean(left), Value::Boolean(right)) => Order::Known(left.cmp(right)),
        (Value::Bytes(left), Value::Bytes(right)) => Order::Known(left.cmp(right)),
        (Value::Uuid(left), Value::Uuid(right)) => Order::Known(left.cmp(right)),
        (Value::Temporal(left), Value::Temporal(right)) if left.kind() == right.kind() => {
            Order::Known(left.sort_key().cmp(&right.sort_key()))
        }
        (Value::List(left), Value::List(right)) => (left.iter().zip(right.iter()))
            .map(|(left, right)| compare(left, right))
            .find(|order| *order != Order::Known(Ordering::Equal))
            .unwrap_or(Order::Known(left.len().cmp(&right.len()))),
        _ => Order::Unknown,
    }
}

/// A large integer is rounded when it becomes a float, so a tie is settled as integers.
fn compare_exactly(integer: i64, float: f64) -> Option<Ordering> {
    let rounded = (integer as f64).partial_cmp(&float)?;
    Some(rounded.then_with(|| i128::from(integer).cmp(&(float as i128))))
}
