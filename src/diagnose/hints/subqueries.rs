//! Subqueries that are written as SQL has them, or as if they were conditions.

use super::Hint;
use crate::Dialect;
use crate::diagnose::site::{CLAUSES, Site};
use crate::error::Extent;
use crate::feature::Feature;

const EXISTS: &str = "a subquery stands in braces: write `EXISTS { MATCH ... WHERE ... }`";
const IN_A_WITH: &str =
    "compute the value first, as in `MATCH (m) WITH max(m.x) AS most MATCH ...`";

pub(super) fn hint(site: &Site) -> Option<Hint> {
    if site.dialect == Dialect::Gql {
        return in_gql(site).map(Hint::new);
    }
    if !site.dialect.is_cypher() {
        return None;
    }
    if let Some(help) = in_parentheses(site) {
        return Some(Hint::new(help).with_extent(Extent::Statement));
    }
    let opener = site.opener()?;
    let help = match site.near(opener) {
        "{" => in_braces(site, opener),
        "(" => pattern_with_where(site, opener),
        _ => None,
    };
    help.map(Hint::new)
}

/// The distance of the `(` or `[` around a query. The fault may show anywhere inside it.
fn opener_of_query(site: &Site) -> Option<isize> {
    site.is(0, "(").then_some(0).into_iter().chain(site.openers()).find(|&opener| {
        let starts_query = site.is(opener + 1, "MATCH") && site.is(opener + 2, "(")
            || site.is(opener + 1, "MATCH") && site.is(opener + 3, "=")
            || site.is(opener + 1, "OPTIONAL") && site.is(opener + 2, "MATCH")
            || site.is(opener + 1, "SELECT") && !site.is(opener + 2, ") ] : . , {");
        site.is(opener, "( [") && starts_query
    })
}

fn in_parentheses(site: &Site) -> Option<String> {
    let opener = opener_of_query(site)?;
    let follows = |words: &str| site.is(opener - 1, words);
    let has_collect = site.dialect.has(Feature::CountSubquery);

    let help = if follows("EXISTS") {
        EXISTS
    } else if opener == site.first()
        || follows("UNION")
        || (follows("ALL") && site.is(opener - 2, "UNION"))
    {
        "the queries of a UNION, like any whole query, stand without parentheses"
    } else if !has_collect {
        IN_A_WITH
    } else if follows("CALL FROM") || (follows("AS") && opener == 0) {
        "a subquery stands in braces: write `CALL { MATCH ... RETURN ... }`"
    } else if follows("COUNT SIZE") {
        "a subquery stands in braces: write `COUNT { MATCH ... }`"
    } else if follows("IN COLLECT UNWIND ALL ANY") || site.is(opener, "[") {
        "for a list from a subquery, write `COLLECT { MATCH ... RETURN value }`"
    } else {
        "for one value from a subquery, write `COLLECT { MATCH ... RETURN value }[0]`, \
         or compute it in an earlier WITH"
    };
    let preface = if site.is(opener + 1, "SELECT") { "Cypher has no SELECT; " } else { "" };
    Some(format!("{preface}{help}"))
}

fn in_braces(site: &Site, opener: isize) -> Option<&'static str> {
    let has_count = site.dialect.has(Feature::CountSubquery);
    let is_test = site.is(opener - 1, "EXISTS COUNT");
    let holds_bare_pattern = site.is(opener + 1, "(") || site.is(opener + 2, "=");

    if site.is(opener - 1, "SIZE LENGTH") && (holds_bare_pattern || site.is(opener + 1, "MATCH")) {
        Some(match has_count {
            true => "to count the matches of a pattern, write `COUNT { (a)-->(b) }`",
            false => "to count the matches of a pattern, write `size([(a)-->(b) | b])`",
        })
    } else if site.is(opener - 1, "EXIST") && opener >= -2 {
        Some("to test for a pattern, write `EXISTS { (a)-->(b) }`")
    } else if site.is(opener - 1, "IN") && site.is(opener + 1, "MATCH") && has_count {
        Some("for a list from a subquery, write `COLLECT { MATCH ... RETURN value }`")
    } else if site.is(opener - 1, "COLLECT CALL") && opener == -1 && site.is(0, "(") {
        Some("these braces hold a whole query: write `{ MATCH (a)-->(b) RETURN b }`")
    } else if is_test && site.wants("a relationship") && site.is(0, "OR") {
        Some("a subquery has no OR between patterns: write `EXISTS { ... } OR EXISTS { ... }`")
    } else if is_test && site.wants("a relationship") && site.is(0, "AND") {
        Some("put `,` between two patterns, and WHERE before a condition")
    } else if is_test && holds_bare_pattern && site.is(0, CLAUSES) && site.wants("`}`") {
        Some("a subquery with more than a pattern and WHERE starts with MATCH")
    } else if site.is(opener - 1, "EXISTS") && opener == -2 && site.is(0, ".") {
        Some("to test for a property, write `n.property IS NOT NULL`")
    } else {
        None
    }
}

/// `exists((a)-->(b) WHERE ...)`
fn pattern_with_where(site: &Site, opener: isize) -> Option<&'static str> {
    if !site.fits(") [WHERE]") || !site.is(opener + 1, "(") {
        None
    } else if site.is(opener - 1, "SIZE COUNT") && site.dialect.has(Feature::CountSubquery) {
        Some("a pattern with WHERE is a subquery: write `COUNT { (a)-->(b) WHERE ... }`")
    } else {
        site.is(opener - 1, "EXISTS NOT WHERE AND OR")
            .then_some("a pattern with WHERE is a subquery: write `EXISTS { (a)-->(b) WHERE ... }`")
    }
}

fn in_gql(site: &Site) -> Option<&'static str> {
    if site.fits(") - [ [:]") || site.fits(") < - [ [:]") || site.fits(") - [>] (") {
        return site
            .wants("an expression")
            .then_some("to test for a pattern, write `EXISTS { (a)-[]->(b) }`");
    }
    if site.fits("EXISTS ( <word> [.]") {
        return Some("to test for a property, write `n.property IS NOT NULL`");
    }
    let opener = opener_of_query(site).filter(|&opener| opener == -1)?;
    (site.wants("an expression") && !site.is(opener - 1, "EXISTS"))
        .then_some("for one value from a subquery, write `VALUE { MATCH ... RETURN x LIMIT 1 }`")
}
