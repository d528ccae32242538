//! Clauses that are out of order, doubled, or short of a keyword.

use super::Hint;
use crate::Dialect;
use crate::diagnose::shape::Table;
use crate::diagnose::site::{CLAUSES, Site};
use crate::feature::Feature;
use crate::words::is_among;

/// What may follow the columns of RETURN, in order: the keywords, and what a hint calls them.
const AFTER_COLUMNS: [(&str, &str); 4] =
    [("GROUP", "GROUP BY"), ("ORDER", "ORDER BY"), ("SKIP OFFSET", "SKIP"), ("LIMIT", "LIMIT")];

const SHELL_WORDS: &str =
    "begin commit rollback exit quit use param params source connect disconnect impersonate";
const ONE_WHERE: &str = "a clause has one WHERE: join the conditions with AND or OR";
const DISTINCT: &str =
    "DISTINCT stands once, before the first column, and applies to the whole row";
const LABELS: &str = "to add a label, write `SET n:Label`; to take one away, `REMOVE n:Label`";
const DIRECTION: &str = "the direction follows the value: write `ORDER BY value DESC`";

const MISWRITTEN_LET: [&str; 3] = ["LET _ [AS]", "LET [<number>|<string>] AS", "LET <word> [:] ="];

static ANYWHERE: Table = Table::new(&[
    ("AND|OR|, WHERE [<word>|(]", ONE_WHERE),
    ("AND|OR [WHERE]", ONE_WHERE),
    ("MATCH OPTIONAL [(]", "write OPTIONAL MATCH"),
    ("OPTIONAL [(]", "write OPTIONAL MATCH"),
    ("OPTIONAL ( [<word>|:] )|:", "write OPTIONAL MATCH"),
    ("DELETE DETACH [<word>]", "write DETACH DELETE"),
    ("DETACH [<word>] <end>|,", "write DETACH DELETE"),
    ("ORDER BY ASC|DESC [<word>]", DIRECTION),
    ("ORDER [ASC|DESC] BY", DIRECTION),
    ("AS <word> [AS]", "a column has one name"),
    (") [WHEN] <word> .", "a condition follows WHERE"),
    ("[DISTINCT] RETURN|WITH", DISTINCT),
    ("DELETE [*]", "DELETE takes variables: write `MATCH (n) DETACH DELETE n`"),
]);

static IN_CYPHER: Table = Table::new(&[
    (
        "[ON] CREATE|MATCH",
        "ON CREATE and ON MATCH come straight after the pattern of a MERGE, before any other clause",
    ),
    (", ON [CREATE|MATCH]", "no `,` stands before ON CREATE or ON MATCH"),
    ("<string> [WITH] HEADERS", "WITH HEADERS comes before FROM"),
    ("[ADD] LABEL", LABELS),
    ("[ADD] <word> :", LABELS),
    ("SET|REMOVE ( <word> : <word> ) [_]", LABELS),
    ("ON [UPDATE|EXISTS|DUPLICATE|CONFLICT|INSERT]", "MERGE has ON CREATE SET and ON MATCH SET"),
    ("ON CREATE|MATCH [<word>] .|=|+=|:", "write SET after ON CREATE and ON MATCH"),
    ("FOREACH [<word>]", "write `FOREACH (item IN list | ...)`"),
    ("REMOVE <word> [<end>]", "REMOVE takes a property or a label; to delete a node, write DELETE"),
    ("} [YIELD]", "a subquery has no YIELD: what it returns is in scope after it"),
]);

pub(super) fn hint(site: &Site) -> Option<Hint> {
    if let Some(help) = missing_semicolon(site).or_else(|| early_semicolon(site)) {
        return Some(Hint::new(help).expecting("`;`"));
    }
    if site.dialect == Dialect::Neumann {
        return None;
    }
    let help = site
        .look_up(&ANYWHERE)
        .or_else(|| site.look_up(&IN_CYPHER).filter(|_| site.dialect.is_cypher()))
        .or_else(|| in_wrong_clause(site))
        .or_else(|| unfinished(site));
    help.map(str::to_owned)
        .or_else(|| misplaced_where(site))
        .or_else(|| after_columns(site))
        .map(Hint::new)
}

