//! Dates, times and durations.

mod arithmetic;
mod build;
mod calendar;
mod canonical;
mod duration;
mod field;
mod format;
mod iso;
mod pattern;
mod scan;
mod truncate;
mod zone;

use std::fmt;

pub(crate) use arithmetic::{Between, between};
pub(crate) use build::build;
use calendar::Day;
pub(crate) use canonical::{canonical, common_measure, comparison_named, is_timeless};
pub use duration::Duration;
pub(crate) use format::{format_duration, format_temporal};
pub(crate) use iso::{parse_duration, parse_temporal};
pub(crate) use scan::{scan_duration, scan_temporal};
pub(crate) use truncate::truncate;
pub(crate) use zone::Zone;

use crate::Result;

pub(crate) const NANOS_PER_SECOND: i64 = 1_000_000_000;
const NANOS_PER_MINUTE: i64 = 60 * NANOS_PER_SECOND;
const NANOS_PER_HOUR: i64 = 60 * NANOS_PER_MINUTE;
const NANOS_PER_DAY: i64 = 24 * NANOS_PER_HOUR;
const SECONDS_PER_DAY: i64 = 86_400;

/// A date, a time of day or both, with or without a time zone. It displays in ISO 8601.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Temporal {
    kind: TemporalKind,
    /// These are as the clock on the wall has them. What the kind lacks is zero.
    day: Day,
    nanos_of_day: i64,
    /// In seconds east of Greenwich.
    offset: i32,
    region: Option<chrono_tz::Tz>,
}

/// In the order in which they sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TemporalKind {
    DateTime,
    LocalDateTime,
    Date,
    Time,
    LocalTime,
}

impl TemporalKind {
    pub const ALL: [Self; 5] =
        [Self::DateTime, Self::LocalDateTime, Self::Date, Self::Time, Self::LocalTime];

    pub fn has_date(self) -> bool {
        !matches!(self, Self::Time | Self::LocalTime)
    }

    pub fn has_time(self) -> bool {
        self != Self::Date
    }

    pub fn has_zone(self) -> bool {
        matches!(self, Self::DateTime | Self::Time)
    }

    /// The function that makes one.
    pub fn function(self) -> &'static str {
        ["datetime", "localdatetime", "date", "time", "localtime"][self as usize]
    }

    pub fn type_name(self) -> &'static str {
        ["ZONED DATETIME", "LOCAL DATETIME", "DATE", "ZONED TIME", "LOCAL TIME"][self as usize]
    }

    pub fn in_words(self) -> &'static str {
        ["a datetime", "a local datetime", "a date", "a time", "a local time"][self as usize]
    }
}

impl Temporal {
    /// Keeps the parts that the kind has. Where a region's clocks go back, the time is the earlier
    /// one, unless `preferred` is the offset of the later.
    fn on_wall(
        kind: TemporalKind,
        (day, nanos_of_day): (Day, i64),
        zone: Zone,
        preferred: Option<i32>,
    ) -> Result<Self> {
        let seconds = day.number() * SECONDS_PER_DAY + nanos_of_day / NANOS_PER_SECOND;
        let offset = zone.offset_of_wall_time(seconds, preferred);
        let wall = i128::from(day.number()) * i128::from(NANOS_PER_DAY) + i128::from(nanos_of_day);

        // By way of the instant, so that a time which the clocks skip moves on by the gap.
        let zone = if kind.has_zone() { zone } else { Zone::Fixed(offset) };
        Self::at_instant(kind, wall - i128::from(offset) * i128::from(NANOS_PER_SECOND), zone)
    }

    /// What the clocks of a zone show, so many nanoseconds after 1970 began in Greenwich.
    pub(crate) fn at_instant(kind: TemporalKind, epoch_nanos: i128, zone: Zone) -> Result<Self> {
        let offset = zone.offset_at(epoch_nanos.div_euclid(NANOS_PER_SECOND.into()));
        let wall = epoch_nanos + i128::from(offset) * i128::from(NANOS_PER_SECOND);
        let day = if kind.has_date() { wall.div_euclid(NANOS_PER_DAY.into()) } else { 0 };
        let nanos_of_day = wall.rem_euclid(NANOS_PER_DAY.into()) as i64;

        Ok(Self {
            kind,
            day: Day::numbered(day)?,
            nanos_of_day: if kind.has_time() { nanos_of_day } else { 0 },
            offset: if kind.has_zone() { offset } else { 0 },
            region: zone.region().filter(|_| kind == TemporalKind::DateTime),
        })
    }

