//! The built-in functions.

mod gql;
mod graphforge;
mod minigdb;
mod neo4j;
mod samyama;

use std::collections::HashMap;
use std::sync::LazyLock;

use super::{Signature, ValueType};
use crate::Dialect;
use crate::words::is_among;

// Each line is `names: arguments -> result`. An argument with `?` may be left out, and one with `*`
// may be repeated.

const AGGREGATES: &str = "
count: ANY -> INTEGER
collect collect_list: ANY -> LIST
min max: ANY -> ANY
sum avg: NUMBER|DURATION -> NUMBER|DURATION
stDev stDevP stddev_samp stddev_pop stdev_samp stdev_pop: NUMBER -> FLOAT
percentileCont percentileDisc percentile_cont percentile_disc: NUMBER NUMBER -> NUMBER";

const FUNCTIONS: &str = "
abs: NUMBER|DURATION -> NUMBER|DURATION
sign ceil ceiling floor: NUMBER -> NUMBER
round: NUMBER NUMBER? STRING? -> NUMBER
sqrt exp ln log log10 sin cos tan cot asin acos atan sinh cosh tanh coth degrees radians haversin: NUMBER -> FLOAT
atan2: NUMBER NUMBER -> FLOAT
e pi rand: -> FLOAT
isNaN: NUMBER -> BOOLEAN
toUpper toLower upper lower: STRING -> STRING
trim ltrim rtrim btrim: STRING STRING? -> STRING
left right: STRING INTEGER -> STRING
substring: STRING INTEGER INTEGER? -> STRING
replace: STRING STRING STRING INTEGER? -> STRING
split: STRING STRING|LIST -> LIST<STRING>
normalize: STRING -> STRING
char_length character_length: STRING -> INTEGER
randomUUID: -> STRING
reverse: STRING|LIST -> STRING|LIST
size: STRING|LIST -> INTEGER
cardinality: LIST|MAP|PATH -> INTEGER
isEmpty: STRING|LIST|MAP|NODE|RELATIONSHIP -> BOOLEAN
head last: LIST -> ANY
tail: LIST -> LIST
range: ANY ANY ANY? -> LIST<INTEGER>
coalesce: ANY ANY* -> ANY
nullIf: ANY ANY -> ANY
exists: ANY -> BOOLEAN
keys: MAP|NODE|RELATIONSHIP -> LIST<STRING>
properties: MAP|NODE|RELATIONSHIP -> MAP
labels: NODE -> LIST<STRING>
type: RELATIONSHIP -> STRING
id: NODE|RELATIONSHIP -> INTEGER
elementId: NODE|RELATIONSHIP -> STRING
startNode endNode: RELATIONSHIP -> NODE
length path_length: PATH -> INTEGER
nodes: PATH -> LIST<NODE>
relationships: PATH -> LIST<RELATIONSHIP>
toString toStringOrNull valueType: ANY -> STRING
toBoolean toBooleanOrNull: ANY -> BOOLEAN
toInteger toIntegerOrNull: ANY -> INTEGER
toFloat toFloatOrNull: ANY -> FLOAT
toBooleanList toIntegerList toFloatList toStringList: ANY -> LIST
timestamp: -> INTEGER
date time datetime localtime localdatetime local_time local_datetime zoned_time zoned_datetime: ANY? STRING? -> TEMPORAL
duration: ANY? STRING? -> DURATION
duration.between duration.inDays duration.inMonths duration.inSeconds: TEMPORAL TEMPORAL -> DURATION
duration_between: TEMPORAL TEMPORAL -> DURATION
format: TEMPORAL|DURATION STRING? -> STRING
point: MAP|NODE|RELATIONSHIP -> POINT
point.distance: POINT|MAP POINT|MAP -> FLOAT
point.withinBBox: POINT POINT POINT -> BOOLEAN
vector_dimension_count: ANY -> INTEGER
uuid: ANY? ANY? -> ANY
file: -> STRING
linenumber: -> INTEGER";

/// For the dialects that are not one vendor's: the lenient Cypher, and GQL.
const LENIENT_FUNCTIONS: &str = "
length size cardinality: STRING|LIST|MAP|NODE|RELATIONSHIP|PATH -> INTEGER
distance: POINT POINT -> FLOAT
toInt: ANY -> INTEGER
rels: PATH -> LIST<RELATIONSHIP>
id: NODE|RELATIONSHIP -> ANY
log: NUMBER NUMBER? -> FLOAT
left right: ANY INTEGER -> ANY
trim: ANY ANY? ANY? -> ANY
reverse: ANY -> ANY
point.distance: ANY ANY -> FLOAT
point.withinBBox: ANY ANY ANY -> BOOLEAN";

type Table = HashMap<String, Signature>;

static OPEN_CYPHER: LazyLock<Table> = LazyLock::new(|| table(&[FUNCTIONS], &[AGGREGATES]));
static CYPHER_5: LazyLock<Table> = LazyLock::new(|| {
    let mut table =
        table(&[FUNCTIONS, neo4j::FUNCTIONS, neo4j::CYPHER_5], &[AGGREGATES, neo4j::AGGREGATES]);
    table.retain(|name, _| !is_among(name, neo4j::NOT_IN_CYPHER_5));
    table
});
static CYPHER_25: LazyLock<Table> = LazyLock::new(|| {
    table(&[FUNCTIONS, neo4j::FUNCTIONS, neo4j::CYPHER_25], &[AGGREGATES, neo4j::AGGREGATES])
});
static LENIENT: LazyLock<Table> = LazyLock::new(|| {
    table(
        &[FUNCTIONS, LENIENT_FUNCTIONS, samyama::FUNCTIONS, graphforge::FUNCTIONS],
        &[AGGREGATES, samyama::AGGREGATES],
    )
});
static GQL: LazyLock<Table> =
    LazyLock::new(|| table(&[FUNCTIONS, LENIENT_FUNCTIONS, gql::FUNCTIONS], &[AGGREGATES]));
