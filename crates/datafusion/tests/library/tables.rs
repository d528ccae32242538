//! Graphs of the caller's own tables.

use std::sync::Arc;

use datafusion::arrow::array::{
    ArrayRef, Date32Array, Float32Array, Int32Array, Int64Array, StringArray,
};
use datafusion::arrow::record_batch::RecordBatch;
use datafusion::catalog::{MemTable, TableProvider};
use datafusion::prelude::{SessionConfig, SessionContext, col, lit};
use graphpeg_datafusion::{Engine, ErrorClass, Graph, NodeTable, RelationshipTable, Result, Value};

use crate::{naive, shown, try_shown};

pub fn table<const N: usize>(columns: [(&str, ArrayRef); N]) -> Arc<dyn TableProvider> {
    let batch =
        RecordBatch::try_from_iter_with_nullable(columns.map(|(name, array)| (name, array, true)))
            .unwrap();
    Arc::new(MemTable::try_new(batch.schema(), vec![vec![batch]]).unwrap())
}

pub fn integers<T: Into<Option<i64>>>(values: impl IntoIterator<Item = T>) -> ArrayRef {
    Arc::new(Int64Array::from_iter(values.into_iter().map(Into::into)))
}

fn strings<const N: usize>(values: [&str; N]) -> ArrayRef {
    Arc::new(StringArray::from(values.to_vec()))
}

/// A table for each label, and one for each type between each two labels.
pub async fn engine_of(graph: &naive::Graph) -> Engine {
    let nodes = ['A', 'B'].map(|label| {
        let own = Vec::from_iter((0..).zip(&graph.nodes).filter(|(_, node)| node.0 == label));
        let columns = [
            ("id", integers(own.iter().map(|it| it.0))),
            ("v", integers(own.iter().map(|it| it.1.1))),
        ];
        NodeTable::new([label.to_string()], table(columns), "id")
    });

    let shape = |&(from, edge_type, to): &(usize, char, usize)| {
        [graph.nodes[from].0, edge_type, graph.nodes[to].0].map(String::from)
    };
    let mut edges = graph.edges.clone();
    edges.sort_by_key(shape);
    let relationships = edges.chunk_by(|one, next| shape(one) == shape(next)).map(|own| {
        let [from, edge_type, to] = shape(&own[0]);
        let columns = [
            ("from", integers(own.iter().map(|it| it.0 as i64))),
            ("to", integers(own.iter().map(|it| it.2 as i64))),
        ];
        RelationshipTable::new(edge_type, table(columns), (&from, "from"), (&to, "to"))
    });

    let session = SessionContext::new_with_config(SessionConfig::new().with_target_partitions(1));
    Engine::new(Graph::from_tables(&session, nodes, relationships).await.unwrap())
}

async fn shop_with(buyers: ArrayRef, keys: ArrayRef) -> Result<Engine> {
    let people = table([
        ("id", keys),
        ("name", strings(["Ada", "Bo", "Cy"])),
        ("born", Arc::new(Date32Array::from(vec![Some(0), Some(365), None]))),
    ]);
    let items = table([
        ("sku", strings(["tea", "jam"])),
        ("price", Arc::new(Float32Array::from(vec![2.5, 4.0]))),
    ]);
    let bought = table([
        ("line", integers([10, 11, 12])),
        ("person", buyers),
        ("sku", strings(["tea", "jam", "tea"])),
        ("count", Arc::new(Int32Array::from(vec![1, 2, 3]))),
    ]);

    let session = SessionContext::new();
    let nodes =
        [NodeTable::new(["Person"], people, "id"), NodeTable::new(["Item", "Food"], items, "sku")];
    let bought =
        RelationshipTable::new("BOUGHT", bought, ("Person", "person"), ("Item", "sku")).key("line");
    Ok(Engine::new(Graph::from_tables(&session, nodes, [bought]).await?).session(&session))
}

pub async fn shop() -> Engine {
    shop_with(integers([1, 1, 2]), integers([1, 2, 3])).await.unwrap()
}

