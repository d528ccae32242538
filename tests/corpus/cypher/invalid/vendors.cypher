MATCH (a)-[*BFS ..3]->(b) RETURN b

CREATE ENUM State VALUES { Open, Shut }

CREATE FULLTEXT INDEX FOR (t:Town) ON (t.name)

CREATE NODE TABLE Town(name STRING PRIMARY KEY)

RETURN list_transform([1], x -> x + 1)

GRAPH Maps MATCH (t) RETURN t.name
