//! A notation for the lexemes around a fault, so that most hints are rows of a table.
//!
//! A shape has a word for each lexeme, and the one in brackets is blamed: `DESC [NULLS] LAST`.
//! `A|B` is either and `_` is anything. `<word>`, `<string>` and `<number>` are kinds of lexeme,
//! `<start>` is what precedes the statement, and `<end>` is its end.

use std::sync::OnceLock;

use super::site::Site;
use crate::engine::Rule;

/// A shape, and the help for a fault that has it.
pub(super) type Row = (&'static str, &'static str);

/// Rows, of which the first that fits wins.
pub(super) struct Table {
    rows: &'static [Row],
    /// The shapes are read once, since every error goes through most tables.
    shapes: OnceLock<Vec<Shape>>,
}

/// For each distance from the blamed lexeme, what may stand there. That lexeme comes first, and
/// those that can be anything last, so that most shapes fail at once.
struct Shape(Vec<(isize, Vec<&'static str>)>);

impl Table {
    pub(super) const fn new(rows: &'static [Row]) -> Self {
        Self { rows, shapes: OnceLock::new() }
    }

    fn shapes(&self) -> &[Shape] {
        self.shapes.get_or_init(|| self.rows.iter().map(|(shape, _)| Shape::read(shape)).collect())
    }
}

impl Shape {
    fn read(shape: &'static str) -> Self {
        let mut places: Vec<(isize, Vec<&str>)> =
            places(shape).map(|(distance, word)| (distance, choices(word).collect())).collect();
        places.sort_by_key(|(distance, choices)| {
            (choices[0] == "_" || choices[0] == "<word>", distance.abs())
        });
        Self(places)
    }
}

impl Site<'_> {
    /// The help of the first row that fits.
    pub(super) fn look_up(&self, table: &Table) -> Option<&'static str> {
        let fits = |Shape(places): &Shape| {
            places
                .iter()
                .all(|(distance, choices)| choices.iter().any(|it| self.fits_lexeme(*distance, it)))
        };
        Some(table.rows[table.shapes().iter().position(fits)?].1)
    }

    pub(super) fn fits(&self, shape: &str) -> bool {
        places(shape).all(|(distance, word)| choices(word).any(|it| self.fits_lexeme(distance, it)))
    }

    #[inline]
    fn fits_lexeme(&self, distance: isize, choice: &str) -> bool {
        match choice {
            "_" => true,
            "<word>" => self.is_word(distance),
            "<string>" => self.is_string(distance),
            "<number>" => self.rule(distance) == Some(Rule::lex_number),
            "<start>" => distance < self.first(),
            "<end>" => self.is_end(distance),
            _ => self.near(distance).eq_ignore_ascii_case(choice),
        }
    }
}

/// Each word of a shape, with its distance from the blamed one.
fn places(shape: &str) -> impl Iterator<Item = (isize, &str)> {
    let blamed =
        shape.split_ascii_whitespace().position(|word| unbracketed(word).is_some()).unwrap_or(0);
    shape.split_ascii_whitespace().enumerate().map(move |(position, word)| {
        let word = unbracketed(word).filter(|_| position == blamed).unwrap_or(word);
        (position as isize - blamed as isize, word)
    })
}

/// A bar by itself is a lexeme.
fn choices(word: &str) -> impl Iterator<Item = &str> {
    let is_lexeme = matches!(word, "|" | "||");
    word.split(move |mark| mark == '|' && !is_lexeme)
}

fn unbracketed(word: &str) -> Option<&str> {
    word.strip_prefix('[')?.strip_suffix(']').filter(|inner| !inner.is_empty())
}
