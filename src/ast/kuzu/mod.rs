//! The nodes that only Kuzu and Ladybug have. What they share with other dialects is in [`ast`](super).

mod command;
mod query;
mod table;

pub use command::*;
pub use query::*;
pub use table::*;
