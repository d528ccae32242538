//! Sets of characters, which the engine tests with one table look-up.

/// How a class treats characters outside ASCII.
#[derive(Clone, PartialEq)]
pub enum Wide {
    None,
    All,
    /// A Rust condition on `c: char`.
    Where(String),
}

#[derive(Clone, PartialEq)]
pub struct Class {
    /// Bit `n` stands for the ASCII character `n`.
    pub ascii: u128,
    pub wide: Wide,
}

impl Class {
    pub const ANY: Class = Class { ascii: u128::MAX, wide: Wide::All };

    pub fn range(first: char, last: char) -> Self {
        let wide = match last.is_ascii() {
            true => Wide::None,
            false => Wide::Where(format!("matches!(c, {first:?}..={last:?})")),
        };
        Self::new(|c| (first..=last).contains(&c), wide)
    }

    pub fn single(c: char, any_case: bool) -> Self {
        let [lower, upper] = match any_case {
            true => [c.to_ascii_lowercase(), c.to_ascii_uppercase()],
            false => [c, c],
        };
        let class = Self::range(lower, lower);
        if lower == upper { class } else { class.union(&Self::range(upper, upper)) }
    }

    /// One of pest's built-in rules, if it matches a single character.
    pub fn built_in(name: &str) -> Option<Self> {
        let test: fn(char) -> bool = match name {
            "ANY" => return Some(Self::ANY),
            "ASCII" => |_| true,
            "ASCII_DIGIT" => |c| c.is_ascii_digit(),
            "ASCII_NONZERO_DIGIT" => |c| matches!(c, '1'..='9'),
            "ASCII_BIN_DIGIT" => |c| c.is_digit(2),
            "ASCII_OCT_DIGIT" => |c| c.is_digit(8),
            "ASCII_HEX_DIGIT" => |c| c.is_ascii_hexdigit(),
            "ASCII_ALPHA" => |c| c.is_ascii_alphabetic(),
            "ASCII_ALPHA_LOWER" => |c| c.is_ascii_lowercase(),
            "ASCII_ALPHA_UPPER" => |c| c.is_ascii_uppercase(),
            "ASCII_ALPHANUMERIC" => |c| c.is_ascii_alphanumeric(),
            _ => {
                let wide = Wide::Where(format!("pest::unicode::{name}(c)"));
                return Some(Self::new(pest::unicode::by_name(name)?, wide));
            }
        };
        Some(Self::new(test, Wide::None))
    }

    fn new(test: impl Fn(char) -> bool, wide: Wide) -> Self {
        let members = (0..128u8).filter(|&byte| test(char::from(byte)));
        Self { ascii: members.fold(0, |set, byte| set | 1 << byte), wide }
    }

    pub fn union(&self, other: &Self) -> Self {
        let wide = match (&self.wide, &other.wide) {
            (Wide::All, _) | (_, Wide::All) => Wide::All,
            (Wide::None, wide) | (wide, Wide::None) => wide.clone(),
            (Wide::Where(left), Wide::Where(right)) => Wide::Where(format!("{left} || {right}")),
        };
        Self { ascii: self.ascii | other.ascii, wide }
    }

    pub fn without(&self, other: &Self) -> Self {
        let wide = match (&self.wide, &other.wide) {
            (Wide::None, _) | (_, Wide::All) => Wide::None,
            (wide, Wide::None) => wide.clone(),
            _ => Wide::Where(format!("({}) && !({})", self.condition(), other.condition())),
        };
        Self { ascii: self.ascii & !other.ascii, wide }
    }

    pub fn condition(&self) -> &str {
        match &self.wide {
            Wide::None => "false",
            Wide::All => "true",
            Wide::Where(condition) => condition,
        }
    }

    /// Whether a member can start with this byte.
    pub fn admits(&self, byte: u8) -> bool {
        if byte.is_ascii() { self.ascii >> byte & 1 == 1 } else { self.wide != Wide::None }
    }
}
