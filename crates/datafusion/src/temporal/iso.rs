//! Reads ISO 8601 text, with or without its dashes and colons.

use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::build::time_of_day;
use super::calendar::Day;
use super::duration::UNITS;
use super::{Duration, Temporal, TemporalKind, Zone};
use crate::{Error, Result};

/// A year with a sign may be of any length, so dashes must follow it.
const DATE: &str = r"
    (?: (?<year>[0-9]{4}) -? | (?<long_year>[+-][0-9]{1,9}) (?:-|$) )
    (?: (?<ordinal>[0-9]{3})
      | (?<month>[0-9]{2}) (?: -? (?<day>[0-9]{2}) )?
      | (?<short_month>[0-9]{1,2}) (?: - (?<short_day>[0-9]{1,2}) )?
      | W (?<week>[0-9]{1,2}) (?: -? (?<weekday>[0-9]) )?
      | Q (?<quarter>[0-9]) (?: -? (?<quarter_day>[0-9]{1,2}) )?
    )?";

const TIME: &str = r"
    T? (?<hour>[0-9]{1,2})
    (?: :? (?<minute>[0-9]{1,2}) (?: :? (?<second>[0-9]{1,2}) (?: [.,] (?<fraction>[0-9]{1,9}) )? )? )?
    (?<offset> Z | [+-][0-9:]+ )? (?: \[ (?<region>[^\]]+) \] )?";

/// The groups are named after their units.
const DURATION: &str = r"
    (?<sign>[+-])? P (?: (?<years>N) Y )? (?: (?<months>N) M )? (?: (?<weeks>N) W )? (?: (?<days>N) D )?
    (?: T (?: (?<hours>N) H )? (?: (?<minutes>N) M )? (?: (?<seconds>N) S )? )?";

const DURATION_LIKE_A_DATE: &str = r"
    (?<sign>[+-])? P (?<years>[0-9]{4}) -? (?<months>[0-9]{2}) -? (?<days>[0-9]{2})
    (?: T (?<hours>[0-9]{2}) :? (?<minutes>[0-9]{2}) :? (?<seconds>[0-9]{2} (?:[.,][0-9]{1,9})?) )?";

static PATTERNS: LazyLock<[Regex; 4]> = LazyLock::new(|| {
    let duration = DURATION.replace('N', r"[+-]?[0-9]{1,19}(?:[.,][0-9]{1,18})?");
    [DATE, TIME, &duration, DURATION_LIKE_A_DATE]
        .map(|pattern| Regex::new(&format!("(?xi)^(?:{pattern})$")).expect("the pattern is valid"))
});

/// `now` gives a time in a region its offset.
pub(crate) fn parse_temporal(kind: TemporalKind, text: &str, now: i128) -> Result<Temporal> {
    let unreadable =
        || Error::bad_argument(format!("{text:?} cannot be read as {}", kind.in_words()));
    let (date, time) = match text.split_once(['T', 't', ' ']) {
        _ if !kind.has_date() => (None, Some(text)),
        Some((date, time)) if kind.has_time() => (Some(date), Some(time)),
        _ => (Some(text), None),
    };

    let day = match date {
        Some(date) if date.ends_with('-') => return Err(unreadable()),
        Some(date) => read_day(&PATTERNS[0].captures(date).ok_or_else(unreadable)?)?,
        None => Temporal::at_instant(TemporalKind::Date, now, Zone::UTC)?.day,
    };
    let Some(time) = time else { return Temporal::on_wall(kind, (day, 0), Zone::UTC, None) };

    let time = PATTERNS[1].captures(time).ok_or_else(unreadable)?;
    let part = |name| number(&time, name).unwrap_or(0);
    let fraction = time.name("fraction").map_or(0, |digits| billionths(digits.as_str()));
    let nanos = time_of_day(part("hour"), part("minute"), part("second"))? + fraction;

    let zone = |name| time.name(name).map(|zone| Zone::parse(zone.as_str())).transpose();
    let (offset, region) = (zone("offset")?, zone("region")?);
    if offset.or(region).is_some() && !kind.has_zone() {
        return Err(unreadable());
    }

    let stated = offset.map(|offset| offset.offset_at(0));
    let value =
        Temporal::on_wall(kind, (day, nanos), region.or(offset).unwrap_or(Zone::UTC), stated)?;
    match stated.is_none_or(|stated| stated == value.offset) {
        true => Ok(value),
        false => {
            Err(Error::bad_argument(format!("the offset and the zone of {text:?} do not agree")))
        }
    }
}

fn read_day(date: &Captures<'_>) -> Result<Day> {
    let part = |name| number(date, name);
    let year = part("year").or(part("long_year")).unwrap_or(0);

    if let Some(week) = part("week") {
        Day::of_week(year, week, part("weekday").unwrap_or(1))
    } else if let Some(quarter) = part("quarter") {
        Day::of_quarter(year, quarter, part("quarter_day").unwrap_or(1))
    } else if let Some(day) = part("ordinal") {
        Day::of_year(year, day)
    } else {
        let month = part("month").or(part("short_month")).unwrap_or(1);
        Day::of_month(year, month, part("day").or(part("short_day")).unwrap_or(1))
    }
}

fn number(found: &Captures<'_>, name: &str) -> Option<i64> {
    found.name(name)?.as_str().parse().ok()
}

/// The digits after a point.
pub(super) fn billionths(digits: &str) -> i64 {
    format!("{digits:0<9.9}").parse().unwrap_or(0)
}

pub(crate) fn parse_duration(text: &str) -> Result<Duration> {
    let found = PATTERNS[2..].iter().find_map(|pattern| pattern.captures(text));
    let Some(found) = found.filter(|_| !text.ends_with(['P', 'p', 'T', 't'])) else {
        return Err(Error::bad_argument(format!("{text:?} cannot be read as a duration")));
    };
    let sign = if text.starts_with('-') { -1 } else { 1 };

    let mut lengths = [0; 3];
    for (name, group, unit) in UNITS {
        if let Some(count) = found.name(name) {
            lengths[group as usize] += sign * decimal_times(count.as_str(), unit);
        }
    }
    Duration::from_lengths(lengths)
}

/// Exactly, which a float would not be.
fn decimal_times(decimal: &str, unit: i64) -> i128 {
    let (whole, fraction) = decimal.split_once(['.', ',']).unwrap_or((decimal, "0"));
    let times_unit = |digits: &str| digits.parse::<i128>().unwrap_or(0).abs() * i128::from(unit);
    let length = times_unit(whole) + times_unit(fraction) / 10i128.pow(fraction.len() as u32);
    if whole.starts_with('-') { -length } else { length }
}
