//! Makes a temporal value from a map, such as `{year: 1984, week: 10}` or `{date: other, day: 1}`.

use std::collections::BTreeMap;

use super::calendar::Day;
use super::{NANOS_PER_HOUR, NANOS_PER_MINUTE, NANOS_PER_SECOND, Temporal, TemporalKind, Zone};
use crate::{Error, Map, Result, Value};

/// The entries that have not been used yet, by their keys in lower case.
pub(super) struct Fields(BTreeMap<String, Value>);

/// `now` is in nanoseconds since 1970.
pub(crate) fn build(kind: TemporalKind, map: &Map, now: i128) -> Result<Temporal> {
    let mut fields = Fields::new(map);
    let zone = fields.zone()?;
    if fields.0.is_empty() {
        return match zone {
            Some(zone) => Temporal::at_instant(kind, now, zone),
            None => Err(Error::bad_argument("the map needs at least one field")),
        };
    }
    if zone.is_some() && !kind.has_zone() {
        return Err(Error::bad_argument(format!("{} has no time zone", kind.in_words())));
    }

    let whole = fields.whole(kind, zone)?;
    let date = fields.base("date", kind, TemporalKind::has_date)?.or(whole);
    let time = fields.base("time", kind, TemporalKind::has_time)?.or(whole);

    // A time by itself is on today's date, which gives a region its offset.
    let day = match kind.has_date() {
        true => fields.day(date.map(|date| date.day))?,
        false => Temporal::at_instant(TemporalKind::Date, now, Zone::UTC)?.day,
    };
    let nanos =
        if kind.has_time() { fields.nanos(time.map(|time| time.nanos_of_day))? } else { 0 };
    fields.finish(kind)?;

    // A time that has a zone keeps its instant in another.
    match time.filter(|time| time.kind.has_zone() && kind.has_zone()) {
        None => Temporal::on_wall(kind, (day, nanos), zone.unwrap_or(Zone::UTC), None),
        Some(time) => {
            let own = if kind.has_date() { time.zone() } else { Zone::Fixed(time.offset) };
            let there =
                Temporal::on_wall(TemporalKind::DateTime, (day, nanos), own, Some(time.offset))?;
            Temporal::at_instant(kind, there.epoch_nanos(), zone.unwrap_or(own))
        }
    }
}

impl Fields {
    pub fn new(map: &Map) -> Self {
        Self(map.iter().map(|(key, value)| (key.to_ascii_lowercase(), value.clone())).collect())
    }

    pub fn zone(&mut self) -> Result<Option<Zone>> {
        match self.0.remove("timezone") {
            None => Ok(None),
            Some(Value::String(name)) => Zone::parse(&name).map(Some),
            Some(other) => Err(other.is_not("the name of a time zone")),
        }
    }

    fn integer(&mut self, name: &str) -> Result<Option<i64>> {
        match self.0.remove(name) {
            None => Ok(None),
            Some(Value::Integer(number)) => Ok(Some(number)),
            Some(other) => Err(other.is_not(&format!("an integer for `{name}`"))),
        }
    }

    /// A value that gives both the date and the time.
    fn whole(&mut self, kind: TemporalKind, zone: Option<Zone>) -> Result<Option<Temporal>> {
        for (name, unit) in [("epochseconds", NANOS_PER_SECOND), ("epochmillis", 1_000_000)] {
            if kind == TemporalKind::DateTime
                && let Some(count) = self.integer(name)?
            {
                let nanos = i128::from(count) * i128::from(unit);
                return Temporal::at_instant(kind, nanos, zone.unwrap_or(Zone::UTC)).map(Some);
            }
        }

        let has_both: fn(TemporalKind) -> bool = |kind| kind.has_date() && kind.has_time();
        self.base("datetime", TemporalKind::DateTime, has_both)
    }

    /// A value to take a part from. Both it and what is being made must have that part.
    fn base(
        &mut self,
        name: &str,
        kind: TemporalKind,
        has_part: fn(TemporalKind) -> bool,
    ) -> Result<Option<Temporal>> {
        match has_part(kind).then(|| self.0.remove(name)).flatten() {
            None => Ok(None),
            Some(Value::Temporal(base)) if has_part(base.kind) => Ok(Some(base)),
            Some(other) => Err(other.is_not(&format!("a value with a {name}"))),
        }
    }

