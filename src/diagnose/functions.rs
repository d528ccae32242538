//! Functions that Cypher lacks but people expect, and what to write instead.

use crate::words::is_among;

/// Space-separated names, and help that is true in Cypher 5 and Cypher 25.
#[rustfmt::skip]
const INSTEAD: &[(&str, &str)] = &[
    // Strings
    ("len strlen datalength array_length array_size list_length sizeOf", "write `size(value)` for a string or a list, and `length(path)` for a path"),
    ("substr mid", "write `substring(text, start, length)`; the first character is at 0"),
    ("concat concat_ws concatenate", "join strings with `+`, as in `a + ' ' + b`"),
    ("ucase uppercase toUpperCase to_upper", "write `toUpper(text)`"),
    ("lcase lowercase toLowerCase to_lower", "write `toLower(text)`"),
    ("strip", "write `trim(text)`"),
    ("instr charindex locate strpos position indexOf", "to test for a part, write `text CONTAINS part`; it starts at `size(split(text, part)[0])`"),
    ("contains includes", "write `text CONTAINS part`, or `value IN list`"),
    ("startsWith starts_with", "write `text STARTS WITH prefix`"),
    ("endsWith ends_with", "write `text ENDS WITH suffix`"),
    ("like regexp_like regexp_matches regexp_contains regexp regex matches", "write `text =~ 'pattern'`, which must match the whole text"),
    ("regexp_replace replaceAll str_replace", "write `replace(text, old, new)`, which takes plain text and no pattern"),
    ("split_part substring_index", "write `split(text, separator)[index]`; the first part is at 0"),
    ("string_split string_to_array", "write `split(text, separator)`"),
    ("join array_to_string array_join", "write `reduce(text = head(list), item IN tail(list) | text + ', ' + item)`"),

    // Null and conditions
    ("nvl ifnull", "write `coalesce(value, fallback)`"),
    ("isnull is_null", "write `value IS NULL`, or `coalesce(value, fallback)`"),
    ("isNotNull notnull", "write `value IS NOT NULL`"),
    ("if iif iff nvl2 decode", "write `CASE WHEN condition THEN a ELSE b END`"),
    ("greatest", "write `CASE WHEN a > b THEN a ELSE b END`"),
    ("least", "write `CASE WHEN a < b THEN a ELSE b END`"),

    // Conversions
    ("cast convert try_cast try_convert", "write `toInteger(value)`, `toFloat(value)` or `toString(value)`"),
    ("toInt int integer parseInt to_int to_integer toLong", "write `toInteger(value)`"),
    ("float double toDouble toDecimal parseFloat to_float", "write `toFloat(value)`"),
    ("toNumber to_number number", "write `toInteger(value)` or `toFloat(value)`"),
    ("str string to_char to_string toStr", "write `toString(value)`"),
    ("bool boolean toBool", "write `toBoolean(value)`"),
    ("typeof", "write `valueType(value)`"),

    // Time
    ("now getdate sysdate current_timestamp current_datetime", "write `datetime()`"),
    ("today curdate current_date currentDate", "write `date()`"),
    ("curtime current_time", "write `time()`"),
    ("year", "a part of a date is a property: write `value.year`, or `date(text).year`"),
    ("month", "a part of a date is a property: write `value.month`, or `date(text).month`"),
    ("day dayOfMonth", "a part of a date is a property: write `value.day`, or `date(text).day`"),
    ("week quarter dayOfWeek weekday", "a part of a date is a property: write `value.week`, `value.quarter` or `value.dayOfWeek`"),
    ("hour minute second", "a part of a time is a property: write `value.hour`, `value.minute` or `value.second`"),
    ("date_part datepart", "a part of a date is a property, such as `value.year` or `value.month`"),
    ("datediff date_diff timestampdiff daysBetween age", "write `duration.between(a, b)`, or `duration.inDays(a, b).days` for the days"),
    ("dateadd date_add adddate add_months", "write `value + duration({days: 7})`"),
    ("date_sub subdate", "write `value - duration({days: 7})`"),
    ("date_trunc datetrunc", "write `date.truncate('month', value)`"),
    ("toDate to_date str_to_date parseDate", "write `date('2024-01-31')`"),
    ("toDateTime to_timestamp parseDateTime", "write `datetime('2024-01-31T10:00:00')`"),
    ("from_unixtime", "write `datetime({epochSeconds: value})`"),
    ("unix_timestamp", "write `datetime().epochSeconds`"),
    ("date_format strftime formatDate", "write `toString(value)` for ISO 8601, or join parts such as `value.year`"),

    // Numbers
    ("pow power", "write `a ^ b`"),
    ("mod", "write `a % b`"),
    ("random", "write `rand()`"),
    ("trunc truncate", "write `toInteger(value)`, or `round(value, places, 'DOWN')`"),
    ("log2", "write `log(value) / log(2)`"),
    ("newid gen_random_uuid", "write `randomUUID()`"),

    // Aggregates
    ("array_agg json_agg json_arrayagg list_agg", "write `collect(value)`"),
    ("string_agg group_concat listagg", "write `collect(value) AS list`, and then `reduce(text = head(list), item IN tail(list) | text + ', ' + item)`"),
    ("average mean", "write `avg(value)`"),
    ("total", "write `sum(value)`"),
    ("maximum", "write `max(value)`"),
    ("minimum", "write `min(value)`"),
    ("median", "write `percentileCont(value, 0.5)`"),
    ("percentile", "write `percentileCont(value, 0.9)` or `percentileDisc(value, 0.9)`"),
    ("stddev std", "write `stDev(value)`"),
    ("variance var_samp var", "write `stDev(value) ^ 2`"),
    ("countDistinct count_distinct", "write `count(DISTINCT value)`"),
    ("countIf count_if", "write `count(CASE WHEN condition THEN 1 END)`"),
    ("row_number rank dense_rank lag lead ntile", "Cypher has no window functions: sort, collect, and write `UNWIND range(0, size(list) - 1) AS i`"),

    // Lists
    ("first", "write `head(list)`"),
    ("unique toSet dedup", "write `collect(DISTINCT value)`"),
    ("sort sorted", "write `COLLECT { UNWIND list AS x RETURN x ORDER BY x }`"),
    ("unnest explode", "write `UNWIND list AS item`"),
    ("flatten", "write `reduce(flat = [], inner IN lists | flat + inner)`"),
    ("append array_append", "write `list + [value]`"),
    ("slice", "write `list[1..3]`"),
    ("array_contains list_contains", "write `value IN list`"),
    ("intersection intersect", "write `[x IN a WHERE x IN b]`"),
    ("filter extract", "write `[x IN list WHERE condition | value]`"),
    ("values", "write `[key IN keys(map) | map[key]]`"),

    // The graph
    ("distance", "write `point.distance(a, b)`"),
    ("rels edges", "write `relationships(path)`"),
    ("has hasProperty", "write `n.property IS NOT NULL`"),
    ("hasLabel", "write `n:Label`"),
    ("label", "write `labels(n)` for a node, and `type(r)` for a relationship"),
    ("relType relationshipType", "write `type(r)`"),
    ("degree", "write `COUNT { (n)--() }`"),
    ("inDegree", "write `COUNT { (n)<--() }`"),
    ("outDegree", "write `COUNT { (n)-->() }`"),
    ("neighbors neighbours", "write `[(n)--(other) | other]`"),
    ("source", "write `startNode(r)`"),
    ("target", "write `endNode(r)`"),
];

