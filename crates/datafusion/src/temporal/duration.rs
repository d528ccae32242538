//! Durations. Months, days and seconds are kept apart, since none is a fixed number of another.

use std::fmt;

use super::{NANOS_PER_DAY, NANOS_PER_HOUR, NANOS_PER_MINUTE, NANOS_PER_SECOND};
use crate::{Error, ErrorClass, Map, Result, Value};

/// A twelfth of the average year. Fractions of a month, and the order of durations, go by it.
const NANOS_PER_MONTH: i64 = 2_629_746 * NANOS_PER_SECOND;

/// Each unit's name, the group that it counts in, and its length in nanoseconds.
pub(super) const UNITS: [(&str, Group, i64); 11] = [
    ("years", Group::Months, 12 * NANOS_PER_MONTH),
    ("quarters", Group::Months, 3 * NANOS_PER_MONTH),
    ("months", Group::Months, NANOS_PER_MONTH),
    ("weeks", Group::Days, 7 * NANOS_PER_DAY),
    ("days", Group::Days, NANOS_PER_DAY),
    ("hours", Group::Time, NANOS_PER_HOUR),
    ("minutes", Group::Time, NANOS_PER_MINUTE),
    ("seconds", Group::Time, NANOS_PER_SECOND),
    ("milliseconds", Group::Time, 1_000_000),
    ("microseconds", Group::Time, 1_000),
    ("nanoseconds", Group::Time, 1),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Group {
    Months,
    Days,
    Time,
}

/// A length of time. It displays in ISO 8601.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Duration {
    months: i64,
    days: i64,
    seconds: i64,
    nanoseconds: u32,
}

impl Duration {
    pub(crate) fn new(months: i64, days: i64, seconds: i64, nanos: i64) -> Result<Self> {
        let time = i128::from(seconds) * i128::from(NANOS_PER_SECOND) + i128::from(nanos);
        Self::from_nanos(months.into(), days.into(), time)
    }

    pub(crate) fn from_nanos(months: i128, days: i128, nanos: i128) -> Result<Self> {
        let narrow = |count: i128| i64::try_from(count).map_err(|_| too_long());
        Ok(Self {
            months: narrow(months)?,
            days: narrow(days)?,
            seconds: narrow(nanos.div_euclid(NANOS_PER_SECOND.into()))?,
            nanoseconds: nanos.rem_euclid(NANOS_PER_SECOND.into()) as u32,
        })
    }

    /// From a length for each group. What is no whole month goes to the days, and so on.
    pub(super) fn from_lengths([months, days, time]: [i128; 3]) -> Result<Self> {
        let (month, day) = (i128::from(NANOS_PER_MONTH), i128::from(NANOS_PER_DAY));
        let days = days.saturating_add(months % month);
        Self::from_nanos(months / month, days / day, time.saturating_add(days % day))
    }

    /// From a map such as `{days: 1, hours: 1.5}`.
    pub(crate) fn from_map(units: &Map) -> Result<Self> {
        let mut lengths = [0i128; 3];
        for (name, count) in units.iter() {
            let Some(&(_, group, unit)) =
                UNITS.iter().find(|unit| unit.0.eq_ignore_ascii_case(name))
            else {
                return Err(Error::bad_argument(format!("a duration has no unit {name:?}")));
            };
            let length = match *count {
                Value::Integer(count) => i128::from(count) * i128::from(unit),
                Value::Float(count) => length_of(count, unit)?,
                _ => return Err(count.is_not("a number")),
            };
            lengths[group as usize] = lengths[group as usize].saturating_add(length);
        }
        Self::from_lengths(lengths)
    }

    /// Its months, with twelve for each year.
    pub fn months(&self) -> i64 {
        self.months
    }

    /// Its days, with seven for each week.
    pub fn days(&self) -> i64 {
        self.days
    }

    /// Its hours, minutes and seconds as seconds, rounded down.
    pub fn seconds(&self) -> i64 {
        self.seconds
    }

    /// What is to be added to the seconds: less than one of them.
    pub fn nanoseconds(&self) -> u32 {
        self.nanoseconds
    }

    pub(super) fn time_nanos(&self) -> i128 {
        i128::from(self.seconds) * i128::from(NANOS_PER_SECOND) + i128::from(self.nanoseconds)
    }

    /// The length of each group.
    pub(super) fn lengths(&self) -> [i128; 3] {
        let months = i128::from(self.months) * i128::from(NANOS_PER_MONTH);
        [months, i128::from(self.days) * i128::from(NANOS_PER_DAY), self.time_nanos()]
    }

    pub(crate) fn average_nanos(&self) -> i128 {
        self.lengths().iter().sum()
    }

    pub(crate) fn plus(&self, other: &Self) -> Result<Self> {
        let (own, other) = (self.lengths(), other.lengths());
        Self::from_lengths([0, 1, 2].map(|group| own[group] + other[group]))
    }

    pub(crate) fn times(&self, factor: i64) -> Result<Self> {
        Self::from_lengths(self.lengths().map(|length| length.saturating_mul(factor.into())))
    }

    pub(crate) fn divided(&self, divisor: i64) -> Result<Self> {
        if divisor == 0 {
            return Err(Error::division_by_zero());
        }
        Self::from_lengths(self.lengths().map(|length| length / i128::from(divisor)))
    }

    /// Multiplies or divides by a float.
    pub(crate) fn scaled(&self, scale: impl Fn(f64) -> f64) -> Result<Self> {
        let length = |count: i64, unit| length_of(scale(count as f64), unit);
        let nanos = scale(self.nanoseconds.into()) as i128;
        Self::from_lengths([
            length(self.months, NANOS_PER_MONTH)?,
            length(self.days, NANOS_PER_DAY)?,
            length(self.seconds, NANOS_PER_SECOND)?.saturating_add(nanos),
        ])
    }
}

fn length_of(count: f64, unit: i64) -> Result<i128> {
    if !count.is_finite() {
        return Err(too_long());
    }
    let whole = (count as i128).saturating_mul(unit.into());
    Ok(whole.saturating_add((count.fract() * unit as f64).round() as i128))
}

fn too_long() -> Error {
    Error::new(ErrorClass::ArithmeticError, "NumberOutOfRange", "the duration is too long")
}

impl fmt::Display for Duration {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part = |out: &mut fmt::Formatter<'_>, count: i128, letter: char| match count {
            0 => Ok(()),
            _ => write!(out, "{count}{letter}"),
        };
        out.write_str("P")?;
        part(out, (self.months / 12).into(), 'Y')?;
        part(out, (self.months % 12).into(), 'M')?;
        part(out, self.days.into(), 'D')?;

        let (time, minute) = (self.time_nanos(), i128::from(NANOS_PER_MINUTE));
        if time == 0 {
            return out.write_str(if *self == Self::default() { "T0S" } else { "" });
        }
        out.write_str("T")?;
        part(out, time / minute / 60, 'H')?;
        part(out, time / minute % 60, 'M')?;

        let nanos = (time % minute).abs() as i64;
        if nanos == 0 {
            return Ok(());
        }
        let seconds = format!("{}.{:09}", nanos / NANOS_PER_SECOND, nanos % NANOS_PER_SECOND);
        let sign = if time < 0 { "-" } else { "" };
        write!(out, "{sign}{}S", seconds.trim_end_matches('0').trim_end_matches('.'))
    }
}
