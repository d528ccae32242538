//! The library and the tool, as their users meet them. One program, since each links DataFusion.

mod api;
#[cfg(feature = "ballista")]
mod cluster;
mod concurrency;
mod csv;
mod files;
mod folder;
mod limits;
mod load_csv;
mod memory;
mod naive;
mod plans;
mod random;
mod rules;
mod social;
#[cfg(feature = "substrait")]
mod substrait;
mod tables;
mod tool;
mod upgrade;

use graphpeg_datafusion::{Engine, Error, Graph, Value};

/// The rows as Cypher would write them, with a space between.
async fn try_shown(engine: &Engine, text: &str) -> Result<String, Error> {
    let rows = engine.query(text).run().await?.rows().await?;
    Ok(Vec::from_iter(rows.into_iter().map(|row| Value::from(row).to_string())).join(" "))
}

async fn shown(engine: &Engine, text: &str) -> String {
    try_shown(engine, text).await.unwrap_or_else(|error| panic!("{error}\n{:.300}", text))
}

/// An engine on a graph in memory that the statement has made.
async fn engine_with(statement: &str) -> Engine {
    let engine = Engine::new(Graph::in_memory());
    shown(&engine, statement).await;
    engine
}