/// The help for a function that does not exist, if it is a habit rather than a misspelling.
pub(crate) fn instead_of(name: &str) -> Option<&'static str> {
    INSTEAD.iter().find(|(names, _)| is_among(name, names)).map(|&(_, help)| help)
}

#[cfg(all(test, feature = "cypher"))]
mod tests {
    use super::{INSTEAD, instead_of};
    use crate::Dialect;

    #[test]
    fn a_name_is_found_in_any_case() {
        assert!(instead_of("LEN").is_some_and(|help| help.contains("size(")));
        assert!(instead_of("toint").is_some_and(|help| help.contains("toInteger(")));
        assert_eq!(instead_of("size"), None);
    }

    #[test]
    fn no_row_hides_another() {
        for &(names, help) in INSTEAD {
            names.split(' ').for_each(|name| assert_eq!(instead_of(name), Some(help), "{name}"));
        }
    }

    #[test]
    fn what_the_help_says_to_write_parses() {
        let samples = INSTEAD.iter().flat_map(|(_, help)| help.split('`').skip(1).step_by(2));
        for sample in samples.filter(|sample| *sample != "+") {
            let clause = if sample.starts_with("UNWIND") { "" } else { "RETURN " };
            for dialect in [Dialect::Cypher5, Dialect::Cypher25] {
                assert!(crate::parse(&format!("{clause}{sample}"), dialect).is_ok(), "{sample}");
            }
        }
    }
}
