//! The Gregorian calendar, from the year -999,999,999 to 999,999,999.
//!
//! chrono stops at about 262,000. The calendar repeats every 400 years, weekdays and all, so each
//! question is put to chrono about the like day between 2000 and 2399.

use std::fmt;

use chrono::{Datelike, NaiveDate, Weekday};

use crate::{Error, Result};

const DAYS_PER_CYCLE: i64 = 146_097;
/// The number of 2000-01-01, here and in chrono.
const CYCLE_START: i64 = 10_957;
const CYCLE_START_IN_CHRONO: i64 = 730_120;
const MAX_YEAR: i64 = 999_999_999;

/// A day, counted from 1970-01-01.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Day(i64);

impl Day {
    pub const EPOCH: Self = Self(0);

    pub fn numbered(number: i128) -> Result<Self> {
        const FIRST: i128 = -365_243_219_162;
        const LAST: i128 = 365_241_780_471;
        match number {
            FIRST..=LAST => Ok(Self(number as i64)),
            _ => Err(year_out_of_range()),
        }
    }

    pub fn of_month(year: i64, month: i64, day: i64) -> Result<Self> {
        let found = Self::in_year(year, |year| {
            NaiveDate::from_ymd_opt(year, month.try_into().ok()?, day.try_into().ok()?)
        })?;
        found.ok_or_else(|| no_such(format_args!("day {day} of month {month} in {year}")))
    }

    pub fn of_week(year: i64, week: i64, day: i64) -> Result<Self> {
        let found = Self::in_year(year, |year| {
            let weekday = Weekday::try_from(u8::try_from(day.checked_sub(1)?).ok()?).ok()?;
            NaiveDate::from_isoywd_opt(year, week.try_into().ok()?, weekday)
        })?;
        found.ok_or_else(|| no_such(format_args!("day {day} of week {week} in {year}")))
    }

    pub fn of_year(year: i64, day: i64) -> Result<Self> {
        let found = Self::in_year(year, |year| NaiveDate::from_yo_opt(year, day.try_into().ok()?))?;
        found.ok_or_else(|| no_such(format_args!("day {day} in {year}")))
    }

    pub fn of_quarter(year: i64, quarter: i64, day: i64) -> Result<Self> {
        let missing = || no_such(format_args!("day {day} of quarter {quarter} in {year}"));
        if !(1..=4).contains(&quarter) || !(1..=92).contains(&day) {
            return Err(missing());
        }

        let found = Self::of_month(year, quarter * 3 - 2, 1)?.plus_days(day - 1)?;
        if found.quarter() == quarter { Ok(found) } else { Err(missing()) }
    }

    fn in_year(year: i64, find: impl Fn(i32) -> Option<NaiveDate>) -> Result<Option<Self>> {
        if !(-MAX_YEAR..=MAX_YEAR).contains(&year) {
            return Err(year_out_of_range());
        }

        let cycles = (year - 2000).div_euclid(400);
        let Some(like) = find((year - cycles * 400) as i32) else { return Ok(None) };
        let in_cycle = i64::from(like.num_days_from_ce()) - CYCLE_START_IN_CHRONO;
        Self::numbered((CYCLE_START + cycles * DAYS_PER_CYCLE + in_cycle).into()).map(Some)
    }

    /// The like day, and how many years later this one is.
    fn like(self) -> (NaiveDate, i64) {
        let since = self.0 - CYCLE_START;
        let number = since.rem_euclid(DAYS_PER_CYCLE) + CYCLE_START_IN_CHRONO;
        let like = NaiveDate::from_num_days_from_ce_opt(number as i32).unwrap_or_default();
        (like, since.div_euclid(DAYS_PER_CYCLE) * 400)
    }

    pub fn number(self) -> i64 {
        self.0
    }

    pub fn year(self) -> i64 {
        let (like, years) = self.like();
        i64::from(like.year()) + years
    }

    /// The year that its week belongs to.
    pub fn week_year(self) -> i64 {
        let (like, years) = self.like();
        i64::from(like.iso_week().year()) + years
    }

    pub fn quarter(self) -> i64 {
        self.like().0.quarter().into()
    }

    pub fn month(self) -> i64 {
        self.like().0.month().into()
    }

    pub fn week(self) -> i64 {
        self.like().0.iso_week().week().into()
    }

    pub fn day_of_year(self) -> i64 {
        self.like().0.ordinal().into()
    }

    pub fn day_of_quarter(self) -> i64 {
        let first = Self::of_month(self.year(), self.quarter() * 3 - 2, 1).unwrap_or(self);
        self.0 - first.0 + 1
    }

    pub fn day_of_month(self) -> i64 {
        self.like().0.day().into()
    }

    /// Monday is 1.
    pub fn day_of_week(self) -> i64 {
        self.like().0.weekday().number_from_monday().into()
    }

    /// Counted from January of the year 0.
    pub fn month_number(self) -> i64 {
        self.year() * 12 + self.month() - 1
    }

    pub fn plus_days(self, days: i64) -> Result<Self> {
        Self::numbered(i128::from(self.0) + i128::from(days))
    }

    /// A day that the new month lacks becomes its last.
    pub fn plus_months(self, months: i64) -> Result<Self> {
        let month = self.month_number().checked_add(months).ok_or_else(year_out_of_range)?;
        let first = Self::of_month(month.div_euclid(12), month.rem_euclid(12) + 1, 1)?;
        let length = i64::from(first.like().0.num_days_in_month());
        first.plus_days(self.day_of_month().min(length) - 1)
    }
}

fn year_out_of_range() -> Error {
    Error::out_of_range("a year is between -999,999,999 and 999,999,999")
}

fn no_such(day: fmt::Arguments<'_>) -> Error {
    Error::bad_argument(format!("there is no {day}"))
}

impl fmt::Display for Day {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.year() {
            year @ 0..=9999 => write!(out, "{year:04}")?,
            year => write!(out, "{year:+05}")?,
        }
        write!(out, "-{:02}-{:02}", self.month(), self.day_of_month())
    }
}