/// A command for cypher-shell on the line after a statement. It may pass for a label.
fn missing_semicolon(site: &Site) -> Option<&'static str> {
    let starts_command = |colon: isize| {
        site.is(colon, ":") && site.starts_line(colon) && site.is(colon + 1, SHELL_WORDS)
    };
    let follows_statement = (-2..=0).any(|colon| colon > site.first() && starts_command(colon));
    (site.dialect.is_cypher() && follows_statement)
        .then_some("a `;` is missing: end the statement before this cypher-shell command")
}

fn early_semicolon(site: &Site) -> Option<&'static str> {
    let before = &site.lexemes.text[..site.span(0).start as usize];
    (site.index == 0
        && site.is(0, "WHERE AND OR UNION YIELD ON")
        && before.trim_end().ends_with(';'))
    .then_some("the `;` before this ends the statement: remove it")
}

fn misplaced_where(site: &Site) -> Option<String> {
    if !site.is(0, "WHERE") || site.wants("an expression") || site.wants("a name") {
        return None;
    }
    if site.index == 0 {
        return Some("WHERE comes after the MATCH that it filters".to_owned());
    }
    // Otherwise the clause before it is unfinished, and that is the fault.
    if !site.wants("`;`") && !site.wants("`}`") {
        return None;
    }

    let (clause, part) = (site.clause().to_uppercase(), site.part().to_uppercase());
    let is_gql = site.dialect == Dialect::Gql;
    Some(match (clause.as_str(), part.as_str()) {
        (_, "WHERE") | ("FILTER", "FILTER") => ONE_WHERE.to_owned(),
        ("RETURN", _) if is_gql => {
            "WHERE comes before RETURN; to filter on a column, write `RETURN ... NEXT FILTER ...`"
                .to_owned()
        }
        ("RETURN", _) => {
            "WHERE comes before RETURN; to filter on a column, write `WITH ... WHERE ... RETURN ...`"
                .to_owned()
        }
        ("WITH", "ORDER" | "SKIP" | "OFFSET" | "LIMIT") => ONE_WHERE.to_owned(),
        ("MATCH", "ORDER") => "WHERE comes before ORDER BY".to_owned(),
        ("MATCH", "SKIP" | "OFFSET" | "LIMIT") => format!("WHERE comes before {part}"),
        ("SET" | "REMOVE" | "DELETE" | "CREATE" | "MERGE" | "INSERT", _) => {
            format!("{clause} has no WHERE: filter in a MATCH before it")
        }
        ("FOR" | "LET" | "CALL", _) if is_gql => "write FILTER for WHERE here".to_owned(),
        ("CALL", "CALL") => "YIELD comes before WHERE: write `YIELD column WHERE ...`".to_owned(),
        ("LOAD" | "FOR" | "LET" | "FOREACH", _) => "put `WITH *` before WHERE".to_owned(),
        _ => return None,
    })
}

/// GROUP BY, ORDER BY, SKIP and LIMIT in the wrong order, and what follows them in vain.
fn after_columns(site: &Site) -> Option<String> {
    if !site.wants("`;`") && !site.wants("`}`") {
        return None;
    }
    let place = |word: &str| AFTER_COLUMNS.iter().position(|(words, _)| is_among(word, words));
    let name = |word: &str, place: usize| match is_among(word, "OFFSET") {
        true => "OFFSET",
        false => AFTER_COLUMNS[place].1,
    };
    let (found, part) = (site.found(), site.part());

    let lacks_group_by = !site.dialect.has(Feature::GroupBy);
    if site.dialect.is_cypher()
        && (site.fits("[GROUP] BY") || (lacks_group_by && site.is(0, "GROUPBY GROUP_BY")))
    {
        return Some(match site.dialect.has(Feature::GroupBy) {
            true => "GROUP BY comes straight after the columns of RETURN or WITH, and may be left out",
            false => "leave GROUP BY out: rows are grouped by the columns that are not aggregates",
        }.to_owned());
    }
    match place(found).zip(place(part)) {
        Some((this, last)) if this == last => {
            Some(format!("there is already {} here: keep one", name(part, last)))
        }
        Some((this, last)) if this < last => {
            Some(format!("{} comes before {}", name(found, this), name(part, last)))
        }
        _ => {
            let follows_return = is_among(site.clause(), "RETURN") && site.is(0, CLAUSES);
            (follows_return && site.dialect == Dialect::Gql && site.is_mended_by(0..0, " NEXT "))
                .then(|| "RETURN ends a query: put NEXT after it to go on".to_owned())
        }
    }
}

