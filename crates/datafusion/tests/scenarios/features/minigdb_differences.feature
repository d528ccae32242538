Feature: Where minigdb 0.1.2 differs from Cypher in functions, errors and names

  Background:
    Given the dialect is minigdb
    And having executed:
      """
      UNWIND [1] AS once INSERT (:P {n: "a", v: 1}), (:P {n: "b", v: 2}), (:R {n: "d"})
      """

  Scenario Outline: Functions
    When executing query:
      """
      UNWIND [1] AS once RETURN <expression> AS x
      """
    Then the result should be, in any order:
      | x       |
      | <value> |

    Examples:
      | expression                    | value                   |
      | round(-2.5)                   | -3.0                    |
      | round(2)                      | 2                       |
      | ceil(once)                    | 1                       |
      | floor(once+1)                 | 2                       |
      | ceil(null)                    | null                    |
      | sign(2.5)                     | 1.0                     |
      | sign(0.0)                     | 1.0                     |
      | sign(-2.5)                    | -1.0                    |
      | sign(null)                    | null                    |
      | toString(1.0)                 | '1'                     |
      | toString(1.0e20)              | '100000000000000000000' |
      | toString(1.5e-7)              | '0.00000015'            |
      | toString(null)                | 'null'                  |
      | substring('hello',-1)         | 'hello'                 |
      | substring('hello',-2,1)       | 'h'                     |
      | substring('hello',1,-once)    | ''                      |
      | substring('hello',null)       | null                    |
      | substring('hello',1,null)     | 'ello'                  |
      | substring('hello',1,head([])) | 'ello'                  |
      | substring('hello',null,2)     | null                    |
      | left('hello',-1)              | ''                      |
      | left('hello',null)            | null                    |
      | right('hello',-once)          | ''                      |
      | right('hello',null)           | null                    |
      | split('abc','')               | ['', 'a', 'b', 'c', ''] |
      | split('','')                  | ['', '']                |
      | split('a,b',head([',']))      | ['a', 'b']              |
      | split('abc',null)             | null                    |
      | split(null,'')                | null                    |
      | toInteger(true)               | null                    |
      | toFloat(true)                 | null                    |

  Scenario Outline: A float cannot be divided by zero
    When executing query:
      """
      UNWIND [1] AS once RETURN <expression> AS x
      """
    Then an ArithmeticError should be raised at runtime: DivisionByZero

    Examples:
      | expression |
      | 1.0/0      |
      | once/0.0   |

  Scenario Outline: Arithmetic that fails drops the row
    When executing query:
      """
      MATCH (n) <rest> RETURN collect(n.n) AS x
      """
    Then the result should be (ignoring element order for lists):
      | x       |
      | <value> |

    Examples:
      | rest                                    | value           |
      | WHERE n.v + 1 <> 2                      | ['b']           |
      | WHERE NOT n.v + 1 = 2                   | ['b']           |
      | WHERE n.v + 1 IS NULL                   | []              |
      | WHERE (n.v + 1) IS NULL                 | []              |
      | WHERE n.n = 'd' OR n.v + 1 = 2          | ['a']           |
      | WHERE -n.v <> 1                         | ['a', 'b']      |
      | WHERE 2 / (n.v - 1) <> 5                | ['b']           |
      | WHERE n.n * 2 <> 1                      | []              |
      | WHERE n.n + 'x' <> 1                    | []              |
      | WHERE coalesce(n.v + 1, 5) = 5          | []              |
      | WHERE coalesce(1, n.v + 1) = 1          | ['a', 'b', 'd'] |
      | WHERE abs(n.v) <> 1                     | ['b', 'd']      |
      | WITH n, n.v AS v WHERE 2 / (v - 1) <> 5 | ['b']           |

  Scenario Outline: The name of a column without an alias
    When executing query:
      """
      MATCH (n {v: 1}) RETURN <item>
      """
    Then the result should be, in any order:
      | <name>  |
      | <value> |

    Examples:
      | item                  | name                  | value |
      | count_distinct(n.n)   | count(DISTINCT n.n)   | 1     |
      | COUNT( * )            | count(*)              | 1     |
      | toUpper( n.n )        | toupper(n.n)          | 'A'   |
      | SUM(n.v+1)            | sum(expr)             | 2     |
      | coalesce(n.v,1.0,'a') | coalesce(n.v, 1, "a") | 1     |
      | (n . v)               | n.v                   | 1     |
      | n.v + 1               | expr                  | 2     |
      | -1                    | expr                  | -1    |
      | [1]                   | expr                  | [1]   |
      | TRUE                  | true                  | true  |
      | (n.v + 1)             | expr                  | 2     |
