//! Adds a duration to a temporal value, and finds the duration between two.

use super::{Duration, NANOS_PER_DAY, Temporal, TemporalKind};
use crate::Result;

impl Temporal {
    /// Months and days move the calendar, and keep the time on the wall. The rest is elapsed time.
    pub(crate) fn plus(&self, duration: &Duration) -> Result<Self> {
        let moved = match self.kind.has_date() {
            true => self.plus_on_calendar(duration.months(), duration.days())?,
            false => *self,
        };

        let mut elapsed = duration.time_nanos();
        if !self.kind.has_time() {
            elapsed -= elapsed % i128::from(NANOS_PER_DAY);
        }
        Self::at_instant(self.kind, moved.epoch_nanos() + elapsed, self.zone())
    }

    fn plus_on_calendar(&self, months: i64, days: i64) -> Result<Self> {
        let day = self.day.plus_months(months)?.plus_days(days)?;
        Self::on_wall(self.kind, (day, self.nanos_of_day), self.zone(), Some(self.offset))
    }

    /// A datetime, with the date or the zone that it lacks taken from the other.
    fn completed_by(&self, other: &Self) -> Result<Self> {
        let day = if self.kind.has_date() { self.day } else { other.day };
        let zoned = if self.kind.has_zone() { self } else { other };
        let offset = self.kind.has_zone().then_some(self.offset);
        Self::on_wall(TemporalKind::DateTime, (day, self.nanos_of_day), zoned.zone(), offset)
    }

    /// Whole months and whole days on the calendar, each counted by itself.
    fn calendar_distance(&self, end: &Self) -> Result<(i64, i64)> {
        let last = if end.day > self.day && end.nanos_of_day < self.nanos_of_day {
            end.day.plus_days(-1)?
        } else if end.day < self.day && end.nanos_of_day > self.nanos_of_day {
            end.day.plus_days(1)?
        } else {
            end.day
        };

        let [from, to] = [self.day, last].map(|day| day.month_number() * 32 + day.day_of_month());
        Ok(((to - from) / 32, last.number() - self.day.number()))
    }
}

/// The units that a duration between two values is given in.
#[derive(Clone, Copy)]
pub(crate) enum Between {
    /// Months, then days, then seconds.
    All,
    Months,
    Days,
    Seconds,
    DaysAndSeconds,
}

pub(crate) fn between(from: &Temporal, to: &Temporal, units: Between) -> Result<Duration> {
    let (start, end) = (from.completed_by(to)?, to.completed_by(from)?);
    let end = Temporal::at_instant(TemporalKind::DateTime, end.epoch_nanos(), start.zone())?;
    let has_dates = from.kind.has_date() && to.kind.has_date();
    let distance = |start: &Temporal| match has_dates {
        true => start.calendar_distance(&end),
        false => Ok((0, 0)),
    };

    let months =
        if matches!(units, Between::All | Between::Months) { distance(&start)?.0 } else { 0 };
    let start = start.plus_on_calendar(months, 0)?;

    let days =
        if matches!(units, Between::Months | Between::Seconds) { 0 } else { distance(&start)?.1 };
    let start = start.plus_on_calendar(0, days)?;

    let has_time = !matches!(units, Between::Months | Between::Days);
    let nanos = if has_time { end.epoch_nanos() - start.epoch_nanos() } else { 0 };
    Duration::from_nanos(months.into(), days.into(), nanos)
}
