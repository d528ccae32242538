//! Neo4j replaces `\u` escapes before it looks for tokens, so one can end a string or a comment
//! early. Whatever followed would run without ever having been in our tree.

use crate::stretches::{Stretch, StretchKind};
use crate::{ErrorKind, ParseError, Span};

/// What Neo4j makes of a backslash and a `u`.
enum Reading {
    /// Four hexadecimal digits, which every version reads alike.
    Plain(u32),
    /// A sign, a digit of another script or a second `u`, which only some versions take.
    Odd,
    /// No version takes it.
    Broken,
}

/// Refuses the first escape that could change where the stretch ends.
pub(crate) fn refuse_in(text: &str, stretch: Stretch) -> Result<(), ParseError> {
    let content = &text[stretch.span.range()];
    let (ends_it, help) = match (stretch.kind, content.as_bytes().first()) {
        (StretchKind::Code, _) => return Ok(()),
        (StretchKind::LineComment, _) => ("\n\r", "take the escape out of the comment"),
        (StretchKind::BlockComment, _) => ("*/", "take the escape out of the comment"),
        (StretchKind::Interpolated, _) => ("'\"\\{}", WRITE_IT_PLAINLY),
        (StretchKind::Quoted, Some(b'`')) => ("`", WRITE_IT_PLAINLY),
        (StretchKind::Quoted, Some(b'"')) => ("\"\\", WRITE_IT_PLAINLY),
        (StretchKind::Quoted, _) => ("'\\", WRITE_IT_PLAINLY),
    };

    let is_unsafe = |reading: &Reading| match *reading {
        Reading::Plain(code) => char::from_u32(code).is_some_and(|found| ends_it.contains(found)),
        Reading::Odd => true,
        Reading::Broken => false,
    };
    match escapes(text, stretch.span).find(|(_, reading)| is_unsafe(reading)) {
        Some((span, _)) => Err(refusal(text, span, help)),
        None => Ok(()),
    }
}

/// Refuses a `\u` that is no escape, as Neo4j does even in a comment.
pub(crate) fn refuse_broken(text: &str, comment: Span) -> Result<(), ParseError> {
    let broken = escapes(text, comment).find(|(_, reading)| matches!(reading, Reading::Broken));
    let Some((span, _)) = broken else { return Ok(()) };

    let message = "`\\u` needs 4 hexadecimal digits, even in a comment";
    Err(ParseError::new(ErrorKind::InvalidEscape, span, message)
        .with_help("write `\\\\` for a backslash"))
}

pub(crate) const WRITE_IT_PLAINLY: &str =
    "write the character with a backslash before it, or twice in a name";

pub(crate) fn refusal(text: &str, escape: Span, help: &str) -> ParseError {
    let message =
        format!("Neo4j could read `{}` as part of the query's own syntax", &text[escape.range()]);
    ParseError::new(ErrorKind::InvalidEscape, escape, message).with_help(help)
}

/// Each `\u` in the span whose backslash is not itself escaped.
fn escapes(text: &str, span: Span) -> impl Iterator<Item = (Span, Reading)> {
    let (mut at, end) = (span.start as usize, span.end as usize);

    std::iter::from_fn(move || {
        loop {
            let backslash = at + text[at..end].find('\\')?;
            at = backslash + 1;
            match text.as_bytes()[at..end].first() {
                Some(b'\\') => at += 1,
                Some(b'u') => {
                    let (length, reading) = read(&text[at + 1..end]);
                    return Some((Span::of(backslash..at + 1 + length), reading));
                }
                _ => {}
            }
        }
    })
}

/// Reads what follows a `\u`, and says how many bytes belong to the escape.
fn read(rest: &str) -> (usize, Reading) {
    if let Some(digits) = rest.get(..4)
        && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
        && let Ok(code) = u32::from_str_radix(digits, 16)
    {
        return (4, Reading::Plain(code));
    }
    if rest.starts_with('u') {
        return (1, Reading::Odd);
    }

    // Java reads the four characters as a signed number, in the digits of any script.
    let may_be_digit =
        |found: char| found.is_ascii_hexdigit() || (!found.is_ascii() && found.is_alphanumeric());
    let is_number = |&(place, found): &(usize, char)| {
        may_be_digit(found) || (place == 0 && matches!(found, '+' | '-'))
    };
    let taken: Vec<(usize, char)> = rest.char_indices().take(4).take_while(is_number).collect();
    match taken[..] {
        [_, _, _, (place, last)] => (place + last.len_utf8(), Reading::Odd),
        _ => (0, Reading::Broken),
    }
}
