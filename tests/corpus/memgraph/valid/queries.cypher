// Searches, with their lambdas.
MATCH p = (a)-[:ROAD *BFS ..4 (r, n | r.open AND n.size > 1)]->(b) RETURN p;
MATCH (a)-[hops *DFS 2..$most {toll: false} (r, n, p | size(p) < 3)]-(b) RETURN hops;
MATCH (a)-[:ROAD *WSHORTEST 4 (r, n | r.km) total (r, n, p, w | w < 100)]->(b) RETURN total;
MATCH (a)-[*ALLSHORTEST (r, n | 1)]->(b) RETURN b;
MATCH (a), (b) WITH a, b MATCH p = (a)-[*KSHORTEST 1..5 | 3]->(b) RETURN p;
MATCH (a)<-[:ROAD|:RAIL *$n]-(b:$label:row.kind) RETURN b;

// Hints and limits.
PROFILE USING INDEX :Town(name, area.code), :Road, HOPS LIMIT 100, PARALLEL EXECUTION 2 MATCH (t:Town) RETURN t;
EXPLAIN USING PERIODIC COMMIT 500 MATCH (t) DETACH DELETE t QUERY MEMORY LIMIT 50MB;
CALL maps.load('x') PROCEDURE MEMORY UNLIMITED YIELD * WHERE size > 1 RETURN town;
MATCH (t) CALL (t) { SET t.seen = true } IN TRANSACTIONS OF 10 ROWS QUERY MEMORY LIMIT 900 KB;

// Files.
LOAD CSV FROM 'towns.csv' WITH CONFIG {region: 'eu'} WITH HEADER IGNORE BAD DELIMITER ';' QUOTE "'" NULLIF '' AS row CREATE (:Town {name: row.name});
LOAD CSV FROM $file NO HEADER AS row RETURN row[0];
LOAD PARQUET FROM 'towns.parquet' WITH CONFIG $s3 AS row RETURN row;
LOAD JSONL FROM 'towns.jsonl' AS row RETURN row;

// Operands and updates.
MATCH (t:Town) WHERE t.state = State::Open AND EXISTS { (t)-->(u) WHERE u.size > 0x1F } RETURN t {.name}, 017, 1.5e3, '\N';
MATCH (t) WHERE NOT EXISTS { MATCH (t)--() } SET t.area += {code: 1}, t.area.zone = 2, t:Quiet, t += {a: 1} REMOVE t.area.old;
UNWIND [x IN [1, 2] WHERE x:A|B | -x] AS x MERGE ((t:Town {id: x})) ON CREATE SET t = {id: x};
RETURN reduce(s = 0, x IN [1] | s + x) AS `a\b`, extract(x IN [1] | x), CASE 1 WHEN 1 THEN 2 END ORDER BY 1 SKIP 1 UNION ALL RETURN 1, 2, 3;
