//! Turns each operator of a plan into steps.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

use graphpeg::bind::{KeyId, LabelId, Symbol, TypeId, VarId};
use graphpeg::ir::{self, GraphPlan, Op};

use super::draft::Draft;
use super::expr::span_of;
use super::matching::Trails;
use super::{Aggregate, Assignment, Program, SortKey, Step};
use crate::eval::function::aggregate;
use crate::eval::{Operation, Shared, Term, Var};
use crate::registry::Registry;
use crate::stack::with_room;
use crate::value::{Text, Value};
use crate::{Error, ErrorClass, Result};

/// All the flags of the plans that this crate runs.
const FEATURES: &str = "choices conditional dynamic_labels explain load_csv optional procedures profile \
    repeat search spans sublabels subqueries undirected_edges union variable_length writes";

pub(crate) struct Settings<'s> {
    pub registry: &'s Registry,
    pub parameters: &'s HashMap<String, Value>,
    pub infers: bool,
    pub csv_folder: Option<&'s Arc<Path>>,
    pub shared: &'s Shared,
}

pub(super) struct Compiler<'c> {
    pub settings: Settings<'c>,
    pub keys: HashMap<KeyId, Text>,
    pub labels: HashMap<LabelId, Text>,
    pub types: HashMap<TypeId, Text>,
    /// For each label that has some, all those below it.
    pub sublabels: Arc<HashMap<Text, Vec<Text>>>,
    pub variables: Vec<Option<String>>,
    /// Set by a CALL whose outputs are the result.
    pub columns: Option<Vec<(String, Var)>>,
    /// For a variable that holds the relationships of a chain: the one that holds them flat.
    pub flat_edges: HashMap<Var, Var>,
    /// The variables in sight whose values are known.
    pub constants: HashMap<Var, Value>,
    /// The line and the file of the last LOAD CSV, while its rows last.
    pub csv_place: Option<[Var; 2]>,
    pub pipeline: Pipeline,
}

/// The pipeline that is being written.
#[derive(Default)]
pub(super) struct Pipeline {
    pub steps: Vec<Step>,
    /// A pattern that later operators may still add to.
    pub draft: Option<Draft>,
    /// Its variables by the rules of the IR, which say what `Distinct` compares.
    pub own: Vec<Var>,
    /// Those that it has added to the compiler's constants.
    pub constants: Vec<Var>,
    pub trails: Trails,
    /// Holds each row's confidence so far, if that is asked for.
    pub confidence: Option<Var>,
}

pub(crate) fn compile(plan: &GraphPlan, settings: Settings<'_>) -> Result<Program> {
    let is_known = |flag: &&String| FEATURES.split_whitespace().any(|known| known == *flag);
    if let Some(unknown) = plan.feature_flags.iter().find(|flag| !is_known(flag)) {
        return Err(Error::unsupported(format_args!("a plan with the feature {unknown:?}")));
    }

    let labels = by_id(&plan.labels);
    let mut compiler = Compiler {
        settings,
        keys: by_id(&plan.property_keys),
        types: by_id(&plan.relationship_types),
        sublabels: Arc::new(sublabels(plan, &labels)),
        labels,
        variables: plan.variables.clone(),
        columns: None,
        flat_edges: HashMap::new(),
        constants: HashMap::new(),
        csv_place: None,
        pipeline: Pipeline::default(),
    };
    compiler.start_confidence();
    compiler.ops(&plan.ops)?;

    let planned =
        || plan.columns.iter().map(|column| (column.name.clone(), var(column.variable))).collect();
    let columns = compiler.columns.unwrap_or_else(planned);
    Ok(Program { steps: compiler.pipeline.steps, columns, variables: compiler.variables })
}

fn by_id<I: Copy + Eq + std::hash::Hash>(symbols: &[Symbol<I>]) -> HashMap<I, Text> {
    symbols.iter().map(|symbol| (symbol.id, symbol.name.as_str().into())).collect()
}

fn sublabels(plan: &GraphPlan, names: &HashMap<LabelId, Text>) -> HashMap<Text, Vec<Text>> {
    let mut children: HashMap<LabelId, Vec<LabelId>> = HashMap::new();
    plan.label_parents
        .iter()
        .for_each(|link| children.entry(link.parent).or_default().push(link.label));

    let below = |parent: LabelId| {
        let (mut found, mut pending) = (std::collections::BTreeSet::new(), vec![parent]);
        while let Some(next) = pending.pop() {
            pending.extend(
                children.get(&next).into_iter().flatten().filter(|&&child| found.insert(child)),
            );
        }
        found.iter().map(|label| names[label].clone()).collect()
    };
    children.keys().map(|parent| (names[parent].clone(), below(*parent))).collect()
}

pub(super) fn var(id: VarId) -> Var {
    Var(id.index())
}

pub(super) fn vars(ids: &[VarId]) -> Vec<Var> {
    ids.iter().copied().map(var).collect()
}

