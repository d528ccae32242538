//! Functions of strings. Positions and lengths count code points.

use unicode_normalization::UnicodeNormalization;

use super::{ANY, Arguments, Builtin, INTEGER, Returns, STRING, function, list_of};
use crate::eval::regex::regex;
use crate::value::{Kind, Value, check_size};
use crate::{Error, Result};

pub(super) static FUNCTIONS: &[Builtin] = &[
    function("toUpper upper", STRING, |args| Ok(args.text(0)?.to_uppercase().into()))
        .sure_for(is_string),
    function("toLower lower", STRING, |args| Ok(args.text(0)?.to_lowercase().into()))
        .sure_for(is_string),
    function("trim btrim", Returns::LikeArgument, trim),
    function("ltrim", STRING, |args| Ok(args.text(0)?.trim_start_matches(trimmed(args)?).into())),
    function("rtrim", STRING, |args| Ok(args.text(0)?.trim_end_matches(trimmed(args)?).into())),
    function("left", STRING, |args| part(args, |_| Ok((0, args.count(1)?)))).taking_null(),
    function("right", STRING, |args| {
        part(args, |length| Ok((length.saturating_sub(args.count(1)?), length)))
    })
    .taking_null(),
    function("substring", STRING, |args| {
        part(args, |length| {
            Ok((args.count(1)?, args.optional(2, Arguments::count)?.unwrap_or(length)))
        })
    })
    .taking_null(),
    function("replace", STRING, replace),
    function("split", list_of(Kind::String), split),
    function("normalize", STRING, normalize),
    function("char_length character_length", INTEGER, |args| {
        Ok((args.text(0)?.chars().count() as i64).into())
    }),
    function("byte_length octet_length", INTEGER, |args| match args.get(0) {
        Value::Bytes(bytes) => Ok((bytes.len() as i64).into()),
        _ => Ok((args.text(0)?.len() as i64).into()),
    }),
    function("concat string.concat", STRING, |args| {
        (0..args.values.len()).map(|at| args.text(at)).collect::<Result<String>>().map(Value::from)
    }),
    function("string.indexOf", INTEGER, |args| {
        let text = args.text(0)?;
        Ok(text.find(args.text(1)?).map_or(-1, |at| text[..at].chars().count() as i64).into())
    }),
    function("string.join", STRING, join),
    function("string.regexReplace", STRING, replace_matches),
    function("randomUUID", STRING, |_| Ok(uuid::Uuid::new_v4().to_string().into())).volatile(),
    function("uuid", ANY, make_uuid).volatile(),
    function("uuid.mostSignificantBits", INTEGER, |args| Ok((uuid_halves(args)?.0 as i64).into())),
    function("uuid.leastSignificantBits", INTEGER, |args| Ok((uuid_halves(args)?.1 as i64).into())),
];

fn is_string(kind: Kind) -> bool {
    kind == Kind::String
}

/// Whether a character is among those of the second argument, or else is white space.
fn trimmed(args: Arguments<'_>) -> Result<impl Fn(char) -> bool> {
    let named = args.optional(1, Arguments::text)?;
    Ok(move |character: char| {
        named.map_or(character.is_whitespace(), |named| named.contains(character))
    })
}

/// GQL trims lists too.
fn trim(args: Arguments<'_>) -> Result<Value> {
    match args.values {
        [Value::List(items), _] => match items.len().checked_sub(args.count(1)?) {
            Some(kept) => Ok(items[..kept].iter().cloned().collect()),
            None => Err(Error::out_of_range("the list has fewer items than are to be trimmed")),
        },
        [_] | [_, _] => Ok(args.text(0)?.trim_matches(trimmed(args)?).into()),
        [_, _, _] => {
            let (characters, text) = (args.text(1)?, args.text(2)?);
            let is_trimmed = |character| characters.contains(character);
            match args.text(0)?.to_uppercase().as_str() {
                "LEADING" => Ok(text.trim_start_matches(is_trimmed).into()),
                "TRAILING" => Ok(text.trim_end_matches(is_trimmed).into()),
                "BOTH" => Ok(text.trim_matches(is_trimmed).into()),
                _ => Err(Error::bad_argument("the side to trim is LEADING, TRAILING or BOTH")),
            }
        }
        _ => Err(Error::bad_argument("`trim` takes a string, and maybe the characters to trim")),
    }
}

