//! Texts that grow: each kind of nesting, and each kind of long run.

use graphpeg::Dialect::{self, *};

/// `head`, then `open` for each level, `core`, `close` for each level, and `tail`.
pub struct Nesting {
    pub dialect: Dialect,
    parts: [&'static str; 5],
    /// How many levels of the limit one repetition uses.
    pub weight: usize,
}

impl Nesting {
    pub fn closed(&self, levels: usize) -> String {
        let [.., core, close, tail] = self.parts;
        format!("{}{core}{}{tail}", self.left_open(levels), close.repeat(levels))
    }

    pub fn left_open(&self, levels: usize) -> String {
        format!("{}{}", self.parts[0], self.parts[1].repeat(levels))
    }

    pub fn broken_inside(&self, levels: usize) -> String {
        format!("{}@{}{}", self.left_open(levels), self.parts[3].repeat(levels), self.parts[4])
    }
}

const fn nest(dialect: Dialect, weight: usize, parts: [&'static str; 5]) -> Nesting {
    Nesting { dialect, parts, weight }
}

const fn expr(dialect: Dialect, weight: usize, open: &'static str, close: &'static str) -> Nesting {
    nest(dialect, weight, ["RETURN ", open, "1", close, ""])
}

pub const NESTINGS: &[Nesting] = &[
    expr(Cypher, 1, "(", ")"),
    expr(Cypher, 1, "[", "]"),
    expr(Cypher, 1, "{k: ", "}"),
    expr(Cypher, 1, "f(", ")"),
    expr(Cypher, 1, "a[", "]"),
    expr(Cypher, 1, "a[..", "]"),
    expr(Cypher, 1, "NOT (", ")"),
    expr(Cypher, 1, "(a AND NOT ", ")"),
    expr(Cypher, 1, "(", " + 1)"),
    expr(Cypher, 2, "(m {f: ", "})"),
    expr(Cypher, 2, "(a)-[{k: ", "}]-(b)"),
    expr(Cypher, 3, "(a)--(m {k: ", "} + 1)"),
    expr(Cypher, 1, "[x IN ", "]"),
    expr(Cypher, 1, "[x IN ", ", 2]"),
    expr(Cypher, 1, "[x IN xs WHERE x:A | ", "]"),
    expr(Cypher, 1, "[(a)-->(b) | ", "]"),
    expr(Cypher, 2, "[(a WHERE ", ")-->(b) | 1]"),
    expr(Cypher, 1, "CASE WHEN a THEN ", " END"),
    expr(Cypher, 2, "CASE (", ") WHEN 1 THEN 1 END"),
    expr(Cypher, 2, "CASE a WHEN IN [", "] THEN 1 END"),
    expr(Cypher, 1, "all(x IN xs WHERE ", ")"),
    expr(Cypher, 1, "reduce(a = ", ", x IN xs | 1)"),
    expr(Cypher, 1, "trim(", " FROM a)"),
    expr(Cypher, 1, "s'{", "}'"),
    expr(Cypher, 1, "n:$(", ")"),
    expr(Cypher, 1, "EXISTS { MATCH (n) WHERE n.a = 1 AND ", " }"),
    expr(Cypher, 1, "COUNT { RETURN 1 UNION RETURN 1 ORDER BY 1 LIMIT ", " NEXT FINISH }"),
    expr(Cypher, 2, "EXISTS { MERGE ({k: ", "}) }"),
    expr(Cypher, 2, "COLLECT { USE f(", ") FINISH }"),
    nest(Cypher, 1, ["", "CALL { ", "FINISH", " }", ""]),
    nest(Cypher, 1, ["", "DEFINE FUNCTION f() { ", "FINISH", " } WHEN a THEN FINISH", ""]),
    nest(Cypher, 1, ["", "FOREACH (x IN xs | ", "DELETE x", ")", ""]),
    nest(Cypher, 1, ["MATCH ", "(", "(a)-->(b)", ")+", ""]),
    nest(Cypher, 1, ["MATCH (:", "(A|", "B", ")", ")"]),
    nest(Cypher, 1, ["RETURN a :: ", "LIST<INT | ", "INT", ">", ""]),
    nest(Cypher, 1, ["USE ", "(", "g", ")", " FINISH"]),
    expr(Gql, 1, "(", ")"),
    expr(Gql, 1, "TRIM(", ")"),
    expr(Gql, 1, "SIN(1 + ", ")"),
    expr(Gql, 1, "LET a = ", " IN a END"),
    expr(Gql, 2, "GRAPH (", ")"),
    expr(Gql, 2, "EXISTS { (a WHERE ", ") }"),
    expr(Gql, 1, "VALUE { SELECT ", " }"),
    expr(Gql, 2, "CASE (", ").a WHEN 1 THEN 1 END"),
    nest(Gql, 1, ["", "OPTIONAL { ", "MATCH (a)", " }", " FINISH"]),
    nest(Gql, 1, ["", "TABLE t = { ", "FINISH", " } FINISH", ""]),
    nest(Gql, 1, ["MATCH ", "((a) | ", "(b)", ")?", " FINISH"]),
    nest(Gql, 1, ["MATCH -/ ", "(A | ", "B", ")", " /- FINISH"]),
    nest(Gql, 1, ["RETURN CAST(1 AS ", "{a ", "INT", "}", ")"]),
    nest(Gql, 2, ["RETURN CAST(1 AS ", "({a ", "INT", "})-[:R]->()", ")"]),
    nest(Gql, 3, ["RETURN CAST(1 AS ", "GRAPH {NODE N {a ", "INT", "}}", ")"]),
    expr(Minigdb, 2, "f([", "])"),
    expr(Minigdb, 1, "($a = ", ")"),
    expr(Minigdb, 1, "(", " IN $list)"),
    expr(Minigdb, 1, "range(1, ", ")"),
    nest(Minigdb, 1, ["MATCH (n) WHERE ", "(n.a <> 1 AND ", "true", ")", " RETURN n"]),
    expr(Gql, 2, "sum(VALUE { RETURN ", " })"),
    expr(Gql, 1, "VALUE { RETURN 1 AS a OTHERWISE RETURN ", " AS a }"),
    expr(Gql, 1, "LET a = 1, b = ", " IN b END"),
    expr(Cypher, 1, "allReduce(a = 1, x IN [] | ", ", true)"),
    expr(Cypher, 1, "COUNT { RETURN 1 AS a ORDER BY ", " }"),
    expr(Cypher, 1, "COUNT { RETURN DISTINCT ", " AS a }"),
    nest(Gql, 1, ["MATCH ", "((a)-[]->", "(b)", ")?", " FINISH"]),
    nest(Neumann, 2, ["SELECT ", "f((1, ", "1", "))", ""]),
    nest(Neumann, 1, ["SELECT ", "a IN (SELECT ", "1", ")", ""]),
    nest(Neumann, 1, ["SELECT ", "EXISTS (SELECT ", "1", ")", ""]),
    nest(Neumann, 1, ["SELECT * FROM ", "(SELECT * FROM ", "t", ")", ""]),
    expr(Memgraph, 2, "EXISTS { (a)-[*BFS (r, n | ", ")]-(b) }"),
    expr(Kuzu, 2, "f(x -> ", ")"),
    nest(Kuzu, 1, ["", "LOAD FROM (", "RETURN 1", ") RETURN 1", ""]),
    nest(Kuzu, 1, ["MATCH (a) HINT ", "(", "a", " JOIN a)", " RETURN 1"]),
    nest(Kuzu, 1, ["CREATE TYPE t AS ", "MAP(INT, ", "INT", ")", ""]),
    nest(Spanner, 1, ["GRAPH g RETURN ", "STRUCT(", "1", ")", ""]),
    nest(Spanner, 1, ["GRAPH g RETURN ", "a IN { GRAPH g RETURN ", "1", " }", ""]),
    nest(Spanner, 1, ["GRAPH g RETURN ", "a IN UNNEST(", "b", ")", ""]),
    nest(Spanner, 1, ["GRAPH g MATCH ", "(@{a = 1} ", "(a)->(b)", ")", " RETURN 1"]),
];

/// Operators that wrap one another without brackets.
pub const WRAPPINGS: &[Nesting] = &[
    expr(Cypher, 1, "NOT ", ""),
    expr(Cypher, 1, "- ", " + a"),
    nest(Cypher, 1, ["RETURN ", "", "a", ".a", ""]),
    nest(Cypher, 1, ["RETURN 1 ORDER BY ", "", "$a", ".a", ""]),
    expr(Cypher, 1, "[1 NOT IN ", "]"),
    nest(Cypher, 1, ["RETURN ", "", "a", "[0]", ""]),
    expr(Cypher, 1, "a = NOT ", ""),
    expr(Cypher, 1, "[a OR b XOR c AND NOT d = e IN f + g * h ^ -", "]"),
    expr(Cypher, 1, "EXISTS { MATCH (n WHERE a OR b AND NOT ", ") }"),
    nest(Cypher, 1, ["MATCH (:", "!", "A", "", ")"]),
    nest(Cypher, 1, ["RETURN a :: ", "", "INT", " LIST", ""]),
    nest(Gql, 1, ["RETURN ", "", "a", " IS TRUE", ""]),
    nest(Kuzu, 1, ["CREATE TYPE t AS ", "", "INT", "[]", ""]),
    nest(Kuzu, 1, ["RETURN ", "", "a", " IN a[1]", ""]),
    nest(Memgraph, 1, ["MATCH (:", "", "a", ".a", ") RETURN 1"]),
    nest(Memgraph, 1, ["SET ", "", "a", ".a", " = 1"]),
    nest(Spanner, 1, ["GRAPH g RETURN ", "INTERVAL ", "1", " DAY", ""]),
    nest(Gql, 1, ["RETURN ", "GRAPH VARIABLE (", "a", ").a", ""]),
];

/// A head, and an item that repeats without nesting.
pub const RUNS: &[(&str, Dialect, &str, &str, &str)] = &[
    ("or", Cypher, "RETURN k = 0", " OR k = 1", ""),
    ("sum", Cypher, "RETURN 1", " + n.a", ""),
    ("list", Cypher, "RETURN [1", ", 'a'", "]"),
    ("path", Cypher, "MATCH (a)", "-[:R]->(b)", " RETURN 1"),
    ("pattern", Cypher, "RETURN (a)", "-->(b)", ""),
    ("union", Cypher, "RETURN 1", " UNION RETURN 1", ""),
    ("clauses", Cypher, "", "CREATE (n {k: 1}) ", ""),
    ("script", Cypher, "", "CREATE (n {k: 1});\n", ""),
    ("interpolation", Cypher, "RETURN s'", "{1}/*", "'"),
    ("gql except", Gql, "RETURN 1", " EXCEPT RETURN 1", ""),
    ("minigdb insert", Minigdb, "INSERT (a)", ", (:A {k: 1})", ""),
    ("gql or", Gql, "RETURN k = 0", " OR k = 1", ""),
    ("gql path", Gql, "MATCH (a)", "-[:R]->(b)", " RETURN 1"),
];
