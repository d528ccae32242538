// Text that opens alike and means different things.
RETURN (a)--(b), (a)--(b + 1), (a) - [1][0], (a:A {k: 1})<-[:R]-(), (a {.k});
RETURN [x IN xs], [(x IN xs)], [x IN xs, y], [x IN xs WHERE x | 1];
RETURN [p = (a)-[r]->(b) WHERE b:B | p], [(a)-->(b), 1];
RETURN [n IN ns WHERE n:A | b], [n IN ns WHERE n:A|B | b];
