//! Which variables a step uses, and what is read from each.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::{Chain, Change, NewElement, Pattern, Program, Purpose, Step, Summary, Way, Write};
use crate::eval::{Field, Operation, Term, Var};
use crate::stack::with_room;

/// Each is reported in the order in which the steps run.
pub(crate) enum Use<'s> {
    Term(&'s Term),
    /// A term whose value a variable gets.
    Assigned(Var, &'s Term),
    Variable(Var),
}

type Report<'r, 's> = &'r mut dyn FnMut(Use<'s>);

impl Step {
    pub(crate) fn uses<'s>(&'s self, report: Report<'_, 's>) {
        match self {
            Self::Match(pattern) => pattern_uses(pattern, report),
            Self::Search(search) => {
                pattern_uses(&search.ends, report);
                variables(search.end.into_iter().chain([search.start]), report);
                search.legs.iter().for_each(|leg| chain_uses(&leg.chain, report));
                terms(&search.conditions, report);
            }
            Self::Select { groups, length, .. } => terms(groups.iter().chain([length]), report),
            Self::Filter(term) | Self::Unwind { list: term, .. } => report(Use::Term(term)),
            Self::Extend(items) => {
                items.iter().for_each(|(to, term)| report(Use::Assigned(*to, term)))
            }
            Self::Aggregate { keys, aggregates } => {
                keys.iter().for_each(|(to, term)| report(Use::Assigned(*to, term)));
                variables(keys.iter().map(|key| key.0), report);
                terms(aggregates.iter().map(|aggregate| &aggregate.call), report);
            }
            Self::Sort(keys) => terms(keys.iter().map(|key| &key.value), report),
            Self::Limit { .. } => {}
            Self::LoadCsv(load) => report(Use::Term(&load.source)),
            Self::Nested { steps, purpose } => {
                steps_use(steps, report);
                if let Purpose::Summary(_, Summary::Collect(value) | Summary::First(value)) =
                    purpose
                {
                    report(Use::Variable(*value));
                }
                if let Purpose::Rows { columns, .. } = purpose {
                    variables(columns.iter().copied(), report);
                }
            }
            Self::Union { branches, .. } => branches.iter().for_each(|branch| {
                terms(&branch.condition, report);
                steps_use(&branch.steps, report);
                variables(branch.columns.iter().copied(), report);
            }),
            Self::Write(write) => write_uses(write, report),
        }
    }

    /// Whether running it twice may give different rows.
    pub(crate) fn is_volatile(&self) -> bool {
        let mut is_volatile = false;
        self.uses(&mut |found| {
            is_volatile |=
                matches!(found, Use::Term(term) | Use::Assigned(_, term) if term.is_volatile());
        });
        is_volatile
    }
}

fn steps_use<'s>(steps: &'s [Step], report: Report<'_, 's>) {
    steps.iter().for_each(|step| with_room(|| step.uses(report)));
}

fn terms<'s>(terms: impl IntoIterator<Item = &'s Term>, report: Report<'_, 's>) {
    terms.into_iter().map(Use::Term).for_each(report);
}

fn variables(variables: impl IntoIterator<Item = Var>, report: Report<'_, '_>) {
    variables.into_iter().map(Use::Variable).for_each(report);
}

fn pattern_uses<'s>(pattern: &'s Pattern, report: Report<'_, 's>) {
    variables(pattern.nodes.iter().map(|node| node.0), report);
    for link in &pattern.links {
        variables([link.from, link.to], report);
        if let Way::Chain(chain) = &link.way {
            chain_uses(chain, report);
        }
    }
    terms(pattern.conditions.iter().chain(&pattern.uniqueness), report);
}

fn chain_uses<'s>(chain: &'s Chain, report: Report<'_, 's>) {
    steps_use(&chain.round, report);
    terms(chain.lists.iter().map(|list| &list.1), report);
}

