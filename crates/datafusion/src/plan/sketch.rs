//! What joins cost, from the sizes and variables of their frames alone.

use super::Planner;
use super::frame::Frame;
use crate::eval::Var;
use crate::rule::Rule;

/// What the order of joins depends on. Unlike a frame it is cheap to join, so orders can be tried out.
#[derive(Clone)]
pub(super) struct Sketch {
    variables: Vec<Var>,
    rows: f64,
    /// The cost of scanning it, if it is a resident table.
    scan: Option<f64>,
    /// The variables by which an index finds its rows.
    indexed: Vec<Var>,
    /// The cost of each row that such an index finds.
    fetch: f64,
}

/// A join of two sketches.
#[derive(Clone, Copy)]
pub(super) struct Priced {
    pub is_swapped: bool,
    /// In rows handled: by this join, and by the next one that takes its rows.
    pub cost: f64,
}

impl Sketch {
    pub fn of(frame: &Frame, planner: &Planner) -> Self {
        /// Against a row that a hash join looks up.
        const FETCHED_AND_TESTED: f64 = 3.0;

        let mut sketch = Self::joined(frame.bindings.keys().copied().collect(), frame.rows);
        let Some(base) = frame.base() else { return sketch };

        sketch.scan = Some(frame.work);
        if planner.rules.has(Rule::IndexJoins) {
            let has_index = |variable: &Var| frame.side_of(&base, *variable).is_some();
            sketch.indexed = sketch.variables.iter().copied().filter(has_index).collect();
        }
        if base.is_filtered {
            sketch.fetch =
                FETCHED_AND_TESTED * base.table.rows() as f64 / frame.rows.max(f64::MIN_POSITIVE);
        }
        sketch
    }

    fn joined(variables: Vec<Var>, rows: f64) -> Self {
        Self { variables, rows, scan: None, indexed: Vec::new(), fetch: 0.0 }
    }

    fn has(&self, variable: &Var) -> bool {
        self.variables.contains(variable)
    }

    /// The cheaper way round, for a join that gives `rows`.
    pub fn price(&self, other: &Self, rows: f64) -> Priced {
        // Some join must go through the rows of an earlier one, so they do not count against this one.
        let owed = |side: &Self| if side.scan.is_some() { 0.0 } else { side.rows };
        let output = 2.0 * rows - owed(self) - owed(other);

        let (forward, backward) = (self.input_cost(other, rows), other.input_cost(self, rows));
        Priced { is_swapped: backward < forward, cost: output + forward.min(backward) }
    }

    /// An index join scans only its left side. A hash join scans both, and builds on the left.
    fn input_cost(&self, right: &Self, rows: f64) -> f64 {
        /// Against a row that a hash join looks up.
        const BUILT: f64 = 3.0;

        let scan = self.scan.unwrap_or(0.0);
        match right.indexed.iter().any(|variable| self.has(variable)) {
            true => scan + self.rows + rows * right.fetch,
            false => scan + right.scan.unwrap_or(0.0) + self.rows * BUILT + right.rows,
        }
    }
}

/// Puts a join that gives `rows` in place of its two sides.
pub(super) fn join(sketches: &mut Vec<Sketch>, (one, other): (usize, usize), rows: f64) {
    let later = sketches.swap_remove(one.max(other));
    let mut variables = sketches.swap_remove(one.min(other)).variables;
    variables.extend(later.variables);
    variables.sort_unstable();
    variables.dedup();
    sketches.push(Sketch::joined(variables, rows));
}

/// The cost of joining them all, each time by the cheapest join. `domain` is how many values a variable may have.
pub(super) fn cost_to_finish(mut sketches: Vec<Sketch>, domain: impl Fn(Var) -> f64) -> f64 {
    let mut total = 0.0;
    loop {
        let pairs = (0..sketches.len()).flat_map(|one| (0..one).map(move |other| (one, other)));
        let joins = pairs.filter_map(|(one, other)| {
            let (left, right) = (&sketches[one], &sketches[other]);
            let shared = left.variables.iter().filter(|variable| right.has(variable));
            let rows =
                left.rows * right.rows / shared.map(|&it| domain(it)).reduce(|all, it| all * it)?;
            Some(((one, other), rows, left.price(right, rows).cost))
        });

        let Some((pair, rows, cost)) = joins.min_by(|one, other| one.2.total_cmp(&other.2)) else {
            return total;
        };
        join(&mut sketches, pair, rows);
        total += cost;
    }
}
