//! Turns a bound statement into a plan.
//!
//! `Lowering` walks the tree in the order in which it runs. A clause pushes operators onto the current
//! pipeline, and an expression is returned. What the binder found out about a node is in
//! `bound.notes`, under the node's address.

mod aggregate;
mod build;
mod call;
mod case;
mod choice;
mod clause;
mod expr;
mod function;
mod group_by;
mod height;
mod label;
mod matching;
mod minigdb_value;
mod minigdb_where;
mod number;
mod pattern;
mod predicate;
mod projection;
mod query;
mod repeat;
mod set_operation;
mod simplified;
mod subquery;
mod temporal;
mod text;
mod update;
mod upsert;
mod variable;
mod vendor;

use std::collections::{BTreeSet, HashMap, HashSet};
use std::fmt;

use super::{Aggregate, Assignment, Expr, GraphPlan, LabelParent, Op, plan};
use crate::ast::{self, ExecutionMode, Query, StatementKind};
use crate::bind::{Bound, Catalog, VarId};
use crate::feature::Feature;
use crate::{Diagnostic, Severity, Span};

/// Why there is no plan: the binder's errors, or one with the code `Unsupported`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct LowerError(Vec<Diagnostic>);

impl LowerError {
    /// The errors. There is at least one.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }
}

impl fmt::Display for LowerError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().take(1).try_for_each(|first| first.fmt(formatter))
    }
}

type Lowered<T = ()> = Result<T, LowerError>;

fn unsupported<T>(span: Span, what: impl fmt::Display) -> Lowered<T> {
    Err(LowerError(vec![Diagnostic::new(
        Severity::Error,
        "Unsupported",
        span,
        format!("unsupported in a plan: {what}"),
    )]))
}

struct Lowering<'b> {
    bound: &'b Bound<'b>,
    catalog: Catalog,
    variables: Vec<Option<String>>,
    /// The pipeline that is being written.
    ops: Vec<Op>,
    /// Whether that pipeline is known to give exactly one row so far.
    has_one_row: bool,
    /// The variables that have been given a value, and the same in order.
    defined: HashSet<VarId>,
    definitions: Vec<VarId>,
    /// The variables of the patterns that have been begun, each with its `subquery_depth`.
    promised: HashMap<VarId, usize>,
    /// How many subquery expressions lie around this point.
    subquery_depth: usize,
    /// How many of the nodes around this point are taller in the plan than in the tree.
    spelled_out_depth: usize,
    /// The variables of unnamed nodes and edges, by their address. MERGE reads a pattern twice.
    unnamed: HashMap<usize, VarId>,
    /// While the actions of a MERGE are lowered: its path variable, which has no value yet.
    merged_path: Option<Assignment>,
    /// Those met in the projection that is being written.
    aggregates: Vec<Aggregate>,
    /// The values of the parameters that the statement's header sets.
    header: HashMap<&'b str, &'b ast::Expr>,
    uniqueness_groups: u32,
    features: BTreeSet<&'static str>,
    keeps_spans: bool,
}

/// Lowers a query.
///
/// # Errors
/// If the binder found errors, or the IR cannot say what the statement means.
pub fn lower(bound: &Bound<'_>) -> Result<GraphPlan, LowerError> {
    plan_of(Lowering::new(bound))
}

/// Like [`lower`], but wraps what may fail at run time in [`Expr::Spanned`], so that an engine can
/// point at the cause.
///
/// # Errors
/// Those of [`lower`].
pub fn lower_with_spans(bound: &Bound<'_>) -> Result<GraphPlan, LowerError> {
    plan_of(Lowering {
        keeps_spans: true,
        features: BTreeSet::from(["spans"]),
        ..Lowering::new(bound)
    })
}

fn plan_of(mut lowering: Lowering<'_>) -> Lowered<GraphPlan> {
    let bound = lowering.bound;
    let query = plannable_query(bound)?;

    let mode = bound.statement.preamble.as_ref().and_then(|preamble| preamble.mode);
    let flag = |mode| if mode == ExecutionMode::Profile { "profile" } else { "explain" };
    lowering.features.extend(mode.map(flag));

    lowering.whole_query(query)?;
    let plan = lowering.finish();

    // A pattern may use its variables in an order that no pipeline can give them values in.
    plan.validate().or_else(|error| unsupported(bound.statement.span, error))?;
    Ok(plan)
}

/// The statement's query, unless it is known beforehand that there can be no plan.
fn plannable_query<'b>(bound: &Bound<'b>) -> Lowered<&'b Query> {
    if bound.has_errors() {
        let errors = bound.diagnostics().iter().filter(|found| found.severity == Severity::Error);
        return Err(LowerError(errors.cloned().collect()));
    }

    let statement = bound.statement;
    let StatementKind::Query(query) = &statement.kind else {
        return unsupported(statement.span, "a statement that is not a graph query");
    };
    if let Some(preamble) = &statement.preamble
        && let Some(commit) = &preamble.periodic_commit
    {
        return unsupported(commit.span, "PERIODIC COMMIT");
    }

    vendor::refuse_differences(bound)?;
    match bound.notes.doubts.first() {
        Some(&(span, what)) => unsupported(span, what),
        None => Ok(query),
    }
}

