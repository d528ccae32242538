//! Columns in the Arrow types that tables have, and that no query makes.

use datafusion::arrow::array::{Array, ArrayRef, AsArray};
use datafusion::arrow::compute::{CastOptions, cast_with_options};
use datafusion::arrow::datatypes::{
    DataType, Date32Type, Int64Type, IntervalMonthDayNanoType, IntervalUnit, TimeUnit,
};
use datafusion::common::ScalarValue;

use super::{Kind, Map, Value};
use crate::temporal::{Duration, NANOS_PER_SECOND, Temporal, TemporalKind};
use crate::{Error, Result};

impl Kind {
    /// What a table's column is used as, after a cast to that kind's type.
    pub(crate) fn of_column(data_type: &DataType) -> Self {
        match data_type {
            DataType::Null => Self::Null,
            DataType::Boolean => Self::Boolean,
            DataType::Utf8 | DataType::LargeUtf8 | DataType::Utf8View => Self::String,
            DataType::Dictionary(_, values) => Self::of_column(values),
            _ if data_type.is_integer() => Self::Integer,
            _ if data_type.is_numeric() => Self::Float,
            _ => Self::Stored,
        }
    }
}

pub(super) fn read(array: &ArrayRef, row: usize) -> Result<Value> {
    if array.is_null(row) {
        return Ok(Value::Null);
    }
    let cast = |data_type: &DataType| {
        let checked = CastOptions { safe: false, ..CastOptions::default() };
        cast_with_options(&array.slice(row, 1), data_type, &checked)
    };
    let nanos = |unit: &TimeUnit| -> Result<i128> {
        let count = cast(&DataType::Int64)?.as_primitive::<Int64Type>().value(0);
        Ok(i128::from(count) * nanos_in(*unit))
    };

    Ok(match array.data_type() {
        DataType::Null => Value::Null,
        DataType::Utf8 => array.as_string::<i32>().value(row).into(),
        DataType::Dictionary(_, values) => Value::from_array(&cast(values)?, 0)?,

        DataType::Date32 => {
            Temporal::date(array.as_primitive::<Date32Type>().value(row).into())?.into()
        }
        DataType::Date64 => read(&cast(&DataType::Date32)?, 0)?,
        DataType::Time32(unit) | DataType::Time64(unit) => {
            Temporal::local_time(nanos(unit)?).into()
        }
        DataType::Timestamp(unit, zone) => {
            Temporal::from_epoch(nanos(unit)?, zone.as_deref())?.into()
        }
        DataType::Duration(unit) => Duration::from_nanos(0, 0, nanos(unit)?)?.into(),
        DataType::Interval(_) => {
            let intervals = cast(&DataType::Interval(IntervalUnit::MonthDayNano))?;
            let it = intervals.as_primitive::<IntervalMonthDayNanoType>().value(0);
            Duration::new(it.months.into(), it.days.into(), 0, it.nanoseconds)?.into()
        }

        DataType::LargeList(_) => items(&array.as_list::<i64>().value(row))?.into(),
        DataType::FixedSizeList(..) => items(&array.as_fixed_size_list().value(row))?.into(),
        DataType::ListView(item) | DataType::LargeListView(item) => {
            Value::from_array(&cast(&DataType::List(item.clone()))?, 0)?
        }
        DataType::Struct(fields) => {
            let entries = fields.iter().zip(array.as_struct().columns());
            let entries = entries
                .map(|(field, column)| Ok((&**field.name(), Value::from_array(column, row)?)));
            entries.collect::<Result<Map>>()?.into()
        }
        DataType::Map(..) => {
            let entries = array.as_map().value(row);
            let keys = items(entries.column(0))?.into_iter().map(|key| key.to_plain_text());
            keys.zip(items(entries.column(1))?).collect::<Map>().into()
        }

        other if other.is_binary() => {
            Value::Bytes(cast(&DataType::LargeBinary)?.as_binary::<i64>().value(0).into())
        }
        other if Kind::of_column(other) != Kind::Stored => {
            Value::from_array(&cast(&Kind::of_column(other).data_type())?, 0)?
        }
        other => return Err(Error::bad_data("InvalidValue", format!("no value is a {other}"))),
    })
}

fn items(array: &ArrayRef) -> Result<Vec<Value>> {
    (0..array.len()).map(|row| Value::from_array(array, row)).collect()
}

fn nanos_in(unit: TimeUnit) -> i128 {
    match unit {
        TimeUnit::Second => NANOS_PER_SECOND.into(),
        TimeUnit::Millisecond => 1_000_000,
        TimeUnit::Microsecond => 1_000,
        TimeUnit::Nanosecond => 1,
    }
}

/// The constant in a column's own type, if Arrow then compares the two as Cypher would. Such a
/// comparison can be pushed into a scan.
pub(crate) fn scalar_like(value: &Value, data_type: &DataType) -> Option<ScalarValue> {
    let Value::Temporal(temporal) = value else { return None };
    let scalar = match (data_type, temporal.kind()) {
        (DataType::Date32, TemporalKind::Date) => {
            ScalarValue::Date32(Some(temporal.days().try_into().ok()?))
        }
        (DataType::Timestamp(unit, _), TemporalKind::LocalDateTime | TemporalKind::DateTime) => {
            let count = i64::try_from(temporal.epoch_nanos() / nanos_in(*unit)).ok()?;
            ScalarValue::Int64(Some(count)).cast_to(data_type).ok()?
        }
        _ => return None,
    };

    // It may have lost a fraction, or its zone.
    (read(&scalar.to_array().ok()?, 0).ok()? == *value).then_some(scalar)
}
