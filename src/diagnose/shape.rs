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

struct Shape {
    text: &'static str,
    /// A quick test that most sites fail: the lexeme at this distance must start with one of these
    /// characters, a bit for each.
    telltale: (isize, u128),
}

impl Table {
    pub(super) const fn new(rows: &'static [Row]) -> Self {
        Self { rows, shapes: OnceLock::new() }
    }

    fn shapes(&self) -> &[Shape] {
        self.shapes.get_or_init(|| self.rows.iter().map(|(shape, _)| Shape::read(shape)).collect())
    }
}

impl Shape {
    fn read(text: &'static str) -> Self {
        let initials = |choice: &str| match choice {
            "<number>" => "0123456789.".bytes().map(initial_bit).sum(),
            "_" | "<word>" | "<string>" | "<start>" | "<end>" => u128::MAX,
            _ => choice.bytes().next().map_or(u128::MAX, initial_bit),
        };
        let tests = places(text).map(|(distance, word)| {
            (distance, choices(word).map(initials).fold(0, |all, bits| all | bits))
        });

        // The blamed lexeme tells the most, since it is the one that is out of place.
        let telltale = tests.min_by_key(|&(distance, bits)| (bits == u128::MAX, distance.abs()));
        Self { text, telltale: telltale.unwrap_or((0, u128::MAX)) }
    }
}

fn initial_bit(byte: u8) -> u128 {
    1 << (byte.to_ascii_uppercase() % 128)
}

impl Site<'_> {
    /// The help of the first row that fits.
    pub(super) fn look_up(&self, table: &Table) -> Option<&'static str> {
        let initial = |distance| initial_bit(self.near(distance).bytes().next().unwrap_or(0));
        let found = initial(0);

        let fits = |&Shape { text, telltale: (distance, bits) }: &Shape| {
            bits & (if distance == 0 { found } else { initial(distance) }) != 0 && self.fits(text)
        };
        Some(table.rows[table.shapes().iter().position(fits)?].1)
    }

    pub(super) fn fits(&self, shape: &str) -> bool {
        places(shape).all(|(distance, word)| choices(word).any(|it| self.fits_lexeme(distance, it)))
    }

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
