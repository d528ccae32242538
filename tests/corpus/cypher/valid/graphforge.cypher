MATCH (n) WHERE n.a NOT IN [1, 2] AND NOT n.b + 1 not /* any */ in $list RETURN n;
RETURN a NOT IN b = true, [x NOT IN b], [x IN a WHERE x NOT IN b | x];
