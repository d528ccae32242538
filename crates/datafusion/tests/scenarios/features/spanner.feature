Feature: Spanner, by GoogleSQL's documentation

  Background:
    Given having executed:
      """
      CREATE (a:P {n: 'a', v: 1}), (b:P {n: 'b', v: 2}), (c:P {n: 'c%'}),
        (a)-[:K {w: 1}]->(b), (b)-[:K {w: 2}]->(c), (c)-[:K {w: 3}]->(a)
      """
    And the dialect is spanner

  Scenario: A column is named by its key, and nulls come first
    When executing query:
      """
      GRAPH g MATCH (x:P) RETURN x.v ORDER BY V
      """
    Then the result should be, in order:
      | v |
      | null |
      | 1 |
      | 2 |

  Scenario: A quotient is a float
    When executing query:
      """
      GRAPH g MATCH (x:P WHERE x.v = 1) RETURN x.v / 2 AS half
      """
    Then the result should be, in any order:
      | half |
      | 0.5 |

  Scenario: A path may repeat an edge
    When executing query:
      """
      GRAPH g MATCH (x {n: 'a'})-[e]->{4}(y) LET total = SUM(e.w) RETURN y.n, total
      """
    Then the result should be, in any order:
      | n | total |
      | 'b' | 7 |

  Scenario: Shortest paths, with a hint
    When executing query:
      """
      GRAPH g MATCH p = ANY SHORTEST (x {n: 'a'})@{JOIN_METHOD = HASH_JOIN}->{1,5}(y {v: 2}) RETURN PATH_LENGTH(p) AS hops
      """
    Then the result should be, in any order:
      | hops |
      | 1 |

  Scenario: The tests of SQL
    When executing query:
      """
      GRAPH g MATCH (x) RETURN x.v BETWEEN 2 AND 3 AS a, x.n NOT IN ('a', 'b') AS b, x.n LIKE r'_\%' AS c, x.v IN UNNEST([1]) AS d
      """
    Then the result should be, in any order:
      | a | b | c | d |
      | false | false | false | true |
      | true | false | false | false |
      | null | true | true | null |

  Scenario: A table of a graph
    When executing query:
      """
      SELECT COUNT(*) AS edges, SUM(w) AS total FROM GRAPH_TABLE(g MATCH ()-[e:K]->() COLUMNS (e.w)) WHERE w > 1
      """
    Then the result should be, in any order:
      | edges | total |
      | 2 | 5 |
