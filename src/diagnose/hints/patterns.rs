//! Malformed nodes, relationships, ranges and maps.

use super::Hint;
use crate::Dialect;
use crate::diagnose::repeatable;
use crate::diagnose::shape::Table;
use crate::diagnose::site::Site;
use crate::feature::Feature;

const PARENTHESES: &str = "a node stands in parentheses: write `(a)-[:TYPE]->(b)`";
const ARROW: &str = "write a relationship as `-[:TYPE]->`, `<-[:TYPE]-` or `-[:TYPE]-`";
const SQUARE: &str = "a relationship's type stands in square brackets: write `-[:TYPE]->`";
const RANGE: &str = "write a length as `*2`, or a range as `*1..3`, `*..3` or `*1..`";
const RANGE_PLACE: &str = "the length follows the type: write `-[:TYPE*1..3 {key: value}]->`";
const RANGE_BOUNDS: &str = "the bounds of a length are whole numbers, not variables or parameters";
const QUANTIFIER: &str = "a quantifier has a comma between its bounds: write `{1,3}`";
const PROPERTIES: &str =
    "properties stand in braces after the label: write `(n:Label {key: value})`";
const EITHER: &str = "for either of two, write `:A|B`";
const EQUALITY_ONLY: &str = "a map holds only `key: value`; put any other test after WHERE";

/// Between a node and the next, in every language.
static BETWEEN_NODES: Table = Table::new(&[
    (") [[] :|*", ARROW),
    (") [[] <word> :|]", ARROW),
    (") < [[]", ARROW),
    (") [=|>|~] >|(|[|-", ARROW),
    (") [<word>] ( <word> )|:", SQUARE),
    (") [:] <word>", "a label stands inside its node: write `(n:Label)`"),
    (") [{] <word> :", PROPERTIES),
    (") { [<word>] :", PROPERTIES),
    ("[→|⟶|⇒|←|⟵|↔]", "write an arrow with `-`, `<` and `>`, as in `-[:TYPE]->`"),
]);

static BETWEEN_CYPHER_NODES: Table = Table::new(&[
    (") - [>] [", ARROW),
    (") - [>]", "an edge has two dashes: `-->`"),
    (")|< - [(] : <word> ) -", SQUARE),
    (") - [(] <word> : <word> ) - >|(", SQUARE),
    (") - [<]", ARROW),
    (") < - [>]", "for either direction, leave the arrowheads out: write `--`"),
    (")|< - - [-]", "an edge has two dashes: `-->`, `<--` or `--`"),
    (") < - [(]", "an edge has two dashes: `<--`"),
    (") - [(]", "an edge has two dashes: `--`"),
    (")|< - [{|:]", SQUARE),
    (")|< - [<word>] -|:", SQUARE),
    (")|< - - [[]", "one dash stands on each side of the brackets: write `-[:TYPE]->`"),
    ("] - [-] >|(", "one dash stands on each side of the brackets: write `-[:TYPE]->`"),
    ("] - [<]", ARROW),
    ("] - > [>]", ARROW),
    ("] [*|+]", RANGE_PLACE),
    ("] [{] <number>", RANGE_PLACE),
    ("-|> [[] <word> :", "a node is missing after the relationship; it stands in parentheses"),
    ("-|> [[] :|*|]", "a node is missing between the two relationships; `()` matches any"),
    ("-|> * [<number>|..]", RANGE_PLACE),
    ("-|> { <number> [..|-]", QUANTIFIER),
    ("-|> { [..]", QUANTIFIER),
]);

static IN_CYPHER_RELATIONSHIP: Table = Table::new(&[
    ("*|..|<number> [:] <word>", RANGE_PLACE),
    ("[?]", "for a relationship that may be absent, write OPTIONAL MATCH"),
    ("} [*]", RANGE_PLACE),
    ("*|<number> [|]", "one length covers all the types: write `-[:A|B*1..3]->`"),
    (".. [*|inf|infinity|∞]", "for no upper bound, leave it out: write `*1..`"),
    ("<number> [TO]", RANGE),
    ("*|.. [<word>] ]|..|{|.", RANGE_BOUNDS),
    ("* $ <word> [..]", RANGE_BOUNDS),
    ("*|..|<number> [-|,|.|..|:|~|<|<=|>|>=|=|+|*|<number>|[|(]", RANGE),
    ("<word>|[ [<number>|..|+]", RANGE),
]);

