CYPHER size=1+2 RETURN $size

MATCH (t) WHERE t.name =~ 'B.*' RETURN t

MATCH (t:Town|Port) RETURN t

MATCH (t) WHERE EXISTS { MATCH (t)--() } RETURN t

CREATE INDEX names FOR (t:Town) ON (t.name)

SHOW INDEXES

MATCH (a)-[*BFS]->(b) RETURN b

COPY Town FROM 'towns.csv'

MATCH (t RETURN 'open
