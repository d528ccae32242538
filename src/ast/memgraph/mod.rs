//! The nodes that only Memgraph has. What it shares with other dialects is in [`ast`](super).

mod cluster;
mod command;
mod query;
mod report;
mod security;

pub use cluster::*;
pub use command::*;
pub use query::*;
pub use report::*;
pub use security::*;
