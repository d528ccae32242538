MATCH (größe:Straße)-[:ВЕДЁТ]->(駅) RETURN _x1, `a b`, `a``b`, `tab\there`;
MATCH (match:Return {order: 1}) RETURN match.limit AS skip ORDER BY end DESC;
WITH not AS distinct, case AS all RETURN distinct, all[0], case.id, case {.id}, not * 2;
MATCH (is), (where:A), (IS A), (WHERE true) WHERE NOT match AND NOT contains(a, b) RETURN DISTINCT order;
RETURN CASE when WHEN end THEN NOT set END, case + 1, notes, nullable;