/// A keyword or a mark that belongs to another clause than this one.
fn in_wrong_clause(site: &Site) -> Option<&'static str> {
    let is_in = |parts: &str| is_among(site.part(), parts);
    let is_in_columns = is_in("RETURN WITH");

    if is_in_columns && (site.fits(", DISTINCT [_]") || site.is(0, "DISTINCT")) {
        Some(DISTINCT)
    } else if is_in_columns && site.is(0, "ASC DESC") && site.wants("`,`") {
        Some("sort after the columns: write `ORDER BY value DESC`")
    } else if is_in("ORDER") && site.is(0, "DEC") && site.dialect.is_cypher() {
        Some("the directions are ASC and DESC")
    } else if is_in("ORDER") && site.is(0, "AS") && site.wants("`,`") {
        Some("ORDER BY names nothing: put AS in the RETURN or WITH before it")
    } else if is_in("MATCH") && site.fits(") [AND|OR] (") {
        Some("put `,` between two patterns, and WHERE before a condition")
    } else if is_in("MATCH") && site.fits(") [AND]") && site.is_mended_by(0..1, "WHERE") {
        Some("the first condition follows WHERE, not AND")
    } else if is_in("MATCH CREATE MERGE") && site.fits(") [AS]") {
        Some("a pattern has no AS: name a node as `(n:Label)`, and a path as `p = (a)-[]->(b)`")
    } else if site.dialect.has(Feature::Let) && MISWRITTEN_LET.iter().any(|shape| site.fits(shape))
    {
        Some("write `LET name = value`")
    } else if is_in("MERGE") && site.fits(") [,]") && site.dialect.is_cypher() {
        Some("MERGE takes one pattern: write a MERGE for each")
    } else if is_in("MATCH WITH UNWIND") && site.is(0, "YIELD") && site.dialect.is_cypher() {
        Some("YIELD follows the CALL of a procedure; to pass variables on, write WITH")
    } else if is_in("SET") && site.fits(". <word> [+=|+|-|*]") && site.wants("`=`") {
        Some("write the new value in full: `SET n.count = n.count + 1`")
    } else if is_in("SET") && site.fits(". <word> [:|TO|AS]") && site.wants("`=`") {
        Some("write `SET n.property = value`")
    } else if is_in("SET") && site.fits("} [_]") && site.wants("`.`") && site.dialect.is_cypher() {
        Some("to set several properties, write `SET n += {key: value}`")
    } else {
        None
    }
}

/// A clause or a CASE that goes on without a part that it needs.
fn unfinished(site: &Site) -> Option<&'static str> {
    let has_moved_on = site.is_end(0) || site.starts_part(0);
    let is_in = |clause: &str| is_among(site.clause(), clause);
    let follows_value = site.wants("an operator");

    if site.wants("END") && site.fits("[,] WHEN|ELSE") {
        Some("the branches of a CASE have no `,` between them")
    } else if site.wants("END") && (has_moved_on || site.is(0, "AS , ) ] }")) {
        Some("this CASE is never closed: add the missing END")
    } else if site.is(0, "THEN") && site.wants("WHEN") && !site.wants("END") {
        Some("each branch starts with WHEN: write `CASE WHEN condition THEN a ELSE b END`")
    } else if site.wants("THEN") && (has_moved_on || site.is(0, "ELSE END WHEN")) {
        Some("each WHEN needs THEN and a value")
    } else if has_moved_on && follows_value && site.wants("AS") && is_in("UNWIND") {
        Some("UNWIND names its items: write `UNWIND list AS item`")
    } else if has_moved_on && follows_value && site.wants("AS") && is_in("LOAD") {
        Some("LOAD CSV names its rows: write `LOAD CSV FROM url AS row`")
    } else if site.wants("`|`") && site.opener().is_some_and(|at| site.is(at - 1, "FOREACH")) {
        Some("write `FOREACH (item IN list | ...)`").filter(|_| has_moved_on)
    } else if site.index == 0 && site.is(0, "(") && site.is_mended_by(0..0, "MATCH ") {
        Some("a pattern follows a keyword such as MATCH")
    } else if site.fits("<start> [FIND|GET|SEARCH|FETCH|QUERY] (") {
        Some("to find a pattern, write MATCH")
    } else if site.fits("<start> [<word>] . <word> (|.") && site.is_mended_by(0..0, "CALL ") {
        Some("a procedure follows CALL, and a function follows RETURN")
    } else {
        None
    }
}
