Feature: Expressions beyond openCypher

  Background:
    Given having executed:
      """
      CREATE (a:A {n: 1, tag: 'x'})-[:S {n: 10}]->(:B {n: 2})-[:T {n: 20}]->(:A:B {n: 3}),
             (a)-[:U {n: 30}]->({n: 4})
      """

  Scenario Outline: A label expression in a pattern
    When executing query:
      """
      MATCH (x:<labels>) WITH x ORDER BY x.n RETURN collect(x.n) AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | labels                 | value        |
      | A&B                    | [3]          |
      | A\|B                   | [1, 2, 3]    |
      | !A                     | [2, 4]       |
      | %                      | [1, 2, 3]    |
      | !%                     | [4]          |
      | !A&B\|A&!B             | [1, 2]       |
      | !(A\|B)                | [4]          |
      | !Missing               | [1, 2, 3, 4] |
      | A&!A                   | []           |
      | $('A')                 | [1, 3]       |
      | $(['A', 'B'])          | [3]          |
      | $all(['A', 'B'])       | [3]          |
      | $any(['B', 'Missing']) | [2, 3]       |
      | $([])                  | [1, 2, 3, 4] |
      | $any([])               | []           |
      | B&!$('A')              | [2]          |

  Scenario Outline: A type expression in a pattern
    When executing query:
      """
      MATCH ()-[r:<types>]->() WITH r ORDER BY r.n RETURN collect(r.n) AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | types            | value        |
      | S\|U             | [10, 30]     |
      | !S               | [20, 30]     |
      | !S&!T            | [30]         |
      | S&T              | []           |
      | %                | [10, 20, 30] |
      | $('T')           | [20]         |
      | $any(['S', 'T']) | [10, 20]     |

  Scenario Outline: Labels, types and keys that are computed
    When executing query:
      """
      <query>
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | query                                                                           | value              |
      | UNWIND ['A', 'B', 'C'] AS l MATCH (x:$(l)) RETURN sum(x.n) AS v                 | 9                  |
      | MATCH (x) WHERE x:A&!B OR x:!% RETURN sum(x.n) AS v                             | 5                  |
      | MATCH ()-[r]->() WHERE r:S\|T RETURN sum(r.n) AS v                              | 30                 |
      | OPTIONAL MATCH (x:Missing) RETURN [x:A, x:!A, x:%] AS v                         | [null, null, null] |
      | WITH ['P', 'Q'] AS l CREATE (v:$(l)) RETURN v                                   | (:P:Q)             |
      | CREATE ()-[v:$('V' + 1)]->() RETURN v                                           | [:V1]              |
      | MATCH (v {n: 4}) SET v:$('L' + v.n) RETURN v                                    | (:L4 {n: 4})       |
      | MATCH (v {n: 3}) REMOVE v:$(labels(v)) RETURN v                                 | ({n: 3})           |
      | UNWIND ['B', 'C', 'C'] AS l MERGE (x:$(l) {n: 2}) RETURN count(DISTINCT x) AS v | 2                  |
      | MATCH (v {n: 1}) SET v[v.tag] = 5 REMOVE v['t' + 'ag'] RETURN v                 | (:A {n: 1, x: 5})  |

  Scenario Outline: Type predicates
    When executing query:
      """
      RETURN <expression> AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | expression                                                                             | value                       |
      | [x IN [1, 1.0, '1', null] \| x IS :: INTEGER]                                          | [true, false, false, true]  |
      | [x IN [1, 1.0, null] \| x IS :: INTEGER NOT NULL]                                      | [true, false, false]        |
      | [x IN [1, 'a', null] \| x IS NOT :: STRING]                                            | [true, false, false]        |
      | [x IN [1, 1.5, 'a'] WHERE x IS :: INTEGER \| FLOAT \| x]                               | [1, 1.5]                    |
      | [x IN [[], [1], [1, null], [1.0]] \| x IS :: LIST<INTEGER NOT NULL>]                   | [true, true, false, false]  |
      | [[1, 'a'] IS :: LIST<INTEGER \| STRING>, [1, 'a'] IS :: LIST<INTEGER> \| LIST<STRING>] | [true, false]               |
      | [null IS :: NULL, null IS :: NOTHING, [] IS :: LIST<NOTHING>, null IS :: ANY]          | [true, false, true, true]   |
      | [x IN [1, [1], {}, [[1]]] \| x IS :: PROPERTY VALUE]                                   | [true, true, false, false]  |
      | [date('2001-02-03') IS TYPED DATE, localtime('04:05') :: ZONED TIME, {} :: MAP]        | [true, false, true]         |
      | COLLECT { MATCH p = (x)-[r:S]->() RETURN [x :: NODE, r :: EDGE, p :: PATH, x :: MAP] } | [[true, true, true, false]] |

  Scenario Outline: reduce and allReduce
    When executing query:
      """
      RETURN <expression> AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | expression                                                                  | value        |
      | reduce(t = '', x IN ['p', 'q'] \| x + t)                                    | 'qp'         |
      | reduce(t = 7, x IN [] \| t + x)                                             | 7            |
      | reduce(t = 7, x IN null \| t + x)                                           | null         |
      | reduce(t = 0, x IN [1, null] \| t + x)                                      | null         |
      | reduce(t = 1, x IN [0.5, 1] \| t + x)                                       | 2.5          |
      | reduce(t = [], x IN [1, 2] \| [t, x])                                       | [[[], 1], 2] |
      | reduce(t = 0, row IN [[1, 2], [3]] \| t + reduce(u = 1, x IN row \| u * x)) | 5            |
      | allReduce(t = 0, x IN [1, 2] \| t + x, t < 4)                               | true         |
      | allReduce(t = 0, x IN [5, -5] \| t + x, t < 4)                              | false        |
      | allReduce(t = 9, x IN [] \| t + x, t < 4)                                   | true         |
      | allReduce(t = 0, x IN [1, null] \| t + x, t < 4)                            | null         |

  Scenario Outline: Map projections
    When executing query:
      """
      MATCH (x {n: 1})-[r:S]->() OPTIONAL MATCH (none:Missing)
      WITH x, r, none, {k: 1, j: null} AS m, 5 AS five
      RETURN <expression> AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | expression                          | value                          |
      | x {.n, .absent}                     | {n: 1, absent: null}           |
      | x {.*}                              | {n: 1, tag: 'x'}               |
      | x {.*, n: 0, five}                  | {n: 0, tag: 'x', five: 5}      |
      | x {}                                | {}                             |
      | r {.*, kind: type(r)}               | {n: 10, kind: 'S'}             |
      | m {.*, inner: m {.k}}               | {k: 1, j: null, inner: {k: 1}} |
      | x {next: [(x)-[:S]->(y) \| y {.n}]} | {next: [{n: 2}]}               |
      | none {.n, five}                     | null                           |

  Scenario Outline: CASE
    When executing query:
      """
      RETURN [x IN [1, 5, null] | <expression>] AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | expression                                                              | value                |
      | CASE x WHEN 1 THEN 'one' END                                            | ['one', null, null]  |
      | CASE x WHEN null THEN 0 ELSE 1 END                                      | [1, 1, 1]            |
      | CASE x WHEN 1.0, 5 THEN 0 ELSE 1 END                                    | [0, 0, 1]            |
      | CASE x WHEN IS NULL THEN 0 WHEN > 2 THEN 'big' ELSE x END               | [1, 'big', 0]        |
      | CASE x WHEN < 0, >= 5 THEN true ELSE false END                          | [false, true, false] |
      | CASE x WHEN IS TYPED INTEGER NOT NULL THEN 1 ELSE 0 END                 | [1, 1, 0]            |
      | CASE toString(x) WHEN STARTS WITH '1' THEN 1 WHEN =~ '[2-9]' THEN 2 END | [1, 2, null]         |
      | CASE WHEN x > 0 THEN 1 WHEN x > 2 THEN 2 ELSE 3 END                     | [1, 1, 3]            |
      | CASE WHEN x = 1 THEN 0.5 ELSE 8 / (x - 1) END                           | [0.5, 2, null]       |
