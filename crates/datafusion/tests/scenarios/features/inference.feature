Feature: Inference from the ontology, and confidence

  Background:
    Given the ontology is:
      """
      version: "1"
      entity_types: [{name: Place}, {name: City, parent: Place}, {name: Capital, parent: City}]
      relation_types:
        - {name: IN, src: Place, dst: Place, inverse: HAS, semantic: {transitive: true}}
        - {name: HAS, src: Place, dst: Place}
        - {name: NEAR, src: Place, dst: Place, semantic: {symmetric: true}}
        - {name: SAME, src: Place, dst: Place, semantic: {symmetric: true, transitive: true}}
      """
    And having executed:
      """
      CREATE (a:Capital {n: 'a'}), (b:City {n: 'b'}), (c:Place {n: 'c', p: 0.5}), (d:Place {n: 'd'}),
             (a)-[:IN {p: 0.5}]->(b)-[:IN {p: 0.25}]->(c), (d)-[:HAS {p: 0.5}]->(c),
             (a)-[:NEAR {p: 0.25}]->(b), (a)-[:NEAR {p: 0.75}]->(d), (a)-[:SAME]->(b), (c)-[:SAME]->(b)
      """

  Scenario Outline: A pattern matches what is implied, once
    Given inference is <state>
    When executing query:
      """
      MATCH <pattern> WITH x.n + y.n AS pair ORDER BY pair RETURN string.join(collect(pair), ' ') AS pairs
      """
    Then the result should be, in any order:
      | pairs     |
      | '<pairs>' |

    Examples:
      | state | pattern                             | pairs             |
      | off   | (x)-[:IN]->(y)                      | ab bc             |
      | on    | (x)-[:IN]->(y)                      | ab ac ad bc bd cd |
      | on    | (x)<-[:HAS]-(y)                     | ab ac ad bc bd cd |
      | on    | (x {n: 'c'})-[:IN]-(y)              | ca cb cd          |
      | on    | (x)-[:NEAR]->(y)                    | ab ad ba da       |
      | on    | (x)-[:NEAR]-(y)                     | ab ad ba da       |
      | on    | (x)-[:SAME]->(y)                    | ab ac ba bc ca cb |
      | on    | (x)-[:SAME]-(y)                     | ab ac ba bc ca cb |
      | on    | (x {n: 'a'})-[:IN*2]->(y)           | ac ad ad          |
      | on    | (x:City), (y {n: 'd'}) WHERE (x)-[:IN]->(y) | ad bd     |
      | off   | (x:City), (y:Capital)               | aa ba             |
      | off   | (x:Place&!City), (y:$('City') {n: 'a'}) | ca da         |

  Scenario: An inferred relationship is a value like any other
    Given inference is on
    When executing query:
      """
      MATCH p = ({n: 'a'})-[r:IN]->({n: 'd'}) RETURN p, type(r) AS type, endNode(r).n AS last
      """
    Then the result should be, in any order:
      | p                                            | type | last |
      | <(:Capital {n: 'a'})-[:IN]->(:Place {n: 'd'})> | 'IN' | 'd'  |

  Scenario: An inferred relationship cannot be deleted
    Given inference is on
    When executing query:
      """
      MATCH ()-[r:IN]->() DELETE r
      """
    Then a SemanticError should be raised at runtime: InferredRelationship

  Scenario: What a statement writes is inferred from at once
    Given inference is on
    When executing query:
      """
      MATCH ({n: 'a'})-[:IN]->(d {n: 'd'}) CREATE (d)-[:IN]->(:Place {n: 'e'})
      WITH d MATCH (x)-[:IN]->({n: 'e'}) RETURN count(x) AS n
      """
    Then the result should be, in any order:
      | n |
      | 4 |

  Scenario Outline: A join multiplies, and a choice takes the best
    Given confidence is in p
    And inference is <state>
    When executing query:
      """
      <reads> RETURN confidence() AS sure
      """
    Then the result should be, in any order:
      | sure   |
      | <sure> |

    Examples:
      | state | reads                                                         | sure    |
      | off   | MATCH ({n: 'a'})                                              | 1.0     |
      | off   | MATCH ({n: 'a'})-[:IN]->()                                    | 0.5     |
      | off   | MATCH ({n: 'a'})-[:IN]->(b) MATCH (b)-[:IN]->()               | 0.0625  |
      | off   | MATCH ({n: 'a'})-[:IN*2]->()                                  | 0.0625  |
      | off   | MATCH ({n: 'c'})-[:IN*0]->()                                  | 0.5     |
      | off   | MATCH shortestPath(({n: 'a'})-[:IN*]->({n: 'c'}))             | 0.0625  |
      | off   | MATCH (a {n: 'a'}) WHERE (a)-[:NEAR]->()                      | 0.75    |
      | off   | MATCH (a)-[:IN]->({n: 'b'}) WHERE EXISTS { (a)-[:NEAR]->() }  | 0.375   |
      | off   | MATCH (c {n: 'c'}) WHERE NOT (c)-[:NEAR]-()                   | 0.5     |
      | off   | MATCH (a)-[:NEAR]->() WITH DISTINCT a                         | 0.75    |
      | off   | MATCH (a)-[:NEAR]->() WHERE confidence() < 0.5                | 0.25    |
      | off   | MATCH (c {n: 'c'}) OPTIONAL MATCH (c)-[:NEAR]-()              | 0.5     |
      | off   | MATCH (b {n: 'b'}) OPTIONAL MATCH (b)-[:NEAR]-()              | 0.25    |
      | on    | MATCH ({n: 'a'})-[:IN]->({n: 'd'})                            | 0.0625  |
      | on    | MATCH ({n: 'd'})-[:NEAR]->()                                  | 0.75    |

  Scenario: A confidence above 1 is an error
    Given confidence is in p
    When executing query:
      """
      CREATE (:Place {p: 2}) WITH 1 AS one MATCH (n:Place) RETURN confidence()
      """
    Then an ArgumentError should be raised at runtime: NumberOutOfRange
