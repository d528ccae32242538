//! GQL holds zoned values equal if they are one instant, and a day equal to 24 hours.

use graphpeg::ast::ComparisonOperator;

use super::{Duration, NANOS_PER_DAY, Temporal, Zone};
use crate::stack::with_room;
use crate::value::{Map, Value};

/// The one value that stands for all those which GQL holds equal to this one.
pub(crate) fn canonical(value: &Value) -> Value {
    // What is too near the end of its range to be converted stays as it is.
    let converted = match value {
        Value::Temporal(at) if at.kind().has_zone() => {
            Temporal::at_instant(at.kind(), at.epoch_nanos(), Zone::UTC).ok().map(Value::from)
        }
        Value::Duration(length) => {
            let nanos = i128::from(length.days()) * i128::from(NANOS_PER_DAY) + length.time_nanos();
            Duration::from_nanos(length.months().into(), 0, nanos).ok().map(Value::from)
        }
        Value::List(items) => Some(with_room(|| items.iter().map(canonical).collect())),
        Value::Map(map) => {
            let entries = map.entries().map(|(key, value)| (key, canonical(&value)));
            Some(with_room(|| entries.collect::<Map>()).into())
        }
        _ => None,
    };
    converted.unwrap_or_else(|| value.clone())
}

/// Whether [`canonical`] is known to have nothing to do, for this value or for any equal to it.
pub(crate) fn is_timeless(value: &Value) -> bool {
    match value {
        Value::Temporal(at) => !at.kind().has_zone(),
        Value::Duration(_) | Value::List(_) | Value::Map(_) => false,
        _ => true,
    }
}

/// Numbers that are in the order of two canonical durations. Months and seconds have no order.
pub(crate) fn common_measure(left: &Duration, right: &Duration) -> Option<[i128; 2]> {
    let months = [left, right].map(|length| i128::from(length.months()));
    let nanos = [left, right].map(Duration::time_nanos);

    match (months, nanos) {
        ([0, 0], measure) | (measure, [0, 0]) => Some(measure),
        _ => None,
    }
}

/// Reads the last argument of `iso_compare`.
pub(crate) fn comparison_named(sign: &Value) -> Option<ComparisonOperator> {
    let Value::String(sign) = sign else { return None };
    Some(match &**sign {
        "=" => ComparisonOperator::Equal,
        "<>" => ComparisonOperator::NotEqual,
        "<" => ComparisonOperator::Less,
        "<=" => ComparisonOperator::LessOrEqual,
        ">" => ComparisonOperator::Greater,
        ">=" => ComparisonOperator::GreaterOrEqual,
        _ => return None,
    })
}
