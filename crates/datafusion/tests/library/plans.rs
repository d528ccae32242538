//! Scans, joins, filters, aggregates and sorts are DataFusion's own, and are pushed down.

use graphpeg_datafusion::{Engine, Format, Stage};

use crate::engine_with;

async fn logical_plans(engine: &Engine, queries: &[&str]) -> String {
    let mut text = String::new();
    for query in queries {
        text += &format!(
            "{query}\n{}\n",
            engine.query(query).explain(Stage::Logical, Format::Text).await.unwrap()
        );
    }
    text
}

#[tokio::test]
async fn on_the_graph_in_memory() {
    let engine = engine_with("CREATE (:Person {name: 'Ada', age: 36})-[:KNOWS {since: 1833}]->(:Person {name: 'Bo', age: 41})").await;
    let queries = [
        "MATCH (a:Person)-[k:KNOWS]->(b) WHERE a.age > 30 AND k.since < 1900 RETURN b.name, count(*) AS n ORDER BY n DESC LIMIT 3",
        "MATCH (a)-[:KNOWS]->()-[:KNOWS]->(c) RETURN count(*)",
        "MATCH (a:Person) OPTIONAL MATCH (a)-[:KNOWS]->(b {age: 41}) RETURN a.name, b.name",
        "MATCH (a:Person) WHERE NOT (a)-[:KNOWS]->() RETURN a.name",
        "MATCH (a:Person) CALL (a) { MATCH (a)-->(b) RETURN b ORDER BY b.age LIMIT 1 } RETURN b.name",
        "MATCH (a {name: 'Ada'})-[:KNOWS*1..3]->(b) RETURN b.name",
        "MATCH p = shortestPath(({name: 'Ada'})-[*]->({name: 'Bo'})) RETURN length(p)",
        "MATCH (a:Person) WHERE 100 / a.age > 2 MERGE (a)-[:IS]->(:Young)",
    ];
    insta::assert_snapshot!(logical_plans(&engine, &queries).await);
}

#[tokio::test]
async fn on_tables() {
    let queries = [
        "MATCH (p:Person)-[b:BOUGHT]->(i:Item) WHERE p.born < date('1971-01-01') AND i.sku STARTS WITH 't' RETURN p.name, max(b.count)",
    ];
    insta::assert_snapshot!(logical_plans(&crate::tables::shop().await, &queries).await);
}
