Feature: Where ISO GQL differs from Cypher

  Background:
    Given the dialect is gql
    And having executed:
      """
      INSERT (:P {a: 1, b: 2})-[:K]->(:P {a: 3, b: 4})
      """

  Scenario Outline: Statements
    When executing query:
      """
      <query>
      """
    Then the result should be, in any order:
      | x       |
      | <value> |

    Examples:
      | query                                                                                          | value  |
      | MATCH (y {a: 1}) SET y.a = y.b, y.b = y.a RETURN [y.a, y.b] AS x                               | [2, 1] |
      | MATCH (y)-[:K]-(z) SET y.a = z.a RETURN y.a AS a ORDER BY y.b NEXT RETURN collect_list(a) AS x | [3, 1] |
      | MATCH (y)-[:K]->(z) SET y = {a: z.a}, z = {a: y.a} RETURN [y.a, z.a] AS x                      | [3, 1] |
      | RETURN 1 AS x OTHERWISE RETURN 1 / 0 AS x                                                      | 1      |
      | RETURN 1 AS x OTHERWISE MATCH (y) RETURN sum(y.a) / 0 AS x                                     | 1      |
      | RETURN 1 AS x OTHERWISE MATCH (y) WHERE y.a / 0 = 1 RETURN 2 AS x                              | 1      |
      | MATCH (y:Z) RETURN 1 AS x OTHERWISE RETURN 2 AS x OTHERWISE RETURN 1 / 0 AS x                  | 2      |
      | MATCH -[:K]->{1} \| -[:K]-> RETURN count(*) AS x                                               | 1      |
      | MATCH -[:K]->{1} \|+\| -[:K]-> RETURN count(*) AS x                                            | 2      |
      | MATCH (()-[:K]->()){1} \| -[:K]->? \| (-[:K]-> \| <-[:K]-) RETURN count(*) AS x                | 4      |
      | MATCH (y:P) INSERT (:Z) NEXT MATCH (z:Z) RETURN count(*) AS x                                  | 2      |
      | MATCH (y:Z) INSERT (:Z) NEXT RETURN 1 AS x                                                     | 1      |
      | MATCH (y:P) INSERT (:Z) NEXT INSERT (:Z) NEXT MATCH (z:Z) RETURN count(*) AS x                 | 3      |
      | MATCH (y:P) CALL (y) { MATCH (z:P) SET z.c = 1 NEXT RETURN y.a AS a } RETURN sum(a) AS x       | 4      |

  Scenario Outline: Null for too few values, or for no element
    When executing query:
      """
      <query>
      """
    Then the result should be, in any order:
      | x       |
      | <value> |

    Examples:
      | query                                                                             | value             |
      | MATCH (y:Z) RETURN [stddev_pop(y.a), stddev_samp(y.a)] AS x                       | [null, null]      |
      | FOR i IN [1, NULL] RETURN [stddev_pop(i), stddev_samp(i)] AS x                    | [0.0, null]       |
      | FOR i IN [1, 1] RETURN [stddev_samp(i), stddev_samp(DISTINCT i)] AS x             | [0.0, null]       |
      | OPTIONAL MATCH (y:Z) RETURN PROPERTY_EXISTS(y, a) AS x                            | null              |
      | MATCH (y {a: 1}) RETURN [LEFT('ab', y.c), RIGHT('ab', y.c), LEFT('ab', y.a)] AS x | [null, null, 'a'] |
      | MATCH (y {a: 1}) RETURN y.c / 0 AS x                                              | null              |
      | MATCH (y {a: 3}) RETURN 2 * 18 / y.a / y.b * 2 AS x                               | 6                 |
      | MATCH (y:P) RETURN sum(y.a) / count(*) AS x                                       | 2                 |

  Scenario Outline: Numbers
    When executing query:
      """
      RETURN <expression> AS x
      """
    Then the result should be, in any order:
      | x       |
      | <value> |

    Examples:
      | expression              | value            |
      | FLOOR(9007199254740993) | 9007199254740993 |
      | CEIL(1 + 2)             | 3                |
      | CEILING(2.5)            | 3.0              |
      | FLOOR(NULL)             | null             |
      | SQRT(0)                 | 0.0              |
      | LN(NULL)                | null             |

  Scenario Outline: No result is NaN or infinite
    When executing query:
      """
      MATCH (y {a: 1}) RETURN <expression> AS x
      """
    Then an <class> should be raised at runtime: <code>

    Examples:
      | expression            | class           | code             |
      | 1.0 / 0               | ArithmeticError | DivisionByZero   |
      | 2 * y.a / (y.a - 1.0) | ArithmeticError | DivisionByZero   |
      | SQRT(-1)              | ArgumentError   | NumberOutOfRange |
      | LN(0)                 | ArgumentError   | NumberOutOfRange |
      | LOG(1, 2)             | ArgumentError   | NumberOutOfRange |
      | ASIN(y.b)             | ArgumentError   | NumberOutOfRange |
      | POWER(0, -1)          | ArgumentError   | NumberOutOfRange |
      | MOD(1.5, 0)           | ArgumentError   | NumberOutOfRange |

  Scenario: There are no users
    When executing query:
      """
      RETURN SESSION_USER AS x
      """
    Then an Unsupported should be raised at compile time: Unsupported

  Scenario Outline: Times and durations
    When executing query:
      """
      RETURN <expression> AS x
      """
    Then the result should be, in any order:
      | x       |
      | <value> |

    Examples:
      | expression                                                              | value |
      | DATETIME '2024-01-01T10:00:00' IS TYPED LOCAL DATETIME                  | true  |
      | DATETIME '2024-01-01T10:00:00-01:00' IS TYPED ZONED DATETIME            | true  |
      | TIME '10:00:00' IS TYPED LOCAL TIME                                     | true  |
      | TIME '10:00:00Z' IS TYPED ZONED TIME                                    | true  |
      | DATETIME '2024-01-01T10:00:00Z' = DATETIME '2024-01-01T11:00:00+01:00'  | true  |
      | DATETIME '2024-01-01T10:00:00Z' <> DATETIME '2024-01-01T11:00:00+01:00' | false |
      | DATETIME '2024-01-01T10:00:00Z' < DATETIME '2024-01-01T11:00:00+01:00'  | false |
      | TIME '10:00:00Z' = TIME '11:00:00+01:00'                                | true  |
      | DURATION 'PT1H' < DURATION 'PT2H'                                       | true  |
      | DURATION 'P1D' = DURATION 'PT24H'                                       | true  |
      | DURATION 'P1D' >= DURATION 'PT25H'                                      | false |
      | DURATION 'P1Y' > DURATION 'P11M'                                        | true  |
      | DURATION 'P1M' < DURATION 'P40D'                                        | null  |
      | [{d: DURATION 'P1D'}] = [{d: DURATION 'PT24H'}]                         | true  |
      | CASE DURATION 'P1D' WHEN DURATION 'PT24H' THEN 1 END                    | 1     |
      | CASE DURATION 'P1D' WHEN > DURATION 'PT2H' THEN 1 END                   | 1     |

  Scenario Outline: Stored durations compare by their length
    When executing query:
      """
      INSERT (:T {d: DURATION 'P1D'}), (:T {d: DURATION 'PT24H'}), (:T {d: DURATION 'PT1H'})
      NEXT MATCH <pattern> RETURN count(*) AS x
      """
    Then the result should be, in any order:
      | x       |
      | <value> |

    Examples:
      | pattern                      | value |
      | (y:T {d: DURATION 'P1D'})    | 2     |
      | (y:T), (z:T) WHERE y.d = z.d | 5     |
      | (y:T), (z:T) WHERE y.d < z.d | 2     |
