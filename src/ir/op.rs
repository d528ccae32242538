//! The operators.

use serde::{Deserialize, Serialize};

use super::{Expr, NewElement, Update};
use crate::ast::{Direction, PathSearch};
use crate::bind::{LabelId, TypeId, VarId};

/// One step of a pipeline. Unless it says otherwise, it keeps the variables of its input.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub enum Op {
    /// Pairs each row with each node.
    #[non_exhaustive]
    NodeScan {
        /// Gets the node.
        node: VarId,
        /// It must have all of these.
        labels: Vec<LabelId>,
    },
    /// Pairs each row with each relationship. Unlike `Expand`, it defines `from` too.
    EdgeScan(Expand),
    /// Follows relationships from a node. A null node has none.
    Expand(Expand),
    /// Follows a pattern again and again.
    Repeat(Repeat),
    /// For each row, runs a pattern and keeps some of its paths for each pair of end nodes.
    #[non_exhaustive]
    Search {
        /// The pattern.
        #[serde(with = "crate::stack")]
        ops: Vec<Op>,
        /// The path that each of its rows stands for.
        path: Expr,
        /// Which paths are kept.
        search: PathSearch,
        /// How many paths or groups. One if absent.
        count: Option<Expr>,
    },
    /// Keeps the rows for which a condition is true.
    #[non_exhaustive]
    Filter {
        /// The condition.
        condition: Expr,
    },
    /// Adds variables to each row.
    #[non_exhaustive]
    Extend {
        /// None of them sees another.
        items: Vec<Assignment>,
    },
    /// Replaces the variables of this pipeline.
    #[non_exhaustive]
    Project {
        /// None of them sees another.
        items: Vec<Assignment>,
    },
    /// Merges the rows that have the same keys. Without keys it always gives one row.
    #[non_exhaustive]
    Aggregate {
        /// These and the aggregates replace the variables of this pipeline.
        keys: Vec<Assignment>,
        /// What is computed for each group.
        aggregates: Vec<Aggregate>,
    },
    /// Drops rows that repeat an earlier one.
    #[non_exhaustive]
    Distinct {},
    /// Orders the rows. Later operators that need not reorder them do not.
    #[non_exhaustive]
    Sort {
        /// The first counts most.
        keys: Vec<SortKey>,
    },
    /// Keeps a range of rows.
    #[non_exhaustive]
    Limit {
        /// How many to drop first.
        skip: Option<Expr>,
        /// How many to keep at most.
        count: Option<Expr>,
    },
    /// Pairs each row with each item of a list. Null has no items, and any other value is its own.
    #[non_exhaustive]
    Unwind {
        /// The list.
        list: Expr,
        /// Gets the item.
        item: VarId,
    },
    /// Pairs each row with each record of a file.
    #[non_exhaustive]
    LoadCsv {
        /// The URL.
        source: Expr,
        /// Gets a map if there are headers, and else a list.
        record: VarId,
        /// Whether the first line names the fields.
        with_headers: bool,
        /// A comma if absent.
        field_terminator: Option<Expr>,
    },
    /// Runs a pipeline for each row. If that gives no rows, its variables are null.
    #[non_exhaustive]
    Optional {
        /// The pipeline.
        #[serde(with = "crate::stack")]
        ops: Vec<Op>,
    },
    /// Runs a pipeline for each row.
    #[non_exhaustive]
    Subquery {
        /// The pipeline.
        #[serde(with = "crate::stack")]
        ops: Vec<Op>,
        /// What each of its rows adds to the row. If absent, the row goes on once, unchanged.
        columns: Option<Vec<VarId>>,
    },
    /// Sends all rows through each branch, and joins the results end to end.
    #[non_exhaustive]
    Union {
        /// They have no conditions.
        #[serde(with = "crate::stack")]
        branches: Vec<Branch>,
        /// They replace the variables of this pipeline.
        columns: Vec<VarId>,
    },
    /// Sends each row to the first branch whose condition is true. A branch without rows is not run.
    #[non_exhaustive]
    Conditional {
        /// The last may have no condition.
        #[serde(with = "crate::stack")]
        branches: Vec<Branch>,
        /// They replace the variables of this pipeline.
        columns: Vec<VarId>,
    },
    /// Calls a procedure for each row, and pairs the row with each that it yields.
    #[non_exhaustive]
    Call {
        /// Its full name.
        procedure: String,
        /// If absent, they are the query's parameters of the same names.
        #[serde(with = "crate::stack")]
        arguments: Option<Vec<Expr>>,
        /// The outputs that are used.
        yields: Vec<Yielded>,
        /// Whether all its outputs are the result, in place of the plan's columns.
        returns_all: bool,
    },
    /// Creates nodes and relationships for each row.
    #[non_exhaustive]
    Create {
        /// In order.
        elements: Vec<NewElement>,
    },
    /// For each row, finds a pattern or else creates it. A row sees what those before it created.
    #[non_exhaustive]
    Merge {
        /// Finds it.
        #[serde(with = "crate::stack")]
        search: Vec<Op>,
        /// Creates it, into the same variables.
        create: Vec<NewElement>,
        /// For each row that was found.
        on_match: Vec<Update>,
        /// For a row that was created.
        on_create: Vec<Update>,
    },
    /// Sets properties and labels.
    #[non_exhaustive]
    Set {
        /// In order.
        items: Vec<Update>,
    },
    /// Removes properties and labels.
    #[non_exhaustive]
    Remove {
        /// Labels, or properties whose value is null.
        items: Vec<Update>,
    },
    /// Deletes nodes, relationships and paths.
    #[non_exhaustive]
    Delete {
        /// What to delete.
        #[serde(with = "crate::stack")]
        items: Vec<Expr>,
        /// Whether a node's relationships go with it.
        detach: bool,
    },
    /// Pairs each row with the matches of each of several patterns.
    Choice(Choice),
}

