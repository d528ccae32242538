match (n) where exists { match (n)-->(c) where c.old } and n.ok return n;
match (n) where n.ok and exists { match (n)-->(c) } or count { match (n)<--() } > 2 and n.new return n;
match (n) where (exists { match (n)-->(c) } or n.a) and n.b return n;
match (n) where n.name in ['a long item in a long list', 'another long item in a list', 'a third long item'] and n.ok return n;
match (n) return count { match (n)-->() } + 1 as degree;
match (n) return n, count { match (n)-->() } + 1 as degree;
return [101, 102, 103, 104, 105, 106, 107, 108, 109, 110, 111, 112, 113, 114, 115, 116, 117, 118, 119, 120, 121] as ids;
return {days: ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday', null, $extra], v: [-0.012345678901234567890, 0.5, -1, 2, 3]} as m;
return [[101, 102, 103, 104], [105, 106, 107, 108], [109, 110, 111, 112], [113, 114, 115, 116]] as rows
