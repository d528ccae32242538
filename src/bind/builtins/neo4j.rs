//! Where Neo4j's checker is stricter than the functions' common signatures, and what it adds.

pub(super) const AGGREGATES: &str = "
percentileCont percentile_cont: NUMBER NUMBER -> FLOAT";

pub(super) const FUNCTIONS: &str = "
abs: NUMBER -> NUMBER
sign: NUMBER -> INTEGER
ceil ceiling floor: NUMBER -> FLOAT
round: NUMBER NUMBER? STRING? -> FLOAT
range: INTEGER INTEGER INTEGER? -> LIST<INTEGER>
reverse: ANY -> ANY
trim: STRING STRING? STRING? -> STRING
split: STRING STRING|LIST<STRING> -> LIST<STRING>
toBoolean: BOOLEAN|INTEGER|STRING -> BOOLEAN
toInteger: BOOLEAN|NUMBER|STRING|LIST -> INTEGER
toFloat: NUMBER|STRING -> FLOAT
toString: BOOLEAN|NUMBER|STRING|TEMPORAL|DURATION|POINT|UUID -> STRING
toBooleanList: LIST -> LIST<BOOLEAN>
toStringList: LIST -> LIST<STRING>
toIntegerList: LIST|VECTOR -> LIST<INTEGER>
toFloatList: LIST|VECTOR -> LIST<FLOAT>
point.distance: ANY ANY -> FLOAT
point.withinBBox: ANY ANY ANY -> BOOLEAN
vector.similarity.cosine vector.similarity.euclidean: LIST<NUMBER>|VECTOR LIST<NUMBER>|VECTOR -> FLOAT";

pub(super) const CYPHER_5: &str = "
replace: STRING STRING STRING -> STRING";

pub(super) const CYPHER_25: &str = "
size: STRING|LIST|VECTOR -> INTEGER
cardinality: LIST|MAP|NODE|RELATIONSHIP|PATH -> INTEGER
vector_dimension_count: VECTOR -> INTEGER
uuid: STRING|INTEGER? INTEGER? -> UUID
uuid.leastSignificantBits uuid.mostSignificantBits: UUID -> INTEGER
coll.distinct coll.sort: LIST -> LIST
coll.flatten: LIST INTEGER? -> ANY
coll.indexOf: LIST ANY -> INTEGER
coll.insert: LIST INTEGER ANY -> LIST
coll.remove: LIST INTEGER -> LIST
coll.max coll.min: LIST -> ANY
string.indexOf: STRING STRING -> INTEGER
string.join: LIST<STRING> STRING -> STRING
string.regexReplace: STRING STRING STRING -> STRING";

/// Of the common functions, those that came with Cypher 25.
pub(super) const NOT_IN_CYPHER_5: &str =
    "cardinality cosh coth format sinh tanh uuid vector_dimension_count";
