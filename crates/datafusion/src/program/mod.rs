//! A Graph IR plan, made ready for planning.
//!
//! Against the IR, a program has its parameters and functions resolved. The scans, expansions and
//! conditions of a pattern are one step, so that they can be joined in any order. Subqueries are
//! steps and not expressions. Uniqueness and confidence are spelled out as terms.

mod call;
mod chain;
mod compiler;
mod confidence;
mod draft;
mod expr;
mod lift;
mod load_csv;
mod matching;
mod names;
mod nested;
mod search;
mod update;
mod uses;

pub(crate) use call::catalog_signatures;
pub(crate) use compiler::{Settings, compile};
pub(crate) use load_csv::CsvSource;
pub(crate) use names::NameTest;
pub(crate) use uses::{Demand, variables_in};

use graphpeg::Span;
use serde::{Deserialize, Serialize};

use crate::eval::{Term, Var};
use crate::value::Text;

#[derive(Debug)]
pub(crate) struct Program {
    pub steps: Vec<Step>,
    pub columns: Vec<(String, Var)>,
    /// The name of each variable, if it has one.
    pub variables: Vec<Option<String>>,
}

pub(crate) type Assignment = (Var, Term);

/// Only an aggregate and a union put variables out of reach. Others just stop being used.
#[derive(Clone, Debug)]
pub(crate) enum Step {
    Match(Pattern),
    Search(Box<Search>),
    /// Of the rows with the same `groups`, keeps those that the selector picks by `length`.
    Select {
        groups: Vec<Term>,
        length: Term,
        selector: Selector,
    },
    Filter(Term),
    /// No value sees another.
    Extend(Vec<Assignment>),
    Aggregate {
        keys: Vec<Assignment>,
        aggregates: Vec<Aggregate>,
    },
    Sort(Vec<SortKey>),
    Limit {
        skip: usize,
        count: Option<usize>,
    },
    Unwind {
        list: Term,
        item: Var,
    },
    LoadCsv(Box<CsvSource>),
    /// Runs a pipeline for each row.
    Nested {
        steps: Vec<Step>,
        purpose: Purpose,
    },
    Union {
        branches: Vec<Branch>,
        columns: Vec<Var>,
    },
    Write(Write),
}

/// What becomes of a row and of the rows that a pipeline gives for it.
#[derive(Clone, Debug)]
pub(crate) enum Purpose {
    /// They are paired. If it is optional and there are none, the columns are null.
    Rows { columns: Vec<Var>, is_optional: bool },
    /// The row goes on once.
    Effects,
    /// The row goes on if there are any, or if there are none.
    Exists { is_negated: bool },
    /// The variable gets a summary of them.
    Summary(Var, Summary),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Summary {
    Count,
    /// The values of a variable, with their nulls.
    Collect(Var),
    /// The first of those, or null.
    First(Var),
}

#[derive(Clone, Debug)]
pub(crate) struct Branch {
    /// Which rows it takes. If it has a condition and takes none, it is not run.
    pub condition: Option<Term>,
    pub steps: Vec<Step>,
    pub columns: Vec<Var>,
}

#[derive(Clone, Debug)]
pub(crate) struct Aggregate {
    pub variable: Var,
    /// A call with the aggregate's arguments. The function itself takes a list for the first.
    pub call: Term,
    pub is_distinct: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct SortKey {
    pub value: Term,
    pub is_descending: bool,
    pub nulls_first: bool,
}

/// Nodes, the links between them, and conditions on both.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pattern {
    /// The new ones. A link may also end at a node that the row has.
    pub nodes: Vec<(Var, NameTest)>,
    pub links: Vec<Link>,
    pub conditions: Vec<Term>,
    /// The conditions that no relationship is used twice.
    pub uniqueness: Vec<Term>,
}

#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub from: Var,
    pub to: Var,
    pub way: Way,
}

#[derive(Clone, Debug)]
pub(crate) enum Way {
    Hop(Hop),
    Chain(Box<Chain>),
}

/// One relationship.
#[derive(Clone, Debug)]
pub(crate) struct Hop {
    pub edge: Var,
    /// Any will do if there are none.
    pub types: Vec<EdgeType>,
    pub direction: Direction,
}

