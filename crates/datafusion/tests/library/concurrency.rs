//! Many threads on one graph.

use crate::{engine_with, shown};

#[tokio::test(flavor = "multi_thread", worker_threads = 4)]
async fn threads_that_merge_one_key_make_one_node() {
    let engine = engine_with("RETURN 1").await;
    let merging = (0..8).map(|_| {
        let engine = engine.clone();
        let merge = "UNWIND range(1, 20) AS key MERGE (n:Key {key: key}) ON CREATE SET n.seen = 1 ON MATCH SET n.seen = n.seen + 1";
        tokio::spawn(async move { shown(&engine, merge).await })
    });
    futures::future::try_join_all(merging).await.unwrap();

    assert_eq!(
        shown(&engine, "MATCH (n:Key) RETURN count(n), min(n.seen), max(n.seen)").await,
        "[20, 8, 8]"
    );
}

#[tokio::test(flavor = "multi_thread", worker_threads = 4)]
async fn a_reader_never_sees_half_a_statement() {
    let engine = engine_with("CREATE (:From {money: 100}), (:To {money: 0})").await;
    let writer = engine.clone();
    let writing = tokio::spawn(async move {
        for _ in 0..25 {
            // Two stages, with a read between them.
            shown(&writer, "MATCH (a:From) SET a.money = a.money - 1 WITH a MATCH (b:To) SET b.money = b.money + 1").await;
        }
    });

    while !writing.is_finished() {
        assert_eq!(
            shown(&engine, "MATCH (a:From), (b:To) RETURN a.money + b.money").await,
            "[100]"
        );
    }
    writing.await.unwrap();
    assert_eq!(shown(&engine, "MATCH (b:To) RETURN b.money").await, "[25]");
}

#[tokio::test]
async fn a_stream_sees_the_graph_as_it_was_when_it_began() {
    let engine = engine_with("CREATE ({n: 1})").await;
    let mut begun = engine.query("MATCH (a) RETURN a").run().await.unwrap();
    shown(&engine, "MATCH (a) SET a.n = 2").await;
    assert_eq!(begun.rows().await.unwrap()[0][0].to_string(), "({n: 1})");
}