#[tokio::test]
async fn columns_are_properties_of_their_own_types() {
    let shop = shop().await;
    for (query, expected) in [
        (
            "MATCH (p)-[b]->(i:Food) RETURN p.name, sum(b.count * i.price) ORDER BY p.name",
            "['Ada', 10.5] ['Bo', 7.5]",
        ),
        (
            "MATCH (p:Person) WHERE p.born > date('1970-06-01') RETURN p.name, p.born.year",
            "['Bo', 1971]",
        ),
        (
            "MATCH (p:Person {name: 'Cy'}) RETURN p, keys(p)",
            "[(:Person {id: 3, name: 'Cy'}), ['id', 'name']]",
        ),
        (
            "MATCH ()-[b {count: 2}]->(i) RETURN b, labels(i)",
            "[[:BOUGHT {count: 2, line: 11}], ['Item', 'Food']]",
        ),
        (
            "MATCH (n) WHERE n.price > 3 OR n.id = 3 RETURN n {.*} AS m ORDER BY n.id",
            "[{id: 3, name: 'Cy'}] [{price: 4.0, sku: 'jam'}]",
        ),
    ] {
        assert_eq!(shown(&shop, query).await, expected);
    }
}

#[tokio::test]
async fn elements_inside_paths_and_lists_have_their_properties() {
    let shop = shop().await;
    for (query, expected) in [
        (
            "MATCH p = ({name: 'Bo'})-[*]-({sku: 'jam'}) RETURN [n IN nodes(p) | coalesce(n.name, n.sku)]",
            "[['Bo', 'tea', 'Ada', 'jam']]",
        ),
        (
            "MATCH p = ({name: 'Bo'})-->() RETURN last(nodes(p)), relationships(p)[0].count",
            "[(:Item:Food {price: 2.5, sku: 'tea'}), 3]",
        ),
        (
            "MATCH (i:Item) WITH collect({it: i}) AS all UNWIND all AS one RETURN max(one.it.price)",
            "[4.0]",
        ),
    ] {
        assert_eq!(shown(&shop, query).await, expected);
    }
}

#[tokio::test]
async fn keys_may_be_any_integers() {
    let shop =
        shop_with(integers([i64::MIN, i64::MIN, i64::MAX]), integers([i64::MIN, i64::MAX, 0]))
            .await
            .unwrap();
    assert_eq!(
        shown(&shop, "MATCH (p)-->({sku: 'tea'}) RETURN p.name ORDER BY p.id").await,
        "['Ada'] ['Bo']"
    );
}

#[tokio::test]
async fn tables_that_make_no_graph_are_refused() {
    for (buyers, keys, code, message) in [
        (
            integers([1, 1, 2]),
            integers([1, 2, 2]),
            "DuplicateKey",
            "the key 2 comes more than once",
        ),
        (integers([1, 1, 2]), integers([Some(1), Some(2), None]), "MissingKey", "no key in \"id\""),
        (
            integers([1, 9, 2]),
            integers([1, 2, 3]),
            "MissingNode",
            "holds 9, which is the key of no Person node",
        ),
        (integers([Some(1), None, Some(2)]), integers([1, 2, 3]), "MissingNode", "holds null"),
    ] {
        let error = shop_with(buyers, keys).await.unwrap_err();
        assert_eq!((error.class(), error.code()), (ErrorClass::DataError, code));
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[tokio::test]
async fn tables_take_no_writes() {
    assert_eq!(
        try_shown(&shop().await, "MATCH (p) SET p.x = 1").await.unwrap_err().code(),
        "ReadOnlyGraph"
    );
}

#[tokio::test]
async fn a_read_goes_on_as_a_data_frame() {
    let shop = shop().await;
    let query =
        shop.query("MATCH (p:Person)-[*2]-(other) RETURN p.name AS name, count(other) AS others");
    let batches = query
        .data_frame()
        .await
        .unwrap()
        .filter(col("name").eq(lit("Bo")))
        .unwrap()
        .collect()
        .await
        .unwrap();

    let batch = batches.iter().find(|batch| batch.num_rows() > 0).unwrap();
    assert_eq!(
        (batch.num_rows(), Value::from_array(batch.column(1), 0).unwrap()),
        (1, Value::Integer(1))
    );
}
