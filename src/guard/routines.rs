//! The functions and procedures that are known to do nothing but read the current graph.

use crate::Dialect;
use crate::ast::QualifiedName;
use crate::words::is_among;

/// Those that look at other graphs or databases, such as `graph.names`, are left out on purpose.
const FUNCTIONS: &[&str] = &[
    // Aggregates
    "avg collect collect_list count max min percentileCont percentileDisc percentile_cont \
     percentile_disc stDev stDevP stddev_pop stddev_samp stdev_pop stdev_samp sum",
    // Numbers
    "abs acos asin atan atan2 ceil ceiling cos cosh cot coth degrees e exp floor haversin isNaN ln \
     log log10 mod pi power radians rand round sign sin sinh sqrt tan tanh",
    // Strings
    "btrim byte_length char_length character_length left lower ltrim normalize octet_length replace \
     right rtrim split substring toLower toUpper trim upper string.indexOf string.join \
     string.regexReplace",
    // Lists and maps
    "cardinality coalesce head isEmpty keys last nullIf range reverse size tail coll.distinct \
     coll.flatten coll.indexOf coll.insert coll.max coll.min coll.remove coll.sort",
    // Conversions
    "toBoolean toBooleanList toBooleanOrNull toFloat toFloatList toFloatOrNull toInt toInteger \
     toIntegerList toIntegerOrNull toString toStringList toStringOrNull valueType",
    // Nodes, relationships and paths
    "all_different element_id elementId elements endNode exists id labels length nodes path_length \
     properties relationships rels same startNode type",
    // Time
    "date datetime duration duration_between format local_datetime local_time localdatetime \
     localtime time timestamp zoned_datetime zoned_time datetime.fromEpoch datetime.fromEpochMillis \
     duration.between duration.inDays duration.inMonths duration.inSeconds",
    "date.realtime date.statement date.transaction date.truncate datetime.realtime \
     datetime.statement datetime.transaction datetime.truncate localdatetime.realtime \
     localdatetime.statement localdatetime.transaction localdatetime.truncate localtime.realtime \
     localtime.statement localtime.transaction localtime.truncate time.realtime time.statement \
     time.transaction time.truncate",
    // Points, vectors and UUIDs
    "distance point point.distance point.withinBBox vector.similarity.cosine \
     vector.similarity.euclidean vector_dimension_count randomUUID uuid uuid.leastSignificantBits \
     uuid.mostSignificantBits",
    // The row that LOAD CSV is at
    "file linenumber",
    // GraphForge, Samyama and minigdb
    "concat string.concat hasLabels hierarchy_lca hierarchy_rollup subsumes toLowerCase toUpperCase \
     contains count_distinct endsWith is_null isNull lowercase startsWith to_float to_integer \
     to_string uppercase",
];

/// Neo4j's procedures that describe the schema or search an index.
const PROCEDURES: &[&str] = &[
    "db.labels",
    "db.relationshipTypes",
    "db.propertyKeys",
    "db.schema.nodeTypeProperties",
    "db.schema.relTypeProperties",
    "db.schema.visualization",
    "db.index.fulltext.listAvailableAnalyzers",
    "db.index.fulltext.queryNodes",
    "db.index.fulltext.queryRelationships",
    "db.index.vector.queryNodes",
    "db.index.vector.queryRelationships",
];

/// The name with its dots. One such as `` `db.labels` `` has none, since it is not `db.labels`.
pub(super) fn full_name(name: &QualifiedName) -> Option<String> {
    name.parts().all(|part| !part.as_str().contains('.')).then(|| name.dotted())
}

/// For a vendor only its own count, since a user may have defined any other name.
pub(super) fn is_harmless_function(name: &str, dialect: Dialect) -> bool {
    match (dialect.vendor(), name.split_once('.')) {
        // It makes a function give null where it would fail.
        (Some(vendor), Some((prefix, rest)))
            if dialect == Dialect::Spanner && is_among(prefix, "SAFE") =>
        {
            vendor.only_computes(rest)
        }
        (Some(vendor), _) => vendor.only_computes(name),
        (None, _) => FUNCTIONS.iter().any(|group| is_among(name, group)),
    }
}

pub(super) fn is_harmless_procedure(name: &str, dialect: Dialect) -> bool {
    match dialect.vendor() {
        // Memgraph's are modules, whose names differ by case.
        Some(vendor) if dialect == Dialect::Memgraph => {
            vendor.harmless_procedures.split(' ').any(|known| known == name)
        }
        Some(vendor) => is_among(name, vendor.harmless_procedures),
        None => dialect.is_cypher() && PROCEDURES.contains(&name),
    }
}
