//! Checks that every id in a plan is defined before it is used.

use std::collections::HashSet;
use std::fmt::Display;
use std::hash::Hash;

use super::{
    Aggregate, Assignment, Branch, Choice, Expand, Expr, GraphPlan, LabelTest, NewElement, Op,
    Repeat, Update,
};
use crate::bind::{KeyId, LabelId, TypeId, VarId};
use crate::stack;

/// A plan that uses an id which it does not define.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0} is used where it is not defined")]
pub struct InvalidPlan(String);

type Checked = Result<(), InvalidPlan>;

struct Validator<'p> {
    plan: &'p GraphPlan,
    labels: HashSet<LabelId>,
    types: HashSet<TypeId>,
    keys: HashSet<KeyId>,
    /// The variables of the innermost pipeline or expression, and of those around it.
    row: HashSet<VarId>,
    outer: Vec<HashSet<VarId>>,
}

impl GraphPlan {
    /// Checks a plan that you have edited. Those that graphpeg makes or reads are checked already.
    ///
    /// # Errors
    /// The first id that is used where it is not defined.
    pub fn validate(&self) -> Result<(), InvalidPlan> {
        let mut validator = Validator {
            plan: self,
            labels: self.labels.iter().map(|symbol| symbol.id).collect(),
            types: self.relationship_types.iter().map(|symbol| symbol.id).collect(),
            keys: self.property_keys.iter().map(|symbol| symbol.id).collect(),
            row: HashSet::new(),
            outer: Vec::new(),
        };

        self.label_parents
            .iter()
            .flat_map(|link| [link.label, link.parent])
            .try_for_each(|label| known("the label", &validator.labels, label))?;
        validator.ops(&self.ops)?;
        self.columns.iter().try_for_each(|column| validator.read(column.variable))
    }
}

fn known<I: Eq + Hash + Display>(what: &str, ids: &HashSet<I>, id: I) -> Checked {
    if ids.contains(&id) { Ok(()) } else { Err(InvalidPlan(format!("{what} {id}"))) }
}

