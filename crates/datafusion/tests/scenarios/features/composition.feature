Feature: Queries made of other queries

  Background:
    Given having executed:
      """
      CREATE (:Item {n: 1}), (:Item {n: 2}), (:Item {n: 3})
      """

  Scenario Outline: LET and FILTER
    When executing query:
      """
      <query>
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | query                                                                                   | value  |
      | LET i = 2, j = 3 LET v = i * j RETURN v                                                 | 6      |
      | MATCH (x:Item) LET twice = x.n * 2 RETURN sum(twice + x.n) AS v                         | 18     |
      | MATCH (x:Item) LET less = COUNT { (y:Item WHERE y.n < x.n) } RETURN sum(less) AS v      | 3      |
      | MATCH (x:Item) FILTER x.n > 1 RETURN count(*) AS v                                      | 2      |
      | UNWIND [true, false, null] AS b FILTER WHERE b RETURN count(*) AS v                     | 1      |
      | MATCH (x:Item) OPTIONAL MATCH (y:Item {n: x.n + 1}) FILTER y.n > 2 RETURN count(*) AS v | 1      |
      | MATCH (x:Item) ORDER BY x.n DESC LIMIT 2 FILTER x.n < 3 RETURN x.n AS v                 | 2      |
      | MATCH (x:Item) ORDER BY x.n OFFSET 1 RETURN collect(x.n) AS v                           | [2, 3] |

  Scenario Outline: NEXT hands on the whole table
    When executing query:
      """
      <query>
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | query                                                                                 | value |
      | MATCH (x:Item) RETURN x NEXT RETURN sum(x.n) AS v                                     | 6     |
      | MATCH (x:Item) RETURN x.n % 2 AS odd, count(*) AS c NEXT FILTER odd = 1 RETURN c AS v | 2     |
      | MATCH (x:Missing) RETURN x NEXT RETURN count(*) AS v                                  | 0     |
      | RETURN 1 AS i NEXT RETURN i + 1 AS i NEXT RETURN i * 5 AS v                           | 10    |
      | RETURN 1 AS i UNION RETURN 2 AS i NEXT RETURN sum(i) AS v                             | 3     |
      | MATCH (x:Item) RETURN x NEXT RETURN min(x.n) AS i UNION ALL RETURN max(x.n) AS i NEXT RETURN sum(i) AS v | 4     |
      | MATCH (x:Item) RETURN x NEXT RETURN x.n AS i UNION RETURN x.n + 1 AS i NEXT RETURN count(*) AS v | 4     |
      | MATCH (x:Item) CREATE (:Copy) NEXT MATCH (y:Copy) RETURN count(*) AS v                | 3     |
      | CREATE (x:Item {n: 4}) RETURN x NEXT MATCH (y:Item) RETURN sum(y.n) AS v              | 10    |
      | MATCH (x:Item) CALL (x) { RETURN x.n + 1 AS i NEXT RETURN i * x.n AS j } RETURN sum(j) AS v | 20    |

  Scenario Outline: WHEN runs the first branch that holds
    When executing query:
      """
      <query>
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | query                                                                                      | value  |
      | WHEN false THEN RETURN 1 AS v WHEN true THEN RETURN 2 AS v WHEN true THEN RETURN 3 AS v    | 2      |
      | WHEN null THEN RETURN 1 AS v ELSE RETURN 2 AS v                                            | 2      |
      | WHEN EXISTS { (:Missing) } THEN MATCH (x) RETURN count(x) AS v ELSE RETURN -1 AS v         | -1     |
      | WHEN false THEN RETURN 1 AS i NEXT RETURN count(*) AS v                                    | 0      |
      | MATCH (x:Item) CALL (x) { WHEN x.n > 1 THEN RETURN 6 / (x.n - 1) AS i } RETURN sum(i) AS v | 9      |
      | MATCH (x:Item) OPTIONAL CALL (x) { WHEN x.n > 2 THEN RETURN 1 AS i } RETURN [count(*), count(i)] AS v | [3, 1] |
      | MATCH (x:Item) RETURN x.n AS n NEXT WHEN n = 2 THEN RETURN 100 AS i ELSE RETURN n AS i NEXT RETURN sum(i) AS v | 104    |
      | MATCH (x:Item) WHERE EXISTS { WHEN x.n = 2 THEN RETURN 1 AS i } RETURN x.n AS v            | 2      |
      | WHEN true THEN { WHEN false THEN RETURN 1 AS v ELSE RETURN 2 AS v } ELSE RETURN 3 AS v     | 2      |

  Scenario Outline: UNION
    When executing query:
      """
      CALL () { <query> }
      WITH i ORDER BY i
      RETURN collect([i]) AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | query                                                                          | value               |
      | UNWIND [1, 1] AS i RETURN i UNION DISTINCT RETURN 2 AS i                       | [[1], [2]]          |
      | RETURN null AS i UNION RETURN null AS i                                        | [[null]]            |
      | RETURN 1 AS i UNION ALL RETURN 'a' AS i UNION ALL RETURN 2.5 AS i              | [['a'], [1], [2.5]] |
      | MATCH (x:Item) RETURN x.n AS i ORDER BY i DESC LIMIT 1 UNION ALL RETURN 0 AS i | [[0], [3]]          |
      | { RETURN 1 AS i UNION RETURN 1 AS i } UNION ALL RETURN 1 AS i                  | [[1], [1]]          |
      | { WHEN false THEN RETURN 1 AS i ELSE RETURN 2 AS i } UNION RETURN 3 AS i       | [[2], [3]]          |

  Scenario Outline: Writes in composed queries
    When executing query:
      """
      <update>
      """
    Then the result should be empty
    When executing control query:
      """
      MATCH (x:Item) WITH x.n AS n ORDER BY n RETURN collect(n) AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | update                                                                               | value           |
      | MATCH (x:Item) FINISH                                                                | [1, 2, 3]       |
      | MATCH (x:Item) SET x.n = -x.n FINISH                                                 | [-3, -2, -1]    |
      | CREATE (:Item {n: 4}) FINISH UNION CREATE (:Item {n: 5}) FINISH                      | [1, 2, 3, 4, 5] |
      | WHEN false THEN CREATE (:Item {n: 4}) ELSE CREATE (:Item {n: 5})                     | [1, 2, 3, 5]    |
      | MATCH (x:Item) CALL (x) { WHEN x.n = 1 THEN DELETE x WHEN x.n = 2 THEN SET x.n = 9 } | [3, 9]          |
      | MATCH (x:Item) RETURN max(x.n) AS top NEXT CREATE (:Item {n: top + 1})               | [1, 2, 3, 4]    |

  Scenario Outline: A composition that breaks the rules is refused
    When executing query:
      """
      <query>
      """
    Then a SyntaxError should be raised at compile time: *

    Examples:
      | query                                                     |
      | LET i = 1 LET i = 2 RETURN i                              |
      | MATCH (x) LET c = count(x) RETURN c                       |
      | MATCH (x) RETURN x.n AS n NEXT RETURN x                   |
      | MATCH (x) RETURN x.n NEXT RETURN 1                        |
      | WHEN true THEN RETURN 1 AS i ELSE RETURN 1 AS j           |
      | RETURN 1 AS i UNION RETURN 1 AS i UNION ALL RETURN 1 AS i |
      | RETURN 1 AS i UNION FINISH                                |
      | FINISH RETURN 1                                           |
