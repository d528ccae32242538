ontology_id: social
version: "2026.1"
entity_types:
  - name: Person
  - name: Employee
    parent: Person
  - name: Company
relation_types:
  - {name: KNOWS, src: Person, dst: Person, semantic: {symmetric: true}}
  - {name: WORKS_AT, src: Employee, dst: Company, inverse: EMPLOYS}
  - {name: EMPLOYS, src: Company, dst: Employee, inverse: WORKS_AT}
  - {name: OWNS, src: Company, dst: Company, semantic: {transitive: true}}
properties:
  - {owner: Person, name: name, type: utf8, nullable: false}
  - {owner: Company, name: seat, type: {spatial: {geometry: point, crs: "EPSG:4326"}}}
  - {owner: WORKS_AT, name: since, type: int64}
