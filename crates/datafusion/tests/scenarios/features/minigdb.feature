Feature: minigdb, with the results that minigdb 0.1.2 gives

  Background:
    Given the dialect is minigdb
    And having executed:
      """
      UNWIND [1] AS once
      INSERT (a:P {n: "a", v: 1, f: 1.5, s: "Hi"}), (b:P {n: "b", v: 2, f: 2.5}),
        (c:P:Q {n: "c", v: 2, t: true}), (:R {n: "d"}),
        (a)-[:K {w: 1}]->(b), (b)-[:K {w: 2}]->(c), (c)-[:L {w: 3}]->(a), (c)-[:S]->(c)
      """

  Scenario Outline: Expressions
    When executing query:
      """
      UNWIND [1] AS once RETURN <expression> AS x
      """
    Then the result should be, in any order:
      | x       |
      | <value> |

    Examples:
      | expression               | value               |
      | 1+2                      | 3                   |
      | 7/2                      | 3                   |
      | -7/2                     | -3                  |
      | 7%3                      | 1                   |
      | -7%3                     | -1                  |
      | 7%-3                     | 1                   |
      | 7.0/2                    | 3.5                 |
      | 7/2.0                    | 3.5                 |
      | 7.5%2                    | 1.5                 |
      | 7%2.5                    | 2.0                 |
      | 2+3*4                    | 14                  |
      | 2-3-4                    | -5                  |
      | -2*-3                    | 6                   |
      | 1=1                      | true                |
      | null=null                | true                |
      | null<>null               | false               |
      | null<=null               | true                |
      | null>=null               | true                |
      | null<null                | false               |
      | 1=null                   | false               |
      | 1<>null                  | true                |
      | 1<null                   | false               |
      | 1<=null                  | false               |
      | 'a'<'b'                  | true                |
      | 'a'<1                    | false               |
      | 'a'<=1                   | false               |
      | 'a'='a'                  | true                |
      | '1'=1                    | false               |
      | '1'<>1                   | true                |
      | true>false               | true                |
      | true>=true               | true                |
      | [1]=[1]                  | true                |
      | [1]<[2]                  | true                |
      | [1]<=[1]                 | true                |
      | NOT null                 | null                |
      | NOT true                 | false               |
      | null AND true            | false               |
      | null OR true             | true                |
      | null OR null             | false               |
      | null AND false           | false               |
      | NOT 1=2                  | true                |
      | NOT null=1               | true                |
      | true OR false AND false  | true                |
      | 1 IN [1,2]               | true                |
      | 3 IN [1,null]            | false               |
      | null IN [null]           | true                |
      | null IN [1]              | false               |
      | null IN []               | false               |
      | [1] IN [[1]]             | true                |
      | null IS NULL             | true                |
      | 1 IS NOT NULL            | true                |
      | coalesce(null,2)         | 2                   |
      | coalesce()               | null                |
      | coalesce(null,null)      | null                |
      | coalesce(1,1/0)          | 1                   |
      | reverse('abc')           | 'cba'               |
      | reverse([1,2])           | [2, 1]              |
      | head([1,2])              | 1                   |
      | head([])                 | null                |
      | last([1,2])              | 2                   |
      | last([])                 | null                |
      | tail([1,2])              | [2]                 |
      | tail([])                 | []                  |
      | tail(null)               | null                |
      | toString(1)              | '1'                 |
      | toString(1.5)            | '1.5'               |
      | toString(true)           | 'true'              |
      | to_string(2)             | '2'                 |
      | toLower('AÉ')            | 'aé'                |
      | toUpper('ßa')            | 'SSA'               |
      | uppercase('a')           | 'A'                 |
      | lowercase('A')           | 'a'                 |
      | toUpper(null)            | null                |
      | trim(' a ')              | 'a'                 |
      | ltrim(' a ')             | 'a '                |
      | rtrim(' a ')             | ' a'                |
      | toInteger('12')          | 12                  |
      | toInteger(1.9)           | 1                   |
      | toInteger(-1.9)          | -1                  |
      | toInteger(null)          | null                |
      | to_integer('3')          | 3                   |
      | toFloat('1.5')           | 1.5                 |
      | toFloat(2)               | 2.0                 |
      | toFloat('1e3')           | 1000.0              |
      | size('héé')              | 3                   |
      | size([1,2])              | 2                   |
      | size(null)               | null                |
      | length('abc')            | 3                   |
      | length('é')              | 1                   |
      | length([1])              | 1                   |
      | sqrt(4)                  | 2.0                 |
      | sqrt(2.25)               | 1.5                 |
      | abs(-3)                  | 3                   |
      | abs(-1.5)                | 1.5                 |
      | ceil(1.2)                | 2.0                 |
      | ceiling(-1.2)            | -1.0                |
      | floor(1.8)               | 1.0                 |
      | floor(-1.2)              | -2.0                |
      | round(2.5)               | 3.0                 |
      | round(1.4)               | 1.0                 |
      | sign(-3)                 | -1                  |
      | sign(0)                  | 0                   |
      | split('a,b',',')         | ['a', 'b']          |
      | split('',',')            | ['']                |
      | split('a,,b,',',')       | ['a', '', 'b', '']  |
      | split(null,',')          | null                |
      | replace('aba','a','x')   | 'xbx'               |
      | replace('ab','','x')     | 'xaxbx'             |
      | replace('a',null,'x')    | null                |
      | substring('hello',1)     | 'ello'              |
      | substring('hello',1,2)   | 'el'                |
      | substring('hello',9)     | ''                  |
      | substring('héllo',1,2)   | 'él'                |
      | left('hello',2)          | 'he'                |
      | left('hello',9)          | 'hello'             |
      | right('hello',2)         | 'lo'                |
      | right('hello',9)         | 'hello'             |
      | startsWith('ab','a')     | true                |
      | startsWith(null,'a')     | null                |
      | startsWith(1,'a')        | null                |
      | endsWith('ab','b')       | true                |
      | endsWith('ab',null)      | null                |
      | contains('ab','')        | true                |
      | contains(null,'a')       | null                |
      | contains([1],1)          | null                |
      | NOT startsWith(null,'a') | null                |
      | exists(null)             | false               |
      | exists(1)                | true                |
      | isNull(null)             | true                |
      | is_null(1)               | false               |
      | range(1,3)               | [1, 2, 3]           |
      | range(3,1)               | [3, 2, 1]           |
      | range(1,1)               | [1]                 |
      | range(1,10,4)            | [1, 5, 9]           |
      | range(5,1,-2)            | [5, 3, 1]           |
      | range(1,5,-1)            | []                  |
      | range(5,1,1)             | []                  |
      | not(true)                | false               |
      | TOUPPER('a')             | 'A'                 |
      | id(null)                 | null                |
      | [1,'a',null,[2]]         | [1, 'a', null, [2]] |
      | 1.0e3                    | 1000.0              |
      | 0.1+0.2                  | 0.30000000000000004 |

  Scenario Outline: Conditions
    When executing query:
      """
      MATCH (n) WHERE <condition> RETURN collect(n.n) AS x
      """
    Then the result should be (ignoring element order for lists):
      | x       |
      | <names> |

    Examples:
      | condition                | names                |
      | n.v = 2                  | ['b', 'c']           |
      | n.v <> 2                 | ['a', 'd']           |
      | NOT n.v = 2              | ['a', 'd']           |
      | n.v < 2                  | ['a']                |
      | NOT n.v < 2              | ['b', 'c', 'd']      |
      | n.v <= n.none            | ['d']                |
      | n.v >= n.none            | ['d']                |
      | n.v = null               | ['d']                |
      | n.v <> null              | ['a', 'b', 'c']      |
      | n.v = n.none             | ['d']                |
      | n.v <> n.none            | ['a', 'b', 'c']      |
      | n.v IS NULL              | ['d']                |
      | n.s IS NOT NULL          | ['a']                |
      | n.t                      | ['c']                |
      | NOT n.t                  | []                   |
      | n.t OR n.v = 1           | ['a', 'c']           |
      | NOT (n.t AND true)       | ['a', 'b', 'd']      |
      | n.v IN [1,null]          | ['a', 'd']           |
      | NOT n.v IN [1]           | ['b', 'c', 'd']      |
      | n.f > 2.0                | ['b']                |
      | n.n > 1                  | []                   |
      | n.v + 1 = 3              | ['b', 'c']           |
      | n.v % 2 = 0              | ['b', 'c']           |
      | startsWith(n.s,"H")      | ['a']                |
      | NOT startsWith(n.s,"H")  | []                   |
      | NOT contains(n.s,"z")    | ['a']                |
      | exists(n.s)              | ['a']                |
      | NOT exists(n.s)          | ['b', 'c', 'd']      |
      | "Q" IN labels(n)         | ['c']                |
      | size(labels(n)) = 2      | ['c']                |
      | n.t = true               | ['c']                |
      | n.t <> true              | ['a', 'b', 'd']      |
      | null                     | []                   |
      | n.n >= "b" AND n.n < "d" | ['b', 'c']           |
      | n = n                    | ['a', 'b', 'c', 'd'] |
      | id(n) = n                | ['a', 'b', 'c', 'd'] |

  Scenario Outline: Quantifiers and path modes
    When executing query:
      """
      MATCH <mode> (a {n: "c"})<edge>(b) RETURN count(*) AS x
      """
    Then the result should be, in any order:
      | x       |
      | <paths> |

    Examples:
      | mode   | edge        | paths |
      |        | -[]->       | 2     |
      |        | -[:K]-      | 1     |
      |        | -[]-        | 3     |
      |        | -[*]->      | 25    |
      |        | -[:K*]-     | 14    |
      |        | -[+]->      | 24    |
      |        | -[:K+]-     | 13    |
      |        | -[*2]->     | 3     |
      |        | -[:K*2]-    | 2     |
      |        | -[*2]-      | 7     |
      |        | -[*2..]->   | 22    |
      |        | -[:K*2..]-  | 12    |
      |        | -[{1,2}]->  | 5     |
      |        | -[:K{1,2}]- | 3     |
      | TRAIL  | -[]->       | 2     |
      | TRAIL  | -[:K]-      | 1     |
      | TRAIL  | -[]-        | 3     |
      | TRAIL  | -[*]->      | 9     |
      | TRAIL  | -[:K*]-     | 3     |
      | TRAIL  | -[+]->      | 8     |
      | TRAIL  | -[:K+]-     | 2     |
      | TRAIL  | -[*2]->     | 2     |
      | TRAIL  | -[:K*2]-    | 1     |
      | TRAIL  | -[*2]-      | 4     |
      | TRAIL  | -[*2..]->   | 6     |
      | TRAIL  | -[:K*2..]-  | 1     |
      | TRAIL  | -[{1,2}]->  | 4     |
      | TRAIL  | -[:K{1,2}]- | 2     |
      | SIMPLE | -[]->       | 1     |
      | SIMPLE | -[:K]-      | 1     |
      | SIMPLE | -[]-        | 2     |
      | SIMPLE | -[*]->      | 3     |
      | SIMPLE | -[:K*]-     | 3     |
      | SIMPLE | -[+]->      | 2     |
      | SIMPLE | -[:K+]-     | 2     |
      | SIMPLE | -[*2]->     | 1     |
      | SIMPLE | -[:K*2]-    | 1     |
      | SIMPLE | -[*2]-      | 2     |
      | SIMPLE | -[*2..]->   | 1     |
      | SIMPLE | -[:K*2..]-  | 1     |
      | SIMPLE | -[{1,2}]->  | 2     |
      | SIMPLE | -[:K{1,2}]- | 2     |

  Scenario: Aggregates of no rows
    When executing query:
      """
      MATCH (n:Zed) RETURN count(*) AS a, count(n) AS b, sum(n.v) AS c, avg(n.v) AS d, min(n.v) AS e, max(n.v) AS f, collect(n.v) AS g, count_distinct(n.v) AS h
      """
    Then the result should be, in any order:
      | a | b | c    | d    | e    | f    | g  | h |
      | 0 | 0 | null | null | null | null | [] | 0 |

  Scenario: Null sorts as in minigdb
    When executing query:
      """
      MATCH (n) RETURN n.n ORDER BY n.v DESC, n.n
      """
    Then the result should be, in order:
      | n.n |
      | 'd' |
      | 'b' |
      | 'c' |
      | 'a' |

  Scenario: The last LIMIT counts
    When executing query:
      """
      MATCH (n) RETURN n.n ORDER BY n.n LIMIT 1 LIMIT 3
      """
    Then the result should be, in order:
      | n.n |
      | 'a' |
      | 'b' |
      | 'c' |

  Scenario: OPTIONAL MATCH keeps a row that fails its WHERE
    When executing query:
      """
      MATCH (a) OPTIONAL MATCH (a)-[r:K]->(b) WHERE b.n = "c" RETURN a.n, b.n
      """
    Then the result should be, in any order:
      | a.n | b.n  |
      | 'a' | null |
      | 'b' | 'c'  |
      | 'd' | null |
      | 'c' | null |

  Scenario: A property of a chain is a list
    When executing query:
      """
      MATCH (a {n:"a"})-[r:K*1..2]->(b) RETURN b.n, r.w
      """
    Then the result should be, in any order:
      | b.n | r.w    |
      | 'b' | [1]    |
      | 'c' | [1, 2] |

  Scenario: One ALL holds for every UNION
    When executing query:
      """
      MATCH (n:Q) RETURN n.n UNION ALL MATCH (n:Q) RETURN n.n UNION MATCH (n:Q) RETURN n.n
      """
    Then the result should be, in any order:
      | n.n |
      | 'c' |
      | 'c' |
      | 'c' |

  Scenario: INSERT reuses a node
    Given having executed:
      """
      INSERT (:P {n:"a"})
      """
    When executing query:
      """
      MATCH (n) RETURN count(*) AS c
      """
    Then the result should be, in any order:
      | c |
      | 4 |

  Scenario: INSERT after UNWIND always creates
    Given having executed:
      """
      UNWIND ["a","a","z"] AS x INSERT (:P {n:x})
      """
    When executing query:
      """
      MATCH (n:P) RETURN n.n
      """
    Then the result should be, in any order:
      | n.n |
      | 'c' |
      | 'b' |
      | 'a' |
      | 'a' |
      | 'z' |
      | 'a' |

  Scenario: SET reads before it writes
    Given having executed:
      """
      MATCH (n:P) SET n.v = n.f, n.f = n.v
      """
    When executing query:
      """
      MATCH (n) RETURN n.n, n.v, n.f
      """
    Then the result should be, in any order:
      | n.n | n.v  | n.f  |
      | 'c' | null | 2    |
      | 'b' | 2.5  | 2    |
      | 'a' | 1.5  | 1    |
      | 'd' | null | null |

  Scenario: DETACH DELETE takes a loop too
    Given having executed:
      """
      MATCH (n:Q) DETACH DELETE n
      """
    When executing query:
      """
      MATCH (a)-[]->(b) RETURN a.n, b.n
      """
    Then the result should be, in any order:
      | a.n | b.n |
      | 'a' | 'b' |
