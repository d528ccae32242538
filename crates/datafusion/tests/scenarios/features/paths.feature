Feature: Paths of many steps

  Background:
    Given having executed:
      """
      // A diamond from a to d, a longer way round, a way back, and a node apart.
      CREATE (a:N {n: 'a'}), (b:N {n: 'b'}), (c:N {n: 'c'}), (d:N {n: 'd'}), (:N {n: 'z'}),
             (a)-[:R {w: 1}]->(b), (b)-[:R {w: 2}]->(d), (a)-[:R {w: 5}]->(c), (c)-[:R {w: 3}]->(d),
             (b)-[:R {w: 2}]->(c), (d)-[:BACK {w: 9}]->(a)
      """

  Scenario Outline: The shortest-path functions
    When executing query:
      """
      MATCH (a {n: 'a'}), (d {n: 'd'}), (z {n: 'z'})
      MATCH <pattern>
      WITH reduce(text = '', node IN nodes(p) | text + node.n) AS path ORDER BY path
      RETURN collect(path) AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | pattern                                                                  | value                           |
      | p = shortestPath((d)-[*]->(a))                                           | ['da']                          |
      | p = shortestPath((a)-[*]-(d))                                            | ['ad']                          |
      | p = shortestPath((a)-[*]-(z))                                            | []                              |
      | p = shortestPath((a)-[*0..]->(a))                                        | ['a']                           |
      | p = shortestPath((a)-[*..1]->(d))                                        | []                              |
      | p = shortestPath((a)-[r*]->(d)) WHERE all(x IN r WHERE x.w < 3)          | ['abd']                         |
      | p = shortestPath((a)-[*]->(d)) WHERE none(x IN nodes(p) WHERE x.n = 'b') | ['acd']                         |
      | p = shortestPath((a)-[:R*]->(d)) WHERE length(p) > 2                     | ['abcd']                        |
      | p = allShortestPaths((a)-[*]->(d))                                       | ['abd', 'acd']                  |
      | p = allShortestPaths((d)<-[:R*]-(a))                                     | ['dba', 'dca']                  |
      | p = allShortestPaths((a)-[:R*0..]->(:N))                                 | ['a', 'ab', 'abd', 'ac', 'acd'] |

  Scenario Outline: Selectors choose for each pair of ends
    When executing query:
      """
      MATCH (a {n: 'a'}), (d {n: 'd'}), (z {n: 'z'})
      MATCH <pattern>
      WITH reduce(text = '', node IN nodes(p) | text + node.n) AS path ORDER BY path
      RETURN collect(path) AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | pattern                                                 | value                                            |
      | p = ALL SHORTEST (a)-->+(d)                             | ['abd', 'acd']                                   |
      | p = SHORTEST 2 (a)-->+(d)                               | ['abd', 'acd']                                   |
      | p = SHORTEST 9 (a)-[:R]->+(d)                           | ['abcd', 'abd', 'acd']                           |
      | p = SHORTEST 1 GROUP (a)-->+(d)                         | ['abd', 'acd']                                   |
      | p = SHORTEST 2 GROUPS (a)-->+(d)                        | ['abcd', 'abd', 'acd']                           |
      | p = SHORTEST 3 GROUPS (a)-->+(d)                        | ['abcd', 'abd', 'abdacd', 'acd', 'acdabd']       |
      | p = ANY SHORTEST (a)-->{3,}(d)                          | ['abcd']                                         |
      | p = ANY (d)-[:BACK]->+()                                | ['da']                                           |
      | p = ANY 5 (a)-[:R]->+(d)                                | ['abcd', 'abd', 'acd']                           |
      | p = ANY (a)--+(z)                                       | []                                               |
      | p = ALL (a)-[:R]->+(d)                                  | ['abcd', 'abd', 'acd']                           |
      | p = ALL SHORTEST (a)-->*(a)                             | ['a']                                            |
      | p = ALL SHORTEST (a)-->+(a)                             | ['abda', 'acda']                                 |
      | p = ALL SHORTEST (d)--+(d)                              | ['dabd', 'dacd', 'dbad', 'dbcd', 'dcad', 'dcbd'] |
      | p = ALL SHORTEST (a)-[:R]->+()                          | ['ab', 'abd', 'ac', 'acd']                       |
      | p = ALL SHORTEST ()-[:R]->+(d)                          | ['abd', 'acd', 'bd', 'cd']                       |
      | p = ALL SHORTEST (a)-->+({n: 'b'})-->+({n: 'c'})-->+(d) | ['abcd']                                         |
      | p = SHORTEST 1 (a)-[r WHERE r.w > 2]->+(d)              | ['acd']                                          |
      | p = SHORTEST 1 (a)-->+(d) WHERE length(p) = 3           | []                                               |
      | SHORTEST 1 (p = (a)-->+(d) WHERE length(p) = 3)         | ['abcd']                                         |

  Scenario Outline: Quantified patterns
    When executing query:
      """
      MATCH (a {n: 'a'}), (d {n: 'd'}), (z {n: 'z'})
      MATCH <pattern>
      WITH reduce(text = '', node IN nodes(p) | text + node.n) AS path ORDER BY path
      RETURN collect(path) AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | pattern                                                           | value                       |
      | p = (a)-->{2}()                                                   | ['abc', 'abd', 'acd']       |
      | p = (a)-->{,1}()                                                  | ['a', 'ab', 'ac']           |
      | p = (z)--*()                                                      | ['z']                       |
      | p = (z)--+()                                                      | []                          |
      | p = (a) (()-->()-->()){2} ()                                      | ['abcda', 'abdac', 'acdab'] |
      | p = (a) ((x)-->(y) WHERE x.n < y.n)+ (d)                          | ['abcd', 'abd', 'acd']      |
      | p = (a) (()-[r]->()-[s]->() WHERE r.w > s.w)+ ()                  | ['acd', 'acdab']            |
      | p = (a) ((x WHERE x.n <> 'c')-[:R]->())+ ()                       | ['ab', 'abc', 'abd', 'ac']  |
      | p = (a) ((:Missing)-->())* (:N)                                   | ['a']                       |
      | p = (a) (()-->(y) WHERE COUNT { (y)<--() } = 2)+ ()               | ['ac', 'acd']               |
      | p = (a) (()-[:R]->(y) WHERE y <> d)+ ()                           | ['ab', 'abc', 'ac']         |
      | p = (d)-[:BACK]->*()-[:R]->{,1}()                                 | ['d', 'da', 'dab', 'dac']   |
      | p = (a)-[r:R]->+(d) WHERE reduce(t = 0, x IN r \| t + x.w) < 7    | ['abcd', 'abd']             |
      | p = (a)-[r]->+() WHERE allReduce(t = 0, x IN r \| t + x.w, t < 4) | ['ab', 'abc', 'abd']        |
      | p = (a)-[:R]->+(d), (a)-[{w: 1}]->()                              | ['acd']                     |

  Scenario Outline: Path modes and match modes
    When executing query:
      """
      MATCH (a {n: 'a'}), (d {n: 'd'})
      MATCH <pattern>
      WITH reduce(text = '', node IN nodes(p) | text + node.n) AS path ORDER BY path
      RETURN collect(path) AS v
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | pattern                                                 | value                                         |
      | p = (a)-->{4}()                                         | ['abcda', 'abdac', 'acdab']                   |
      | DIFFERENT RELATIONSHIPS p = (a)-->{4}()                 | ['abcda', 'abdac', 'acdab']                   |
      | REPEATABLE ELEMENTS p = (a)-->{4}()                     | ['abcda', 'abdab', 'abdac', 'acdab', 'acdac'] |
      | REPEATABLE ELEMENTS p = (d)-[:BACK]-{1,3}()             | ['da', 'dad', 'dada']                         |
      | REPEATABLE ELEMENTS p = (d)-[r]->(), ()-[r]->()         | ['da']                                        |
      | REPEATABLE ELEMENTS p = SHORTEST 2 (d)-[:BACK]-{1,9}(a) | ['da', 'dada']                                |
      | p = TRAIL (a)-->{4}()                                   | ['abcda', 'abdac', 'acdab']                   |
      | p = ACYCLIC (a)-->{3,}()                                | ['abcd']                                      |
      | p = ACYCLIC (a)-->+(a)                                  | []                                            |
      | p = SHORTEST 9 ACYCLIC (a)-->+(d)                       | ['abcd', 'abd', 'acd']                        |

  Scenario Outline: What a pattern binds
    When executing query:
      """
      <query>
      """
    Then the result should be, in any order:
      | v       |
      | <value> |

    Examples:
      | query                                                                           | value                                         |
      | MATCH ({n: 'a'}) ((x)-[r:R]->(y)){3} () RETURN [[i IN x \| i.n], [i IN r \| i.w], [i IN y \| i.n]] AS v | [['a', 'b', 'c'], [1, 2, 3], ['b', 'c', 'd']] |
      | MATCH ({n: 'z'}) ((x)-[r]->(y))* (e) RETURN [x, r, y, e.n] AS v                 | [[], [], [], 'z']                             |
      | MATCH () ((x)-[:BACK]->()){1} () RETURN [i IN x \| i.n] AS v                    | ['d']                                         |
      | MATCH (d {n: 'd'}) MATCH ()-[r:R]->{3}(d) RETURN [i IN r \| i.w] AS v           | [1, 2, 3]                                     |
      | MATCH (z {n: 'z'}) OPTIONAL MATCH p = (z) ((x)-->())+ () RETURN [p, x] AS v     | [null, null]                                  |
      | MATCH (a {n: 'a'}), (z {n: 'z'}) RETURN shortestPath((a)-[*]-(z)) AS v          | null                                          |
      | MATCH (a {n: 'a'}), (d {n: 'd'}) RETURN length(shortestPath((a)-[*]->(d))) AS v | 2                                             |
      | UNWIND [1, 1] AS i MATCH ANY ({n: 'a'})-->+({n: 'd'}) RETURN count(*) AS v      | 2                                             |
      | UNWIND [2, 3, 5] AS top MATCH ({n: 'a'})-[r WHERE r.w <= top]->+({n: 'd'}) RETURN count(*) AS v | 6                                             |
      | MATCH (x:N) WHERE NOT EXISTS { (x)-->+(x) } RETURN x.n AS v                     | 'z'                                           |

  Scenario Outline: A pattern that breaks the rules is refused
    When executing query:
      """
      <query>
      """
    Then a SyntaxError should be raised at compile time: *

    Examples:
      | query                                           |
      | MATCH ((x)-->(y))* RETURN x                     |
      | MATCH ((x)){2} RETURN x                         |
      | MATCH (a) (()-->+()){2} (b) RETURN a            |
      | MATCH (a)-->{3,2}(b) RETURN a                   |
      | MATCH ANY (a)-->+(b), (c)-->(d) RETURN a        |
      | MATCH p = shortestPath((a)-->()-->(b)) RETURN p |
      | MATCH REPEATABLE ELEMENTS (a)-->+(b) RETURN a   |

  Scenario: A cycle of paths of variable length
    Given an empty graph
    And having executed:
      """
      CREATE (a:Ring)-[:NEXT]->(:Ring)-[:NEXT]->(a)
      """
    When executing query:
      """
      MATCH (a)-[:NEXT*]->()-[:NEXT*]->(a) RETURN count(*) AS v
      """
    Then the result should be, in any order:
      | v |
      | 2 |
