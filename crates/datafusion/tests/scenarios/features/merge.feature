Feature: A row of a write sees what the rows before it have written

  Scenario: MERGE finds what it made, and takes an integer for its float
    When executing query:
      """
      UNWIND [1, 2, 1.0, 1] AS key
      MERGE (n:N {key: key}) ON CREATE SET n.seen = 1 ON MATCH SET n.seen = n.seen + 1
      RETURN n.key AS key, n.seen AS seen
      """
    Then the result should be, in order:
      | key | seen |
      | 1   | 3    |
      | 2   | 1    |
      | 1   | 3    |
      | 1   | 3    |

  Scenario: MERGE goes by a key that an earlier row has changed
    When executing query:
      """
      UNWIND [1, 1, 2, 3] AS key MERGE (n:N {key: key}) ON CREATE SET n.key = key + 1
      WITH count(*) AS rows MATCH (n:N) RETURN rows, collect(n.key) AS keys
      """
    Then the result should be (ignoring element order for lists):
      | rows | keys      |
      | 5    | [2, 2, 4] |

  Scenario: MERGE without a direction finds a relationship from either end
    Given having executed:
      """
      CREATE (:N), (:N)
      """
    When executing query:
      """
      MATCH (a:N), (b:N) MERGE (a)-[:T]-(b)
      """
    Then the side effects should be:
      | +relationships | 3 |

  Scenario: An action of MERGE may hold a subquery
    Given the dialect is cypher
    When executing query:
      """
      UNWIND [1, 1] AS key MERGE (n:N {key: key})-[:T]->(:M) ON MATCH SET n.degree = COUNT { (n)--() } RETURN DISTINCT n.degree AS degree
      """
    Then the result should be, in any order:
      | degree |
      | 1      |

  Scenario: A subquery that aggregates and writes runs for one row after another
    When executing query:
      """
      UNWIND ['a', 'b', 'c'] AS name
      CALL (name) { MATCH (old:N) WITH count(old) AS before CREATE (:N {name: name}) RETURN before }
      RETURN name, before
      """
    Then the result should be, in order:
      | name | before |
      | 'a'  | 0      |
      | 'b'  | 1      |
      | 'c'  | 2      |

  Scenario: A branch that is not taken writes nothing
    When executing query:
      """
      WHEN 1 > 2 THEN MATCH (n) WITH count(n) AS n CREATE (:Wrong) RETURN n ELSE CREATE (:Right) RETURN 1 AS n
      """
    Then the result should be, in any order:
      | n |
      | 1 |
    And the side effects should be:
      | +nodes  | 1 |
      | +labels | 1 |
