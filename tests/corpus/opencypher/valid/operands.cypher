RETURN count(*), count(DISTINCT n), rand(), date.truncate('day', d);
RETURN CASE WHEN a THEN 1 ELSE 2 END, CASE a WHEN 1, 2 THEN 3 END;
RETURN n {.*, .name, total, age: 3}, n {};
RETURN all(x IN xs WHERE x), any(x IN xs WHERE x), none(x IN xs WHERE x), single(x IN xs WHERE x);
RETURN reduce(sum = 0, x IN xs | sum + x);
RETURN EXISTS { MATCH (a) RETURN a }, EXISTS { (a)-->(b) WHERE b.ok };