static IN_ELEMENT: Table = Table::new(&[
    (": <word> [OR|/]", EITHER),
    (": <word> [||]", EITHER),
    (": <word> [,] {", PROPERTIES),
    (": <word> [<word>] :|= <string>|<number>|$", PROPERTIES),
    (": <word> [(|[|,] <word> :|= <string>|<number>|$", PROPERTIES),
    (": <word> [<word>] . <word>", "a condition in a pattern follows WHERE"),
    ("} [{]", "one map holds all the properties: write `{a: 1, b: 2}`"),
    ("} [:]", PROPERTIES),
    ("(|[ <word> [::|.|=] <word> )|]|{", "a label follows one colon: write `(n:Label)`"),
    (": [)|]|{|*]", "a label or type is missing after `:`; for any, leave the `:` out"),
]);

static IN_NODE: Table =
    Table::new(&[(": <word> [,|AND] :|<word>", "for both of two labels, write `:A&B`")]);
static IN_RELATIONSHIP: Table = Table::new(&[(": <word> [,] :|<word>", EITHER)]);

static IN_MAP: Table = Table::new(&[
    ("{|, <word>|<string> [=|==]", "a map has `:` between key and value: write `{key: value}`"),
    ("{|, <word> [<|>|<=|>=|<>|!=|=~|IN|IS|CONTAINS|STARTS|ENDS|LIKE]", EQUALITY_ONLY),
    ("<word> : [<|>|<=|>=|<>|!=|=~]", EQUALITY_ONLY),
    ("<word> : CONTAINS|LIKE [<string>]", EQUALITY_ONLY),
    ("{|, <word> [.] <word> :|=", "a key is a name alone: write `{key: value}`"),
    ("{|, <word> [.]", "write `{key: n.property}`, or `n {.property}`"),
    ("<string>|<number> [AND] <word> :", "put `,` between the entries of a map"),
    ("AND <word> : [<string>|<number>]", "put `,` between the entries of a map"),
]);

pub(super) fn hint(site: &Site) -> Option<Hint> {
    if site.dialect == Dialect::Neumann {
        return None;
    }
    let help = in_brackets(site).or_else(|| between_nodes(site)).or_else(|| in_expression(site));
    help.map(Hint::new).or_else(|| bare_node(site)).or_else(|| missing_node(site))
}

fn in_brackets(site: &Site) -> Option<&'static str> {
    let opener = site.opener()?;
    let is_cypher = site.dialect.is_cypher();
    let is_in_value = site.wants("an operator") || site.wants("an expression");

    match site.near(opener) {
        "{" if is_cypher && site.is(opener + 1, ",") || site.fits("{ <number> [,]") => site
            .openers()
            .nth(1)
            .filter(|&outer| is_cypher && opens_relationship(site, outer))
            .map(|_| RANGE),
        "{" if site.wants("a clause") => None,
        // In GQL `1.` is a number.
        "{" if site.fits("{ [<number>] ..|<number>|.") && site.text(0..2).contains("..")
            || site.fits("{ <number> [..|-]") =>
        {
            let is_inside = site.openers().any(|outer| opens_relationship(site, outer));
            Some(if is_inside && is_cypher { RANGE } else { QUANTIFIER })
        }
        "{" => site.look_up(&IN_MAP),
        _ if is_in_value => None,
        "[" if opens_relationship(site, opener) => site
            .look_up(&IN_CYPHER_RELATIONSHIP)
            .filter(|_| is_cypher)
            .or_else(|| site.look_up(&IN_RELATIONSHIP))
            .or_else(|| in_element(site)),
        "(" => site
            .look_up(&IN_NODE)
            .filter(|_| has_label_operators(site))
            .or_else(|| in_element(site)),
        _ => None,
    }
}

fn in_element(site: &Site) -> Option<&'static str> {
    let help =
        site.look_up(&IN_ELEMENT).filter(|&help| help != EITHER || has_label_operators(site));
    let is_dynamic = site.fits(": $ [<word>]") && site.dialect.is_cypher();
    help.or(is_dynamic.then(|| match site.dialect.has(Feature::DynamicLabel) {
        true => "to take a label or type from a parameter, write `:$($name)`",
        false => "a parameter cannot stand for a label or type",
    }))
}

fn has_label_operators(site: &Site) -> bool {
    site.dialect != Dialect::Minigdb
}

