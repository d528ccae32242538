//! Reads a temporal value or a duration by a pattern, as in `date('11/18/1986', 'MM/dd/yyyy')`.

use std::collections::BTreeMap;

use super::iso::billionths;
use super::pattern::{MONTHS, Piece, WEEKDAYS, duration_unit, pieces, shortened, unknown_letter};
use super::{Duration, Temporal, TemporalKind, build};
use crate::{Error, Map, Result, Value};

const DATE_FIELDS: [&str; 4] = ["year", "month", "day", "ordinalDay"];

struct Scanner<'t> {
    rest: &'t str,
    /// Whether another field follows with nothing between, so that a number has a fixed width.
    is_abutted: bool,
}

/// Calls `field` with each letter of the pattern, and how often it is repeated.
fn scan(
    text: &str,
    pattern: &str,
    mut field: impl FnMut(&mut Scanner<'_>, char, usize) -> Result<Option<()>>,
) -> Result<()> {
    let misfit = || Error::bad_argument(format!("{text:?} does not fit the pattern {pattern:?}"));
    let pieces = pieces(pattern)?;
    let mut scanner = Scanner { rest: text, is_abutted: false };

    for (index, piece) in pieces.iter().enumerate() {
        scanner.is_abutted = matches!(pieces.get(index + 1), Some(Piece::Field(..)));
        match piece {
            Piece::Text(text) => {
                scanner.rest = scanner.rest.strip_prefix(text).ok_or_else(misfit)?
            }
            Piece::Field(letter, count) => {
                field(&mut scanner, *letter, *count)?.ok_or_else(misfit)?
            }
        }
    }
    if scanner.rest.is_empty() { Ok(()) } else { Err(misfit()) }
}

pub(crate) fn scan_temporal(
    kind: TemporalKind,
    text: &str,
    pattern: &str,
    now: i128,
) -> Result<Temporal> {
    let mut fields = BTreeMap::new();
    scan(text, pattern, |scanner, letter, count| {
        let (name, value) = scanner.temporal_field(letter, count)?;
        Ok(value.map(|value| _ = fields.insert(name, value)))
    })?;

    if let (Some(Value::Integer(half)), Some(Value::Integer(hour))) =
        (fields.remove("half"), fields.get_mut("hour"))
    {
        *hour = *hour % 12 + 12 * half;
    }
    fields.retain(|name, _| match *name {
        "weekday" => false,
        "timezone" => kind.has_zone(),
        name if DATE_FIELDS.contains(&name) => kind.has_date(),
        _ => kind.has_time(),
    });
    build(kind, &Map::from_iter(fields), now)
}

pub(crate) fn scan_duration(text: &str, pattern: &str) -> Result<Duration> {
    let mut lengths = [0i128; 3];
    scan(text, pattern, |scanner, letter, count| {
        let (group, unit) = duration_unit(letter)?;
        let number = if letter == 'S' { scanner.fraction(count) } else { scanner.number(count) };
        let total = &mut lengths[group as usize];
        Ok(number
            .map(|number| *total = total.saturating_add(i128::from(number) * i128::from(unit))))
    })?;
    Duration::from_lengths(lengths)
}

impl<'t> Scanner<'t> {
    /// The field's name in a map, and its value if the text has one.
    fn temporal_field(
        &mut self,
        letter: char,
        count: usize,
    ) -> Result<(&'static str, Option<Value>)> {
        let (name, number) = match (letter, count) {
            ('V' | 'X' | 'x' | 'Z', _) => {
                let is_of_zone =
                    |next: char| next.is_ascii_alphanumeric() || "/_+-:".contains(next);
                return Ok(("timezone", self.run(usize::MAX, is_of_zone).map(Value::from)));
            }
            ('y' | 'u', 2) => ("year", self.number(count).map(|year| year.saturating_add(2000))),
            ('y' | 'u', _) => ("year", self.number(count)),
            ('M' | 'L', 3 | 4) => {
                ("month", self.name(&MONTHS.map(|name| shortened(name, count))).map(|at| at + 1))
            }
            ('M' | 'L', ..=2) => ("month", self.number(count)),
            ('E', ..=4) => ("weekday", self.name(&WEEKDAYS.map(|name| shortened(name, count)))),
            ('d', _) => ("day", self.number(count)),
            ('D', _) => ("ordinalDay", self.number(count)),
            ('a', _) => ("half", self.name(&["AM", "PM"])),
            ('H' | 'h' | 'K', _) => ("hour", self.number(count)),
            ('k', _) => ("hour", self.number(count).map(|hour| if hour == 24 { 0 } else { hour })),
            ('m', _) => ("minute", self.number(count)),
            ('s', _) => ("second", self.number(count)),
            ('S', _) => ("nanosecond", self.fraction(count)),
            ('n', _) => ("nanosecond", self.number(count)),
            _ => return Err(unknown_letter(letter)),
        };
        Ok((name, number.map(Value::Integer)))
    }

    fn run(&mut self, most: usize, belongs: impl Fn(char) -> bool) -> Option<&'t str> {
        let length = self.rest.chars().take(most).take_while(|&next| belongs(next)).count();
        let (run, rest) = self.rest.split_at_checked(length).filter(|_| length > 0)?;
        self.rest = rest;
        Some(run)
    }

    fn number(&mut self, count: usize) -> Option<i64> {
        let sign = if self.run(1, |next| next == '-').is_some() { -1 } else { 1 };
        let most = if self.is_abutted { count } else { usize::MAX };
        Some(sign * self.run(most, |next| next.is_ascii_digit())?.parse::<i64>().ok()?)
    }

    fn fraction(&mut self, count: usize) -> Option<i64> {
        self.run(count, |next| next.is_ascii_digit()).map(billionths)
    }

    /// Which of the names comes next.
    fn name(&mut self, names: &[&str]) -> Option<i64> {
        let (position, rest) =
            (0..).zip(names).find_map(|(at, name)| Some((at, self.rest.strip_prefix(name)?)))?;
        self.rest = rest;
        Some(position)
    }
}
