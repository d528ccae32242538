//! The expressions that people bring to Cypher from SQL and from programming, and what to write
//! instead.

use super::Hint;
use crate::diagnose::shape::{Row, Table};
use crate::diagnose::site::Site;

const CASE: &str = "write `CASE WHEN condition THEN a ELSE b END`";
const LIKE: &str = "write CONTAINS, STARTS WITH, ENDS WITH, or `=~` and a regular expression";
const REGEX: &str = "to match a regular expression, write `text =~ 'pattern'`";
const LIST: &str = "a list stands in square brackets: write `[1, 2, 3]`";
const DURATION: &str = "write a span of time as `duration({days: 7})` or `duration('P7D')`";
const REDUCE: &str = "write `reduce(total = 0, x IN list | total + x)`";
const DATE: &str = "write `date('2024-01-31')` or `datetime('2024-01-31T10:00:00')`";

static ANYWHERE: Table = Table::new(&[
    ("IS [<string>|<number>|$]", "IS tests for null; to compare values, write `=`"),
    ("IS NOT [<string>|<number>|$]", "IS NOT tests for null; to compare values, write `<>`"),
    ("IN { <number>|<string> [,|}]", LIST),
    ("IN ( ) [_]", LIST),
    ("START [WITH]", "write STARTS WITH"),
    ("<number> - <number> - <number> : [<number>]", DATE),
]);

/// Where an operator could stand.
static AFTER_A_VALUE: Table = Table::new(&[
    ("[LIKE]", LIKE),
    ("[ILIKE]", "write `toLower(a) CONTAINS toLower(b)`, or `a =~ '(?i)...'`"),
    (
        "[NOT] LIKE|ILIKE",
        "Cypher has no LIKE: write `NOT text CONTAINS part`, or `NOT text =~ 'pattern'`",
    ),
    ("[BETWEEN]", "write `low <= value <= high`"),
    ("IS BETWEEN [_]", "write `low <= value <= high`"),
    ("[NOT] BETWEEN", "write `value < low OR value > high`"),
    ("[NOT] CONTAINS", "write `NOT text CONTAINS part`"),
    (
        "[NOT] STARTS|ENDS",
        "NOT comes first: write `NOT text STARTS WITH part`, or the same with ENDS",
    ),
    ("[NOT] NULL", "write IS NOT NULL"),
    ("[NOT] =|EQUALS|EQUAL", "write `<>`"),
    ("[NOT] =~", "write `NOT text =~ 'pattern'`"),
    (". <word> [NULL|ISNULL]", "write IS NULL"),
    ("[NOT] IS NULL", "write IS NOT NULL"),
    ("[ISNOT|ISNT] NULL", "write IS NOT NULL"),
    ("[DOES|DOESNT] NOT|CONTAIN", "write `NOT text CONTAINS part`"),
    ("IS LIKE [<string>]", LIKE),
    ("<number> [..] <number>|<word>|$", "for the numbers from one to another, write `range(1, 5)`"),
    ("<string>|<number> [IF]", CASE),
    ("RETURN|WITH|, WHEN [<word>]", CASE),
    ("RETURN|WITH UNIQUE [<word>]", "write DISTINCT"),
    ("COUNT [DISTINCT]", "write `count(DISTINCT value)`"),
    ("COUNT ( DISTINCT ) [<word>]", "write `count(DISTINCT value)`"),
    (". <word> [EXISTS|NOTNULL] <end>|RETURN|WITH|AND|OR", "write IS NOT NULL"),
    ("IS DISTINCT [FROM]", "write `a <> b`, and test for null with IS NULL"),
    ("[REGEXP|RLIKE|REGEX|MATCHES|~] <string>|$|*", REGEX),
    ("[SIMILAR] TO", REGEX),
    ("[!] ~", "write `NOT text =~ 'pattern'`"),
    ("[BEGINS|BEGIN|STARTING] WITH", "write STARTS WITH"),
    ("[START] WITH", "write STARTS WITH"),
    ("[END|ENDING] WITH <string>|$", "write ENDS WITH"),
    ("[INCLUDES|HAS] <string>", "write `text CONTAINS part`, or `value IN list`"),
    ("[EQUALS|EQ] <string>|<number>|$", "write `=`"),
    ("[MOD] <number>", "write `a % b`"),
    ("[DIV] <number>", "write `a / b`, which drops the remainder if both are integers"),
    ("[?] ?", "write `coalesce(value, fallback)`"),
    ("[?] .", "write `.`: a property of null is null"),
    ("[?] <string>|<number>|<word>", CASE),
    ("ELSE IF [_]", "write another WHEN for ELSE IF"),
    ("[ELSEIF|ELSIF|ELIF]", "write another WHEN"),
    ("RETURN|WITH|,|=|( IF [<word>]", CASE),
    ("INTERVAL [<string>|<number>]", DURATION),
    ("+|- <number> [DAY|DAYS|WEEK|WEEKS|MONTH|MONTHS|YEAR|YEARS|HOUR|HOURS|MINUTES]", DURATION),
    ("DATE|DATETIME|TIMESTAMP [<string>]", DATE),
    ("IN <string>|<number> [,] <string>|<number>", LIST),
]);

/// Where a value should stand.
static BEFORE_A_VALUE: Table = Table::new(&[
    ("== [=]", "write `=`"),
    ("!= [=]", "write `<>`"),
    ("=~ [/]", "a regular expression is a string: write `text =~ 'pattern'`"),
    ("* [*]", "write `a ^ b`"),
    ("[!] <word>|(", "write NOT"),
    ("<word> - [>] <word>|<string>|>", "to read a property, write `n.property`"),
]);