/// `bounds` gives the start and the most to take, from the length of the whole.
fn part(args: Arguments<'_>, bounds: impl Fn(usize) -> Result<(usize, usize)>) -> Result<Value> {
    if args.get(0).is_null() {
        return Ok(Value::Null);
    }
    let text = args.text(0)?;
    let (start, most) = bounds(text.chars().count())?;
    Ok(text.chars().skip(start).take(most).collect::<String>().into())
}

fn replace(args: Arguments<'_>) -> Result<Value> {
    let (text, old, new) = (args.text(0)?, args.text(1)?, args.text(2)?);
    let most = args.optional(3, Arguments::count)?.unwrap_or(usize::MAX);
    check_size(text.matches(old).take(most).count().saturating_mul(new.len()))?;
    Ok(text.replacen(old, new, most).into())
}

fn replace_matches(args: Arguments<'_>) -> Result<Value> {
    let (text, pattern) = (args.text(0)?, regex(args.text(1)?)?);
    // Java reads `$1a` as a group and a letter.
    let replacement =
        regex(r"\$([0-9]+)")?.replace_all(args.text(2)?, "$${$1}").replace(r"\$", "$$");

    let (mut result, mut end) = (String::new(), 0);
    for groups in pattern.captures_iter(text) {
        let found = groups.get_match();
        check_size(
            result.len().saturating_add(found.len().max(1).saturating_mul(replacement.len())),
        )?;
        result.push_str(&text[end..found.start()]);
        groups.expand(&replacement, &mut result);
        end = found.end();
    }
    Ok((result + &text[end..]).into())
}

/// Nulls are left out.
fn strings(items: &[Value]) -> Result<Vec<&str>> {
    let present = items.iter().filter(|item| !item.is_null());
    present
        .map(|item| {
            if let Value::String(text) = item { Ok(&**text) } else { Err(item.is_not("a string")) }
        })
        .collect()
}

fn split(args: Arguments<'_>) -> Result<Value> {
    let text = args.text(0)?;
    let separators = match args.get(1) {
        Value::List(items) => strings(items)?,
        _ => vec![args.text(1)?],
    };

    let (mut pieces, mut start) = (Vec::new(), 0);
    for (at, _) in text.char_indices() {
        let is_here = |separator: &&&str| at >= start && text[at..].starts_with(**separator);
        // An empty separator stands between each two characters.
        if let Some(found) =
            separators.iter().filter(is_here).find(|found| !found.is_empty() || at > start)
        {
            pieces.push(Value::from(&text[start..at]));
            check_size(size_of_val(&pieces[..]))?;
            start = at + found.len();
        }
    }
    pieces.push(text[start..].into());
    Ok(pieces.into())
}

fn join(args: Arguments<'_>) -> Result<Value> {
    let (pieces, separator) = (strings(args.list(0)?)?, args.text(1)?);
    check_size(pieces.len().saturating_mul(separator.len()))?;
    Ok(pieces.join(separator).into())
}

fn normalize(args: Arguments<'_>) -> Result<Value> {
    let text = args.text(0)?;
    let normal: String = match args.optional(1, Arguments::text)?.unwrap_or("NFC") {
        "NFC" => text.nfc().collect(),
        "NFD" => text.nfd().collect(),
        "NFKC" => text.nfkc().collect(),
        "NFKD" => text.nfkd().collect(),
        other => return Err(Error::bad_argument(format!("{other:?} is no normal form"))),
    };
    Ok(normal.into())
}

fn make_uuid(args: Arguments<'_>) -> Result<Value> {
    let made = match args.values {
        [] => uuid::Uuid::new_v4(),
        [Value::String(text)] => {
            text.parse().map_err(|_| Error::bad_argument(format!("{text:?} is no UUID")))?
        }
        _ => uuid::Uuid::from_u64_pair(args.integer(0)? as u64, args.integer(1)? as u64),
    };
    Ok(Value::Uuid(made.into_bytes()))
}

fn uuid_halves(args: Arguments<'_>) -> Result<(u64, u64)> {
    match args.get(0) {
        Value::Uuid(bytes) => Ok(uuid::Uuid::from_bytes(*bytes).as_u64_pair()),
        other => Err(other.is_not("a UUID")),
    }
}
