CREATE (a:Author {name: 'Ada'})-[:WROTE]->(b $book), (c);
MERGE (a {id: 1}) ON CREATE SET a.new = true ON MATCH SET a.seen = a.seen + 1;
SET a = {x: 1}, a += $more, a:Author:Editor, (a).x.y = 2, a['k'] = 3;
REMOVE a.x, a:Author:Editor;
DELETE a, b.list[0] DETACH DELETE c;