/// The functions that the fault may be inside, and a row for that case.
const IN_A_CALL: &[(&str, Row)] = &[
    (
        "CAST TRY_CAST",
        (
            "[AS] INT|INTEGER|BIGINT|SMALLINT|LONG|SIGNED",
            "Cypher has no CAST: write `toInteger(value)`",
        ),
    ),
    (
        "CAST TRY_CAST",
        ("[AS] FLOAT|DOUBLE|DECIMAL|NUMERIC|REAL", "Cypher has no CAST: write `toFloat(value)`"),
    ),
    (
        "CAST TRY_CAST",
        ("[AS] STRING|TEXT|VARCHAR|CHAR", "Cypher has no CAST: write `toString(value)`"),
    ),
    ("CAST TRY_CAST", ("[AS] BOOL|BOOLEAN", "Cypher has no CAST: write `toBoolean(value)`")),
    (
        "CAST TRY_CAST",
        (
            "[AS] DATE|DATETIME|TIMESTAMP",
            "Cypher has no CAST: write `date(value)` or `datetime(value)`",
        ),
    ),
    (
        "CAST TRY_CAST",
        (
            "[AS]",
            "Cypher has no CAST: write `toInteger(value)`, `toFloat(value)` or `toString(value)`",
        ),
    ),
    ("REDUCE", ("IN _ . _ [,]", REDUCE)),
    ("REDUCE", ("IN _ [,]", REDUCE)),
    (
        "GROUP_CONCAT",
        ("[SEPARATOR]", "gather the values with `collect`, and join them with `reduce`"),
    ),
    (
        "EXTRACT",
        ("[FROM]", "a part of a date is a property: write `value.year` or `date(text).year`"),
    ),
    (
        "SUBSTRING SUBSTR",
        ("[FROM]", "write `substring(text, start, length)`; the first character is at 0"),
    ),
    (
        "ALL ANY NONE SINGLE",
        ("[|]", "the condition follows WHERE: write `any(x IN list WHERE condition)`"),
    ),
    (
        "COUNT SUM AVG MIN MAX COLLECT",
        (
            "[WHERE]",
            "filter with WHERE before aggregating, or write `count(CASE WHEN condition THEN 1 END)`",
        ),
    ),
    (
        "COLLECT ARRAY_AGG STRING_AGG GROUP_CONCAT",
        ("[ORDER] BY", "sort before collecting: write `WITH n ORDER BY n.key RETURN collect(n)`"),
    ),
    ("COLLECT", ("[LIMIT]", "for the first few, write `collect(value)[..5]`")),
    ("SUM AVG MIN MAX COLLECT SIZE", ("( [*] )", "only `count` takes `*`: name a value")),
    (
        "COUNT SUM AVG MIN MAX COLLECT",
        ("[AS] <word> )", "AS follows the closing bracket: write `count(n) AS total`"),
    ),
];

/// True in Cypher and in GQL.
pub(super) static OPERATORS: Table = Table::new(&[
    ("[&] &", "write AND"),
    ("<word>|<number>|) = [>] <number>|<word>|<string>|$", "to compare, write `>=`"),
    ("= [<]", "write `<=`"),
    ("<|> [=] <number>|<string>|$|<word>", "`<=` and `>=` have no space in them"),
    ("[≥]", "write `>=`"),
    ("[≤]", "write `<=`"),
    ("[≠]", "write `<>`"),
    ("AND|OR [<|>|<=|>=|=|<>]", "each comparison has two sides: write `x > 1 AND x < 5`"),
]);

pub(super) fn hint(site: &Site) -> Option<Hint> {
    if !site.dialect.is_cypher() {
        return None;
    }
    let help = in_brackets(site)
        .or_else(|| site.look_up(&ANYWHERE))
        .or_else(|| site.look_up(&AFTER_A_VALUE).filter(|_| site.wants("an operator")))
        .or_else(|| site.look_up(&BEFORE_A_VALUE).filter(|_| site.wants("an expression")))
        .or_else(|| site.look_up(&OPERATORS));
    help.map(Hint::new)
}

fn in_brackets(site: &Site) -> Option<&'static str> {
    let opener = site.opener()?;
    let follows = |words: &str| site.is(opener - 1, words);
    // In `count((a)-->(b) WHERE ...)` it is the pattern that has the WHERE.
    let holds_pattern = site.is(opener + 1, "(") && site.is(0, "WHERE");
    let is_slice = site.fits("[ [:] <number>") || site.fits("[ <number> : [<number>|]|-]");

    match site.near(opener) {
        "(" if site.is(0, ",") && follows("IN UNWIND") => Some(LIST),
        "(" if site.is(0, ",") && follows("= RETURN WITH DISTINCT WHERE AND") => {
            (site.wants("an operator") && !site.is_unmatched(opener)).then_some(LIST)
        }
        "(" if !holds_pattern => IN_A_CALL
            .iter()
            .find(|(functions, (shape, _))| follows(functions) && site.fits(shape))
            .map(|&(_, (_, help))| help),
        "[" if site.fits("[FOR] <word> IN") => Some("write `[x IN list WHERE condition | value]`"),
        "[" if is_slice && !follows("- = , ( IN UNWIND RETURN") => {
            Some("a slice has `..` between its bounds: write `list[1..3]`")
        }
        _ => None,
    }
}
