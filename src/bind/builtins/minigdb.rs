//! All of minigdb's functions. Most give null for a value of the wrong type, so they take any.

pub(super) const AGGREGATES: &str = "
count: ANY? -> INTEGER
count_distinct: ANY -> INTEGER
collect: ANY -> LIST
min max: ANY -> ANY
sum avg: NUMBER -> NUMBER";

pub(super) const FUNCTIONS: &str = "
id elementId reverse head last: ANY -> ANY
labels keys: ANY -> LIST<STRING>
type toString to_string toLower lowercase toUpper uppercase trim ltrim rtrim: ANY -> STRING
toInteger to_integer size length: ANY -> INTEGER
toFloat to_float sqrt: ANY -> FLOAT
abs ceil ceiling floor round sign: ANY -> NUMBER
split: ANY ANY -> LIST<STRING>
replace: ANY ANY ANY -> STRING
substring: ANY ANY ANY? -> STRING
left right: ANY ANY -> STRING
startsWith endsWith contains: ANY ANY -> BOOLEAN
exists isNull is_null: ANY -> BOOLEAN
coalesce: ANY* -> ANY
tail: ANY -> LIST
range: INTEGER INTEGER INTEGER? -> LIST<INTEGER>";
