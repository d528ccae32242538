version: "1"
entity_types:
  - name: Agent
  - {name: Person, parent: Agent}
  - {name: Employee, parent: Person}
  - {name: Manager, parent: Employee}
  - {name: Company, parent: Agent}
  - name: City
  - name: Country
  - name: Doc
relation_types:
  - {name: IN, src: Company, dst: City}
  - {name: IN, src: City, dst: Country}
  - {name: OWNS, src: Person, dst: Doc}
  - {name: OWNS, src: Company, dst: Company}
  - {name: MANAGES, src: Manager, dst: Employee, inverse: REPORTS_TO}
  - {name: REPORTS_TO, src: Employee, dst: Manager}
  - {name: WORKS_FOR, src: Employee, dst: Company}
  - {name: CITES, src: Doc, dst: Doc}
properties:
  - {owner: Agent, name: name, type: utf8}
  - {owner: Person, name: age, type: int64}
  - {owner: Person, name: active, type: bool}
  - {owner: Employee, name: salary, type: float64}
  - {owner: Manager, name: level, type: int64}
  - {owner: Company, name: vat, type: utf8}
  - {owner: City, name: loc, type: spatial}
  - {owner: City, name: code, type: int64}
  - {owner: Country, name: code, type: utf8}
  - {owner: Country, name: flag, type: utf8}
  - {owner: Doc, name: title, type: utf8}
  - {owner: Doc, name: tags, type: list}
  - {owner: Doc, name: meta, type: map}
  - {owner: Doc, name: ttl, type: duration}
  - {owner: Doc, name: "page count", type: int64}
  - {owner: WORKS_FOR, name: since, type: date_time}
  - {owner: OWNS, name: share, type: float64}
