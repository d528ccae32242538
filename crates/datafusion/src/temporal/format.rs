//! Writes a temporal value or a duration by a pattern.

use chrono::{DateTime, TimeZone};

use super::calendar::Day;
use super::pattern::{MONTHS, Piece, WEEKDAYS, duration_unit, pieces, shortened, unknown_letter};
use super::{Duration, NANOS_PER_HOUR, NANOS_PER_MINUTE, NANOS_PER_SECOND, Temporal, Zone};
use crate::Result;

pub(crate) fn format_temporal(value: &Temporal, pattern: &str) -> Result<String> {
    let field = |letter, count| {
        let of_date = date_field(value.day, letter, count).filter(|_| value.kind.has_date());
        let of_time =
            time_field(value.nanos_of_day, letter, count).filter(|_| value.kind.has_time());
        let of_zone = zone_field(value, letter, count).filter(|_| value.kind.has_zone());
        of_date.or(of_time).or(of_zone).ok_or_else(|| unknown_letter(letter))
    };

    let text = |piece| match piece {
        Piece::Text(text) => Ok(text),
        Piece::Field(letter, count) => field(letter, count),
    };
    pieces(pattern)?.into_iter().map(text).collect()
}

fn padded(number: impl Into<i128>, digits: usize) -> String {
    let number: i128 = number.into();
    let text = number.unsigned_abs().to_string();
    let zeros = "0".repeat(digits.saturating_sub(text.len()));
    format!("{}{zeros}{text}", if number < 0 { "-" } else { "" })
}

fn fraction(nanos: i128, digits: usize) -> String {
    padded(nanos.abs() % i128::from(NANOS_PER_SECOND), 9).chars().take(digits).collect()
}

/// American weeks begin on Sunday, and the first of a year is the one with January 1 in it.
fn date_field(day: Day, letter: char, count: usize) -> Option<String> {
    let weekday = day.day_of_week() % 7 + 1;
    let saturday = day.plus_days(7 - weekday).unwrap_or(day);
    let year = |year: i64| padded(if count == 2 { year.rem_euclid(100) } else { year }, count);

    let number = match (letter, count) {
        ('G', _) => {
            let eras = [["BC", "Before Christ", "B"], ["AD", "Anno Domini", "A"]];
            return eras[usize::from(day.year() > 0)]
                .get(count.saturating_sub(3))
                .map(|era| era.to_string());
        }
        ('u', _) => return Some(year(day.year())),
        ('y', _) => return Some(year(if day.year() > 0 { day.year() } else { 1 - day.year() })),
        ('Y', _) => return Some(year(saturday.year())),
        ('M' | 'L', 3..=5) => {
            return Some(shortened(MONTHS[day.month() as usize - 1], count).into());
        }
        ('E', ..=5) | ('e' | 'c', 3..=5) => {
            return Some(shortened(WEEKDAYS[day.day_of_week() as usize - 1], count).into());
        }
        ('Q' | 'q', 3) => return Some(format!("Q{}", day.quarter())),
        ('Q' | 'q', 4) => {
            return Some(format!(
                "{} quarter",
                ["1st", "2nd", "3rd", "4th"][day.quarter() as usize - 1]
            ));
        }
        ('Q' | 'q', 5) => return Some(day.quarter().to_string()),

        ('Q' | 'q', ..=2) => day.quarter(),
        ('M' | 'L', ..=2) => day.month(),
        ('d', ..=2) => day.day_of_month(),
        ('D', ..=3) => day.day_of_year(),
        ('e' | 'c', ..=2) => weekday,
        ('w', ..=2) => (saturday.day_of_year() + 6) / 7,
        ('W', 1) => (day.day_of_month() + 13 - weekday) / 7,
        ('F', 1) => (day.day_of_month() + 6) / 7,
        ('g', _) => day.number() + 40_587,
        _ => return None,
    };
    Some(padded(number, count))
}

fn time_field(nanos: i64, letter: char, count: usize) -> Option<String> {
    let hour = nanos / NANOS_PER_HOUR;
    let number = match (letter, count) {
        ('a', 1) => return Some(if hour < 12 { "AM" } else { "PM" }.to_owned()),
        ('S', ..=9) => return Some(fraction(nanos.into(), count)),
        ('H', ..=2) => hour,
        ('k', ..=2) => (hour + 23) % 24 + 1,
        ('K', ..=2) => hour % 12,
        ('h', ..=2) => (hour + 11) % 12 + 1,
        ('m', ..=2) => nanos / NANOS_PER_MINUTE % 60,
        ('s', ..=2) => nanos / NANOS_PER_SECOND % 60,
        ('n', _) => nanos % NANOS_PER_SECOND,
        ('A', _) => nanos / 1_000_000,
        ('N', _) => nanos,
        _ => return None,
    };
    Some(padded(number, count))
}

fn zone_field(value: &Temporal, letter: char, count: usize) -> Option<String> {
    let is_utc = value.offset == 0;
    let extended = if is_utc { "+00:00".to_owned() } else { Zone::Fixed(value.offset).to_string() };
    let basic = extended.replace(':', "");

    Some(match (letter, count) {
        ('V', 2) => value.zone().to_string(),
        ('z', ..=3) => match (value.region, DateTime::from_timestamp(value.sort_key().0, 0)) {
            (Some(region), Some(at)) => {
                region.offset_from_utc_datetime(&at.naive_utc()).to_string()
            }
            _ => value.zone().to_string(),
        },
        ('X', ..=5) | ('Z', 5) if is_utc => "Z".to_owned(),
        ('O', 1 | 4) | ('Z', 4) if is_utc => "GMT".to_owned(),
        ('O' | 'Z', 4) => format!("GMT{extended}"),
        ('O', 1) => {
            let (sign, rest) = extended.trim_end_matches(":00").split_at(1);
            format!("GMT{sign}{}", rest.strip_prefix('0').unwrap_or(rest))
        }
        ('X' | 'x', 1) if value.offset % 3600 == 0 => basic[..3].to_owned(),
        ('X' | 'x', 1 | 2) | ('Z', ..=3) => basic[..5].to_owned(),
        ('X' | 'x', 3) => extended[..6].to_owned(),
        ('X' | 'x', 4) => basic,
        ('X' | 'x' | 'Z', 5) => extended,
        _ => return None,
    })
}

/// Each unit shows what the greater units of its group in the pattern have left.
pub(crate) fn format_duration(value: &Duration, pattern: &str) -> Result<String> {
    let pieces = pieces(pattern)?;
    let mut units = Vec::new();
    for piece in &pieces {
        if let Piece::Field(letter, _) = piece {
            units.push(duration_unit(*letter)?);
        }
    }
    units.sort_by_key(|&(_, length)| length);
    units.dedup();

    let text = |piece| match piece {
        Piece::Text(text) => Ok(text),
        Piece::Field('S', count) => Ok(fraction(value.time_nanos(), count)),
        Piece::Field('n', count) => {
            Ok(padded(value.time_nanos() % i128::from(NANOS_PER_SECOND), count))
        }
        Piece::Field(letter, count) => {
            let (group, unit) = duration_unit(letter)?;
            let greater = units.iter().find(|other| other.0 == group && other.1 > unit);
            let whole = value.lengths()[group as usize];
            let left = greater.map_or(whole, |&(_, greater)| whole % i128::from(greater));
            Ok(padded(left / i128::from(unit), count))
        }
    };
    pieces.into_iter().map(text).collect()
}
