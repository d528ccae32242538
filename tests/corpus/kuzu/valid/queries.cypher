// Recursive relationships.
MATCH (a:Town:Port)-[r:Road|:Rail* SHORTEST 1..4 (e, n | WHERE e.open | {e.km}, {n.name AS name})]->(b) RETURN length(r);
MATCH (a)-[* ALL WSHORTEST(km)]-(b)<-[*TRAIL 2 {toll: false}]-(c)-[*ACYCLIC ..3 (e, n | {*}, {})]->(d) RETURN d;
EXPLAIN LOGICAL MATCH (a)-[e]->(b)-[f]->(a) WHERE a.size > 1 HINT (a JOIN e) JOIN b MULTI_JOIN f RETURN a.*;

// A test or a subscript binds tighter than arithmetic.
RETURN 1 + 2 IN [3], -a[1][2:3], a IS NULL, 'a' =~ 'b', 5!, 1 | 2 & 3 << 4 >> 5, 2 ^ 3, NOT NOT true;
RETURN [1, , 3], {'a b': 1, '': 2}, 170141183460469231731687303715884105727, 1e-3, .5, '\xAA\N', $1, `table` /* ** */;
RETURN CAST(1 AS INT8[2][]), cast('1', 'UINT64'), CAST(x AS STRUCT(a DECIMAL(9, 2), b MAP(STRING, UNION(c Money))));
RETURN list_transform([1], x -> x + 1), list_reduce([1], (a, b) -> a + b), struct_pack(a := 1), count(DISTINCT 1);
MATCH (t) WHERE COUNT { MATCH (t)-->() } > 1 AND any(x IN t.tags WHERE x = 1) RETURN CASE WHEN (t)-->() THEN 1 END;

// Files, calls and updates.
LOAD WITH HEADERS (name STRING) FROM 'towns.csv' (header = true, delim '|', parallel) WHERE name <> '' RETURN *;
LOAD FROM GLOB('*.csv') RETURN count(*);
LOAD FROM ['a.csv', 'b.csv'] RETURN *;
LOAD FROM frame (ignore_errors = true) RETURN *;
LOAD FROM (MATCH (t) RETURN t.name) RETURN *;
CALL table_info('Town') WHERE type = 'STRING' YIELD name AS key, type RETURN key;
MERGE (a:Town {id: 1}), (b:Town {id: 2}) ON MATCH SET a.size = 1;
MATCH (t) SET t = {};
