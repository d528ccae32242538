MATCH (n) RETURN n.name AS n ORDER BY n.name

MATCH (n) RETURN DISTINCT toLower(n.name) AS n ORDER BY TOLOWER(n.name) DESC

MATCH (n) RETURN n.name AS n, count(n.age) AS c ORDER BY count(n.age), n.name

MATCH (n) RETURN n.address AS n ORDER BY n.city

UNWIND [1, 2] AS x RETURN rand() AS r ORDER BY rand()

UNWIND [1, 2] AS x WITH x, -x AS y WITH x AS y, y AS x ORDER BY x RETURN y

UNWIND [1, 2] AS x WITH DISTINCT x + 1 AS x WHERE x + 1 > 2 RETURN x

MATCH (n) WITH id(n) > 1 AS n WHERE id(n) > 1 RETURN n

MATCH (n) RETURN DISTINCT n.a + n.b AS s ORDER BY n.a + n.b + 1

MATCH (a)-->(b) RETURN a.name AS name, * ORDER BY a.name
