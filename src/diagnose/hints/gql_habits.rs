//! What people bring to GQL from Cypher and SQL, and what to write instead.

use super::Hint;
use super::expressions::OPERATORS;
use super::habits::REACH;
use crate::Dialect;
use crate::diagnose::repeatable;
use crate::diagnose::shape::Table;
use crate::diagnose::site::Site;
use crate::error::{DOUBLE_DASH, Extent};
use crate::words::is_among;

const NO_IN: &str = "GQL has no IN: compare with each value and join the tests with OR";
const SHORTEST: &str = "write `MATCH p = ANY SHORTEST (a)-[]->+(b)`, or ALL SHORTEST for every one";
const COUNT: &str = "to count matches, write `VALUE { MATCH ... RETURN count(*) }`";
const QUANTIFIER: &str = "in GQL the length follows the edge: write `-[]->{1,3}` for `-[*1..3]->`";

/// Whole statements of another language, in which nothing further is worth reporting.
static STATEMENTS: Table = Table::new(&[
    ("[MERGE]", "GQL has no MERGE: MATCH, then INSERT what is missing"),
    ("[UPDATE] <word>", "GQL has no UPDATE: write `MATCH (n:Label) SET n.property = 1`"),
    ("INSERT [INTO]", "GQL has no INSERT INTO: write `INSERT (:Label {key: 1})`"),
    ("DELETE [FROM]", "GQL has no DELETE FROM: write `MATCH (n:Label) DETACH DELETE n`"),
    (
        "FROM <word> [<end>|WHERE|ORDER|GROUP|LIMIT]",
        "FROM names a graph, and MATCH follows it: write `SELECT n.name FROM g MATCH (n:Label)`",
    ),
]);

static CLAUSES: Table = Table::new(&[
    (")|] [<] -", "an edge that points left is `<-` or `<-[]-`"),
    ("[UNWIND]", "write `FOR item IN items`"),
    ("CREATE [(]", "write INSERT"),
    ("[CREATE] (", "write INSERT"),
    ("[JOIN]", "GQL has no JOIN: describe both sides in one MATCH"),
    ("[LEFT|INNER] JOIN", "GQL has no JOIN: write MATCH, or OPTIONAL MATCH"),
    ("GROUP BY <word> [.]", "GROUP BY takes names: write `RETURN n.key AS k, count(*) GROUP BY k`"),
    ("[shortestPath|allShortestPaths] (", SHORTEST),
    ("COUNT|SIZE [{]", COUNT),
    ("SET <word> [+=]", "GQL has no `+=`: set each property, as in `SET n.a = 1, n.b = 2`"),
    ("RETURN|SELECT TOP [<number>]", "write `LIMIT 10` at the end of the query"),
    ("LIMIT <number> [,]", "write `OFFSET 20 LIMIT 10`"),
    (
        "[SUBSTRING] (",
        "GQL has `LEFT(text, length)` and `RIGHT(text, length)` for parts of a string",
    ),
    ("[ <word> [IN]", "GQL has no list comprehension: go through the list with FOR"),
    ("<word> [{] .", "GQL has no map projection: write `{name: n.name}`"),
    ("[#]", "a comment starts with `//`, `--` or `/*`"),
    ("[==]", "write `=`"),
    ("= [=]", "write `=`"),
    ("[=~]", "GQL has no regular expressions"),
    ("(|[ <word> : <word> [:]", "join labels with `&`"),
    ("(|[ : <word> [:]", "join labels with `&`"),
    ("<word> | [:]", "write `:A|B`, with one colon"),
]);

