//! Finds the type of a column that declares none, from all of its values.

use datafusion::arrow::array::{Array, ArrayRef, AsArray};
use datafusion::arrow::datatypes::Int64Type;

use super::cells::{Scalar, truth};
use crate::graph::resident::whole_number;

/// Up to here every integer is a float too.
const EXACT_IN_FLOAT: u64 = 1 << 53;

#[derive(Default)]
pub(in crate::files) struct Evidence {
    integers: u64,
    floats: u64,
    booleans: u64,
    /// Such as `1.234,5`, which may mean several things.
    local_numbers: u64,
    texts: u64,
    has_huge_integers: bool,
    /// Where the first value stands that is no integer, and the first that is no number or boolean.
    first_fraction: Option<(String, String)>,
    first_text: Option<(String, String)>,
}

impl Evidence {
    /// `place_of` gives the file and the line of a row.
    pub fn add(&mut self, gathered: &ArrayRef, place_of: impl Fn(usize) -> String) {
        let is_huge = |number: i64| number.unsigned_abs() > EXACT_IN_FLOAT;
        if let Some(numbers) = gathered.as_primitive_opt::<Int64Type>() {
            self.integers += (numbers.len() - numbers.null_count()) as u64;
            self.has_huge_integers |= numbers.values().iter().copied().any(is_huge);
            return;
        }

        for (row, text) in gathered.as_string_view().iter().enumerate() {
            let Some(text) = text.filter(|text| !text.is_empty()) else { continue };
            if let Some(number) = whole_number(text.as_bytes()) {
                self.integers += 1;
                self.has_huge_integers |= is_huge(number);
                continue;
            }

            self.first_fraction.get_or_insert_with(|| (place_of(row), text.to_owned()));
            if is_float(text) {
                self.floats += 1;
            } else if truth(text).is_some() {
                self.booleans += 1;
            } else {
                self.first_text.get_or_insert_with(|| (place_of(row), text.to_owned()));
                *if is_local_number(text) { &mut self.local_numbers } else { &mut self.texts } += 1;
            }
        }
    }

    /// A key is an integer or a string.
    pub fn verdict(&self, is_key: bool) -> Scalar {
        let numbers = self.integers + self.floats;
        match (self.floats, self.booleans, self.texts + self.local_numbers) {
            (0, 0, 0) if numbers > 0 || is_key => Scalar::Integer,
            _ if is_key => Scalar::Text,
            (1.., 0, 0) if !self.has_huge_integers => Scalar::Float,
            (_, 1.., 0) if numbers == 0 => Scalar::Boolean,
            _ => Scalar::Text,
        }
    }

    /// If it is text but looks like something else: the place and the value that make it so.
    pub fn surprise(&self, is_key: bool) -> Option<&(String, String)> {
        let looks_typed =
            self.integers + self.floats + self.booleans + self.local_numbers > self.texts;
        let blamed = self.first_text.as_ref().or(self.first_fraction.as_ref());
        blamed.filter(|_| looks_typed && self.verdict(is_key) == Scalar::Text)
    }
}

/// Digits alone are none: they are a code such as `007`, or too many for an integer.
fn is_float(text: &str) -> bool {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let has_number_form = unsigned
        .starts_with(|first: char| first.is_ascii_digit() || first == '.')
        && unsigned.contains(['.', 'e', 'E'])
        && !matches!(unsigned.as_bytes(), [b'0', b'0'..=b'9', ..]);
    ["NaN", "Infinity", "inf"].contains(&unsigned)
        || (has_number_form && text.parse().is_ok_and(f64::is_finite))
}

fn is_local_number(text: &str) -> bool {
    let is_mark = |character: char| matches!(character, ',' | '.' | '\'' | '\u{a0}' | '\u{202f}');
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let is_digits =
        |group: &str| !group.is_empty() && group.bytes().all(|byte| byte.is_ascii_digit());
    unsigned.contains(is_mark) && unsigned.split(is_mark).all(is_digits)
}