    /// Fields from the greatest to the least. Without a base, none may be skipped.
    fn descending<const N: usize>(
        &mut self,
        names: [&str; N],
        base: Option<[i64; N]>,
        least: i64,
    ) -> Result<[i64; N]> {
        let (mut values, mut skipped) = (base.unwrap_or([least; N]), None);
        for (value, name) in values.iter_mut().zip(names) {
            match (self.integer(name)?, skipped) {
                (Some(_), Some(greater)) if base.is_none() => {
                    return Err(Error::bad_argument(format!("`{name}` needs `{greater}` too")));
                }
                (Some(given), _) => *value = given,
                (None, _) => skipped = Some(name),
            }
        }
        Ok(values)
    }

    pub fn day(&mut self, base: Option<Day>) -> Result<Day> {
        let has = |names: &[&str]| names.iter().any(|name| self.0.contains_key(*name));
        if base.is_none() && !has(&["year"]) {
            return Err(Error::bad_argument("a date needs a `year`"));
        }

        if has(&["week", "dayofweek"]) {
            let base = base.map(|day| [day.week_year(), day.week(), day.day_of_week()]);
            let [year, week, day] = self.descending(["year", "week", "dayofweek"], base, 1)?;
            Day::of_week(year, week, day)
        } else if has(&["quarter", "dayofquarter"]) {
            let base = base.map(|day| [day.year(), day.quarter(), day.day_of_quarter()]);
            let [year, quarter, day] =
                self.descending(["year", "quarter", "dayofquarter"], base, 1)?;
            Day::of_quarter(year, quarter, day)
        } else if has(&["ordinalday"]) {
            let base = base.map(|day| [day.year(), day.day_of_year()]);
            let [year, day] = self.descending(["year", "ordinalday"], base, 1)?;
            Day::of_year(year, day)
        } else {
            self.day_of_month(base)
        }
    }

    /// The day of a base gives way to the end of a shorter month. One that is named does not.
    fn day_of_month(&mut self, base: Option<Day>) -> Result<Day> {
        let is_named = self.0.contains_key("day");
        let parts = base.map(|day| [day.year(), day.month(), day.day_of_month()]);
        let [year, month, day] = self.descending(["year", "month", "day"], parts, 1)?;

        match base.filter(|_| !is_named) {
            Some(base) => base
                .plus_months(Day::of_month(year, month, 1)?.month_number() - base.month_number()),
            None => Day::of_month(year, month, day),
        }
    }

    /// The time of day.
    pub fn nanos(&mut self, base: Option<i64>) -> Result<i64> {
        let parts = base.map(|nanos| {
            [nanos / NANOS_PER_HOUR, nanos / NANOS_PER_MINUTE % 60, nanos / NANOS_PER_SECOND % 60]
        });
        let [hour, minute, second] = self.descending(["hour", "minute", "second"], parts, 0)?;
        let fraction = self.fraction()?.or(base.map(|nanos| nanos % NANOS_PER_SECOND));
        Ok(time_of_day(hour, minute, second)? + fraction.unwrap_or(0))
    }

    /// Each unit counts within the greater one that is given, or else within the second.
    pub fn fraction(&mut self) -> Result<Option<i64>> {
        let (mut total, mut room) = (None, NANOS_PER_SECOND);
        for (name, unit) in [("millisecond", 1_000_000), ("microsecond", 1_000), ("nanosecond", 1)]
        {
            let Some(count) = self.integer(name)? else { continue };
            total = Some(total.unwrap_or(0) + below(room / unit, name, count)? * unit);
            room = unit;
        }
        Ok(total)
    }

    pub fn finish(self, kind: TemporalKind) -> Result<()> {
        match self.0.keys().next() {
            None => Ok(()),
            Some(name) => Err(Error::bad_argument(format!(
                "{name:?} cannot be used for {} here",
                kind.in_words()
            ))),
        }
    }
}

pub(super) fn time_of_day(hour: i64, minute: i64, second: i64) -> Result<i64> {
    let minutes = below(24, "hour", hour)? * 60 + below(60, "minute", minute)?;
    Ok((minutes * 60 + below(60, "second", second)?) * NANOS_PER_SECOND)
}

fn below(limit: i64, name: &str, count: i64) -> Result<i64> {
    match (0..limit).contains(&count) {
        true => Ok(count),
        false => Err(Error::bad_argument(format!("`{name}` is 0 to {}, not {count}", limit - 1))),
    }
}
