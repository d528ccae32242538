//! One scope, and how it stands to those around it.

use std::collections::{HashMap, HashSet};
use std::mem::Discriminant;
use std::rc::Rc;

use crate::ast::{Expr, Text};
use crate::bind::{Column, VarId};

#[derive(Clone)]
pub(super) struct Frame {
    pub kind: FrameKind,
    pub names: HashMap<Text, VarId>,
    /// It also has columns that we cannot know, as after `YIELD *`.
    pub is_open: bool,
}

#[derive(Clone)]
pub(super) enum FrameKind {
    /// The working table of a query, which WITH replaces.
    Row,
    /// The variables of a comprehension or the like.
    Local,
    /// What a subquery imports. It hides all further out.
    Imports,
    /// Hides the row below it, whose rows have been merged, but from aggregates.
    Grouped(Rc<Grouping>),
    /// Hides the row below it from SKIP, LIMIT and the like.
    Constant,
}

impl Frame {
    pub fn new(kind: FrameKind) -> Self {
        Self { kind, names: HashMap::new(), is_open: false }
    }

    pub fn of(kind: FrameKind, columns: &[Column]) -> Self {
        Self {
            names: columns
                .iter()
                .map(|column| (column.name.as_str().into(), column.variable))
                .collect(),
            ..Self::new(kind)
        }
    }

    pub fn emptied(&self) -> Self {
        Self { is_open: true, ..Self::new(self.kind.clone()) }
    }
}

/// What is left of the input once its rows are merged: the values that columns hold.
#[derive(Clone, Default)]
pub(super) struct Grouping {
    pub variables: HashMap<VarId, VarId>,
    /// By their [`fingerprint`](super::grouping::fingerprint).
    pub expressions: HashMap<String, VarId>,
    pub kinds: HashSet<Discriminant<Expr>>,
    /// The columns that hold aggregates.
    pub aggregated: HashSet<VarId>,
    /// Beside an aggregate only a variable or its property is taken for a grouping key.
    pub is_beside_aggregate: bool,
    pub is_in_tail: bool,
    pub has_keys: bool,
    /// GROUP BY has the last word on what is a key.
    pub is_explicit: bool,
}
