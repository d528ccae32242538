//! Plans that an engine can run without the tree.
//!
//! ```
//! use graphpeg::bind::Binder;
//! use graphpeg::ir::{self, GraphPlan, Op};
//!
//! let statement = graphpeg::parse("MATCH (a:Person)-->(b) RETURN b", graphpeg::Dialect::Cypher)?;
//! let plan = ir::lower(&Binder::new().bind(&statement))?;
//! assert!(matches!(plan.ops[..], [Op::NodeScan { .. }, Op::Expand(_), Op::Project { .. }]));
//! assert_eq!(GraphPlan::from_json(&plan.to_json())?, plan);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
#![doc = include_str!("../../docs/ir.md")]

mod display;
mod expr;
mod lower;
mod new;
mod op;
mod plan;
mod update;
mod validate;

pub use expr::*;
pub use lower::{LowerError, lower, lower_with_spans};
pub use op::*;
pub use plan::{GraphPlan, LabelParent};
pub use update::*;
pub use validate::InvalidPlan;
