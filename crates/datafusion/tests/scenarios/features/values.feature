Feature: Arrow's kernels give way where Cypher means something else

  Background:
    Given having executed:
      """
      UNWIND [0.0 / 0.0, -0.0, 0.0, 1.0, -1.0 / 0.0, null] AS f CREATE (:N {f: f})
      """

  Scenario Outline: A column of floats against a constant
    When executing query:
      """
      MATCH (n:N) WHERE <condition> RETURN count(*) AS n
      """
    Then the result should be, in any order:
      | n       |
      | <count> |

    Examples:
      | condition      | count |
      | n.f = 0        | 2     |
      | n.f <> 0       | 3     |
      | n.f > 0        | 1     |
      | n.f >= 0.0     | 3     |
      | 0 > n.f        | 1     |
      | n.f <= -0.0    | 3     |
      | NOT n.f < 1    | 2     |
      | n.f = n.f      | 4     |
      | n.f IN [1]     | 1     |

  Scenario: NaN is the greatest number, and the zeros are one
    When executing query:
      """
      MATCH (n:N) RETURN n.f AS f, count(*) AS n ORDER BY f
      """
    Then the result should be, in order:
      | f         | n |
      | -Infinity | 1 |
      | 0.0       | 2 |
      | 1.0       | 1 |
      | NaN       | 1 |
      | null      | 1 |

  Scenario: Aggregates of floats, and of a property that nothing has
    When executing query:
      """
      MATCH (n:N) RETURN min(n.f) AS low, max(n.f) AS high, count(DISTINCT n.f) AS kinds, count(DISTINCT n.none) AS none
      """
    Then the result should be, in any order:
      | low       | high | kinds | none |
      | -Infinity | NaN  | 4     | 0    |

  Scenario: A join on values takes an integer for its float, and nothing for NaN or null
    When executing query:
      """
      UNWIND [1, 0.0 / 0.0, null, '1'] AS x MATCH (n:N) WHERE n.f = x RETURN x
      """
    Then the result should be, in any order:
      | x |
      | 1 |

  Scenario: Large integers are compared exactly
    When executing query:
      """
      UNWIND [9007199254740993, 9007199254740992.0, 9007199254740992] AS x
      RETURN x = 9007199254740992.0 AS same, count(DISTINCT x) AS n ORDER BY same
      """
    Then the result should be, in order:
      | same  | n |
      | false | 1 |
      | true  | 1 |

  Scenario: Characters that LIKE would read are plain in a string test
    When executing query:
      """
      UNWIND ['a%', 'ab', 'a_', 'a\\'] AS s
      RETURN sum(toInteger(s ENDS WITH '%')) AS percent, sum(toInteger(s CONTAINS '_')) AS line, sum(toInteger(s STARTS WITH 'a\\')) AS slash
      """
    Then the result should be, in any order:
      | percent | line | slash |
      | 1       | 1    | 1     |

  Scenario: Order goes through a match, a group and a collection
    When executing query:
      """
      UNWIND [3, 1, 2, 1] AS x MATCH (:N {f: 1.0}) WITH x, count(*) AS n UNWIND range(1, n) AS y RETURN collect([x, y]) AS all
      """
    Then the result should be, in any order:
      | all                              |
      | [[3, 1], [1, 1], [1, 2], [2, 1]] |

  Scenario: A random column is computed once
    When executing query:
      """
      UNWIND range(1, 200) AS n WITH n, rand() AS r WHERE n > 0 WITH r WHERE r < 0.5 RETURN max(r) < 0.5 AS holds
      """
    Then the result should be, in any order:
      | holds |
      | true  |

  Scenario Outline: Values as Neo4j has them
    When executing query:
      """
      CREATE (a {s: 'x', mixed: [1, 2.5]}) RETURN <expression> AS x
      """
    Then the result should be, in any order:
      | x       |
      | <value> |

    Examples:
      | expression                                            | value      |
      | a.mixed                                               | [1.0, 2.5] |
      | any(x IN a.s WHERE x = 'x')                           | true       |
      | point({x: 1, y: 1}) >= point({x: 1, y: 1})            | null       |
      | trim('LEADING', 'x', 'xax')                           | 'ax'       |
      | vector.similarity.cosine([1e30, 0], [1e30, 0])        | 1.0        |

  Scenario: Regular expressions are Java's
    When executing query:
      """
      RETURN [pair IN [
        ['é', '\\w'], ['é', '(?U)\\w'], ['٣', '[\\d]'], ['é', '[^\\W]'], ['é', '\\p{Alpha}'], ['é', '\\p{L}+'],
        ['a\rb', 'a.b'], ['a\rb', '(?s)a.b'], ['a.', '\\Qa.\\E'], ['<\t', '\\<\\h'], ['A', '(?iu)a'], ['a', '(?x)a # note']
      ] | toInteger(pair[0] =~ pair[1])] AS x
      """
    Then the result should be, in any order:
      | x                                    |
      | [0, 1, 0, 0, 0, 1, 0, 1, 1, 1, 1, 1] |

  Scenario: FOREACH finishes one item before it starts the next
    When executing query:
      """
      CREATE (a {i: 1})
      FOREACH (k IN [1, 2] | SET a.i = a.i + 1 SET a.i = a.i * 10)
      FOREACH (k IN [1, 2] | CREATE (:X {before: COUNT { (:X) }}))
      WITH a MATCH (x:X) RETURN a.i AS i, x.before AS before
      """
    Then the result should be, in any order:
      | i   | before |
      | 210 | 0      |
      | 210 | 1      |
