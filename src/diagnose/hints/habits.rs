//! The statements and clauses that people bring to Cypher from SQL, and what to write instead.

use super::Hint;
use crate::diagnose::shape::Table;
use crate::diagnose::site::Site;
use crate::error::Extent;
use crate::words::is_among;

const NO_TABLES: &str = "a graph has no tables: a label exists as soon as a node has it, \
    as in `CREATE (:Label {key: value})`";
const NO_JOIN: &str = "Cypher has no JOIN: describe both sides in one MATCH";
const OUTER_JOIN: &str = "Cypher has no JOIN: for a side that may be absent, write OPTIONAL MATCH";
const ABSENT: &str = "to create something only if it is absent, write MERGE";
const TOP: &str = "write `LIMIT 10` at the end of the query";
const NUMBER_ALONE: &str = "SKIP and LIMIT take a number alone: write `SKIP 20 LIMIT 10`";
const INDEX: &str = "write `CREATE INDEX name FOR (n:Label) ON (n.property)`";

/// Whole statements of another language, in which nothing further is worth reporting.
static STATEMENTS: Table = Table::new(&[
    ("[SELECT]", "Cypher has no SELECT: write `MATCH (n:Label) RETURN n.property`"),
    ("CREATE OR [UPDATE|MATCH|MERGE]", ABSENT),
    ("CREATE IF [NOT]", ABSENT),
    (") [IF] NOT EXISTS", ABSENT),
    ("<start> [UPSERT]", ABSENT),
    (
        "<start>|) [UPDATE] <word>|(",
        "Cypher has no UPDATE: write `MATCH (n:Label) SET n.property = value`",
    ),
    ("INSERT INTO [_]", "Cypher has no INSERT INTO: write `CREATE (:Label {key: value})`"),
    ("DELETE FROM [_]", "Cypher has no DELETE FROM: write `MATCH (n:Label) DETACH DELETE n`"),
    ("CREATE TABLE [<word>]", NO_TABLES),
    ("ALTER [TABLE]", NO_TABLES),
    (
        "DROP|<start> [TABLE|TRUNCATE]",
        "to remove a label's nodes, write `MATCH (n:Label) DETACH DELETE n`",
    ),
    ("SHOW [TABLES|LABELS]", "to list the labels, write `CALL db.labels()`"),
    (
        "<start> [DESCRIBE|DESC]",
        "to list the properties, write `CALL db.schema.nodeTypeProperties()`",
    ),
    (
        "CREATE NODE|VERTEX|EDGE|RELATIONSHIP [(|<word>|:]",
        "a pattern follows CREATE at once: write `CREATE (a:Label)-[:TYPE]->(b)`",
    ),
    (
        "CREATE UNIQUE INDEX|CONSTRAINT [_]",
        "write `CREATE CONSTRAINT FOR (n:Label) REQUIRE n.property IS UNIQUE`",
    ),
    ("WITH RECURSIVE [<word>]", "to follow a chain, write a pattern such as `(a)-[:TYPE*]->(b)`"),
    ("<start> START [<word>] =", "START is gone from Cypher: write MATCH and WHERE"),
    ("<start> [g] . V|E|addV", "this is Gremlin; in Cypher, write `MATCH (n:Label) RETURN n`"),
]);

static IN_CONDITION: Table = Table::new(&[("[&]", "write AND"), ("[|]", "write OR")]);