impl Validator<'_> {
    fn read(&self, id: VarId) -> Checked {
        if self.row.contains(&id) || self.outer.iter().any(|row| row.contains(&id)) {
            return Ok(());
        }
        let name =
            self.plan.variables.get(id.index()).and_then(Option::as_deref).unwrap_or_default();
        Err(InvalidPlan(format!("the variable {name}{id}")))
    }

    fn define(&mut self, ids: impl IntoIterator<Item = VarId>) -> Checked {
        for id in ids {
            self.plan
                .variables
                .get(id.index())
                .ok_or_else(|| InvalidPlan(format!("the variable {id}")))?;
            self.row.insert(id);
        }
        Ok(())
    }

    fn replace(&mut self, ids: impl IntoIterator<Item = VarId>) -> Checked {
        self.row = HashSet::new();
        self.define(ids)
    }

    /// Gives the variables that were defined inside.
    fn nested(
        &mut self,
        check: impl FnOnce(&mut Self) -> Checked,
    ) -> Result<HashSet<VarId>, InvalidPlan> {
        self.outer.push(std::mem::take(&mut self.row));
        check(self)?;
        Ok(std::mem::replace(&mut self.row, self.outer.pop().unwrap_or_default()))
    }

    fn ops(&mut self, ops: &[Op]) -> Checked {
        ops.iter().try_for_each(|op| stack::with_room(|| self.op(op)))
    }

    fn exprs<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) -> Checked {
        exprs.into_iter().try_for_each(|expr| stack::with_room(|| self.expr(expr)))
    }

    /// Checks their values, and gives their variables.
    fn assignments(&mut self, items: &[Assignment]) -> Result<Vec<VarId>, InvalidPlan> {
        self.exprs(items.iter().map(|item| &item.value))?;
        Ok(items.iter().map(|item| item.variable).collect())
    }

    fn op(&mut self, op: &Op) -> Checked {
        match op {
            Op::NodeScan { node, labels } => {
                labels.iter().try_for_each(|&label| known("the label", &self.labels, label))?;
                self.define([*node])
            }
            Op::EdgeScan(expand) => self.define([expand.from]).and_then(|()| self.expand(expand)),
            Op::Expand(expand) => self.expand(expand),
            Op::Repeat(repeat) => self.repeat(repeat),
            Op::Search { ops, path, count, .. } => {
                self.exprs(count).and_then(|()| self.ops(ops)).and_then(|()| self.expr(path))
            }
            Op::Filter { condition } => self.expr(condition),
            Op::Extend { items } => self.assignments(items).and_then(|ids| self.define(ids)),
            Op::Project { items } => self.assignments(items).and_then(|ids| self.replace(ids)),
            Op::Aggregate { keys, aggregates } => self.aggregate(keys, aggregates),
            Op::Distinct {} => Ok(()),
            Op::Sort { keys } => self.exprs(keys.iter().map(|key| &key.value)),
            Op::Limit { skip, count } => self.exprs(skip.iter().chain(count)),
            Op::Unwind { list, item } => self.expr(list).and_then(|()| self.define([*item])),
            Op::LoadCsv { source, record, field_terminator, .. } => self
                .exprs(field_terminator.iter().chain([source]))
                .and_then(|()| self.define([*record])),
            Op::Optional { ops } => {
                self.nested(|this| this.ops(ops)).and_then(|ids| self.define(ids))
            }
            Op::Subquery { ops, columns } => {
                let columns = columns.as_deref().unwrap_or_default();
                self.pipeline(ops, columns).and_then(|()| self.define(columns.iter().copied()))
            }
            Op::Union { branches, columns } | Op::Conditional { branches, columns } => self
                .branches(branches, columns)
                .and_then(|()| self.replace(columns.iter().copied())),
            Op::Choice(Choice { branches, columns, edges, .. }) => self
                .branches(branches, columns)
                .and_then(|()| self.define(columns.iter().copied()))
                .and_then(|()| self.read(*edges)),
            Op::Call { arguments, yields, .. } => self
                .exprs(arguments.iter().flatten())
                .and_then(|()| self.define(yields.iter().map(|output| output.variable))),
            Op::Create { elements } => self.create(elements),
            Op::Merge { search, create, on_match, on_create } => {
                self.merge(search, on_match, create, on_create)
            }
            Op::Set { items } | Op::Remove { items } => self.updates(items),
            Op::Delete { items, .. } => self.exprs(items),
        }
    }

    fn repeat(&mut self, repeat: &Repeat) -> Checked {
        self.read(repeat.from)?;
        self.nested(|this| {
            this.define([repeat.round_from])?;
            this.ops(&repeat.ops)?;
            this.assignments(&repeat.lists)?;
            this.read(repeat.round_to)
        })?;
        self.define(repeat.lists.iter().map(|list| list.variable).chain([repeat.to]))
    }

    fn aggregate(&mut self, keys: &[Assignment], aggregates: &[Aggregate]) -> Checked {
        self.exprs(aggregates.iter().flat_map(|aggregate| &aggregate.arguments))?;
        let keys = self.assignments(keys)?;

        let results = aggregates.iter().map(|aggregate| aggregate.variable);
        self.replace(keys.into_iter().chain(results))
    }

    fn branches(&mut self, branches: &[Branch], columns: &[VarId]) -> Checked {
        for branch in branches {
            self.exprs(&branch.condition)?;
            self.pipeline(&branch.ops, &branch.columns)?;
            if branch.columns.len() != columns.len() {
                return Err(InvalidPlan("a column of a branch".to_owned()));
            }
        }
        Ok(())
    }

    /// Afterwards a variable has a value only if it gets one either way.
    fn merge(
        &mut self,
        search: &[Op],
        on_match: &[Update],
        create: &[NewElement],
        on_create: &[Update],
    ) -> Checked {
        let found = self.nested(|this| this.ops(search).and_then(|()| this.updates(on_match)))?;
        let created =
            self.nested(|this| this.create(create).and_then(|()| this.updates(on_create)))?;
        self.define(found.intersection(&created).copied())
    }

    fn pipeline(&mut self, ops: &[Op], columns: &[VarId]) -> Checked {
        self.nested(|this| {
            this.ops(ops).and_then(|()| columns.iter().try_for_each(|&id| this.read(id)))
        })
        .map(drop)
    }

    fn expand(&mut self, expand: &Expand) -> Checked {
        let mut types = expand
            .types
            .iter()
            .flat_map(|edge_type| edge_type.inverse.into_iter().chain([edge_type.id]));
        types.try_for_each(|id| known("the type", &self.types, id))?;
        self.read(expand.from).and_then(|()| self.define([expand.edge, expand.to]))
    }

    fn create(&mut self, elements: &[NewElement]) -> Checked {
        elements.iter().try_for_each(|element| match element {
            NewElement::Node { node, labels, properties } => {
                self.tests(labels).and(self.exprs(properties)).and(self.define([*node]))
            }
            NewElement::Edge { edge, from, to, edge_type, properties, .. } => self
                .read(*from)
                .and(self.read(*to))
                .and(self.tests([edge_type]))
                .and(self.exprs(properties))
                .and(self.define([*edge])),
        })
    }

    fn updates(&mut self, updates: &[Update]) -> Checked {
        updates.iter().try_for_each(|update| match update {
            Update::Property { element, key, value } => {
                known("the key", &self.keys, *key).and(self.exprs([element, value]))
            }
            Update::DynamicProperty { element, key, value } => self.exprs([element, key, value]),
            Update::Properties { element, value, .. } => self.exprs([element, value]),
            Update::Labels { node, labels } => self.read(*node).and(self.tests(labels)),
        })
    }

    fn tests<'t>(&mut self, tests: impl IntoIterator<Item = &'t LabelTest>) -> Checked {
        tests.into_iter().try_for_each(|test| stack::with_room(|| self.test(test)))
    }

    fn test(&mut self, test: &LabelTest) -> Checked {
        match test {
            LabelTest::Label(id) => known("the label", &self.labels, *id),
            LabelTest::Type(id) => known("the type", &self.types, *id),
            LabelTest::Any => Ok(()),
            LabelTest::Not(test) => self.tests([&**test]),
            LabelTest::And(tests) | LabelTest::Or(tests) => self.tests(tests),
            LabelTest::Dynamic { names, .. } => self.expr(names),
        }
    }

    fn with_locals<'e>(
        &mut self,
        locals: &[&Assignment],
        body: impl IntoIterator<Item = &'e Expr>,
    ) -> Checked {
        self.exprs(locals.iter().map(|local| &local.value))?;
        self.nested(|this| {
            this.define(locals.iter().map(|local| local.variable)).and_then(|()| this.exprs(body))
        })
        .map(drop)
    }

    fn expr(&mut self, expr: &Expr) -> Checked {
        match expr {
            Expr::Literal(_) | Expr::Parameter(_) => Ok(()),
            Expr::Variable(id) => self.read(*id),
            Expr::List(items) | Expr::Call { arguments: items, .. } => self.exprs(items),
            Expr::Map { base, entries, .. } => {
                entries.iter().try_for_each(|entry| known("the key", &self.keys, entry.key))?;
                self.exprs(entries.iter().map(|entry| &entry.value).chain(base.as_deref()))
            }
            Expr::Property { base, key } => {
                known("the key", &self.keys, *key).and(self.exprs([&**base]))
            }
            Expr::Index { base, index } => self.exprs([&**base, index]),
            Expr::Slice { base, from, to } => {
                self.exprs([Some(&**base), from.as_deref(), to.as_deref()].into_iter().flatten())
            }
            Expr::Unary { operand, .. }
            | Expr::IsNull(operand)
            | Expr::Spanned { value: operand, .. }
            | Expr::IsTyped { operand, .. }
            | Expr::Cast { operand, .. } => self.exprs([&**operand]),
            Expr::Binary { first, rest } => {
                self.exprs(rest.iter().map(|step| &step.operand).chain([&**first]))
            }
            Expr::Comparison { first, rest } => {
                self.exprs(rest.iter().map(|step| &step.operand).chain([&**first]))
            }
            Expr::HasLabels { element, test } => self.exprs([&**element]).and(self.tests([test])),
            Expr::Case { branches, otherwise } => self.exprs(
                branches
                    .iter()
                    .flat_map(|when| [&when.condition, &when.result])
                    .chain(otherwise.as_deref()),
            ),
            Expr::Let { item: each, body } | Expr::Quantified { each, condition: body, .. } => {
                self.with_locals(&[each], [&**body])
            }
            Expr::Comprehension { each, filter, mapping } => {
                self.with_locals(&[each], filter.as_deref().into_iter().chain(mapping.as_deref()))
            }
            Expr::Reduce { accumulator, each, step } => {
                self.with_locals(&[accumulator, each], [&**step])
            }
            Expr::Path { start, edges } => {
                edges.iter().chain([start]).try_for_each(|&id| self.read(id))
            }
            Expr::Subquery { ops, value, .. } => self
                .nested(|this| this.ops(ops).and_then(|()| this.exprs(value.as_deref())))
                .map(drop),
        }
    }
}
