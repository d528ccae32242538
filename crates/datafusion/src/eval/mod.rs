//! The one evaluator. It gives every expression Cypher's meaning, one row at a time.
//!
//! Plans use Arrow's kernels where those agree with it, and call it for the rest.

mod access;
mod context;
mod evaluator;
mod foresight;
pub(crate) mod function;
mod operator;
mod regex;
mod show;
mod term;
mod types;
mod wire;

pub(crate) use access::with_content;
pub(crate) use context::{Context, Elements, InferredEdge, NoElements, Shared};
pub(crate) use evaluator::{Evaluator, Memory, computed_names};
pub(crate) use foresight::Known;
pub(crate) use term::{Field, Operation, Term, Var};
pub(crate) use types::check_type;
