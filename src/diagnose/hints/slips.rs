//! One token too many or too few.

use super::Hint;
use crate::Dialect;
use crate::diagnose::characters::STRAY_QUOTE;
use crate::diagnose::quote;
use crate::diagnose::site::Site;
use crate::engine::Rule;
use crate::error::Extent;
use crate::words::{is_among, is_keyword};

/// Keywords that follow an operand. Where one should start, they show that it is missing.
pub(in crate::diagnose) const AFTER_AN_OPERAND: &str = "AND AS CALL CREATE DELETE DETACH ELSE END \
    FROM GROUP INSERT LIMIT MATCH MERGE NEXT OFFSET OPTIONAL OR ORDER REMOVE RETURN SET SKIP THEN \
    UNION UNWIND WHEN WHERE WITH XOR";
pub(in crate::diagnose) const BEFORE_AN_OPERAND: &str = ", ( [ = <> != < <= > >= + - / % AND BY \
    CONTAINS DELETE DISTINCT ELSE FILTER IN LIMIT NOT OR RETURN SELECT SKIP THEN UNWIND WHEN WHERE \
    WITH XOR";

const BEFORE_A_STRING: &str = "( [ , : = <> != < <= > >= =~ +";
/// How many lexemes of an unquoted text are searched for its closing quote.
const LONGEST_TEXT: isize = 12;

/// What should have been inside a string stands just after one, or before its closing quote.
pub(super) fn stray_quote(site: &Site) -> Option<Hint> {
    let is_glued = site.touches(0) && site.is_word(0) && !is_keyword(site.found());
    let has_open_quote = site.lexemes.has_open_quote();
    let opens_after_a_word = |at: isize| {
        site.near(at).starts_with(['\'', '"'])
            && site.touches(at)
            && !site.is(at - 1, BEFORE_A_STRING)
    };

    let help = if site.is_string(-1) && (is_glued || has_open_quote) {
        STRAY_QUOTE
    } else if has_open_quote
        && (0..LONGEST_TEXT).take_while(|&at| !site.starts_line(at)).any(opens_after_a_word)
    {
        "the text here may lack its opening quote"
    } else {
        return None;
    };
    Some(Hint::new(help).with_extent(Extent::Statement))
}

/// A character that looks like one of the language's, or like nothing at all.
pub(super) fn lookalike(site: &Site) -> Option<Hint> {
    const TO_FULL_WIDTH: u32 = '！' as u32 - '!' as u32;
    match site.found().parse::<char>().ok()? {
        wide @ '！'..='～' => {
            let plain = char::from_u32(u32::from(wide) - TO_FULL_WIDTH)?;
            Some(Hint::new(format!("this is a full-width character: write `{plain}`")))
        }
        '\u{200B}'..='\u{200F}' | '\u{2060}' => Some(Hint::new("remove this invisible character")),
        _ => None,
    }
}

/// A token written twice. The second may pass for a name, or for a bracket of its own.
pub(super) fn doubled(site: &Site) -> Option<Hint> {
    // `RETURN n.name name` lacks AS.
    if site.wants("AS") && site.is(-2, ".") {
        return None;
    }
    let second = (-1..=0).rev().find(|&at| {
        let can_be_doubled = site.is_word(at) || site.is(at, ", :") || site.is_unmatched(at - 1);
        can_be_doubled && site.near(at).eq_ignore_ascii_case(site.near(at - 1))
    })?;
    site.is_mended_by(second..second + 1, "")
        .then(|| Hint::new(format!("{} is written twice: remove one", quote(site.near(second)))))
}

