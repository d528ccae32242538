//! The fields of temporal values, such as `.year` and `.minutesOfHour`.

use super::{
    Duration, NANOS_PER_HOUR, NANOS_PER_MINUTE, NANOS_PER_SECOND, Temporal, TemporalKind, Zone,
};
use crate::{Error, Result, Value};

impl Temporal {
    pub(crate) fn field(&self, name: &str) -> Result<Value> {
        let lowered = name.to_ascii_lowercase();
        let of_date = self.date_field(&lowered).filter(|_| self.kind.has_date());
        let of_time = self.time_field(&lowered).filter(|_| self.kind.has_time());
        if let Some(number) = of_date.or(of_time) {
            return Ok(number.into());
        }

        let (has_zone, is_instant) = (self.kind.has_zone(), self.kind == TemporalKind::DateTime);
        Ok(match lowered.as_str() {
            "timezone" if has_zone => self.zone().to_string().into(),
            "offset" if has_zone => Zone::Fixed(self.offset).to_string().into(),
            "offsetminutes" if has_zone => (self.offset / 60).into(),
            "offsetseconds" if has_zone => self.offset.into(),
            "epochseconds" if is_instant => self.sort_key().0.into(),
            "epochmillis" if is_instant => narrowed(self.epoch_nanos().div_euclid(1_000_000))?,
            _ => return Err(no_field(self.kind.in_words(), name)),
        })
    }

    fn date_field(&self, name: &str) -> Option<i64> {
        Some(match name {
            "year" => self.day.year(),
            "quarter" => self.day.quarter(),
            "month" => self.day.month(),
            "week" => self.day.week(),
            "weekyear" => self.day.week_year(),
            "day" => self.day.day_of_month(),
            "ordinalday" => self.day.day_of_year(),
            "dayofquarter" | "quarterday" => self.day.day_of_quarter(),
            "dayofweek" | "weekday" => self.day.day_of_week(),
            _ => return None,
        })
    }

    fn time_field(&self, name: &str) -> Option<i64> {
        let nanos = self.nanos_of_day;
        Some(match name {
            "hour" => nanos / NANOS_PER_HOUR,
            "minute" => nanos / NANOS_PER_MINUTE % 60,
            "second" => nanos / NANOS_PER_SECOND % 60,
            "millisecond" => nanos % NANOS_PER_SECOND / 1_000_000,
            "microsecond" => nanos % NANOS_PER_SECOND / 1_000,
            "nanosecond" => nanos % NANOS_PER_SECOND,
            _ => return None,
        })
    }
}

impl Duration {
    pub(crate) fn field(&self, name: &str) -> Result<Value> {
        let (months, days, seconds) = (self.months(), self.days(), self.seconds());
        let nanos = i64::from(self.nanoseconds());

        Ok(Value::Integer(match name.to_ascii_lowercase().as_str() {
            "years" => months / 12,
            "quarters" => months / 3,
            "months" => months,
            "quartersofyear" => months / 3 % 4,
            "monthsofyear" => months % 12,
            "monthsofquarter" => months % 3,

            "weeks" => days / 7,
            "days" => days,
            "daysofweek" => days % 7,

            "hours" => seconds / 3600,
            "minutes" => seconds / 60,
            "seconds" => seconds,
            "minutesofhour" => seconds / 60 % 60,
            "secondsofminute" => seconds % 60,
            "millisecondsofsecond" => nanos / 1_000_000,
            "microsecondsofsecond" => nanos / 1_000,
            "nanosecondsofsecond" => nanos,
            "milliseconds" => return narrowed(self.time_nanos().div_euclid(1_000_000)),
            "microseconds" => return narrowed(self.time_nanos().div_euclid(1_000)),
            "nanoseconds" => return narrowed(self.time_nanos()),
            _ => return Err(no_field("a duration", name)),
        }))
    }
}

fn narrowed(number: i128) -> Result<Value> {
    i64::try_from(number).map(Value::Integer).map_err(|_| Error::overflow())
}

fn no_field(holder: &str, name: &str) -> Error {
    Error::bad_argument(format!("{holder} has no field {name:?}"))
}
