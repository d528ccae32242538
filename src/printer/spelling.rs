//! Where a vendor writes a shared node in a way of its own.

use super::Printer;
use super::falkordb::FalkorDb;
use super::kuzu::Kuzu;
use super::memgraph::Memgraph;
use super::spanner::Spanner;
use crate::Dialect;
use crate::ast::{Clause, CommandKind, EdgePattern, Expr, LabelExpr, StepKind, TypeKind};

/// Each method prints the node and returns `true`, or leaves it to the common form.
pub(super) trait Spelling {
    fn command(&self, _: &CommandKind, _: &mut Printer) -> bool {
        false
    }

    fn step(&self, _: &StepKind, _: &mut Printer) -> bool {
        false
    }

    fn clause(&self, _: &Clause, _: &mut Printer) -> bool {
        false
    }

    fn expr(&self, _: &Expr, _: &mut Printer) -> bool {
        false
    }

    fn labels(&self, _: &LabelExpr, _: &mut Printer) -> bool {
        false
    }

    /// What stands between the edge's brackets.
    fn edge(&self, _: &EdgePattern, _: &mut Printer) -> bool {
        false
    }

    fn value_type(&self, _: &TypeKind, _: &mut Printer) -> bool {
        false
    }
}

struct Common;

impl Spelling for Common {}

impl Printer {
    pub(super) fn own(&self) -> &'static dyn Spelling {
        match self.dialect {
            Dialect::Memgraph => &Memgraph,
            Dialect::FalkorDb => &FalkorDb,
            Dialect::Kuzu => &Kuzu,
            Dialect::Spanner => &Spanner,
            _ => &Common,
        }
    }
}