/// Path alternation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Choice {
    /// They have no conditions.
    #[serde(with = "crate::stack")]
    pub branches: Vec<Branch>,
    /// They are added to the row.
    pub columns: Vec<VarId>,
    /// The column that holds the relationships of a match, in lists at any depth.
    pub edges: VarId,
    /// As in [`Expand`], for those relationships.
    pub unique_in: Option<u32>,
    /// Whether matches with the same columns count once for each row.
    pub distinct: bool,
}

/// A relationship between two nodes, or a chain of them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Expand {
    /// The node on the left.
    pub from: VarId,
    /// Gets the relationship, or with `hops` the list of them from left to right.
    pub edge: VarId,
    /// Gets the node on the right.
    pub to: VarId,
    /// It must have one of these. Any will do if there are none.
    pub types: Vec<EdgeType>,
    /// `Right` leads out of `from`.
    pub direction: Direction,
    /// For a chain.
    pub hops: Option<Hops>,
    /// In one row, the operators with the same number never use a relationship twice.
    pub unique_in: Option<u32>,
}

/// A relationship type, with what the ontology says of it. Inference is the engine's choice.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct EdgeType {
    /// The type.
    pub id: TypeId,
    /// A chain of them implies one from end to end.
    pub transitive: bool,
    /// Each implies one the other way.
    pub symmetric: bool,
    /// The type that says the same the other way.
    pub inverse: Option<TypeId>,
}

/// How often something is repeated.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Hops {
    /// At least.
    pub min: u64,
    /// At most.
    pub max: Option<u64>,
}

/// A quantified pattern. Each round starts at the node where the last ended.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Repeat {
    /// The node where the first round starts.
    pub from: VarId,
    /// Gets the node where the last round ends.
    pub to: VarId,
    /// How many rounds.
    pub hops: Hops,
    /// In `ops`, holds the node where the round starts.
    pub round_from: VarId,
    /// One round.
    #[serde(with = "crate::stack")]
    pub ops: Vec<Op>,
    /// After `ops`, holds the node where the round ends.
    pub round_to: VarId,
    /// Each variable gets the list of its expression's values, one for each round.
    pub lists: Vec<Assignment>,
}

/// A variable and its value.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Assignment {
    /// The variable.
    pub variable: VarId,
    /// Its value.
    pub value: Expr,
}

/// A value computed from the rows of a group.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Aggregate {
    /// Gets the value.
    pub variable: VarId,
    /// Its name, such as `sum`. `count` without arguments counts rows.
    pub function: String,
    /// Whether repeated values count once.
    pub distinct: bool,
    /// Computed for each row.
    #[serde(with = "crate::stack")]
    pub arguments: Vec<Expr>,
}

/// What rows are ordered by.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SortKey {
    /// The value.
    pub value: Expr,
    /// Whether the greatest comes first.
    pub descending: bool,
    /// Where null goes.
    pub nulls_first: bool,
}

/// One of several pipelines with like results.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Branch {
    /// Which rows it takes.
    pub condition: Option<Expr>,
    /// The pipeline.
    #[serde(with = "crate::stack")]
    pub ops: Vec<Op>,
    /// Its variables, in the order of the operator's columns.
    pub columns: Vec<VarId>,
}

/// An output of a procedure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Yielded {
    /// The procedure's name for it.
    pub output: String,
    /// Gets its value.
    pub variable: VarId,
}
