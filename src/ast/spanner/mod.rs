//! The nodes that only Spanner has. What it shares with other dialects is in [`ast`](super).

mod query;
mod schema;

pub use query::*;
pub use schema::*;
