version: 1
nodes:
  - {labels: Person, file: people.csv, key: id}
  - {labels: Book, file: books.csv, key: code}
relationships:
  - {type: FOLLOWS, file: follows.csv, from: follower, to: followed}
  - {type: READ, file: read.csv, from: reader, to: book}
