//! LOAD CSV.

use graphpeg_datafusion::{Engine, Graph};

use crate::folder::Folder;
use crate::{shown, try_shown};

fn engine_in(folder: &Folder) -> Engine {
    Engine::new(Graph::in_memory()).csv_folder(folder.path("open"))
}

#[tokio::test]
async fn records_are_lists_or_maps_of_strings() {
    let folder = Folder::new("")
        .with("open/a b.csv", "\u{feff}x,y\r\n1,\"\"\r\n\r\n\"2\n\",\r\n")
        .with("open/in/t.csv", "a\tb");
    let engine = engine_in(&folder);
    for (query, expected) in [
        (
            "LOAD CSV FROM 'file:///a%20b.csv' AS row RETURN row, linenumber()",
            r"[['x', 'y'], 1] [['1', ''], 2] [['2\n', null], 4]",
        ),
        ("LOAD CSV WITH HEADERS FROM 'a b.csv' AS row RETURN row LIMIT 1", "[{x: '1', y: ''}]"),
        (
            r"UNWIND [1, 2] AS n LOAD CSV FROM 'file:///in/t.csv' AS row FIELDTERMINATOR '\t' RETURN n, row[1], file()",
            "[1, 'b', 'in/t.csv'] [2, 'b', 'in/t.csv']",
        ),
        (
            "LOAD CSV WITH HEADERS FROM 'a b.csv' AS row MERGE (n:N {x: toInteger(row.x)}) RETURN sum(n.x)",
            "[3]",
        ),
    ] {
        assert_eq!(shown(&engine, query).await, expected);
    }
}

#[tokio::test]
async fn it_reads_nothing_outside_its_folder() {
    let folder =
        Folder::new("").with("secret.csv", "x").with("open/a.csv", "x").with("opened/a.csv", "x");
    let mut sources = Vec::from(
        [
            "../secret.csv",
            "file:///%2e%2e/secret.csv",
            "../opened/a.csv",
            "file://host/a.csv",
            "https://example.invalid/a.csv",
            ".",
        ]
        .map(String::from),
    );
    sources.push(folder.path("secret.csv").to_str().unwrap().to_owned());
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(folder.path("secret.csv"), folder.path("open/link.csv"))
            .unwrap();
        sources.push("link.csv".to_owned());
    }

    let engine = engine_in(&folder);
    for source in sources {
        let query = engine
            .query("LOAD CSV FROM $source AS row RETURN row")
            .parameter("source", source.as_str());
        assert_eq!(
            query.run().await.unwrap().rows().await.unwrap_err().code(),
            "ForbiddenFile",
            "{source}"
        );
    }
    let without_folder =
        try_shown(&Engine::new(Graph::in_memory()), "LOAD CSV FROM 'Cargo.toml' AS row RETURN row")
            .await;
    assert_eq!(without_folder.unwrap_err().code(), "ForbiddenFile");
}
