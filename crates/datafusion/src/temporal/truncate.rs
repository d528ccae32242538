//! `date.truncate` and its like.

use super::build::Fields;
use super::calendar::Day;
use super::{
    NANOS_PER_DAY, NANOS_PER_HOUR, NANOS_PER_MINUTE, NANOS_PER_SECOND, Temporal, TemporalKind,
};
use crate::{Error, Map, Result};

/// Cuts a value down to the start of a unit, and then sets the fields of `overrides`.
pub(crate) fn truncate(
    kind: TemporalKind,
    unit: &str,
    value: &Temporal,
    overrides: &Map,
) -> Result<Temporal> {
    let unfit = || {
        let (from, to) = (value.kind.in_words(), kind.in_words());
        Error::bad_argument(format!("cannot truncate {from} to {to} by the unit {unit:?}"))
    };
    let lowered = unit.to_ascii_lowercase();
    let (day, nanos) = match time_unit(&lowered) {
        _ if kind.has_date() && !value.kind.has_date() => return Err(unfit()),
        Some(NANOS_PER_DAY) => (value.day, 0),
        Some(length) if kind.has_time() && value.kind.has_time() => {
            (value.day, value.nanos_of_day - value.nanos_of_day % length)
        }
        None if kind.has_date() => (first_day(&lowered, value.day).ok_or_else(unfit)??, 0),
        _ => return Err(unfit()),
    };

    let mut fields = Fields::new(overrides);
    let day = if kind.has_date() { fields.day(Some(day))? } else { day };
    let mut nanos = nanos;
    if kind.has_time() {
        // A fraction adds to what the unit has left of the second.
        let fraction = fields.fraction()?.unwrap_or(0);
        nanos = fields.nanos(Some(nanos))? + fraction;
    }
    let zone = if kind.has_zone() { fields.zone()? } else { None };
    fields.finish(kind)?;

    Temporal::on_wall(kind, (day, nanos), zone.unwrap_or(value.zone()), Some(value.offset))
}

fn time_unit(name: &str) -> Option<i64> {
    Some(match name {
        "day" => NANOS_PER_DAY,
        "hour" => NANOS_PER_HOUR,
        "minute" => NANOS_PER_MINUTE,
        "second" => NANOS_PER_SECOND,
        "millisecond" => 1_000_000,
        "microsecond" => 1_000,
        _ => return None,
    })
}

fn first_day(unit: &str, day: Day) -> Option<Result<Day>> {
    let of_years = |years: i64| Day::of_year(day.year().div_euclid(years) * years, 1);
    Some(match unit {
        "millennium" => of_years(1000),
        "century" => of_years(100),
        "decade" => of_years(10),
        "year" => of_years(1),
        "weekyear" => Day::of_week(day.week_year(), 1, 1),
        "quarter" => Day::of_quarter(day.year(), day.quarter(), 1),
        "month" => Day::of_month(day.year(), day.month(), 1),
        "week" => Day::of_week(day.week_year(), day.week(), 1),
        _ => return None,
    })
}
