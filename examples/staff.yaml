version: "1"
entity_types:
  - name: Person
  - {name: Employee, parent: Person}
  - name: Company
relation_types:
  - {name: WORKS_AT, src: Employee, dst: Company}
  - {name: MANAGES, src: Employee, dst: Employee, semantic: {transitive: true}}
properties:
  - {owner: Person, name: name, type: utf8}
  - {owner: Company, name: city, type: utf8}
