//! Gathers the scans, expansions and conditions that follow each other into one pattern.

use std::collections::HashMap;

use graphpeg::ast::{self, ComparisonOperator};
use graphpeg::ir::{self, Expr, LabelTest, Op};

use super::compiler::{Compiler, var, vars};
use super::draft::Draft;
use super::expr::without_span;
use super::{Direction, EdgeType, Hop, Link, NameTest, Step, Way};
use crate::eval::function::internal::ALL_DIFFER;
use crate::eval::{Field, Term, Var};
use crate::value::Text;
use crate::{Error, Result};

/// Choosing the order of joins takes time that grows with the square of this.
const MAX_PARTS: usize = 256;
/// Past this size, the next MATCH is a pattern of its own.
const MAX_MERGED_PARTS: usize = 32;

/// The relationships that the pipeline has matched so far.
#[derive(Default)]
pub(super) struct Trails {
    /// The variables that hold them, in order.
    pub edges: Vec<Var>,
    /// Those that must differ, by the number of their group.
    pub groups: HashMap<u32, Vec<Used>>,
}

#[derive(Clone)]
pub(super) struct Used {
    pub variable: Var,
    pub is_list: bool,
    /// Any if there are none.
    pub types: Vec<Text>,
}

impl Trails {
    /// Gives the conditions that keep it apart from the others of its group.
    pub fn add(&mut self, new: Used, group: Option<u32>) -> Vec<Term> {
        self.edges.push(new.variable);
        let Some(group) = group else { return Vec::new() };

        let earlier = self.groups.entry(group).or_default();
        let conditions = earlier.iter().filter_map(|old| old.differs_from(&new)).collect();
        earlier.push(new);
        conditions
    }
}

impl Used {
    /// None is needed if they have no type in common.
    pub fn differs_from(&self, other: &Self) -> Option<Term> {
        let may_be_same = self.types.is_empty()
            || other.types.is_empty()
            || self.types.iter().any(|name| other.types.contains(name));

        may_be_same.then(|| match self.is_list || other.is_list {
            true => Term::call(&ALL_DIFFER, [self.variable.into(), other.variable.into()]),
            false => {
                Term::from(self.variable).compare(ComparisonOperator::NotEqual, other.variable)
            }
        })
    }
}

