Feature: Run-time errors have a class and a span, and change nothing

  Scenario: Division by zero undoes the write before it
    When executing query:
      """
      CREATE (a:A {n: 0}) RETURN 1 + 10 / a.n
      """
    Then an ArithmeticError should be raised at runtime: DivisionByZero
    And the error should point at 10 / a.n

  Scenario Outline: An error points at its cause
    Given having executed:
      """
      CREATE (:A {big: 9223372036854775807, zero: 0, text: 'x'})-[:T]->(:A {big: 1})
      """
    When executing query:
      """
      MATCH (a:A) <rest>
      """
    Then a <class> should be raised at runtime: <code>
    And the error should point at <cause>

    Examples:
      | rest                                          | class                        | code                 | cause          |
      | SET a.n = 1 RETURN [a.big + 1]                | ArithmeticError              | IntegerOverflow      | a.big + 1      |
      | RETURN 1 + sum(a.big)                         | ArithmeticError              | IntegerOverflow      | sum(a.big)     |
      | RETURN abs(-a.big - 1)                        | ArithmeticError              | IntegerOverflow      | abs(-a.big - 1) |
      | WHERE 5 % a.zero = 1 RETURN a                 | ArithmeticError              | DivisionByZero       | 5 % a.zero     |
      | RETURN size([a.text * 2])                     | TypeError                    | InvalidArgumentType  | a.text * 2     |
      | WHERE a.text RETURN a                         | TypeError                    | InvalidArgumentType  | a.text         |
      | RETURN a.text.length                          | TypeError                    | InvalidArgumentType  | a.text.length  |
      | RETURN date(a.text)                           | ArgumentError                | InvalidArgumentValue | date(a.text)   |
      | SET a.n = 1, a.list = [a.big, a.text]         | TypeError                    | InvalidPropertyType  | [a.big, a.text] |
      | CREATE (:B) WITH a AS doomed DELETE doomed    | ConstraintVerificationFailed | DeleteConnectedNode  | doomed         |
      | DETACH DELETE a RETURN a.big                  | EntityNotFound               | DeletedEntityAccess  | a.big          |
      | MERGE (:B {n: a.zero})                        | SemanticError                | MergeReadOwnWrites   | {n: a.zero}    |
      | FOREACH (n IN [1, 0] \| CREATE ({n: 1 / n})) | ArithmeticError              | DivisionByZero       | 1 / n          |

  Scenario Outline: What is guarded does not fail
    Given having executed:
      """
      CREATE (:A {n: 0}), (:A {n: 2})-[:T]->(:B), (:B {n: 'text'})
      """
    When executing query:
      """
      <query>
      """
    Then the result should be, in any order:
      | n |
      | 2 |

    Examples:
      | query                                                                                        |
      | MATCH (a:A) WHERE a.n <> 0 AND 4 / a.n = 2 RETURN a.n AS n                                   |
      | MATCH (a:A) WHERE a.n <> 0 WITH a, 4 / a.n AS n WHERE n = 2 RETURN n                         |
      | MATCH (a)-[:T]->() WHERE 4 / a.n = 2 RETURN a.n AS n                                         |
      | MATCH (b:B) MATCH (b)<-[:T]-(a) RETURN [(b)<--(c) \| 4 / c.n][0] AS n                        |
      | MATCH (a:A) RETURN sum(CASE WHEN a.n = 0 THEN 0 ELSE 4 / a.n END) AS n                       |
      | MATCH (a:A) RETURN sum(CASE WHEN a.n = 0 THEN 0 ELSE COLLECT { RETURN 4 / a.n }[0] END) AS n |

  Scenario Outline: A constant condition drops the one row of an aggregate
    When executing query:
      """
      <query>
      """
    Then the result should be empty

    Examples:
      | query                                                                                                        |
      | MATCH (n) WITH count(*) AS c WHERE false RETURN c                                                            |
      | MATCH (n) RETURN count(*) AS c LIMIT 0                                                                       |
      | CALL () { MATCH (n) WITH count(*) AS c RETURN c, 1 AS x UNION ALL RETURN 5 AS c, 2 AS x } FILTER x = 3 RETURN c |
