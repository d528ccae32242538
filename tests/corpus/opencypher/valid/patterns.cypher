MATCH ()--()-->()<--()<-->() RETURN 1;
MATCH p = (a IS Person WHERE a.age > 3)-[r:KNOWS|:LIKES {since: 1} WHERE r.close]->(b) RETURN p;
MATCH (a)-[*]-()-[*2]-()-[*2..]-()-[*..3]-()-[:R*2..3]-(b) RETURN b;
MATCH (:A&!B|%), (:(A|B)&!(C&D)), (:A:B) RETURN 1;
MATCH (a)-->+(b)-->*(c)-->{2}(d)-->{,3}(e) RETURN e;
MATCH (a) (q = (b)-->(c) WHERE b.x < c.x){1,} (d) RETURN d;
MATCH p = shortestPath((a)-[*]-(b)) RETURN allShortestPaths((a)--(b));
