//! A small social network with skewed degrees, and queries of the kinds that benchmarks have.

use fastrand::Rng;

use crate::folder::Folder;

const MAPPING: &str = "
nodes:
  - {labels: Person, file: people.csv}
  - {labels: Town, file: towns.csv}
  - {labels: Topic, file: topics.csv}
  - {labels: [Text, Note], file: notes.csv}
  - {labels: [Text, Answer], file: answers.csv}
relationships:
  - {type: FOLLOWS, file: follows.csv, from: Person, to: Person}
  - {type: LIVES_IN, file: lives.csv, from: Person, to: Town}
  - {type: BY, file: by.csv, from: Text, to: Person}
  - {type: ABOUT, file: about.csv, from: Text, to: Topic}
  - {type: ANSWERS, file: answering.csv, from: Answer, to: Text}
";

/// Each has one result, whatever its plan.
pub const QUERIES: [&str; 21] = [
    "MATCH (:Town)<-[:LIVES_IN]-(:Person)<-[:BY]-(:Note)<-[:ANSWERS]-(:Answer)-[:ABOUT]->(:Topic) RETURN count(*)",
    "MATCH (a:Person)-[:FOLLOWS]-(b:Person), (a)<-[:BY]-(:Answer)-[:ANSWERS]->(:Note)-[:BY]->(b) RETURN count(*)",
    "MATCH (a)-[:FOLLOWS]-(b)-[:FOLLOWS]-(c)-[:FOLLOWS]-(a) RETURN count(*)",
    "MATCH (a)-[:FOLLOWS]->(b)-[:FOLLOWS]->(c)<-[:FOLLOWS]-(a) MATCH (a)-[:LIVES_IN]->(t)<-[:LIVES_IN]-(c) RETURN count(*)",
    "MATCH (:Topic)<-[:ABOUT]-(t:Text)-[:BY]->(:Person), (t)<-[:ANSWERS]-() RETURN count(*)",
    "MATCH (x:Topic)<-[:ABOUT]-(:Text)<-[:ANSWERS]-(a)-[:ABOUT]->(y:Topic) WHERE x <> y AND NOT (a)-[:ABOUT]->(x) RETURN count(*)",
    "MATCH (a)-[:FOLLOWS]-(b)-[:FOLLOWS]-(c)<-[:BY]-() WHERE a <> c RETURN count(*)",
    "MATCH (a)-[:FOLLOWS]-(b)-[:FOLLOWS]-(c)<-[:BY]-() WHERE a <> c AND NOT (a)-[:FOLLOWS]-(c) RETURN count(*)",
    "MATCH (t:Text)-[:ABOUT]->() OPTIONAL MATCH (t)<-[:ANSWERS]-(a) RETURN count(*), count(a)",
    "MATCH (p:Person {id: 7})-[f:FOLLOWS]-(q) RETURN q.name, f.since ORDER BY q.name, f.since",
    "MATCH (p:Person)<-[:BY]-(t) WHERE t.words % 3 = 1 RETURN p.name, sum(t.words + 1) AS words ORDER BY words DESC, p.name LIMIT 5",
    "MATCH (x:Topic)<-[:ABOUT]-(t:Note) RETURN x.name, count(t) AS n ORDER BY n DESC, x.name LIMIT 5",
    "MATCH (p:Person) WHERE p.id < 20 OPTIONAL MATCH (p)<-[:BY]-(n:Note) WHERE n.words > 50 RETURN p.id, count(n) ORDER BY p.id",
    "MATCH (p:Person) WHERE NOT EXISTS { (p)<-[:BY]-(:Answer)-[:ABOUT]->({name: 'topic 0'}) } RETURN count(p)",
    "MATCH (p:Person) RETURN COUNT { (p)<-[:FOLLOWS]-() } AS fans, count(*) ORDER BY fans",
    "MATCH (:Person {id: 7})-[:FOLLOWS*1..3]->(q) RETURN count(*), max(q.name)",
    "MATCH (:Person {id: 7})-[:FOLLOWS*1..3]-(q) RETURN count(DISTINCT q)",
    "MATCH (a:Answer)-[:ANSWERS*]->(n:Note) RETURN count(*), sum(n.words)",
    "MATCH (a:Person {id: 7}), (b:Person) WHERE b.id IN [8, 30, 55] MATCH p = shortestPath((a)-[:FOLLOWS*]-(b)) RETURN b.id, length(p) ORDER BY b.id",
    "MATCH p = ANY SHORTEST (:Person {id: 7})-[:FOLLOWS]->+(:Person) RETURN length(p) AS hops, count(*) ORDER BY hops",
    "MATCH (p:Person)<-[:BY]-(t:Note)-[:ABOUT]->(x:Topic) RETURN p.name, x.name, count(*) AS n ORDER BY n DESC, p.name, x.name LIMIT 5",
];

/// It has ten times as many texts as people.
pub fn folder(people: usize) -> Folder {
    let (towns, topics, notes, texts) = (5, 12, 4 * people, 10 * people);
    let mut random = Rng::with_seed(1);
    let mut below = |count: usize| (random.f64().powi(2) * count as f64) as usize;
    let file = |header: &str, rows: Vec<String>| format!("{header}\n{}\n", rows.join("\n"));

    let follows = (0..3 * people)
        .map(|_| (below(people), below(people), below(30)))
        .filter(|row| row.0 != row.1);
    let follows = follows.map(|(from, to, since)| format!("{from},{to},{since}")).collect();
    Folder::new(MAPPING)
        .with("follows.csv", file("from,to,since", follows))
        .with(
            "people.csv",
            file("id,name", (0..people).map(|id| format!("{id},person number {id}")).collect()),
        )
        .with("towns.csv", file("id", (0..towns).map(|id| format!("town {id}")).collect()))
        .with(
            "topics.csv",
            file("id,name", (0..topics).map(|id| format!("{id},topic {id}")).collect()),
        )
        .with(
            "notes.csv",
            file("id,words", (0..notes).map(|id| format!("{id},{}", below(200))).collect()),
        )
        .with(
            "answers.csv",
            file("id,words", (notes..texts).map(|id| format!("{id},{}", below(90))).collect()),
        )
        .with(
            "lives.csv",
            file("from,to", (0..people).map(|id| format!("{id},town {}", below(towns))).collect()),
        )
        .with(
            "by.csv",
            file("from,to", (0..texts).map(|id| format!("{id},{}", below(people))).collect()),
        )
        .with(
            "about.csv",
            file(
                "from,to",
                (0..texts).map(|_| format!("{},{}", below(texts), below(topics))).collect(),
            ),
        )
        .with(
            "answering.csv",
            file(
                "from,to",
                (notes..texts).map(|id| format!("{id},{}", id - 1 - below(id - 1))).collect(),
            ),
        )
}