static MINIGDB: LazyLock<Table> =
    LazyLock::new(|| table(&[minigdb::FUNCTIONS], &[minigdb::AGGREGATES]));

static MEMGRAPH: LazyLock<Table> = LazyLock::new(|| vendor_table(Dialect::Memgraph));
static FALKORDB: LazyLock<Table> = LazyLock::new(|| vendor_table(Dialect::FalkorDb));
static KUZU: LazyLock<Table> = LazyLock::new(|| vendor_table(Dialect::Kuzu));
static SPANNER: LazyLock<Table> = LazyLock::new(|| vendor_table(Dialect::Spanner));

/// By their names in lower case.
pub(super) fn functions(dialect: Dialect) -> &'static Table {
    match dialect {
        Dialect::Gql => &GQL,
        Dialect::Minigdb => &MINIGDB,
        Dialect::OpenCypher => &OPEN_CYPHER,
        Dialect::Cypher5 => &CYPHER_5,
        Dialect::Cypher25 => &CYPHER_25,
        Dialect::Memgraph => &MEMGRAPH,
        Dialect::FalkorDb => &FALKORDB,
        Dialect::Kuzu => &KUZU,
        Dialect::Spanner => &SPANNER,
        _ => &LENIENT,
    }
}

/// A function that means what one of Cypher does has that one's signature. Of the others only
/// the names are known.
fn vendor_table(dialect: Dialect) -> Table {
    let Some(vendor) = dialect.vendor() else { return Table::new() };
    let names = |list: &'static str| list.split_whitespace();
    let opaque = |name: &str| Signature::new(name).variadic(ValueType::ANY);

    let scalars = names(vendor.functions)
        .chain(names(vendor.changing_functions))
        .map(|name| (name, opaque(name)));
    let aggregates = names(vendor.aggregates).map(|name| (name, opaque(name).aggregate()));
    let shared = names(vendor.cypher_functions)
        .map(|name| (name, name))
        .chain(vendor.synonyms.iter().copied());
    let shared = shared.filter_map(|(own, usual)| {
        let known =
            [&LENIENT, &MINIGDB].into_iter().find_map(|table| table.get(&usual.to_lowercase()));
        Some((own, known?.clone()))
    });

    scalars
        .chain(aggregates)
        .chain(shared)
        .map(|(name, signature)| (name.to_lowercase(), signature))
        .collect()
}

/// A later line replaces an earlier one of the same name.
fn table(scalars: &[&'static str], aggregates: &[&'static str]) -> Table {
    let aggregates = aggregates.iter().copied().flat_map(read);
    let aggregates = aggregates.map(|(name, signature)| (name, signature.aggregate()));
    scalars.iter().copied().flat_map(read).chain(aggregates).collect()
}

fn read(table: &'static str) -> impl Iterator<Item = (String, Signature)> {
    table.trim().lines().filter_map(read_line).flat_map(|(names, signature)| {
        names.split(' ').map(move |name| {
            (name.to_lowercase(), Signature { name: name.to_owned(), ..signature.clone() })
        })
    })
}

fn read_line(line: &str) -> Option<(&str, Signature)> {
    let (names, shape) = line.split_once(':')?;
    let (arguments, result) = shape.split_once("-> ")?;
    let mut signature = Signature::new("").returns(ValueType::named(result)?);
    for argument in arguments.split_whitespace() {
        let value_type = ValueType::named(argument.trim_end_matches(['?', '*']))?;
        signature = match argument.chars().last() {
            Some('?') => signature.optional_argument(value_type),
            Some('*') => signature.variadic(value_type),
            _ => signature.argument(value_type),
        };
    }
    Some((names, signature))
}

#[test]
fn every_line_of_the_tables_is_read() {
    let tables = [
        AGGREGATES,
        FUNCTIONS,
        LENIENT_FUNCTIONS,
        gql::FUNCTIONS,
        graphforge::FUNCTIONS,
        minigdb::AGGREGATES,
        minigdb::FUNCTIONS,
        neo4j::AGGREGATES,
        neo4j::FUNCTIONS,
        neo4j::CYPHER_5,
        neo4j::CYPHER_25,
        samyama::AGGREGATES,
        samyama::FUNCTIONS,
    ];
    for line in tables.iter().flat_map(|table| table.trim().lines()) {
        assert!(read_line(line).is_some(), "{line}");
    }
}

#[cfg(feature = "cypher")]
#[test]
fn the_guard_has_classified_every_function() {
    for table in [&CYPHER_25, &LENIENT, &GQL, &MINIGDB] {
        for name in table.keys() {
            let call = format!("RETURN `{}`(1)", name.replace('.', "`.`"));
            assert_eq!(crate::Guard::new(Dialect::Cypher).check(&call), [], "{name}");
        }
    }
}

#[test]
fn every_function_that_a_vendor_shares_has_a_signature() {
    for (dialect, vendor) in Dialect::all().filter_map(|dialect| Some((dialect, dialect.vendor()?)))
    {
        let synonyms = vendor.synonyms.iter().map(|&(own, _)| own);
        for name in vendor.cypher_functions.split_whitespace().chain(synonyms) {
            assert!(functions(dialect).contains_key(&name.to_lowercase()), "{dialect}: {name}");
        }
    }
}
