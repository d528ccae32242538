// In a block, and in an empty one.
CALL () {
  CREATE (a)
  // last in the block
}
RETURN {
// nothing yet
} AS map, [ // none
] AS list, rand(/* no seed */) AS number;

// After a keyword.
MATCH // everyone
(s)-->(t)
WHERE
  // the rule
  s.a AND s.b
WITH // only this
s
ORDER BY // newest first
s.date DESC
RETURN // both
DISTINCT s.a, s.b;
MATCH (s) WHERE // just one
EXISTS { MATCH (s)-->() } RETURN s;

// Around a comma.
RETURN 1 // one
, 2 // two
,
// three
3, /* four */ 4 /* was 5 */, [1, // first
2, 3] AS list;

// Around an operator.
MATCH (s) WHERE s.a AND // about a
s.b AND
// about c
s.c // also about c
AND // about d
s.d AND s.e = // why
1 RETURN s;

// Across lines.
CALL () {
/*
 * moves in
 */
CREATE (a) /* beside
              the code */
        /* moves out

           with its blank line */
CREATE (b)
        /* stays put
CREATE (c) */
};

// Inside patterns, maps and CASE.
MATCH (a // who
:Person {name: // exact
'Ann'
// no more keys
})-[:KNOWS]-> // hop
(b) // friend
-->(c)
RETURN CASE // by age
WHEN a.age > 1 // older
THEN 1
// no other case
END AS n // the end
;
// after the last
