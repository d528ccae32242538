//! What prompts, templates and JSON leave in a query: wrappers, escapes and placeholders.

use super::Hint;
use crate::Dialect;
use crate::diagnose::shape::Table;
use crate::diagnose::site::{CLAUSES, Site};
use crate::error::Extent;
use crate::words::is_among;

const JSON: &str = "this is JSON: decode it, and pass only the text of the query";
const TAG: &str = "remove the tag: it is markup, and no part of the query";
const ENTITY: &str =
    "this is an HTML escape: write the character itself, such as `>` for `&gt;` and `<` for `&lt;`";
const UNFILLED: &str =
    "this placeholder of a template was never filled in; a parameter is written `$name`";
const UNFILLED_NAME: &str = "this placeholder of a template was never filled in: write the name";
const UNRENDERED: &str = "this tag of a template was never rendered";
const PARAMETER: &str = "a parameter is written `$name`";

/// How many lexemes may precede the string, as in `result = session.run("...")`.
const CODE_BEFORE_A_STRING: isize = 8;

static MARKUP: Table = Table::new(&[
    ("<start> { [<string>] :", JSON),
    ("<start> [{] <string> :", JSON),
    ("<start> { [<word>] : <string>", JSON),
    ("<start> [[] {|<string>", JSON),
    ("<start> [<] <word> >", TAG),
    ("[<] / <word> >", TAG),
    ("< [/] <word> >", TAG),
    ("< [|] <word> |", TAG),
    ("[<] | <word> |", TAG),
    (") < [br] >|/", TAG),
    ("<start> [[] INST ]", TAG),
    ("[ [/] INST ]", TAG),
    ("<word> [%] 20", "this is a URL's escape: decode the text first"),
    ("[&] gt|lt|amp|quot|apos|nbsp ;", ENTITY),
    ("[&] # <number>|<word> ;", ENTITY),
]);

static PLACEHOLDERS: Table = Table::new(&[
    ("$ [{] <word>|<number>", UNFILLED),
    ("[#] { <word>", UNFILLED),
    ("{ [%] <word>", UNRENDERED),
    ("[{] % <word>", UNRENDERED),
    ("{ [{] <word> }|.", UNFILLED),
    ("[{] { <word> } }", UNFILLED_NAME),
    ("(|[ <word> : [{|<] <word> }|>", UNFILLED_NAME),
    ("(|[ : [{|<] <word> }|>", UNFILLED_NAME),
    (". [{|<] <word> }|>", UNFILLED_NAME),
    (":|. [%] s", UNFILLED_NAME),
    (": % [s]", UNFILLED_NAME),
]);

/// Where a value should stand.
static VALUE_PLACEHOLDERS: Table = Table::new(&[
    ("[<] <word> >", UNFILLED),
    ("[<] <word> <word> >|<word>", UNFILLED),
    ("[%] s|d|f", UNFILLED),
    ("[%] ( <word> )", UNFILLED),
    ("[..] .", "`...` stands for something left out: fill it in"),
]);

pub(super) fn hint(site: &Site) -> Option<Hint> {
    // These come from how the text was handled, so there are more of them, all with one cause.
    let throughout = site
        .look_up(&MARKUP)
        .or_else(|| quoted_whole(site))
        .or_else(|| escape(site))
        .or_else(|| site.look_up(&PLACEHOLDERS))
        .or_else(|| doubled_braces(site))
        .or_else(|| site.look_up(&VALUE_PLACEHOLDERS).filter(|_| site.wants("an expression")));
    match throughout {
        Some(help) => Some(Hint::new(help).with_extent(Extent::Text)),
        None => foreign_parameter(site).map(Hint::new),
    }
}

/// The query is still a string, in a program or on its own, or it is code in Markdown.
fn quoted_whole(site: &Site) -> Option<&'static str> {
    let holds_query = |at: isize| {
        let quotes = ['"', '\'', '`'];
        let inside = site.rest(at).strip_prefix(quotes).unwrap_or("");
        let inside = inside.trim_start_matches(quotes).trim_start();
        let first_word = inside.split(|c: char| !c.is_alphabetic()).next().unwrap_or("");
        is_among(first_word, CLAUSES) || is_among(first_word, "CYPHER USE EXPLAIN")
    };
    if site.index > 0 {
        return None;
    }

    let string = (0..CODE_BEFORE_A_STRING)
        .take_while(|&at| !site.starts_part(at))
        .find(|&at| holds_query(at))?;
    match string {
        0 if site.found().starts_with('`') => {
            Some("remove the backticks around the query: they are Markdown")
        }
        0 => Some("remove the quotes around the query, and decode any escapes in it"),
        _ => site
            .is(string - 1, "= ( f r")
            .then_some("this is a program's code: pass only the query in its string"),
    }
}

/// A backslash outside a string, or a quote that one has kept from closing its string.
fn escape(site: &Site) -> Option<&'static str> {
    let escaped = site.rest(0).strip_prefix('\\')?.trim_start_matches('\\');
    Some(match escaped.chars().next() {
        Some('n' | 'r') => {
            "`\\n` is an escape left over from JSON or a string: write a real line break"
        }
        Some('t') => "`\\t` is an escape left over from JSON or a string: write a space",
        Some('"' | '\'') => {
            "this escape is left over from JSON or a string: remove the backslash before each quote"
        }
        Some('u') => "an escape stands only inside quotes: write the character itself",
        Some('\n' | '\r') => "remove the backslash: a query goes on over lines without one",
        _ => "remove the backslash: an escape stands only inside quotes",
    })
}

/// `{{name: 'a'}}`, which a format string would have halved.
fn doubled_braces(site: &Site) -> Option<&'static str> {
    let is_second = |at: isize| site.is(at, "{") && site.is(at - 1, "{") && site.touches(at);
    let is_doubled = is_second(0)
        || is_second(1)
        || (site.wants("a clause") && site.is(-1, "{") && is_second(-1));
    is_doubled.then_some("doubled braces are a template's escape: write single ones, `{` and `}`")
}

/// `?`, `:name` and `@name`, as SQL's drivers have them.
fn foreign_parameter(site: &Site) -> Option<&'static str> {
    let follows_operator = site.is(-1, "= <> != < <= > >= IN CONTAINS WITH LIMIT SKIP");
    let is_named = site.is_word(1) && site.touches(1) && !site.touches(0);
    let is_parameter = site.is(0, "?")
        || (is_named && site.is(0, "@"))
        || (is_named && site.is(0, ":") && (follows_operator || site.is(-1, ":")));
    let wants_value = site.wants("an expression") || site.wants("a parameter");
    (is_parameter && wants_value && site.dialect != Dialect::Neumann).then_some(PARAMETER)
}