fn opens_relationship(site: &Site, opener: isize) -> bool {
    site.is(opener, "[") && site.is(opener - 1, "- ~")
}

fn between_nodes(site: &Site) -> Option<&'static str> {
    if site.wants("an operator") || site.wants("an expression") {
        return None;
    }
    let is_in_pattern = ["a relationship", "a node", "`-`"].iter().any(|choice| site.wants(choice));
    let lacks_dash = (site.is(-1, "]") && site.choices.is_only("`-`"))
        || (site.is(0, "]") && site.wants("`]->`"));
    site.look_up(&BETWEEN_CYPHER_NODES)
        .filter(|_| site.dialect.is_cypher())
        .or_else(|| site.look_up(&BETWEEN_NODES).filter(|_| is_in_pattern))
        .or(lacks_dash.then(|| {
            let next = isize::from(site.is(0, "]"));
            match site.is_end(next) || site.starts_part(next) {
                true => "the relationship lacks its end and a node: write `-[:TYPE]->()`",
                false => ARROW,
            }
        }))
}

/// A pattern that was taken for arithmetic, or a node that was meant as a value.
fn in_expression(site: &Site) -> Option<&'static str> {
    if !site.dialect.is_cypher() {
        return None;
    }
    let shapes = [
        "<word> - [ [:|*]",
        "<word> < - [ [:|*]",
        "<word> - - [>]",
        "<word> - [ <word> : <word> ] - [>]",
    ];
    if shapes.iter().any(|shape| site.fits(shape)) {
        return Some(PARENTHESES);
    }
    if site.fits(") - [>] (") {
        return Some("an edge has two dashes: `-->`");
    }
    if site.fits("shortestPath|allShortestPaths ( [<word>]") {
        return Some("it takes a whole pattern: write `shortestPath((a)-[*]-(b))`");
    }
    // The grammar looks ahead for the relationship, so it names nothing that it expected.
    (site.is(-1, ")") && site.choices.is_empty()).then_some(
        "a node alone is not a value: MATCH it and use its variable, or test a label with `n:Label`",
    )
}

/// `MATCH n:Person`, where the name passes for that of a path, and `(a)-->b`.
fn bare_node(site: &Site) -> Option<Hint> {
    let follows_name = site.choices.is_only("`=`")
        && site.is_word(-1)
        && !site.starts_part(-1)
        && site.is(-2, "MATCH MERGE CREATE INSERT ,");
    if follows_name && site.is(0, "(") {
        return site
            .is_mended_by(0..0, "=")
            .then(|| Hint::new("name a path as `p = (a)-[]->(b)`, and a node as `(n)`"));
    }

    // GQL's patterns may end with an edge, so there the node is only one choice of many.
    let follows_edge = site.fits("] -|~ > [<word>|:]") && site.wants("a relationship");
    let wants_node = site.wants("a node") || site.wants("a pattern") || follows_edge;
    let start = if follows_name {
        let goes_on = site.is(0, ": - < { ,") || site.is_end(0) || site.starts_part(0);
        goes_on.then_some(-1)?
    } else if wants_node && (site.is(0, ":") || site.is_word(0)) && !site.starts_part(0) {
        0
    } else {
        let is_bracketed = wants_node && (site.fits("[[|{] <word> :") || site.fits("[[|{] :"));
        return (is_bracketed && !site.is(-1, "- >"))
            .then(|| Hint::new("a node stands in parentheses: write `(n:Label)`"));
    };

    let colon = start + isize::from(site.is_word(start));
    let end = if site.is(colon, ":") && site.is_word(colon + 1) { colon + 2 } else { colon };
    let is_whole = site.is(end, "- < ,") || site.is_end(end) || site.starts_part(end);
    let node = repeatable(site.text(start..end.max(start + 1))).filter(|_| is_whole && end > start);
    (is_whole || site.is(end, "{ :")).then(|| {
        Hint::new(format!("a node stands in parentheses: write `({})`", node.unwrap_or("n:Label")))
    })
}

fn missing_node(site: &Site) -> Option<Hint> {
    let side = if site.wants("a node") && !site.is(0, "[") {
        "after"
    } else if site.wants("a pattern") && (site.fits("[-] [|-") || site.fits("[<] -")) {
        "before"
    } else {
        return None;
    };
    let help = format!("a node is missing {side} the relationship; `()` matches any");
    site.is_mended_by(0..0, "()").then(|| Hint::new(help))
}