impl<'b> Lowering<'b> {
    fn new(bound: &'b Bound<'b>) -> Self {
        Self {
            bound,
            catalog: bound.catalog.clone(),
            variables: bound
                .variables()
                .iter()
                .map(|variable| Some(variable.name.clone()))
                .collect(),
            ops: Vec::new(),
            has_one_row: true,
            defined: HashSet::new(),
            definitions: Vec::new(),
            promised: HashMap::new(),
            subquery_depth: 0,
            spelled_out_depth: 0,
            unnamed: HashMap::new(),
            merged_path: None,
            aggregates: Vec::new(),
            header: vendor::header(bound.statement),
            uniqueness_groups: 0,
            features: BTreeSet::new(),
            keeps_spans: false,
        }
    }

    /// Adds the sublabels of every label that is used, since a scan must find those too.
    fn label_parents(&mut self) -> Vec<LabelParent> {
        let ontology = self.catalog.ontology.clone();
        let mut links = Vec::new();

        // The list grows as sublabels join it.
        let mut index = 0;
        while let Some(parent) = self.catalog.labels.used.get(index).map(|symbol| symbol.id) {
            for &child in ontology.children(parent) {
                let label = self.catalog.label(ontology.label_name(child));
                links.push(LabelParent { label, parent });
                self.features.insert("sublabels");
            }
            index += 1;
        }
        links
    }

    fn finish(mut self) -> GraphPlan {
        let label_parents = self.label_parents();
        GraphPlan {
            ir_version: plan::VERSION.to_owned(),
            dialect: self.bound.statement.dialect,
            ontology_version: self.catalog.ontology.version().map(str::to_owned),
            ontology_mode: self.catalog.mode,
            feature_flags: self.features.into_iter().map(str::to_owned).collect(),
            variables: self.variables,
            labels: self.catalog.labels.used,
            label_parents,
            relationship_types: self.catalog.types.used,
            property_keys: self.catalog.keys.used,
            ops: self.ops,
            columns: self.bound.columns().to_vec(),
        }
    }

    fn push(&mut self, op: Op) {
        self.features.extend(feature_flag(&op));
        self.has_one_row &= keeps_row_count(&op);
        self.ops.push(op);
    }

    /// Adds a value to each row.
    fn extend_with(&mut self, variable: VarId, value: Expr) {
        self.push(Op::Extend { items: vec![Assignment { variable, value }] });
    }

    /// Adds a value to each row, and gives the new variable that holds it.
    fn stored(&mut self, value: Expr) -> Expr {
        let variable = self.fresh();
        self.extend_with(variable, value);
        Expr::Variable(variable)
    }

    /// Drops the rows that fail any of the conditions.
    fn require(&mut self, conditions: impl IntoIterator<Item = Expr>) {
        for mut condition in conditions {
            if self.has(Feature::TwoValuedLogic) {
                minigdb_value::drop_false_defaults(&mut condition);
            }
            self.push(Op::Filter { condition });
        }
    }

    fn has(&self, feature: Feature) -> bool {
        self.bound.statement.dialect.has(feature)
    }

    /// The pipeline that `fill` writes, to be run for one row at a time.
    fn pipeline<T>(&mut self, fill: impl FnOnce(&mut Self) -> Lowered<T>) -> Lowered<(Vec<Op>, T)> {
        let outer_ops = std::mem::take(&mut self.ops);
        let outer_aggregates = std::mem::take(&mut self.aggregates);
        let had_one_row = std::mem::replace(&mut self.has_one_row, true);

        let result = crate::stack::with_room(|| fill(self))?;

        self.has_one_row = had_one_row;
        self.aggregates = outer_aggregates;
        Ok((std::mem::replace(&mut self.ops, outer_ops), result))
    }

    fn optional_if(
        &mut self,
        is_optional: bool,
        fill: impl FnOnce(&mut Self) -> Lowered,
    ) -> Lowered {
        if !is_optional {
            return fill(self);
        }
        let (ops, ()) = self.pipeline(fill)?;
        self.push(Op::Optional { ops });
        Ok(())
    }
}

/// What an engine must support to run the operator, beyond the basics.
fn feature_flag(op: &Op) -> Option<&'static str> {
    match op {
        Op::Expand(expand) if expand.hops.is_some() => Some("variable_length"),
        Op::Repeat(_) => Some("repeat"),
        Op::Search { .. } => Some("search"),
        Op::Choice(_) => Some("choices"),
        Op::Optional { .. } => Some("optional"),
        Op::Subquery { .. } => Some("subqueries"),
        Op::Union { .. } => Some("union"),
        Op::Conditional { .. } => Some("conditional"),
        Op::Call { .. } => Some("procedures"),
        Op::LoadCsv { .. } => Some("load_csv"),
        Op::Create { .. }
        | Op::Merge { .. }
        | Op::Set { .. }
        | Op::Remove { .. }
        | Op::Delete { .. } => Some("writes"),
        _ => None,
    }
}

fn keeps_row_count(op: &Op) -> bool {
    matches!(
        op,
        Op::Extend { .. }
            | Op::Project { .. }
            | Op::Create { .. }
            | Op::Set { .. }
            | Op::Remove { .. }
            | Op::Delete { .. }
    )
}
