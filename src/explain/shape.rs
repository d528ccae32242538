//! A notation for the lexemes around a fault, so that most hints are rows of a table.
//!
//! A shape has a word for each lexeme, and the one in brackets is blamed: `DESC [NULLS] LAST`.
//! `A|B` is either and `_` is anything. `<word>`, `<string>` and `<number>` are kinds of lexeme,
//! `<start>` is what precedes the statement, and `<end>` is its end.

use super::site::Site;
use crate::engine::Rule;

/// A shape, and the help for a fault that has it.
pub(super) type Row = (&'static str, &'static str);

impl Site<'_> {
    /// The help of the first row that fits.
    pub(super) fn look_up(&self, rows: &[Row]) -> Option<&'static str> {
        rows.iter().find(|(shape, _)| self.fits(shape)).map(|&(_, help)| help)
    }

    pub(super) fn fits(&self, shape: &str) -> bool {
        let blamed = shape.split(' ').position(|word| unbracketed(word).is_some()).unwrap_or(0);
        shape.split(' ').enumerate().all(|(position, word)| {
            let word = unbracketed(word).filter(|_| position == blamed).unwrap_or(word);
            let distance = position as isize - blamed as isize;
            match word {
                "|" | "||" => self.near(distance) == word,
                _ => word.split('|').any(|choice| self.fits_lexeme(distance, choice)),
            }
        })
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

fn unbracketed(word: &str) -> Option<&str> {
    word.strip_prefix('[')?.strip_suffix(']').filter(|inner| !inner.is_empty())
}