pub(super) fn missing_operand(site: &Site) -> Option<Hint> {
    if site.is(-1, ",") && (site.is(0, ") ] }") || site.is_end(0)) && site.is_mended_by(-1..0, "") {
        return Some(Hint::new("remove the `,`: none follows the last item"));
    }
    if site.fits("<word>|) . [<end>]") {
        return Some(Hint::new("add a property's name, or remove the `.` if it is a full stop"));
    }

    if site.fits("MATCH|MERGE|CREATE WHERE|RETURN|WITH|SET [_]") && site.wants("`=`") {
        return Some(Hint::new(format!("a pattern is missing before {}", site.near(-1))));
    }

    // In `WHERE RETURN n` the keyword passes for a variable, and the fault shows only after it.
    let is_candidate = |at: isize| {
        site.is(at, AFTER_AN_OPERAND)
            && (site.is(at - 1, BEFORE_AN_OPERAND) || site.is(at - 1, ". AS :"))
    };
    let keyword = match site.is(0, AFTER_AN_OPERAND) && site.wants("an expression") {
        true => 0,
        false => (-2..=0).rev().find(|&at| is_candidate(at))?,
    };
    let (word, before) = (site.near(keyword), site.near(keyword - 1));

    let is_extra = is_among(before, ", AND OR") && site.starts_part(keyword);
    let help = if is_extra && site.is_mended_by(keyword - 1..keyword, " ") {
        format!("remove the {} before {word}, or add what should follow it", quote(before))
    } else if site.is_mended_by(keyword..keyword, " x ") {
        let missing = if is_among(before, ". AS :") { "a name" } else { "an expression" };
        format!("{missing} is missing before {word}")
    } else {
        return None;
    };
    Some(match keyword {
        0 => Hint::new(help),
        _ => Hint::new(help).with_label(site.span(keyword), "this was read as a name"),
    })
}

/// Two things that stand side by side with nothing, or the wrong thing, between them.
pub(super) fn missing_separator(site: &Site) -> Option<Hint> {
    let is_condition = is_among(site.part(), "WHERE FILTER") && site.wants("an operator");
    if is_condition && site.is(0, ",") {
        return comma_in_condition(site).map(Hint::new);
    }
    let starts_operand = matches!(site.rule(0), Some(Rule::lex_number | Rule::lex_quoted))
        || site.is(0, "$ { (")
        || (site.is_word(0) && !site.is(0, AFTER_AN_OPERAND));
    if !starts_operand {
        return None;
    }

    let before = quote(site.found());
    let is_mended_by = |token: &str| site.is_mended_by(0..0, &format!(" {token} "));
    let is_property = site.is_word(0) && site.is(1, ".");
    if is_condition
        && (is_property || site.fits("[NOT|EXISTS|(] (|{|<word>"))
        && !site.starts_part(1)
        && is_mended_by("AND")
    {
        return Some(Hint::new(format!("an operator such as AND is missing before {before}")));
    }
    if is_property && site.wants("WHERE") && site.wants("a relationship") && is_mended_by("WHERE") {
        let help = "put WHERE before a condition, or RETURN before a result";
        return Some(Hint::new(help).expecting("WHERE"));
    }

    // After a variable in a pattern or a key in a map, but not after a label.
    let wants_colon = site.is(-2, "( [ { ,") && site.dialect != Dialect::Neumann;
    let missing =
        ["BY", "THEN", "WITH", "FROM", "AS", "`:`", "`=`", "`,`"].into_iter().find(|&choice| {
            let is_likely = match choice {
                "`:`" => wants_colon,
                "`=`" => site.is(-2, "."),
                "AS" => !site.wants("`,`"),
                "`,`" => {
                    let is_value = site.is(0, "TRUE FALSE NULL") || site.is(1, ". ( { :");
                    !site.is(0, "(") && (is_value || !is_keyword(site.found()))
                }
                _ => true,
            };
            is_likely && site.wants(choice) && is_mended_by(choice.trim_matches('`'))
        })?;
    let alternative = match missing == "`,`" && site.wants("an operator") {
        true => " or an operator",
        false => "",
    };
    Some(Hint::new(format!("{missing}{alternative} is missing before {before}")).expecting(missing))
}

fn comma_in_condition(site: &Site) -> Option<&'static str> {
    if site.fits("<number> [,] <number>") && site.touches(1) && site.near(1).len() == 3 {
        Some("write a number without `,` between its digits")
    } else if site.fits("[,] ( <word> :|)") {
        Some("patterns come before WHERE: move this one there, or start another MATCH")
    } else {
        site.is_mended_by(0..1, " AND ").then_some("join conditions with AND or OR, not `,`")
    }
}
