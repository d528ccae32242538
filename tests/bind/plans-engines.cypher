MATCH (n) WHERE n.a NOT IN [1, 2] AND hasLabels(n, ['A']) RETURN toUpperCase(n.a), toLowerCase(n.a)

MATCH (n) RETURN power(2, 3), concat('a', 1), count()
