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
