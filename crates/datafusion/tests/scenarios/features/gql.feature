Feature: ISO GQL

  Background:
    Given the dialect is gql
    And having executed:
      """
      INSERT (a:P {n: 'a', v: 1}), (b:P {n: 'b', v: 2}), (c:P&Q {n: 'c', v: 2}), (d:R {n: 'd'}),
        (a)-[:K {w: 1}]->(b), (b)-[:K {w: 2}]->(c), (a)-[:K {w: 5}]->(c), (c)-[:L {w: 3}]->(a),
        (c)~[:U {w: 4}]~(d)
      """

  Scenario Outline: Edge directions
    When executing query:
      """
      <query>
      NEXT RETURN collect_list(coalesce(x, 'null')) AS x
      """
    Then the result should be (ignoring element order for lists):
      | x      |
      | <rows> |

    Examples:
      | query                                                                    | rows                 |
      | MATCH ({n: 'c'})-[]->(y) RETURN y.n AS x                                 | ['a']                |
      | MATCH ({n: 'c'})<-[]-(y) RETURN y.n AS x                                 | ['a', 'b']           |
      | MATCH ({n: 'c'})~[]~(y) RETURN y.n AS x                                  | ['d']                |
      | MATCH ({n: 'd'})~(y) RETURN y.n AS x                                     | ['c']                |
      | MATCH ({n: 'd'})<-(y) RETURN y.n AS x                                    | []                   |
      | MATCH ({n: 'c'})<~[]~(y) RETURN y.n AS x                                 | ['a', 'b', 'd']      |
      | MATCH ({n: 'c'})~[]~>(y) RETURN y.n AS x                                 | ['a', 'd']           |
      | MATCH ({n: 'c'})<-[]->(y) RETURN y.n AS x                                | ['a', 'a', 'b']      |
      | MATCH ({n: 'c'})-[]-(y) RETURN y.n AS x                                  | ['a', 'a', 'b', 'd'] |
      | MATCH ({n: 'd'})~>{1,2}(y) RETURN y.n AS x                               | ['c', 'a']           |
      | MATCH ({n: 'd'})->{1,2}(y) RETURN y.n AS x                               | []                   |
      | MATCH ()-[e]-() WHERE e IS NOT DIRECTED RETURN e.w AS x                  | [4, 4]               |
      | MATCH (y)-[e:L]-() WHERE y IS SOURCE OF e RETURN y.n AS x                | ['c']                |
      | MATCH (y)-[e:L]-() WHERE y IS DESTINATION OF e RETURN y.n AS x           | ['a']                |
      | MATCH (y)-[e:U]-() RETURN y IS SOURCE OF e OR y IS DESTINATION OF e AS x | [false, false]       |
      | MATCH (y)-[e:U]-() RETURN y IS NOT SOURCE OF e AS x                      | [true, true]         |

  Scenario Outline: Labels and predicates
    When executing query:
      """
      <query>
      NEXT RETURN collect_list(coalesce(x, 'null')) AS x
      """
    Then the result should be (ignoring element order for lists):
      | x      |
      | <rows> |

    Examples:
      | query                                                                       | rows         |
      | MATCH (y:P&!Q) RETURN y.n AS x                                              | ['a', 'b']   |
      | MATCH (y IS Q\|R) RETURN y.n AS x                                           | ['c', 'd']   |
      | MATCH (y:%) RETURN count(*) AS x                                            | [4]          |
      | MATCH (y:!%) RETURN count(*) AS x                                           | [0]          |
      | MATCH ()-[e:!K]-() RETURN e.w AS x                                          | [3, 3, 4, 4] |
      | MATCH (y) WHERE y IS NOT LABELED P RETURN y.n AS x                          | ['d']        |
      | MATCH (y WHERE y.v > 1)-[e WHERE e.w < 3]->() RETURN y.n AS x               | ['b']        |
      | MATCH (y) WHERE NOT PROPERTY_EXISTS(y, v) RETURN y.n AS x                   | ['d']        |
      | MATCH (y:P), (z:P) WHERE SAME(y, z) RETURN count(*) AS x                    | [3]          |
      | MATCH (y:P), (z:P), (u:P) WHERE ALL_DIFFERENT(y, z, u) RETURN count(*) AS x | [6]          |
      | MATCH (y), (z) WHERE ELEMENT_ID(y) = ELEMENT_ID(z) RETURN count(*) AS x     | [4]          |
      | MATCH (y) WHERE (y.v > 1) IS UNKNOWN RETURN y.n AS x                        | ['d']        |
      | MATCH (y) WHERE (y.v > 1) IS NOT TRUE RETURN y.n AS x                       | ['a', 'd']   |
      | MATCH (y:R) RETURN y IS TYPED NODE AS x                                     | [true]       |

  Scenario Outline: Quantifiers, modes and searches
    When executing query:
      """
      <query>
      NEXT RETURN collect_list(coalesce(x, 'null')) AS x
      """
    Then the result should be (ignoring element order for lists):
      | x      |
      | <rows> |

    Examples:
      | query                                                                                              | rows                                     |
      | MATCH ({n: 'a'})-[:K]->{2}(y) RETURN y.n AS x                                                      | ['c']                                    |
      | MATCH ({n: 'a'})-[:K]->{,1}(y) RETURN y.n AS x                                                     | ['a', 'b', 'c']                          |
      | MATCH TRAIL ({n: 'a'})-[:K]->*(y) RETURN y.n AS x                                                  | ['a', 'b', 'c', 'c']                     |
      | MATCH ({n: 'a'})-[:K]->?(y) RETURN y.n AS x                                                        | ['a', 'b', 'c']                          |
      | MATCH ({n: 'a'})-[e:K]->?(y) RETURN e.w AS x                                                       | ['null', 1, 5]                           |
      | MATCH TRAIL ({n: 'a'})->+(y) RETURN y.n AS x                                                       | ['b', 'c', 'a', 'c', 'c', 'a', 'b', 'c'] |
      | MATCH ACYCLIC ({n: 'a'})->+(y) RETURN y.n AS x                                                     | ['b', 'c', 'c']                          |
      | MATCH SIMPLE ({n: 'a'})->+(y) RETURN y.n AS x                                                      | ['b', 'c', 'a', 'c', 'a']                |
      | MATCH REPEATABLE ELEMENTS ({n: 'd'})~{1,3}(y) RETURN y.n AS x                                      | ['c', 'd', 'c']                          |
      | MATCH DIFFERENT EDGES ({n: 'd'})~{1,3}(y) RETURN y.n AS x                                          | ['c']                                    |
      | MATCH REPEATABLE ELEMENTS TRAIL ({n: 'd'})~{1,3}(y) RETURN y.n AS x                                | ['c']                                    |
      | MATCH REPEATABLE ELEMENTS ACYCLIC ({n: 'd'})~{1,3}(y) RETURN y.n AS x                              | ['c']                                    |
      | MATCH ()-[:K]->(), ()-[:K]->() RETURN count(*) AS x                                                | [6]                                      |
      | MATCH REPEATABLE ELEMENTS ()-[:K]->(), ()-[:K]->() RETURN count(*) AS x                            | [9]                                      |
      | MATCH ()-[e:K]->() MATCH ()-[e]->(y) RETURN y.n AS x                                               | ['b', 'c', 'c']                          |
      | MATCH p = ANY SHORTEST ({n: 'a'})->+(y) RETURN y.n \|\| CAST(PATH_LENGTH(p) AS STRING) AS x        | ['a2', 'b1', 'c1']                       |
      | MATCH p = ALL SHORTEST ({n: 'a'})-+({n: 'd'}) RETURN PATH_LENGTH(p) AS x                           | [2, 2]                                   |
      | MATCH p = SHORTEST 2 ({n: 'a'})->+({n: 'c'}) RETURN PATH_LENGTH(p) AS x                            | [1, 2]                                   |
      | MATCH p = SHORTEST 2 GROUPS ({n: 'a'})-+({n: 'd'}) RETURN PATH_LENGTH(p) AS x                      | [2, 2, 3]                                |
      | MATCH p = ANY 2 ({n: 'a'})-+({n: 'd'}) RETURN count(*) AS x                                        | [2]                                      |
      | MATCH p = ANY SHORTEST ({n: 'a'})-[e WHERE e.w < 5]->+({n: 'c'}) RETURN PATH_LENGTH(p) AS x        | [2]                                      |
      | MATCH p = ANY SHORTEST ({n: 'a'})->+({n: 'c'}) WHERE PATH_LENGTH(p) > 1 RETURN PATH_LENGTH(p) AS x | []                                       |
      | MATCH p = ANY SHORTEST (({n: 'a'})-[e]->+({n: 'c'}) WHERE SIZE(e) > 1) RETURN PATH_LENGTH(p) AS x  | [2]                                      |
      | MATCH p = ANY SHORTEST ACYCLIC ({n: 'a'})->+(y) RETURN y.n AS x                                    | ['b', 'c']                               |
      | MATCH p = ALL SHORTEST ({n: 'a'})->*({n: 'a'}) RETURN PATH_LENGTH(p) AS x                          | [0]                                      |
      | MATCH p = ANY SHORTEST ({n: 'd'})~>+({n: 'b'}) RETURN PATH_LENGTH(p) AS x                          | [3]                                      |
      | MATCH p = ANY SHORTEST ({n: 'a'})->+({n: 'd'}) RETURN PATH_LENGTH(p) AS x                          | []                                       |
      | MATCH REPEATABLE ELEMENTS p = SHORTEST 3 ({n: 'c'})~+({n: 'd'}) RETURN PATH_LENGTH(p) AS x         | [1, 3, 5]                                |
      | MATCH ({n: 'a'}) (ACYCLIC ()->{1,3}()) (y) RETURN y.n AS x                                         | ['b', 'c', 'c']                          |
      | MATCH p = ({n: 'a'})->+({n: 'c'}) KEEP ANY SHORTEST RETURN PATH_LENGTH(p) AS x                     | [1]                                      |
      | MATCH ({n: 'a'}) ((s)-[:K]->(t) WHERE s.v < t.v){1,2} (y) RETURN y.n AS x                          | ['b', 'c']                               |
      | MATCH ({n: 'a'}) (-[:K]->-[:L]->){1,2} (y) RETURN y.n AS x                                         | ['a']                                    |
      | MATCH ({n: 'a'}) ((-[:K]->){1,2} -[:L]->){1} (y) RETURN y.n AS x                                   | ['a', 'a']                               |
      | MATCH (y:P)(z:Q) RETURN y.n AS x                                                                   | ['c']                                    |
      | MATCH -[e:L]-> RETURN e.w AS x                                                                     | [3]                                      |

  Scenario Outline: Group variables
    When executing query:
      """
      <query>
      NEXT RETURN collect_list(coalesce(x, 'null')) AS x
      """
    Then the result should be (ignoring element order for lists):
      | x      |
      | <rows> |

    Examples:
      | query                                                                          | rows        |
      | MATCH ({n: 'a'})-[e:K]->{1,2}({n: 'c'}) LET s = sum(e.w) RETURN s AS x         | [3, 5]      |
      | MATCH ({n: 'a'})-[e:K]->{1,2}() WHERE sum(e.w) > 2 RETURN SIZE(e) AS x         | [2, 1]      |
      | MATCH ({n: 'a'})-[e:K]->{2}() LET s = collect_list(e.w) RETURN s AS x          | [[1, 2]]    |
      | MATCH ({n: 'a'})-[e:K]->{2}() LET s = avg(e.w) RETURN s AS x                   | [1.5]       |
      | MATCH ({n: 'a'})-[e:K]->{0,1}(:P&!Q) LET s = max(e.w) RETURN s AS x            | [1, 'null'] |
      | MATCH ({n: 'a'}) (()-[:K]->(t)){2} LET s = count(DISTINCT t.v) RETURN s AS x   | [1]         |
      | MATCH ({n: 'a'})-[e:K]->{2}() FOR f IN e RETURN f.w AS x                       | [1, 2]      |
      | MATCH p = ({n: 'a'})-[:K]->{2}() RETURN SIZE(ELEMENTS(p)) AS x                 | [5]         |
      | MATCH (s)-[e:L]->(t) RETURN PATH_LENGTH(PATH[s, e, t]) AS x                    | [1]         |
      | MATCH p = ()-[:L]->(t), q = (t)-[{w: 1}]->() RETURN PATH_LENGTH(p \|\| q) AS x | [2]         |

  Scenario Outline: Alternation and simplified paths
    When executing query:
      """
      <query>
      NEXT RETURN collect_list(coalesce(x, 'null')) AS x
      """
    Then the result should be (ignoring element order for lists):
      | x      |
      | <rows> |

    Examples:
      | query                                                                                        | rows                 |
      | MATCH (y:P) \| (y:Q) RETURN y.n AS x                                                         | ['a', 'b', 'c']      |
      | MATCH (y:P) \|+\| (y:Q) RETURN y.n AS x                                                      | ['a', 'b', 'c', 'c'] |
      | MATCH ({n: 'c'}) (-[:L]-> \| ~[:U]~) (y) RETURN y.n AS x                                     | ['a', 'd']           |
      | MATCH ({n: 'c'}) (-[:L]-> \| -[]->) (y) RETURN y.n AS x                                      | ['a']                |
      | MATCH ({n: 'c'}) (-[:L]-> \|+\| -[]->) (y) RETURN y.n AS x                                   | ['a', 'a']           |
      | MATCH ({n: 'c'}) (-[e:L]-> \| -[f]->) (y) RETURN coalesce(e.w, -f.w) AS x                    | [3, -3]              |
      | MATCH (y:Q) \| (z:R) RETURN y.n AS x                                                         | ['c', 'null']        |
      | MATCH ({n: 'b'}) (-[:K]-> \| -[:L]->){2} (y) RETURN y.n AS x                                 | ['a']                |
      | MATCH ({n: 'b'}) (-[:K]-> \| -[]->){2} (y) RETURN y.n AS x                                   | ['a']                |
      | MATCH ({n: 'b'}) (-[:K]-> \|+\| -[]->){2} (y) RETURN y.n AS x                                | ['a', 'a']           |
      | MATCH p = ANY SHORTEST ({n: 'a'}) (-[:K]-> \| ~[:U]~)+ ({n: 'd'}) RETURN PATH_LENGTH(p) AS x | [2]                  |
      | MATCH ({n: 'a'})-/K/->(y) RETURN y.n AS x                                                    | ['b', 'c']           |
      | MATCH ({n: 'a'})-/K L/->(y) RETURN y.n AS x                                                  | ['a']                |
      | MATCH ({n: 'c'})<-/K{2}/-(y) RETURN y.n AS x                                                 | ['a']                |
      | MATCH ({n: 'c'})-/L\|U/-(y) RETURN y.n AS x                                                  | ['a', 'd']           |
      | MATCH ({n: 'c'})-/L\|+\|L/->(y) RETURN y.n AS x                                              | ['a', 'a']           |
      | MATCH ({n: 'c'})-/L\|L/->(y) RETURN y.n AS x                                                 | ['a']                |
      | MATCH ({n: 'b'})-/K <K/->(y) RETURN y.n AS x                                                 | ['a']                |
      | MATCH ({n: 'b'})-/K ~U/->(y) RETURN y.n AS x                                                 | ['d']                |
      | MATCH ({n: 'c'})-/!K/-(y) RETURN y.n AS x                                                    | ['a', 'd']           |
      | MATCH ({n: 'b'})-/K+ L?/->(y) RETURN y.n AS x                                                | ['a', 'c']           |
      | MATCH ({n: 'c'})~/U/~(y) RETURN y.n AS x                                                     | ['d']                |

  Scenario Outline: Statements
    When executing query:
      """
      <query>
      NEXT RETURN collect_list(coalesce(x, 'null')) AS x
      """
    Then the result should be (ignoring element order for lists):
      | x      |
      | <rows> |

    Examples:
      | query                                                                                    | rows                          |
      | MATCH (y) FILTER y.v = 2 RETURN y.n AS x                                                 | ['b', 'c']                    |
      | MATCH (y) OPTIONAL MATCH (y)-[:L]->(z) FILTER WHERE z IS NULL RETURN y.n AS x            | ['a', 'b', 'd']               |
      | MATCH (y:P) OPTIONAL { MATCH (y)-[:K]->(z) MATCH (z)-[:L]->(u) } RETURN z.n AS x         | ['c', 'c', 'null']            |
      | MATCH (y:Q)-[:L]->(z) YIELD z RETURN z.n AS x                                            | ['a']                         |
      | LET a = 1, b = 2 LET c = a + b RETURN c AS x                                             | [3]                           |
      | LET VALUE a INT = 4 RETURN a AS x                                                        | [4]                           |
      | FOR i IN [7, 8] WITH ORDINALITY k RETURN [i, k] AS x                                     | [[7, 1], [8, 2]]              |
      | FOR i IN [7, NULL] WITH OFFSET k RETURN [i, k] AS x                                      | [[7, 0], [null, 1]]           |
      | FOR i IN NULL RETURN i AS x                                                              | []                            |
      | FOR i IN NULL WITH OFFSET k RETURN i AS x                                                | []                            |
      | FOR i IN [] WITH ORDINALITY k RETURN k AS x                                              | []                            |
      | FOR i IN [1, 2] FOR j IN [5, 6] WITH ORDINALITY k RETURN i * k AS x                      | [1, 2, 2, 4]                  |
      | MATCH (y) WHERE EXISTS { (y)-[:L]->() } RETURN y.n AS x                                  | ['c']                         |
      | MATCH (y) WHERE NOT EXISTS { MATCH (y)->(z) RETURN z } RETURN y.n AS x                   | ['d']                         |
      | MATCH (y) WHERE EXISTS (MATCH (y)->(z) MATCH (z)~()) RETURN y.n AS x                     | ['a', 'b']                    |
      | MATCH (y) RETURN VALUE { MATCH (y)-[:K]->() RETURN count(*) } AS x                       | [2, 1, 0, 0]                  |
      | MATCH (y) RETURN VALUE { MATCH (y)-[e:K]->() RETURN e.w ORDER BY e.w DESC LIMIT 1 } AS x | [5, 2, 'null', 'null']        |
      | MATCH (y) CALL (y) { MATCH (y)-[:K]->(z) RETURN z.n AS m } RETURN m AS x                 | ['b', 'c', 'c']               |
      | MATCH (y) CALL { MATCH (y)-[:L]->(z) RETURN z.n AS m } RETURN y.n AS x                   | ['c']                         |
      | MATCH (y) OPTIONAL CALL (y) { MATCH (y)-[:L]->(z) RETURN z.n AS m } RETURN m AS x        | ['a', 'null', 'null', 'null'] |
      | MATCH (y:R) CALL () { MATCH (y) RETURN count(*) AS m } RETURN m AS x                     | [4]                           |
      | MATCH (y:Q) RETURN y NEXT MATCH (y)->(z) RETURN z.n AS x                                 | ['a']                         |
      | MATCH (y) RETURN y.v AS v, count(*) AS c GROUP BY v NEXT FILTER c > 1 RETURN v AS x      | [2]                           |
      | RETURN 1 AS a, 2 AS b NEXT YIELD b AS c RETURN c AS x                                    | [2]                           |
      | FOR i IN [1, 2] RETURN i NEXT RETURN count(*) AS x                                       | [2]                           |
      | FOR i IN [1, 2] RETURN i NEXT RETURN i AS x UNION ALL RETURN i * 10 AS x                 | [1, 2, 10, 20]                |
      | FOR i IN [1, 2] RETURN i NEXT RETURN count(*) AS x UNION ALL RETURN sum(i) AS x          | [2, 3]                        |
      | FOR i IN [1, 2] RETURN i NEXT RETURN 1 AS x UNION RETURN 1 AS x                          | [1]                           |
      | FOR i IN [1, 2] RETURN i NEXT RETURN i AS x EXCEPT RETURN i + 1 AS x                     | [1]                           |
      | FOR i IN [1, 1, 2] RETURN i AS x UNION RETURN 3 AS x                                     | [1, 2, 3]                     |
      | FOR i IN [1, 1] RETURN i AS x UNION ALL RETURN 1 AS x                                    | [1, 1, 1]                     |
      | FOR i IN [1, 1, 2, 2, NULL] RETURN i AS x EXCEPT FOR i IN [1, NULL] RETURN i AS x        | [2]                           |
      | FOR i IN [1, 1, 1, 2] RETURN i AS x EXCEPT ALL FOR i IN [1, 2, 2] RETURN i AS x          | [1, 1]                        |
      | FOR i IN [1, 1, NULL] RETURN i AS x INTERSECT FOR i IN [1, 1, NULL] RETURN i AS x        | [1, 'null']                   |
      | FOR i IN [1, 1, 1, 2] RETURN i AS x INTERSECT ALL FOR i IN [1, 1] RETURN i AS x          | [1, 1]                        |
      | FOR i IN [1, 2, 3] RETURN i AS x EXCEPT RETURN 1 AS x EXCEPT RETURN 2 AS x               | [3]                           |
      | MATCH (y:Z) RETURN y.n AS x OTHERWISE RETURN 'none' AS x                                 | ['none']                      |
      | MATCH (y:Z) RETURN 1 AS x OTHERWISE MATCH (y:Z) RETURN 2 AS x OTHERWISE RETURN 3 AS x    | [3]                           |

  Scenario Outline: Order
    When executing query:
      """
      <query>
      NEXT RETURN collect_list(coalesce(x, 'null')) AS x
      """
    Then the result should be, in any order:
      | x      |
      | <rows> |

    Examples:
      | query                                                                        | rows                   |
      | MATCH (y) RETURN y.v AS x ORDER BY x NULLS FIRST                             | ['null', 1, 2, 2]      |
      | MATCH (y) RETURN y.v AS x ORDER BY x DESC NULLS LAST                         | [2, 2, 1, 'null']      |
      | MATCH (y) RETURN y.v AS x ORDER BY x DESCENDING NULLS FIRST LIMIT 2          | ['null', 2]            |
      | MATCH (y) RETURN y.n AS x ORDER BY y.v NULLS LAST, y.n DESC OFFSET 1 LIMIT 2 | ['c', 'b']             |
      | MATCH (y) ORDER BY y.n DESC LIMIT 2 FILTER y:P RETURN y.n AS x               | ['c']                  |
      | MATCH (y) ORDER BY y.n DESC SKIP 2 RETURN y.n AS x                           | ['b', 'a']             |
      | MATCH (y) ORDER BY y.n DESC RETURN collect_list(y.n) AS x                    | [['d', 'c', 'b', 'a']] |
      | MATCH (y) RETURN DISTINCT y.v AS x ORDER BY x NULLS LAST                     | [1, 2, 'null']         |
      | MATCH (y)-[e:K]->() RETURN y.n AS x GROUP BY y ORDER BY sum(e.w)             | ['b', 'a']             |

  Scenario Outline: Grouping
    When executing query:
      """
      <query>
      NEXT RETURN collect_list(coalesce(x, 'null')) AS x
      """
    Then the result should be (ignoring element order for lists):
      | x      |
      | <rows> |

    Examples:
      | query                                                                                                | rows                |
      | MATCH (y) LET v = y.v RETURN count(*) AS x GROUP BY v                                                | [1, 2, 1]           |
      | MATCH (y) LET v = y.v RETURN v AS x GROUP BY v                                                       | [1, 2, 'null']      |
      | MATCH (y) RETURN count(*) AS x GROUP BY ()                                                           | [4]                 |
      | MATCH (y:Z) LET v = y.v RETURN count(*) AS x GROUP BY v                                              | []                  |
      | MATCH (y:Z) RETURN collect_list(y.v) AS x                                                            | [[]]                |
      | MATCH (y) RETURN [count(y.v), count(DISTINCT y.v), sum(DISTINCT y.v), sum(ALL y.v), avg(DISTINCT y.v)] AS x | [[3, 2, 3, 5, 1.5]] |
      | FOR i IN [1, 3] RETURN stddev_pop(i) AS x                                                            | [1.0]               |
      | FOR i IN [1, 3, 5] RETURN stddev_samp(i) AS x                                                        | [2.0]               |
      | FOR i IN [1, 2, 3, 4] RETURN percentile_cont(i, 0.5) AS x                                            | [2.5]               |
      | FOR i IN [1, 2, 3, 4] RETURN percentile_disc(i, 0.5) AS x                                            | [2]                 |

  Scenario Outline: Updates
    When executing query:
      """
      <query>
      NEXT RETURN collect_list(coalesce(x, 'null')) AS x
      """
    Then the result should be (ignoring element order for lists):
      | x      |
      | <rows> |

    Examples:
      | query                                                                   | rows                  |
      | INSERT (y:Z {k: 1})~[:U]~(y) RETURN y.k AS x                            | [1]                   |
      | INSERT (y:Z {k: NULL}) RETURN PROPERTY_EXISTS(y, k) AS x                | [false]               |
      | INSERT (y:Z {k: {a: 1}}) RETURN y.k.a AS x                              | [1]                   |
      | INSERT (:P {n: 'a', v: 1}) NEXT MATCH (y {n: 'a'}) RETURN count(*) AS x | [2]                   |
      | MATCH (y:P) INSERT (y)-[:M]->(z:Z {v: y.v}) RETURN z.v AS x             | [1, 2, 2]             |
      | MATCH (y:Q) SET y = {k: 1} RETURN [y.k, y.n] AS x                       | [[1, null]]           |
      | MATCH (y:R) SET y IS Z RETURN y:Z&R AS x                                | [true]                |
      | MATCH (y:Q) REMOVE y.v, y IS P RETURN [y.v, y:P, y:Q] AS x              | [[null, false, true]] |
      | MATCH ()~[e]~(:R) SET e.w = 9 RETURN e IS DIRECTED AS x                 | [false]               |
      | MATCH (y:P) CALL (y) { INSERT (:Z) } RETURN y.n AS x                    | ['a', 'b', 'c']       |

  Scenario Outline: Expressions
    When executing query:
      """
      RETURN <expression> AS x
      """
    Then the result should be, in any order:
      | x       |
      | <value> |

    Examples:
      | expression                                                                        | value        |
      | 7 / 2                                                                             | 3            |
      | MOD(-7, 3)                                                                        | -1           |
      | MOD(7.5, 2)                                                                       | 1.5          |
      | POWER(2, 10)                                                                      | 1024.0       |
      | LOG(2, 8)                                                                         | 3.0          |
      | FLOOR(-1.5)                                                                       | -2.0         |
      | ABS(-3)                                                                           | 3            |
      | 'a' \|\| 'b'                                                                      | 'ab'         |
      | 'a' \|\| NULL                                                                     | null         |
      | [1] \|\| [2, 3]                                                                   | [1, 2, 3]    |
      | [1] \|\| NULL                                                                     | null         |
      | 'it''s'                                                                           | 'it\'s'      |
      | CHARACTER_LENGTH('héé')                                                           | 3            |
      | BYTE_LENGTH(X'0AFF')                                                              | 2            |
      | OCTET_LENGTH(X'0A' \|\| X'FF')                                                    | 2            |
      | X'0A' = X'0a'                                                                     | true         |
      | UPPER('aé') \|\| LOWER('B')                                                       | 'AÉb'        |
      | LEFT('hello', 2) \|\| RIGHT('hello', 9)                                           | 'hehello'    |
      | TRIM('  a ')                                                                      | 'a'          |
      | TRIM(LEADING 'x' FROM 'xxaxx')                                                    | 'axx'        |
      | TRIM(TRAILING 'x' FROM 'xxaxx')                                                   | 'xxa'        |
      | TRIM('x' FROM 'xxaxx')                                                            | 'a'          |
      | BTRIM('xyaxy', 'yx')                                                              | 'a'          |
      | LTRIM('xyaxy', 'yx') \|\| RTRIM('xyaxy', 'yx')                                    | 'axyxya'     |
      | TRIM([1, 2, 3], 1)                                                                | [1, 2]       |
      | CHAR_LENGTH(NORMALIZE('é', NFD))                                                  | 2            |
      | 'é' IS NORMALIZED                                                                 | true         |
      | 'é' IS NFD NORMALIZED                                                             | false        |
      | NULL IS NORMALIZED                                                                | null         |
      | CARDINALITY([1, NULL])                                                            | 2            |
      | CARDINALITY({a: 1, b: 2})                                                         | 2            |
      | SIZE(LIST[1, 2])                                                                  | 2            |
      | RECORD {a: {b: 2}}.a.b                                                            | 2            |
      | {a: 1} = {a: 1}                                                                   | true         |
      | [1, 2] < [1, 3]                                                                   | true         |
      | TRUE XOR UNKNOWN                                                                  | null         |
      | UNKNOWN OR TRUE                                                                   | true         |
      | NULLIF(1, 1)                                                                      | null         |
      | NULLIF(1, NULL)                                                                   | 1            |
      | COALESCE(NULL, 2)                                                                 | 2            |
      | CASE 2 WHEN 1, 2 THEN 'y' ELSE 'n' END                                            | 'y'          |
      | CASE 5 WHEN < 3 THEN 'a' WHEN >= 5 THEN 'b' END                                   | 'b'          |
      | CASE NULL WHEN IS NULL THEN 1 ELSE 2 END                                          | 1            |
      | CASE NULL WHEN NULL THEN 1 ELSE 2 END                                             | 2            |
      | CASE WHEN FALSE THEN 1 END                                                        | null         |
      | (LET a = 2, b = 3 IN a * b END)                                                   | 6            |
      | 1 IS TYPED INT                                                                    | true         |
      | 1 IS TYPED FLOAT                                                                  | false        |
      | 300 IS TYPED INT8                                                                 | false        |
      | -1 IS TYPED UINT                                                                  | false        |
      | NULL IS TYPED INT NOT NULL                                                        | false        |
      | NULL IS TYPED STRING                                                              | true         |
      | [1, 'a'] IS TYPED LIST<INT>                                                       | false        |
      | [1, 2] IS TYPED LIST<INT>[1]                                                      | false        |
      | 'abc' IS TYPED STRING(2)                                                          | false        |
      | {a: 1} IS TYPED RECORD {a INT}                                                    | true         |
      | {a: 1} IS TYPED RECORD {a STRING}                                                 | false        |
      | 1 IS TYPED INT \| STRING                                                          | true         |
      | CAST('12' AS INT)                                                                 | 12           |
      | CAST(' 12 ' AS INT)                                                               | 12           |
      | CAST(2.0 AS INT)                                                                  | 2            |
      | CAST(2 AS FLOAT)                                                                  | 2.0          |
      | CAST('1.5' AS DOUBLE)                                                             | 1.5          |
      | CAST(12 AS STRING)                                                                | '12'         |
      | CAST('TRUE' AS BOOLEAN)                                                           | true         |
      | CAST(NULL AS INT)                                                                 | null         |
      | CAST(['1', '2'] AS LIST<INT>)                                                     | [1, 2]       |
      | CAST('2024-02-29' AS DATE) = DATE '2024-02-29'                                    | true         |
      | CAST(DATETIME '2024-02-29T10:00:00' AS DATE)                                      | '2024-02-29' |
      | CAST(DATE '2024-02-29' AS LOCAL DATETIME) = LOCAL_DATETIME('2024-02-29T00:00:00') | true         |
      | CAST(DATE '2024-02-29' AS STRING)                                                 | '2024-02-29' |
      | DATE '2024-02-28' + DURATION 'P2D'                                                | '2024-03-01' |
      | ZONED_TIME('10:00:00Z') < ZONED_TIME('11:00:00Z')                                 | true         |
      | LOCAL_TIME('10:00:05') + DURATION 'PT1H'                                          | '11:00:05'   |
      | DURATION_BETWEEN(DATE '2024-01-01', DATE '2024-03-01')                            | 'P60D'       |
      | DURATION_BETWEEN(DATE '2024-01-01', DATE '2025-03-01') YEAR TO MONTH              | 'P1Y2M'      |
      | DURATION 'PT1H' * 2                                                               | 'PT2H'       |
      | ABS(DURATION '-PT1H')                                                             | 'PT1H'       |
      | -DURATION 'PT1H' = DURATION '-PT1H'                                               | true         |

  Scenario Outline: SELECT
    When executing query:
      """
      SELECT <columns> FROM <rest>
      """
    Then the result should be, in any order:
      | x       |
      | <value> |

    Examples:
      | columns         | rest                                                           | value |
      | y.n AS x        | CURRENT_GRAPH MATCH (y) WHERE y.v = 2 ORDER BY x DESC LIMIT 1  | 'c'   |
      | DISTINCT v AS x | { MATCH (y {v: 2}) RETURN y.v AS v }                           | 2     |
      | sum(v) AS x     | { MATCH (y:P) RETURN y.v AS v } GROUP BY v HAVING count(*) > 1 | 4     |

  Scenario: DETACH DELETE takes an undirected edge too
    When executing query:
      """
      MATCH (y:R) DETACH DELETE y
      """
    Then the side effects should be:
      | -nodes         | 1 |
      | -relationships | 1 |
      | -labels        | 1 |
      | -properties    | 2 |

  Scenario: An undirected loop matches once
    Given having executed:
      """
      INSERT (y:Z)~[:V]~(y)
      """
    When executing query:
      """
      MATCH ()~[:V]~() RETURN count(*) AS x
      """
    Then the result should be, in any order:
      | x |
      | 1 |
