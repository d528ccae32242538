//! The patterns of `format`, such as `dd MMM yyyy 'at' HH:mm`. They are those of Java's
//! `DateTimeFormatter`, in American English.

use super::duration::{Group, UNITS};
use crate::{Error, Result};

pub(super) const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

pub(super) const WEEKDAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

pub(super) enum Piece {
    Text(String),
    /// A letter, and how often it is repeated.
    Field(char, usize),
}

pub(super) fn pieces(pattern: &str) -> Result<Vec<Piece>> {
    let (mut pieces, mut is_quoted) = (Vec::new(), false);
    let mut characters = pattern.chars().peekable();

    while let Some(character) = characters.next() {
        match character {
            '\'' if characters.next_if_eq(&'\'').is_some() => pieces.push(Piece::Text("'".into())),
            '\'' => is_quoted = !is_quoted,
            '[' | ']' | '{' | '}' | '#' if !is_quoted => return Err(unknown_letter(character)),
            _ if character.is_ascii_alphabetic() && !is_quoted => {
                let repeats = std::iter::from_fn(|| characters.next_if_eq(&character)).count();
                pieces.push(Piece::Field(character, repeats + 1));
            }
            _ => pieces.push(Piece::Text(character.into())),
        }
    }

    if is_quoted {
        Err(Error::bad_argument("a quote in the pattern is not closed"))
    } else {
        Ok(pieces)
    }
}

pub(super) fn unknown_letter(letter: char) -> Error {
    Error::bad_argument(format!("{letter:?} cannot be used in this pattern"))
        .with_help("put text between single quotes")
}

/// A name as a letter shows it that is repeated so often.
pub(super) fn shortened(name: &str, count: usize) -> &str {
    match count {
        4 => name,
        5 => &name[..1],
        _ => &name[..3],
    }
}

/// The group that a letter counts in, and the length of its unit.
pub(super) fn duration_unit(letter: char) -> Result<(Group, i64)> {
    let name = match letter {
        'y' | 'Y' | 'u' => "years",
        'q' | 'Q' => "quarters",
        'M' | 'L' => "months",
        'w' | 'W' => "weeks",
        'd' | 'D' => "days",
        'h' | 'H' | 'k' | 'K' => "hours",
        'm' => "minutes",
        's' => "seconds",
        'A' => "milliseconds",
        'n' | 'N' | 'S' => "nanoseconds",
        _ => "",
    };
    let unit = UNITS.iter().find(|unit| unit.0 == name).ok_or_else(|| unknown_letter(letter))?;
    Ok((unit.1, unit.2))
}
