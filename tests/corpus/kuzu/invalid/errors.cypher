CREATE NODE TABLE Town(name)

CREATE REL TABLE Road(km DOUBLE)

ALTER TABLE Town ADD id INT PRIMARY KEY

CREATE MACRO plus(x := 1, y) AS x + y

MATCH (t)

CREATE (t:Town) MATCH (u) RETURN u

MATCH (t) RETURN t.order

RETURN 1 < 2 < 3

RETURN 1 != 2

RETURN 1 /* **/

RETURN [x IN [1] WHERE x > 0]

MATCH (t) REMOVE t.size

MATCH (t) SET t:Port

MATCH (t) CALL { RETURN 1 AS n } RETURN n

MATCH (a)-[*BFS]->(b) RETURN b

CREATE INDEX ON :Town(name)

MATCH (t {'name': 'Bath'}) RETURN t
