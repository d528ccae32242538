Feature: FalkorDB, by its documentation

  Background:
    Given having executed:
      """
      CREATE (a:P {n: 'a', v: 1}), (b:P {n: 'b', v: 2}), (c:P {n: 'c%'}),
        (a)-[:K {w: 1}]->(b), (b)-[:K {w: 2}]->(c), (c)-[:K {w: 3}]->(a)
      """
    And the dialect is falkordb

  Scenario: The header gives the parameters
    When executing query:
      """
      CYPHER names=['a', 'b'] less=-1 MATCH (x:P) WHERE x.n IN $names RETURN sum(x.v) + $less AS x
      """
    Then the result should be, in any order:
      | x |
      | 2 |

  Scenario: DELETE takes the relationships too
    When executing query:
      """
      MATCH (x:P {n: 'a'}) DELETE x WITH 1 AS one MATCH ()-[r]->() RETURN r.w AS w
      """
    Then the result should be, in any order:
      | w |
      | 2 |