/// The rules are all off unless inference is on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct EdgeType {
    pub name: Text,
    pub is_transitive: bool,
    pub is_symmetric: bool,
    pub inverse: Option<Text>,
}

/// Which relationships a link takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Direction {
    /// Those that point from the link's `from` to its `to`.
    pub forward: bool,
    pub backward: bool,
    pub undirected: bool,
}

/// A pattern that is followed again and again. Each time is a round.
#[derive(Clone, Debug)]
pub(crate) struct Chain {
    pub min: u64,
    pub max: Option<u64>,
    /// Finds every round that the graph has, from `round_from` to `round_to`.
    pub round: Vec<Step>,
    pub round_from: Var,
    pub round_to: Var,
    /// The variables that hold a round's relationships, in order.
    pub round_edges: Vec<Var>,
    /// Each variable gets the list of its term's values, one for each round.
    pub lists: Vec<Assignment>,
    /// Gets the list of all the relationships.
    pub trail: Var,
    pub is_unique: bool,
}

/// The best paths between each two nodes.
#[derive(Clone, Debug)]
pub(crate) struct Search {
    pub start: Var,
    /// If absent, paths go to every node that they can reach.
    pub end: Option<Var>,
    /// Finds those of the two that the row does not have.
    pub ends: Pattern,
    pub legs: Vec<Leg>,
    /// What a path must meet to count.
    pub conditions: Vec<Term>,
    pub selector: Selector,
}

/// A part of a searched path.
#[derive(Clone, Debug)]
pub(crate) struct Leg {
    pub chain: Chain,
    /// Gets the node where it ends.
    pub to: Var,
    /// Whether it has one round, whose values its variables get in place of lists.
    pub is_single: bool,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Selector {
    pub count: usize,
    /// Whether `count` counts lengths, and not paths.
    pub by_groups: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Write {
    Create(Vec<NewElement>),
    Merge { search: Vec<Step>, create: Vec<NewElement>, on_match: Vec<Step>, on_create: Vec<Step> },
    Update(Vec<Update>),
    Delete { items: Vec<Term>, detach: bool },
}

#[derive(Clone, Debug)]
pub(crate) struct NewElement {
    pub variable: Var,
    /// Its labels or its type. Each gives a string or a list of them.
    pub names: Vec<Term>,
    pub properties: Option<Term>,
    /// For a relationship.
    pub ends: Option<[Var; 2]>,
    pub is_directed: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Update {
    pub element: Term,
    pub change: Change,
    pub span: Option<Span>,
}

#[derive(Clone, Debug)]
pub(crate) enum Change {
    Property { key: Term, value: Term },
    Properties { value: Term, replace: bool },
    Labels { names: Vec<Term>, remove: bool },
}

impl Step {
    pub fn writes(&self) -> bool {
        let any = |steps: &[Step]| crate::stack::with_room(|| steps.iter().any(Self::writes));
        match self {
            Self::Write(_) => true,
            Self::Nested { steps, .. } => any(steps),
            Self::Union { branches, .. } => branches.iter().any(|branch| any(&branch.steps)),
            _ => false,
        }
    }
}

impl EdgeType {
    pub fn has_rules(&self) -> bool {
        self.is_transitive || self.is_symmetric || self.inverse.is_some()
    }
}

impl Link {
    /// The variable that holds its relationship, or the list of them.
    pub fn edges(&self) -> Var {
        match &self.way {
            Way::Hop(hop) => hop.edge,
            Way::Chain(chain) => chain.trail,
        }
    }

    /// The variables that it gives values to, apart from its ends.
    pub fn variables(&self) -> Vec<Var> {
        let lists = if let Way::Chain(chain) = &self.way { &chain.lists[..] } else { &[] };
        lists.iter().map(|list| list.0).chain([self.edges()]).collect()
    }
}

impl Pattern {
    /// Those that it gives values to.
    pub fn variables(&self) -> Vec<Var> {
        self.nodes
            .iter()
            .map(|node| node.0)
            .chain(self.links.iter().flat_map(Link::variables))
            .collect()
    }

    pub fn has_chains(&self) -> bool {
        self.links.iter().any(|link| matches!(link.way, Way::Chain(_)))
    }
}
