Feature: Kuzu, with the results that Ladybug 0.22 gives

  Background:
    Given the dialect is kuzu
    And having executed:
      """
      CREATE (a:P {n: 'a', v: 1}), (b:P {n: 'b', v: 2}), (c:P {n: 'c'}), (d:Q {n: 'd', v: 4}),
        (a)-[:K {w: 1}]->(b), (b)-[:K {w: 2}]->(c), (c)-[:K {w: 3}]->(a), (c)-[:K {w: 4}]->(d)
      """

  Scenario: Several labels are a choice
    When executing query:
      """
      MATCH (x:P:Q) RETURN count(*) AS x
      """
    Then the result should be, in any order:
      | x |
      | 4 |

  Scenario: A pattern may use a relationship twice
    When executing query:
      """
      MATCH (x)-[:K]-(y)-[:K]-(z) RETURN count(*) AS x
      """
    Then the result should be, in any order:
      | x |
      | 18 |

  Scenario: So may a recursive relationship
    When executing query:
      """
      MATCH (x:P {n: 'a'})-[:K*1..4]-(y) RETURN count(*) AS x
      """
    Then the result should be, in any order:
      | x |
      | 40 |

  Scenario: TRAIL may not
    When executing query:
      """
      MATCH (x:P {n: 'a'})-[:K* TRAIL 1..4]-(y) RETURN count(*) AS x
      """
    Then the result should be, in any order:
      | x |
      | 8 |

  Scenario: Without a bound it stops at 30
    When executing query:
      """
      MATCH (x:P {n: 'a'})-[e:K*]->(y) RETURN max(length(e)) AS x
      """
    Then the result should be, in any order:
      | x |
      | 30 |

  Scenario: SHORTEST never returns to its start
    When executing query:
      """
      MATCH (x:P {n: 'a'})-[e:K* SHORTEST]->(y) RETURN sum(length(e)) AS x
      """
    Then the result should be, in any order:
      | x |
      | 6 |

  Scenario: ALL SHORTEST
    When executing query:
      """
      MATCH p = (x:P {n: 'a'})-[:K* ALL SHORTEST 1..3]-(y) RETURN sum(length(p)) AS x
      """
    Then the result should be, in any order:
      | x |
      | 4 |

  Scenario: A variable has no case
    When executing query:
      """
      MATCH (x:Q) WITH X.v AS Total RETURN TOTAL + 1 AS x
      """
    Then the result should be, in any order:
      | x |
      | 5 |

  Scenario: A sum of nothing is null
    When executing query:
      """
      MATCH (x:Q) WHERE x.v > 9 RETURN sum(x.v) AS x
      """
    Then the result should be, in any order:
      | x |
      | null |

  Scenario: A list of nothing
    When executing query:
      """
      MATCH (x:Q) WHERE x.v > 9 RETURN collect(x.v) AS x
      """
    Then the result should be, in any order:
      | x |
      | [] |

  Scenario: Nulls sort last
    When executing query:
      """
      MATCH (x:P) WITH x ORDER BY x.v LIMIT 1 RETURN x.n AS x
      """
    Then the result should be, in any order:
      | x |
      | 'a' |

  Scenario: And first when descending
    When executing query:
      """
      MATCH (x:P) WITH x ORDER BY x.v DESC LIMIT 1 RETURN x.n AS x
      """
    Then the result should be, in any order:
      | x |
      | 'c' |

  Scenario: A condition may name new variables
    When executing query:
      """
      MATCH (x:P) WHERE (x)-[:K]->(y:Q) RETURN x.n AS x
      """
    Then the result should be, in any order:
      | x |
      | 'c' |

  Scenario: COUNT of a subquery
    When executing query:
      """
      MATCH (x:P {n: 'c'}) RETURN COUNT { MATCH (x)-[:K]->() } AS x
      """
    Then the result should be, in any order:
      | x |
      | 2 |

  Scenario Outline: Expressions
    When executing query:
      """
      RETURN <expression> AS x
      """
    Then the result should be, in any order:
      | x       |
      | <value> |

    Examples:
      | expression | value |
      | 7 / 2 | 3 |
      | -7 % 3 | -1 |
      | 2 ^ 3 | 8.0 |
      | -2 ^ 2 | 4.0 |
      | 7.0 / 2 | 3.5 |
      | log(100) | 2.0 |
      | lcase('AB') | 'ab' |
      | ifnull(null, 2) | 2 |
      | starts_with('ab', 'a') | true |
      | contains('ab', 'c') | false |
      | 'ab' =~ 'a' | false |
      | 'a' + 'b' | 'ab' |
      | [1] + [2] | [1, 2] |
      | size('é') | 1 |
      | range(1, 3) | [1, 2, 3] |
      | 1 IN [2, null] | false |
      | null IN [1] | null |
      | nullif(1, 1) | null |
      | abs(-2) | 2 |
      | trim(' a ') | 'a' |
      | all(x IN [1, null] WHERE x > 0) | false |
      | any(x IN [null, 0] WHERE x > 0) | false |
      | true XOR false | true |
      | sqrt(4) | 2.0 |
      | 'a' STARTS WITH '' | true |
      | {a: 1}.a | 1 |
