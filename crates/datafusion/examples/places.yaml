version: "1"
entity_types:
  - name: Place
  - {name: City, parent: Place}
relation_types:
  - {name: IN, src: Place, dst: Place, inverse: HAS, semantic: {transitive: true}}
  - {name: HAS, src: Place, dst: Place, semantic: {transitive: true}}
  - {name: BORDERS, src: Place, dst: Place, semantic: {symmetric: true}}
properties:
  - {owner: Place, name: name, type: utf8}
  - {owner: IN, name: p, type: float64}
