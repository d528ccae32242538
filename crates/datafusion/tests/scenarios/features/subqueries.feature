Feature: Subqueries run once for each row

  Background:
    Given having executed:
      """
      CREATE (a:Shelf {n: 'a'}), (b:Shelf {n: 'b'}), (:Shelf {n: 'c'}), (shared:Book {n: 3}),
             (a)-[:HOLDS]->(:Book {n: 1}), (a)-[:HOLDS]->(:Book {n: 2}), (a)-[:HOLDS]->(shared),
             (b)-[:HOLDS]->(shared), (b)-[:HOLDS]->(:Book {n: 4})
      """

  Scenario Outline: CALL sorts, cuts and aggregates the rows of one shelf
    When executing query:
      """
      MATCH (s:Shelf)
      CALL (s) { <body> }
      WITH s.n + toString(x) AS row ORDER BY row
      RETURN collect(row) AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | body                                                                                 | value                                |
      | MATCH (s)-->(b) RETURN b.n AS x                                                      | ['a1', 'a2', 'a3', 'b3', 'b4']       |
      | MATCH (s)-->(b) RETURN b.n AS x ORDER BY x DESC LIMIT 1                              | ['a3', 'b4']                         |
      | MATCH (s)-->(b) RETURN b.n AS x ORDER BY x SKIP 1 LIMIT 1                            | ['a2', 'b4']                         |
      | MATCH (s)-->(b) RETURN b.n AS x LIMIT 0                                              | []                                   |
      | MATCH (s)-->(b) RETURN count(*) AS x                                                 | ['a3', 'b2', 'c0']                   |
      | MATCH (s)-->(b) RETURN sum(b.n) AS x                                                 | ['a6', 'b7', 'c0']                   |
      | MATCH (s)-->(b) WITH s, count(*) AS x RETURN x                                       | ['a3', 'b2']                         |
      | MATCH (s)-->(b) WITH count(*) AS c RETURN s.n + c AS x                               | ['aa3', 'bb2', 'cc0']                |
      | MATCH (s)-->(b) RETURN DISTINCT b.n % 2 AS x                                         | ['a0', 'a1', 'b0', 'b1']             |
      | MATCH (s)-->(b) WITH b ORDER BY b.n LIMIT 2 RETURN sum(b.n) AS x                     | ['a3', 'b7', 'c0']                   |
      | MATCH (s)-->(b) WITH count(*) AS c WHERE c < 3 RETURN count(*) AS x                  | ['a0', 'b1', 'c1']                   |
      | MATCH (s)-->(b) RETURN b.n AS x UNION RETURN 3 AS x                                  | ['a1', 'a2', 'a3', 'b3', 'b4', 'c3'] |
      | MATCH (s)-->(b) RETURN count(b) AS x UNION ALL RETURN 3 AS x                         | ['a3', 'a3', 'b2', 'b3', 'c0', 'c3'] |
      | MATCH (s)-->(b) CALL (b) { MATCH (b)<--(o) RETURN count(o) AS c } RETURN sum(c) AS x | ['a4', 'b3', 'c0']                   |
      | OPTIONAL MATCH (s)-->(b {n: 4}) RETURN count(*) + count(b) AS x                      | ['a1', 'b2', 'c1']                   |

  Scenario Outline: OPTIONAL CALL keeps a row for which the subquery has none
    When executing query:
      """
      MATCH (s:Shelf)
      OPTIONAL CALL (s) { <body> }
      WITH s, x ORDER BY s.n, x
      RETURN collect([x]) AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | body                                                                        | value                 |
      | MATCH (s)-->(b) WHERE b.n > 3 RETURN b.n AS x                               | [[null], [4], [null]] |
      | MATCH (s)-->(b) RETURN 7 AS x LIMIT 1                                       | [[7], [7], [null]]    |
      | MATCH (s)-->(b) RETURN count(b) AS x                                        | [[3], [2], [0]]       |
      | MATCH (s)-->(b) RETURN b.n AS x ORDER BY x SKIP 2                           | [[3], [null], [null]] |
      | MATCH (s)-->({n: 1}) RETURN 1 AS x UNION MATCH (s)-->({n: 4}) RETURN 4 AS x | [[1], [4], [null]]    |

  Scenario Outline: What CALL takes from outside
    When executing query:
      """
      <query>
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | query                                                                                  | value     |
      | UNWIND [1, 1, null] AS i CALL (i) { RETURN count(*) AS c } RETURN collect(c) AS v      | [1, 1, 1] |
      | UNWIND [1, 1] AS i CALL (i) { RETURN i AS j UNION RETURN i AS j } RETURN count(*) AS v | 2         |
      | UNWIND [] AS i CALL () { MATCH (b:Book) RETURN count(b) AS c } RETURN count(*) AS v    | 0         |
      | WITH 2 AS i, 3 AS j CALL (*) { RETURN i * j AS v } RETURN v                            | 6         |
      | WITH 2 AS i CALL (i) { WITH 5 AS j RETURN i * j AS v } RETURN v                        | 10        |
      | WITH 2 AS i CALL { WITH i RETURN i + 1 AS v } RETURN v                                 | 3         |
      | MATCH (s:Shelf) CALL () { MATCH (s) RETURN count(s) AS c } RETURN sum(c) AS v          | 21        |
      | OPTIONAL MATCH (s:Crate) CALL (s) { MATCH (s)-->(b) RETURN count(b) AS v } RETURN v    | 0         |

  Scenario Outline: A subquery as an expression
    When executing query:
      """
      MATCH (s:Shelf)
      WITH s, <expression> AS x ORDER BY s.n
      RETURN collect(x) AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | expression                                                              | value                                  |
      | EXISTS { (s)-->() }                                                     | [true, true, false]                    |
      | EXISTS { (s)-->(b) WHERE b.n > 3 }                                      | [false, true, false]                   |
      | NOT EXISTS { (s)-->(b) WHERE NOT EXISTS { (b)<--(o) WHERE o.n = 'b' } } | [false, true, true]                    |
      | EXISTS { MATCH (s)-->(b) RETURN count(b) }                              | [true, true, true]                     |
      | EXISTS { MATCH (s)-->(b) RETURN b SKIP 2 }                              | [true, false, false]                   |
      | EXISTS { OPTIONAL MATCH (s)-->(b) }                                     | [true, true, true]                     |
      | EXISTS { MATCH (s)-->({n: 1}) UNION MATCH (s)-->({n: 4}) }              | [true, true, false]                    |
      | COUNT { (s)-->() }                                                      | [3, 2, 0]                              |
      | COUNT { (s)-->(), (s)-->() }                                            | [6, 2, 0]                              |
      | COUNT { MATCH (s)-->() MATCH (s)-->() }                                 | [9, 4, 0]                              |
      | COUNT { MATCH (s)-->(b) RETURN DISTINCT b.n > 2 }                       | [2, 1, 0]                              |
      | COUNT { MATCH (s)-->(b) RETURN b LIMIT 2 }                              | [2, 2, 0]                              |
      | COUNT { MATCH (s)-->(b) RETURN b UNION MATCH (b {n: 4}) RETURN b }      | [4, 2, 1]                              |
      | COLLECT { MATCH (s)-->(b) RETURN b.n ORDER BY b.n DESC }                | [[3, 2, 1], [4, 3], []]                |
      | COLLECT { MATCH (s)-->(b) RETURN b.missing }                            | [[null, null, null], [null, null], []] |
      | COLLECT { MATCH (s)-->(b) RETURN max(b.n) }                             | [[3], [4], [null]]                     |
      | COLLECT { MATCH (s)-->(b) RETURN COUNT { (b)<--() } ORDER BY b.n }      | [[1, 1, 2], [2, 1], []]                |
      | [i IN [1, 3] \| COUNT { (s)-->(b) WHERE b.n > i }]                      | [[2, 0], [2, 1], [0, 0]]               |
      | any(i IN [1, 9] WHERE EXISTS { (s)-->({n: i}) })                        | [true, false, false]                   |
      | reduce(t = 0, i IN [1, 2] \| t + COUNT { (s)-->(b) WHERE b.n > i })     | [3, 4, 0]                              |
      | CASE WHEN EXISTS { (s)-->() } THEN 6 / COUNT { (s)-->() } ELSE -1 END   | [2, 3, -1]                             |

  Scenario Outline: Where such an expression may stand
    When executing query:
      """
      <query>
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | query                                                                               | value |
      | MATCH (s:Shelf) RETURN s.n AS v ORDER BY COUNT { (s)-->() } LIMIT 1                 | 'c'   |
      | MATCH (s:Shelf) RETURN sum(COUNT { (s)-->() }) AS v                                 | 5     |
      | MATCH (s:Shelf WHERE COUNT { (s)-->() } = 2) RETURN s.n AS v                        | 'b'   |
      | MATCH (s:Shelf) WITH EXISTS { (s)-->() } AS used, count(*) AS v WHERE used RETURN v | 2     |
      | UNWIND COLLECT { MATCH (b:Book) RETURN b.n } AS i RETURN sum(i) AS v                | 10    |
      | MATCH (s:Shelf) SET s.load = COUNT { (s)-->() } RETURN sum(s.load) AS v             | 5     |
      | CREATE (t:Tally {n: COUNT { (:Book) }}) RETURN t.n AS v                             | 4     |

  Scenario Outline: Each run sees what the runs before it wrote
    When executing query:
      """
      <query>
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | query                                                                               | value     |
      | UNWIND [1, 2, 3] AS i CALL () { MATCH (b:Book) WITH count(b) AS c CREATE (:Book) RETURN c } RETURN collect(c) AS v | [4, 5, 6] |
      | UNWIND [1, 2] AS i CALL () { MATCH (b {n: 4}) SET b.k = coalesce(b.k, 1) * 3 RETURN b.k AS k } RETURN collect(k) AS v | [3, 9]    |
      | MATCH (s:Shelf) CALL (s) { MATCH (s)-->(b) SET b.seen = true } RETURN count(*) AS v | 3         |
      | MATCH (s:Shelf) CALL (s) { MATCH (s)-->(b) DETACH DELETE b RETURN count(*) AS c } RETURN sum(c) AS v | 4         |
      | UNWIND [1, 2] AS i CALL () { CREATE (:X) UNION CREATE (:X) } RETURN DISTINCT COUNT { (:X) } AS v | 4         |

  Scenario Outline: FOREACH
    When executing query:
      """
      <update>
      """
    Then the result should be empty
    When executing control query:
      """
      MATCH (x:X) WITH x.n AS n ORDER BY n RETURN collect(n) AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | update                                                                             | value        |
      | FOREACH (i IN [2, 1] \| CREATE (:X {n: i}))                                        | [1, 2]       |
      | FOREACH (i IN [] \| CREATE (:X {n: 1}))                                            | []           |
      | FOREACH (i IN null \| CREATE (:X {n: 1}))                                          | []           |
      | FOREACH (i IN [1, 1, 2] \| MERGE (:X {n: i}))                                      | [1, 2]       |
      | FOREACH (i IN [1, 2] \| FOREACH (j IN range(1, i) \| CREATE (:X {n: 10 * i + j}))) | [11, 21, 22] |
      | CREATE (x:X {n: 0}) FOREACH (i IN [1, 2, 3] \| SET x.n = x.n * 10 + i)             | [123]        |
      | MATCH p = ({n: 'b'})-->({n: 4}) FOREACH (x IN nodes(p) \| SET x:X)                 | ['b', 4]     |
      | MATCH (s:Shelf) FOREACH (b IN COLLECT { MATCH (s)-->(o) RETURN o } \| SET b:X)     | [1, 2, 3, 4] |

  Scenario Outline: A subquery that breaks the rules of scope is refused
    When executing query:
      """
      <query>
      """
    Then a SyntaxError should be raised at compile time: *

    Examples:
      | query                                                          |
      | WITH 1 AS i CALL () { RETURN i AS j } RETURN j                 |
      | WITH 1 AS i CALL (i) { RETURN 2 AS i } RETURN i                |
      | CALL () { MATCH (b) RETURN b.n AS n } RETURN b                 |
      | CALL () { MATCH (b) RETURN b.n } RETURN 1                      |
      | WITH 1 AS i CALL { WITH i WHERE i > 0 RETURN 2 AS j } RETURN j |
      | MATCH (s) WHERE EXISTS { (s)-->(b) } RETURN b                  |
      | WITH 1 AS i RETURN EXISTS { WITH 2 AS i RETURN i }             |
      | RETURN COLLECT { RETURN 1 AS i, 2 AS j }                       |
      | RETURN COUNT { CREATE (x) RETURN x }                           |
      | FOREACH (i IN [1] \| CREATE (x)) RETURN x                      |