impl Compiler<'_> {
    /// Whether the operator is part of a pattern.
    pub(super) fn add_to_pattern(&mut self, op: &Op) -> Result<bool> {
        let is_drafting = self.pipeline.draft.is_some();
        match op {
            Op::NodeScan { node, labels, .. } => {
                self.make_room()?;
                self.add_node(var(*node));
                for &label in labels {
                    let test = self.label_test(
                        &Term::from(var(*node)).field(Field::Names),
                        &LabelTest::Label(label),
                    )?;
                    self.draft().pattern.conditions.push(test);
                }
            }
            Op::EdgeScan(expand) => {
                self.make_room()?;
                self.add_node(var(expand.from));
                self.expand(expand)?;
            }
            Op::Expand(expand) => self.make_room().and_then(|()| self.expand(expand))?,
            Op::Repeat(repeat) => self.make_room().and_then(|()| self.repeat(repeat))?,
            Op::Filter { condition, .. } if is_drafting => self.add_conditions(condition)?,
            Op::Extend { items, .. }
                if is_drafting && items.iter().all(|item| self.is_alias(item)) =>
            {
                for (variable, value) in self.assignments(items)? {
                    self.pipeline.own.push(variable);
                    self.draft().add_alias(variable, value);
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Another name for what the pattern has found.
    fn is_alias(&self, item: &ir::Assignment) -> bool {
        match without_span(&item.value) {
            Expr::Variable(id) => !self.constants.contains_key(&var(*id)),
            other => matches!(other, Expr::Path { .. }),
        }
    }

    pub(super) fn draft(&mut self) -> &mut Draft {
        self.pipeline.draft.get_or_insert_default()
    }

    /// Ends the pattern if nothing more should join it.
    fn make_room(&mut self) -> Result<()> {
        let Some(draft) = &self.pipeline.draft else { return Ok(()) };
        let parts = draft.pattern.nodes.len() + draft.pattern.links.len();

        if !draft.later.is_empty() || (parts > MAX_MERGED_PARTS && draft.is_filtered) {
            return self.finish_pattern();
        }
        if parts >= MAX_PARTS {
            let message =
                format!("one pattern may have {MAX_PARTS} nodes and relationships at most");
            return Err(Error::too_large(message).at_compile_time());
        }
        Ok(())
    }

    pub(super) fn add_node(&mut self, node: Var) {
        self.pipeline.own.push(node);
        self.draft().is_filtered = false;
        self.draft().pattern.nodes.push((node, NameTest::ALWAYS));
    }

    pub(super) fn add_link(&mut self, link: Link, types: Vec<Text>, group: Option<u32>) {
        let used =
            Used { variable: link.edges(), is_list: matches!(link.way, Way::Chain(_)), types };
        let conditions = self.pipeline.trails.add(used, group);
        self.pipeline.own.extend(link.variables());
        self.add_node(link.to);

        let pattern = &mut self.draft().pattern;
        pattern.uniqueness.extend(conditions);
        pattern.links.push(link);
    }

    fn expand(&mut self, expand: &ir::Expand) -> Result<()> {
        let mut types: Vec<EdgeType> =
            expand.types.iter().map(|edge_type| self.edge_type(edge_type)).collect();
        types.sort_by(|one, other| one.name.cmp(&other.name));
        types.dedup();
        let names = types.iter().map(|edge_type| edge_type.name.clone()).collect();

        let hop = Hop { edge: var(expand.edge), types, direction: direction(expand.direction) };
        let way = match &expand.hops {
            None => Way::Hop(hop),
            Some(hops) => Way::Chain(Box::new(self.chain_of(
                hop,
                hops.min,
                hops.max,
                expand.unique_in.is_some(),
            ))),
        };
        self.add_link(
            Link { from: var(expand.from), to: var(expand.to), way },
            names,
            expand.unique_in,
        );
        Ok(())
    }

    fn edge_type(&self, written: &ir::EdgeType) -> EdgeType {
        let infers = self.settings.infers;
        EdgeType {
            name: self.types[&written.id].clone(),
            is_transitive: written.transitive && infers,
            is_symmetric: written.symmetric && infers,
            inverse: written.inverse.filter(|_| infers).map(|inverse| self.types[&inverse].clone()),
        }
    }

    fn add_conditions(&mut self, condition: &Expr) -> Result<()> {
        let (steps, conditions) = self.apart(|this| {
            this.count_confidence();
            let (steps, conditions) = this.conditions(condition)?;
            this.pipeline.steps.extend(steps);
            Ok(conditions)
        })?;

        for condition in conditions {
            let is_unnamed = |node: Var| self.variables[node.0].is_none();
            self.pipeline.draft.get_or_insert_default().add_condition(condition, is_unnamed);
        }
        self.draft().later.extend(steps);
        Ok(())
    }

    /// Multiplies by the elements that have joined the pattern since this was last done.
    fn count_confidence(&mut self) {
        if self.pipeline.confidence.is_some() {
            let (nodes, links) = self.draft().take_uncounted();
            self.multiply_confidence(self.confidences_of(&nodes, &links));
        }
    }

    pub(super) fn finish_pattern(&mut self) -> Result<()> {
        if self.pipeline.draft.is_none() {
            return Ok(());
        }
        let (counting, ()) = self.apart(|this| {
            this.count_confidence();
            Ok(())
        })?;

        let steps =
            Vec::from_iter(self.pipeline.draft.take().into_iter().flat_map(Draft::into_steps));
        if let (Some(Step::Filter(before)), Some(Step::Match(pattern))) =
            (self.pipeline.steps.last(), steps.first())
            && pattern.implies(before)
        {
            self.pipeline.steps.pop();
        }
        self.pipeline.steps.extend(steps.into_iter().chain(counting));
        Ok(())
    }

    /// Path alternation.
    pub(super) fn choice(&mut self, choice: &ir::Choice) -> Result<()> {
        let columns = vars(&choice.columns);
        let (inner, ()) = self.nested(|this| {
            this.union(&choice.branches, columns.clone())?;
            if choice.distinct {
                this.distinct(columns.clone());
            }
            Ok(())
        })?;
        self.pair_with(inner, columns, false);

        let used = Used { variable: var(choice.edges), is_list: true, types: Vec::new() };
        let mut conditions = self.pipeline.trails.add(used, choice.unique_in);
        conditions
            .extend(choice.unique_in.map(|_| Term::call(&ALL_DIFFER, [var(choice.edges).into()])));
        self.push(Step::Filter(Term::all(conditions)));
        Ok(())
    }
}

fn direction(written: ast::Direction) -> Direction {
    let (forward, backward, undirected) = match written {
        ast::Direction::Right => (true, false, false),
        ast::Direction::Left => (false, true, false),
        ast::Direction::LeftOrRight => (true, true, false),
        ast::Direction::Undirected => (false, false, true),
        ast::Direction::LeftOrUndirected => (false, true, true),
        ast::Direction::UndirectedOrRight => (true, false, true),
        _ => (true, true, true),
    };
    Direction { forward, backward, undirected }
}
