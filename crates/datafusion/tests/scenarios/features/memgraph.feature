Feature: Memgraph, by its documentation

  Background:
    Given having executed:
      """
      CREATE (a:P {n: 'a', v: 1}), (b:P {n: 'b', v: 2}), (c:P {n: 'c%'}),
        (a)-[:K {w: 1}]->(b), (b)-[:K {w: 2}]->(c), (c)-[:K {w: 3}]->(a)
      """
    And the dialect is memgraph

  Scenario: BFS reaches each other node once
    When executing query:
      """
      MATCH (:P {n: 'a'})-[e *BFS]-(y) RETURN y.n AS n, size(e) AS hops
      """
    Then the result should be, in any order:
      | n | hops |
      | 'b' | 1 |
      | 'c%' | 1 |

  Scenario: DFS finds every trail
    When executing query:
      """
      MATCH (:P {n: 'a'})-[*DFS ..3]->(y) RETURN count(*) AS x
      """
    Then the result should be, in any order:
      | x |
      | 3 |

  Scenario: Hints and limits change no row
    When executing query:
      """
      USING INDEX :P(n) MATCH (x:P) WHERE startsWith(x.n, 'c') RETURN x.n AS n QUERY MEMORY LIMIT 1 MB
      """
    Then the result should be, in any order:
      | n |
      | 'c%' |