/// Where an operator could stand.
static AFTER_A_VALUE: Table = Table::new(&[
    ("[%]", "write `MOD(a, b)`"),
    ("[^]", "write `POWER(a, b)`"),
    ("[!=]", "write `<>`"),
    ("[IN] [|(|$", NO_IN),
    ("[NOT] IN", "GQL has no IN: compare with each value by `<>` and join the tests with AND"),
    ("[STARTS] WITH", "write `LEFT(text, length) = prefix`"),
    ("[ENDS] WITH", "write `RIGHT(text, length) = suffix`"),
    (
        "[LIKE|ILIKE|CONTAINS] <string>|$",
        "GQL has no such test; for a prefix, write `LEFT(text, length) = prefix`",
    ),
    ("[BETWEEN]", "write `x >= low AND x <= high`"),
    (
        "<word> [[] <number>",
        "GQL has no subscripts: go through a list with `FOR item IN items WITH OFFSET i`",
    ),
]);

/// Functions of Cypher and SQL, and what GQL calls them.
const FUNCTIONS: &[(&str, &str)] = &[
    ("collect array_agg", "write COLLECT_LIST"),
    ("toUpper", "write UPPER"),
    ("toLower", "write LOWER"),
    ("toInteger toInt", "write `CAST(x AS INTEGER)`"),
    ("toFloat", "write `CAST(x AS FLOAT)`"),
    ("toString", "write `CAST(x AS STRING)`"),
    ("toBoolean", "write `CAST(x AS BOOLEAN)`"),
    ("id elementId", "write ELEMENT_ID"),
    ("length len", "write PATH_LENGTH for a path, CHAR_LENGTH for a string, and SIZE for a list"),
    ("labels type", "GQL cannot list labels; to test for one, write `n:Label`"),
    ("nodes relationships", "write `ELEMENTS(p)` for the nodes and edges of a path"),
    ("ifnull nvl isnull", "write COALESCE"),
    ("concat", "write `a || b`"),
    ("now", "write CURRENT_TIMESTAMP"),
    ("stDev stddev", "write STDDEV_SAMP"),
];

pub(super) fn hint(site: &Site) -> Option<Hint> {
    if site.dialect != Dialect::Gql {
        return None;
    }
    if let Some(help) = site.look_up(&STATEMENTS) {
        return Some(Hint::new(help).with_extent(Extent::Statement));
    }
    let help = hop_range(site)
        .or_else(|| cypher_arrow(site))
        .or_else(|| site.look_up(&CLAUSES))
        .or_else(|| between_clauses(site))
        .or_else(|| site.look_up(&AFTER_A_VALUE).filter(|_| site.wants("an operator")))
        .or_else(|| site.look_up(&OPERATORS));
    help.map(Hint::new).or_else(|| function(site))
}

/// `(a)-->(b)`, of which GQL sees only `(a)`.
fn cypher_arrow(site: &Site) -> Option<&'static str> {
    let is_cut_off = |at: isize| {
        site.is(at, ") < ]") && site.lexemes.text[site.span(at).end as usize..].starts_with("--")
    };
    (-REACH..=0).any(is_cut_off).then_some(DOUBLE_DASH)
}

fn hop_range(site: &Site) -> Option<&'static str> {
    let opener = site.opener()?;
    let is_edge = site.is(opener, "[") && site.is(opener - 1, "- ~");
    (is_edge && site.is(0, "*") && !site.wants("an expression")).then_some(QUANTIFIER)
}

fn between_clauses(site: &Site) -> Option<&'static str> {
    if site.is(0, "WITH") && site.wants("a clause") {
        Some("write `LET name = x`, or `RETURN ... NEXT`")
    } else if site.is(0, "HAVING") && is_among(site.clause(), "RETURN") {
        Some("HAVING belongs to SELECT; after RETURN, write `NEXT FILTER condition RETURN ...`")
    } else {
        None
    }
}

/// GQL's functions are keywords, so any other name before `(` is a fault of syntax.
fn function(site: &Site) -> Option<Hint> {
    if !site.fits("<word> [(]") || !site.wants("an operator") || !site.touches(0) {
        return None;
    }
    let name = repeatable(site.near(-1)).filter(|name| !site.dialect.reserves(name))?;
    Some(match FUNCTIONS.iter().find(|(names, _)| is_among(name, names)) {
        Some(&(_, help)) => Hint::new(help),
        None => Hint::new(format!("GQL has no function `{name}`")),
    })
}
