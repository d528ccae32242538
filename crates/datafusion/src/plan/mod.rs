//! Lowers steps to DataFusion's logical plans.
//!
//! A plan is a tree, so rows that two operators need are kept in a *stage*: a plan that runs first,
//! and whose result later plans scan. Stages also keep a long query's plans shallow.

mod aggregate;
mod chain;
mod decorrelate;
mod elements;
mod exported;
mod expression;
mod frame;
mod indexed;
mod infer;
mod join;
mod joining;
mod lifetimes;
mod load_csv;
mod narrowing;
mod native;
mod nested;
mod order;
mod pattern;
mod result;
mod sketch;
mod stage;
mod union;
mod unwind;
mod weights;
mod write;

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

pub(crate) use frame::Frame;
pub(crate) use lifetimes::{Lifetimes, Live, Repeats};
pub(crate) use nested::Outer;
pub(crate) use stage::{Stage, Staged};

use crate::eval::{Field, Var};
use crate::operator::Environment;
use crate::program::{Demand, EdgeType, Program, Step};
use crate::rule::{Rule, Rules};
use crate::stack::with_room;
use crate::value::Kind;
use crate::{Error, Result};
use frame::Slot;

/// DataFusion finds a column by going through all of them, in every node of a plan.
const MAX_WIDTH: usize = 2_000;
const MAX_TOTAL_WIDTH: usize = 200_000;

pub(crate) struct Planner {
    pub environment: Environment,
    /// Those that have not been run yet, in order.
    pub stages: Vec<Stage>,
    /// What expressions look up by an id, for want of a column.
    pub lookups: BTreeSet<Field>,
    rules: Rules,
    /// Whether it keeps to DataFusion's own functions where it can, at a cost in speed and in the errors' words.
    is_exported: bool,
    demand: Demand,
    variables: Vec<Option<String>>,
    /// How often each name of a column has been used.
    names: HashMap<String, usize>,
    /// Whether a node or a relationship has been put into a tagged value.
    has_tagged_elements: bool,
    inferred: HashMap<EdgeType, (Staged, [Var; 4])>,
    /// How many filters that may fail have been planned.
    risky_filters: usize,
    /// Those of all the scans that have no index.
    scanned_rows: f64,
    stage_count: usize,
    total_width: usize,
}

impl Planner {
    pub fn new(
        program: &Program,
        environment: Environment,
        rules: Rules,
        is_exported: bool,
    ) -> Self {
        Self {
            environment,
            rules: if is_exported { rules.without(Rule::EarlyAggregation) } else { rules },
            is_exported,
            stages: Vec::new(),
            lookups: BTreeSet::new(),
            demand: Demand::of(program),
            variables: program.variables.clone(),
            names: HashMap::new(),
            has_tagged_elements: false,
            inferred: HashMap::new(),
            risky_filters: 0,
            scanned_rows: 0.0,
            stage_count: 0,
            total_width: 0,
        }
    }

    /// After a write, which may change what is inferred too.
    pub fn read_from(&mut self, source: Arc<dyn crate::graph::Source>) {
        self.environment.source = source;
        self.inferred.clear();
    }

    /// For a pipeline that is planned anew for each row, which does not count against the limit again.
    pub fn checkpoint(&self) -> impl Fn(&mut Self) + use<> {
        let total_width = self.total_width;
        move |planner| planner.total_width = total_width
    }

    /// The steps do not write.
    fn pipeline(
        &mut self,
        mut frame: Frame,
        steps: &[Step],
        (kept, ending): (&[Var], Repeats),
        outer: Option<&Outer>,
    ) -> Result<Frame> {
        let lifetimes =
            Lifetimes::new(steps, kept.iter().copied().chain(outer.map(|outer| outer.row)), ending);
        for (position, step) in steps.iter().enumerate() {
            frame = with_room(|| self.step(frame, step, lifetimes.after(position), outer))?;
        }
        Ok(frame)
    }

    /// `outer` is there if the pipeline is run for each row of another.
    pub fn step(
        &mut self,
        frame: Frame,
        step: &Step,
        live: Live<'_>,
        outer: Option<&Outer>,
    ) -> Result<Frame> {
        let frame = self.shallow(frame)?;
        let mut frame = match step {
            Step::Match(pattern) => self.pattern(frame, pattern, live)?,
            Step::Search(search) => self.search(frame, search, live)?,
            Step::Select { groups, length, selector } => {
                self.select(frame, groups, length, *selector, outer)?
            }
            Step::Filter(condition) => self.filter(frame, vec![condition.clone()])?,
            Step::Extend(items) => self.assign(
                frame,
                items.iter().filter(|item| live.contains(item.0)).cloned().collect(),
            )?,
            Step::Aggregate { keys, aggregates } => {
                self.aggregate(frame, keys, aggregates, live, outer)?
            }
            Step::Sort(keys) => self.sort(frame, keys)?,
            Step::Limit { skip, count } => self.limit(frame, *skip, *count, outer)?,
            Step::Unwind { list, item } => self.unwind(frame, list, *item, live)?,
            Step::LoadCsv(load) => self.load_csv(frame, load)?,
            Step::Nested { steps, purpose } => self.nested(frame, steps, purpose, live)?,
            Step::Union { branches, columns } => {
                self.union(frame, branches, columns, live, outer)?
            }
            Step::Write(_) => return Err(Error::unsupported("a write inside an expression")),
        };
        frame.retain(|variable| live.contains(variable));
        Ok(frame)
    }

    /// `name` is what its column is called.
    fn fresh(&mut self, name: &str) -> Var {
        self.variables.push(Some(format!("@{name}")));
        Var(self.variables.len() - 1)
    }

    fn name_of(&self, variable: Var) -> String {
        const MAX_LENGTH: usize = 40;
        match &self.variables[variable.0] {
            Some(name) => name
                .chars()
                .take(MAX_LENGTH)
                .map(|it| if it.is_control() { ' ' } else { it })
                .collect(),
            None => format!("@{}", variable.0),
        }
    }

    /// A column with a name that no other in the statement has.
    fn slot(&mut self, name: &str, kind: Kind) -> Slot {
        let stem = name.split('#').next().unwrap_or_default();
        let uses = self.names.entry(stem.to_owned()).or_default();
        *uses += 1;
        Slot { name: if *uses == 1 { stem.into() } else { format!("{stem}#{uses}").into() }, kind }
    }

    /// Counts a node of so many columns against the limits.
    fn count_columns(&mut self, width: usize) -> Result<()> {
        self.total_width += width;

        let message = match (width > MAX_WIDTH, self.total_width > MAX_TOTAL_WIDTH) {
            (true, _) => format!("a row may hold {MAX_WIDTH} values at most"),
            (_, true) => {
                format!("the operators of one statement may have {MAX_TOTAL_WIDTH} columns in all")
            }
            _ => return Ok(()),
        };
        Err(Error::too_large(message).at_compile_time())
    }
}
