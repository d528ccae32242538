MATCH (n) RETRUN n

MATCH (n) RETURNname

RETURN DISTINC n

MATCH (n
RETURN n

MATCH (n) WHERE RETURN n

RETURN a, ORDER BY a

RETURN `open

RETURN 'it's' AS a

RETURN ‘a’

RETURN 1 – 2

SELECT name FROM people

MATCH (n) RETURN n.a, count(*) AS c HAVING c > 1

MATCH (n) -- all nodes
RETURN n

MATCH (n) WHERE n.a NOT IN [1] RETURN n

MATCH (a)->(b) RETURN a
