//! Spellings that people bring from another language, and what to write instead.

use super::Lexemes;
use crate::Dialect;
use crate::error::DOUBLE_DASH;

/// The lexemes, of which the one in brackets is blamed, and the help. `_` is any lexeme.
type Habit = (&'static str, &'static str);

const IN_CYPHER: &[Habit] = &[
    ("[SELECT]", "Cypher has no SELECT: write `MATCH (n:Label) RETURN n.property`"),
    (
        "[HAVING]",
        "Cypher has no HAVING: write `WITH key, count(*) AS total WHERE total > 1 RETURN ...`",
    ),
    ("[JOIN]", "Cypher has no JOIN: describe both sides in one MATCH"),
    ("[GROUP] BY", "leave GROUP BY out: rows are grouped by the columns that are not aggregates"),
    ("[LIKE]", "write CONTAINS, STARTS WITH, ENDS WITH, or `=~` and a regular expression"),
    ("[ILIKE]", "write `toLower(a) CONTAINS toLower(b)`, or `a =~ '(?i)...'`"),
    ("[BETWEEN]", "write `low <= value <= high`"),
    ("[NOT] CONTAINS", "write `NOT text CONTAINS part`"),
    ("[NULLS]", "Cypher sorts nulls last; to choose, write `ORDER BY value IS NULL, value`"),
    ("[OVER] (", "Cypher has no window functions: aggregate in a WITH or a subquery"),
    ("[EXCEPT]", "Cypher has only UNION: filter with `WHERE NOT EXISTS { ... }`"),
    ("[INTERSECT]", "Cypher has only UNION: filter with `WHERE EXISTS { ... }`"),
    ("CAST ( _ [AS]", "write `toInteger(value)`, `toFloat(value)` or `toString(value)`"),
    (") - [>]", "an edge has two dashes: `-->`"),
    (") < - [(]", "an edge has two dashes: `<--`"),
];

const IN_GQL: &[Habit] = &[
    ("[<] -", "an edge that points left is `<-` or `<-[]-`"),
    ("[UNWIND]", "write `FOR item IN list`"),
    ("[WITH]", "write `LET name = value`, or `RETURN ... NEXT`"),
    ("CREATE [(]", "write INSERT"),
    ("[CREATE] (", "write INSERT"),
    ("[MERGE]", "GQL has no MERGE: MATCH, then INSERT what is missing"),
    ("[%]", "write `MOD(a, b)`"),
    ("[^]", "write `POWER(a, b)`"),
    ("[!=]", "write `<>`"),
    ("[==]", "write `=`"),
    ("= [=]", "write `=`"),
    ("[IN] [", "GQL has no IN: compare with each value and join the tests with OR"),
    ("[STARTS] WITH", "write `LEFT(text, length) = prefix`"),
    ("[ENDS] WITH", "write `RIGHT(text, length) = suffix`"),
    (": _ [:]", "join labels with `&`"),
    ("[COLLECT] (", "write COLLECT_LIST"),
    ("COLLECT [(]", "write COLLECT_LIST"),
];

const ANYWHERE: &[Habit] = &[("[&] &", "write AND"), ("[#]", "a comment starts with `//` or `/*`")];

/// The help for the habit that the lexeme at `index` is part of.
pub(super) fn help(lexemes: &Lexemes, index: usize, dialect: Dialect) -> Option<&'static str> {
    let (own, special): (&[Habit], _) = match dialect {
        Dialect::Gql => {
            (IN_GQL, hop_range(lexemes, index).or_else(|| cypher_arrow(lexemes, index)))
        }
        _ if dialect.is_cypher() => (IN_CYPHER, sql_comment(lexemes, index)),
        _ => (&[], None),
    };
    let fits = |pattern: &str| {
        let is_blamed = |word: &str| word.len() > 2 && word.starts_with('[') && word.ends_with(']');
        let blamed = pattern.split(' ').position(is_blamed).unwrap_or(0);
        pattern.split(' ').enumerate().all(|(at, word)| {
            let word = if at == blamed { &word[1..word.len() - 1] } else { word };
            word == "_"
                || word.eq_ignore_ascii_case(lexemes.near(index, at as isize - blamed as isize))
        })
    };
    special.or_else(|| {
        own.iter().chain(ANYWHERE).find(|(pattern, _)| fits(pattern)).map(|&(_, help)| help)
    })
}

/// How many lexemes before a fault can still be its cause.
const REACH: usize = 12;

/// `-- a comment`, which Cypher reads as two minus signs or an edge.
fn sql_comment(lexemes: &Lexemes, index: usize) -> Option<&'static str> {
    let opens_comment = |at: usize| {
        let rest = &lexemes.text[lexemes.all[at].span.start as usize..];
        let starts_line = at == 0
            || lexemes.text[..lexemes.all[at].span.start as usize].ends_with(char::is_whitespace);
        rest.starts_with("--") && starts_line && !matches!(lexemes.near(at, 2), "(" | ">")
    };
    (index.saturating_sub(REACH)..=index)
        .any(opens_comment)
        .then_some("a comment starts with `//` in Cypher, not `--`")
}

/// `(a)-->(b)`, of which GQL sees only `(a)`.
fn cypher_arrow(lexemes: &Lexemes, index: usize) -> Option<&'static str> {
    let is_cut_off = |at: usize| {
        let rest = &lexemes.text[lexemes.all[at].span.end as usize..];
        matches!(lexemes.near(at, 0), ")" | "<" | "]") && rest.starts_with("--")
    };
    (index.saturating_sub(REACH)..=index).any(is_cut_off).then_some(DOUBLE_DASH)
}

fn hop_range(lexemes: &Lexemes, index: usize) -> Option<&'static str> {
    let bracket = lexemes.all[index].inside? as usize;
    let is_edge = lexemes.near(bracket, 0) == "[" && matches!(lexemes.near(bracket, -1), "-" | "~");
    (is_edge && lexemes.near(index, 0) == "*")
        .then_some("in GQL the length follows the edge: write `-[]->{1,3}` for `-[*1..3]->`")
}
