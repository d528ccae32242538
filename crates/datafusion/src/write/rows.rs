//! Runs steps on rows of values, one step after another.

use std::collections::HashMap;

use datafusion::execution::memory_pool::MemoryReservation;

use super::{Transaction, added_by};
use crate::eval::{Context, Evaluator, Memory, Shared, Term, Var};
use crate::program::{NewElement, Purpose, Step, Summary, Write};
use crate::stack::with_room;
use crate::value::Value;
use crate::{Error, Result};

/// The variables of one pipeline. Those of the pipelines around it stay in the writer's memory.
pub(super) struct Rows {
    pub variables: Vec<Var>,
    pub values: Vec<Vec<Value>>,
}

impl Rows {
    fn unit() -> Self {
        Self { variables: Vec::new(), values: vec![Vec::new()] }
    }

    /// A variable that is given a value twice has the later.
    pub fn positions(&self, wanted: impl IntoIterator<Item = Var>) -> Result<Vec<usize>> {
        let all: HashMap<Var, usize> = self.variables.iter().copied().zip(0..).collect();
        let position = |variable| {
            all.get(&variable)
                .copied()
                .ok_or_else(|| Error::internal("a write has lost a variable"))
        };
        wanted.into_iter().map(position).collect()
    }
}

pub(super) struct Writer<'w> {
    pub transaction: &'w mut Transaction,
    pub shared: &'w Shared,
    /// Holds the row that is being worked on.
    pub memory: Memory,
    pub reservation: &'w MemoryReservation,
    /// For the elements that it has made.
    pub created: MemoryReservation,
}

/// Called for each row that a step makes of one, while the writer's memory holds it.
pub(super) type Emit<'e, 'w> = &'e mut dyn FnMut(&mut Writer<'w>) -> Result<()>;