fn write_uses<'s>(write: &'s Write, report: Report<'_, 's>) {
    let new_elements = |elements: &'s [NewElement], report: Report<'_, 's>| {
        for element in elements {
            terms(element.names.iter().chain(&element.properties), report);
            variables(element.ends.into_iter().flatten(), report);
        }
    };

    match write {
        Write::Create(elements) => new_elements(elements, report),
        Write::Merge { search, create, on_match, on_create } => {
            new_elements(create, report);
            [search, on_match, on_create].into_iter().for_each(|steps| steps_use(steps, report));
        }
        Write::Update(updates) => updates.iter().for_each(|update| {
            report(Use::Term(&update.element));
            match &update.change {
                Change::Property { key, value } => terms([key, value], report),
                Change::Properties { value, .. } => terms([value], report),
                Change::Labels { names, .. } => terms(names, report),
            }
        }),
        Write::Delete { items, .. } => terms(items, report),
    }
}

/// Every variable that the steps use, whether it comes from outside or from one of them.
pub(crate) fn variables_in(steps: &[Step]) -> BTreeSet<Var> {
    let mut used = BTreeSet::new();
    steps_use(steps, &mut |found| match found {
        Use::Term(term) | Use::Assigned(_, term) => used.extend(term.variables()),
        Use::Variable(variable) => _ = used.insert(variable),
    });
    used
}

impl Chain {
    pub(crate) fn variables(&self) -> BTreeSet<Var> {
        let mut used = variables_in(&self.round);
        used.extend(self.lists.iter().flat_map(|list| list.1.variables()));
        used
    }
}

/// What the whole program reads from each variable, under its own name or a later one. Its scan
/// then gives just those columns.
#[derive(Debug, Default)]
pub(crate) struct Demand {
    fields: HashMap<Var, BTreeSet<Field>>,
    /// Those that are used as more than the holder of a field.
    as_values: HashSet<Var>,
    /// Those that end in the result.
    returned: HashSet<Var>,
    /// Only values go through a write, and no fields.
    writes: bool,
}

impl Demand {
    pub fn of(program: &Program) -> Self {
        let returned: HashSet<Var> = program.columns.iter().map(|column| column.1).collect();
        let writes = program.steps.iter().any(Step::writes);
        let mut demand = Self { as_values: returned.clone(), returned, writes, ..Self::default() };

        let mut uses = Vec::new();
        steps_use(&program.steps, &mut |found| uses.push(found));
        for found in uses.into_iter().rev() {
            match found {
                Use::Assigned(alias, term) if let Some(source) = term.as_variable() => {
                    demand.pass(alias, source)
                }
                Use::Term(term) | Use::Assigned(_, term) => demand.note(term),
                Use::Variable(variable) => _ = demand.as_values.insert(variable),
            }
        }
        demand
    }

    fn pass(&mut self, alias: Var, source: Var) {
        if let Some(fields) = self.fields.get(&alias).cloned() {
            self.fields.entry(source).or_default().extend(fields);
        }
        for set in [&mut self.as_values, &mut self.returned] {
            set.extend(set.contains(&alias).then_some(source));
        }
    }

    fn note(&mut self, term: &Term) {
        let mut pending = vec![term];
        while let Some(part) = pending.pop() {
            match (part.as_field(), &part.operation) {
                (Some((holder, field)), _) => {
                    _ = self.fields.entry(holder).or_default().insert(field.clone())
                }
                (_, Operation::Variable(variable)) => _ = self.as_values.insert(*variable),
                _ => pending.extend(&part.operands),
            }
        }
    }

    pub fn fields(&self, variable: Var) -> impl Iterator<Item = &Field> {
        self.fields.get(&variable).into_iter().flatten()
    }

    pub fn is_used_as_value(&self, variable: Var) -> bool {
        self.writes || self.as_values.contains(&variable)
    }

    pub fn is_returned(&self, variable: Var) -> bool {
        self.returned.contains(&variable)
    }
}