    pub(crate) fn date(days: i64) -> Result<Self> {
        Self::at_instant(
            TemporalKind::Date,
            i128::from(days) * i128::from(NANOS_PER_DAY),
            Zone::UTC,
        )
    }

    pub(crate) fn local_time(nanos: i128) -> Self {
        let nanos_of_day = nanos.rem_euclid(NANOS_PER_DAY.into()) as i64;
        Self {
            kind: TemporalKind::LocalTime,
            day: Day::EPOCH,
            nanos_of_day,
            offset: 0,
            region: None,
        }
    }

    /// An Arrow timestamp, which is local if it names no zone.
    pub(crate) fn from_epoch(nanos: i128, zone: Option<&str>) -> Result<Self> {
        match zone {
            None => Self::at_instant(TemporalKind::LocalDateTime, nanos, Zone::UTC),
            Some("UTC") => Self::at_instant(TemporalKind::DateTime, nanos, Zone::UTC),
            Some(zone) => Self::at_instant(TemporalKind::DateTime, nanos, Zone::parse(zone)?),
        }
    }

    pub(crate) fn kind(&self) -> TemporalKind {
        self.kind
    }

    pub(crate) fn days(&self) -> i64 {
        self.day.number()
    }

    fn zone(&self) -> Zone {
        self.region.map_or(Zone::Fixed(self.offset), Zone::Region)
    }

    /// A value without a zone counts as in Greenwich, and one without a date as on 1970-01-01.
    pub(crate) fn epoch_nanos(&self) -> i128 {
        let (seconds, nanos, ..) = self.sort_key();
        i128::from(seconds) * i128::from(NANOS_PER_SECOND) + i128::from(nanos)
    }

    /// By the instant, then from west to east, then by the region's name.
    pub(crate) fn sort_key(&self) -> (i64, i64, i32, &'static str) {
        let wall = self.days() * SECONDS_PER_DAY + self.nanos_of_day / NANOS_PER_SECOND;
        let region = self.region.map_or("", chrono_tz::Tz::name);
        (wall - i64::from(self.offset), self.nanos_of_day % NANOS_PER_SECOND, self.offset, region)
    }

    pub(crate) fn to_parts(self) -> ([i64; 4], &'static str) {
        ([self.kind as i64, self.days(), self.nanos_of_day, self.offset.into()], self.sort_key().3)
    }

    pub(crate) fn from_parts([kind, day, nanos, offset]: [i64; 4], region: &str) -> Option<Self> {
        Some(Self {
            kind: *TemporalKind::ALL.get(usize::try_from(kind).ok()?)?,
            day: Day::numbered(day.into()).ok()?,
            nanos_of_day: Some(nanos).filter(|nanos| (0..NANOS_PER_DAY).contains(nanos))?,
            offset: offset.try_into().ok()?,
            region: if region.is_empty() { None } else { Some(region.parse().ok()?) },
        })
    }

    fn write_time(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (seconds, nanos) = (self.nanos_of_day / NANOS_PER_SECOND, self.sort_key().1);
        write!(out, "{:02}:{:02}", seconds / 3600, seconds / 60 % 60)?;
        if seconds % 60 != 0 || nanos != 0 {
            write!(out, ":{:02}", seconds % 60)?;
        }

        match nanos {
            0 => Ok(()),
            _ if nanos % 1_000_000 == 0 => write!(out, ".{:03}", nanos / 1_000_000),
            _ if nanos % 1_000 == 0 => write!(out, ".{:06}", nanos / 1_000),
            _ => write!(out, ".{nanos:09}"),
        }
    }
}

impl fmt::Display for Temporal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.kind.has_date() {
            write!(out, "{}{}", self.day, if self.kind.has_time() { "T" } else { "" })?;
        }
        if self.kind.has_time() {
            self.write_time(out)?;
        }
        if self.kind.has_zone() {
            write!(out, "{}", Zone::Fixed(self.offset))?;
        }
        self.region.map_or(Ok(()), |region| write!(out, "[{region}]"))
    }
}
