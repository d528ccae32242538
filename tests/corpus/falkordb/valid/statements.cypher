CYPHER name='Bath' sizes=[1, 2] low=-1 MATCH (t:Town:Port {name: $name}) WHERE t.size IN $sizes RETURN t;
MATCH (a), (b) RETURN shortestPath((a)-[:ROAD*]->(b)), [x IN [1] WHERE x:A | x], 'a\d' STARTS WITH 'a';
MATCH (a), (b) MATCH p = allShortestPaths((a)-[*]->(b)) RETURN p;
MATCH (t) CALL { WITH t RETURN t.size AS size } RETURN size;
CALL db.labels;
CALL db.idx.fulltext.queryNodes('Town', 'bath') YIELD node RETURN node;
LOAD CSV WITH HEADERS FROM 'file://towns.csv' AS row FIELDTERMINATOR ';' CREATE (:Town {shape: vecf32([1.0])});

CREATE INDEX ON :Town(name, size);
CREATE INDEX FOR ()-[r:ROAD]-() ON (r.km);
CREATE FULLTEXT INDEX FOR (t:Town) ON (t.name) OPTIONS {language: 'English'};
CREATE VECTOR INDEX FOR (t:Town) (t.shape) OPTIONS {dimension: 2, similarityFunction: 'cosine'};
DROP INDEX ON :Town(name);
DROP VECTOR INDEX FOR (t:Town) ON (t.shape);
CREATE CONSTRAINT ON (t:Town) ASSERT t.name IS UNIQUE;
DROP CONSTRAINT ON (t:Town) ASSERT EXISTS (t.name);