impl<'w> Writer<'w> {
    pub fn evaluator(&mut self) -> Evaluator<'_> {
        Evaluator::new(
            Context { elements: &self.transaction.store, shared: self.shared },
            &mut self.memory,
        )
    }

    pub fn value(&mut self, term: &Term) -> Result<Value> {
        self.evaluator().value(term)
    }

    pub fn set(&mut self, variable: Var, value: Value) {
        self.memory.variables[variable.0] = value;
    }

    pub fn get(&self, variable: Var) -> &Value {
        &self.memory.variables[variable.0]
    }

    fn load(&mut self, variables: &[Var], row: &[Value]) {
        variables.iter().zip(row).for_each(|(&variable, value)| self.set(variable, value.clone()));
    }

    pub fn pipeline(&mut self, steps: &[Step], rows: Rows) -> Result<Rows> {
        let before = self.reservation.size();
        let mut is_loaded = false;

        let result = steps.iter().try_fold(rows, |rows, step| {
            let added = Vec::from_iter(added_by(step).into_iter().map(|added| added.0));
            let mut values = Vec::new();
            let was_single = rows.values.len() == 1;
            for row in rows.values {
                self.shared.go_on()?;
                if !is_loaded {
                    self.load(&rows.variables, &row);
                }
                values.extend(self.extended(step, row, &added)?);
            }

            // A long script of clauses on one row need not load all its variables for each.
            is_loaded = was_single
                && values.len() == 1
                && matches!(step, Step::Write(Write::Create(_)) | Step::Extend(_));
            let mut variables = rows.variables;
            variables.extend(added);
            Ok(Rows { variables, values })
        });
        self.reservation.shrink(self.reservation.size() - before);
        result
    }

    /// The rows that a step makes of one.
    fn extended(
        &mut self,
        step: &Step,
        mut row: Vec<Value>,
        added: &[Var],
    ) -> Result<Vec<Vec<Value>>> {
        let mut additions: Vec<Vec<Value>> = Vec::new();
        with_room(|| {
            self.step(step, &mut |this| {
                let values =
                    Vec::from_iter(added.iter().map(|&variable| this.get(variable).clone()));
                let copied = if additions.is_empty() { 0 } else { size_of_val(&row[..]) };
                this.reservation
                    .try_grow(copied + values.iter().map(Value::bytes).sum::<usize>())?;
                additions.push(values);
                Ok(())
            })
        })?;

        let last = additions.pop();
        let mut rows =
            Vec::from_iter(additions.into_iter().map(|values| [row.clone(), values].concat()));
        if let Some(values) = last {
            row.extend(values);
            rows.push(row);
        }
        Ok(rows)
    }

    fn step(&mut self, step: &Step, emit: Emit<'_, 'w>) -> Result<()> {
        match step {
            Step::Filter(condition) if !self.evaluator().holds(condition)? => return Ok(()),
            Step::Filter(_) => {}
            Step::Extend(items) => {
                let values: Vec<Value> =
                    items.iter().map(|item| self.value(&item.1)).collect::<Result<_>>()?;
                items.iter().zip(values).for_each(|(item, value)| self.set(item.0, value));
            }
            Step::Unwind { list, item } => return self.unwind(list, *item, emit),
            Step::Match(pattern) => return self.find(pattern, emit),
            Step::Nested { steps, purpose } => return self.nested(steps, purpose, emit),

            Step::Write(Write::Create(elements)) => {
                elements.iter().try_for_each(|element| self.create(element, false))?
            }
            Step::Write(Write::Update(updates)) => {
                updates.iter().try_for_each(|update| self.update(update))?
            }
            Step::Write(Write::Delete { items, detach }) => {
                items.iter().try_for_each(|item| self.delete(item, *detach))?
            }
            Step::Write(Write::Merge { search, create, on_match, on_create }) => {
                return self.merge(search, create, [on_match, on_create], emit);
            }
            _ => return Err(Error::unsupported("this kind of subquery in the actions of a MERGE")),
        }
        emit(self)
    }

    fn unwind(&mut self, list: &Term, item: Var, emit: Emit<'_, 'w>) -> Result<()> {
        let list = self.value(list)?;
        let items = match &list {
            Value::List(items) => items,
            Value::Null => &[][..],
            other => std::slice::from_ref(other),
        };

        items.iter().try_for_each(|value| {
            self.set(item, value.clone());
            emit(self)
        })
    }

    fn nested(&mut self, steps: &[Step], purpose: &Purpose, emit: Emit<'_, 'w>) -> Result<()> {
        let rows = self.pipeline(steps, Rows::unit())?;
        match purpose {
            Purpose::Effects => {}
            Purpose::Exists { is_negated } if rows.values.is_empty() != *is_negated => {
                return Ok(());
            }
            Purpose::Exists { .. } => {}
            Purpose::Rows { columns, is_optional: true } if rows.values.is_empty() => {
                columns.iter().for_each(|&column| self.set(column, Value::Null));
            }
            Purpose::Rows { .. } => return self.each(&rows, emit),
            &Purpose::Summary(variable, summary) => {
                let mut values = Vec::new();
                self.each(&rows, &mut |this| {
                    if let Summary::Collect(value) | Summary::First(value) = summary {
                        values.push(this.get(value).clone());
                    }
                    Ok(())
                })?;
                self.set(
                    variable,
                    match summary {
                        Summary::Count => (rows.values.len() as i64).into(),
                        Summary::Collect(_) => values.into(),
                        Summary::First(_) => values.into_iter().next().into(),
                    },
                );
            }
        }
        emit(self)
    }

    fn each(&mut self, rows: &Rows, emit: Emit<'_, 'w>) -> Result<()> {
        rows.values.iter().try_for_each(|row| {
            self.load(&rows.variables, row);
            emit(self)
        })
    }

    fn merge(
        &mut self,
        search: &[Step],
        create: &[NewElement],
        [on_match, on_create]: [&[Step]; 2],
        emit: Emit<'_, 'w>,
    ) -> Result<()> {
        let found = self.pipeline(search, Rows::unit())?;
        if !found.values.is_empty() {
            return self.each(&found, &mut |this| {
                this.pipeline(on_match, Rows::unit()).and_then(|_| emit(this))
            });
        }

        // A search that only chooses, as minigdb's does, cannot be misled by a null.
        let has_searched = search.iter().any(|step| matches!(step, Step::Match(_)));
        create.iter().try_for_each(|element| self.create(element, has_searched))?;
        self.pipeline(on_create, Rows::unit())?;
        emit(self)
    }
}
