EXPLAIN CYPHER 5 runtime=slotted cost=1.5 USE GRAPH (library.archive) MATCH (n) ORDER BY n.a SKIP 1 LIMIT 2 FINISH;
PROFILE USE graph.byName($name) OPTIONAL CALL db.labels() YIELD label OFFSET 1 NODETACH DELETE label LIMIT 1;
LOAD CSV WITH HEADERS FROM $url AS row FIELDTERMINATOR ';' INSERT (a:A&B)-[:R {k: 1}]->(b);
FOREACH (x IN xs | SET x IS A:$(label) REMOVE x:$(label), x[key]);
MATCH (a) USING TEXT INDEX SEEK a:A(x, y) USING JOIN ON a, b USING SCAN a:A WHERE a.x RETURN a;
MATCH (a:$any(labels))—[:$all(types)]—⟩(cost$) RETURN a;
