//! Time zones: a fixed offset, or a region with its rules.

use std::fmt;

use chrono::{DateTime, Offset, TimeZone};
use chrono_tz::Tz;

use super::SECONDS_PER_DAY;
use super::calendar::Day;
use crate::{Error, Result};

const MAX_OFFSET: i32 = 18 * 3600;
/// chrono-tz lists the changes of clocks up to this year.
const LAST_LISTED_YEAR: i64 = 2099;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Zone {
    /// In seconds east of Greenwich.
    Fixed(i32),
    Region(Tz),
}

impl Zone {
    pub const UTC: Self = Self::Fixed(0);

    /// `Z`, `+01:00` or `Europe/Stockholm`.
    pub fn parse(text: &str) -> Result<Self> {
        let zone = match parse_offset(text) {
            Some(offset) => Some(Self::Fixed(offset)),
            None => text.replace(' ', "_").parse().ok().map(Self::Region),
        };
        zone.ok_or_else(|| Error::bad_argument(format!("{text:?} is no time zone")))
    }

    pub(super) fn region(self) -> Option<Tz> {
        if let Self::Region(region) = self { Some(region) } else { None }
    }

    pub(super) fn offset_at(self, epoch_seconds: i128) -> i32 {
        match self {
            Self::Fixed(offset) => offset,
            Self::Region(region) => {
                let instant = listed_like(epoch_seconds).unwrap_or_default().naive_utc();
                region.offset_from_utc_datetime(&instant).fix().local_minus_utc()
            }
        }
    }

    /// A time that comes twice is the earlier one, unless `preferred` is the offset of the later.
    /// One that the clocks skip has the offset from before they did.
    pub(super) fn offset_of_wall_time(self, seconds: i64, preferred: Option<i32>) -> i32 {
        let [before, after] = [-SECONDS_PER_DAY, SECONDS_PER_DAY]
            .map(|shift| self.offset_at((seconds + shift).into()));
        let fits = |&offset: &i32| self.offset_at((seconds - i64::from(offset)).into()) == offset;
        preferred.into_iter().chain([before, after]).find(fits).unwrap_or(before)
    }
}

/// An instant that chrono-tz has rules for, and at which a region's clocks are set the same.
fn listed_like(epoch_seconds: i128) -> Option<DateTime<chrono::Utc>> {
    let day = Day::numbered(epoch_seconds.div_euclid(SECONDS_PER_DAY.into())).ok()?;
    let second_of_day = epoch_seconds.rem_euclid(SECONDS_PER_DAY.into()) as i64;

    let like = match day.year() {
        ..0 => Day::of_year(0, 1).ok()?,
        0..=LAST_LISTED_YEAR => day,
        // Rules go by the month and the weekday.
        _ => (LAST_LISTED_YEAR - 28..=LAST_LISTED_YEAR)
            .filter_map(|year| Day::of_month(year, day.month(), day.day_of_month()).ok())
            .rfind(|like| like.day_of_week() == day.day_of_week())?,
    };
    DateTime::from_timestamp(like.number() * SECONDS_PER_DAY + second_of_day, 0)
}

fn parse_offset(text: &str) -> Option<i32> {
    let (sign, digits) = match text.split_at_checked(1)? {
        ("Z" | "z", "") => return Some(0),
        ("+", rest) => (1, rest.replace(':', "")),
        ("-", rest) => (-1, rest.replace(':', "")),
        _ => return None,
    };
    if !matches!(digits.len(), 2 | 4 | 6) || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }

    let part = |at: usize| digits.get(at..at + 2).and_then(|two| two.parse().ok()).unwrap_or(0);
    let seconds = part(0) * 3600 + part(2) * 60 + part(4);
    (part(2) < 60 && part(4) < 60 && seconds <= MAX_OFFSET).then_some(sign * seconds)
}

impl fmt::Display for Zone {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Region(region) => write!(out, "{region}"),
            Self::UTC => out.write_str("Z"),
            Self::Fixed(offset) => {
                let (sign, seconds) = (if offset < 0 { '-' } else { '+' }, offset.unsigned_abs());
                write!(out, "{sign}{:02}:{:02}", seconds / 3600, seconds / 60 % 60)?;
                if seconds % 60 == 0 { Ok(()) } else { write!(out, ":{:02}", seconds % 60) }
            }
        }
    }
}
