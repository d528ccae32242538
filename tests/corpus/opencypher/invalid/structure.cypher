MATCH (n RETURN n

MATCH (n) RETURN n.

RETURN 1 2

RETURN 'open

RETURN 1 /* open

MATCH (n) RETURN n SET n.x = 1

RETURN a IS NULL IS NULL

RETURN --a

SET a[1..2] = 3

RETURN [x IN xs WHERE ]

RETURN all(x IN xs WHERE )

FOREACH (x IN xs | SET x.a = 1)

RETURN COUNT { (a) }

RETURN a != b