static CLAUSES: Table = Table::new(&[
    (
        "[HAVING]",
        "Cypher has no HAVING: write `WITH key, count(*) AS total WHERE total > 1 RETURN ...`",
    ),
    ("[JOIN]", NO_JOIN),
    ("[INNER|CROSS|NATURAL] JOIN", NO_JOIN),
    ("[LEFT|RIGHT|FULL|OUTER] JOIN|OUTER|MATCH", OUTER_JOIN),
    ("[SORT|SORTED|ORDERED] BY", "write ORDER BY"),
    ("DESC|DESCENDING [NULLS] FIRST", "leave NULLS FIRST out: under DESC, nulls come first anyway"),
    (
        "DESC|DESCENDING [NULLS]",
        "under DESC nulls come first; to put them last, write `ORDER BY value IS NULL, value DESC`",
    ),
    (
        "[NULLS] FIRST",
        "in ascending order nulls come last; to put them first, write `ORDER BY value IS NOT NULL, value`",
    ),
    ("[NULLS] LAST", "leave NULLS LAST out: in ascending order, nulls come last anyway"),
    ("RETURN|WITH|DISTINCT TOP [<number>]", TOP),
    ("[TOP|TAKE] <number>", TOP),
    ("[FETCH] FIRST|NEXT", TOP),
    ("SKIP|OFFSET|LIMIT <number> [ROW|ROWS]", NUMBER_ALONE),
    ("LIMIT <number> [,] <number>", "write `SKIP offset LIMIT count`"),
    (
        "DISTINCT ON ( _ . _ ) [_]",
        "Cypher has no DISTINCT ON: write `WITH key, collect(n)[0] AS first`",
    ),
    (") [OVER] (|<word>", "Cypher has no window functions: aggregate in a WITH or a subquery"),
    ("FILTER ( WHERE [_]", "to aggregate some rows, write `count(CASE WHEN condition THEN 1 END)`"),
    ("[EXCEPT|MINUS]", "Cypher has only UNION: filter with `WHERE NOT EXISTS { ... }`"),
    ("[INTERSECT]", "Cypher has only UNION: filter with `WHERE EXISTS { ... }`"),
    (
        "[WITHIN] GROUP",
        "Cypher has no WITHIN GROUP: sort in a WITH first, or write `percentileCont(value, 0.5)`",
    ),
    (
        "[INTO] <word> <end>|FROM",
        "Cypher has no INTO: name a result with AS, or store it with CREATE",
    ),
    ("LIMIT|SKIP [=|:]", NUMBER_ALONE),
    ("LIMIT|SKIP BY|TO [<number>]", NUMBER_ALONE),
    ("FROM file|http|https : [_]", "the address is a string: write `FROM 'file:///data.csv'`"),
    ("[RETURNING]", "write RETURN"),
    (
        "RETURN|WITH|DISTINCT|,|( <word> . [*]",
        "write `n` for the whole node, or `n {.*}` for a map of its properties",
    ),
    ("INDEX <word> [ON] <word>|:", INDEX),
    ("INDEX ON [<word>] (", INDEX),
    ("REQUIRE _ . _ [UNIQUE]", "write IS UNIQUE"),
    (
        ") [IF]",
        "Cypher has no IF: filter the rows with WHERE, or choose a value with `CASE WHEN ... END`",
    ),
]);

/// How many lexemes before a fault can still be its cause.
pub(super) const REACH: isize = 12;

pub(super) fn hint(site: &Site) -> Option<Hint> {
    if !site.dialect.is_cypher() {
        return None;
    }
    if let Some(help) = comment(site).or_else(|| site.look_up(&STATEMENTS)) {
        return Some(Hint::new(help).with_extent(Extent::Statement));
    }
    in_clause(site).or_else(|| site.look_up(&CLAUSES)).map(Hint::new)
}

/// `-- a comment`, which Cypher reads as two minus signs or an edge, and `# a comment`.
fn comment(site: &Site) -> Option<&'static str> {
    let opens_comment = |at: isize| {
        site.rest(at).starts_with("--") && !site.touches(at) && !site.is(at + 2, "( > [")
    };
    let line_start = (-REACH..=0).rev().find(|&at| site.starts_line(at)).unwrap_or(-REACH);
    // A comment of a word or two passes for an expression, and fails on the next line.
    let earliest = if line_start == 0 { -4 } else { line_start };
    if (earliest..=0).any(opens_comment) {
        return Some("a comment starts with `//` in Cypher, not `--`");
    }
    site.is(0, "#").then_some("a comment starts with `//` or `/*`")
}

fn in_clause(site: &Site) -> Option<&'static str> {
    if site.is(0, "FROM") && is_among(site.part(), "RETURN WITH") && !site.is(-1, "DISTINCT") {
        Some("Cypher has no FROM: name the nodes first, as in `MATCH (n:Label) RETURN n.property`")
    } else if site.is(0, "HAVING") && is_among(site.clause(), "WITH") {
        Some("Cypher has no HAVING: after WITH, write WHERE")
    } else if site.fits(") [ON] <word> .") && is_among(site.part(), "MATCH") {
        Some("a condition follows WHERE, not ON")
    } else if is_among(site.part(), "WHERE") && site.wants("an operator") && site.opener().is_none()
    {
        site.look_up(&IN_CONDITION)
    } else {
        None
    }
}
