//! Java's regular expressions, which Cypher has, on an engine that takes linear time.

use std::iter::Peekable;
use std::str::Chars;

use regex::Regex;

use crate::value::Text;
use crate::{Error, Result};

const LINE_ENDS: &str = r"\n\r\u{85}\u{2028}\u{2029}";
const HORIZONTAL_SPACES: &str = r"\t\p{Zs}\u{180e}";
const POSIX_CLASSES: &str =
    "Lower Upper ASCII Alpha Digit Alnum Punct Graph Print Blank Cntrl XDigit Space";

/// Keeps the regular expressions that were used last, since most rows use the same.
#[derive(Default)]
pub(super) struct Matcher(Vec<(Text, Regex)>);

impl Matcher {
    const KEPT: usize = 16;

    /// The pattern must match the whole text.
    pub fn matches(&mut self, text: &str, pattern: &Text) -> Result<bool> {
        if let Some((_, compiled)) = self.0.iter().find(|(known, _)| known == pattern) {
            return Ok(compiled.is_match(text));
        }

        // By itself first, so that `a)(b` cannot close the group around it.
        let alone = regex(pattern)?;
        let whole = Regex::new(&format!(r"\A(?:{alone})\z"))
            .or_else(|_| Regex::new(&format!("\\A(?:{alone}\n)\\z")))
            .map_err(|error| refusal(pattern, &error.to_string()))?;
        let is_match = whole.is_match(text);

        self.0.truncate(Self::KEPT - 1);
        self.0.insert(0, (pattern.clone(), whole));
        Ok(is_match)
    }
}

pub(super) fn regex(pattern: &str) -> Result<Regex> {
    let mut translation = Translation {
        rest: pattern.chars().peekable(),
        written: String::new(),
        is_unicode: false,
        dot_takes_all: false,
    };
    translation.run().map_err(|reason| refusal(pattern, reason))?;
    Regex::new(&translation.written).map_err(|error| refusal(pattern, &error.to_string()))
}

fn refusal(pattern: &str, reason: &str) -> Error {
    let reason = reason.lines().last().unwrap_or_default().trim_start_matches("error: ");
    Error::bad_argument(format!("cannot use {pattern:?} as a regular expression: {reason}"))
}

/// Spells out what the two syntaxes read differently.
struct Translation<'p> {
    rest: Peekable<Chars<'p>>,
    written: String,
    /// The flag `U`. Without it, `\w` and its like are about ASCII.
    is_unicode: bool,
    /// The flag `s`.
    dot_takes_all: bool,
}

impl Translation<'_> {
    fn run(&mut self) -> Result<(), &'static str> {
        let mut open_classes = 0usize;
        while let Some(next) = self.rest.next() {
            match next {
                '\\' => self.escape(),
                '[' | ']' => {
                    open_classes =
                        open_classes.saturating_add_signed(if next == '[' { 1 } else { -1 });
                    self.written.push(next);
                }
                _ if open_classes > 0 => self.written.push(next),

                '.' if !self.dot_takes_all => self.written += &format!("[^{LINE_ENDS}]"),
                '*' | '+' | '?' | '}' if self.rest.peek() == Some(&'+') => {
                    return Err("possessive repetition is not supported");
                }
                '(' if self.rest.next_if_eq(&'?').is_some() => self.flags(),
                _ => self.written.push(next),
            }
        }
        Ok(())
    }

    /// After `(?`. The engine's `U` means something else, and it has no need of `u` and `d`.
    fn flags(&mut self) {
        let (mut kept, mut is_on) = (String::new(), true);
        while let Some(flag) = self.rest.next_if(|&next| "idmsuxU-".contains(next)) {
            match flag {
                '-' => is_on = false,
                'U' => self.is_unicode = is_on,
                's' => self.dot_takes_all = is_on,
                _ => {}
            }
            kept.extend((!"Uud".contains(flag)).then_some(flag));
        }

        let kept = kept.trim_end_matches('-');
        if !kept.is_empty() || self.rest.next_if_eq(&')').is_none() {
            self.written += &format!("(?{kept}");
        }
    }

    fn escape(&mut self) {
        let class = |name: &str, letter: char| {
            format!("[{}{name}]", if letter.is_uppercase() { "^" } else { "" })
        };

        let spelled = match self.rest.next() {
            Some('Q') => regex::escape(&self.until(r"\E")),
            Some(letter @ ('h' | 'H')) => class(HORIZONTAL_SPACES, letter),
            Some(letter @ ('d' | 'D')) if !self.is_unicode => class("0-9", letter),
            Some(letter @ ('s' | 'S')) if !self.is_unicode => class("[:space:]", letter),
            Some(letter @ ('w' | 'W')) if !self.is_unicode => class("[:word:]", letter),
            Some(letter @ ('p' | 'P')) if self.rest.next_if_eq(&'{').is_some() => {
                let name = self.until("}");
                match POSIX_CLASSES.split(' ').any(|posix| posix == name) && !self.is_unicode {
                    true => class(&format!("[:{}:]", name.to_lowercase()), letter),
                    false => format!("\\{letter}{{{name}}}"),
                }
            }
            Some(bracket @ ('<' | '>')) => bracket.to_string(),
            other => ['\\'].into_iter().chain(other).collect(),
        };
        self.written += &spelled;
    }

    /// Takes the text up to a mark or the end, and the mark.
    fn until(&mut self, mark: &str) -> String {
        let mut text = String::new();
        while !text.ends_with(mark)
            && let Some(next) = self.rest.next()
        {
            text.push(next);
        }
        text.strip_suffix(mark).unwrap_or(&text).to_owned()
    }
}
