//! Functions of dates, times and durations.

use super::{ANY, Arguments, BOOLEAN, Builtin, INTEGER, Returns, STRING, function};
use crate::Result;
use crate::eval::Shared;
use crate::eval::operator::comparison;
use crate::temporal::TemporalKind::{self, Date, DateTime, LocalDateTime, LocalTime, Time};
use crate::temporal::{
    Between, Duration, NANOS_PER_SECOND, Temporal, Zone, between, build, canonical, common_measure,
    comparison_named, format_duration, format_temporal, parse_duration, parse_temporal,
    scan_duration, scan_temporal, truncate,
};
use crate::value::{Map, Value};

/// Each kind has a function that makes one, and others that are named after it.
macro_rules! table {
    ($($name:literal $synonyms:literal $kind:ident,)* ; $($other:expr,)*) => {&[
        $(
            function(concat!($name, $synonyms), ANY, |args| make($kind, args)),
            function(concat!($name, ".truncate"), ANY, |args| truncated($kind, args)),
            function(concat!($name, ".statement ", $name, ".transaction"), ANY, |args| {
                clock($kind, args, args.context.shared.now)
            }),
            function(concat!($name, ".realtime"), ANY, |args| clock($kind, args, Shared::clock())).volatile(),
        )*
        $($other,)*
    ]};
}

pub(super) static FUNCTIONS: &[Builtin] = table![
    "date" "" Date,
    "time" " zoned_time" Time,
    "localtime" " local_time" LocalTime,
    "datetime" " zoned_datetime" DateTime,
    "localdatetime" " local_datetime" LocalDateTime,
    ;
    function("timestamp", INTEGER, |args| Ok(((args.context.shared.now / 1_000_000) as i64).into())),
    function("datetime.fromEpoch", ANY, |args| {
        from_epoch(i128::from(args.integer(0)?) * i128::from(NANOS_PER_SECOND) + i128::from(args.integer(1)?))
    }),
    function("datetime.fromEpochMillis", ANY, |args| from_epoch(i128::from(args.integer(0)?) * 1_000_000)),
    function("duration", ANY, |args| match args.optional(1, Arguments::text)? {
        Some(pattern) => Ok(scan_duration(args.text(0)?, pattern)?.into()),
        None => to_duration(args.get(0)),
    }),
    function("duration.between", ANY, |args| apart(args, Between::All)),
    function("duration.inMonths", ANY, |args| apart(args, Between::Months)),
    function("duration.inDays", ANY, |args| apart(args, Between::Days)),
    function("duration.inSeconds", ANY, |args| apart(args, Between::Seconds)),
    function("duration_between", ANY, |args| match args.optional(2, Arguments::text)? {
        None => apart(args, Between::All),
        Some("YEAR TO MONTH") => apart(args, Between::Months),
        Some(_) => apart(args, Between::DaysAndSeconds),
    }),
    function("format", STRING, format),
    function("iso_compare", BOOLEAN, iso_compare),
    function("iso_canonical", Returns::LikeArgument, |args| Ok(canonical(args.get(0)))).sure_for(|_| true),
];

fn make(kind: TemporalKind, args: Arguments<'_>) -> Result<Value> {
    let now = args.context.shared.now;
    match args.values {
        [] => clock(kind, args, now),
        [value] => to_temporal(kind, value, now),
        _ => Ok(scan_temporal(kind, args.text(0)?, args.text(1)?, now)?.into()),
    }
}

pub(in crate::eval) fn to_temporal(kind: TemporalKind, value: &Value, now: i128) -> Result<Value> {
    let made = match value {
        Value::String(text) => parse_temporal(kind, text, now),
        Value::Map(fields) => build(kind, fields, now),
        Value::Temporal(other) => {
            let part = match kind.has_date() {
                true if kind.has_time() && other.kind().has_time() => "datetime",
                true => "date",
                false => "time",
            };
            build(kind, &Map::from_iter([(part, value.clone())]), now)
        }
        _ => Err(value.is_not("a string, a map, a date or a time")),
    };
    made.map(Value::Temporal)
}

pub(in crate::eval) fn to_duration(value: &Value) -> Result<Value> {
    match value {
        Value::String(text) => parse_duration(text).map(Value::Duration),
        Value::Map(units) => Duration::from_map(units).map(Value::Duration),
        Value::Duration(_) => Ok(value.clone()),
        _ => Err(value.is_not("a string or a map")),
    }
}

fn clock(kind: TemporalKind, args: Arguments<'_>, now: i128) -> Result<Value> {
    let zone = match args.get(0) {
        Value::Null => Zone::UTC,
        Value::Map(fields) => return Ok(build(kind, fields, now)?.into()),
        _ => Zone::parse(args.text(0)?)?,
    };
    Ok(Temporal::at_instant(kind, now, zone)?.into())
}

fn from_epoch(nanos: i128) -> Result<Value> {
    Ok(Temporal::at_instant(DateTime, nanos, Zone::UTC)?.into())
}

fn truncated(kind: TemporalKind, args: Arguments<'_>) -> Result<Value> {
    let value = match args.optional(1, Arguments::temporal)? {
        Some(value) => *value,
        None => Temporal::at_instant(DateTime, args.context.shared.now, Zone::UTC)?,
    };
    let overrides = args.optional(2, Arguments::map)?.cloned().unwrap_or_default();
    Ok(truncate(kind, args.text(0)?, &value, &overrides)?.into())
}

fn apart(args: Arguments<'_>, units: Between) -> Result<Value> {
    Ok(between(args.temporal(0)?, args.temporal(1)?, units)?.into())
}

fn iso_compare(args: Arguments<'_>) -> Result<Value> {
    let operator = comparison_named(args.get(2))
        .ok_or_else(|| args.get(2).is_not("the sign of a comparison"))?;

    let (left, right) = (canonical(args.get(0)), canonical(args.get(1)));
    if let (Value::Duration(left), Value::Duration(right)) = (&left, &right)
        && let Some([left, right]) = common_measure(left, right)
    {
        return Ok(comparison(&(left.cmp(&right) as i64).into(), operator, &0.into()).into());
    }
    Ok(comparison(&left, operator, &right).into())
}

fn format(args: Arguments<'_>) -> Result<Value> {
    let text = match (args.get(0), args.optional(1, Arguments::text)?) {
        (Value::Duration(length), Some(pattern)) => format_duration(length, pattern)?,
        (Value::Duration(length), None) => length.to_string(),
        (_, Some(pattern)) => format_temporal(args.temporal(0)?, pattern)?,
        (_, None) => args.temporal(0)?.to_string(),
    };
    Ok(text.into())
}