impl Compiler<'_> {
    pub fn fresh(&mut self) -> Var {
        self.variables.push(None);
        Var(self.variables.len() - 1)
    }

    pub fn push(&mut self, step: Step) {
        self.pipeline.steps.push(step);
    }

    /// Gives a variable that holds the term's value.
    pub fn stored(&mut self, value: Term) -> Var {
        value.as_variable().unwrap_or_else(|| {
            let variable = self.fresh();
            self.push(Step::Extend(vec![(variable, value)]));
            variable
        })
    }

    pub fn ops(&mut self, ops: &[Op]) -> Result<()> {
        for op in ops {
            if !with_room(|| self.add_to_pattern(op))? {
                self.finish_pattern()?;
                with_room(|| self.op(op))?;
            }
        }
        self.finish_pattern()
    }

    fn op(&mut self, op: &Op) -> Result<()> {
        match op {
            Op::Filter { condition, .. } => self.filter(condition),
            Op::Extend { items, .. } => self.extend(items),
            Op::Project { items, .. } => {
                self.pipeline.own.clear();
                self.extend(items)
            }
            Op::Aggregate { keys, aggregates, .. } => self.aggregate(keys, aggregates),
            Op::Distinct { .. } => {
                self.distinct(self.pipeline.own.clone());
                Ok(())
            }
            Op::Sort { keys, .. } => self.sort(keys),
            Op::Limit { skip, count, .. } => {
                let skip = self.row_count(skip.as_ref())?.unwrap_or(0);
                self.row_count(count.as_ref()).map(|count| self.push(Step::Limit { skip, count }))
            }
            Op::Unwind { list, item, .. } => {
                self.pipeline.own.push(var(*item));
                self.expr(list).map(|list| self.push(Step::Unwind { list, item: var(*item) }))
            }

            Op::Search { ops, path, search, count, .. } => {
                self.search(ops, path, *search, count.as_ref())
            }
            Op::Choice(choice) => self.choice(choice),
            Op::Optional { ops, .. } => self.optional(ops),
            Op::Subquery { ops, columns, .. } => self.subquery(ops, columns.as_deref()),
            Op::Union { branches, columns, .. } => self.union(branches, vars(columns)),
            Op::Conditional { branches, columns, .. } => self.conditional(branches, vars(columns)),
            Op::Call { procedure, arguments, yields, returns_all, .. } => {
                self.call_procedure(procedure, arguments.as_deref(), yields, *returns_all)
            }
            Op::LoadCsv { source, record, with_headers, field_terminator, .. } => {
                self.load_csv(source, *record, *with_headers, field_terminator.as_ref())
            }
            _ => self.write(op),
        }
    }

    pub fn assignments(&mut self, items: &[ir::Assignment]) -> Result<Vec<Assignment>> {
        items.iter().map(|item| Ok((var(item.variable), self.expr(&item.value)?))).collect()
    }

    fn extend(&mut self, items: &[ir::Assignment]) -> Result<()> {
        let mut items = self.assignments(items)?;
        self.pipeline.own.extend(items.iter().map(|item| item.0));

        for (variable, value) in &items {
            self.constants.remove(variable);
            self.constants.extend(value.as_constant().map(|known| (*variable, known.clone())));
            self.pipeline.constants.push(*variable);
        }

        items.retain(|(variable, value)| value.as_variable() != Some(*variable));
        if !items.is_empty() {
            self.push(Step::Extend(items));
        }
        Ok(())
    }

    fn aggregate(&mut self, keys: &[ir::Assignment], aggregates: &[ir::Aggregate]) -> Result<()> {
        let keys = self.assignments(keys)?;
        let aggregates: Vec<Aggregate> = aggregates
            .iter()
            .map(|aggregate| self.aggregate_call(aggregate))
            .collect::<Result<_>>()?;

        let results = aggregates.iter().map(|aggregate| aggregate.variable);
        self.pipeline.own = keys.iter().map(|key| key.0).chain(results).collect();
        self.group(keys, aggregates);
        Ok(())
    }

    fn aggregate_call(&mut self, written: &ir::Aggregate) -> Result<Aggregate> {
        let arguments = self.exprs(&written.arguments)?;
        let span = written.arguments.first().and_then(span_of);

        let operation = match self.settings.registry.functions.get(&written.function.to_lowercase())
        {
            Some(function) => Operation::Registered(function.callable.clone()),
            None => Operation::Builtin(
                aggregate::named(&written.function)
                    .ok_or_else(|| super::call::unknown_function(&written.function).at(span))?,
            ),
        };
        let call = Term::new(operation, arguments).at(span);
        Ok(Aggregate { variable: var(written.variable), call, is_distinct: written.distinct })
    }

    pub fn distinct(&mut self, mut variables: Vec<Var>) {
        variables.sort();
        variables.dedup();
        let mut keys: Vec<Assignment> =
            variables.into_iter().map(|key| (key, key.into())).collect();

        // Without a key there would be a row even for no input.
        if keys.is_empty() {
            keys.push((self.fresh(), Term::constant(true)));
        }
        self.group(keys, Vec::new());
    }

    fn sort(&mut self, keys: &[ir::SortKey]) -> Result<()> {
        let key = |key: &ir::SortKey| {
            Ok(SortKey {
                value: self.expr(&key.value)?,
                is_descending: key.descending,
                nulls_first: key.nulls_first,
            })
        };
        keys.iter().map(key).collect::<Result<_>>().map(|keys| self.push(Step::Sort(keys)))
    }

    /// The TCK classes a bad count as a syntax error, even where a parameter gives it.
    pub fn row_count(&mut self, count: Option<&ir::Expr>) -> Result<Option<usize>> {
        let Some(count) = count else { return Ok(None) };
        let term = self.expr(count)?;

        let (code, found) = match self.evaluated(&term)? {
            Value::Integer(count @ 0..) => return Ok(Some(count as usize)),
            Value::Integer(negative) => ("NegativeIntegerArgument", negative.to_string()),
            other => ("InvalidArgumentType", other.type_in_words().to_owned()),
        };
        let message = format!("a count must be an integer that is not negative, but is {found}");
        Err(Error::new(ErrorClass::SyntaxError, code, message).at(term.span))
    }
}
